// Finds the range of each variable, and takes out the code that those ranges decide.
import { isBool, LARGEST, term, when } from '../form/build.js';
import type { Expression, Procedure, Range, Statement, Variable } from '../form/nodes.js';
import { mapBlocks, mapExpressions, mapParts, reachedFrom } from '../form/walk.js';
import {
  EMPTY,
  holds,
  intersection,
  intervalOf,
  isEmpty,
  spanning,
  union,
  type RangeOf,
} from './intervals.js';

/** A range that has grown in this many passes is taken to grow for ever. */
const MOST_GROWTH = 4;

/**
 * Narrows `range` of each variable that the roots reach. Its value beforehand is a guarantee of
 * the translation. The variables that are `given` can have any value in it.
 */
export function narrowRanges(roots: readonly Procedure[], given: ReadonlySet<Variable>): void {
  const inference = new Inference(roots, given);
  const reached = reachedFrom(roots);
  for (const procedure of reached) procedure.body = fold(procedure.body, inference.rangeOf);
  for (const [variable, range] of inference.ranges)
    variable.range = isEmpty(range) ? { min: 0, max: 0 } : range;
}

class Inference {
  readonly ranges = new Map<Variable, Range>();
  private readonly reached: Set<Procedure>;
  private readonly growth = new Map<Variable, number>();
  private grown = new Set<Variable>();

  constructor(
    roots: readonly Procedure[],
    private readonly given: ReadonlySet<Variable>,
  ) {
    this.reached = new Set(roots);
    do {
      this.grown = new Set();
      for (const { body } of this.reached) this.run(body);
      for (const variable of this.grown)
        this.growth.set(variable, (this.growth.get(variable) ?? 0) + 1);
    } while (this.grown.size > 0);
  }

  readonly rangeOf: RangeOf = (variable) => {
    if (!this.ranges.has(variable)) {
      const first = variable.storage === 'scratch' ? EMPTY : spanning(variable.initial ?? [0]);
      this.ranges.set(variable, this.given.has(variable) ? variable.range : first);
    }
    return this.ranges.get(variable)!;
  };

  private include(variable: Variable, value: Range): void {
    const before = this.rangeOf(variable);
    const allowed = intersection(value, variable.range);
    if (isEmpty(allowed)) return;
    const after = union(before, allowed);
    if (after.min === before.min && after.max === before.max) return;
    if ((this.growth.get(variable) ?? 0) >= MOST_GROWTH) {
      if (after.min < before.min) after.min = variable.range.min;
      if (after.max > before.max) after.max = variable.range.max;
    }
    this.ranges.set(variable, after);
    this.grown.add(variable);
  }

  private run(statements: readonly Statement[]): void {
    const of = (node: Expression): Range => intervalOf(node, this.rangeOf);
    for (const node of statements) {
      if (node.kind === 'assign') this.include(node.target.variable, of(node.value));
      else if (node.kind === 'call') {
        this.reached.add(node.procedure);
        node.procedure.parameters.forEach((parameter, at) =>
          this.include(parameter, of(node.arguments[at])),
        );
      } else if (node.kind === 'switch') {
        const subject = of(node.subject);
        for (const { values, body } of node.cases)
          if (values.some(({ value }) => holds(subject, value))) this.run(body);
        this.run(node.otherwise);
      } else if (node.kind === 'repeat') {
        const { max } = of(node.count);
        this.include(node.counter, { min: 0, max: Math.max(max, 0) });
        if (max > 0) this.run(node.body);
      } else {
        const { min, max } = of(node.condition);
        if (max > 0) this.run(node.kind === 'if' ? node.then : node.body);
        if (min <= 0 && node.kind === 'if') this.run(node.else);
      }
    }
  }
}

export function foldExpression(node: Expression, rangeOf: RangeOf): Expression {
  if (node.kind === 'constant') return node;
  const folded = mapParts(node, (part) => foldExpression(part, rangeOf));
  if (folded.kind === 'constant') return folded;
  const range = intervalOf(folded, rangeOf);
  const value = isEmpty(range) ? 0 : range.min === range.max ? range.min : undefined;
  if (value === undefined || Math.abs(value) > LARGEST) return folded;
  return term(isBool(folded) ? value === 1 : value);
}

function fold(statements: readonly Statement[], rangeOf: RangeOf): Statement[] {
  return statements.flatMap((original) => {
    const own = mapExpressions(original, (part) => foldExpression(part, rangeOf));
    const node = mapBlocks(own, (block) => fold(block, rangeOf));
    if (node.kind === 'if' && node.condition.kind === 'constant')
      return when(node.condition, node.then, node.else);
    if (node.kind === 'while' || node.kind === 'repeat') {
      return intervalOf(node.kind === 'while' ? node.condition : node.count, rangeOf).max > 0
        ? node
        : [];
    }
    if (node.kind !== 'switch') return node;
    const subject = intervalOf(node.subject, rangeOf);
    const cases = node.cases
      .map(({ values, body }) => ({
        values: values.filter(({ value }) => holds(subject, value)),
        body,
      }))
      .filter(({ values }) => values.length > 0);
    const covered =
      cases.reduce((count, { values }) => count + values.length, 0) > subject.max - subject.min;
    if (cases.length === 0 || (covered && cases.length === 1))
      return cases[0]?.body ?? node.otherwise;
    return { ...node, cases, otherwise: covered ? [] : node.otherwise };
  });
}
