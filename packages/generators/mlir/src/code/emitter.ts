import { typeName, type Position, type Type } from '@mhub/core';
import { FunctionBuilder } from '../mlir/function-builder.js';
import { POINTER, sizeInBytes, type MlirType, type Value } from '../mlir/syntax.js';
import { NOWHERE } from '../module/description.js';
import type { Module } from '../module/module.js';
import type { RuntimeFunction } from '../module/runtime-interface.js';

const WHOLE = new Set(['integer', 'timespan', 'char', 'enum']);

/** Narrow integers and floats are held in 64 bits too, and checked or rounded after each step. */
export function mlirType({ kind }: Type): MlirType {
  if (kind === 'bool') return 'i1';
  if (kind === 'float' || kind === 'double') return 'f64';
  return WHOLE.has(kind) ? 'i64' : POINTER;
}

export function resultType(type: Type): MlirType | undefined {
  return type.kind === 'void' ? undefined : mlirType(type);
}

export interface Helper {
  /** What tells it from all others, and makes its name. */
  words: string[];
  result?: MlirType;
  write(out: Emitter, parameters: Value[]): Value | void;
}

/** A function builder that knows how the values of M are held, and the runtime. */
export class Emitter extends FunctionBuilder {
  constructor(
    readonly module: Module,
    symbol: string,
    result?: MlirType,
  ) {
    super(symbol, result);
  }

  site(at: Position | undefined): Value {
    const number = this.module.description.site(at);
    return this.integer(
      number,
      at && number !== NOWHERE ? `at.${at.line}.${at.column}` : 'nowhere',
    );
  }

  typeId(type: Type): Value {
    const title = typeName(type)
      .replace(/[{}, ]+/g, '.')
      .replace(/\.$/, '');
    return this.integer(this.module.description.type(type), `type.${title.slice(0, 40)}`);
  }

  classId(name: string): Value {
    return this.integer(this.module.layout.class(name).id, `class.${name}`);
  }

  text(value: string): Value {
    const { number, name } = this.module.text(value);
    const bytes = this.addressOf(`@${name}`, name);
    return this.runtime('m_literal', this.integer(number), bytes, this.integer(sizeInBytes(value)));
  }

  toWord(value: Value): Value {
    if (value.type === 'i64') return value;
    if (value.type === POINTER) return this.convert('llvm.ptrtoint', value, 'i64');
    return this.convert(value.type === 'f64' ? 'arith.bitcast' : 'arith.extui', value, 'i64');
  }

  fromWord(word: Value, type: MlirType): Value {
    if (type === word.type) return word;
    if (type === POINTER) return this.convert('llvm.inttoptr', word, type);
    return this.convert(type === 'f64' ? 'arith.bitcast' : 'arith.trunci', word, type);
  }

  /** Each variable, field and element is one word. */
  read(place: Value, type: Type): Value {
    const held = mlirType(type);
    return held === 'i1' ? this.fromWord(this.load(place, 'i64'), held) : this.load(place, held);
  }

  write(value: Value, place: Value): void {
    this.store(value.type === 'i1' ? this.toWord(value) : value, place);
  }

  runtime(name: RuntimeFunction, ...values: Value[]): Value {
    const { parameters, result } = this.module.use(name);
    const given = values.map((value, at) =>
      parameters[at] === 'i64' ? this.toWord(value) : value,
    );
    return this.call(`@${name}`, given, result);
  }

  failIf(condition: Value, failure: RuntimeFunction, ...values: Value[]): void {
    this.when(condition, () => this.runtime(failure, ...values));
  }

  /** Calls a function that the module has once. The keys of `given` name its parameters. */
  helper(helper: Helper, given: Record<string, Value> | [string, Value][]): Value {
    const entries = Array.isArray(given) ? given : Object.entries(given);
    const symbol = this.module.helper(helper.words, (own) => {
      const out = new Emitter(this.module, own, helper.result);
      const parameters = entries.map(([name, { type }]) => out.parameter(name, type));
      out.return(helper.write(out, parameters) ?? undefined);
      return out.finish('private');
    });
    const values = entries.map(([, value]) => value);
    return this.call(symbol, values, helper.result);
  }
}
