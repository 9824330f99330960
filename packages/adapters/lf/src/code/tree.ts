// Target code in one form for C, Python and TypeScript. The front ends produce it, and everything
// after them is written once.
import type { Position } from '@mhub/core';
import type { Code } from '../syntax/ast.js';

export type Constant =
  | { kind: 'integer' | 'time'; value: bigint; long?: boolean }
  | { kind: 'real'; value: number }
  | { kind: 'bool'; value: boolean }
  | { kind: 'string' | 'char'; value: string }
  | { kind: 'list'; items: Constant[] }
  | { kind: 'record'; fields: Map<string, Constant> }
  | { kind: 'none'; isNull?: boolean };

export type Term = { at: Position } & (
  | { kind: 'constant'; constant: Constant }
  | { kind: 'name'; name: string }
  | { kind: 'member'; target: Term; name: string }
  | { kind: 'index'; target: Term; index: Term }
  | { kind: 'call'; callee: Term; arguments: Term[]; keywords?: Map<string, Term> }
  | { kind: 'unary'; operator: string; operand: Term }
  | { kind: 'binary'; operator: string; left: Term; right: Term }
  | { kind: 'conditional'; condition: Term; then: Term; otherwise: Term }
  | { kind: 'assign'; operator?: string; target: Term; value: Term }
  | { kind: 'increment'; operator: '++' | '--'; prefix: boolean; target: Term }
  | { kind: 'cast'; type: string; operand: Term }
  | { kind: 'sizeof'; type: string }
  | { kind: 'list'; items: Term[]; tuple?: boolean }
  | { kind: 'record'; fields: Map<string, Term> }
  | { kind: 'comprehension'; item: Term; names: string[]; source: Term; filter?: Term }
  | { kind: 'text'; parts: { term: Term; format?: string }[] }
  | { kind: 'unsupported'; what: string }
);

export type TermOf<Kind extends Term['kind']> = Extract<Term, { kind: Kind }>;

export type Step = { at: Position } & (
  | { kind: 'evaluate'; term: Term }
  | { kind: 'declare'; name: string; type?: string; value?: Term }
  | { kind: 'block'; body: Step[] }
  | { kind: 'if'; condition: Term; then: Step[]; otherwise: Step[] }
  | { kind: 'loop'; condition?: Term; body: Step[]; update: Step[]; testsLast?: boolean }
  | { kind: 'each'; names: string[]; source: Term; body: Step[]; ownScope: boolean }
  | { kind: 'switch'; subject: Term; cases: { match?: Term; body: Step[] }[] }
  | { kind: 'break' | 'continue' }
  | { kind: 'return'; value?: Term }
  | { kind: 'fail'; message?: Term }
  | { kind: 'unsupported'; what: string }
);

export type StepOf<Kind extends Step['kind']> = Extract<Step, { kind: Kind }>;

export interface Slot {
  name: string;
  type?: string;
}

export interface Routine {
  kind: 'routine';
  name: string;
  parameters: Slot[];
  result?: string;
  body: Step[];
  at: Position;
}

/** What a preamble declares. */
export type Declaration =
  | Routine
  | { kind: 'global'; name: string; type?: string; value?: Term }
  | { kind: 'macro'; name: string; value: Term }
  | { kind: 'alias'; name: string; type: string }
  | { kind: 'struct'; name: string; fields: Slot[] }
  | { kind: 'effect'; at: Position };

export interface FrontEnd {
  body(code: Code): Step[];
  expression: (code: Code) => Term;
  preamble(code: Code): Declaration[];
}

/** Ends the translation of one piece of target code. */
export class Unliftable extends Error {
  constructor(
    readonly what: string,
    public at?: Position,
  ) {
    super(what);
  }
}

export function constantTerm(constant: Constant, at: Position): Term {
  return { kind: 'constant', constant, at };
}

export function stringTerm(value: string, at: Position): Term {
  return constantTerm({ kind: 'string', value }, at);
}

export function callTerm(name: string, values: Term[], at: Position): Term {
  return { kind: 'call', callee: { kind: 'name', name, at }, arguments: values, at };
}

/** `lf.time.logical` for a chain of names, else undefined. */
export function dottedName(term: Term): string | undefined {
  if (term.kind === 'name') return term.name;
  if (term.kind !== 'member') return undefined;
  const target = dottedName(term.target);
  return target && `${target}.${term.name}`;
}
