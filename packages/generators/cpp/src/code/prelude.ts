// The functions of the prelude, and those that planning a program adds.
import { typeOf, type Call, type Expression, type TextLiteral } from '@mhub/core';
import { argumentsOf, invoke, isReal, tight, type Code } from '@mhub/core/program';
import type { Expressions } from './expressions.js';
import { timeUnit } from './operators.js';

type Translation = (write: Expressions, given: Expression[], node: Call) => Code;

const each = (names: string, make: (name: string) => Translation): [string, Translation][] =>
  names.split(/\s+/).map((name) => [name, make(name)]);

const plain = (callee: string): Translation => {
  return (write, given) => invoke(callee, ...write.all(given));
};

/** A template, which takes its type from the first argument. */
const generic = (callee: string): Translation => {
  return (write, [first, ...rest]) => invoke(callee, write.exact(first), ...write.all(rest));
};

const method = (name: string): Translation => {
  return (write, [target, ...rest]) => write.method(target, name, ...rest);
};

const mutator = (name: string): Translation => {
  return (write, [target, ...rest]) =>
    invoke(`${tight(write.place(target))}.${name}`, ...write.all(rest));
};

const printer = (name: string): Translation => {
  return (write, given) => invoke(`m::${name}`, ...given.map((value) => write.text(value)));
};

const FUNCTIONS = new Map<string, Translation>([
  ...each(
    `clock nanoseconds terminate markDiscarded markDeferred fixed scientific significant parseInt
     parseReal random uniform randomInt bernoulli exponential normal poisson failAssertion countPass
     isSet warnUnimplemented present`,
    (name) => plain(`m::${name}`),
  ),
  ...each('floor ceil round sqrt pow exp log sin cos tan atan2', (name) =>
    plain(`m::maths::${name}`),
  ),
  ...each(
    `isEmpty contains indexOf first last values reverse sort join padLeft padRight substring
     startsWith endsWith toUpper toLower trim split withCharacter`,
    method,
  ),
  ...each('add insert removeAt remove clear', mutator),
  ...each('print println', printer),
  ['length', method('size')],
  ['pairs', generic('m::pairs')],
  ['hex', generic('m::hex')],
  ['min', generic('m::minimum')],
  ['max', generic('m::maximum')],
  ['div', generic('m::divide')],
  ['now', (write) => invoke('m::ratio', 'm::clock()', timeUnit(write))],
  ['toString', (write, [value]) => write.exactText(value)],
  [
    'abs',
    (write, [value]) =>
      invoke(isReal(typeOf(value)) ? 'm::maths::abs' : 'm::absolute', write.exact(value)),
  ],
  [
    'keys',
    (write, [collection]) =>
      typeOf(collection).kind === 'map'
        ? write.method(collection, 'keys')
        : invoke('m::positions', write.method(collection, 'size')),
  ],
  [
    'repeat',
    (write, given, node) => invoke(`${write.unit.type(typeOf(node))}::repeat`, ...write.all(given)),
  ],
  [
    'noCase',
    (write, [subject], node) =>
      invoke(`m::noCase<${write.unit.type(typeOf(node))}>`, write.exact(subject)),
  ],
  [
    'messageKey',
    (write, [key, absent]) => {
      const identifier = write.unit.names.messageKey((key as TextLiteral).value);
      return invoke('m::messageKey', `keys::${identifier}`, write.of(absent));
    },
  ],
]);

export function preludeCall(write: Expressions, node: Call): Code {
  const translate = FUNCTIONS.get(node.name);
  if (!translate) throw new Error(`'${node.name}' is not in the prelude of lowered IR.`);
  return translate(write, argumentsOf(node), node);
}
