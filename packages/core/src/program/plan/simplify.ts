// Writes out what M leaves implicit, and what few languages have a form for.
import type { Expression, ForeachStatement, Statement, Type } from '../../ir/nodes.js';
import { sameType, typeOf, types } from '../../ir/types.js';
import { rewriteExpression, rewriteStatements, type Rewriter } from '../../ir/walk.js';
import {
  alwaysReturns,
  argumentsOf,
  evaluate,
  field,
  local,
  not,
  prelude,
  text,
  whole,
} from '../nodes.js';
import type { Routine } from '../program.js';
import { previousName, type Events } from './classes.js';
import { converted, type Conversions } from './conversions.js';
import type { Declarations } from './declarations.js';
import type { Factories } from './factories.js';

export class Simplifier {
  private loops = 0;
  private readonly rewriter: Rewriter = {
    expression: (node) => this.expression(node),
    statement: (node) => this.statement(node),
  };

  constructor(
    private readonly declarations: Declarations,
    private readonly factories: Factories,
    private readonly conversions: Conversions,
    private readonly events: Events,
  ) {}

  bodyOf({ body, result, role, at }: Routine): Statement[] {
    const simple = rewriteStatements(body, this.rewriter);
    if (result.kind === 'void' || role === 'factory' || alwaysReturns(simple)) return simple;
    return [...simple, { kind: 'return', value: this.zero(result), at }];
  }

  private zero(type: Type): Expression {
    return rewriteExpression(this.declarations.zero(type), this.rewriter);
  }

  private expression(node: Expression): Expression {
    switch (node.kind) {
      case 'prev':
        return field({ name: previousName(node.name), type: typeOf(node) });
      case 'message':
        if (node.key === 'sender') return node;
        return prelude('messageKey', typeOf(node), text(node.key), this.zero(typeOf(node)));
      case 'construct':
        return this.factories.provideFor(node);
      case 'cast':
        return this.conversions.simplify(node);
      default:
        return node;
    }
  }

  private statement(node: Statement): Statement | Statement[] {
    switch (node.kind) {
      case 'mark':
        return [];
      case 'variable':
        return node.value ? node : { ...node, value: this.zero(node.type) };
      case 'foreach':
        return this.foreach(node);
      case 'tell':
        if (!node.dynamic) this.events.of(node.event, node.arguments.map(typeOf));
        return node;
      default:
        return node;
    }
  }

  private foreach(node: ForeachStatement): Statement {
    const { over, variables, collection, at } = node;
    const type = typeOf(collection);
    const parts = this.declarations.partsOf(type);
    const [key, value] = type.kind === 'map' ? parts : [types.int, parts[0]];
    const element = { keys: key, values: value, pairs: types.tuple(key, value) }[over];
    const isArray = over === 'values' && (type.kind === 'array' || type.kind === 'list');
    const all = isArray ? collection : prelude(over, types.array(element), collection);
    const loop: ForeachStatement = { ...node, over: 'values', collection: all };
    if (over !== 'pairs' && sameType(variables[0].type, element)) return loop;

    const name = `${over === 'pairs' ? 'pair' : 'element'}#loop${this.loops++}`;
    const held = local(name, element);
    const taken = variables.map((variable, place): Statement => {
      const part: Expression =
        over === 'pairs'
          ? { kind: 'index', target: held, index: whole(place), type: [key, value][place] }
          : held;
      return {
        kind: 'variable',
        ...variable,
        value: this.expression(converted(part, variable.type)),
        at,
      };
    });
    return { ...loop, variables: [{ name, type: element }], body: [...taken, ...node.body] };
  }
}

/** `assert` as a branch, since its text is evaluated only on failure. */
export function assertion(node: Expression): Statement | undefined {
  if (node.kind !== 'call' || node.scope !== 'prelude' || node.name !== 'assert') return undefined;
  const [condition, reason = text('')] = argumentsOf(node);
  const failure = evaluate(prelude('failAssertion', types.void, reason), node.at);
  return { kind: 'if', condition: not(condition), then: [failure], at: node.at };
}
