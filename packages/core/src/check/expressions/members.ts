import type { EnumValue, Expression, Index, Member, Name, Position } from '../../ir/nodes.js';
import { isActorType, typeOf, types } from '../../ir/types.js';
import { toIdentifier } from '../../text/names.js';
import { codes } from '../codes.js';
import { failed, type Environment } from '../environment.js';
import { isPreludeFunction } from '../prelude/declarations.js';
import type { Scope } from '../scope.js';
import type { EnumSymbol, FieldSymbol, TypeSymbol } from '../symbols.js';
import { adapt, implicitCast } from '../types/adapt.js';
import { coerce } from '../types/coerce.js';
import {
  describe,
  isInteger,
  isReference,
  isSequence,
  isUnknown,
  UNKNOWN,
} from '../types/predicates.js';
import { typeOfSymbol } from '../types/resolve.js';
import { checkExpression, checkValue } from './expression.js';
import { checkName, findVariable, readSlot, slotOfConstant } from './names.js';
import { narrow } from './narrowing.js';

/** The library that the left side of a dot names, unless a variable hides it. */
export function libraryNamed(scope: Scope, node: Expression): string | undefined {
  const isLibrary = node.kind === 'name' && scope.env.libraries.has(node.name);
  return isLibrary && !findVariable(scope, node) ? node.name : undefined;
}

function typeNamed(scope: Scope, node: Expression): TypeSymbol | undefined {
  if (node.kind === 'name') {
    const symbol = scope.env.types.find(node.name, scope.library, node.at);
    return symbol && !findVariable(scope, node) ? symbol : undefined;
  }
  if (node.kind !== 'member') return undefined;
  const library = libraryNamed(scope, node.target);
  return library === undefined ? undefined : scope.env.types.findIn(library, node.name);
}

function enumOf(env: Environment, symbol: TypeSymbol | undefined): EnumSymbol | undefined {
  const type = symbol && typeOfSymbol(env, symbol);
  return type?.kind === 'enum' ? env.enums.get(type.name) : undefined;
}

export function checkEnumValue(scope: Scope, node: EnumValue): Expression {
  const { env } = scope;
  const symbol = enumOf(env, env.types.find(node.enum, scope.library, node.at));
  if (symbol) return enumMember(scope, symbol, node.member, node.at);
  const hint = env.suggest(node.enum, () => env.enums.keys());
  const message = `The enumeration '${node.enum}' is not declared.${hint}`;
  return env.fail(codes.unknownType, message, node.at);
}

function enumMember(scope: Scope, symbol: EnumSymbol, name: string, at?: Position): Expression {
  const member = symbol.members.has(name)
    ? name
    : symbol.declaration.members.find((other) => hasSourceName(scope, other, name))?.name;
  if (member) return { kind: 'enumValue', enum: symbol.name, member, type: symbol.type, at };
  const hint = scope.env.suggest(name, () => symbol.members.keys());
  return scope.env.fail(
    codes.unknownMember,
    `'${symbol.name}' has no member '${name}'.${hint}`,
    at,
  );
}

/** Requirements are written by users, who know the source's names. */
function hasSourceName(
  scope: Scope,
  { sourceName }: { sourceName?: string },
  name: string,
): boolean {
  if (scope.place !== 'requirement' || sourceName === undefined) return false;
  return sourceName === name || toIdentifier(sourceName) === name;
}

function findField(
  scope: Scope,
  fields: ReadonlyMap<string, FieldSymbol>,
  name: string,
): FieldSymbol | undefined {
  if (scope.place !== 'requirement') return fields.get(name);
  return (
    fields.get(name) ??
    [...fields.values()].find((field) => hasSourceName(scope, field.declaration, name))
  );
}

export function checkMember(scope: Scope, node: Member): Expression {
  const { env } = scope;
  const { name, at } = node;
  if (node.target.kind === 'self' && scope.owner?.fields.has(name)) {
    return checkName(scope, { kind: 'name', name, scope: 'field', at });
  }
  const enumeration = enumOf(env, typeNamed(scope, node.target));
  if (enumeration) return enumMember(scope, enumeration, name, at);
  const library = libraryNamed(scope, node.target);
  if (library !== undefined) {
    const constant = env.constants.findIn(library, name);
    if (constant) return readSlot(env, slotOfConstant(env, constant), 'constant', at);
    const hint = env.suggest(name, () => env.constants.names(library));
    return env.fail(codes.unknownMember, `'${library}' has no constant '${name}'.${hint}`, at);
  }
  return misspeltEnum(scope, node) ?? selectField(scope, checkValue(scope, node.target), name, at);
}

