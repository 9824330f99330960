import {
  didYouMean,
  ir,
  Refusal,
  typeName,
  types,
  type Binary,
  type DiagnosticCode,
  type Expression,
  type Position,
  type Type,
} from '@mhub/core';
import { codes } from '../codes.js';
import type { Text } from '../network/definitions.js';
import { namedConstant, numberValue } from './constants.js';
import { parseExpression, type Syntax } from './parse.js';
import { typeNamed } from './type-names.js';
import { commonType, convert, type Value } from './values.js';

export interface BagReader {
  size(): Value;
  /** A negative position counts from the end. */
  element(position: Expression): Value;
}

/** What names mean in one function of an atomic model. */
export interface Scope {
  names: readonly string[];
  variable(name: string): Value | undefined;
  bag(port: string): BagReader | undefined;
  random?(): Value;
}

const REAL_FUNCTIONS = new Map([
  ...['floor', 'ceil', 'round', 'sqrt', 'exp', 'log', 'sin', 'cos', 'tan'].map(
    (name) => [name, 1] as const,
  ),
  ['pow', 2],
  ['atan2', 2],
]);
const NUMBER_FUNCTIONS = new Map([
  ['abs', 1],
  ['min', 2],
  ['max', 2],
]);
const COMPARISONS = ['==', '!=', '<', '<=', '>', '>='];

/** Typed IR with C's meaning. Throws a `Refusal` at the text. */
export function translate(source: Text, scope: Scope): Value {
  return new Translator(scope, source.at).value(parseExpression(source));
}

/** The left side of an assignment. */
export function translateTarget(source: Text, scope: Scope): Value {
  return new Translator(scope, source.at).place(parseExpression(source));
}

class Translator {
  constructor(
    private readonly scope: Scope,
    private readonly at: Position,
  ) {}

  value(syntax: Syntax): Value {
    const { expression, type } = this.unplaced(syntax);
    return { expression: ir.at(this.at, expression), type };
  }

  place(syntax: Syntax): Value {
    if (syntax.kind === 'name' && this.scope.names.includes(syntax.text)) return this.value(syntax);
    if (syntax.kind === 'name') this.unknown(syntax.text);
    if (syntax.kind !== 'index')
      this.fail(codes.expression, 'Only a state variable can be assigned.');
    const { expression, type } = this.value(syntax.target);
    if (type.kind !== 'map')
      this.fail(codes.typeMismatch, `A value of type ${typeName(type)} has no elements.`);
    return { expression: ir.index(expression, this.as(syntax.index, type.key)), type: type.value };
  }

  private unplaced(syntax: Syntax): Value {
    switch (syntax.kind) {
      case 'number':
        return numberValue(syntax.text);
      case 'string':
        return { expression: ir.string(syntax.text), type: types.string };
      case 'name':
        return (
          this.scope.variable(syntax.text) ??
          namedConstant(syntax.text) ??
          this.unknown(syntax.text)
        );
      case 'cast':
        return { expression: this.as(syntax.operand, syntax.to), type: syntax.to };
      case 'index':
        return this.element(syntax);
      case 'call':
        return syntax.receiver
          ? this.bagCall(syntax.receiver, syntax.name, syntax.operands)
          : this.call(syntax.name, syntax.operands);
      case 'unary':
        return this.unary(syntax.operator, this.value(syntax.operand));
      case 'binary':
        return this.binary(
          syntax.operator as Binary['operator'],
          this.value(syntax.left),
          this.value(syntax.right),
        );
      case 'conditional': {
        const { type, operands } = this.unify(
          [this.value(syntax.then), this.value(syntax.otherwise)],
          true,
        );
        return {
          expression: ir.conditional(
            this.as(syntax.condition, types.bool),
            operands[0],
            operands[1],
          ),
          type,
        };
      }
    }
  }

  /** As in C++, a key that was never set reads as zero. */
  private element(syntax: Syntax): Value {
    const { expression, type } = this.place(syntax);
    const { target, index } = expression as Extract<Expression, { kind: 'index' }>;
    return {
      expression: ir.conditional(ir.call('contains', target, index), expression, ir.integer(0)),
      type,
    };
  }

