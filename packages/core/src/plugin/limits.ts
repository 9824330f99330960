import { codes } from '../codes.js';
import { Refusal } from '../diagnostics/reporter.js';
import type { Position } from '../ir/nodes.js';

/** Bounds that turn runaway input into a quick refusal. `--limit name=value` raises one. */
export const DEFAULT_LIMITS = {
  /** Bytes in one file. */
  'file-size': 256 * 1024 * 1024,
  /** Depth of elements, states, blocks, expressions or component hierarchies. */
  nesting: 400,
  /** Files included or imported by one model. */
  includes: 10_000,
  /** Characters that macros, preprocessor loops and includes may produce. */
  expansion: 50_000_000,
  /** Characters that XML entities may expand to. */
  entities: 1_000_000,
  /** Members of a bank, or channels of a multiport. */
  width: 100_000,
  /** Actors in one model. */
  actors: 2_000_000,
  /** Messages waiting at once. */
  queue: 5_000_000,
  /** Elements of one collection, or characters of one string. */
  elements: 50_000_000,
  /** Passes through loops in one reaction. */
  loop: 100_000_000,
  /** Depth of function calls. */
  calls: 1_000,
  /** Rounds at one time. */
  rounds: 1_000_000,
};

export type Limits = Readonly<typeof DEFAULT_LIMITS>;

/** The refusal for `what` having passed a limit. */
export function limitPassed(
  limits: Limits,
  name: keyof Limits,
  what: string,
  at?: Position,
): Refusal {
  const message = `${what} passes the limit of ${limits[name]}. Raise it with --limit ${name}=N.`;
  return new Refusal(codes.limit, message, at);
}
