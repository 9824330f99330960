// Small changes to a chart, of the kinds that a faulty translation would make.
import { check, ir, Reporter } from '@mhub/core';

const SHIFTED = {
  '<': '<=',
  '<=': '<',
  '>': '>=',
  '>=': '>',
  '==': '!=',
  '!=': '==',
  '&&': '||',
  '||': '&&',
};
const OTHER_HISTORY = { shallowHistory: 'deepHistory', deepHistory: 'shallowHistory' };

const regionsIn = (holder) =>
  (holder.regions ?? []).flatMap((region) => [region, ...region.vertices.flatMap(regionsIn)]);

function* ofActions(actions, place) {
  for (let at = 0; at < (actions?.length ?? 0); at++) {
    yield { kind: 'dropped action', place: `${place} ${at}`, apply: () => actions.splice(at, 1) };
    if (at === 0) continue;
    const swap = () => actions.splice(at - 1, 2, actions[at], actions[at - 1]);
    yield { kind: 'action order', place: `${place} ${at}`, apply: swap };
  }
}

function* ofTransition(transition, regions, place) {
  const { guard, targets, triggers } = transition;
  const siblings =
    regions.find(({ vertices }) => vertices.some(({ name }) => name === targets[0]))?.vertices ??
    [];
  const other = siblings.find(({ kind, name }) => kind === 'state' && name !== targets[0]);
  if (other) yield { kind: 'target', place, apply: () => (targets[0] = other.name) };
  if (guard) yield { kind: 'guard', place, apply: () => (transition.guard = ir.not(guard)) };
  if (guard?.kind === 'binary' && guard.operator in SHIFTED) {
    yield {
      kind: 'guard',
      place: `${place} ${guard.operator}`,
      apply: () => (guard.operator = SHIFTED[guard.operator]),
    };
  }
  for (const trigger of triggers.filter(({ time }) => time)) {
    const later = (by) => () => (trigger.time = ir.binary(trigger.time, '+', by));
    yield { kind: 'delay', place: `${place} +1ms`, apply: later(ir.timespan(1_000_000)) };
    yield { kind: 'delay', place: `${place} twice`, apply: later(trigger.time) };
  }
  yield* ofActions(transition.effect, `${place} effect`);
}

function* changesIn(model) {
  const machines = model.classes.flatMap(({ chart }) =>
    chart ? [chart.machine, ...(chart.submachines ?? [])] : [],
  );
  for (const machine of machines) {
    const regions = regionsIn(machine);
    for (const [at, transition] of machine.transitions.entries()) {
      yield* ofTransition(transition, regions, `${machine.name} #${at} from ${transition.source}`);
    }
    for (const vertex of regions.flatMap(({ vertices }) => vertices)) {
      const { kind, name, entry, exit } = vertex;
      if (kind in OTHER_HISTORY)
        yield { kind: 'history', place: name, apply: () => (vertex.kind = OTHER_HISTORY[kind]) };
      yield* ofActions(entry, `${name} entry`);
      yield* ofActions(exit, `${name} exit`);
      // The exit action after the effect, or the entry action before it, is a likely slip.
      const way =
        entry?.length &&
        machine.transitions.find((each) => each.targets[0] === name && each.effect?.length);
      if (way)
        yield {
          kind: 'action order',
          place: `${name} entry first`,
          apply: () => way.effect.unshift(...entry.splice(0)),
        };
    }
  }
}

/** For each change: its kind, and a function that makes the mutant, or nothing if that is no valid model. */
export function mutantsOf(model) {
  return [...changesIn(model)].map(({ kind, place }, index) => ({
    kind,
    place,
    make: () => {
      const copy = JSON.parse(JSON.stringify(model));
      [...changesIn(copy)][index].apply();
      return check(copy, new Reporter());
    },
  }));
}
