// What a generated program writes while it does a job.
import type { Diagnostic } from '@mhub/core';
import type { Reaction, Snapshot } from '../trace/records.js';
import { objectOf } from '../values/datum.js';
import { toInt } from '../values/value.js';

export type Answer =
  | Reaction
  | { diagnostic: Diagnostic }
  | { progress: Pick<Snapshot, 't' | 'reactions'> }
  | { final: Snapshot };

/** What `JSON.parse` would lose: digits of a large integer, or the place of a key such as "7". */
const DELICATE = /\d{16}|[{,]"\d+":/;
const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|[{}[\]]|[^\s,:{}[\]"]+/g;

/** Reads one line. Throws a `SyntaxError` if it is not JSON. */
export function parseAnswer(line: string): Answer {
  const plain = JSON.parse(line) as Answer;
  return DELICATE.test(line) ? (parseExactly(line) as Answer) : plain;
}

function parseExactly(json: string): unknown {
  const open: unknown[][] = [[]];
  for (const [token] of json.matchAll(TOKEN)) {
    if (token === '[' || token === '{') open.push([]);
    else if (token === ']' || token === '}') {
      const parts = open.pop()!;
      open.at(-1)!.push(token === ']' ? parts : objectOf(pairsOf(parts)));
    } else open.at(-1)!.push(/^-?\d+$/.test(token) ? toInt(BigInt(token)) : JSON.parse(token));
  }
  return open[0][0];
}

function pairsOf(parts: unknown[]): [string, unknown][] {
  return Array.from({ length: parts.length / 2 }, (_, pair) => [
    parts[2 * pair] as string,
    parts[2 * pair + 1],
  ]);
}
