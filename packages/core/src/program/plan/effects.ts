// What evaluating code may do, as a set of bits. It tells whether the order of two parts matters.
import type { Binary, Call, Cast, Expression, Statement } from '../../ir/nodes.js';
import { integerRange, typeOf } from '../../ir/types.js';
import { visit, visitStatements } from '../../ir/walk.js';
import { isMutator, isReal, isSynthetic, rootOf } from '../nodes.js';
import type { Routine } from '../program.js';

export const READS_LOCAL = 1 << 0;
export const READS_FIELD = 1 << 1;
export const WRITES_LOCAL = 1 << 2;
export const WRITES_FIELD = 1 << 3;
/** Prints, sends, calls a hook or makes an actor. */
const ACTS = 1 << 4;
const DRAWS = 1 << 5;
// The run-time errors. Two parts that can raise only the same one may be swapped.
const OVERFLOW = 1 << 6;
const DIVIDE = 1 << 7;
const INDEX = 1 << 8;
const KEY = 1 << 9;
const NULL = 1 << 10;
const BAD_VALUE = 1 << 11;
const ANY_FAULT = 0xff << 6;

export const WRITES = WRITES_LOCAL | WRITES_FIELD;
/** What a trace shows, also of a reaction that then fails. */
const OBSERVABLE = WRITES_FIELD | ACTS;

const each = (names: string, bits: number): [string, number][] =>
  names.split(' ').map((name) => [name, bits]);

const PRELUDE = new Map([
  ...each('print println terminate markDiscarded markDeferred warnUnimplemented', ACTS),
  ...each('assert failAssertion noCase countPass', ANY_FAULT),
  ...each('first last substring withCharacter insert removeAt', INDEX),
  ...each('fixed scientific significant parseReal repeat', BAD_VALUE),
  ...each('uniform randomInt bernoulli exponential normal poisson', DRAWS | BAD_VALUE),
  ['random', DRAWS],
  ['parseInt', BAD_VALUE | OVERFLOW],
  ['abs', OVERFLOW],
  ['div', DIVIDE | OVERFLOW],
  ['present', NULL],
]);

function disturbs(a: number, b: number): boolean {
  if (a & WRITES_LOCAL && b & (READS_LOCAL | WRITES_LOCAL)) return true;
  if (a & WRITES_FIELD && b & (READS_FIELD | WRITES_FIELD)) return true;
  return (a & b & (ACTS | DRAWS)) !== 0 || ((a & OBSERVABLE) !== 0 && (b & ANY_FAULT) !== 0);
}

export function orderMatters(a: number, b: number): boolean {
  const faults = (a | b) & ANY_FAULT;
  const faultsDiffer =
    (a & ANY_FAULT) !== 0 && (b & ANY_FAULT) !== 0 && (faults & (faults - 1)) !== 0;
  return faultsDiffer || disturbs(a, b) || disturbs(b, a);
}

function ofChange(target: Expression): number {
  const root = rootOf(target);
  if (root.kind !== 'name' || root.scope === 'field') return WRITES_FIELD;
  return isSynthetic(root.name) ? 0 : WRITES_LOCAL;
}

function ofOperator(operator: Binary['operator'], left: Expression, right?: Expression): number {
  const { kind } = typeOf(left);
  if (kind !== 'integer' && kind !== 'timespan' && right?.type?.kind !== 'timespan') return 0;
  const isSafe = right?.kind === 'integer' && Number(right.value) > 0;
  if (operator === '+' || operator === '-' || operator === '*') return OVERFLOW;
  if (operator === '%' || operator === '/') return isSafe ? 0 : DIVIDE | OVERFLOW;
  if (operator === '<<' || operator === '>>') return OVERFLOW | (isSafe ? 0 : BAD_VALUE);
  return 0;
}

function ofCast(node: Cast): number {
  const [from, to] = [typeOf(node.operand), typeOf(node)];
  if (from.kind === 'integer' && to.kind === 'integer') {
    const [inner, outer] = [integerRange(from), integerRange(to)];
    return inner.min >= outer.min && inner.max <= outer.max ? 0 : OVERFLOW;
  }
  if (to.kind === 'integer' || to.kind === 'timespan') return OVERFLOW;
  return isReal(to) || to.kind === 'string' ? 0 : BAD_VALUE | OVERFLOW;
}

function ofPrelude(node: Call): number {
  return (PRELUDE.get(node.name) ?? 0) | (isMutator(node) ? ofChange(node.arguments[0].value) : 0);
}

