import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { didYouMean, type OptionValue } from '@mhub/core';

/** What a run must show. Objects are compared on the members that they give. */
export interface Expectation {
  trace?: object[];
  includes?: object[];
  calls?: string[];
  out?: string;
  final?: object;
  error?: string;
  diagnostics?: string[];
}

/** A `case.json`, with where it is. */
export interface ConformanceCase {
  /** Its folder, below the one that was searched. */
  name: string;
  /** The path of its model. */
  model: string;
  about: string;
  stimuli?: string[];
  until?: string;
  seed?: number;
  set?: Record<string, string>;
  options?: Record<string, OptionValue>;
  expect: Expectation;
}

const CASE_MEMBERS = ['about', 'model', 'stimuli', 'until', 'seed', 'set', 'options', 'expect'];
const EXPECT_MEMBERS = ['trace', 'includes', 'calls', 'out', 'final', 'error', 'diagnostics'];

/** All cases in a folder and below it, by name. */
export function readCases(folder: string): ConformanceCase[] {
  return casesBelow(folder, []);
}

function casesBelow(root: string, segments: string[]): ConformanceCase[] {
  const folder = join(root, ...segments);
  if (existsSync(join(folder, 'case.json'))) return [readCase(folder, segments.join('/'))];
  return readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map(({ name }) => name)
    .sort()
    .flatMap((name) => casesBelow(root, [...segments, name]));
}

function readCase(folder: string, name: string): ConformanceCase {
  const path = join(folder, 'case.json');
  const written = JSON.parse(readFileSync(path, 'utf8')) as Omit<ConformanceCase, 'name'>;
  // A misspelt or empty expectation would make a case that cannot fail.
  if (Object.keys(written.expect ?? {}).length === 0) throw new Error(`${path} expects nothing.`);
  refuseOthers(written, CASE_MEMBERS, path);
  refuseOthers(written.expect, EXPECT_MEMBERS, path);
  return { ...written, name, model: join(folder, written.model) };
}

function refuseOthers(value: object, known: readonly string[], path: string): void {
  const other = Object.keys(value).find((key) => !known.includes(key));
  if (other)
    throw new Error(`${path} has the unknown member '${other}'.${didYouMean(other, known)}`);
}
