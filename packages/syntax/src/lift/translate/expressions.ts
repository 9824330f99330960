import {
  ir,
  types,
  type Cast,
  type Conditional,
  type Expression,
  type SequenceLiteral,
  type Type,
} from '@mhub/core';
import { asCondition, commonType, convert, prelude, type Value } from '../convert.js';
import { isNumber, known, LETTER } from '../inference.js';
import { isScript } from '../read/dialect.js';
import { giveUp } from '../unliftable.js';
import { translateAssignment, translateIncrement } from './assignments.js';
import { translateCall } from './calls.js';
import { stateTest } from './library.js';
import { translateIndex, translateName } from './names.js';
import { translateBinary, translateUnary } from './operators.js';
import { ready, type Pending, type Scope } from './scope.js';

export function translate(scope: Scope, written: Expression): Pending {
  scope.countStep();
  const { term, emit } = translateNode(scope, written);
  const placed = (): Value => {
    scope.countStep();
    const { expression, type } = emit();
    return { expression: ir.at(scope.at, expression), type };
  };
  return { term, emit: placed };
}

function translateNode(scope: Scope, written: Expression): Pending {
  switch (written.kind) {
    case 'integer':
      return ready(
        written,
        BigInt(written.value) < 2n ** 63n ? types.int : types.integer(64, false),
      );
    case 'real':
      return ready(written, types.double);
    case 'char':
      return ready(written, LETTER);
    case 'bool':
    case 'string':
    case 'timespan':
    case 'null':
      return ready(written, { kind: written.kind });
    case 'self':
      return ready(written, {
        kind: scope.shared.context.owner.kind,
        class: scope.shared.context.owner.name,
      });
    case 'name':
    case 'member':
      return translateName(scope, written);
    case 'index':
      return translateIndex(scope, written);
    case 'call':
      return translateCall(scope, written, true);
    case 'unary':
      return translateUnary(scope, written);
    case 'binary':
      return translateBinary(scope, written);
    case 'assign':
      return translateAssignment(scope, written);
    case 'increment':
      return translateIncrement(scope, written, true);
    case 'conditional':
      return translateConditional(scope, written);
    case 'cast':
      return translateCast(scope, written);
    case 'inState':
      return written.actor ? ready(written, types.bool) : stateTest(scope, written.state);
    case 'template':
      return joined(written.parts.map((part) => translate(scope, part)));
    case 'array':
    case 'list':
    case 'set':
    case 'tuple':
      return translateSequence(scope, written);
    default:
      // Only M writes the rest. They are kept if all that they name is declared, as the checker will tell.
      return ready(written, types.any);
  }
}

/** An expression where a truth value is needed. */
export function condition(scope: Scope, written: Expression): () => Expression {
  if (written.kind === 'binary' && (written.operator === '&&' || written.operator === '||')) {
    const [left, right] = [condition(scope, written.left), condition(scope, written.right)];
    return () => ir.at(scope.at, ir.binary(left(), written.operator, right()));
  }
  const pending = translate(scope, written);
  scope.inference.condition(pending.term);
  return () => {
    const value = pending.emit();
    const testsEmptiness =
      value.type.kind === 'string' || (scope.dialect === 'python' && 'element' in value.type);
    return testsEmptiness && isScript(scope.dialect)
      ? ir.not(prelude('isEmpty', value.expression))
      : asCondition(value);
  };
}

/** An expression where a value of the type is needed. */
export function converted(scope: Scope, written: Expression, to: Type): () => Expression {
  if (to.kind === 'bool') return condition(scope, written);
  const pending = translate(scope, written);
  scope.inference.flow(pending.term, to);
  return () => convert(pending.emit(), to);
}

/** The parts as one string. */
export function joined(parts: Pending[]): Pending {
  return {
    term: types.string,
    emit: () => concatenation(parts.map((part) => part.emit().expression)),
  };
}

export function concatenation(parts: Expression[]): Value {
  const merged: Expression[] = [];
  for (const part of parts.flatMap((one) => (one.kind === 'template' ? one.parts : one))) {
    const last = merged.at(-1);
    if (part.kind !== 'string' && part.kind !== 'char') merged.push(part);
    else if (last?.kind === 'string')
      merged[merged.length - 1] = ir.string(last.value + part.value);
    else if (part.value !== '') merged.push(ir.string(part.value));
  }
  const plain = merged.every(({ kind }) => kind === 'string');
  return {
    expression: plain ? (merged[0] ?? ir.string('')) : { kind: 'template', parts: merged },
    type: types.string,
  };
}

function translateConditional(scope: Scope, written: Conditional): Pending {
  const test = condition(scope, written.condition);
  const branches = [translate(scope, written.then), translate(scope, written.else)];
  const term = scope.inference.fresh(true);
  for (const branch of branches) scope.inference.flow(branch.term, term);
  const emit = (): Value => {
    const chosen = test();
    const [then, otherwise] = branches.map((branch) => branch.emit());
    const type = commonType(then, otherwise);
    return {
      expression: ir.conditional(chosen, convert(then, type), convert(otherwise, type)),
      type,
    };
  };
  return { term, emit };
}

function translateCast(scope: Scope, written: Cast): Pending {
  const to = scope.declared.resolve(written.to);
  const operand = translate(scope, written.operand);
  if (isNumber(to) || to.kind === 'enum') scope.inference.ordered(operand.term);
  else if (to.kind === 'bool') scope.inference.condition(operand.term);
  else scope.inference.flow(operand.term, to);
  const emit = (): Value => {
    const value = operand.emit();
    if (scope.dialect === 'm')
      return { expression: ir.cast(value.expression, written.to), type: to };
    if (value.type.kind !== 'string' || !isNumber(to))
      return { expression: convert(value, to), type: to };
    const type = to.kind === 'integer' ? types.int : types.double;
    const parsed = prelude(to.kind === 'integer' ? 'parseInt' : 'parseReal', value.expression);
    return { expression: convert({ expression: parsed, type }, to), type: to };
  };
  return { term: to, emit };
}

function translateSequence(scope: Scope, written: SequenceLiteral): Pending {
  const elements = written.elements.map((element) => translate(scope, element));
  const kinds = elements.map(({ term }) => known(term));
  const element =
    kinds.find((type) => type?.kind === 'double') ?? kinds.find((type) => type !== undefined);
  const { kind } = written;
  const type: Type = kind === 'tuple' || !element ? types.any : { kind, element };
  if (element && kind !== 'tuple')
    for (const { term } of elements) scope.inference.flow(term, element);
  if (elements.length === 0 && scope.snippet.kind === 'guard') giveUp('it has an empty list');
  const emit = (): Value => ({
    expression: { kind, elements: elements.map((one) => one.emit().expression) },
    type,
  });
  return { term: type, emit };
}
