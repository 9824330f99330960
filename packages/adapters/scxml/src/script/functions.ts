import {
  ir,
  Refusal,
  types,
  type Expression,
  type FunctionDeclaration,
  type Position,
  type Statement,
} from '@mhub/core';
import type * as js from 'acorn';
import { codes } from '../codes.js';
import type { Translation } from '../translation.js';
import { stored } from './operators.js';
import { prelude, Scope } from './scope.js';
import { UNKNOWN, VOID, type Value } from './shapes.js';
import { Body } from './statements.js';

interface Declared {
  name: string;
  sourceName?: string;
  node: js.FunctionDeclaration;
  /** Where its script starts. */
  at: Position;
}

/** The functions that scripts declare. Each has one type for each parameter, found from its calls. */
export class Functions {
  readonly declarations: FunctionDeclaration[] = [];
  private readonly declared = new Map<string, Declared>();
  private remainderName?: string;
  private delayName?: string;

  constructor(private readonly translation: Translation) {}

  declareAll({ body }: js.Program, at: Position): void {
    for (const node of body) {
      if (node.type !== 'FunctionDeclaration') continue;
      const { name } = node.id;
      if (this.declared.has(name))
        throw new Refusal(codes.unsupported, `'${name}' is declared twice. Rename one.`, at);
      this.declared.set(name, { ...this.translation.names.declare(name), node, at });
    }
  }

  call(scope: Scope, name: string, argumentsOf: () => Value[]): Value | undefined {
    const { inference } = this.translation;
    const declared = this.declared.get(name);
    if (!declared) return undefined;
    const { node } = declared;
    const values = argumentsOf();
    if (values.length !== node.params.length) {
      throw scope.unsupported(
        `Calling '${name}' with ${values.length} of its ${node.params.length} arguments`,
      );
    }
    for (const event of scope.events) inference.learn(`events of ${name}`, event);
    const passed = node.params.map((slot, index) =>
      stored(
        scope,
        scope.valueOf({ name, slot }, `Parameter ${index + 1} of '${name}'`),
        values[index],
      ),
    );
    const shape = inference.isKnown(node)
      ? inference.shapeOf(node)
      : inference.stage === 'defaults'
        ? VOID
        : UNKNOWN;
    if (shape === UNKNOWN) inference.hasUnknowns = true;
    return { shape, code: ir.call(declared.name, ...passed) };
  }

  translateAll(): void {
    for (const [name, declared] of this.declared) {
      this.translation.attempt(() => this.declarations.push(this.translate(name, declared)));
    }
  }

  /** `%` of doubles, which M has only for integers. */
  remainder(dividend: Expression, divisor: Expression): Expression {
    if (!this.remainderName) {
      this.remainderName = this.translation.names.fresh('remainder');
      const [a, b] = ['a', 'b'].map((name) => prelude('abs', ir.name(name)));
      const rest = ir.binary(a, '-', ir.binary(b, '*', prelude('floor', ir.binary(a, '/', b))));
      const signed = ir.conditional(
        ir.binary(ir.name('a'), '<', ir.real(0)),
        ir.unary('-', rest),
        rest,
      );
      const parameters = ['a', 'b'].map((name) => ir.parameter(name, types.double));
      this.declarations.push(
        ir.func(this.remainderName, parameters, types.double, [ir.returns(signed)]),
      );
    }
    return ir.call(this.remainderName, dividend, divisor);
  }

  /** The time that a text such as `2s` or `500ms` stands for. */
  delay(text: Expression): Expression {
    if (!this.delayName) {
      this.delayName = this.translation.names.fresh('parseDelay');
      const given = ir.name('text');
      const ifUnit = (unit: string, nanoseconds: bigint): Statement => {
        const end = ir.binary(prelude('length', given), '-', ir.integer(unit.length));
        const count = prelude('parseReal', prelude('substring', given, ir.integer(0), end));
        const time = ir.binary(ir.timespan(nanoseconds), '*', count);
        return ir.ifThen(prelude('endsWith', given, ir.string(unit)), [ir.returns(time)]);
      };
      const fail = prelude('assert', ir.bool(false), ir.template("'", given, "' is no delay."));
      const body = [
        ifUnit('ms', 10n ** 6n),
        ifUnit('s', 10n ** 9n),
        ir.evaluate(fail),
        ir.returns(ir.timespan(0)),
      ];
      this.declarations.push(
        ir.func(this.delayName, [ir.parameter('text', types.string)], types.timespan, body),
      );
    }
    return ir.call(this.delayName, text);
  }

  private translate(title: string, { node, at, ...named }: Declared): FunctionDeclaration {
    const { inference, names, types: table } = this.translation;
    const scope = new Scope(this.translation, at, [...inference.facts(`events of ${title}`)]);
    if (node.async || node.generator) throw scope.unsupported('An async function or a generator');
    const parameters = node.params.map((slot) => {
      if (slot.type !== 'Identifier')
        throw scope.unsupported('A parameter that is more than a name');
      const name = names.fresh(slot.name);
      scope.variables.set(slot.name, { name, slot });
      return ir.parameter(name, table.typeOf(inference.shapeOf(slot)));
    });
    const result = scope.valueOf({ name: title, slot: node }, `The result of '${title}'`);
    const body: Statement[] = new Body(scope, result).translate(node.body.body);
    const type = inference.isKnown(node) ? table.typeOf(result.shape) : types.void;
    return { ...named, parameters, result: type, body, at };
  }
}
