import {
  ir,
  types,
  type Expression,
  type Field,
  type FunctionDeclaration,
  type NameScope,
  type Statement,
  type Type,
} from '@mhub/core';
import type { BagReader } from '../expressions/translate.js';
import type { Value } from '../expressions/values.js';
import type { Declared } from '../network/definitions.js';

type Part = 'size' | 'first' | 'last' | 'messages';

/**
 * The messages that reached one input port in this step. It keeps only what the model reads, so
 * that most models need no collection and stay finite for model checkers.
 */
export class Bag implements BagReader {
  private readonly parts = new Map<Part, string>();
  private readonly readers = new Map<Part, FunctionDeclaration>();

  constructor(
    readonly port: Declared,
    private readonly names: NameScope,
  ) {}

  get isReadByPosition(): boolean {
    return this.readers.size > 0;
  }

  size(): Value {
    return { expression: this.part('size'), type: types.int };
  }

  element(position: Expression): Value {
    const written = position.kind === 'integer' ? position.value : undefined;
    const part = written === '-1' ? 'last' : written === '0' ? 'first' : 'messages';
    if (!this.readers.has(part))
      this.readers.set(part, part === 'messages' ? this.positionReader() : this.endReader(part));
    const { name } = this.readers.get(part)!;
    return {
      expression: part === 'messages' ? ir.call(name, position) : ir.call(name),
      type: this.port.type,
    };
  }

  fields(): Field[] {
    return [...this.parts].map(([part, name]) => ir.field(name, this.typeOf(part)));
  }

  functions(): FunctionDeclaration[] {
    return [...this.readers.values()];
  }

  add(message: Expression): Statement[] {
    const steps: Record<Part, () => Statement> = {
      first: () =>
        ir.ifThen(ir.binary(this.part('size'), '==', ir.integer(0)), [
          ir.assign(this.part('first'), message),
        ]),
      last: () => ir.assign(this.part('last'), message),
      messages: () => ir.invoke('add', this.part('messages'), message),
      size: () => ir.assign(this.part('size'), ir.integer(1), '+'),
    };
    return (Object.keys(steps) as Part[])
      .filter((part) => this.parts.has(part))
      .map((part) => steps[part]());
  }

  empty(): Statement[] {
    return [...this.parts].map(([part, name]) =>
      part === 'messages'
        ? ir.invoke('clear', ir.name(name))
        : ir.assign(name, zeroOf(this.typeOf(part))),
    );
  }

  private endReader(end: 'first' | 'last'): FunctionDeclaration {
    const isFilled = ir.binary(this.part('size'), '>', ir.integer(0));
    const check = ir.at(
      this.port.at,
      ir.call('assert', isFilled, ir.string(`the bag of ${this.port.name} is empty`)),
    );
    return ir.func(this.names.fresh(`${end}_of_${this.port.name}`), [], this.port.type, [
      ir.evaluate(check),
      ir.returns(this.part(end)),
    ]);
  }

  private positionReader(): FunctionDeclaration {
    const messages = this.part('messages');
    const position = ir.name('position');
    const fromEnd = ir.binary(this.part('size'), '+', position);
    const index = ir.conditional(ir.binary(position, '<', ir.integer(0)), fromEnd, position);
    const body = [ir.returns(ir.at(this.port.at, ir.index(messages, index)))];
    return ir.func(
      this.names.fresh(`${this.port.name}_at`),
      [ir.parameter('position', types.int)],
      this.port.type,
      body,
    );
  }

  private part(part: Part): Expression {
    if (!this.parts.has(part)) this.parts.set(part, this.names.fresh(`${this.port.name}_${part}`));
    return ir.name(this.parts.get(part)!);
  }

  private typeOf(part: Part): Type {
    if (part === 'size') return types.int;
    return part === 'messages' ? types.array(this.port.type) : this.port.type;
  }
}

function zeroOf({ kind }: Type): Expression {
  if (kind === 'bool') return ir.bool(false);
  return kind === 'string' ? ir.string('') : ir.integer(0);
}
