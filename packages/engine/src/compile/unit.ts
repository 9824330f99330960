import {
  integerRange,
  typeName,
  type FunctionDeclaration,
  type Limits,
  type Model,
  type Position,
  type Type,
} from '@mhub/core';
import { rangeOf } from '../library/integers.js';
import { Selectors } from '../library/tells.js';
import { toDatum } from '../values/datum.js';
import { NOWHERE, type Site } from '../values/fault.js';
import { datumText } from '../values/text.js';
import { TypeTable } from '../values/type-table.js';
import { toInt, type Int, type Value } from '../values/value.js';
import { Mutations } from './mutations.js';
import type { Slot } from './program.js';

/** JavaScript source. It holds no text of the model, except as JSON strings. */
export type Code = string;

/** The first letters of generated identifiers. A number follows. */
const PREFIXES = { field: 'f', previous: 'p', function: 'g', constant: 'c', key: 'x', new: 'n' };

/** What the parts of one model's code share. */
export class Unit {
  readonly types: TypeTable;
  readonly mutations: Mutations;
  readonly selectors = new Selectors();
  readonly positions: Position[] = [];
  /** Things that the code refers to as `k0`, `k1` and so on. */
  readonly table: unknown[] = [];
  readonly functions: Map<string, FunctionDeclaration>;
  readonly timeUnit: Int;
  private readonly identifiers = new Map<string, number>();
  private readonly references = new Map<unknown, Code>();

  constructor(
    readonly model: Model,
    readonly limits: Limits,
    readonly marks: boolean,
  ) {
    this.types = new TypeTable(model);
    this.mutations = new Mutations(model, this.types);
    this.functions = new Map(model.functions.map((each) => [each.name, each]));
    this.timeUnit = toInt(BigInt(model.timeUnit ?? 1_000_000));
  }

  identifier(kind: keyof typeof PREFIXES, name: string): Code {
    if (!this.identifiers.has(name)) this.identifiers.set(name, this.identifiers.size);
    return `${PREFIXES[kind]}${this.identifiers.get(name)}`;
  }

  /** The same in every class, so that code for a parent reads its heirs. */
  slot(field: string): Slot {
    return this.identifier('field', field) as Slot;
  }

  site(at: Position | undefined): Site {
    return at ? this.positions.push(at) - 1 : NOWHERE;
  }

  refer(thing: object): Code {
    return this.shared(thing, () => thing);
  }

  shared(key: unknown, make: () => unknown): Code {
    if (!this.references.has(key)) this.references.set(key, `k${this.table.push(make()) - 1}`);
    return this.references.get(key)!;
  }

  range(type: Type): Code {
    if (type.kind !== 'integer') return 'TIMESPAN';
    const name = typeName(type);
    return this.shared(`range ${name}`, () => {
      const { min, max } = integerRange(type);
      return rangeOf(name, min, max);
    });
  }

  /** A function that gives a value's text, quoted if it is a string. */
  describer(type: Type): Code {
    const { types } = this;
    const describe = (value: Value): string => datumText(toDatum(value, type, types), type, types);
    return this.shared(`text ${typeName(type)}`, () => describe);
  }

  /** M's `toString`. */
  text(value: Code, type: Type): Code {
    if (type.kind === 'string' || type.kind === 'char') return value;
    const plain = ['integer', 'bool', 'float', 'double'].includes(type.kind);
    return `${plain ? 'String' : this.describer(type)}(${value})`;
  }

  copy(value: Code, type: Type): Code {
    const depth = this.mutations.depth(type);
    return depth === 0 ? value : `copy(${value}, ${depth})`;
  }

  /** The last arguments of a library function that makes something grow. */
  room(site: Site): Code {
    return `${Number(this.limits.elements)}, ${site}`;
  }
}

export function integerCode(value: Int | string): Code {
  const exact = toInt(BigInt(value));
  return typeof exact === 'bigint' ? `(${exact}n)` : exact < 0 ? `(${exact})` : `${exact}`;
}
