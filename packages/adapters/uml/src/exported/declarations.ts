import {
  ir,
  types,
  type Constant,
  type EnumMember,
  type Expression,
  type Field,
  type FunctionDeclaration,
  type Named,
  type Position,
  type Statement,
  type Type,
  type TypeDeclaration,
} from '@mhub/core';
import { parseExpression, parseStatements, parseType, parseTypeName } from '@mhub/syntax';
import { readParameters } from '../behaviour/signals.js';
import { bodyOf, textOf } from '../behaviour/texts.js';
import { documentation, type Reading } from '../reading.js';
import { ownAttributes } from '../structure/inventory.js';
import { multiplicityOf } from '../structure/multiplicity.js';
import { nameOfType } from '../structure/types.js';
import type { Element } from '../xmi/element.js';
import type { Extras } from './properties.js';

/** What all declarations have. */
export function headOf(
  element: Element,
  { properties }: Reading,
): Named & Extras & { at: Position } {
  const named = properties.nameOf(element);
  return { ...named, ...documentation(element), ...properties.remaining(element), at: element.at };
}

/** An ordered multiplicity is an array, or a set if it is unique. */
export function exportedTypeOf(element: Element, reading: Reading): Type {
  const single = typeNamedBy(element.one('type'), reading);
  if (!element.child('upperValue')) return single;
  const { lower, upper } = multiplicityOf(element);
  if (upper <= 1) return single;
  if (element.value('isUnique') !== 'false') return types.set(single);
  return types.array(single, lower === upper ? upper : undefined);
}

/** A primitive type without a general one stands for the type of M that its name spells. */
function typeNamedBy(classifier: Element | undefined, { properties, reporter }: Reading): Type {
  if (!classifier) return types.any;
  if (classifier.isMissing) return parseTypeName(nameOfType(classifier)) ?? types.any;
  if (classifier.type === 'PrimitiveType' && !classifier.child('generalization')) {
    return parseType(classifier.value('name') ?? '', classifier.at, reporter) ?? types.any;
  }
  return { kind: 'named', name: properties.nameOf(classifier).name, at: classifier.at };
}

export function valueOf(given: Element, { properties, reporter }: Reading): Expression | undefined {
  if (given.type === 'LiteralString') return ir.string(given.value('value') ?? '');
  const literal = given.one('instance');
  if (literal?.type === 'EnumerationLiteral' && !literal.isMissing) {
    return ir.enumValue(properties.nameOf(literal.parent!).name, properties.nameOf(literal).name);
  }
  return parseExpression(textOf(given).text, given.at, reporter);
}

export function statementsOf(behaviour: Element, { reporter, inventory }: Reading): Statement[] {
  inventory.used.add(behaviour);
  return parseStatements(bodyOf(behaviour)?.text ?? '', behaviour.at, reporter) ?? [];
}

export function readField(attribute: Element, reading: Reading): Field {
  const given = attribute.child('defaultValue');
  const value = given && valueOf(given, reading);
  return {
    ...headOf(attribute, reading),
    type: reading.typeOf(attribute),
    ...(value && { value }),
  };
}

/** An operation or a behaviour, without its body. */
export function readSignature(element: Element, reading: Reading): FunctionDeclaration {
  const result = element
    .owned('ownedParameter')
    .find((given) => given.value('direction') === 'return');
  const parameters = readParameters(element, reading);
  return {
    ...headOf(element, reading),
    parameters,
    result: result ? reading.typeOf(result) : types.void,
  };
}

export function readFunction(behaviour: Element, reading: Reading): FunctionDeclaration {
  reading.inventory.used.add(behaviour);
  const hasBody = behaviour.child('language') ?? behaviour.child('body');
  return {
    ...readSignature(behaviour, reading),
    ...(hasBody && { body: statementsOf(behaviour, reading) }),
  };
}

export function readConstant(element: Element, reading: Reading): Constant {
  const value = valueOf(element, reading) ?? ir.integer(0);
  return { ...headOf(element, reading), type: reading.typeOf(element), value };
}

export function readTypeDeclaration(element: Element, reading: Reading): TypeDeclaration {
  const head = headOf(element, reading);
  if (element.type === 'Enumeration') {
    const members = element.owned('ownedLiteral').map((literal) => readMember(literal, reading));
    return { kind: 'enum', ...head, members };
  }
  if (element.type === 'DataType') {
    const fields = ownAttributes(element).map((attribute) => readField(attribute, reading));
    return { kind: 'record', ...head, fields };
  }
  return {
    kind: 'alias',
    ...head,
    type: typeNamedBy(element.child('generalization')!.one('general'), reading),
  };
}

function readMember(literal: Element, reading: Reading): EnumMember {
  const { properties } = reading;
  const given = literal.child('specification');
  const value = given && valueOf(given, reading);
  const negated =
    value?.kind === 'unary' && value.operand.kind === 'integer' && `-${value.operand.value}`;
  const code = value?.kind === 'integer' ? value.value : negated;
  const bracketed = properties.remaining(literal).properties;
  return {
    ...properties.nameOf(literal),
    ...(code && { value: code }),
    ...(properties.flag(literal, 'hidden') && { hidden: true }),
    ...(bracketed && { properties: bracketed }),
    at: literal.at,
  };
}
