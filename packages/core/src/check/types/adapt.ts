// Gives checked expressions the type that their context needs. Nothing here reports.
import type { Expression, SequenceLiteral, Type } from '../../ir/nodes.js';
import { integerRange, typeOf, types } from '../../ir/types.js';
import type { Environment } from '../environment.js';
import {
  equal,
  isInteger,
  isOpen,
  isReal,
  isReference,
  isSequence,
  partsOf,
  UINT64,
  withoutAliases,
} from './predicates.js';
import { join, placesOf, widens } from './relations.js';

/** Of the different types among the operands, how many are tried as the common one. */
const CANDIDATES_TRIED = 12;

/** The expression in the given type, or undefined if that takes a cast or cannot be. */
export function adapt(env: Environment, value: Expression, to: Type): Expression | undefined {
  if (equal(typeOf(value), to)) return value;
  if (value.kind === 'cast' && value.implicit) return adapt(env, value.operand, to);
  const type = withoutAliases(to);
  const retyped = retype(env, value, type);
  if (retyped) return retyped;
  return widens(env, typeOf(value), type) ? implicitCast(env, value, type) : undefined;
}

export function implicitCast(env: Environment, operand: Expression, to: Type): Expression {
  noteConversion(env, typeOf(operand), to);
  return { kind: 'cast', operand, to, implicit: true, type: to, at: operand.at };
}

/** References that reach a record's fields through a cast are not followed. */
export function noteConversion(env: Environment, from: Type, to: Type): void {
  if (equal(from, to)) return;
  if (to.kind === 'record') {
    for (const field of env.records.get(to.name)!.fields.values()) env.flow.loseTrack(field.slot);
  }
  const sources = placesOf(env, from) ?? partsOf(from);
  const targets = placesOf(env, to) ?? partsOf(to);
  if (from.kind === 'record' && to.kind === 'record') return;
  targets.forEach((target, index) => noteConversion(env, sources[index], target));
}

/** For the expressions that take a type rather than being converted to it. */
function retype(env: Environment, value: Expression, type: Type): Expression | undefined {
  switch (value.kind) {
    case 'integer':
      if (isReal(type)) return realLiteral(value, type);
      return fitsInteger(value.value, type) ? { ...value, type } : undefined;
    case 'real':
      return isReal(type) ? realLiteral(value, type) : undefined;
    case 'char':
      return type.kind === 'string' ? { ...value, kind: 'string', type } : undefined;
    case 'null':
      return isReference(type) ? { ...value, type } : undefined;
    case 'array':
    case 'list':
    case 'set':
      return retypeSequence(env, value, type);
    case 'tuple':
      return retypeTuple(env, value, type);
    case 'map': {
      if (type.kind !== 'map') return undefined;
      const keys = adaptAll(
        env,
        value.entries.map((entry) => entry.key),
        type.key,
      );
      const values = adaptAll(
        env,
        value.entries.map((entry) => entry.value),
        type.value,
      );
      const entries = values && keys?.map((key, index) => ({ key, value: values[index] }));
      return entries && { ...value, entries, type };
    }
    case 'conditional': {
      const branches = adaptAll(env, [value.then, value.else], type);
      return branches && { ...value, then: branches[0], else: branches[1], type };
    }
    case 'cases': {
      const results = adaptAll(env, branchesOf(value), type);
      return results && withBranches(value, results, type);
    }
    case 'unary':
    case 'binary':
      return isLiteralArithmetic(value) ? retypeArithmetic(env, value, type) : undefined;
    case 'call': {
      const repeats = value.scope === 'prelude' && value.name === 'repeat';
      if (!repeats || type.kind !== 'array' || type.size !== undefined) return undefined;
      const element = adapt(env, value.arguments[0].value, type.element);
      return element && { ...value, arguments: [{ value: element }, value.arguments[1]], type };
    }
    default:
      return undefined;
  }
}

export function fitsInteger(digits: string, type: Type): boolean {
  if (!isInteger(type)) return false;
  const { min, max } = integerRange(type);
  return BigInt(digits) >= min && BigInt(digits) <= max;
}

function realLiteral(literal: Expression & { value: string }, type: Type): Expression | undefined {
  const exact = Number(literal.value);
  const rounded = type.kind === 'float' ? Math.fround(exact) : exact;
  const wasFinite = literal.kind === 'integer' || Number.isFinite(exact);
  if (wasFinite && !Number.isFinite(rounded)) return undefined;
  return { kind: 'real', value: realText(exact), type, at: literal.at };
}

