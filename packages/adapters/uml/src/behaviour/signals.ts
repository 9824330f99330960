import { NameScope, types, type Parameter } from '@mhub/core';
import { parseTypeName } from '@mhub/syntax';
import { declare, type Reading } from '../reading.js';
import { parentsOf } from '../structure/inventory.js';
import type { Element } from '../xmi/element.js';

/** Whatever can be sent: a signal, the call of an operation, or a mere name. */
export interface Signal {
  name: string;
  parameters: Parameter[];
  element?: Element;
}

const WITH_PARAMETERS = /^([^()]+?)\s*\(([^()]*)\)$/;
const PARAMETER = /^(?:((?:[\w\s<>*&]|::)+?)\s+[*&]?)?([\p{L}_][\p{L}\d_]*)(?:\s*:\s*(.+))?$/u;

// One object for each, so that what one class infers about a parameter holds for all.
const signals = new WeakMap<Element, Signal>();

/** A signal or an operation. */
export function signalOf(element: Element, reading: Reading): Signal {
  let signal = signals.get(element);
  if (!signal) {
    const parameters = readParameters(element, reading);
    const mayListParameters = parameters.length === 0 && !reading.properties.isExported;
    const written = mayListParameters ? signalNamed(element.name) : undefined;
    signal = { name: element.name, parameters, ...written, element };
    signals.set(element, signal);
  }
  return signal;
}

/** `push`, `push()` or `coin(cents: int)`. */
export function signalNamed(text: string): Signal {
  const [, name, list] = (text.length < 1000 && WITH_PARAMETERS.exec(text)) || [];
  if (name === undefined) return { name: text, parameters: [] };
  const matches =
    list.trim() === '' ? [] : list.split(',').map((part) => PARAMETER.exec(part.trim()));
  if (!matches.every((match) => match !== null)) return { name: text, parameters: [] };
  const scope = new NameScope();
  const parameters = matches.map(([, before, parameter, after = before]) => ({
    ...scope.declare(parameter),
    type: (after && parseTypeName(after)) || types.any,
  }));
  return { name, parameters };
}

export function directionOf(parameter: Element): string {
  return parameter.value('direction') ?? parameter.value('kind') ?? 'in';
}

/** The attributes of a signal, or what is passed to an operation or a behaviour. */
export function readParameters(owner: Element, reading: Reading): Parameter[] {
  const isPassed = (parameter: Element): boolean => directionOf(parameter) !== 'return';
  const elements =
    owner.type === 'Signal'
      ? reading.inventory.attributesOf(owner)
      : [...owner.owned('ownedParameter'), ...owner.owned('parameter')].filter(isPassed);
  const { properties } = reading;
  const scope = new NameScope();
  return elements.map((element) => ({
    ...(properties.isExported ? properties.nameOf(element) : declare(scope, element, 'value')),
    type: reading.typeOf(element),
    ...properties.remaining(element),
    at: element.at,
  }));
}

/** The operations and signals that can pass through a port, in either direction. */
export function signalsAt(port: Element, reading: Reading): Signal[] {
  const type = port.one('type');
  if (!type) return [];
  const realised = type.owned('interfaceRealization').flatMap((link) => link.all('contract'));
  // A protocol of UML-RT is a package with one interface for each direction.
  const beside = type.type === 'Collaboration' ? (type.parent?.children ?? []) : [];
  const interfaces = [
    type,
    ...parentsOf(type),
    ...realised,
    ...beside.filter((e) => e.type === 'Interface'),
  ];
  return [...new Set(interfaces)]
    .flatMap((holder) => [
      ...holder.owned('ownedOperation'),
      ...holder.owned('ownedReception').flatMap((reception) => reception.all('signal')),
    ])
    .filter(({ name }) => name !== '')
    .map((element) => signalOf(element, reading));
}
