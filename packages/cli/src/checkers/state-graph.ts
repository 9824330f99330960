// RMC finds no cycles in a timed model, but it writes out the states, and they can be searched.
import { createReadStream } from 'node:fs';
import { createInterface } from 'node:readline';

export interface State {
  /** Those of the property file that hold. */
  atoms: string[];
  /** What the scheduler is about to take. */
  choice?: number;
  successors: State[];
  predecessors: State[];
}

export const TAKEN = />take\((\d+)\)<\/message>/;

/** The first is where runs start. */
export async function readStates(path: string): Promise<State[]> {
  const states = new Map<string, State>();
  const stateOf = (id: string): State =>
    states.get(id) ?? states.set(id, { atoms: [], successors: [], predecessors: [] }).get(id)!;
  let last: State | undefined;
  for await (const line of createInterface({ input: createReadStream(path) })) {
    const state = /^<state id="(\w+)" atomicpropositions="([^"]*)"/.exec(line);
    const transition = /^<transition source="(\w+)" destination="(\w+)"/.exec(line);
    const taken = TAKEN.exec(line);
    if (state) (last = stateOf(state[1])).atoms = state[2].split(',');
    if (taken) last!.choice = Number(taken[1]);
    if (!transition) continue;
    const [source, target] = [stateOf(transition[1]), stateOf(transition[2])];
    source.successors.push(target);
    target.predecessors.push(source);
  }
  return [...states.values()];
}

/** A way from the start into and round a cycle in which `always` holds throughout, and `again` somewhere. */
export function findLasso(
  states: readonly State[],
  always: string,
  again: string,
): State[] | undefined {
  const isGoal = ({ atoms }: State): boolean => atoms.includes(again);
  let core = new Set(states.filter(({ atoms }) => atoms.includes(always)));
  for (let before = Infinity; core.size < before;) {
    before = core.size;
    core = leadingTo(withoutDeadEnds(core), isGoal);
  }
  if (core.size === 0) return undefined;
  const isInCore = (state: State): boolean => core.has(state);
  let way = [
    states[0],
    ...shortestWay(
      states[0],
      () => true,
      (state) => isInCore(state) && isGoal(state),
    ),
  ];
  for (const passed = new Set<State>(); !passed.has(way.at(-1)!);) {
    passed.add(way.at(-1)!);
    way = way.concat(shortestWay(way.at(-1)!, isInCore, isGoal));
  }
  return way;
}

function withoutDeadEnds(states: ReadonlySet<State>): Set<State> {
  const exits = new Map(
    [...states].map((state) => [state, state.successors.filter((each) => states.has(each)).length]),
  );
  const dead = [...states].filter((state) => exits.get(state) === 0);
  for (const { predecessors } of dead) {
    for (const state of predecessors.filter((each) => states.has(each))) {
      exits.set(state, exits.get(state)! - 1);
      if (exits.get(state) === 0) dead.push(state);
    }
  }
  return new Set([...states].filter((state) => exits.get(state)! > 0));
}

function leadingTo(states: ReadonlySet<State>, isGoal: (state: State) => boolean): Set<State> {
  const found = new Set([...states].filter(isGoal));
  for (const { predecessors } of found)
    for (const state of predecessors) if (states.has(state)) found.add(state);
  return found;
}

/** Of at least one step, and without its start. There must be one. */
function shortestWay(
  start: State,
  isAllowed: (state: State) => boolean,
  isGoal: (state: State) => boolean,
): State[] {
  const cameFrom = new Map<State, State | undefined>(
    start.successors.filter(isAllowed).map((state) => [state, undefined]),
  );
  for (const state of cameFrom.keys()) {
    if (isGoal(state)) {
      const way: State[] = [];
      for (let back: State | undefined = state; back; back = cameFrom.get(back)) way.push(back);
      return way.reverse();
    }
    for (const next of state.successors)
      if (isAllowed(next) && !cameFrom.has(next)) cameFrom.set(next, state);
  }
  throw new Error('The state graph has no way to its cycle.');
}