/** `Modes.MANUAL` for `States.MANUAL`: the member tells which enumeration was meant. */
function misspeltEnum(scope: Scope, { target, name }: Member): Expression | undefined {
  const { env } = scope;
  if (target.kind !== 'name' || findVariable(scope, target) || !env.givesSuggestions)
    return undefined;
  if (scope.place === 'requirement' || scope.laterActors?.has(target.name)) return undefined;
  const owners = [...env.enums.values()].filter((symbol) => symbol.members.has(name));
  if (owners.length === 0) return undefined;
  const hint =
    env.types.hintToUse(target.name) ||
    env.suggest(target.name, () => owners.map((symbol) => symbol.name)) ||
    ` Did you mean '${owners[0].name}'? It has the member '${name}'.`;
  return env.fail(codes.unknownName, `'${target.name}' is not declared.${hint}`, target.at);
}

function selectField(scope: Scope, holder: Expression, name: string, at?: Position): Expression {
  const { env } = scope;
  if (isUnknown(typeOf(holder))) return failed(at);
  const seesActors = scope.place === 'main' || scope.place === 'requirement';
  if (isActorType(typeOf(holder)) && !seesActors && holder.kind !== 'self') {
    const message = `Actors share nothing, so '${name}' of another actor cannot be reached. Send it a message.`;
    return env.fail(codes.misplaced, message, at);
  }
  const target = narrow(env, holder, name, (symbol) => !!findField(scope, symbol.fields, name));
  const type = typeOf(target);
  if (isUnknown(type)) return failed(at);
  const fields = fieldsOf(env, target);
  const field = fields && findField(scope, fields, name);
  if (!field) {
    const hint =
      env.suggest(name, () => fields?.keys() ?? []) ||
      (isPreludeFunction(name) ? ` To call the function, write ${name}().` : '');
    return env.fail(codes.unknownMember, `${describe(type)} has no field '${name}'.${hint}`, at);
  }
  const { slot } = field;
  const member: Member = {
    kind: 'member',
    target,
    name: slot.name,
    type: env.inference.typeOf(slot),
    at,
  };
  return env.flow.read(slot, member);
}

export function fieldsOf(
  env: Environment,
  holder: Expression,
): Map<string, FieldSymbol> | undefined {
  const type = typeOf(holder);
  if (type.kind === 'record') return env.records.get(type.name)!.fields;
  return isReference(type) && type.class ? env.classes.get(type.class)!.fields : undefined;
}

/** In a requirement, `level` may stand for `tank.level` if only one actor has it. */
export function checkBareField(scope: Scope, { name, at }: Name): Expression | undefined {
  const { env } = scope;
  const holders = [...scope.localNames()]
    .map((variable) => readSlot(env, scope.local(variable)!, 'local', at))
    .filter((holder) => {
      const classes = isActorType(typeOf(holder)) ? env.flow.classesOf(holder) : 'any';
      return classes !== 'any' && classes.some((symbol) => findField(scope, symbol.fields, name));
    });
  if (holders.length < 2) return holders[0] && selectField(scope, holders[0], name, at);
  const message = `Several actors have '${name}'. Name one, as in ${holders[0].name}.${name}.`;
  return env.fail(codes.ambiguous, message, at);
}

export function checkIndex(scope: Scope, node: Index): Expression {
  const { env } = scope;
  const { at } = node;
  const target = checkValue(scope, node.target);
  const given = checkExpression(scope, node.index);
  const type = typeOf(target);
  if (isUnknown(type)) return { kind: 'index', target, index: given, type: UNKNOWN, at };
  if (type.kind === 'map') {
    return { kind: 'index', target, index: coerce(env, given, type.key), type: type.value, at };
  }
  if (isSequence(type) || type.kind === 'string') {
    const element = isSequence(type) ? type.element : types.char;
    return { kind: 'index', target, index: toCount(env, given), type: element, at };
  }
  if (type.kind !== 'tuple') {
    return env.fail(codes.operator, `${describe(type)} has no elements to index.`, at);
  }
  const place = given.kind === 'integer' ? type.elements[Number(given.value)] : undefined;
  if (place) return { kind: 'index', target, index: given, type: place, at };
  const message = `The position in this tuple must be a literal from 0 to ${type.elements.length - 1}.`;
  return env.fail(codes.outOfRange, message, given.at ?? at);
}

/** Positions and counts may have any integer type, and become int64. */
export function toCount(env: Environment, value: Expression): Expression {
  if (!isInteger(typeOf(value)) || value.kind === 'integer') return coerce(env, value, types.int);
  return adapt(env, value, types.int) ?? implicitCast(env, value, types.int);
}
