// Which integer stands for a time, a real, a text or an actor.
import type { Position, Type } from '../../ir/nodes.js';
import { formatTimespan } from '../../text/timespan.js';
import { cell, constant, LARGEST, term, variable, zeroOf } from '../form/build.js';
import type { Actor, Expression, Opaque, Variable } from '../form/nodes.js';
import { greatestDivisor } from '../timing.js';
import { Undetermined, type Instance, type StaticValue } from '../topology/values.js';
import { hasLength, isReal, type Layout, type Leaf, type Value } from './layout.js';

export interface Measures {
  /** Nanoseconds in one unit of time. */
  unit: bigint;
  /** What stands for the real 1. */
  scale: number;
  /** Whether reals may be rounded. */
  rounds: boolean;
  /** Whether `LARGEST` stands for an infinite real. */
  hasInfinity: boolean;
}

export const FINEST_SCALE = 1_000_000;
const COARSEST_SCALE = 1000;
/** Times beyond this mean "never", and say nothing about the unit. */
const DISTANT = 1n << 62n;

export const ADVICE_ON_REALS =
  'Mark the variables as var[state, discretize], or give --option scale=1000, to round reals';

export const opaque = (reason: string, at?: Position): Opaque => ({ kind: 'opaque', reason, at });

const isWhole = (real: number): boolean =>
  Math.abs(real - Math.round(real)) <= 1e-12 * Math.abs(real);

/** Also notes what it meets, so that a first pass over a model finds the measures for a second. */
export class Encoding {
  /** State variables and tables whose first value has no finite form. */
  readonly problems = new Map<Variable, Opaque>();
  /** Whether a real was met that a double does not hold exactly. */
  hasDecimals = false;
  readonly symbols = new Map([['', 0]]);
  private divisor = 0n;
  private realFactors = 0n;
  private neededScale = COARSEST_SCALE;
  private metInfinity = false;

  constructor(
    readonly layout: Layout,
    readonly measures: Measures,
  ) {}

  /** The coarsest measures that keep all that was met exact. */
  fittingMeasures(): Measures {
    const { rounds } = this.measures;
    const scale = rounds ? this.measures.scale : this.neededScale;
    const share = this.realFactors / greatestDivisor(this.realFactors, BigInt(scale));
    return {
      unit: greatestDivisor(this.divisor, share) || 1n,
      scale,
      rounds,
      hasInfinity: this.metInfinity,
    };
  }

  /** The time is multiplied by reals. */
  noteRealFactor(nanoseconds: bigint): void {
    this.realFactors = greatestDivisor(
      this.realFactors,
      nanoseconds < 0n ? -nanoseconds : nanoseconds,
    );
  }

  time(nanoseconds: bigint, at?: Position): Expression {
    const size = nanoseconds < 0n ? -nanoseconds : nanoseconds;
    if (size >= DISTANT) return constant(Number(nanoseconds));
    this.divisor = greatestDivisor(this.divisor, size);
    const { unit } = this.measures;
    if (size % unit === 0n) return constant(Number(nanoseconds / unit));
    return opaque(`${formatTimespan(nanoseconds)} is no multiple of the unit of time`, at);
  }

  real(value: number, at?: Position): Expression {
    if (Number.isNaN(value)) return opaque('NaN has no finite form', at);
    this.metInfinity ||= !Number.isFinite(value);
    if (!Number.isFinite(value))
      return constant(Math.sign(value) * LARGEST, value > 0 ? 'UNLIMITED' : undefined);
    const { scale, rounds } = this.measures;
    // A float is the decimal that it was written as.
    const real =
      Math.fround(value) === value && !isWhole(value * FINEST_SCALE)
        ? Number(value.toPrecision(7))
        : value;
    this.hasDecimals ||= !Number.isInteger(real * 1024);
    while (isWhole(real * FINEST_SCALE) && !isWhole(real * this.neededScale))
      this.neededScale *= 10;
    if (rounds || isWhole(real * scale)) return constant(Math.round(real * scale));
    return opaque(`${value} has too many decimals. ${ADVICE_ON_REALS}`, at);
  }

  symbol(text: string): Expression {
    if (!this.symbols.has(text)) this.symbols.set(text, this.symbols.size);
    const code = this.symbols.get(text)!;
    return constant(code, `TEXT${code}_${text.slice(0, 20)}`);
  }

  /** For each leaf of the type, its cells. */
  cells(value: StaticValue | Undetermined, type: Type, at?: Position): Expression[][] {
    const { layout } = this;
    const leaves = layout.leavesOf(type, at);
    if (value instanceof Undetermined) {
      return leaves.map(({ size = 1 }) =>
        Array.from({ length: size }, () => opaque(value.reason, value.at ?? at)),
      );
    }
    if (!Array.isArray(value)) return leaves.map(() => [this.scalar(value, type, at)]);
    const parts = layout.directory.partsOf(type);
    if (parts) return parts.flatMap((part, index) => this.cells(value[index], part, at));
    layout.noteLength(type, value.length);
    const elements = value.map((each) => this.cells(each, layout.directory.elementOf(type)!, at));
    const columns = leaves.slice(hasLength(type) ? 1 : 0).map((leaf, index) => {
      const used = elements.flatMap((each) => each[index]);
      return Array.from({ length: leaf.size! }, (_, position) => used[position] ?? zeroOf(leaf));
    });
    return hasLength(type) ? [[constant(value.length)], ...columns] : columns;
  }

  /** The value as constants, and as tables where it has collections. */
  value(
    value: StaticValue | Undetermined,
    type: Type,
    owner: Actor | undefined,
    at?: Position,
  ): Value {
    const cells = this.cells(value, type, at);
    const leaves = this.layout.leavesOf(type).map((leaf, index) => {
      if (leaf.size === undefined) return cells[index][0];
      return cell(this.holder(`table${leaf.suffix}`, 'constant', owner, leaf, cells[index], at), 0);
    });
    return { type, leaves };
  }

  /** A variable for the leaf that starts with these cells. */
  holder(
    name: string,
    storage: Variable['storage'],
    owner: Actor | undefined,
    leaf: Leaf,
    cells: Expression[],
    at?: Position,
  ): Variable {
    const { isBool, range, size } = leaf;
    const numbers = cells.map((each) => (each.kind === 'constant' ? each.value : 0));
    const tooLarge = numbers.some((each) => Math.abs(each) > LARGEST);
    const initial = tooLarge || numbers.length === 0 ? undefined : numbers;
    const result = variable(name, storage, {
      owner,
      isBool,
      range,
      size: size === 0 ? 1 : size,
      initial,
    });
    const problem = tooLarge
      ? opaque(`a value is beyond ±${LARGEST} as an integer`, at)
      : cells.find((each) => each.kind === 'opaque');
    if (problem) this.problems.set(result, problem);
    return result;
  }

  private scalar(value: StaticValue, type: Type, at?: Position): Expression {
    if (value === null) return constant(0);
    if (typeof value === 'boolean') return term(value);
    if (typeof value === 'string')
      return type.kind === 'char' ? constant(value.codePointAt(0)!) : this.symbol(value);
    if (typeof value === 'object') {
      const { number } = value as Instance;
      return number > 0
        ? constant(number)
        : opaque('objects have no finite form. Use a record or an actor', at);
    }
    if (isReal(type)) return this.real(Number(value), at);
    if (type.kind === 'timespan') return this.time(BigInt(value), at);
    if (type.kind !== 'enum') return constant(Number(value));
    const member = this.layout.directory.memberOf(type.name, BigInt(value));
    return constant(Number(value), `${type.name}_${member}`);
  }
}
