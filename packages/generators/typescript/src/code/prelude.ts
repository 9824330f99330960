// The functions of the prelude, and those that planning a program adds.
import { typeOf, type Call, type Expression } from '@mhub/core';
import {
  argumentsOf,
  infix,
  invoke,
  isMutator,
  isReal,
  tight,
  type Code,
} from '@mhub/core/program';
import type { Expressions } from './expressions.js';
import { checked, divisor } from './operators.js';

const MATHS = new Set('floor ceil sqrt pow exp log sin cos tan atan2'.split(' '));
const ON_STRINGS = new Map([
  ['length', 'm.textLength'],
  ['contains', 'm.containsText'],
  ['indexOf', 'm.findText'],
]);
const ON_COLLECTIONS = new Set(
  'contains indexOf first last keys values pairs join reverse sort'.split(' '),
);

/** Sets and maps have methods, and arrays are given to functions of the runtime. */
function mutation(write: Expressions, name: string, [target, ...rest]: Expression[]): Code {
  const place = write.place(target);
  const values = rest.map((value) =>
    name === 'remove' ? write.given(value) : write.stored(value),
  );
  const { kind } = typeOf(target);
  if (kind === 'set' || kind === 'map') return invoke(`${tight(place)}.${name}`, ...values);
  return invoke(`m.${name}`, place, ...values);
}

function onCollection(write: Expressions, name: string, [target, ...rest]: Expression[]): Code {
  const [type, collection] = [typeOf(target), write.of(target)];
  const values = rest.map((value) => write.given(value));
  if (type.kind === 'map' || (type.kind === 'set' && name === 'contains')) {
    return invoke(`${tight(collection)}.${name}`, ...values);
  }
  if (name === 'keys') return invoke('m.positions', collection);
  if (name === 'first') {
    return type.kind === 'set' ? `${tight(collection)}.at(0n)` : invoke('m.at', collection, '0n');
  }
  const elements = type.kind === 'set' ? `${tight(collection)}.values()` : collection;
  if (name === 'values') return elements;
  if (name !== 'join' || !('element' in type) || ['string', 'char'].includes(type.element.kind)) {
    return invoke(`m.${name}`, elements, ...values);
  }
  const texts = `${tight(elements)}.map((part) => m.text(part, ${write.unit.descriptor(type.element)}))`;
  return invoke('m.join', texts, ...values);
}

function special(write: Expressions, node: Call, [first, second]: Expression[]): Code | undefined {
  const { unit } = write;
  const type = typeOf(node);
  switch (node.name) {
    case 'now':
      return infix('Number(m.clock())', '/', `${Number(unit.model.timeUnit)}`);
    case 'nanoseconds':
      return invoke('BigInt', write.of(first));
    case 'toString':
      return write.text(first);
    case 'print':
    case 'println':
      return invoke(`m.${node.name}`, ...(first ? [write.text(first)] : []));
    case 'abs':
      return isReal(type)
        ? invoke('Math.abs', write.of(first))
        : checked(type, invoke('m.abs', write.of(first)));
    case 'div':
      return checked(type, infix(write.of(first), '/', divisor(second, write.of(second))));
    case 'noCase':
      return invoke('m.noCase', invoke('m.text', write.of(first), unit.descriptor(typeOf(first))));
    case 'repeat':
      return invoke(`m.repeat<${unit.type(typeOf(first))}>`, write.given(first), write.of(second));
    case 'messageKey':
      return invoke(`m.messageKey<${unit.type(type)}>`, write.of(first), write.given(second));
    default:
      return undefined;
  }
}

export function preludeCall(write: Expressions, node: Call): Code {
  const [{ name }, given] = [node, argumentsOf(node)];
  if (isMutator(node)) return mutation(write, name, given);
  if (MATHS.has(name)) return invoke(`Math.${name}`, ...write.all(given));
  if (ON_STRINGS.has(name) && typeOf(given[0]).kind === 'string') {
    return invoke(ON_STRINGS.get(name)!, ...write.all(given));
  }
  if (ON_COLLECTIONS.has(name)) return onCollection(write, name, given);
  return special(write, node, given) ?? invoke(`m.${name}`, ...write.all(given));
}
