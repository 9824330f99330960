import { loadText, run, verify } from '@mhub/cli';

export const m = (text) => loadText(text, { path: 'model.m' });

export const chart = (text) => loadText(`@startuml Box\n${text}\n@enduml\n`, { path: 'box.puml' });

/** A model of one actor, `box`. */
export const box = (members, rest = '') =>
  m(`def Box class[actor] { ${members} };\nmain { var box = Box(); }\n${rest}`);

/** The result, with each finding as `severity code`, and what the simulator makes of the first counterexample. */
export async function verified(loading, settings = {}) {
  const model = await loading;
  const result = await verify(model, { states: 20_000, steps: 20_000, ...settings });
  const stimuli = result.findings.find((each) => each.counterexample)?.counterexample.stimuli;
  const replayed =
    stimuli &&
    (await run(model, {
      stimuli,
      set: settings.set,
      limits: { rounds: 2000, ...settings.limits },
    }));
  return {
    ...result,
    kinds: result.findings.map(({ severity, code }) => `${severity} ${code}`),
    stimuli,
    actors: replayed?.final.actors,
    replayCodes: replayed?.diagnostics.map(({ code }) => code),
  };
}

/** Says for each time what the definition of equivalence compares. It shares no code with `equiv`. */
export function observations({ trace, diagnostics }) {
  const present = new Map();
  const byTime = new Map();
  for (const { t, actor, set, states = [], calls = [], out = '' } of trace) {
    const before = present.get(actor) ?? { vars: {}, states: [] };
    const moment = byTime.get(`${t} ${actor}`) ?? { before, calls: [], out: '' };
    const after = { vars: { ...before.vars, ...set }, states: states.toSorted() };
    present.set(actor, after);
    byTime.set(`${t} ${actor}`, {
      ...moment,
      after,
      calls: [...moment.calls, ...calls],
      out: moment.out + out,
    });
  }
  const changes = [...byTime].filter(
    ([, { before, after, calls, out }]) =>
      calls.length > 0 || out || JSON.stringify(before) !== JSON.stringify(after),
  );
  const error = diagnostics.find(({ severity }) => severity === 'error')?.code;
  return { changes: Object.fromEntries(changes), error };
}
