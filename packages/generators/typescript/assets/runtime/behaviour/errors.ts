// Run-time errors, and the limits that stop a model which would run away.
import { running, type Limits } from './host.js';

/** Stops the run. Its stack leads to its place in the model. */
export class RunError extends Error {
  readonly code: string;

  constructor(code: string, message: string) {
    super(message);
    this.code = code;
  }
}

export function excerpt(text: string): string {
  return text.length > 60 ? `${text.slice(0, 57)}...` : text;
}

export function checkLimit(name: keyof Limits, amount: number | bigint, what: string): void {
  const limit = running.host.limits[name];
  if (amount <= limit) return;
  throw new RunError(
    'core-limit',
    `${what} passes the limit of ${limit}. Raise it with --limit ${name}=N.`,
  );
}

export function checkLength(length: number | bigint): void {
  checkLimit('elements', length, 'The length of a collection or a string');
}

export function checkPosition(position: bigint, length: number): number {
  if (position >= 0 && position < length) return Number(position);
  throw new RunError('run-index', `There is no position ${position}: the length is ${length}.`);
}

/** Counts a pass through a loop, so that an endless one is stopped. */
export function countPass(): void {
  checkLimit('loop', ++running.passes, 'This loop may never end: the number of its passes');
}

/** These two go around a function that can lead to recursion. */
export function enterCall(): void {
  checkLimit('calls', ++running.depth, 'The depth of calls');
  checkLimit('loop', ++running.passes, 'The number of calls and passes through loops');
}

export function leaveCall(): void {
  running.depth--;
}

export function failAssertion(reason: string): void {
  const sentence = reason === '' ? 'The assertion failed' : `The assertion failed: ${reason}`;
  throw new RunError('run-assertion', sentence.replace(/(?<![.!?])$/, '.'));
}

export function noCase(subject: string): never {
  throw new RunError('run-no-case', `No case matches ${excerpt(subject)}.`);
}

export function present<Reference>(reference: Reference): Reference {
  if (reference === null) throw new RunError('run-null', 'The reference is null.');
  return reference;
}

/** The instance behind a reference, as the class that the model knows it by. */
export function use<Known>(reference: object | null): Known {
  return present(reference) as Known;
}
