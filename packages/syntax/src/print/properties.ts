// `[properties]`, annotations and documentation.
import type { Annotation, Property } from '@mhub/core';
import { MODEL_ANNOTATION, REQUIREMENT_KINDS } from '../grammar.js';
import type { PrintContext } from './context.js';
import { expressionDoc } from './expressions.js';
import { join, NEW_LINE, type Doc } from './layout.js';
import { docLines, nameText, stringText } from './spelling.js';

/** `own` are the members of the IR that are written as properties, and `reserved` all that could be. */
export function propertiesDoc(
  { sourceName, properties = [] }: { sourceName?: string; properties?: Property[] },
  reserved: readonly string[],
  context: PrintContext,
  own: (Doc | false | undefined)[] = [],
): Doc {
  const named = sourceName !== undefined && `name: ${stringText(sourceName)}`;
  const kept = properties.map(({ name, value }) => [
    nameText(name, reserved.includes(name)),
    value ? [': ', expressionDoc(value, context)] : '',
  ]);
  const all = [...own, named, ...kept].filter((doc): doc is Doc => Boolean(doc));
  return all.length === 0 ? '' : ['[', join(', ', all), ']'];
}

export function annotationDoc(annotation: Annotation, context: PrintContext): Doc {
  const { name, body } = annotation;
  const word = nameText(name, REQUIREMENT_KINDS.has(name) || name === MODEL_ANNOTATION);
  return [
    '@',
    word,
    propertiesDoc(annotation, [], context),
    body === undefined ? '' : bodyText(body, context),
  ];
}

function bodyText(body: string, context: PrintContext): string {
  const isFreeText =
    body === body.trim() &&
    !/=\}|[^\P{Cc}\n\t]|\p{Cs}/u.test(body) &&
    !(context.oneLine && body.includes('\n'));
  return isFreeText ? `{= ${body} =}` : `(${stringText(body)})`;
}

/** The lines before a declaration. */
export function preambleDoc(
  { doc, annotations = [] }: { doc?: string; annotations?: Annotation[] },
  context: PrintContext,
): Doc {
  const comments = context.oneLine ? [] : docLines('///', doc);
  const lines = [
    ...comments,
    ...annotations.map((annotation) => annotationDoc(annotation, context)),
  ];
  return lines.map((line) => [line, NEW_LINE]);
}
