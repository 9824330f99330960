import type { Observer } from './options.js';

/** One observer that tells all of these. Undefined for none, which keeps a run at full speed. */
export function allObservers(...given: (Observer | undefined)[]): Observer | undefined {
  const observers = given.filter((each) => each !== undefined);
  if (observers.length < 2) return observers[0];
  return {
    reaction: () => observers.forEach((each) => each.reaction?.()),
    handler: (owner, handler) => observers.forEach((each) => each.handler?.(owner, handler)),
    mark: (owner, mark) => observers.forEach((each) => each.mark?.(owner, mark)),
  };
}