/** Of the node itself, without its operands and without what a routine that it calls does. */
function ofNode(node: Expression): number {
  switch (node.kind) {
    case 'name':
      if (node.scope === 'field') return READS_FIELD;
      return node.scope === 'local' && !isSynthetic(node.name) ? READS_LOCAL : 0;
    case 'member':
      return typeOf(node.target).kind === 'record' ? 0 : READS_FIELD | NULL;
    case 'index': {
      const { kind } = typeOf(node.target);
      if (kind === 'tuple') return 0;
      return kind === 'map' ? KEY : INDEX;
    }
    case 'call':
      if (node.scope === 'prelude') return ofPrelude(node);
      return node.receiver ? NULL : 0;
    case 'construct':
      return ['record', 'object'].includes(typeOf(node).kind) ? 0 : ACTS;
    case 'unary':
      return node.operator === '-' ? ofOperator('-', node.operand) : 0;
    case 'binary':
      return ofOperator(node.operator, node.left, node.right);
    case 'cases':
      return node.otherwise ? 0 : ANY_FAULT;
    case 'cast':
      return ofCast(node);
    case 'assign':
      return ofChange(node.target) | (node.operator ? ofOperator(node.operator, node.target) : 0);
    case 'increment':
      return ofChange(node.target) | OVERFLOW;
    default:
      return 0;
  }
}

function ofStatement({ kind }: Statement): number {
  if (kind === 'tell' || kind === 'cancel' || kind === 'raise') return ACTS | ANY_FAULT;
  return kind === 'while' || kind === 'doWhile' ? ANY_FAULT : 0;
}

/** The routines that a call or a construction may run. */
export type Callees = (node: Expression, caller: Routine) => readonly Routine[];

export class Effects {
  private readonly ofRoutine = new Map<Routine, number>();
  private readonly known = new WeakMap<Expression, number>();

  /** Also sets `countsCalls` on the routines. */
  constructor(
    routines: readonly Routine[],
    private readonly callees: Callees,
  ) {
    const callers = new Map(routines.map((routine) => [routine, new Set<Routine>()]));
    for (const routine of routines) this.scan(routine, callers);
    const changed = new Set(routines);
    for (const routine of changed) {
      changed.delete(routine);
      for (const caller of callers.get(routine)!) {
        const before = this.ofRoutine.get(caller)!;
        const after = before | this.ofRoutine.get(routine)!;
        this.ofRoutine.set(caller, after);
        if (after !== before) changed.add(caller);
      }
    }
    for (const routine of leadingToRecursion(callers)) {
      routine.countsCalls = true;
      this.ofRoutine.set(routine, this.ofRoutine.get(routine)! | ANY_FAULT);
    }
  }

  private scan(routine: Routine, callers: Map<Routine, Set<Routine>>): void {
    let bits = routine.role === 'hook' ? ACTS | READS_FIELD : 0;
    visitStatements(routine.body, {
      statement: (node) => void (bits |= ofStatement(node)),
      expression: (node) => {
        bits |= ofNode(node);
        for (const callee of this.callees(node, routine)) callers.get(callee)!.add(routine);
      },
    });
    // What a factory assigns itself is a part of an instance that nobody else has yet.
    const unseen = READS_LOCAL | WRITES_LOCAL | (routine.role === 'factory' ? WRITES_FIELD : 0);
    this.ofRoutine.set(routine, bits & ~unseen);
  }

  of(code: Expression | Statement[], routine: Routine): number {
    if (!Array.isArray(code) && this.known.has(code)) return this.known.get(code)!;
    let bits = 0;
    const visitor = {
      statement: (node: Statement): void => void (bits |= ofStatement(node)),
      expression: (node: Expression): boolean => {
        bits |= this.of(node, routine);
        return false;
      },
    };
    if (Array.isArray(code)) {
      visitStatements(code, visitor);
      return bits;
    }
    visit(code, visitor);
    for (const callee of this.callees(code, routine)) bits |= this.ofRoutine.get(callee)!;
    bits |= ofNode(code);
    this.known.set(code, bits);
    return bits;
  }
}

/** What is left of the called routines once those that call nothing are taken away, again and again. */
function leadingToRecursion(callers: Map<Routine, Set<Routine>>): Routine[] {
  const calls = new Map([...callers.keys()].map((routine) => [routine, 0]));
  for (const all of callers.values()) for (const one of all) calls.set(one, calls.get(one)! + 1);
  const finite = [...calls.keys()].filter((routine) => calls.get(routine) === 0);
  for (const routine of finite) {
    for (const caller of callers.get(routine)!) {
      calls.set(caller, calls.get(caller)! - 1);
      if (calls.get(caller) === 0) finite.push(caller);
    }
  }
  return [...calls.keys()].filter(
    (routine) => calls.get(routine)! > 0 && callers.get(routine)!.size > 0,
  );
}
