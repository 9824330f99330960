import type { CancelStatement, Statement } from '../../ir/nodes.js';
import { codes } from '../codes.js';
import type { Scope } from '../scope.js';
import { familyOf } from '../symbols.js';

export function checkCancel(scope: Scope, node: CancelStatement): Statement {
  const { env, actor } = scope;
  if (!actor) {
    const message = "'cancel' acts on an actor's own queue, so it is allowed only in an actor.";
    env.report(codes.misplaced, message, node.at);
    return node;
  }
  for (const event of node.events ?? []) {
    (scope.cancelled ??= new Set()).add(event);
    if (actor.handlers.has(event)) continue;
    if (familyOf(scope.writtenFor ?? actor).some((symbol) => symbol.handlers.has(event))) continue;
    const hint = env.suggest(event, () => actor.handlers.keys());
    env.report(codes.unknownHandler, `'${actor.name}' has no handler '${event}'.${hint}`, node.at);
  }
  if (!node.events) (scope.cancelled ??= new Set()).add('*');
  return node;
}
