import { signatureOf, typeOf, type Assign, type Expression, type TellStatement } from '@mhub/core';
import { invoke, isMutator, textOf, tight, type Local, type Phrases } from '@mhub/core/program';
import type { Unit } from '../unit.js';
import type { Expressions } from './expressions.js';
import { quoted } from './literals.js';

export function declared(unit: Unit, { type, identifier, isRead }: Local): string {
  return `${isRead ? '' : '[[maybe_unused]] '}${unit.type(type)} ${identifier}`;
}

/** The right side of `text = text + more`. */
function appendedBy({ target, value }: Assign): Expression | undefined {
  if (target.kind !== 'name' || value.kind !== 'binary' || typeOf(value).kind !== 'string')
    return undefined;
  const { left, right } = value;
  return left.kind === 'name' && left.name === target.name && left.scope === target.scope
    ? right
    : undefined;
}

function assignment(write: Expressions, node: Assign): string {
  const { target, value } = node;
  if (target.kind === 'index' && typeOf(target.target).kind !== 'tuple') {
    return invoke(`${tight(write.place(target.target))}.set`, ...write.all([target.index, value]));
  }
  const place = textOf(write.place(target, 'isAssigned'));
  const more = appendedBy(node);
  return more ? `${place} += ${textOf(write.text(more))}` : `${place} = ${textOf(write.of(value))}`;
}

function withClause(write: Expressions, node: TellStatement): string {
  const parts = (['after', 'deadline', 'sender'] as const).map((key) =>
    node[key] ? invoke(`.${key}`, write.of(node[key])) : '',
  );
  const keys = (node.extras ?? []).map(({ name, value }) =>
    invoke('.key', `keys::${write.unit.names.messageKey(name!)}`, write.of(value)),
  );
  return `m::With()${parts.join('')}${keys.join('')}`;
}

function tell(write: Expressions, node: TellStatement): string {
  const { unit } = write;
  const [receiver, payload] = [write.of(node.receiver), node.arguments.map(typeOf)];
  if (node.dynamic) {
    const values = invoke('m::payloadOf', ...node.arguments.map((value) => write.exact(value)));
    const [name, signature] = [write.of(node.dynamic), quoted(signatureOf(payload))];
    return invoke('m::tellByName', receiver, name, signature, values, withClause(write, node));
  }
  const letter = invoke(
    unit.event(unit.program.eventOf(node.event, payload)),
    ...write.all(node.arguments),
  );
  if (node.deadline || node.sender || node.extras?.length) {
    return invoke('m::tell', receiver, letter, withClause(write, node));
  }
  return invoke('m::tell', receiver, letter, ...write.all(node.after ? [node.after] : []));
}

export function phrasesOf(write: Expressions): Phrases {
  const { unit } = write;
  return {
    expression: (node) => write.of(node),
    stored: (node) => write.of(node),
    declaration: (variable, value) => `${declared(unit, variable)}${value ? ` = ${value}` : '{}'}`,
    assignment: (node) => assignment(write, node),
    evaluation(node) {
      const isCall =
        node.kind === 'call' && (node.scope !== 'prelude' || typeOf(node).kind === 'void');
      return isCall || isMutator(node)
        ? textOf(write.of(node))
        : invoke('static_cast<void>', write.of(node));
    },
    foreach({ collection }) {
      const isCopy = ['call', 'array', 'list'].includes(collection.kind);
      const all = isCopy ? textOf(write.of(collection)) : write.method(collection, 'values');
      return (variable) => `for (${declared(unit, variable)} : ${all})`;
    },
    tell: (node) => tell(write, node),
    cancel: (event) =>
      event ? invoke('m::cancel', write.self, unit.event(event)) : `m::cancelAll(${write.self})`,
    raise(event, { arguments: period }) {
      const callee = period.length > 0 ? 'm::queuePeriodic' : 'm::queueConditional';
      return invoke(callee, write.self, unit.event(event), ...write.all(period));
    },
    canSwitch: (subject) => subject.kind === 'name',
  };
}
