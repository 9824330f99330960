// The types that ECMAScript values are found to have.
import {
  ir,
  Refusal,
  types,
  type Expression,
  type NameScope,
  type Position,
  type RecordDeclaration,
  type Type,
} from '@mhub/core';
import { codes } from '../codes.js';

export type Shape =
  | { kind: 'unknown' | 'int' | 'double' | 'bool' | 'string' | 'void' }
  | { kind: 'array'; element: Shape }
  | { kind: 'object'; fields: Map<string, Shape> };

export const UNKNOWN: Shape = { kind: 'unknown' };
export const INT: Shape = { kind: 'int' };
export const DOUBLE: Shape = { kind: 'double' };
export const BOOL: Shape = { kind: 'bool' };
export const STRING: Shape = { kind: 'string' };
export const VOID: Shape = { kind: 'void' };

export interface Value {
  shape: Shape;
  code: Expression;
  /** For a literal: the same value, written in a wider shape. */
  widened?(shape: Shape): Expression;
  /** For a string that is made of several values. */
  parts?: Value[];
  /** For an object literal. */
  members?: Map<string, Value>;
  /** For a variable or a part of one: makes room in it for a shape. */
  admit?(shape: Shape): void;
}

export const isNumber = ({ kind }: Shape): boolean => kind === 'int' || kind === 'double';

export function describe(shape: Shape): string {
  if (isNumber(shape)) return 'a number';
  if (shape.kind === 'array' || shape.kind === 'object') return `an ${shape.kind}`;
  return { bool: 'a boolean', string: 'a string' }[shape.kind as string] ?? 'undefined';
}

/** The narrowest shape that holds both. It is `a` itself if that does. */
export function merge(a: Shape, b: Shape, what: string, at?: Position): Shape {
  if (b.kind === 'unknown' || a === b) return a;
  if (a.kind === 'unknown') return b;
  if (isNumber(a) && isNumber(b)) return DOUBLE;
  if (a.kind === 'array' && b.kind === 'array') {
    const element = merge(a.element, b.element, what, at);
    return element === a.element ? a : { kind: 'array', element };
  }
  if (a.kind === 'object' && b.kind === 'object') {
    const fields = new Map(a.fields);
    for (const [key, shape] of b.fields)
      fields.set(key, merge(fields.get(key) ?? UNKNOWN, shape, what, at));
    return [...fields].every(([key, shape]) => a.fields.get(key) === shape)
      ? a
      : { kind: 'object', fields };
  }
  const message = `${what} holds both ${describe(a)} and ${describe(b)}. M needs one type: use two variables, or convert one value.`;
  throw new Refusal(codes.type, message, at);
}

/** How many shapes it is made of, counting no further than the limit. */
export function sizeOf(shape: Shape, limit: number): number {
  const parts =
    shape.kind === 'array' ? [shape.element] : shape.kind === 'object' ? shape.fields.values() : [];
  let size = 1;
  for (const part of parts) if (size < limit) size += sizeOf(part, limit - size);
  return size;
}

/** Gives shapes their types in M. Objects with the same members share a record. */
export class TypeTable {
  private readonly records = new Map<string, RecordDeclaration>();

  constructor(
    private readonly names: NameScope,
    /** The identifier of a member, which is the same in all records. */
    readonly member: (key: string) => { name: string; sourceName?: string },
  ) {}

  get declarations(): RecordDeclaration[] {
    return [...this.records.values()];
  }

  typeOf(shape: Shape): Type {
    if (shape.kind === 'array') return types.array(this.typeOf(shape.element));
    if (shape.kind === 'object') return types.named(this.recordOf(shape.fields));
    return shape.kind === 'unknown' ? types.double : types[shape.kind];
  }

  recordOf(members: Map<string, Shape>): string {
    const fields = [...members].map(([key, shape]) => ({
      ...this.member(key),
      type: this.typeOf(shape),
    }));
    const key = JSON.stringify(fields.toSorted((a, b) => (a.name < b.name ? -1 : 1)));
    if (!this.records.has(key))
      this.records.set(key, { kind: 'record', name: this.names.fresh('Data'), fields });
    return this.records.get(key)!.name;
  }

  /** The value in a shape that holds its own. */
  convert(value: Value, shape: Shape): Expression {
    if (value.widened) return value.widened(shape);
    const type = this.typeOf(shape);
    if (JSON.stringify(type) === JSON.stringify(this.typeOf(value.shape))) return value.code;
    if (shape.kind !== 'object' || value.shape.kind !== 'object') {
      return value.code.kind === 'integer'
        ? ir.real(Number(value.code.value))
        : ir.cast(value.code, type);
    }
    return this.construct(this.membersOf(value), shape.fields);
  }

  membersOf(value: Value): Map<string, Value> {
    if (value.members) return value.members;
    const fields = value.shape.kind === 'object' ? [...value.shape.fields] : [];
    return new Map(
      fields.map(([key, shape]) => [
        key,
        { shape, code: ir.member(value.code, this.member(key).name) },
      ]),
    );
  }

  construct(members: Map<string, Value>, fields: Map<string, Shape>): Expression {
    const given = [...members].map(([key, value]) => ({
      name: this.member(key).name,
      value: this.convert(value, fields.get(key) ?? value.shape),
    }));
    return { kind: 'construct', name: this.recordOf(fields), arguments: given };
  }

  zero(shape: Shape): Expression {
    if (shape.kind === 'object') return this.construct(new Map(), shape.fields);
    if (shape.kind === 'array') return ir.cast(ir.array([]), this.typeOf(shape));
    if (shape.kind === 'bool') return ir.bool(false);
    if (shape.kind === 'string') return ir.string('');
    return shape.kind === 'int' ? ir.integer(0) : ir.real(0);
  }
}
