import type { Binary, Cast, Expression, Model, Property } from '../ir/nodes.js';

/** Integers and timespans are bigints, and reals are numbers. */
export type Scalar = bigint | number | string;

/** Evaluates the numbers, timespans and texts that are fixed before a model runs. */
export class ConstantValues {
  readonly timeUnit: bigint;
  private readonly constants = new Map<string, Scalar | undefined>();
  private readonly known = new Map<Expression, Scalar | undefined>();

  /** `settings` replace the values of constants, by identifier. */
  constructor(model: Model, settings?: ReadonlyMap<string, Scalar>) {
    this.timeUnit = BigInt(model.timeUnit ?? 1_000_000);
    for (const { name, value } of model.constants) {
      this.constants.set(name, settings?.get(name) ?? this.of(value));
    }
  }

  of(node: Expression): Scalar | undefined {
    if (node.kind !== 'binary') return this.evaluate(node);
    if (!this.known.has(node)) this.known.set(node, this.binary(node));
    return this.known.get(node);
  }

  /** The value of a property such as `min`, whose expression has not been checked. */
  ofProperty(properties: readonly Property[] | undefined, name: string): Scalar | undefined {
    const value = properties?.find((property) => property.name === name)?.value;
    return value && this.of(value);
  }

  private evaluate(node: Expression): Scalar | undefined {
    switch (node.kind) {
      case 'integer':
      case 'timespan':
        return BigInt(node.value);
      case 'real':
        return Number(node.value);
      case 'string':
      case 'char':
        return node.value;
      case 'name':
        return (node.scope ?? 'constant') === 'constant'
          ? this.constants.get(node.name)
          : undefined;
      case 'unary': {
        const operand = node.operator === '-' ? this.of(node.operand) : undefined;
        return operand === undefined || typeof operand === 'string' ? undefined : -operand;
      }
      case 'cast':
        return this.cast(node);
      default:
        return undefined;
    }
  }

  private cast({ operand, to }: Cast): Scalar | undefined {
    const value = this.of(operand);
    if (value === undefined || typeof value === 'string') return undefined;
    const unit = Number(this.timeUnit);
    const number = operand.type?.kind === 'timespan' ? Number(value) / unit : value;
    if (to.kind === 'double' || to.kind === 'float') return Number(number);
    if (to.kind === 'integer') return whole(number, Math.trunc);
    if (to.kind !== 'timespan') return undefined;
    return typeof number === 'bigint' ? number * this.timeUnit : whole(number * unit, Math.round);
  }

  private binary({ left, operator, right, type }: Binary): Scalar | undefined {
    const [a, b] = [this.of(left), this.of(right)];
    if (a === undefined || b === undefined || typeof a === 'string' || typeof b === 'string') {
      return undefined;
    }
    if (typeof a === 'bigint' && typeof b === 'bigint') {
      if (operator === '+') return a + b;
      if (operator === '-') return a - b;
      if (operator === '*') return a * b;
    }
    const real = REAL_OPERATORS.get(operator)?.(Number(a), Number(b));
    return real !== undefined && type?.kind === 'timespan' ? whole(real, Math.round) : real;
  }
}

const REAL_OPERATORS = new Map<string, (a: number, b: number) => number>([
  ['+', (a, b) => a + b],
  ['-', (a, b) => a - b],
  ['*', (a, b) => a * b],
  ['/', (a, b) => a / b],
]);

export function whole(value: number | bigint, round: (real: number) => number): bigint | undefined {
  if (typeof value === 'bigint') return value;
  return Number.isFinite(value) ? BigInt(round(value)) : undefined;
}