  private unary(operator: string, operand: Value): Value {
    if (operator === '!')
      return { expression: ir.not(convert(operand, types.bool, this.at)), type: types.bool };
    const {
      type,
      operands: [expression],
    } = this.numbers([operand], operator, operator === '~');
    if (operator === '+') return { expression, type };
    if (operator === '-' && expression.kind === 'integer')
      return { expression: ir.integer(-BigInt(expression.value)), type };
    return { expression: ir.unary(operator as '-' | '~', expression), type };
  }

  private binary(operator: Binary['operator'], left: Value, right: Value): Value {
    const join = ([a, b]: Expression[], type: Type): Value => ({
      expression: ir.binary(a, operator, b),
      type,
    });
    if (operator === '&&' || operator === '||')
      return join(
        [left, right].map((side) => convert(side, types.bool, this.at)),
        types.bool,
      );
    if (COMPARISONS.includes(operator))
      return join(
        this.unify([left, right], operator === '==' || operator === '!=').operands,
        types.bool,
      );
    if (operator === '+' && left.type.kind === 'string')
      return join(this.unify([left, right]).operands, types.string);

    const { type, operands } = this.numbers([left, right], operator, !'+-*/'.includes(operator));
    if (operator === '/' && type.kind === 'integer')
      return { expression: ir.call('div', ...operands), type };
    if (operator === '<<' || operator === '>>')
      return join([operands[0], ir.cast(operands[1], types.integer(64, false))], type);
    return join(operands, type);
  }

  private bagCall(receiver: Syntax, name: string, operands: Syntax[]): Value {
    const bag = receiver.kind === 'name' ? this.scope.bag(receiver.text) : undefined;
    if (!bag)
      this.fail(
        codes.unknownPort,
        `'${receiver.kind === 'name' ? receiver.text : name}' is no input port here. Only delta_ext and delta_con read bags.`,
      );
    if (name === 'bagSize' && operands.length === 0) return bag.size();
    if (name === 'bag' && operands.length === 1)
      return bag.element(this.as(operands[0], types.int));
    return this.fail(
      codes.unknownName,
      `A port has bagSize() and bag(position), and no ${name} with ${operands.length} arguments.`,
    );
  }

  private call(written: string, operands: Syntax[]): Value {
    const name = written.replace(/^f(?=abs$|min$|max$)/, '');
    const values = operands.map((operand) => this.value(operand));
    const to = values.length === 1 && name.length > 1 ? typeNamed(name) : undefined;
    if (to) return { expression: convert(values[0], to, this.at), type: to };
    if (name === 'rand' && values.length === 0 && this.scope.random) return this.scope.random();
    if (REAL_FUNCTIONS.get(name) === values.length) {
      return {
        expression: ir.call(name, ...values.map((value) => convert(value, types.double, this.at))),
        type: types.double,
      };
    }
    if (NUMBER_FUNCTIONS.get(name) !== values.length) {
      const known = ['rand', ...NUMBER_FUNCTIONS.keys(), ...REAL_FUNCTIONS.keys()];
      this.fail(
        codes.unknownName,
        `There is no function ${written} with ${values.length} arguments here. The functions are: ${known.join(', ')}.`,
      );
    }
    const numbers = this.numbers(values, name, false);
    return { expression: ir.call(name, ...numbers.operands), type: numbers.type };
  }

  private unify(values: Value[], keepBool = false): { type: Type; operands: Expression[] } {
    const type =
      keepBool && values.every((value) => value.type.kind === 'bool')
        ? types.bool
        : commonType(...values);
    return { type, operands: values.map((value) => convert(value, type, this.at)) };
  }

  private numbers(
    values: Value[],
    operation: string,
    wholeOnly: boolean,
  ): { type: Type; operands: Expression[] } {
    const type = commonType(...values);
    if (type.kind !== 'integer' && (wholeOnly || type.kind !== 'double')) {
      this.fail(
        codes.typeMismatch,
        `'${operation}' takes ${wholeOnly ? 'integers' : 'numbers'}, not ${typeName(type)}.`,
      );
    }
    return this.unify(values);
  }

  private as(syntax: Syntax, type: Type): Expression {
    return convert(this.value(syntax), type, this.at);
  }

  private unknown(name: string): never {
    this.fail(
      codes.unknownName,
      `There is no variable '${name}' here.${didYouMean(name, this.scope.names)}`,
    );
  }

  private fail(code: DiagnosticCode, message: string): never {
    throw new Refusal(code, message, this.at);
  }
}
