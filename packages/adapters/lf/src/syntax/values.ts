// The small parts of the grammar: values, types, widths, references and attributes.
import { didYouMean, Refusal } from '@mhub/core';
import { codes } from '../codes.js';
import type { Attribute, Reference, TypeText, Value, WidthTerm } from './ast.js';
import type { Scanner } from './scanner.js';

export const FOREVER = 2n ** 63n - 1n;
export const NEVER = -(2n ** 63n);

const SECOND = 1_000_000_000n;
const UNIT_NAMES: [string, bigint][] = [
  ['ns nsec nsecs', 1n],
  ['us usec usecs', 1_000n],
  ['ms msec msecs', 1_000_000n],
  ['s sec secs second seconds', SECOND],
  ['m min mins minute minutes', 60n * SECOND],
  ['h hour hours', 3_600n * SECOND],
  ['d day days', 86_400n * SECOND],
  ['week weeks', 604_800n * SECOND],
];

export const TIME_UNITS: ReadonlyMap<string, bigint> = new Map(
  UNIT_NAMES.flatMap(([names, size]) => names.split(' ').map((name) => [name, size] as const)),
);

const CLOSING = new Map([
  ['{', '}'],
  ['[', ']'],
  ['(', ')'],
]);

export function parseValue(scanner: Scanner): Value {
  const { at } = scanner;
  if (scanner.sees('{=')) return { kind: 'code', code: scanner.code(), at };
  if (scanner.sees('"')) return { kind: 'string', text: scanner.string(), at };
  for (const [bracket, close] of CLOSING) {
    if (!scanner.accept(bracket)) continue;
    return { kind: 'list', items: scanner.until(close, () => parseValue(scanner)), at };
  }
  const character = scanner.match(/'(?:\\.|[^\\'\n])'/y);
  if (character) return { kind: 'char', text: character.slice(1, -1), at };
  const number = scanner.match(/-?(?:\d*\.\d+|\d+)(?:[eE][+-]?\d+)?/y);
  if (number) return parseUnit(scanner, { kind: 'number', text: number, at });

  const { name } = scanner.word('a value');
  if (/^([tT]rue|[fF]alse)$/.test(name)) return { kind: 'bool', value: /^t/i.test(name), at };
  if (name === 'forever') return { kind: 'time', nanoseconds: FOREVER, at };
  if (name === 'never') return { kind: 'time', nanoseconds: NEVER, at };
  return { kind: 'parameter', name, at };
}

function parseUnit(scanner: Scanner, number: Value & { text: string }): Value {
  const word = scanner.peekWord();
  if (word === undefined) return number;
  const size = TIME_UNITS.get(word);
  if (size === undefined) {
    if (!scanner.peek(/\w+[ \t]*[,)]/y) || scanner.at.line !== number.at.line) return number;
    throw scanner.expected('a unit of time', didYouMean(word, TIME_UNITS.keys()));
  }
  // Without semicolons, `s` can also start the next member: `s = new Source()` or `s.out -> ...`.
  if (scanner.peek(/\w+\s*(?:=(?!\})|\.|->|~>)/y)) return number;
  if (scanner.at.line !== number.at.line && scanner.peek(/\w+\s*,/y)) return number;
  scanner.word();
  if (!/^\d+$/.test(number.text)) {
    const message = 'A time is a whole number, not below zero, with a unit. Use a smaller unit.';
    throw new Refusal(codes.syntax, message, number.at);
  }
  const nanoseconds = BigInt(number.text) * size;
  if (nanoseconds > FOREVER) {
    throw new Refusal(codes.value, 'This time does not fit 64 bits of nanoseconds.', number.at);
  }
  return { kind: 'time', nanoseconds, at: number.at };
}

export function parseInitializer(scanner: Scanner): Value | undefined {
  if (scanner.accept('=')) return parseValue(scanner);
  if (!scanner.sees('{') && !scanner.sees('(')) return undefined;
  if (startsConnection(scanner)) return undefined;
  const list = parseValue(scanner);
  return list.kind === 'list' && list.items.length === 1 ? list.items[0] : list;
}

/** Whether a `(` opens the left side of a connection, and not the arguments of what came before. */
export function startsConnection(scanner: Scanner): boolean {
  return scanner.peek(/\((?:[\w\s.,]|\([\w\s.]*\))*\)\s*\+?\s*[-~]>/y) !== undefined;
}

export function parseType(scanner: Scanner): TypeText {
  const { at } = scanner;
  if (scanner.sees('{=')) return { text: scanner.code().text.trim(), at };
  let text = scanner.word('a type').name;
  for (let dot = scanner.match(/\.|::/y); dot; dot = scanner.match(/\.|::/y)) {
    text += dot + scanner.word().name;
  }
  if (scanner.accept('<')) {
    text += `<${scanner.until('>', () => parseType(scanner).text).join(', ')}>`;
  }
  while (scanner.accept('*')) text += '*';
  if (scanner.accept('[')) {
    text += `[${scanner.match(/\d+/y) ?? ''}]`;
    scanner.expect(']');
  }
  return { text, at };
}

export function parseOptionalType(scanner: Scanner): TypeText | undefined {
  return scanner.accept(':') ? parseType(scanner) : undefined;
}

/** No terms stand for `[]`, a width that is left open. */
export function parseWidth(scanner: Scanner): WidthTerm[] | undefined {
  if (!scanner.accept('[')) return undefined;
  if (scanner.accept(']')) return [];
  const terms: WidthTerm[] = [];
  do {
    const { at } = scanner;
    if (scanner.match(/widthof\s*\(/y)) {
      terms.push({ kind: 'widthof', port: parseReference(scanner), at });
      scanner.expect(')');
    } else terms.push(parseValue(scanner));
  } while (scanner.accept('+'));
  scanner.expect(']');
  return terms;
}

export function parseReference(scanner: Scanner): Reference {
  const wrapper = scanner.match(/(?:interleaved|reset|history)\s*\(/y)?.replace(/\W/g, '');
  const first = scanner.word('the name of a port or a trigger');
  const reference: Reference = scanner.accept('.')
    ? { container: first.name, name: scanner.word('the name of a port').name, at: first.at }
    : first;
  if (wrapper) scanner.expect(')');
  if (wrapper === 'interleaved') reference.interleaved = true;
  if (wrapper === 'reset' || wrapper === 'history') reference.transition = wrapper;
  if (scanner.accept('as')) scanner.word();
  return reference;
}

export function parseAttributes(scanner: Scanner): Attribute[] {
  const attributes: Attribute[] = [];
  while (scanner.accept('@')) {
    const word = scanner.word('the name of an attribute');
    const argument = (): [string, Value] => {
      const name = scanner.match(/\w+\s*=/y)?.replace(/\W/g, '') ?? 'value';
      return [name, parseValue(scanner)];
    };
    const given = !startsConnection(scanner) && scanner.accept('(');
    attributes.push({ ...word, arguments: new Map(given ? scanner.until(')', argument) : []) });
  }
  return attributes;
}
