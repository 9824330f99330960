// Boxes whose stereotype begins with M hold M text, which is taken to the letter.
import type { ChartEvent, Handler, Reporter } from '@mhub/core';
import { parseStatements, readDeclarationTexts, readHandlerText } from '@mhub/syntax';
import { readMemberText, readName, readTriggerText, triggerLength } from '@mhub/syntax';
import { codes } from '../codes.js';
import type { Element } from '../structure/elements.js';
import { isSeparator } from '../structure/members.js';
import { excerpt, type Line } from '../text/lines.js';
import { plainText } from '../text/markup.js';
import type { Draft, Drafts } from './drafts.js';

const KINDS = [
  'actor',
  'connection',
  'object',
  'record',
  'declarations',
  'main',
  'library',
] as const;

export function boxKind({ stereotypes }: Element): (typeof KINDS)[number] | undefined {
  return KINDS.find((kind) => stereotypes.has(`m ${kind}`));
}

/** Reads a box that is no class. */
export function readBox(element: Element, drafts: Drafts): void {
  const { model, context } = drafts;
  const lines = element.members
    .filter(({ text }) => !isSeparator(text))
    .map(({ text, at }) => ({ text: plainText(text), at }));
  switch (boxKind(element)) {
    case 'record': {
      const fields = lines.flatMap(
        ({ text, at }) => readMemberText(text, at, context.reporter).fields,
      );
      const named = readName(element.name);
      drafts.addType(named);
      model.types.push({ kind: 'record', ...named, fields, at: element.at });
      break;
    }
    case 'main': {
      const statements = lines.flatMap(
        ({ text, at }) => parseStatements(text, at, context.reporter) ?? [],
      );
      model.main = (model.main ?? []).concat(statements);
      break;
    }
    default:
      addDeclarations(lines, drafts);
  }
}

export function addDeclarations(lines: readonly Line[], drafts: Drafts): void {
  const { model } = drafts;
  const read = readDeclarationTexts(lines, drafts.context.reporter);
  for (const type of read.types) drafts.addType(type);
  model.constants = model.constants.concat(read.constants);
  model.types = model.types.concat(read.types);
  model.functions = model.functions.concat(read.functions);
  if (read.annotations.length > 0)
    model.annotations = (model.annotations ?? []).concat(read.annotations);
  if (read.requirements.length > 0)
    model.requirements = (model.requirements ?? []).concat(read.requirements);
}

/** A variable, a function, or a reception: `<<signal>> coin(cents: int)`. */
export function addMemberInM({ text, at }: Line, draft: Draft, reporter: Reporter): void {
  const reception = /^<<signal>>(.*)$/s.exec(text);
  if (reception) {
    const head = readTriggerText(reception[1], at, reporter);
    if (!head) return;
    const { name, sourceName, parameters, access } = head;
    const event: ChartEvent = { name, parameters, ...(access && { access }), at };
    draft.events.declare(sourceName === undefined ? event : { ...event, sourceName });
    return;
  }
  const { fields, functions } = readMemberText(text, at, reporter);
  draft.names.reserve([...fields, ...functions].map(({ name }) => name));
  for (const field of fields) draft.declaration.fields.push(field);
  for (const declared of functions) draft.declaration.functions.push(declared);
}

/** The lines of a state `<<handlers>>` are M's own handlers, which work in every state. */
export function readHandlers(lines: readonly Line[], reporter: Reporter): Handler[] {
  return lines.flatMap(({ text: written, at }) => {
    const text = plainText(written);
    const length = triggerLength(text);
    const action = /^\s*\/(.*)$/s.exec(text.slice(length))?.[1];
    if (length > 0 && action !== undefined) {
      return readHandlerText({ trigger: text.slice(0, length), action }, at, reporter) ?? [];
    }
    const message = `${excerpt(text)} is no handler. Write 'event(parameter: type) / action'.`;
    reporter.report(codes.syntax, message, at);
    return [];
  });
}
