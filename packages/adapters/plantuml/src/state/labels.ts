import { parseTimeTrigger } from '@mhub/syntax';
import { outline } from '../text/brackets.js';
import { parseCues, type Cue } from './cues.js';

/** `<<marks>> 1. triggers [guard] / action`, of which any part can be missing. */
export interface Label {
  marks: Set<string>;
  rank?: number;
  /** The triggers as written. */
  trigger: string;
  cues: Cue[];
  /** Alternatives, each of conditions that must all hold: `[a] and [b] or [c]`. */
  guard: string[][];
  otherwise: boolean;
  action?: string;
}

const MARK =
  /^(?:<<|«)\s*(local|internal|external|completion|eventless|propagates|auxiliary)\s*(?:>>|»)\s*/i;
const RANK = /^(\d{1,9}(?:\.\d+)?)\.\s+(?=\S)/;

/** Some authors draw a rule between the trigger and the action. */
const ACTION_SIGN = /(?<!\b\p{Lu})\/|\/(?!\p{Lu}\b)|(?:^|\n) *-{2,} *(?:\n|$)/u;
const GUARDS = /^\[_*\](?:\s*(?:and|or|&&|\|\||,)?\s*\[_*\])*/i;

export function emptyLabel(): Label {
  return { marks: new Set(), trigger: '', cues: [], guard: [], otherwise: false };
}

/** Takes a label as it is drawn, without markup. */
export function parseLabel(drawn: string): Label {
  const label = emptyLabel();
  let text = drawn;
  for (let mark = MARK.exec(text); mark; mark = MARK.exec(text)) {
    label.marks.add(mark[1].toLowerCase());
    text = text.slice(mark[0].length);
  }
  const rank = RANK.exec(text);
  if (rank) [label.rank, text] = [Number(rank[1]), text.slice(rank[0].length)];
  const sign = ACTION_SIGN.exec(
    outline(text).replace(/"_*"|_/g, (part) => ' '.repeat(part.length)),
  );
  if (sign) label.action = text.slice(sign.index + sign[0].length).trim();
  readHead(sign ? text.slice(0, sign.index) : text, label);
  if (label.guard.length === 0) takeTrailingGuard(label);
  readSpecialWords(label);
  label.cues = parseCues(label.trigger);
  if (label.marks.has('eventless')) label.cues.push({ kind: 'eventless' });
  return label;
}

function readHead(head: string, label: Label): void {
  const shape = outline(head);
  const start = shape.indexOf('[');
  const guards = start < 0 ? undefined : GUARDS.exec(shape.slice(start))?.[0];
  label.trigger = (guards ? head.slice(0, start) : head).trim();
  if (!guards) return;
  label.guard = conditionsIn(head.slice(start, start + guards.length));
  const rest = head.slice(start + guards.length).trim();
  if (rest === '') return;
  if (label.trigger === '') label.trigger = rest;
  else label.action = [rest.replace(/^<(.*)>$/s, '$1'), label.action ?? ''].join('\n').trim();
}

function conditionsIn(text: string): string[][] {
  const alternatives: string[][] = [[]];
  for (const { index, 0: group, 1: before } of outline(text).matchAll(/([^[\]]*)\[_*\]/g)) {
    if (/or|\|/i.test(before)) alternatives.push([]);
    const condition = text.slice(index + before.length + 1, index + group.length - 1).trim();
    if (condition !== '') alternatives.at(-1)!.push(condition);
  }
  return alternatives.filter((conditions) => conditions.length > 0);
}

/** `event / action [guard]`, where the brackets cannot be an index or a value. */
function takeTrailingGuard(label: Label): void {
  const { action = '' } = label;
  const shape = outline(action);
  const start = shape.search(/(?<=^|\n|\)\s?|[\p{L}\p{N};] )\[/u);
  if (start < 0 || GUARDS.exec(shape.slice(start))?.[0].length !== shape.length - start) return;
  label.guard = conditionsIn(action.slice(start));
  label.action = action.slice(0, start).trim();
}

/** `else` and a time such as `after 5s` are written with and without brackets. */
function readSpecialWords(label: Label): void {
  const conditions = label.guard.flat();
  const only = conditions.length === 1 ? conditions[0] : '';
  if (/^else$/i.test(label.trigger) && conditions.length === 0) {
    [label.otherwise, label.trigger] = [true, ''];
  } else if (/^else$/i.test(only)) {
    [label.otherwise, label.guard] = [true, []];
  } else if (label.trigger === '' && /^after[\s(\d]/i.test(only) && parseTimeTrigger(only)) {
    [label.trigger, label.guard] = [only, []];
  }
}

export function isGuarded(label: Label): boolean {
  return label.guard.length > 0 || label.otherwise;
}
