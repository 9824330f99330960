// The functions of the prelude, and those that planning a program adds.
import { typeOf, type Call, type Expression } from '@mhub/core';
import { argumentsOf, isReal } from '@mhub/core/program';
import { infix, invoke, tight, type Code } from './code.js';
import type { Expressions } from './expressions.js';
import { inTimeUnits, within } from './operators.js';

type Translation = (write: Expressions, given: Expression[], node: Call) => Code;

const SHARING = new Set(['first', 'last', 'messageKey']);

/** Whether the result of a call may still have another owner. */
export const givesSharedValue = ({ scope, name }: Call): boolean =>
  scope === 'prelude' && SHARING.has(name);

const snakeCase = (name: string): string =>
  name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);

const each = (names: string, make: (callee: string) => Translation): [string, Translation][] =>
  names.split(/\s+/).map((name) => [name, make(`m.${snakeCase(name)}`)]);

const plain = (callee: string): Translation => {
  return (write, given) => invoke(callee, ...write.all(given));
};

const method = (name: string): Translation => {
  return (write, [target, ...rest]) =>
    invoke(`${tight(write.of(target))}.${name}`, ...write.all(rest));
};

const mutator = (callee: string): Translation => {
  return (write, [target, ...rest]) =>
    invoke(callee, write.changed(target), ...rest.map((value) => write.stored(value)));
};

const ofText = (callee: string): Translation => {
  return (write, given) => invoke(callee, ...given.map((value) => write.text(value)));
};

const FUNCTIONS = new Map<string, Translation>([
  ...each(
    `clock terminate markDiscarded markDeferred fixed scientific significant padLeft padRight substring toUpper
     toLower trim split parseInt parseReal contains indexOf first last keys values pairs reverse sort repeat floor ceil
     sqrt exp log sin cos tan atan2 random uniform randomInt bernoulli exponential normal poisson failAssertion
     present countPass isSet messageKey withCharacter warnUnimplemented`,
    plain,
  ),
  ...each('add insert removeAt remove', mutator),
  ['clear', (write, [target]) => `${tight(write.changed(target))}.clear()`],
  ['print', ofText('m.write')],
  ['println', ofText('m.write_line')],
  ['noCase', ofText('m.no_case')],
  ['toString', (write, [value]) => write.text(value)],
  ['hex', plain('m.hex_text')],
  ['round', plain('m.round_half_away')],
  ['pow', plain('m.power')],
  ['length', plain('len')],
  ['min', plain('min')],
  ['max', plain('max')],
  ['startsWith', method('startswith')],
  ['endsWith', method('endswith')],
  ['isEmpty', (write, [collection]) => infix(invoke('len', write.of(collection)), '==', '0')],
  ['nanoseconds', (write, [span]) => write.of(span)],
  ['now', (write) => inTimeUnits(write, 'm.clock()')],
  ['div', (write, given, node) => within(typeOf(node), invoke('m.div', ...write.all(given)))],
  [
    'abs',
    (write, [value]) => {
      const magnitude = invoke('abs', write.of(value));
      return isReal(typeOf(value)) ? magnitude : within(typeOf(value), magnitude);
    },
  ],
  [
    'join',
    (write, [parts, separator]) => {
      const [element] = write.unit.declarations.partsOf(typeOf(parts));
      const isText = element.kind === 'string' || element.kind === 'char';
      const texts = isText
        ? write.of(parts)
        : invoke('m.texts', write.unit.type(element), write.of(parts));
      return invoke('m.join', texts, write.of(separator));
    },
  ],
]);

export function preludeCall(write: Expressions, node: Call): Code {
  const translate = FUNCTIONS.get(node.name);
  if (!translate) throw new Error(`'${node.name}' is not in the prelude of lowered IR.`);
  return translate(write, argumentsOf(node), node);
}
