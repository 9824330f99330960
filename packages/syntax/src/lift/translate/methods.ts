// The methods of strings and collections.
import {
  ir,
  isPreludeFunction,
  typeName,
  types,
  type Call,
  type Expression,
  type Type,
} from '@mhub/core';
import { asCondition, convert, prelude, type Value } from '../convert.js';
import { known } from '../inference.js';
import { pathOf } from '../read/written.js';
import { giveUp } from '../unliftable.js';
import { argumentsOf, asInM, hookCall } from './calls.js';
import { converted, translate } from './expressions.js';
import { resolve, undeclared } from './names.js';
import { comparison } from './operators.js';
import type { Pending, Scope } from './scope.js';

interface Method {
  /** The function of the prelude. */
  name: string;
  /** Whether it takes an element, or a part of a string. */
  takesElement?: boolean;
  result: Type;
}

const ENTRIES: [string, Method][] = [
  ['size length', { name: 'length', result: types.int }],
  ['empty isEmpty', { name: 'isEmpty', result: types.bool }],
  [
    'contains includes has containsKey',
    { name: 'contains', takesElement: true, result: types.bool },
  ],
  ['indexOf', { name: 'indexOf', takesElement: true, result: types.int }],
  ['startsWith startswith', { name: 'startsWith', takesElement: true, result: types.bool }],
  ['endsWith endswith', { name: 'endsWith', takesElement: true, result: types.bool }],
  ['add push_back append push', { name: 'add', takesElement: true, result: types.void }],
  ['clear', { name: 'clear', result: types.void }],
  ['toUpperCase upper', { name: 'toUpper', result: types.string }],
  ['toLowerCase lower', { name: 'toLower', result: types.string }],
  ['trim strip', { name: 'trim', result: types.string }],
];

const METHODS = new Map(
  ENTRIES.flatMap(([names, method]) => names.split(' ').map((name) => [name, method])),
);

export function isMethod(name: string): boolean {
  return METHODS.has(name);
}

export function methodCall(scope: Scope, call: Call, valueUsed: boolean): Pending | undefined {
  const { receiver, name } = call;
  const written = argumentsOf(call);
  if (!receiver || receiver.kind === 'self') return undefined;
  if (name === 'equals' && written.length === 1) {
    return comparison(scope, '==', translate(scope, receiver), translate(scope, written[0]));
  }
  if (name === 'c_str' && written.length === 0)
    return translate(scope, ir.cast(receiver, types.string));
  if (name === 'isValid' && written.length === 0) return timerIsValid(scope, receiver, valueUsed);
  const holder = resolve(scope, receiver);
  const type = holder && known(holder.term);
  if (!holder || !type) return undefined;
  if (scope.dialect === 'm' && isPreludeFunction(name)) return asInM(scope, call);
  if (type.kind !== 'string' && type.kind !== 'map' && !('element' in type)) {
    // A hook would stand for the call that gives the receiver too.
    return receiver.kind === 'call'
      ? giveUp(`${name} of a ${typeName(type)} is not known`)
      : undefined;
  }
  if (type.kind === 'string' && name === 'append' && written.length === 1) {
    return translate(scope, { kind: 'assign', target: receiver, operator: '+', value: written[0] });
  }
  if (['get', 'at', 'charAt'].includes(name) && written.length === 1) {
    return translate(scope, ir.index(receiver, written[0]));
  }
  if (['put', 'set'].includes(name) && written.length === 2 && !valueUsed) {
    return translate(scope, {
      kind: 'assign',
      target: ir.index(receiver, written[0]),
      value: written[1],
    });
  }
  const method = METHODS.get(name);
  if (!method || written.length !== Number(method.takesElement ?? false)) {
    return giveUp(`${name} of a ${typeName(type)} is not known`);
  }
  const element = type.kind === 'map' ? type.key : 'element' in type ? type.element : type;
  const values = written.map((value) => converted(scope, value, element));
  const emit = (): Value => ({
    expression: prelude(method.name, holder.emit().expression, ...values.map((value) => value())),
    type: method.result,
  });
  return { term: method.result, emit };
}

/** In UML-RT, the identifier of a timer is valid once a timer has been armed into it. */
function timerIsValid(scope: Scope, receiver: Expression, valueUsed: boolean): Pending | undefined {
  const path = pathOf(receiver);
  if (path === undefined) return undefined;
  const identifier = resolve(scope, receiver) ?? undeclared(scope, path);
  const hook = hookCall(scope, `${path}.isValid`, [], valueUsed);
  scope.inference.condition(hook.term);
  const emit = (): Value => ({
    expression: scope.shared.timerIds.has(path)
      ? asCondition(identifier.emit())
      : convert(hook.emit(), types.bool),
    type: types.bool,
  });
  return valueUsed ? { term: types.bool, emit } : hook;
}
