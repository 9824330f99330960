// Walks through the finite form at random, and has the simulator take the same way.
import { DEFAULT_LIMITS, displayName, formatTimespan, Refusal, Reporter } from '@mhub/core';
import { counterexampleOf, Machine, makeFinite, stepsByTurn } from '@mhub/core/finite';
import { simulate } from '@mhub/engine';

/** The finite form of a lowered model, or else undefined, and what was reported. */
export function finiteOf(lowered, options = {}) {
  const reporter = new Reporter();
  try {
    const finite = makeFinite(lowered, { reporter, options, limits: DEFAULT_LIMITS });
    return { finite, diagnostics: reporter.diagnostics };
  } catch (error) {
    if (!Refusal.is(error)) throw error;
    return { diagnostics: [error.diagnostic] };
  }
}

/** Ends when the model is at rest, or has stopped. Undefined if it passes a bound or never rests. */
function walk(finite, seed, length) {
  const [machine, byTurn, moves] = [new Machine(), stepsByTurn(finite), []];
  let state = 7919 * seed + 1;
  const below = (count) =>
    Math.floor(((state = (state * 48_271) % 2_147_483_647) / 2_147_483_647) * count);
  for (let steps; (steps = byTurn.get(machine.read(finite.turn)));) {
    if (moves.length >= length && steps[0].kind === 'tick') break;
    if (moves.length > 20 * length) return undefined;
    const step = steps[(below(2) * below(steps.length + 1)) % steps.length];
    moves.push({ step, pick: below(step.alternatives) });
    machine.take(finite, step, moves.at(-1).pick);
    // UPPAAL aborts where a variable leaves its declared range, and Spin wraps.
    for (const each of finite.variables) {
      const { min, max } = each.range;
      const stray = machine
        .cellsOf(each)
        .find((value) => value !== 0 && !(value >= min && value <= max));
      if (stray !== undefined)
        throw new Error(`${each.name} is ${stray}, outside ${min} to ${max}`);
    }
  }
  return machine.read(finite.fault) < 0 ? undefined : { machine, moves };
}

/** Both ends of one walk, in like form: whether it failed, and else the scalar state variables and active states. */
export function walkBoth(lowered, finite, seed, length = 60) {
  const { machine, moves } = walk(finite, seed, length) ?? {};
  if (!machine) return undefined;
  const { lines, until, fault } = counterexampleOf(finite, moves);
  const stimuli = [...lines, `until ${formatTimespan(until)}`].join('\n');
  const { final, diagnostics } = simulate(lowered, { stimuli });
  const error = diagnostics.find(({ severity }) => severity === 'error');
  const [walked, simulated] = [{ failed: fault !== undefined }, { failed: error !== undefined }];
  for (const variable of fault || error ? [] : finite.variables) {
    const { owner, name, storage, size } = variable;
    if (!owner || storage !== 'state' || size) continue;
    const fields = lowered.classes.find((each) => each.name === owner.className).fields;
    const field = fields.find((each) => each.name === name || `${each.name}_length` === name);
    if (!field?.role) continue;
    const { vars, states } = final.actors[owner.name];
    const [key, value, shown] = [
      `${owner.name}.${name}`,
      machine.read(variable),
      vars[displayName(field)],
    ];
    const member = lowered.types
      .find((each) => each.name === field.type.name)
      ?.members?.find((each) => Number(each.value) === value);
    if (field.role === 'region')
      [walked[key], simulated[key]] = [true, member.hidden || states.includes(displayName(member))];
    else if (member) [walked[key], simulated[key]] = [displayName(member), shown];
    else if (field.name !== name)
      [walked[key], simulated[key]] = [value, Object.keys(shown).length];
    else if (field.type.kind === 'timespan')
      [walked[key], simulated[key]] = [value * Number(finite.unit), Number(shown)];
    else if (['integer', 'bool'].includes(field.type.kind))
      [walked[key], simulated[key]] = [value, Number(shown)];
    else if (field.type.kind === 'double' && !finite.rounds && typeof shown === 'number')
      [walked[key], simulated[key]] = [value / finite.scale, shown + 0];
  }
  return { walked, simulated, stimuli, cause: fault?.message ?? error?.message };
}
