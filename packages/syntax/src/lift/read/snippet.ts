import { Reporter, type Expression, type Position, type Statement } from '@mhub/core';
import { parseExpression, parseStatements } from '../../parse/index.js';
import type { Lifted, Snippet } from '../contract.js';
import { parseDuration, parseTimeTrigger, parseTimeUnit, type Duration } from '../time-text.js';
import { attempt, giveUp, Unliftable } from '../unliftable.js';
import { Cursor, type ReadOptions } from './cursor.js';
import { readInitialValue } from './declarations.js';
import { guessDialect, labelledDialect, type Dialect } from './dialect.js';
import { readExpression } from './expressions.js';
import { readProgram } from './statements.js';

/** A text that parsed. An action has statements, and so may a guard; all else has an expression. */
export interface Code {
  dialect: Dialect;
  expression?: Expression;
  statements?: Statement[];
  /** True if it is labelled M and is M. */
  isM?: boolean;
  comparedWithEquals?: boolean;
}

export interface Reading {
  /** Without what surrounds it: the brackets of a guard, the keyword of a time. */
  text: string;
  content: Code | Duration | 'empty' | 'else' | Unliftable;
  trigger?: Lifted['trigger'];
  /** The unit that a time gives beside its expression. */
  unit?: bigint;
}

type Surroundings = Omit<ReadOptions, 'dialect'>;

const NOWHERE: Position = { file: '', line: 1, column: 1 };
/** Such as `power-on` and `yes/no`, which would parse as arithmetic. */
const COMPOUND_WORD = /^\p{L}{2,}(?:[-/]\p{L}{2,})+$/u;

export function readSnippet(
  snippet: Snippet,
  surroundings: Surroundings,
  timeUnit: bigint,
): Reading {
  const labelled = labelledDialect(snippet.language);
  const whole = snippet.text.replace(/\r\n?/g, '\n').trimEnd();
  const read = (text: string): Reading['content'] =>
    attempt(() => readCode(snippet, text, labelled, surroundings));
  if (snippet.kind === 'time')
    return readTime(whole.trim(), labelled === 'm' ? undefined : timeUnit, read);
  if (whole.trim() === '') return { text: '', content: 'empty' };
  if (snippet.kind === 'value' && snippet.type?.kind === 'timespan' && labelled !== 'm') {
    return readTime(whole.trim(), timeUnit, read);
  }
  if (snippet.kind !== 'guard') return { text: whole.trim(), content: read(whole) };
  const text = (/^\s*\[([^[\]]*)\]$/.exec(whole)?.[1] ?? whole).trim();
  if (text === '') return { text, content: 'empty' };
  return { text, content: /^(?:else|otherwise)$/i.test(text) ? 'else' : read(text) };
}

/** `defaultUnit` is absent for M, which has times of its own. */
function readTime(
  whole: string,
  defaultUnit: bigint | undefined,
  read: (text: string) => Reading['content'],
): Reading {
  if (defaultUnit === undefined) return { text: whole, content: read(whole) };
  const trigger = parseTimeTrigger(whole);
  const text = (trigger?.time ?? whole.replace(/^after\s+/i, '')).replace(/^"(.*)"$/, '$1');
  const around = { text, ...(trigger && { trigger: trigger.kind }) };
  const duration = parseDuration(text, trigger?.unit ?? defaultUnit);
  if (duration)
    return { ...around, content: { ...duration, unitless: duration.unitless && !trigger?.unit } };
  const lastWord = text.slice(text.lastIndexOf(' ') + 1);
  const amount = text.slice(0, -lastWord.length).trim();
  const unit = /[\p{L}\p{N}_)\]]$/u.test(amount) ? parseTimeUnit(lastWord) : undefined;
  return { ...around, content: read(unit ? amount : text), unit: unit ?? trigger?.unit };
}

function readCode(
  snippet: Snippet,
  text: string,
  labelled: Dialect | undefined,
  surroundings: Surroundings,
): Code {
  const inM = labelled === 'm' ? readM(snippet, text) : undefined;
  if (inM) return { ...inM, isM: true };
  const isWord =
    labelled === undefined && (COMPOUND_WORD.test(text) || (snippet.inName && text === 'return'));
  if (isWord) giveUp('it is a word');
  const dialect = labelled ?? guessDialect(text);
  const guessedM = !labelled && dialect === 'm' ? readM(snippet, text) : undefined;
  if (guessedM) return guessedM;
  const readAs = (one: Dialect): Code | Unliftable =>
    attempt(() => readForeign(snippet, text, { ...surroundings, dialect: one }));
  let foreign = readAs(dialect);
  // `True` and `self.` also turn up in text with C's syntax.
  if (foreign instanceof Unliftable && !labelled && dialect === 'python')
    foreign = readAs('common');
  if (!(foreign instanceof Unliftable)) return foreign;
  // M's parser takes some pairs of words, so it is asked only about what has a sign of code.
  const mayBeM = labelled === undefined && !foreign.ambiguous && /[;!(={"]| as /.test(text);
  return (mayBeM ? readM(snippet, text) : undefined) ?? giveUp(foreign.message);
}

function readM({ kind, at = NOWHERE }: Snippet, text: string): Code | undefined {
  if (kind !== 'action') {
    const expression = parseExpression(text, at, new Reporter());
    if (expression) return { dialect: 'm', expression };
    if (kind !== 'guard') return undefined;
  }
  const statements =
    parseStatements(text, at, new Reporter()) ?? parseStatements(`${text};`, at, new Reporter());
  return statements && { dialect: 'm', statements };
}

function readForeign({ kind }: Snippet, text: string, options: ReadOptions): Code {
  const { dialect } = options;
  if (kind === 'action') return { dialect, statements: readProgram(new Cursor(text, options)) };
  const cursor = new Cursor(text, options);
  cursor.equalsCompares = kind === 'guard';
  const alone = attempt(() => {
    if (kind === 'guard' && cursor.take('return')) cursor.equalsCompares = dialect === 'common';
    const expression = kind === 'value' ? readInitialValue(cursor) : readExpression(cursor);
    cursor.take(';');
    return cursor.atEnd ? expression : cursor.unexpected();
  });
  if (!(alone instanceof Unliftable))
    return { dialect, expression: alone, comparedWithEquals: cursor.comparedWithEquals };
  if (kind !== 'guard' || !/\breturn\b/.test(text)) throw alone;
  return { dialect, statements: readProgram(new Cursor(text, options)) };
}
