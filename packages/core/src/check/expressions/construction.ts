import type { Argument, Construct, Expression, Position } from '../../ir/nodes.js';
import { codes } from '../codes.js';
import { failed, type Environment } from '../environment.js';
import type { Scope } from '../scope.js';
import type { Slot, TypeSymbol } from '../symbols.js';
import { bind, coerce } from '../types/coerce.js';
import { describe, isReference, isSequence, isUnknown, OPEN } from '../types/predicates.js';
import { typeOfSymbol } from '../types/resolve.js';
import { checkExpression } from './expression.js';

export function checkArguments(scope: Scope, written: Argument[]): Argument[] {
  return written.map((argument) => ({
    ...argument,
    value: checkExpression(scope, argument.value),
  }));
}

export function checkConstruct(scope: Scope, node: Construct): Expression {
  const { env } = scope;
  const given = checkArguments(scope, node.arguments);
  const symbol = env.types.find(node.name, scope.library, node.at);
  if (symbol) return construct(scope, symbol, given, node.at);
  const hint = env.types.hintToUse(node.name) || env.suggest(node.name, () => env.types.names());
  const message = `No class or record '${node.name}' is declared.${hint}`;
  return env.fail(codes.unknownType, message, node.at);
}

/** `T(...)`: an instance, a record, or a value of a named tuple or sequence type. */
export function construct(
  scope: Scope,
  symbol: TypeSymbol,
  given: Argument[],
  at: Position | undefined,
): Expression {
  const { env } = scope;
  const type = typeOfSymbol(env, symbol);
  if (isUnknown(type)) return failed(at);
  if (
    (type.kind === 'tuple' || isSequence(type)) &&
    given.every(({ name }) => name === undefined)
  ) {
    const elements = given.map((argument) => argument.value);
    const shape = type.kind === 'tuple' ? { ...type, elements: elements.map(() => OPEN) } : OPEN;
    const literal = coerce(env, { kind: type.kind, elements, type: shape, at }, type);
    return { kind: 'cast', operand: literal, to: type, type, at };
  }
  const made =
    type.kind === 'record'
      ? env.records.get(type.name)
      : isReference(type) && type.class !== undefined && env.classes.get(type.class);
  if (!made) {
    const message = `${describe(type)} has no fields to give. To convert a value, write 'as ${symbol.name}'.`;
    return env.fail(codes.badType, message, at);
  }
  if (scope.place === 'requirement' && made.kind === 'class') {
    return env.fail(codes.misplaced, 'A requirement cannot create actors or objects.', at);
  }
  if (made.kind === 'class') env.created.add(made);
  const slots: Slots = {
    noun: 'field',
    all: () => Array.from(made.fields.values(), (field) => field.slot),
    named: (name) => made.fields.get(name)?.slot,
  };
  const placed = placeArguments(env, made.name, slots, given, at) ?? [];
  const values = Array.from(placed, ([slot, value]) => ({
    name: slot.name,
    value: bind(env, slot, value),
  }));
  return { kind: 'construct', name: made.name, arguments: values, type: made.type, at };
}

/** What arguments can be given for. A class may have thousands of fields, of which few are given. */
export interface Slots {
  noun: 'parameter' | 'field';
  all(): readonly Slot[];
  named(name: string): Slot | undefined;
}

/** Pairs arguments, by position or by name, with their slots. Undefined after an error. */
export function placeArguments(
  env: Environment,
  callee: string,
  slots: Slots,
  given: Argument[],
  at: Position | undefined,
): Map<Slot, Expression> | undefined {
  const placed = new Map<Slot, Expression>();
  let inOrder: readonly Slot[] | undefined;
  for (const [index, { name, value }] of given.entries()) {
    const place = value.at ?? at;
    const slot = name === undefined ? (inOrder ??= slots.all())[index] : slots.named(name);
    if (slot && placed.has(slot)) {
      env.report(codes.duplicate, `'${slot.name}' is given twice.`, place);
    } else if (slot) {
      placed.set(slot, value);
    } else if (name !== undefined) {
      const hint = env.suggest(name, () => slots.all().map((other) => other.name));
      env.report(codes.unknownMember, `'${callee}' has no ${slots.noun} '${name}'.${hint}`, place);
    } else {
      const message = `'${callee}' takes ${slots.all().length} arguments, but is given ${given.length}.`;
      env.report(codes.arguments, message, at);
      break;
    }
  }
  return placed.size === given.length ? placed : undefined;
}
