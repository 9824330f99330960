import type { ClassDeclaration, Expression, Handler, Limits } from '@mhub/core';
import type { Script } from '../stimuli/resolve.js';
import type { Settings } from '../stimuli/settings.js';
import type { Externals } from './externals.js';

/** Told what a run reaches. */
export interface Observer {
  /** Before each reaction, also one that the trace leaves out. */
  reaction?(): void;
  /** Before each reaction of a declared handler. */
  handler?(owner: ClassDeclaration, handler: Handler): void;
  /** `mark` is an index into the class's marks. */
  mark?(owner: ClassDeclaration, mark: number): void;
}

export interface SimulationOptions {
  script?: Script;
  /** The last time to run, in nanoseconds. */
  until?: bigint;
  /** Without one, draws use the seed 0 and ties go by the order of sending. */
  seed?: number | bigint;
  set?: Settings;
  externals?: Externals;
  limits?: Partial<Limits>;
  /**
   * Which reactions `next` gives: the whole trace (the default), only those that print, with
   * little more than `out`, or none. The less, the faster.
   */
  record?: 'trace' | 'output' | 'nothing';
  observer?: Observer;
  /** Checked expressions over the constants and the variables of `main`, for `evaluate`. */
  queries?: readonly Expression[];
}
