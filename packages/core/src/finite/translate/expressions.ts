import type * as M from '../../ir/nodes.js';
import { integerRange, typeOf, types } from '../../ir/types.js';
import { any, choice, not, op, term } from '../form/build.js';
import type { Expression } from '../form/nodes.js';
import { translateCall } from './calls.js';
import { cast } from './casts.js';
import { collect } from './collections.js';
import { fitting } from './integers.js';
import { scalar, type Value } from './layout.js';
import { applyOperator, COMPUTED_TEXT, type Known } from './operators.js';
import { assign, placeOf } from './places.js';
import type { Routine } from './routine.js';

export const NO_OBJECTS = 'objects have no finite form. Use a record or an actor';

/** Emits what the expression does. The result may read variables: use it before they change. */
export function translate(code: Routine, node: M.Expression): Known {
  const outer = code.at;
  code.at = node.at ?? outer;
  const exact = code.fixed(node);
  const value =
    exact === undefined
      ? compute(code, node)
      : { ...code.encoding.value(exact, typeOf(node), code.owner, code.at), exact };
  code.at = outer;
  return value;
}

export const translateScalar = (code: Routine, node: M.Expression): Expression =>
  translate(code, node).leaves[0];

/** From left to right, each safe from the effects of those after it. */
export function translateAll(code: Routine, nodes: readonly M.Expression[]): Known[] {
  const lastEffect = nodes.findLastIndex((node) => code.hasEffect(node));
  return nodes.map((node, at) =>
    at < lastEffect ? code.snapshot(translate(code, node)) : translate(code, node),
  );
}

function compute(code: Routine, node: M.Expression): Value {
  const type = typeOf(node);
  switch (node.kind) {
    case 'name':
    case 'member':
    case 'index':
      return placeOf(code, node)();
    case 'prev':
      return code.self!.previous.get(node.name) ?? code.self!.field(node.name);
    case 'message':
      return code.self!.envelope.get(node.key)!;
    case 'inState':
      return scalar(type, isActive(code, node));
    case 'tuple':
      return { type, leaves: translateAll(code, node.elements).flatMap(({ leaves }) => leaves) };
    case 'array':
    case 'list':
    case 'set':
      return collect(code, type, translateAll(code, node.elements));
    case 'map': {
      const pair = code.layout.directory.elementOf(type)!;
      const parts = translateAll(
        code,
        node.entries.flatMap(({ key, value }) => [key, value]),
      );
      const pairs = node.entries.map((_, at) => ({
        type: pair,
        leaves: [...parts[2 * at].leaves, ...parts[2 * at + 1].leaves],
      }));
      return collect(code, type, pairs);
    }
    case 'construct':
      return construct(code, node);
    case 'call':
      return translateCall(code, node);
    case 'unary':
      return scalar(type, unary(code, node));
    case 'binary':
      return scalar(type, binary(code, node));
    case 'conditional':
      return select(
        code,
        type,
        translateScalar(code, node.condition),
        () => translate(code, node.then),
        () => translate(code, node.else),
      );
    case 'cases':
      return cases(code, node);
    case 'cast':
      return cast(code, translate(code, node.operand), type);
    case 'assign':
    case 'increment':
      return assign(code, node);
    default:
      if (node.kind === 'template') translateAll(code, node.parts);
      return code.opaque(type, COMPUTED_TEXT);
  }
}

function unary(code: Routine, node: M.Unary): Expression {
  const [operand, type] = [translateScalar(code, node.operand), typeOf(node)];
  if (node.operator === '!') return not(operand);
  if (node.operator === '-') return fitting(code, op(0, '-', operand), type);
  return op(
    type.kind === 'integer' && !type.signed ? Number(integerRange(type).max) : -1,
    '-',
    operand,
  );
}

