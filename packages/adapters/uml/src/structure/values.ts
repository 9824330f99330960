import {
  displayName,
  ir,
  NameScope,
  Reporter,
  type ClassDeclaration,
  type Expression,
  type Model,
  type Named,
  type Type,
} from '@mhub/core';
import { liftBehaviour, type Snippet } from '@mhub/syntax';
import { textOf } from '../behaviour/texts.js';
import { codes } from '../codes.js';
import { declare, type Reading } from '../reading.js';
import type { Element } from '../xmi/element.js';

/** A default value or the value of a slot. Undefined if it is empty, or after a warning. */
export function readValue(
  given: Element,
  type: Type,
  model: Model,
  reading: Reading,
): Expression | undefined {
  const { text, language } = textOf(given);
  if (text.trim() === '' || given.type === 'LiteralNull') return undefined;
  const snippet: Snippet = { kind: 'value', text, language, type, at: given.at };
  const value =
    literal(given, text, type) ?? liftAlone(snippet, { owner: ir.actorClass('_'), model }, reading);
  if (value) return value;
  const message = `"${text.slice(0, 60)}" is no value for ${given.parent!.description}, which starts at zero instead.`;
  reading.reporter.report(codes.badValue, message, given.at);
  return undefined;
}

function literal(given: Element, text: string, type: Type): Expression | undefined {
  if (type.kind === 'string' && given.type === 'LiteralString' && !/^".*"$/s.test(text)) {
    return ir.string(text);
  }
  if (type.kind === 'bool' && /^(true|false)$/i.test(text)) return ir.bool(/^t/i.test(text));
  if (type.kind === 'integer' && type.bits === 64 && /^(0|[1-9]\d{0,17})$/.test(text)) {
    return ir.integer(BigInt(text));
  }
  if (type.kind === 'array' && type.size !== undefined && !/[[{,]/.test(text)) {
    const element = literal(given, text, type.element);
    return element && ir.array(Array.from({ length: type.size }, () => element));
  }
  const enumeration = given.parent?.one('type') ?? given.one('instance')?.parent;
  if (type.kind !== 'named' || enumeration?.type !== 'Enumeration') return undefined;
  const scope = new NameScope();
  const members = enumeration
    .owned('ownedLiteral')
    .map((member) => declare(scope, member, 'unnamed'));
  const member = members.find((candidate) => displayName(candidate) === text);
  return member && ir.enumValue(type.name, member.name);
}

/** The expression that a text is, if it needs no new variable, input or hook. */
export function liftAlone(
  snippet: Snippet,
  scope: { owner: ClassDeclaration; model: Model; states?: Named[] },
  { limits, timeUnit }: Reading,
): Expression | undefined {
  const reporter = new Reporter();
  const behaviour = liftBehaviour([snippet], { ...scope, reporter, limits, timeUnit });
  const { fields, functions, types, lifted } = behaviour;
  const standsAlone = fields.length + functions.length + types.length === 0 && !reporter.hasErrors;
  return standsAlone ? lifted[0].expression : undefined;
}
