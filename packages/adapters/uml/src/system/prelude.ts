import type { Expression } from '@mhub/core';

/** A call that no operation of the same name can capture. */
export function fromPrelude(name: string, ...values: Expression[]): Expression {
  return { kind: 'call', name, scope: 'prelude', arguments: values.map((value) => ({ value })) };
}
