import { outline, splitOutside } from '../text/brackets.js';
import { parseCues, type Cue } from './cues.js';
import { emptyLabel, parseLabel, type Label } from './labels.js';

export type Phase = 'entry' | 'activity' | 'exit';

/** What a line inside a state says. */
export type Description =
  | { kind: 'behaviour'; phase: Phase; label: Label }
  | { kind: 'internal'; label: Label }
  | { kind: 'defer'; cues: Cue[] }
  | { kind: 'include'; machine: string }
  | { kind: 'comment' | 'prose'; text: string };

const PHASES: readonly (readonly [Phase, string])[] = [
  ['entry', '(?:on[ _]?)?(?:entry|enter|entering)(?: action)?'],
  ['exit', '(?:on[ _]?)?(?:exit|exiting|leave|leaving)(?: action)?'],
  ['activity', 'do(?:[ _]?activity)?|activity|during'],
];
const PHASE_WORDS = PHASES.map(([, words]) => words).join('|');
const WHOLE_WORDS = PHASES.map(([phase, words]) => [phase, RegExp(`^(?:${words})$`, 'i')] as const);

/** `/entry text`, `entry: text` and `entry code()`. The form with a slash is a label as any other. */
const LOOSE_PHASE = new RegExp(
  String.raw`^(?:/\s*(${PHASE_WORDS})\b\s*[:/]?|(${PHASE_WORDS})\s*(?::|\s(?=[\w.]+\s*[(=])))`,
  'i',
);
const NEXT_LINE = new RegExp(
  String.raw`\n(?=\s*(?:(?:${PHASE_WORDS})\s*:|/(?:${PHASE_WORDS})\b|[\w.]+(?:\(_*\))?\s*(?:\[_*\]\s*)?/(?![=/*])))`,
  'gi',
);

export function phaseOf(word: string): Phase | undefined {
  return WHOLE_WORDS.find(([, pattern]) => pattern.test(word))?.[0];
}

/** One line can hold several behaviours, with `\n` between them. */
export function parseDescriptions(drawn: string): Description[] {
  return splitOutside(drawn, NEXT_LINE).flatMap(parseDescription);
}

function parseDescription(text: string): Description[] {
  const loose = LOOSE_PHASE.exec(text);
  if (loose) return [behaviour(phaseOf(loose[1] ?? loose[2])!, text.slice(loose[0].length))];
  const arrow = /^(->|<-)\s*(?=\w+(\(\))?$)/.exec(text);
  if (arrow) return [behaviour(arrow[1] === '->' ? 'entry' : 'exit', text.slice(arrow[0].length))];
  const keyword = /^(comment|defer|include)\s*[/:]\s*(.+)$/is.exec(text);
  if (keyword) return [keywordLine(keyword[1].toLowerCase(), keyword[2])];
  const label = parseLabel(
    text.replace(/^(?:on|event)\s+(?!entry|enter|exit)(?=[\p{L}\p{N}])/iu, ''),
  );
  if (label.action === undefined || !isBehaviour(text, label)) return [{ kind: 'prose', text }];
  if (/^defer(red)?;?$/i.test(label.action) && label.guard.length === 0) {
    return [{ kind: 'defer', cues: label.cues }];
  }
  return byPhase(label);
}

/** A slash in `km/h` or in a path does not make a line a behaviour. */
function isBehaviour(text: string, label: Label): boolean {
  const isEmpty = label.trigger === '' && label.guard.length === 0 && label.marks.size === 0;
  if (isEmpty && !label.otherwise) return false;
  if (/[\s\])]\/|\/(\s|$)/.test(outline(text)) && !text.includes('://')) return true;
  const isCode = /[(=;]|\+\+|--/.test(label.action!);
  if (phaseOf(label.trigger)) return true;
  return /^[\p{L}\p{N}_.]+$/u.test(label.trigger) && (isCode || /^\w{3,}$/.test(label.action!));
}

/** `(enter, RESET) / x = 0` is an entry action and an internal transition. */
function byPhase(label: Label): Description[] {
  const isLiteral = label.trigger.includes('"');
  const phases = label.cues.map((cue) => (cue.kind === 'event' ? phaseOf(cue.name) : undefined));
  const cues = label.cues.filter((_, index) => isLiteral || !phases[index]);
  const lines = phases.flatMap((phase): Description[] =>
    phase && !isLiteral ? [{ kind: 'behaviour', phase, label }] : [],
  );
  if (cues.length === 0 && lines.length > 0) return lines;
  return [...lines, { kind: 'internal', label: { ...label, cues } }];
}

function behaviour(phase: Phase, action: string): Description {
  return { kind: 'behaviour', phase, label: { ...emptyLabel(), action: action.trim() } };
}

function keywordLine(keyword: string, text: string): Description {
  if (keyword === 'defer') return { kind: 'defer', cues: parseCues(text) };
  return keyword === 'include' ? { kind: 'include', machine: text } : { kind: 'comment', text };
}
