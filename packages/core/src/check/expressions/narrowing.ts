// Members of a plain `actor` or `object`: the flow of references tells its class.
import type { Expression } from '../../ir/nodes.js';
import { typeOf } from '../../ir/types.js';
import { codes } from '../codes.js';
import type { Environment } from '../environment.js';
import { commonAncestor, type ClassSymbol } from '../symbols.js';
import { implicitCast } from '../types/adapt.js';
import { isReference } from '../types/predicates.js';
import { widens } from '../types/relations.js';

/** A plain reference cast to the class that has the member. Anything else stays as it is. */
export function narrow(
  env: Environment,
  holder: Expression,
  member: string,
  hasMember: (symbol: ClassSymbol) => boolean,
): Expression {
  const type = typeOf(holder);
  if (!isReference(type) || type.class !== undefined) return holder;
  const flowing = env.flow.classesOf(holder);
  const isKnown = flowing !== 'any' && flowing.length > 0;
  const candidates = isKnown
    ? flowing
    : [...env.classes.values()].filter(
        (symbol) => hasMember(symbol) && widens(env, symbol.type, type),
      );
  if (candidates.length === 0) return holder;
  let symbol = commonAncestor(candidates);
  if (!symbol) {
    const message = `This can be of several classes, so '${member}' is ambiguous. Declare it with its class.`;
    return env.fail(codes.ambiguous, message, holder.at);
  }
  // Code that is checked later may store other classes that inherit the member.
  for (const ancestor of symbol.ancestors) if (hasMember(ancestor)) symbol = ancestor;
  requireClass(env, holder, symbol);
  return implicitCast(env, holder, symbol.type);
}

/** No target tests a reference's class at run time, so the flow has to prove it. */
export function requireClass(env: Environment, reference: Expression, wanted: ClassSymbol): void {
  env.defer(() => {
    const flowing = env.flow.classesOf(reference);
    const possible = flowing === 'any' ? [...env.classes.values()] : flowing;
    const other = possible.find(
      (symbol) => !symbol.ancestors.has(wanted) && widens(env, symbol.type, typeOf(reference)),
    );
    if (!other) return;
    const message = `This is used as a ${wanted.name}, but can also be a ${other.name}. Keep the two in variables of their own.`;
    env.report(codes.typeMismatch, message, reference.at);
  });
}
