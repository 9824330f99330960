import { UNBOUNDED } from '../form/build.js';
import type { Expression, Operation, Range, Variable } from '../form/nodes.js';

export type RangeOf = (variable: Variable) => Range;

/** Of a value that is never computed. */
export const EMPTY: Range = { min: Infinity, max: -Infinity };

export const exactly = (value: number): Range => ({ min: value, max: value });
export const isEmpty = ({ min, max }: Range): boolean => min > max;
export const union = (a: Range, b: Range): Range => ({
  min: Math.min(a.min, b.min),
  max: Math.max(a.max, b.max),
});
export const intersection = (a: Range, b: Range): Range => ({
  min: Math.max(a.min, b.min),
  max: Math.min(a.max, b.max),
});
export const holds = ({ min, max }: Range, value: number): boolean => min <= value && value <= max;
export const reachOf = ({ min, max }: Range): number => Math.max(-min, max);
export const spanning = (values: readonly number[]): Range =>
  values.reduce((range, each) => union(range, exactly(each)), EMPTY);

const truth = (canFail: boolean, canHold: boolean): Range => ({
  min: Number(!canFail),
  max: Number(canHold),
});

/** All values that the expression can have. */
export function intervalOf(node: Expression, rangeOf: RangeOf): Range {
  switch (node.kind) {
    case 'constant':
      return exactly(node.value);
    case 'read':
      return rangeOf(node.variable);
    case 'opaque':
      return UNBOUNDED;
    case 'not': {
      const operand = intervalOf(node.operand, rangeOf);
      return isEmpty(operand) ? EMPTY : truth(operand.max > 0, operand.min <= 0);
    }
    case 'operation':
      return ofOperation(node, intervalOf(node.left, rangeOf), intervalOf(node.right, rangeOf));
    case 'choice': {
      const [test, a, b] = [node.condition, node.then, node.else].map((part) =>
        intervalOf(part, rangeOf),
      );
      const { condition } = node;
      if (
        condition.kind === 'operation' &&
        condition.left === node.then &&
        condition.right === node.else &&
        !isEmpty(test)
      ) {
        const extreme =
          condition.operator === '<' ? Math.min : condition.operator === '>' ? Math.max : undefined;
        if (extreme) return { min: extreme(a.min, b.min), max: extreme(a.max, b.max) };
      }
      return union(test.max > 0 ? a : EMPTY, test.min <= 0 ? b : EMPTY);
    }
  }
}

function ofOperation({ operator }: Operation, a: Range, b: Range): Range {
  if (isEmpty(a)) return EMPTY;
  if (operator === '&&') return truth(a.min <= 0 || b.min <= 0, a.max > 0 && b.max > 0);
  if (operator === '||') return truth(a.min <= 0 && b.min <= 0, a.max > 0 || b.max > 0);
  if (isEmpty(b)) return EMPTY;
  const canEqual = a.min <= b.max && b.min <= a.max;
  const canDiffer = a.min !== a.max || b.min !== b.max || a.min !== b.min;
  const isNatural = a.min >= 0 && b.min >= 0;
  switch (operator) {
    case '+':
      return { min: a.min + b.min, max: a.max + b.max };
    case '-':
      return { min: a.min - b.max, max: a.max - b.min };
    case '*':
      return spanning(
        [a.min * b.min, a.min * b.max, a.max * b.min, a.max * b.max].map((each) => each || 0),
      );
    case '/':
      if (b.min === b.max && b.min !== 0)
        return spanning([a.min, a.max].map((each) => Math.trunc(each / b.min) + 0));
      return { min: isNatural ? 0 : -reachOf(a), max: reachOf(a) };
    case '%': {
      const most = Math.max(reachOf(b) - 1, 0);
      return {
        min: Math.max(Math.min(a.min, 0), 0 - most),
        max: Math.min(Math.max(a.max, 0), most),
      };
    }
    case '&':
    case '|':
    case '^': {
      const span = 2 ** Math.ceil(Math.log2(Math.max(reachOf(a), reachOf(b)) + 1));
      const masks = [a, b].filter(({ min }) => operator === '&' && min >= 0).map(({ max }) => max);
      return masks.length > 0
        ? { min: 0, max: Math.min(...masks) }
        : { min: isNatural ? 0 : -span, max: span - 1 };
    }
    case '==':
      return truth(canDiffer, canEqual);
    case '!=':
      return truth(canEqual, canDiffer);
    case '<':
      return truth(a.max >= b.min, a.min < b.max);
    case '<=':
      return truth(a.max > b.min, a.min <= b.max);
    case '>':
      return truth(a.min <= b.max, a.max > b.min);
    case '>=':
      return truth(a.min < b.max, a.max >= b.min);
  }
}
