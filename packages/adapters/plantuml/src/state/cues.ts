import { parseTimeTrigger } from '@mhub/syntax';
import { outline, splitOutside } from '../text/brackets.js';

/** One trigger, as a label writes it. */
export type Cue =
  | EventCue
  | { kind: 'time'; text: string }
  | { kind: 'when'; text: string }
  | { kind: 'any' }
  | { kind: 'eventless' };

export interface EventCue {
  kind: 'event';
  name: string;
  parameters: WrittenParameter[];
  prefix?: boolean;
}

export interface WrittenParameter {
  name: string;
  type?: string;
}

const SEPARATOR = /,|\|\|?|\sor\s/gi;

/** One trigger of a list, as its outline has it. Prose with a comma is no list. */
const LISTED = /^(?:[\p{L}\p{M}\p{N}_.:*-]+|"_*"(?:\.\*)?)(?: \{_+\})?\s*(?:\(_*\))?$/u;
const NAME = String.raw`[\p{L}_][\p{L}\p{M}\p{N}_]*`;
const NAME_THEN_TYPE = new RegExp(String.raw`^(${NAME})(?:\s*:(?!:)\s*(\S.*))?$`, 'su');
const TYPE_THEN_NAME = new RegExp(String.raw`^([\p{L}_].{0,200}[\s*&])(${NAME})$`, 'su');

export function parseCues(written: string): Cue[] {
  const text = written.trim();
  if (text === '') return [];
  const bare = /^\(_+\)$/.test(outline(text)) ? text.slice(1, -1) : text;
  const parts = splitOutside(bare, SEPARATOR);
  const isList = parts.every((part) => LISTED.test(outline(part)) || parseTimeTrigger(part));
  return (isList && parts.length > 0 ? parts : [text]).map(parseCue);
}

export function eventCue(name: string): EventCue {
  return { kind: 'event', name, parameters: [] };
}

function parseCue(text: string): Cue {
  const shape = outline(text);
  if (/^(all|any|\*)$/.test(text)) return { kind: 'any' };
  if (/^when\s*\(_+\)$/i.test(shape)) {
    return { kind: 'when', text: text.slice(text.indexOf('(') + 1, -1) };
  }
  if (/^when\s.*[<>=]/is.test(shape)) return { kind: 'when', text: text.slice('when '.length) };
  if (parseTimeTrigger(text)) return { kind: 'time', text };
  const opening = shape.endsWith(')') ? shape.lastIndexOf('(') : -1;
  const parameters = opening > 0 ? parseParameters(text.slice(opening + 1, -1)) : undefined;
  const isAside = /\s.*\s$/s.test(text.slice(0, opening)) && parameters?.length !== 0;
  if (!parameters || isAside) return namedCue(text, []);
  return namedCue(text.slice(0, opening).trim(), parameters);
}

function namedCue(written: string, parameters: WrittenParameter[]): EventCue {
  const prefix = written.endsWith('.*');
  const title = prefix ? written.slice(0, -2) : written;
  return { kind: 'event', name: eventName(title), parameters, ...(prefix && { prefix }) };
}

/** A name in quotes is taken to the letter. */
function eventName(title: string): string {
  if (!/^"_*"$/.test(outline(title))) return title.replace(/\s+/g, ' ').normalize('NFC');
  try {
    return JSON.parse(title) as string;
  } catch {
    return title.slice(1, -1);
  }
}

/** `a`, `a: int` or `int a`. Undefined if the text holds anything else, as `key('a')` does. */
export function parseParameters(text: string): WrittenParameter[] | undefined {
  const parameters = splitOutside(text, /,/g, '()[]{}<>').map(parseParameter);
  return parameters.every((parameter) => parameter !== undefined) ? parameters : undefined;
}

export function parseParameter(text: string): WrittenParameter | undefined {
  const uml = NAME_THEN_TYPE.exec(text);
  if (uml) return { name: uml[1], type: uml[2] };
  const c = TYPE_THEN_NAME.exec(text);
  const isType = c && /^[\p{L}\p{N}_\s:<>,*&[\].]+$/u.test(c[1]);
  return isType ? { name: c[2], type: c[1].trim() } : undefined;
}
