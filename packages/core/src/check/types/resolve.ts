import type { Position, Type } from '../../ir/nodes.js';
import { types } from '../../ir/types.js';
import { M_TYPE_NAMES } from '../../text/names.js';
import { codes } from '../codes.js';
import type { Environment } from '../environment.js';
import { PRELUDE_TYPES } from '../prelude/declarations.js';
import type { AliasSymbol, TypeSymbol } from '../symbols.js';
import {
  describe,
  equal,
  isOpen,
  isSequence,
  mapParts,
  OPEN,
  partsOf,
  somePart,
  UNKNOWN,
} from './predicates.js';
import { reaches } from './relations.js';

/** A few lines of aliases can double a type's size again and again. */
const LARGEST_TYPE = 2_000;

export interface TypeSite {
  library: string | undefined;
  at: Position | undefined;
  allowsGenerics?: boolean;
}

/** The type of a value, with its names looked up. `any` becomes OPEN. */
export function resolveType(env: Environment, type: Type, site: TypeSite): Type {
  const resolved = resolveParts(env, type, site);
  if (type.alias === undefined) return resolved;
  const alias = env.types.find(type.alias, site.library);
  const holds = alias?.kind === 'alias' && alias.resolved !== 'in progress';
  return holds && equal(typeOfSymbol(env, alias), resolved) ? typeOfSymbol(env, alias) : resolved;
}

function resolveParts(env: Environment, type: Type, site: TypeSite): Type {
  const at = type.at ?? site.at;
  switch (type.kind) {
    case 'any':
      return OPEN;
    case 'integer':
      return type.bits === 64 && type.signed ? types.int : types.integer(type.bits, type.signed);
    case 'named':
      return resolveName(env, type.name, type.library, site.library, at);
    case 'enum':
    case 'record':
      return resolveName(env, type.name, undefined, site.library, at);
    case 'actor':
    case 'connection':
    case 'object':
      if (type.class === undefined) return { kind: type.kind };
      return resolveName(env, type.class, undefined, site.library, at);
    case 'generic':
      if (site.allowsGenerics) return { kind: 'generic', name: type.name };
      return refuse(env, `#${type.name} is allowed only in an external function.`, at);
    case 'void':
    case 'null':
      return refuse(env, `No value has the type ${type.kind}.`, at);
    case 'tuple':
    case 'array':
    case 'list':
    case 'set':
    case 'map':
      if (isSequence(type) && type.kind !== 'array' && type.size !== undefined) {
        return refuse(env, `A ${type.kind} has no fixed size. Use an array.`, at);
      }
      return checkComposite(
        env,
        mapParts(type, (part) => resolveType(env, part, site)),
        at,
      );
    default:
      return types[type.kind];
  }
}

function refuse(env: Environment, message: string, at: Position | undefined): Type {
  env.report(codes.badType, message, at);
  return UNKNOWN;
}

/** Checks the outermost level of a collection or tuple type, written or inferred. */
export function checkComposite(env: Environment, type: Type, at: Position | undefined): Type {
  let size = 0;
  if (somePart(type, () => ++size > LARGEST_TYPE)) {
    return refuse(env, `This type has more than ${LARGEST_TYPE} parts. Use records.`, at);
  }
  if (type.kind !== 'set' && type.kind !== 'map') return type;
  const key = partsOf(type)[0];
  env.defer(() => {
    if (!reaches(env, key, (part) => isSequence(part) || part.kind === 'map')) return;
    const role = type.kind === 'set' ? 'element of a set' : 'key of a map';
    const allowed = 'a scalar, a reference, or a tuple or record of those';
    refuse(env, `${describe(key)} cannot be the ${role}. Use ${allowed}.`, at);
  });
  return type;
}

function resolveName(
  env: Environment,
  name: string,
  qualifier: string | undefined,
  library: string | undefined,
  at: Position | undefined,
): Type {
  const symbol =
    qualifier === undefined ? env.types.find(name, library, at) : env.types.findIn(qualifier, name);
  if (symbol) return typeOfSymbol(env, symbol);
  const builtIn = qualifier === undefined && PRELUDE_TYPES.get(name);
  if (builtIn) return builtIn;
  const hint =
    env.types.hintToUse(name) ||
    env.suggest(name, () => [...env.types.names(), ...PRELUDE_TYPES.keys(), ...M_TYPE_NAMES]);
  const written = qualifier === undefined ? name : `${qualifier}.${name}`;
  env.report(codes.unknownType, `The type '${written}' is not declared.${hint}`, at);
  return UNKNOWN;
}

export function typeOfSymbol(env: Environment, symbol: TypeSymbol): Type {
  return symbol.kind === 'alias' ? resolveAlias(env, symbol) : symbol.type;
}

function resolveAlias(env: Environment, symbol: AliasSymbol): Type {
  const { type, library, at } = symbol.declaration;
  if (symbol.resolved === 'in progress') {
    env.report(codes.cycle, `The alias '${symbol.name}' is defined in terms of itself.`, at);
    return UNKNOWN;
  }
  if (symbol.resolved) return symbol.resolved;
  symbol.resolved = 'in progress';
  let target = resolveType(env, type, { library, at });
  if (isOpen(target)) {
    env.report(codes.cannotInfer, `The alias '${symbol.name}' needs a complete type.`, at);
    target = UNKNOWN;
  }
  symbol.resolved = target === UNKNOWN ? target : { ...target, alias: symbol.name };
  return symbol.resolved;
}
