import { didYouMean, ir, limitPassed, Refusal, type Expression, type Position } from '@mhub/core';
import { codes } from '../codes.js';
import type { Translation } from '../translation.js';
import { describe, DOUBLE, isNumber, type Shape, type Value } from './shapes.js';

export interface Variable {
  name: string;
  sourceName?: string;
  /** Stands for it in the inference. */
  slot: unknown;
}

/** A call that no function of the document can hide. */
export function prelude(name: string, ...values: Expression[]): Expression {
  return { kind: 'call', name, scope: 'prelude', arguments: values.map((value) => ({ value })) };
}

/** Where a piece of ECMAScript stands: its variables, its place, and the events that can have led to it. */
export class Scope {
  readonly variables = new Map<string, Variable>();
  private depth = 0;

  constructor(
    readonly translation: Translation,
    public at: Position,
    readonly events: string[] = [],
    private readonly parent?: Scope,
  ) {
    this.depth = parent?.depth ?? 0;
  }

  inner(at = this.at): Scope {
    return new Scope(this.translation, at, this.events, this);
  }

  find(name: string): Variable | undefined {
    return (
      this.variables.get(name) ??
      (this.parent ? this.parent.find(name) : this.translation.data.find(name))
    );
  }

  read(name: string): Value {
    const variable = this.find(name);
    if (variable) return this.valueOf(variable, `'${name}'`);
    const hint = didYouMean(name, this.translation.data.declared());
    throw new Refusal(
      codes.undeclared,
      `Nothing declares '${name}'. Add a <data> for it.${hint}`,
      this.at,
    );
  }

  valueOf({ name, slot }: Variable, what: string): Value {
    const { inference } = this.translation;
    const admit = (shape: Shape): void => inference.admit(slot, shape, what, this.at);
    return { shape: inference.shapeOf(slot), code: ir.name(name), admit };
  }

  /** Tells a variable that nothing assigns how it is used. */
  suggest(value: Value, shape: Shape): void {
    if (value.shape.kind !== 'unknown' || this.translation.inference.stage !== 'uses') return;
    value.admit?.(isNumber(shape) ? DOUBLE : shape);
  }

  /** The value's code, if its shape is or may still become the given one. */
  expect(value: Value, shape: Shape): Expression {
    this.suggest(value, shape);
    const fits = value.shape.kind === shape.kind || (isNumber(value.shape) && isNumber(shape));
    if (fits || value.shape.kind === 'unknown') return this.translation.types.convert(value, shape);
    const message = `This needs ${describe(shape)}, and has ${describe(value.shape)}. Convert it, as with Number() or String().`;
    throw new Refusal(codes.type, message, this.at);
  }

  unsupported(what: string): Refusal {
    const message = `${what} has no translation into typed M. Write it with numbers, booleans, strings, arrays and plain objects.`;
    return new Refusal(codes.unsupported, message, this.at);
  }

  nested<Result>(translate: () => Result): Result {
    const { limits } = this.translation;
    if (++this.depth > limits.nesting)
      throw limitPassed(limits, 'nesting', 'The depth of this code', this.at);
    const result = translate();
    this.depth--;
    return result;
  }
}

/** `ArrowFunctionExpression` gives `An arrow function expression`. */
export function inWords(nodeType: string): string {
  const words = nodeType.replace(/(?<=.)[A-Z]/g, ' $&').toLowerCase();
  return `${/^[aeiou]/.test(words) ? 'An' : 'A'} ${words}`;
}
