// The values that the environment tries for an argument or an input.
import type { IntegerType, Model, Property, Type, TypeDeclaration } from '../ir/nodes.js';
import { integerRange } from '../ir/types.js';
import { displayName } from '../text/names.js';
import { whole, type ConstantValues, type Scalar } from './constant-values.js';
import type { Group } from './value-group.js';

/**
 * Integers and timespans are bigints, and reals are numbers. An enum member or an actor is its
 * source name. Collections, tuples and records are arrays, and a map is an array of pairs.
 */
export type Sample = Scalar | boolean | null | Sample[];

export interface Domain<Each = Sample> {
  values: Each[];
  /**
   * `all`: every value of the range. `boundaries`: the model only compares it with constants, and
   * these stand for all others. `samples`: others could lead elsewhere.
   */
  coverage: 'all' | 'boundaries' | 'samples';
}

/** A range this small is tried whole. So is one of `MOST_VALUES`, if boundaries cannot stand for it. */
const SMALL_RANGE = 16n;
const MOST_VALUES = 256;
const DEEPEST_TYPE = 4;
const SECOND = 1_000_000_000n;

const ascending = (a: number | bigint, b: number | bigint): number => Number(a > b) - Number(a < b);

function distinct<Each extends number | bigint>(values: Each[], min: Each, max: Each): Each[] {
  return [...new Set(values)].filter((value) => value >= min && value <= max).sort(ascending);
}

function numeric(scalars: readonly Scalar[]): (number | bigint)[] {
  return scalars.filter((scalar) => typeof scalar !== 'string');
}

const coverageOf = (group: Group): Domain['coverage'] =>
  group.isOnlyCompared ? 'boundaries' : 'samples';

/** The whole range if it is small, and else the given values and those around the boundaries. */
export function integersIn(
  min: bigint,
  max: bigint,
  group: Group,
  given: bigint[],
): Domain<bigint> {
  if (max - min < (group.isOnlyCompared ? SMALL_RANGE : MOST_VALUES)) {
    const length = Number(max - min + 1n);
    return { values: Array.from({ length }, (_, at) => min + BigInt(at)), coverage: 'all' };
  }
  const boundaries = numeric(group.boundaries).flatMap((each) => whole(each, Math.round) ?? []);
  const around = boundaries.flatMap((each) => [each - 1n, each, each + 1n]);
  return { values: distinct([...given, ...around], min, max), coverage: coverageOf(group) };
}

/** The given values, the boundaries, and a value in each gap beside a boundary. */
export function realsIn(min: number, max: number, group: Group, given: number[]): Domain<number> {
  const boundaries = distinct(
    numeric(group.boundaries).map(Number).filter(Number.isFinite),
    min,
    max,
  );
  const beside = boundaries.flatMap((each, at) => {
    const below = at > 0 ? (boundaries[at - 1] + each) / 2 : Math.max(each - 1, min);
    return at === boundaries.length - 1 ? [below, each, Math.min(each + 1, max)] : [below, each];
  });
  return { values: distinct([...given, ...beside], min, max), coverage: coverageOf(group) };
}

/** Every combination, or if those are too many, some in which each value of each domain occurs. */
export function combinations(domains: readonly Domain[]): Domain<Sample[]> {
  const count = domains.reduce((product, { values }) => product * values.length, 1);
  if (count > MOST_VALUES && domains.length > 1) {
    const length = Math.max(...domains.map(({ values }) => values.length));
    const row = (step: number, shift: number): Sample[] =>
      domains.map(({ values }, at) => values[(step + shift * at) % values.length]);
    const shifts = Math.min(length, Math.ceil(MOST_VALUES / length));
    const values = Array.from({ length: length * shifts }, (_, at) =>
      row(at % length, Math.floor(at / length)),
    );
    return { values, coverage: 'samples' };
  }
  const values = domains.reduce<Sample[][]>(
    (rows, domain) => rows.flatMap((row) => domain.values.map((value) => [...row, value])),
    [[]],
  );
  const has = (coverage: string): boolean => domains.some((each) => each.coverage === coverage);
  return {
    values,
    coverage: has('samples') ? 'samples' : has('boundaries') ? 'boundaries' : 'all',
  };
}

export class Domains {
  private readonly types: Map<string, TypeDeclaration>;

