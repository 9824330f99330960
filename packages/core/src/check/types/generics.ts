import type { Expression, Type } from '../../ir/nodes.js';
import { typeOf } from '../../ir/types.js';
import type { Environment } from '../environment.js';
import { isLiteralArithmetic } from './adapt.js';
import { isOpen, mapParts, partsOf, withoutAliases } from './predicates.js';
import { join } from './relations.js';

export type Bindings = ReadonlyMap<string, Type>;

/** What each `#T` in the parameters stands for in one call. Literals give way to the rest. */
export function instantiate(env: Environment, parameters: Type[], values: Expression[]): Bindings {
  const bindings = new Map<string, Type>();
  const match = (pattern: Type, given: Type, givesWay: boolean): void => {
    if (pattern.kind !== 'generic') {
      const parts = partsOf(given).slice(0, partsOf(pattern).length);
      return parts.forEach((part, index) => match(partsOf(pattern)[index], part, givesWay));
    }
    const earlier = bindings.get(pattern.name);
    if (isOpen(given) || given.kind === 'void' || (earlier && givesWay)) return;
    const joined = earlier ? join(env, earlier, given) : given;
    if (!isOpen(joined)) bindings.set(pattern.name, withoutAliases(joined));
  };
  const order = [
    (value: Expression): boolean => !isLiteralArithmetic(value),
    (value: Expression): boolean => isLiteralArithmetic(value) && typeOf(value).kind !== 'integer',
    isLiteralArithmetic,
  ];
  for (const [round, takesPart] of order.entries()) {
    values.forEach((value, index) => {
      if (takesPart(value)) match(parameters[index], typeOf(value), round > 0);
    });
  }
  return bindings;
}

export function substitute(type: Type, bindings: Bindings): Type {
  if (type.kind === 'generic') return bindings.get(type.name) ?? type;
  return mapParts(type, (part) => substitute(part, bindings));
}
