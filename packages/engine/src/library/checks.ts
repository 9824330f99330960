// The run-time errors that compiled code raises itself.
import { formatTimespan, type Limits } from '@mhub/core';
import { codes } from '../codes.js';
import type { Instance } from '../compile/program.js';
import { Fault, LimitFault, type Site } from '../values/fault.js';
import { excerpt } from '../values/text.js';
import type { Enumeration, TypeTable } from '../values/type-table.js';
import type { Int } from '../values/value.js';

export function present<Reference>(reference: Reference | null, site: Site): Reference {
  if (reference !== null) return reference;
  throw new Fault(codes.null, 'The reference is null.', site);
}

export function noCase(subject: string, site: Site): never {
  throw new Fault(codes.noCase, `No case matches ${excerpt(subject)}.`, site);
}

export function assertionFailed(text: string, site: Site): never {
  const sentence = text === '' ? 'The assertion failed.' : `The assertion failed: ${text}`;
  throw new Fault(codes.assertion, /[.!?]$/.test(sentence) ? sentence : `${sentence}.`, site);
}

export function endlessLoop(site: Site): never {
  throw new LimitFault('loop', 'This loop may never end: the count of its turns', site);
}

export function tooManyCalls(depth: number, limits: Limits, site: Site): never {
  if (depth > limits.calls) throw new LimitFault('calls', 'The depth of calls', site);
  throw new LimitFault('loop', 'The number of calls and passes through loops', site);
}

export function delay(span: Int, site: Site): Int {
  return span >= 0 ? span : negativeDelay(span, site);
}

function negativeDelay(span: Int, site: Site): never {
  const message = `The delay ${formatTimespan(BigInt(span))} is negative.`;
  throw new Fault(codes.negativeDelay, message, site);
}

export function period(span: Int, site: Site): Int {
  if (span > 0) return span;
  const message = `The period ${formatTimespan(BigInt(span))} is not positive.`;
  throw new Fault(codes.period, message, site);
}

export function memberOf(enumeration: Enumeration, code: Int, site: Site): number {
  const position = enumeration.byCode.get(code);
  if (position !== undefined) return position;
  const message = `No member of ${enumeration.declaration.name} has the code ${code}.`;
  throw new Fault(codes.badValue, message, site);
}

export function downcast(
  reference: Instance | null,
  className: string,
  types: TypeTable,
  site: Site,
): Instance | null {
  if (!reference || types.isKindOf(reference.type.declaration.name, className)) return reference;
  const message = `An instance of ${reference.type.name} is not of the class ${className}.`;
  throw new Fault(codes.badValue, message, site);
}
