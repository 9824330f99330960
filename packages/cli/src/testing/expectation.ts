import { deepStrictEqual, fail } from 'node:assert';
import { isDeepStrictEqual } from 'node:util';
import type { Expectation } from './cases.js';

/** A run, as `--trace jsonl` and `--final` give it. */
export interface Outcome {
  trace: readonly { calls?: readonly string[]; out?: string }[];
  final?: object;
  /** The code of the run-time error that stopped it. */
  error?: string;
}

/** Throws an `AssertionError` at the first thing that is not as expected. */
export function assertOutcome(outcome: Outcome, expected: Expectation): void {
  const { trace, final } = asJson(outcome);
  deepStrictEqual({ error: outcome.error }, { error: expected.error });
  if (expected.calls)
    deepStrictEqual(
      trace.flatMap(({ calls = [] }) => calls),
      expected.calls,
    );
  if (expected.out !== undefined)
    deepStrictEqual(trace.map(({ out = '' }) => out).join(''), expected.out);
  if (expected.trace) deepStrictEqual(projected(trace, expected.trace), expected.trace);
  if (expected.final) deepStrictEqual(projected(final, expected.final), expected.final);

  let next = 0;
  for (const wanted of expected.includes ?? []) {
    const found = trace.findIndex(
      (reaction, index) => index >= next && isDeepStrictEqual(projected(reaction, wanted), wanted),
    );
    if (found < 0) fail(`No reaction from number ${next + 1} on has ${JSON.stringify(wanted)}.`);
    next = found + 1;
  }
}

/** As a reader of JSON sees it, so that routes compare whatever made their objects. */
export function asJson<Value>(value: Value): Value {
  return JSON.parse(
    JSON.stringify(value, (_key, inner: unknown) =>
      typeof inner === 'bigint' ? Number(inner) : inner,
    ),
  ) as Value;
}

/** The value with only the members that the pattern has. An empty member may be left out of a trace. */
function projected(value: unknown, pattern: unknown): unknown {
  if (typeof pattern !== 'object' || pattern === null) return value;
  if (value === undefined && Object.keys(pattern).length === 0) return pattern;
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value))
    return value.map((element, index) => projected(element, (pattern as unknown[])[index]));
  if (Object.keys(pattern).length === 0) return value;
  const members = new Map(Object.entries(value));
  return Object.fromEntries(
    Object.entries(pattern).map(([key, inner]) => [key, projected(members.get(key), inner)]),
  );
}
