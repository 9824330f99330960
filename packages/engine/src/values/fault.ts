import type { DiagnosticCode, Limits } from '@mhub/core';

/** An index into a program's positions. */
export type Site = number;

export const NOWHERE: Site = -1;

/** A run-time error of the model. */
export class Fault extends Error {
  constructor(
    readonly kind: DiagnosticCode,
    message: string,
    readonly site: Site,
  ) {
    super(message);
  }
}

/** The message says what passed the limit. */
export class LimitFault extends Error {
  constructor(
    readonly limit: keyof Limits,
    what: string,
    readonly site: Site,
  ) {
    super(what);
  }
}
