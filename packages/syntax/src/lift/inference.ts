import { types, type Type } from '@mhub/core';

/** How strongly a use speaks for its type. A stronger kind can hold or stand for the weaker ones. */
const RANK = {
  none: 0,
  condition: 1,
  bool: 2,
  ordered: 3,
  letter: 4,
  char: 5,
  plain: 6,
  special: 7,
};

/** Unknowns whose values meet, and which therefore have one kind of type. */
export interface Family {
  size: number;
  hint?: Type;
  rank: number;
  mergedInto?: Family;
}

/** A type to be inferred. */
export class Unknown {
  /** Set by `Inference.solve`. */
  type: Type = types.int;
  /** True if code gives it its values, so that only those decide whether it has fractions. */
  assigned = false;
  /** True if it is used where only an integer will do. */
  whole = false;
  real = false;
  /** What has fractions if this has. */
  readonly feeds: Unknown[] = [];
  /** What this is compared or combined with. Unless assigned, those have fractions if this has. */
  readonly meets: Unknown[] = [];
  private group: Family = { size: 1, rank: RANK.none };

  get family(): Family {
    while (this.group.mergedInto) this.group = this.group.mergedInto;
    return this.group;
  }

  /** The kind of type that its family's uses speak for so far. */
  get evidence(): Type | undefined {
    return this.family.hint;
  }

  /** Of two uses that contradict each other, the earlier wins. */
  suggest(hint: Type, rank: number): void {
    if (rank > this.family.rank) Object.assign(this.family, { hint, rank });
  }

  join(other: Unknown): void {
    const [mine, theirs] = [this.family, other.family];
    if (mine === theirs) return;
    const { hint, rank } = mine.rank >= theirs.rank ? mine : theirs;
    const [larger, smaller] = mine.size >= theirs.size ? [mine, theirs] : [theirs, mine];
    smaller.mergedInto = Object.assign(larger, { hint, rank, size: mine.size + theirs.size });
  }
}

/** The type `any` stands for one that is left to the checker. */
export type Term = Type | Unknown;

/** The term of a character literal, which a variable holds as a string unless it does arithmetic. */
export const LETTER: Type = { kind: 'char' };

export function solved(term: Term): Type {
  return term instanceof Unknown ? term.type : term;
}

/** The type of a term that needs no inference. */
export function known(term: Term): Type | undefined {
  return term instanceof Unknown ? undefined : term;
}

export function isReal(type: Type | undefined): boolean {
  return type?.kind === 'double' || type?.kind === 'float';
}

export function isNumber(type: Type): boolean {
  return type.kind === 'integer' || isReal(type);
}

interface Operation {
  operator: string;
  operands: [Term, Term];
  result: Unknown;
}

const kindOf = (term: Term): Type['kind'] | undefined =>
  (term instanceof Unknown ? term.evidence : term)?.kind;

/** Collects how the texts of a class use what they do not declare, and finds types that fit. */
export class Inference {
  private readonly unknowns: Unknown[] = [];
  private readonly operations: Operation[] = [];

  fresh(assigned = false): Unknown {
    const unknown = new Unknown();
    unknown.assigned = assigned;
    this.unknowns.push(unknown);
    return unknown;
  }

  /** The value is stored in, or passed to, the target. */
  flow(value: Term, target: Term): void {
    this.relate(value, target);
    if (!(target instanceof Unknown)) return this.share(target, value);
    if (value instanceof Unknown) value.feeds.push(target);
    else target.real ||= isReal(value);
  }

  compare(a: Term, b: Term): void {
    this.relate(a, b);
    this.share(a, b);
    this.share(b, a);
  }

  condition(term: Term): void {
    if (term instanceof Unknown) term.suggest(types.bool, RANK.condition);
  }

  ordered(term: Term): void {
    if (term instanceof Unknown) term.suggest(types.int, RANK.ordered);
  }

  whole(term: Term): void {
    this.relate(term, types.int);
    if (term instanceof Unknown) term.whole = true;
  }

  /** The result of `+`, `-`, `*`, `/` or `%`, which depends on what the operands turn out to be. */
  arithmetic(operator: string, left: Term, right: Term): Unknown {
    const result = this.fresh(true);
    this.operations.push({ operator, operands: [left, right], result });
    for (const operand of [left, right]) {
      if (operand instanceof Unknown) operand.feeds.push(result);
      else result.real ||= isReal(operand);
    }
    this.share(left, right);
    this.share(right, left);
    return result;
  }

  /** `name` may give a type to families of which nothing is known. */
  solve(name: () => void): void {
    // Concatenations first, in both directions, so that a string is not taken for a number.
    const sums = this.operations.filter(({ operator }) => operator === '+');
    for (const sum of [...sums, ...sums.toReversed()]) this.concatenates(sum);
    for (const operation of this.operations) {
      if (!this.concatenates(operation)) this.calculate(operation);
    }
    name();
    this.spreadFractions();
    for (const unknown of this.unknowns) {
      const type = unknown.evidence ?? types.int;
      unknown.type = isNumber(type) ? (unknown.real ? types.double : types.int) : type;
    }
  }

  private relate(a: Term, b: Term): void {
    if (!(a instanceof Unknown)) {
      if (b instanceof Unknown) this.relate(b, a);
    } else if (b instanceof Unknown) a.join(b);
    else if (b === LETTER) a.suggest(types.string, RANK.letter);
    else if (b.kind === 'null') this.condition(a);
    else if (b.kind === 'bool' || b.kind === 'char') a.suggest(b, RANK[b.kind]);
    else if (isNumber(b) || b.kind === 'string') a.suggest(b, RANK.plain);
    else if (b.kind !== 'any' && b.kind !== 'void') a.suggest(b, RANK.special);
  }

  private share(from: Term, to: Term): void {
    if (!(to instanceof Unknown)) return;
    if (from instanceof Unknown) from.meets.push(to);
    else if (isReal(from)) this.share(Object.assign(this.fresh(), { real: true }), to);
  }

  private concatenates({ operator, operands, result }: Operation): boolean {
    if (operator !== '+' || ![...operands, result].some((term) => kindOf(term) === 'string'))
      return false;
    this.relate(result, types.string);
    // Beside a string, the other operand can be anything.
    const beside = operands.some((term) => kindOf(term) === 'string');
    if (!beside && operands.every((term) => !kindOf(term))) this.relate(operands[0], types.string);
    return true;
  }

  private calculate({ operator, operands, result }: Operation): void {
    const spans = operands.filter((term) => kindOf(term) === 'timespan').length;
    const scales = operator === '*' || operator === '/';
    const isSpan = scales ? spans === 1 : spans > 0 || kindOf(result) === 'timespan';
    this.relate(result, isSpan ? types.timespan : types.int);
    for (const operand of operands)
      this.relate(operand, isSpan && !scales ? types.timespan : types.int);
  }

  private spreadFractions(): void {
    const reals = this.unknowns.filter((unknown) => unknown.real);
    for (const { feeds, meets } of reals) {
      for (const other of [...feeds, ...meets.filter((one) => !one.assigned && !one.whole)]) {
        if (!other.real) reals.push(other);
        other.real = true;
      }
    }
  }
}
