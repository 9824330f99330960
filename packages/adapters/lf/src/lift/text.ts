// Values as text, the way that each target language prints them.
import { ir, typeName, types, type Expression } from '@mhub/core';
import { Unliftable, type Term } from '../code/tree.js';
import { convert, required } from './conversions.js';
import { value, type Body, type Value } from './values.js';

const PERCENT = /%([-+ #0]*\d*(?:\.\d+)?)(?:hh|h|ll|l|z|j|t|L)?([^]?)/g;
const BRACES = /\{\{|\}\}|\{(\w*)(?::([^{}]*))?\}|[{}]/g;
const SPECIFICATION = /^([<>]?)([+ ]?)(0?)(\d*)(\.\d+)?([dfegsx]?)$/;

export function textValue(pieces: Expression[]): Value {
  const parts: Expression[] = [];
  for (const piece of pieces.flatMap((it) => (it.kind === 'template' ? it.parts : [it]))) {
    const last = parts.at(-1);
    if (piece.kind === 'string' && last?.kind === 'string') {
      parts[parts.length - 1] = ir.string(last.value + piece.value);
    } else if (piece.kind !== 'string' || piece.value !== '') parts.push(piece);
  }
  const plain = parts.length <= 1 && parts.every(({ kind }) => kind === 'string');
  return value(plain ? (parts[0] ?? ir.string('')) : ir.template(...parts), types.string);
}

/** A part of a template that shows the value as `str` or `String` would. */
export function show(body: Body, shown: Value): Expression {
  const { code, type, defined } = shown;
  const python = body.dialect === 'python';
  const none = ir.string(python ? 'None' : 'undefined');
  if (type.kind === 'void') return none;
  if (defined)
    return ir.conditional(defined, textValue([show(body, value(code, type))]).code, none);
  if (type.kind === 'timespan') {
    return body.dialect === 'typescript'
      ? body.helpers.timeValueText(code)
      : convert(body, shown, types.int);
  }
  if (python && type.kind === 'bool')
    return ir.conditional(code, ir.string('True'), ir.string('False'));
  if (python && type.kind === 'double') return body.helpers.floatText(code);
  if (python && body.reactor.table.isTag(type)) {
    const time = ir.call('nanoseconds', ir.member(code, 'time'));
    return ir.template('Tag(time=', time, ', microstep=', ir.member(code, 'microstep'), ')');
  }
  const list = python && type.kind === 'array' && body.helpers.listText(code, type.element);
  if (list) return list;
  if (type.kind === 'array' || type.kind === 'named')
    throw new Unliftable(`${typeName(type)} as text`);
  return code;
}

export function literalText(term: Term | undefined): string | undefined {
  return term?.kind === 'constant' && term.constant.kind === 'string'
    ? term.constant.value
    : undefined;
}

/** `printf`, and Python's `%`. */
export function percentFormat(body: Body, pattern: Term, values: Term[]): Value {
  let next = 0;
  return substitute(pattern, PERCENT, ([, flags, letter]) => {
    if (letter === '%') return ir.string('%');
    if (next >= values.length) throw new Unliftable('a format with too few values', pattern.at);
    return conversion(body, body.optional(values[next++]), flags, letter);
  });
}

/** Python's `str.format`. */
export function braceFormat(
  body: Body,
  pattern: Term,
  values: Term[],
  keywords?: Map<string, Term>,
): Value {
  let next = 0;
  return substitute(pattern, BRACES, ([field, key, specification]) => {
    if (field === '{{' || field === '}}') return ir.string(field[0]);
    const term = key === '' ? values[next++] : (keywords?.get(key) ?? values[Number(key)]);
    if (!term) throw new Unliftable('this replacement field', pattern.at);
    return specified(body, body.optional(term), specification);
  });
}

/** A value under a format specification of Python. */
export function specified(body: Body, shown: Value, specification?: string): Expression {
  if (!specification) return show(body, shown);
  const match = SPECIFICATION.exec(specification);
  if (!match) throw new Unliftable(`the format '${specification}'`);
  const [, align, sign, zero, width, precision = '', given] = match;
  const letter = given || (shown.type.kind === 'string' ? 's' : precision ? 'g' : '');
  const left = align === '<' || (align === '' && letter === 's' && width !== '');
  const fallback = shown.type.kind === 'double' ? 's' : 'd';
  return conversion(
    body,
    shown,
    `${left ? '-' : ''}${sign}${zero}${width}${precision}`,
    letter || fallback,
  );
}

function conversion(body: Body, shown: Value, flags: string, letter: string): Expression {
  const formatted = (code: Expression): Expression =>
    ir.call('format', ir.string(`%${flags}${letter}`), code);
  if (letter === 's')
    return flags ? formatted(textValue([show(body, shown)]).code) : show(body, shown);
  const given = required(body, shown);
  if (letter === 'c' && !flags) return convert(body, given, types.char);
  if (/^[feg]$/.test(letter)) return formatted(convert(body, given, types.double));
  if (!/^[diux]$/.test(letter)) throw new Unliftable(`the format '%${letter}'`);
  const number = given.type.kind === 'integer' ? given.code : convert(body, given, types.int);
  return flags || letter === 'x' ? formatted(number) : number;
}

function substitute(
  pattern: Term,
  field: RegExp,
  replace: (match: RegExpExecArray) => Expression,
): Value {
  if (pattern.kind === 'unsupported') throw new Unliftable(pattern.what, pattern.at);
  const text = literalText(pattern);
  if (text === undefined) throw new Unliftable('a format that is not a literal', pattern.at);
  const parts: Expression[] = [];
  let end = 0;
  for (const match of text.matchAll(field)) {
    parts.push(ir.string(text.slice(end, match.index)), replace(match));
    end = match.index + match[0].length;
  }
  return textValue([...parts, ir.string(text.slice(end))]);
}