  /** `actorsOf` gives the names of the actors of a class and of its heirs. */
  constructor(
    model: Model,
    private readonly constants: ConstantValues,
    private readonly actorsOf: (className: string | undefined) => string[],
  ) {
    this.types = new Map(model.types.map((each) => [each.name, each]));
  }

  of(type: Type, group: Group, properties?: Property[], depth = 0): Domain {
    const [min, max] = ['min', 'max'].map((name) => {
      const bound = this.constants.ofProperty(properties, name);
      return typeof bound === 'string' ? undefined : bound;
    });
    const part = (of: Type, own = properties): Domain => this.of(of, group, own, depth + 1);
    switch (type.kind) {
      case 'bool':
        return { values: [false, true], coverage: 'all' };
      case 'integer':
        return this.integers(type, group, min, max);
      case 'float':
      case 'double': {
        const ends = [min, max].flatMap((each) => (each === undefined ? [] : Number(each)));
        const given = [0, 1, ...ends];
        const domain = realsIn(Number(min ?? -Infinity), Number(max ?? Infinity), group, given);
        return type.kind === 'float'
          ? { ...domain, values: domain.values.map(Math.fround) }
          : domain;
      }
      case 'timespan':
        return this.timespans(group, min, max);
      case 'string':
      case 'char':
        return texts(type.kind, group);
      case 'enum':
      case 'record': {
        const declaration = this.types.get(type.name)!;
        if (declaration.kind === 'enum')
          return { values: declaration.members.map(displayName), coverage: 'all' };
        const fields = declaration.kind === 'record' ? declaration.fields : [];
        return combinations(fields.map((field) => part(field.type, field.properties)));
      }
      case 'tuple':
        return combinations(type.elements.map((each) => part(each)));
      case 'array':
      case 'list':
      case 'set':
      case 'map': {
        const size = type.kind === 'map' ? undefined : type.size;
        if (size === undefined && depth > DEEPEST_TYPE)
          return { values: [[]], coverage: 'samples' };
        const element =
          type.kind === 'map'
            ? combinations([part(type.key), part(type.value)])
            : part(type.element);
        return collections(element, size);
      }
      case 'actor':
      case 'connection': {
        const names = this.actorsOf(type.class).slice(0, MOST_VALUES);
        return { values: names.length > 0 ? names : [null], coverage: 'samples' };
      }
      default:
        return { values: [null], coverage: 'all' };
    }
  }

  private integers(
    type: IntegerType,
    group: Group,
    min?: number | bigint,
    max?: number | bigint,
  ): Domain {
    const range = integerRange(type);
    const low = min === undefined ? undefined : whole(min, Math.ceil);
    const high = max === undefined ? undefined : whole(max, Math.floor);
    const from = low !== undefined && low > range.min ? low : range.min;
    const to = high !== undefined && high < range.max ? high : range.max;
    return integersIn(from, to, group, [
      0n,
      1n,
      group.isOnlyCompared ? 0n : 2n,
      low ?? 0n,
      high ?? 0n,
    ]);
  }

  private timespans(group: Group, min?: number | bigint, max?: number | bigint): Domain {
    const ends = [min, max].flatMap((each) => (each === undefined ? [] : Number(each)));
    const given = [0, Number(SECOND), ...ends];
    const { values, coverage } = realsIn(Number(min ?? 0), Number(max ?? 2 ** 62), group, given);
    return { values: [...new Set(values.map((each) => BigInt(Math.round(each))))], coverage };
  }
}

function texts(kind: 'string' | 'char', group: Group): Domain {
  const isChar = (text: string): boolean => /^.$/su.test(text);
  const known = group.boundaries.filter((each) => typeof each === 'string');
  const values = kind === 'char' ? known.filter(isChar) : known;
  let other = 'x'.codePointAt(0)!;
  while (values.includes(String.fromCodePoint(other))) other++;
  return { values: [...values, String.fromCodePoint(other)], coverage: coverageOf(group) };
}

function collections(element: Domain, size: number | undefined): Domain {
  if (size !== undefined && size <= 8)
    return combinations(Array.from({ length: size }, () => element));
  const filled = element.values.map((value) => Array.from({ length: size ?? 1 }, () => value));
  return { values: size === undefined ? [[], ...filled] : filled, coverage: 'samples' };
}
