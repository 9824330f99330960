// The options that `verify` and `equiv` share.
import type { ExploreOptions } from '@mhub/engine';
import type { Arguments } from '../commands/arguments.js';
import type { Flag } from '../commands/command.js';
import { UsageError } from '../errors.js';

interface Defaults {
  states: number;
  steps: number;
  growth: number;
  seconds: number;
  megabytes: number;
}

export function boundFlags({
  states,
  steps,
  growth,
  seconds,
  megabytes,
}: Defaults): Record<string, Flag> {
  return {
    until: { value: '<time>', help: 'Look no further than this time of the model' },
    states: { value: '<N>', help: `Store at most this many states; ${states} by default` },
    steps: { value: '<N>', help: `Then take this many steps of random runs; ${steps} by default` },
    growth: {
      value: '<N>',
      help: `Follow queues and collections that grow by this much; ${growth} by default`,
    },
    timeout: {
      value: '<time>',
      help: `Give up after this much processor time; ${seconds}s by default`,
    },
    memory: { value: '<MB>', help: `Give up at this much for states; ${megabytes} by default` },
    tick: { value: '<time>', help: 'Try stimuli this far apart between timers' },
  };
}

export function boundsFrom(given: Arguments): ExploreOptions {
  const [timeout, tick] = [given.timespan('timeout'), given.timespan('tick')];
  if (tick === 0n) throw new UsageError('--tick takes a time that is longer than 0.');
  return {
    until: given.timespan('until'),
    states: given.count('states'),
    steps: given.count('steps'),
    growth: given.count('growth'),
    seconds: timeout === undefined ? undefined : Number(timeout) / 1e9,
    megabytes: given.count('memory'),
    tick,
  };
}
