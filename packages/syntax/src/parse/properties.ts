// `[properties]`, annotations and documentation: what any declaration can carry.
import type { Annotation, Expression, Position, Property } from '@mhub/core';
import { codes } from '../codes.js';
import { REQUIREMENT_KINDS } from '../grammar.js';
import { readDoc } from './comments.js';
import { ATTACHED, PREFIX, type Cursor } from './cursor.js';
import { readExpression, readParenthesised } from './expressions.js';

interface Written extends Property {
  at: Position;
  /** A name between backticks is only kept, whatever it spells. */
  quoted: boolean;
}

/** A list of properties, from which a declaration takes those that the IR has members for. */
export class Properties {
  private written: Written[] = [];

  /** Reads a list if one comes next. */
  constructor(private readonly cursor: Cursor) {
    this.readMore();
  }

  readMore(): void {
    const { cursor } = this;
    if (!cursor.is('[')) return;
    const more = cursor.list(cursor.next(ATTACHED), ']', () => readProperty(cursor));
    this.written = [...this.written, ...more];
  }

  flag(name: string): boolean {
    const property = this.take(name);
    if (property?.value) this.reject(property, `The property '${name}' takes no value.`);
    return property !== undefined;
  }

  /** The one of these flags that is there. */
  oneOf<Name extends string>(names: readonly Name[]): Name | undefined {
    const at = this.written[0]?.at;
    const given = names.filter((name) => this.flag(name));
    if (given.length > 1) {
      const message = `'${given[0]}' and '${given[1]}' exclude each other. Keep one.`;
      this.cursor.report(codes.badProperty, message, at);
    }
    return given[0];
  }

  expression(name: string): Expression | undefined {
    const property = this.take(name);
    if (property && !property.value) this.reject(property, `The property '${name}' needs a value.`);
    return property?.value;
  }

  text(name: string): string | undefined {
    const value = this.expression(name);
    if (value?.kind === 'string') return value.value;
    if (value) this.reject(value, `The property '${name}' takes a string in double quotes.`);
    return undefined;
  }

  identifier<Name extends string>(name: string, allowed?: readonly Name[]): Name | undefined {
    const value = this.expression(name);
    if (value?.kind === 'name' && (allowed?.includes(value.name as Name) ?? true)) {
      return value.name as Name;
    }
    if (value)
      this.reject(value, `The property '${name}' takes ${allowed?.join(' or ') ?? 'a name'}.`);
    return undefined;
  }

  /** The source name and all that is left, as members of a declaration. */
  rest(): { sourceName?: string; properties?: Property[] } {
    const sourceName = this.text('name');
    return { ...(sourceName !== undefined && { sourceName }), ...this.kept() };
  }

  kept(): { properties?: Property[] } {
    const properties = this.written.map(({ quoted: _quoted, ...property }) => property);
    return properties.length > 0 ? { properties } : {};
  }

  /** For an owner that has nowhere to keep what is left. */
  rejectRest(owner: string): void {
    for (const property of this.written) {
      this.reject(property, `${owner} has no property '${property.name}'.`);
    }
  }

  private take(name: string): Written | undefined {
    if (this.written.length === 0) return undefined;
    const matches = (property: Written): boolean => property.name === name && !property.quoted;
    const [first, second] = this.written.filter(matches);
    if (second) this.reject(second, `The property '${name}' is given twice.`);
    if (first) this.written = this.written.filter((property) => !matches(property));
    return first;
  }

  private reject({ at }: { at?: Position }, message: string): void {
    this.cursor.report(codes.badProperty, message, at!);
  }
}

/** `name`, `name: value` or `name(value)`. */
function readProperty(cursor: Cursor): Written {
  const at = cursor.position();
  const quoted = cursor.token.kind === 'quotedName';
  const name = cursor.word('the name of a property');
  if (cursor.accept(':')) return { name, value: readExpression(cursor), at, quoted };
  if (!cursor.is('(')) return { name, at, quoted };
  cursor.mark(ATTACHED);
  return { name, value: readParenthesised(cursor), at, quoted };
}

/** `@name[properties]{= body =}`. A body that free text cannot hold is written `("body")`. */
export function readAnnotation(cursor: Cursor): Annotation {
  const at = cursor.position();
  cursor.next(PREFIX);
  if (REQUIREMENT_KINDS.has(cursor.spelling())) {
    cursor.fail(
      `@${cursor.spelling()} states a requirement. Move it to the top level of the file.`,
      at,
    );
  }
  const name = cursor.word('the name of an annotation');
  const properties = new Properties(cursor).kept();
  const body = readBody(cursor);
  return { name, ...(body !== undefined && { body }), ...properties, at };
}

function readBody(cursor: Cursor): string | undefined {
  if (cursor.token.kind === 'freeText') return cursor.next(ATTACHED).value;
  if (!cursor.is('(')) return undefined;
  const opening = cursor.next(ATTACHED);
  if (cursor.token.kind !== 'string') cursor.expected('a string');
  const body = cursor.next().value;
  cursor.close(')', opening);
  return body;
}

/** What stands before a declaration. */
export interface Preamble {
  doc?: string;
  annotations?: Annotation[];
}

export function readPreamble(cursor: Cursor): Preamble {
  let doc = readDoc(cursor);
  const annotations: Annotation[] = [];
  while (cursor.is('@')) {
    annotations.push(readAnnotation(cursor));
    cursor.mark({ line: 'optional', hang: cursor.hang });
    doc ??= readDoc(cursor);
  }
  return { ...(doc && { doc }), ...(annotations.length > 0 && { annotations }) };
}