export function realText(value: number): string {
  return Object.is(value, -0) ? '-0' : String(value);
}

function retypeSequence(
  env: Environment,
  literal: SequenceLiteral,
  type: Type,
): Expression | undefined {
  // As any other kind, a set literal would keep its repeated elements.
  if (!isSequence(type) || (literal.kind === 'set' && type.kind !== 'set')) return undefined;
  if (type.size !== undefined && type.size !== literal.elements.length) return undefined;
  const elements = adaptAll(env, literal.elements, type.element);
  return elements && { ...literal, kind: type.kind, elements, type };
}

function retypeTuple(env: Environment, literal: SequenceLiteral, to: Type): Expression | undefined {
  const places = placesOf(env, to)?.map(withoutAliases);
  if (places?.length !== literal.elements.length) return undefined;
  const elements = literal.elements.map((element, index) => adapt(env, element, places[index]));
  if (!elements.every((element) => element !== undefined)) return undefined;
  const tuple: Expression = { ...literal, elements, type: { kind: 'tuple', elements: places } };
  return to.kind === 'record' ? implicitCast(env, tuple, to) : tuple;
}

/** Whether it is made of number literals alone, so that `2 * 3` is as flexible as `6`. */
export function isLiteralArithmetic(value: Expression): boolean {
  switch (value.kind) {
    case 'integer':
    case 'real':
      return true;
    case 'unary':
      return isLiteralArithmetic(value.operand);
    case 'binary':
      return isLiteralArithmetic(value.right) && isLiteralArithmetic(value.left);
    case 'conditional':
      return isLiteralArithmetic(value.then) && isLiteralArithmetic(value.else);
    default:
      return false;
  }
}

function retypeArithmetic(
  env: Environment,
  value: Expression & { kind: 'unary' | 'binary' },
  type: Type,
): Expression | undefined {
  const from = typeOf(value);
  const staysWhole = isInteger(from) && isInteger(type);
  const becomesReal = type.kind === 'float' || (from.kind === 'float' && type.kind === 'double');
  if (!staysWhole && !(becomesReal && ['+', '-', '*'].includes(value.operator))) return undefined;
  if (value.kind === 'unary') {
    const operand = adapt(env, value.operand, type);
    return operand && { ...value, operand, type };
  }
  const shifts = value.operator === '<<' || value.operator === '>>';
  const left = adapt(env, value.left, type);
  const right = left && (shifts ? value.right : adapt(env, value.right, type));
  return left && right && { ...value, left, right, type };
}

type Cases = Expression & { kind: 'cases' };

export function branchesOf(value: Cases): Expression[] {
  return value.cases.map((alternative) => alternative.value).concat(value.otherwise ?? []);
}

export function withBranches(value: Cases, results: Expression[], type: Type): Expression {
  const cases = value.cases.map((alternative, index) => ({
    ...alternative,
    value: results[index],
  }));
  return { ...value, cases, ...(value.otherwise && { otherwise: results.at(-1) }), type };
}

function adaptAll(env: Environment, values: Expression[], type: Type): Expression[] | undefined {
  const adapted: Expression[] = [];
  for (const value of values) {
    const result = adapt(env, value, type);
    if (!result) return undefined;
    adapted.push(result);
  }
  return adapted;
}

/** The values in their least common type. Literals give way to the other operands. */
export function unify(env: Environment, values: Expression[]): Expression[] | undefined {
  const first = typeOf(values[0]);
  if (values.every((value) => equal(typeOf(value), first))) return values;
  const ordered = values
    .filter((value) => !isLiteralArithmetic(value))
    .concat(values.filter(isLiteralArithmetic));
  const candidates: Type[] = [];
  for (const type of ordered.map(typeOf)) {
    if (candidates.length === CANDIDATES_TRIED) break;
    if (!isOpen(type) && !candidates.some((other) => equal(other, type))) candidates.push(type);
  }
  if (candidates.some((type) => isInteger(type) && !type.signed)) candidates.push(UINT64);
  candidates.push(
    values.map(typeOf).reduce((a, b) => join(env, a, b)),
    types.double,
  );
  for (const candidate of candidates) {
    const adapted = isOpen(candidate) ? undefined : adaptAll(env, values, candidate);
    if (adapted) return adapted;
  }
  return undefined;
}
