// The user's implementations of external functions.
import { didYouMean, displayName, type ClassDeclaration, type Model, type Named } from '@mhub/core';
import { codes } from '../codes.js';
import type { Hook } from '../compile/program.js';
import { admit, Mismatch, type Surroundings } from '../values/admit.js';
import { toDatum } from '../values/datum.js';
import { Fault } from '../values/fault.js';
import type { Int, Value } from '../values/value.js';

/** What `this` is in an external function. */
export interface Caller {
  actor: string;
  /** In nanoseconds. */
  time: Int;
}

/** Functions by name, such as a module's exports. `Class.name` goes before `name`. */
export type Externals = Readonly<Record<string, unknown>>;

export type Implementation = (this: Caller, ...values: unknown[]) => unknown;

function namesOf(hook: Named, owner: ClassDeclaration | undefined): string[] {
  const plain = [displayName(hook), hook.name];
  if (!owner) return plain;
  const prefixes = [displayName(owner), owner.name];
  return [...prefixes.flatMap((prefix) => plain.map((name) => `${prefix}.${name}`)), ...plain];
}

export function findImplementation(externals: Externals, hook: Hook): Implementation | undefined {
  return namesOf(hook.declaration, hook.owner)
    .map((name) => (Object.hasOwn(externals, name) ? externals[name] : undefined))
    .find((found): found is Implementation => typeof found === 'function');
}

/** A message for each function that is given and that the model does not declare. */
export function strayExternals(externals: Externals, model: Model): string[] {
  const hooksOf = (holder: Model | ClassDeclaration, owner?: ClassDeclaration): string[] =>
    holder.functions.flatMap((each) => (each.body ? [] : namesOf(each, owner)));
  const known = new Set([
    ...hooksOf(model),
    ...model.classes.flatMap((each) => hooksOf(each, each)),
  ]);
  return Object.keys(externals)
    .filter((name) => typeof externals[name] === 'function' && !known.has(name))
    .map((name) => `The model has no external function '${name}'.${didYouMean(name, known)}`);
}

export function invoke(
  implementation: Implementation,
  hook: Hook,
  values: Value[],
  caller: Caller,
  around: Surroundings,
): Value | undefined {
  const given = values.map((value, at) => toDatum(value, hook.parameters[at], around.types, true));
  const title = `The external function '${displayName(hook.declaration)}'`;
  let result: unknown;
  try {
    result = implementation.apply(caller, given);
  } catch (error) {
    const cause = (error as Error | undefined)?.message ?? String(error);
    throw new Fault(codes.external, `${title} threw: ${cause.replace(/\.?$/, '.')}`, hook.site);
  }
  if (typeof (result as Promise<unknown> | undefined)?.then === 'function') {
    (result as Promise<unknown>).then(undefined, () => undefined);
    const message = `${title} returned a promise. A reaction cannot wait: make it synchronous.`;
    throw new Fault(codes.external, message, hook.site);
  }
  try {
    return hook.result.kind === 'void' ? undefined : admit(result, hook.result, around);
  } catch (error) {
    if (!(error instanceof Mismatch)) throw error;
    throw new Fault(codes.external, `${title} returned a wrong value: ${error.message}`, hook.site);
  }
}
