import { didYouMean, parseTimespan } from '@mhub/core';
import { UsageError } from '../errors.js';
import { isTerminal, STANDARD } from '../files/descriptors.js';
import type { Flag } from './command.js';

/** What the user typed after the command's name. */
export class Arguments {
  readonly operands: string[] = [];
  private readonly values = new Map<string, string[]>();

  constructor(words: readonly string[], flags: Readonly<Record<string, Flag>>) {
    const rest = [...words];
    for (let word = rest.shift(); word !== undefined; word = rest.shift()) {
      if (word === '--') this.operands.push(...rest.splice(0));
      else if (word === '-' || !word.startsWith('-')) this.operands.push(word);
      else this.takeFlag(word, rest, flags);
    }
  }

  has(flag: string): boolean {
    return this.values.has(flag);
  }

  text(flag: string): string | undefined {
    return this.list(flag).at(-1);
  }

  list(flag: string): string[] {
    return this.values.get(flag) ?? [];
  }

  /** The values of a repeatable `--flag key=value`. */
  pairs(flag: string): Record<string, string> {
    const entries = this.list(flag).map((pair) => {
      const split = pair.indexOf('=');
      if (split < 1) throw new UsageError(`--${flag} takes name=value, not '${pair}'.`);
      return [pair.slice(0, split).trim(), pair.slice(split + 1)] as const;
    });
    return Object.fromEntries(entries);
  }

  count(flag: string): number | undefined {
    const text = this.text(flag);
    return text === undefined ? undefined : parseCount(`--${flag}`, text);
  }

  timespan(flag: string): bigint | undefined {
    const text = this.text(flag);
    if (text === undefined) return undefined;
    const nanoseconds = text === '0' ? 0n : parseTimespan(text);
    if (nanoseconds === undefined)
      throw new UsageError(
        `--${flag} takes a time with its unit, such as 10s or 1m30s, not '${text}'.`,
      );
    return nanoseconds;
  }

  choice<Choice extends string>(flag: string, choices: readonly Choice[]): Choice | undefined {
    const text = this.text(flag) as Choice | undefined;
    if (text === undefined || choices.includes(text)) return text;
    throw new UsageError(`--${flag} takes one of ${choices.join(', ')}, not '${text}'.`);
  }

  /** The operand that names a model; standard input if there is none. */
  model(position = 0): string {
    const path = this.operands[position];
    if (path === undefined && isTerminal(STANDARD.input))
      throw new UsageError('Name a model, or pipe one in.');
    return path ?? '-';
  }

  private takeFlag(word: string, rest: string[], flags: Readonly<Record<string, Flag>>): void {
    const [, long, attached] = /^--([^=]*)(?:=(.*))?$/s.exec(word) ?? [];
    const found = Object.entries(flags).find(
      ([name, { short }]) => name === long || (short && word === `-${short}`),
    );
    if (!found) {
      const typed = word.split('=')[0];
      const known = Object.keys(flags).map((name) => `--${name}`);
      throw new UsageError(`There is no option ${typed} here.${didYouMean(typed, known)}`);
    }
    const [name, flag] = found;
    if (!flag.value && attached !== undefined) throw new UsageError(`--${name} takes no value.`);
    const value = flag.value ? (attached ?? rest.shift()) : '';
    if (value === undefined)
      throw new UsageError(`--${name} needs a value: --${name} ${flag.value}`);
    if (flag.value && !flag.repeatable && this.has(name))
      throw new UsageError(`--${name} can be given only once.`);
    this.values.set(name, [...this.list(name), value]);
  }
}

export function parseCount(what: string, text: string): number {
  const count = /^\d[\d_]*(e\d+)?$/.test(text) ? Number(text.replaceAll('_', '')) : NaN;
  if (!Number.isSafeInteger(count))
    throw new UsageError(`${what} takes a whole number, not '${text}'.`);
  return count;
}
