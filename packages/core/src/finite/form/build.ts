// Builders of the finite form, which fold what is constant.
import type {
  Assign,
  Call,
  Constant,
  Expression,
  Operator,
  Procedure,
  Range,
  Read,
  Statement,
  Variable,
} from './nodes.js';

/** No stored value is larger than this, so that the sum of two fits 32 bits. */
export const LARGEST = 1_000_000_000;
export const UNBOUNDED: Range = { min: -Infinity, max: Infinity };

export const TRUE: Constant = { kind: 'constant', value: 1, isBool: true };
export const FALSE: Constant = { kind: 'constant', value: 0, isBool: true };

export type Operand = Expression | Variable | number | boolean;

export const constant = (value: number, label?: string): Constant => ({
  kind: 'constant',
  value: value + 0,
  label,
});

export function term(operand: Operand): Expression {
  if (typeof operand === 'number') return constant(operand);
  if (typeof operand === 'boolean') return operand ? TRUE : FALSE;
  return 'kind' in operand ? operand : { kind: 'read', variable: operand };
}

export const valueOf = (node: Expression): number | undefined =>
  node.kind === 'constant' ? node.value : undefined;

export const zeroOf = ({ isBool }: { isBool: boolean }): Constant => (isBool ? FALSE : constant(0));

export function variable(
  name: string,
  storage: Variable['storage'],
  more: Partial<Variable> = {},
): Variable {
  return {
    name,
    storage,
    isBool: false,
    range: more.isBool ? { min: 0, max: 1 } : UNBOUNDED,
    ...more,
  };
}

/** A constant index outside the array is in code that cannot run, but checkers would refuse it. */
export function cell(array: Variable, position: Operand): Read {
  const index = term(position);
  const isOutside = index.kind === 'constant' && (index.value < 0 || index.value >= array.size!);
  return { kind: 'read', variable: array, index: isOutside ? constant(0) : index };
}

export const OPERATIONS: Record<Operator, (a: number, b: number) => number> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => (b === 0 ? 0 : Math.trunc(a / b)),
  '%': (a, b) => (b === 0 ? 0 : a % b),
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '==': (a, b) => Number(a === b),
  '!=': (a, b) => Number(a !== b),
  '<': (a, b) => Number(a < b),
  '<=': (a, b) => Number(a <= b),
  '>': (a, b) => Number(a > b),
  '>=': (a, b) => Number(a >= b),
  '&&': (a, b) => a & b,
  '||': (a, b) => a | b,
};

const OPPOSITES: Partial<Record<Operator, Operator>> = {
  '==': '!=',
  '!=': '==',
  '<': '>=',
  '<=': '>',
  '>': '<=',
  '>=': '<',
};

export const givesBool = (operator: Operator): boolean =>
  operator in OPPOSITES || operator === '&&' || operator === '||';

export function isBool(node: Expression): boolean {
  if (node.kind === 'constant') return node.isBool ?? false;
  if (node.kind === 'read') return node.variable.isBool;
  if (node.kind === 'choice') return isBool(node.then);
  return node.kind === 'operation' ? givesBool(node.operator) : node.kind === 'not';
}

export function op(first: Operand, operator: Operator, second: Operand): Expression {
  const [left, right] = [term(first), term(second)];
  const [a, b] = [valueOf(left), valueOf(right)];
  if (a !== undefined && b !== undefined) {
    const result = OPERATIONS[operator](a, b);
    return term(givesBool(operator) ? result === 1 : result);
  }
  if (operator === '&&' || operator === '||') {
    const decisive = Number(operator === '||');
    if (a !== undefined) return a === decisive ? left : right;
    if (b !== undefined) return b === decisive ? right : left;
  }
  if (
    (b === 0 && (operator === '+' || operator === '-')) ||
    (b === 1 && (operator === '*' || operator === '/'))
  )
    return left;
  if ((a === 0 && operator === '+') || (a === 1 && operator === '*')) return right;
  if ((operator === '*' && (a === 0 || b === 0)) || (operator === '%' && b === 1))
    return constant(0);
  // A divisor of zero is in code that a fault has made pointless.
  if (b === 0 && (operator === '/' || operator === '%')) return constant(0);
  return { kind: 'operation', operator, left, right };
}

export function not(operand: Operand): Expression {
  const node = term(operand);
  if (node.kind === 'constant') return term(node.value === 0);
  if (node.kind === 'not') return node.operand;
  const opposite = node.kind === 'operation' ? OPPOSITES[node.operator] : undefined;
  return node.kind === 'operation' && opposite
    ? { ...node, operator: opposite }
    : { kind: 'not', operand: node };
}

export const all = (...conditions: Operand[]): Expression =>
  conditions.reduce<Expression>((a, b) => op(a, '&&', b), TRUE);

export const any = (...conditions: Operand[]): Expression =>
  conditions.reduce<Expression>((a, b) => op(a, '||', b), FALSE);

export function choice(test: Operand, then: Operand, otherwise: Operand): Expression {
  const condition = term(test);
  if (condition.kind === 'constant') return term(condition.value ? then : otherwise);
  return { kind: 'choice', condition, then: term(then), else: term(otherwise) };
}

export const asNumber = (node: Expression): Expression =>
  isBool(node) ? choice(node, 1, 0) : node;

/** The number as a value for that variable. */
export const asValueOf = (holder: Variable, node: Expression): Expression =>
  holder.isBool ? op(node, '!=', 0) : node;

export function set(target: Read | Variable, value: Operand): Assign {
  return { kind: 'assign', target: term(target) as Read, value: term(value) };
}

export function when(test: Operand, then: Statement[], otherwise: Statement[] = []): Statement[] {
  const condition = term(test);
  if (condition.kind === 'constant') return condition.value ? then : otherwise;
  if (then.length > 0) return [{ kind: 'if', condition, then, else: otherwise }];
  return otherwise.length > 0
    ? [{ kind: 'if', condition: not(condition), then: otherwise, else: [] }]
    : [];
}

export function call(procedure: Procedure, ...given: Operand[]): Call {
  return { kind: 'call', procedure, arguments: given.map(term) };
}
