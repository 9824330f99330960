import type { ForeachStatement, Statement, WhileStatement } from '../../ir/nodes.js';
import { typeOf } from '../../ir/types.js';
import { evaluate, zeroOf } from './evaluate.js';
import type { Frame, Variables } from './frame.js';
import { attempt, copyOf, isEqual, type StaticValue } from './values.js';

/** How statements ended, if not by running out. */
type Jump = 'break' | 'continue' | { result: StaticValue } | undefined;

export function execute(
  frame: Frame,
  statements: readonly Statement[],
  scope: Variables = new Map(),
): Jump {
  const inner = { ...frame, scopes: [...frame.scopes, scope] };
  for (const statement of statements) {
    const jump = executeOne(inner, statement, scope);
    if (jump) return jump;
  }
  return undefined;
}

function executeOne(frame: Frame, node: Statement, scope: Variables): Jump {
  switch (node.kind) {
    case 'variable': {
      const { name, value, type } = node;
      const compute = (): StaticValue =>
        value ? copyOf(evaluate(frame, value)) : zeroOf(frame, type);
      // A text that is only printed must not stand in the way.
      scope.set(name, type.kind === 'string' && frame.depth === 0 ? attempt(compute) : compute());
      return undefined;
    }
    case 'expression':
      evaluate(frame, node.expression);
      return undefined;
    case 'block':
      return execute(frame, node.body);
    case 'if':
      return execute(frame, evaluate(frame, node.condition) ? node.then : (node.else ?? []));
    case 'cases': {
      const subject = evaluate(frame, node.subject);
      const found = node.cases.find(({ matches }) =>
        matches.some((match) => isEqual(evaluate(frame, match), subject)),
      );
      return execute(frame, found?.body ?? node.otherwise ?? []);
    }
    case 'while':
    case 'doWhile':
      return loop(frame, node, passesOfWhile(frame, node));
    case 'foreach':
      return loop(frame, node, passesOfForeach(frame, node));
    case 'break':
    case 'continue':
      return node.kind;
    case 'return':
      return { result: node.value ? evaluate(frame, node.value) : null };
    case 'tell':
      frame.surroundings.tell(node, (part) => copyOf(evaluate(frame, part)));
      return undefined;
    case 'cancel':
      frame.surroundings.fieldsOf(frame.self!, true, node.at);
      return undefined;
    default:
      return undefined;
  }
}

function loop(
  frame: Frame,
  node: WhileStatement | ForeachStatement,
  passes: Iterable<Variables>,
): Jump {
  for (const variables of passes) {
    frame.surroundings.spend(frame.depth, node.at);
    const jump = execute({ ...frame, scopes: [...frame.scopes, variables] }, node.body);
    if (jump === 'break') break;
    if (typeof jump === 'object') return jump;
  }
  return undefined;
}

function* passesOfWhile(frame: Frame, node: WhileStatement): Iterable<Variables> {
  if (node.kind === 'doWhile') yield new Map();
  while (evaluate(frame, node.condition)) yield new Map();
}

function* passesOfForeach(
  frame: Frame,
  { collection, over, variables }: ForeachStatement,
): Iterable<Variables> {
  const whole = copyOf(evaluate(frame, collection));
  const elements = typeof whole === 'string' ? Array.from(whole) : (whole as StaticValue[]);
  for (const [position, element] of elements.entries()) {
    const pair =
      typeOf(collection).kind === 'map' ? (element as StaticValue[]) : [BigInt(position), element];
    const taken = over === 'values' ? [pair[1]] : pair;
    yield new Map(variables.map(({ name }, at) => [name, taken[at]]));
  }
}
