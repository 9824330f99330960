// The head of a handler, or an event of a chart, in UML's notation for a trigger with a property string:
// `insert coin(cents: int64) {every(1s), private}`.
import type { ChartEvent, Handler, Named, Position, Reporter } from '@mhub/core';
import { parseMembers, parseStatements } from '../parse/index.js';
import { printMembers } from '../print/index.js';
import { actionText } from './code.js';
import { codes } from './codes.js';
import { nameText, readName } from './names.js';

/** A handler without its body. An event of a chart is one too. */
export type HandlerHead = Omit<Handler, 'body'>;

/** A handler as an internal transition: `trigger / action`. */
export interface HandlerText {
  trigger: string;
  action: string;
}

const PLAIN_TITLE =
  /^[\p{L}\p{N}_](?:[\p{L}\p{M}\p{N}_. -]*[\p{L}\p{M}\p{N}_])?(?: \{id=[^{}\s"]+\})?/u;
const QUOTED_TITLE = /^"(?:[^"\\]|\\.)*"/;
/** Words with which a label means something else than an event. */
const LABEL_WORDS =
  /^(?:(?:after|at|every|when|tm|timeout)(?:$|[\s\d_])|(?:all|any|else|entry|enter|entering|exit|leaving|do|defer|on|event)(?:$|\s)|\d)/i;

/** The parentheses are left out when nothing is in them. Names that would not read back are quoted. */
export function triggerText(head: HandlerHead | ChartEvent): string {
  const { name: _name, sourceName: _sourceName, parameters, ...rest } = head as HandlerHead;
  const { annotations, ...properties } = rest;
  const payload = /\((.+)\)/.exec(printHead({ parameters }))?.[1];
  const options = /^do\s*\[(.*)\]/.exec(printHead(properties))?.[1];
  const annotated = annotations?.length ? /^(.*) do\b/.exec(printHead({ annotations }))?.[1] : '';
  return [
    titleText(head),
    payload ? `(${payload})` : '',
    options ? ` {${options}}` : '',
    annotated ? ` ${annotated}` : '',
  ].join('');
}

function printHead(part: Partial<HandlerHead>): string {
  const handler = { name: 'x', parameters: [], ...part, body: [] };
  return printMembers({ handlers: [handler] }, { oneLine: true });
}

function titleText(element: Named): string {
  const title = nameText(element);
  const plain = PLAIN_TITLE.exec(title)?.[0] === title && !LABEL_WORDS.test(title);
  return plain && !title.includes('  ') ? title : JSON.stringify(title);
}

/** How long the trigger at the start of a label is, so that a guard or an action after it can be cut off. */
export function triggerLength(label: string): number {
  return splitTrigger(label)?.length ?? 0;
}

interface TriggerParts {
  title: string;
  payload: string;
  options: string;
  annotations: string;
  length: number;
}

function splitTrigger(text: string): TriggerParts | undefined {
  const title = (QUOTED_TITLE.exec(text) ?? PLAIN_TITLE.exec(text))?.[0];
  if (title === undefined) return undefined;
  let length = title.length;
  const group = (opening: RegExp): string => {
    const start = opening.exec(text.slice(length))?.[0].length;
    const end = start === undefined ? undefined : endOfGroup(text, length + start);
    if (start === undefined || end === undefined) return '';
    const inside = text.slice(length + start, end);
    length = end + 1;
    return inside;
  };
  const payload = group(/^\s*\(/);
  const options = group(/^\s*\{/);
  const firstAnnotation = length;
  for (let word; (word = /^\s*@[\p{L}\p{N}_]+/u.exec(text.slice(length)));) {
    length += word[0].length;
    group(/^\[/);
    group(/^\(/);
    length += /^\s*\{=.*?=\}/.exec(text.slice(length))?.[0].length ?? 0;
  }
  return { title, payload, options, annotations: text.slice(firstAnnotation, length), length };
}

/** Where the bracket before `start` is closed. */
function endOfGroup(text: string, start: number): number | undefined {
  let depth = 1;
  for (const token of text
    .slice(start)
    .matchAll(/"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|[()[\]{}]/g)) {
    if ('([{'.includes(token[0])) depth++;
    else if (')]}'.includes(token[0]) && --depth === 0) return start + token.index;
  }
  return undefined;
}

function unquote(title: string): string | undefined {
  try {
    return title.startsWith('"') ? (JSON.parse(title) as string) : title;
  } catch {
    return undefined;
  }
}

/** The inverse of `triggerText`. Errors go to the reporter. */
export function readTriggerText(
  written: string,
  at: Position,
  reporter: Reporter,
): HandlerHead | undefined {
  const text = written.trim();
  const parts = splitTrigger(text);
  const title = parts?.length === text.length ? unquote(parts.title) : undefined;
  if (!parts || title === undefined) {
    const message = `"${text}" is no trigger. Write it as name(parameter: type) {properties}.`;
    reporter.report(codes.badTrigger, message, at);
    return undefined;
  }
  const options = parts.options && `[${parts.options}]`;
  const declaration = `${parts.annotations} do${options} x(${parts.payload}) {}`;
  const handler = parseMembers(declaration, at, reporter)?.handlers[0];
  if (!handler) return undefined;
  const { body: _body, ...head } = handler;
  return { ...head, ...readName(title), at };
}

export function handlerText(handler: Handler): HandlerText {
  return { trigger: triggerText(handler), action: actionText(handler.body, handler.parameters) };
}

/** The inverse of `handlerText`. Errors go to the reporter. */
export function readHandlerText(
  { trigger, action }: HandlerText,
  at: Position,
  reporter: Reporter,
): Handler | undefined {
  const head = readTriggerText(trigger, at, reporter);
  const body = parseStatements(action, at, reporter);
  return head && body && { ...head, body };
}
