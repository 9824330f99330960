import {
  typeOf,
  type CasesExpression,
  type Construct,
  type Expression,
  type Type,
} from '@mhub/core';
import { isAggregate } from '../values/type-table.js';
import { call } from './calls.js';
import { cast } from './casts.js';
import type { Frame } from './frame.js';
import { binary, isReal, unary, type Operand } from './operators.js';
import { owned } from './ownership.js';
import { assignment, element, increment, member, variable } from './places.js';
import { integerCode, type Code } from './unit.js';
import { zero } from './zero.js';

/** Beyond this many, alternatives become a switch, since a chain of conditionals nests. */
const MOST_CHAINED_CASES = 32;

/** Values to read, each copied only if evaluating a later one may change it. */
export function operands(frame: Frame, nodes: Expression[]): Operand[] {
  return nodes.map((node, index) => {
    const type = typeOf(node);
    const endangered =
      isAggregate(type) &&
      frame.unit.mutations.mayChange({ elements: nodes.slice(index + 1) }, type);
    return { code: endangered ? owned(frame, node) : value(frame, node), type };
  });
}

/** A value to read at once. The code can stand as an operand without more parentheses. */
export function value(frame: Frame, node: Expression): Code {
  const { unit } = frame;
  const type = typeOf(node);
  const all = (nodes: Expression[]): Code => nodes.map((each) => owned(frame, each)).join(', ');
  switch (node.kind) {
    case 'integer':
    case 'timespan':
      return isReal(type) ? realCode(node.value, type) : integerCode(node.value);
    case 'real':
      return realCode(node.value, type);
    case 'bool':
      return node.value ? 'true' : 'false';
    case 'string':
    case 'char':
      return JSON.stringify(node.value);
    case 'null':
      return 'null';
    case 'template': {
      const parts = node.parts.map((part) => unit.text(value(frame, part), typeOf(part)));
      return `bounded(${parts.join(' + ') || '""'}, ${unit.room(frame.site(node))})`;
    }
    case 'array':
    case 'list':
    case 'tuple':
    case 'set':
      if (type.kind !== 'set') return `[${all(node.elements)}]`;
      return `newSet(${isAggregate(type.element)}, [${all(node.elements)}])`;
    case 'map': {
      const entries = node.entries.map((entry) => `[${all([entry.key, entry.value])}]`);
      return `newTable(${isAggregate(unit.types.partsOf(type)[0])}, [${entries.join(', ')}])`;
    }
    case 'name':
      return variable(frame, node);
    case 'self':
      return type.kind === 'object' ? 'self' : 'self.actor';
    case 'enumValue':
      return `${unit.types.enumeration(node.enum).byIdentifier.get(node.member)}`;
    case 'message':
      if (node.key === 'sender') return 'host.sender()';
      return `(host.extras()?.${unit.identifier('key', node.key)} ?? ${zero(frame, type)})`;
    case 'member':
      return member(frame, node, value(frame, node.target));
    case 'index': {
      const [target, index] = operands(frame, [node.target, node.index]);
      return element(frame, node, target.code, index.code);
    }
    case 'call':
      return call(frame, node);
    case 'construct':
      return construct(frame, node);
    case 'prev':
      return `self.${unit.identifier('previous', node.name)}`;
    case 'inState': {
      const site = frame.site(node);
      const actors = node.actor ? `[present(${value(frame, node.actor)}, ${site})]` : 'host.actors';
      return `isActive(${actors}, ${JSON.stringify(node.state)})`;
    }
    case 'unary':
      return unary(unit, node.operator, operands(frame, [node.operand])[0], frame.site(node));
    case 'binary': {
      const [left, right] = operands(frame, [node.left, node.right]);
      return binary(unit, left, node.operator, right, type, () => frame.site(node));
    }
    case 'conditional':
      return `(${value(frame, node.condition)} ? ${value(frame, node.then)} : ${value(frame, node.else)})`;
    case 'cases':
      return cases(frame, node);
    case 'cast':
      return cast(unit, operands(frame, [node.operand])[0], type, frame.site(node));
    case 'assign':
      return assignment(frame, node);
    case 'increment':
      return increment(frame, node);
  }
}

function realCode(text: string, type: Type): Code {
  const real = type.kind === 'float' ? Math.fround(Number(text)) : Number(text);
  return Object.is(real, -0) ? '(-0)' : `(${real})`;
}

/** A switch on a held subject. The bodies must not fall through. */
export function switchOn(
  frame: Frame,
  subject: Operand,
  alternatives: { matches: Expression[]; body: () => Code }[],
  otherwise: () => Code,
): Code {
  const byContent = isAggregate(subject.type);
  const label = (match: Expression): Code =>
    `case ${byContent ? `equal(${subject.code}, ${value(frame, match)})` : value(frame, match)}:`;
  const branches = alternatives.map(({ matches, body }) =>
    matches.length > 0 ? `${matches.map(label).join(' ')} ${body()}\n` : '',
  );
  return `switch (${byContent ? 'true' : subject.code}) {\n${branches.join('')}default: ${otherwise()}\n}`;
}

function cases(frame: Frame, node: CasesExpression): Code {
  const subject = { code: frame.temporary(), type: typeOf(node.subject) };
  const evaluated = `${subject.code} = ${owned(frame, node.subject)}`;
  const otherwise = node.otherwise
    ? value(frame, node.otherwise)
    : `noCase(${frame.unit.describer(subject.type)}(${subject.code}), ${frame.site(node)})`;
  if (node.cases.length > MOST_CHAINED_CASES) {
    const alternatives = node.cases.map((each) => ({
      matches: each.matches,
      body: () => `return ${value(frame, each.value)};`,
    }));
    const body = switchOn(frame, subject, alternatives, () => `return ${otherwise};`);
    return `(${evaluated}, (() => { ${body} })())`;
  }
  const test = (match: Expression): Code =>
    isAggregate(subject.type)
      ? `equal(${subject.code}, ${value(frame, match)})`
      : `${subject.code} === ${value(frame, match)}`;
  const chain = node.cases.map(
    (each) => `${each.matches.map(test).join(' || ') || 'false'} ? ${value(frame, each.value)} : `,
  );
  return `(${evaluated}, ${chain.join('')}${otherwise})`;
}

function construct(frame: Frame, node: Construct): Code {
  const { unit } = frame;
  const values = node.arguments.map((argument) => owned(frame, argument.value));
  const given = node.arguments.map(({ name }, index) => `${unit.slot(name!)}: ${values[index]}`);
  const make = `${unit.identifier('new', node.name)}({${given.join(', ')}}, ${frame.depth}`;
  if (typeOf(node).kind !== 'record') {
    const name = node.actorName === undefined ? 'undefined' : JSON.stringify(node.actorName);
    return `(new ${make}, ${name}, ${frame.site(node)}))${typeOf(node).kind === 'object' ? '' : '.actor'}`;
  }
  const { fields } = unit.types.record(node.name);
  const inOrder = fields.every((field, index) => node.arguments[index]?.name === field.name);
  return inOrder ? `[${values.join(', ')}]` : `${make})`;
}
