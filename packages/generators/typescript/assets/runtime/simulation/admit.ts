// Checks a literal against a type, and makes its value.
import type { Actor } from '../behaviour/description.js';
import { excerpt } from '../behaviour/errors.js';
import { REAL_TEXT } from '../behaviour/strings.js';
import { tuple, type Type } from '../behaviour/types.js';
import { ValueMap, ValueSet } from '../behaviour/values.js';
import { BadInput, entryOf, parseTimespan, partsOf, textIn, type Literal } from './literal.js';

export interface Surroundings {
  /** Throws `BadInput` if there is none of that name. */
  actor(name: string): Actor | null;
  /** True for what people type, in which a bare number is too vague for a timespan. */
  needsUnits: boolean;
}

function signed(given: Literal, read: (digits: string) => bigint | undefined): bigint | undefined {
  const magnitude = given.form === 'word' ? read(given.text.replace(/^[+-]/, '')) : undefined;
  return magnitude !== undefined && textIn(given).startsWith('-') ? -magnitude : magnitude;
}

function integerIn(given: Literal): bigint | undefined {
  return signed(given, (digits) =>
    /^(\d+|0x[\da-f]+)$/i.test(digits) ? BigInt(digits) : undefined,
  );
}

/** A bare word is text too, unless it has another meaning. */
function wordsIn(given: Literal): string | undefined {
  if (given.form !== 'word') return given.form === 'quoted' ? given.text : undefined;
  const isNumber = REAL_TEXT.test(given.text) && /\d/.test(given.text);
  return isNumber || ['true', 'false', 'null'].includes(given.text) ? undefined : given.text;
}

function memberIn(name: string, type: Type & { kind: 'enum' }): unknown {
  const bare = name.startsWith(`${type.name}.`) ? name.slice(type.name.length + 1) : name;
  for (const member of type.members.values())
    if (member.name === name || member.name === bare) return member;
  return type.members.get(bare);
}

function scalarIn(given: Literal, type: Type, around: Surroundings): unknown {
  const [word, words, integer] = [
    given.form === 'word' ? given.text : '',
    wordsIn(given),
    integerIn(given),
  ];
  switch (type.kind) {
    case 'bool':
      return word === 'true' || word === 'false' ? word === 'true' : undefined;
    case 'integer':
      return integer !== undefined && integer >= type.min && integer <= type.max
        ? integer
        : undefined;
    case 'timespan':
      return integer === 0n || !around.needsUnits ? integer : signed(given, parseTimespan);
    case 'float':
    case 'double': {
      if (integer === undefined && !REAL_TEXT.test(textIn(given))) return undefined;
      const real = Number(integer ?? textIn(given));
      return type.kind === 'float' ? Math.fround(real) : real;
    }
    case 'char':
      return Array.from(words ?? '').length === 1 ? words : undefined;
    case 'enum':
      return words === undefined ? undefined : memberIn(words, type);
    case 'actor':
    case 'object':
      if (word === 'null') return null;
      return words !== undefined && type.kind === 'actor' ? around.actor(words) : undefined;
    default:
      return words;
  }
}

function valueIn(given: Literal, type: Type, around: Surroundings): unknown {
  const parts = partsOf(given);
  const isSequenceOf = (count = parts.length): boolean =>
    given.form === 'sequence' && parts.length === count;
  switch (type.kind) {
    case 'list':
    case 'set': {
      if (!isSequenceOf(type.size)) return undefined;
      const elements = parts.map((part) => admit(part, type.element, around));
      return type.kind === 'set' ? new ValueSet(elements) : elements;
    }
    case 'map': {
      if (given.form !== 'entries' && !isSequenceOf()) return undefined;
      const pairs =
        given.form === 'entries'
          ? given.entries.map((pair): Literal => ({ form: 'sequence', parts: pair }))
          : parts;
      return new ValueMap(
        pairs.map((pair) => admit(pair, tuple(type.key, type.value), around) as [unknown, unknown]),
      );
    }
    case 'tuple':
      if (!isSequenceOf(type.places.length)) return undefined;
      return type.places.map((place, index) => admit(parts[index], place, around));
    case 'record': {
      const fields = type.fields();
      if (
        given.form === 'entries'
          ? given.entries.length !== fields.length
          : !isSequenceOf(fields.length)
      )
        return undefined;
      return Object.fromEntries(
        fields.map(([name, key, part], index) => [
          key,
          admit(parts[index] ?? entryOf(given, name), part, around),
        ]),
      );
    }
    default:
      return scalarIn(given, type, around);
  }
}

/** Throws `BadInput` if the literal is missing, or not of the type. */
export function admit(given: Literal | undefined, type: Type, around: Surroundings): unknown {
  const value = given && valueIn(given, type, around);
  if (value !== undefined) return value;
  const wanted = 'name' in type ? type.name : type.kind.replace('timespan', '$&, such as 2s');
  if (!given) throw new BadInput(`A value of the type ${wanted} is missing.`);
  const subject = 'text' in given ? `'${excerpt(given.text)}'` : 'What is in the brackets';
  throw new BadInput(`${subject} is not of the type ${wanted}.`);
}
