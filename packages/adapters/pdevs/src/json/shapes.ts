import { didYouMean, type Reporter } from '@mhub/core';
import { codes } from '../codes.js';
import { isEmpty, memberOf, type Json, type JsonText, type Member } from './value.js';

/** Members that are for people, wherever they stand. */
const REMARKS = new Set(['description', 'comment', '$comment', '$schema']);

/** Takes JSON apart, and reports what does not have the expected shape. */
export class Shapes {
  constructor(readonly reporter: Reporter) {}

  /** The members of an object whose keys are names, so that none may repeat. */
  members(value: Json | undefined, what: string): Member[] {
    if (!value || isEmpty(value)) return [];
    if (value.kind !== 'object') return this.refuse(value, `${what} must be an object.`) ?? [];
    const seen = new Set<string>();
    return value.members.filter(({ key, at }) => {
      if (!seen.has(key)) return seen.add(key);
      this.reporter.report(codes.duplicate, `${what} has '${key}' twice.`, at);
      return false;
    });
  }

  elements(value: Json | undefined, what: string): Json[] {
    if (!value || isEmpty(value)) return [];
    if (value.kind === 'text') return this.refuse(value, `${what} must be a list.`) ?? [];
    return value.kind === 'list' ? value.elements : [value];
  }

  text(value: Json, what: string): JsonText | undefined {
    return value.kind === 'text' ? value : this.refuse(value, `${what} must be a string.`);
  }

  optional(owner: Json, key: string): JsonText | undefined {
    const value = memberOf(owner, key);
    return value && !isEmpty(value) ? this.text(value, `'${key}'`) : undefined;
  }

  required(owner: Json, key: string, what: string): JsonText | undefined {
    const value = memberOf(owner, key);
    return value && !isEmpty(value)
      ? this.text(value, `'${key}'`)
      : this.refuse(owner, `${what} needs '${key}'.`);
  }

  warnOfOthers(value: Json, known: readonly string[], what: string): void {
    for (const { key, at } of this.members(value, what)) {
      if (known.includes(key) || REMARKS.has(key)) continue;
      this.reporter.report(
        codes.ignored,
        `${what} has the unknown member '${key}', which is ignored.${didYouMean(key, known)}`,
        at,
      );
    }
  }

  refuse({ at }: Json, message: string): undefined {
    this.reporter.report(codes.shape, message, at);
    return undefined;
  }
}
