import {
  signatureOf,
  typeOf,
  type Assign,
  type ForeachStatement,
  type TellStatement,
} from '@mhub/core';
import {
  invoke,
  listOf,
  rootOf,
  textOf,
  tight,
  type Local,
  type Phrases,
} from '@mhub/core/program';
import type { Expressions } from './expressions.js';
import { quoted } from './literals.js';

const keyword = ({ isAssigned }: Local): string => (isAssigned ? 'let' : 'const');

function assignment(write: Expressions, { target, value }: Assign): string {
  const kind = target.kind === 'index' ? typeOf(target.target).kind : undefined;
  if (target.kind !== 'index' || kind === 'tuple') {
    return `${textOf(write.place(target, 'isAssigned'))} = ${textOf(write.stored(value))}`;
  }
  const [holder, ...values] = [
    write.place(target.target),
    write.stored(target.index),
    write.stored(value),
  ];
  return kind === 'map'
    ? invoke(`${tight(holder)}.set`, ...values)
    : invoke('m.setAt', holder, ...values);
}

function foreach(
  write: Expressions,
  { collection, body }: ForeachStatement,
): (variable: Local) => string {
  const { unit, routine } = write;
  const root = rootOf(collection);
  const isSafe =
    !write.isShared(collection) ||
    (root.kind === 'name' && root.scope === 'field' && !unit.program.writesFields(body, routine));
  const all = write.of(collection);
  return (variable) => {
    const isCopied = !isSafe || variable.isChanged;
    return `for (${keyword(variable)} ${variable.identifier} of ${isCopied ? invoke('m.copy', all) : textOf(all)})`;
  };
}

function tell(write: Expressions, node: TellStatement): string {
  const { unit } = write;
  const payload = node.arguments.map(typeOf);
  const receiver = write.of(node.receiver);
  const event = node.dynamic
    ? invoke('m.event<unknown[]>', write.of(node.dynamic), quoted(signatureOf(payload)))
    : unit.event(unit.program.eventOf(node.event, payload));
  const values = `[${listOf(node.arguments.map((value) => write.stored(value)))}]`;
  const clause = (['after', 'deadline', 'sender'] as const).flatMap((key) =>
    node[key] ? `${key}: ${textOf(write.of(node[key]))}` : [],
  );
  const keys = (node.extras ?? []).map(
    ({ name, value }) => `[${listOf([quoted(name!), write.stored(value)])}]`,
  );
  if (keys.length > 0) clause.push(`keys: [${listOf(keys)}]`);
  return invoke(
    'm.tell',
    receiver,
    event,
    values,
    ...(clause.length > 0 ? [`{ ${listOf(clause)} }`] : []),
  );
}

export function phrasesOf(write: Expressions): Phrases {
  const { unit, self } = write;
  return {
    expression: (node) => write.of(node),
    stored: (node) => write.stored(node),
    declaration(variable, value) {
      const declared = `${variable.identifier}: ${unit.type(variable.type)}`;
      return value ? `${keyword(variable)} ${declared} = ${value}` : `let ${declared}`;
    },
    assignment: (node) => assignment(write, node),
    evaluation: (node) =>
      node.kind === 'call' ? textOf(write.of(node)) : `void ${tight(write.of(node))}`,
    foreach: (node) => foreach(write, node),
    tell: (node) => tell(write, node),
    cancel: (event) => invoke('m.cancel', self, ...(event ? [unit.event(event)] : [])),
    raise: (event, { arguments: period }) =>
      invoke(
        period.length > 0 ? 'm.queuePeriodic' : 'm.queueConditional',
        self,
        unit.event(event),
        ...write.all(period),
      ),
    canSwitch(subject) {
      const code = textOf(write.of(subject));
      const isWide = subject.kind === 'name' && !write.compared.has(code);
      if (isWide) write.compared.add(code);
      return isWide || typeOf(subject).kind === 'enum';
    },
  };
}