function binary(code: Routine, node: M.Binary): Expression {
  const { left, operator, right } = node;
  if (operator === '&&' || operator === '||')
    return logical(code, translateScalar(code, left), operator, () => translateScalar(code, right));
  const age = operator === '-' ? code.self?.ageOf(left, right) : undefined;
  if (age) return age;
  const [a, b] = translateAll(code, [left, right]);
  return applyOperator(code, a, operator, b, typeOf(node));
}

function logical(
  code: Routine,
  left: Expression,
  operator: '&&' | '||',
  translateRight: () => Expression,
): Expression {
  if (left.kind === 'constant')
    return Boolean(left.value) === (operator === '||') ? left : translateRight();
  let right: Expression = left;
  const preparation = code.block(() => (right = translateRight()));
  if (preparation.length === 0) return op(left, operator, right);
  const result = code.scratch('holds', { isBool: true });
  code.set(result, left);
  code.when(operator === '&&' ? result : not(result), () => {
    code.emitAll(preparation);
    code.set(result, right);
  });
  return term(result);
}

/** One of two values, of which only the chosen one is computed. */
function select(
  code: Routine,
  type: M.Type,
  condition: Expression,
  ...options: (() => Value)[]
): Value {
  if (condition.kind === 'constant') return options[1 - condition.value]();
  const values: Value[] = [];
  const blocks = options.map((option) => code.block(() => values.push(option())));
  const isSimple = code.layout.leavesOf(type).every(({ size }) => size === undefined);
  if (isSimple && blocks.every((block) => block.length === 0)) {
    return {
      type,
      leaves: values[0].leaves.map((leaf, at) => choice(condition, leaf, values[1].leaves[at])),
    };
  }
  const result = code.allocate('chosen', type);
  const [then, otherwise] = blocks.map((block, at) => () => {
    code.emitAll(block);
    code.copy(result, values[at]);
  });
  code.when(condition, then, otherwise);
  return result;
}

/** Whether the subject equals one of the matches, which are evaluated only as far as needed. */
export function matches(
  code: Routine,
  subject: Value,
  candidates: readonly M.Expression[],
): Expression {
  return candidates.reduce(
    (found, match) => logical(code, found, '||', () => code.equal(subject, translate(code, match))),
    any(),
  );
}

function cases(code: Routine, node: M.CasesExpression): Value {
  const subject = code.snapshot(translate(code, node.subject), 'subject');
  const result = code.allocate('chosen', typeOf(node));
  const found = code.scratch('found', { isBool: true });
  code.set(found, false);
  for (const { matches: candidates, value } of node.cases) {
    code.when(
      logical(code, not(found), '&&', () => matches(code, subject, candidates)),
      () => {
        code.copy(result, translate(code, value));
        code.set(found, true);
      },
    );
  }
  code.when(not(found), () => {
    if (node.otherwise) return code.copy(result, translate(code, node.otherwise));
    code.fail('error', 'no alternative matches');
    code.clear(result);
  });
  return result;
}

function construct(code: Routine, node: M.Construct): Value {
  const type = typeOf(node);
  const given = translateAll(
    code,
    node.arguments.map(({ value }) => value),
  );
  if (type.kind === 'object') return code.opaque(type, NO_OBJECTS);
  if (type.kind !== 'record') {
    code.refuse('a model checker needs all actors to be created in main');
    return code.opaque(type, 'the actor is created outside main');
  }
  const leaves = code.layout.directory.fieldsOf(type.name).flatMap((field) => {
    const at = node.arguments.findIndex((argument) => argument.name === field.name);
    const initial = at < 0 ? code.translation.initialOf(field) : null;
    return (given[at] ?? code.encoding.value(initial, field.type, code.owner, code.at)).leaves;
  });
  return { type, leaves };
}

function isActive(code: Routine, node: M.InState): Expression {
  const actor = node.actor && translate(code, node.actor);
  return code.translation.parts.reduce((others, part) => {
    const isMeant = actor ? code.equal(actor, scalar(types.actor, term(part.actor.number))) : true;
    return any(others, op(isMeant, '&&', part.isIn(node.state)));
  }, any());
}
