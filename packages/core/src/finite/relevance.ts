// What a model only shows or counts cannot change what it does, and need not be part of a state.
import type { Expression, Field, Model, Statement } from '../ir/nodes.js';
import { visit, visitExpression, type Visitor } from '../ir/walk.js';

/** Stands for the clock among the names of fields. */
export const CLOCK = 'the clock';

const PRINTING = new Set(['print', 'println']);
/** Functions that cannot fail, whatever their first argument is. */
const TOTAL = new Set([
  'toString',
  'fixed',
  'scientific',
  'significant',
  'hex',
  'padLeft',
  'padRight',
  'nanoseconds',
]);
const SCALARS = new Set([
  'bool',
  'integer',
  'float',
  'double',
  'timespan',
  'char',
  'string',
  'enum',
]);

export const readsClock = (node: Expression): boolean =>
  node.kind === 'call' &&
  node.scope === 'prelude' &&
  (node.name === 'clock' || node.name === 'now');

export function fieldOf(node: Expression): string | undefined {
  if (node.kind === 'member') return node.target.type?.kind === 'record' ? undefined : node.name;
  return node.kind === 'prev' || (node.kind === 'name' && node.scope === 'field')
    ? node.name
    : undefined;
}

/** Adding to one of these takes longer to overflow than any exploration lasts. */
function isRoomy({ type }: Expression, step: string): boolean {
  if (type?.kind === 'integer') return type.bits >= 32 && (type.signed || step === '+');
  return ['double', 'float', 'timespan', 'string'].includes(type?.kind ?? '');
}

export function canBeLeftOut({ type, role }: Field): boolean {
  return SCALARS.has(type.kind) && role !== 'region' && role !== 'constant';
}

/** The fields, by name alone, and the clock, that can decide what happens or break a requirement. */
export function relevantNames(model: Model): Set<string> {
  const relevant = new Set<string>();
  /** By field: those whose values it takes. */
  const sources = new Map<string, Set<string>>();
  const functions = [model, ...model.classes].flatMap((holder) => holder.functions);
  const implemented = new Set(functions.filter(({ body }) => body).map(({ name }) => name));
  for (const { resultInput } of functions) if (resultInput) relevant.add(resultInput);
  for (const field of model.classes.flatMap(({ fields }) => fields)) {
    if (!canBeLeftOut(field)) relevant.add(field.name);
  }

  const visitor: Visitor = {
    expression(node) {
      const name = readsClock(node) ? CLOCK : fieldOf(node);
      if (name !== undefined) relevant.add(name);
    },
    statement: (node) => !isPassive(node),
  };

  /** Follows a value as far as nothing can fail or branch on it. */
  function pass(node: Expression, into: Set<string>): void {
    const isReal = node.type?.kind === 'double' || node.type?.kind === 'float';
    if (readsClock(node)) into.add(CLOCK);
    else if (node.kind === 'name' && node.scope === 'field') into.add(node.name);
    else if (node.kind === 'template') for (const part of node.parts) pass(part, into);
    else if (node.kind === 'cast' && (node.implicit || isReal)) pass(node.operand, into);
    else if (node.kind === 'binary' && isTotal(node.left, node.operator, node.right)) {
      pass(node.left, into);
      pass(node.right, into);
    } else if (node.kind === 'call' && node.scope === 'prelude' && TOTAL.has(node.name)) {
      node.arguments.forEach(({ value }, at) =>
        at === 0 ? pass(value, into) : visitExpression(value, visitor),
      );
    } else visitExpression(node, visitor);
  }

  function isPassive(statement: Statement): boolean {
    if (statement.kind !== 'expression') return false;
    const node = statement.expression;
    if (node.kind === 'call') {
      const shows =
        node.scope === 'prelude'
          ? PRINTING.has(node.name)
          : !implemented.has(node.name) && !node.receiver;
      if (shows) for (const { value } of node.arguments) pass(value, new Set());
      return shows;
    }
    if (node.kind !== 'assign' && node.kind !== 'increment') return false;
    const name = node.target.kind === 'name' ? fieldOf(node.target) : undefined;
    if (name === undefined) return false;
    if (node.kind === 'increment') return isRoomy(node.target, node.operator[0]);
    const { operator, value } = node;
    const isSum =
      !operator &&
      value.kind === 'binary' &&
      value.left.kind === 'name' &&
      fieldOf(value.left) === name;
    const step = isSum ? value.operator : operator;
    if (step) {
      if (!isRoomy(node.target, step) || (step !== '+' && step !== '-')) return false;
      visitExpression(isSum ? value.right : value, visitor);
      return true;
    }
    if (!sources.has(name)) sources.set(name, new Set());
    pass(value, sources.get(name)!);
    return true;
  }

  visit(model, visitor);
  for (const name of relevant) for (const source of sources.get(name) ?? []) relevant.add(source);
  return relevant;
}

function isTotal(left: Expression, operator: string, right: Expression): boolean {
  const kind = left.type?.kind;
  if (kind === 'timespan') {
    const byUnit = operator === '/' && right.kind === 'timespan' && right.value !== '0';
    return byUnit || (operator === '-' && readsClock(left));
  }
  return (kind === 'double' || kind === 'float' || kind === 'string') && '+-*/'.includes(operator);
}
