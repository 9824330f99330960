// Values as stimuli and settings write them. JSON is a part of that language.
import { excerpt } from '../behaviour/errors.js';

/** Input that cannot be read, or does not fit the model. */
export class BadInput extends Error {}

export type Literal =
  | { form: 'word' | 'quoted'; text: string }
  | { form: 'sequence'; parts: Literal[] }
  | { form: 'entries'; entries: [Literal, Literal][] };

const DEEPEST = 200;
const SPACE = /\s*(#.*)?/y;
const NAME = /[\p{L}\p{M}\p{N}_]([\p{L}\p{M}\p{N}_.:/$@+-]|#(?=\d))*/uy;
const WORD = /([\p{L}\p{M}\p{N}_.+-]|#(?=\d))+/uy;
const IN_QUOTES = /"[^"\\]*(\\.[^"\\]*)*"|'[^'\\]*(\\.[^'\\]*)*'/y;
const TIME = /((\d+(\.\d+)?(ms|us|ns|[dhms]))+|0)(?=[\s#]|$)/y;
const CONTROLS = new Map(
  Array.from('ntrbf0', (letter, index) => [letter, '\n\t\r\b\f\0'.charAt(index)]),
);
const SECOND = 1_000_000_000n;
const UNITS = new Map(
  Object.entries({
    d: 86_400n * SECOND,
    h: 3_600n * SECOND,
    m: 60n * SECOND,
    s: SECOND,
    ms: 1_000_000n,
    us: 1_000n,
    ns: 1n,
  }),
);

/** The nanoseconds in text such as `1m30s` or `0.5ms`. */
export function parseTimespan(text: string): bigint | undefined {
  let sum = 0n;
  const rest = text.replace(
    /(\d+)(?:\.(\d+))?(ms|us|ns|[dhms])/gy,
    (_, whole: string, decimals = '', unit: string) => {
      const halves =
        (2n * BigInt(whole + decimals) * (UNITS.get(unit) ?? 0n)) / 10n ** BigInt(decimals.length);
      sum += (halves + 1n) / 2n;
      return '';
    },
  );
  if (sum >= 2n ** 63n) throw new BadInput('Time ends after 292 years.');
  return text !== '' && rest === '' ? sum : undefined;
}

export function partsOf(literal: Literal | undefined): Literal[] {
  return literal?.form === 'sequence' ? literal.parts : [];
}

export function textIn(literal: Literal | undefined): string {
  return literal && 'text' in literal ? literal.text : '';
}

export function entryOf(literal: Literal | undefined, key: string): Literal | undefined {
  return literal?.form === 'entries'
    ? literal.entries.find(([name]) => textIn(name) === key)?.[1]
    : undefined;
}

export class Scanner {
  private readonly text: string;
  private offset = 0;

  constructor(text: string) {
    this.text = text;
  }

  /** Takes what the sticky pattern finds after any spaces. */
  take(pattern: RegExp): string | undefined {
    SPACE.lastIndex = this.offset;
    SPACE.test(this.text);
    this.offset = pattern.lastIndex = SPACE.lastIndex;
    const found = pattern.exec(this.text)?.[0];
    this.offset += found?.length ?? 0;
    return found;
  }

  isAtEnd(): boolean {
    return this.take(/$/y) !== undefined;
  }

  expectEnd(): void {
    if (!this.isAtEnd()) this.fail('the end of the line');
  }

  fail(expected: string): never {
    const found = this.isAtEnd()
      ? 'the end of the line'
      : `'${excerpt(this.text.slice(this.offset))}'`;
    throw new BadInput(`Expected ${expected}, but found ${found}.`);
  }

  /** A time that stands alone. */
  time(): bigint | undefined {
    const written = this.take(TIME);
    return written === undefined ? undefined : (parseTimespan(written) ?? 0n);
  }

  quoted(): string | undefined {
    return this.take(IN_QUOTES)
      ?.slice(1, -1)
      .replace(/\\(u\{(10|[\da-f])?[\da-f]{1,4}\}|u[\da-f]{4}|.)/gi, (_, escape: string) => {
        if (escape.length === 1) return CONTROLS.get(escape) ?? escape;
        return String.fromCodePoint(parseInt(escape.replace(/^u\{?/i, ''), 16));
      });
  }

  /** In quotes, or words with spaces between them. */
  name(what: string): string {
    const quoted = this.quoted();
    if (quoted !== undefined) return quoted;
    let name = this.take(NAME) ?? this.fail(what);
    for (let word = this.take(NAME); word; word = this.take(NAME)) name += ` ${word}`;
    return name;
  }

  value(depth = 0): Literal {
    if (depth > DEEPEST) throw new BadInput('The value is nested too deep.');
    const quoted = this.quoted();
    if (quoted !== undefined) return { form: 'quoted', text: quoted };
    if (this.take(/\[/y)) return this.parts(/]/y, depth);
    if (this.take(/{/y)) return this.parts(/}/y, depth);
    const word = this.take(WORD);
    // The name before a parenthesis, as in `Person(...)`, repeats what the type says.
    if (this.take(/\(/y)) return this.parts(/\)/y, depth);
    return { form: 'word', text: word ?? this.fail('a value') };
  }

  /** Values up to a closing bracket. */
  parts(close: RegExp, depth = 0): Literal {
    const [parts, entries]: [Literal[], [Literal, Literal][]] = [[], []];
    while (!this.take(close)) {
      const first = this.value(depth + 1);
      if (parts.length === 0 && this.take(/:/y)) entries.push([first, this.value(depth + 1)]);
      else if (entries.length === 0) parts.push(first);
      else this.fail("':'");
      if (this.take(close)) break;
      if (!this.take(/,/y)) this.fail('a comma or the closing bracket');
    }
    return entries.length > 0 ? { form: 'entries', entries } : { form: 'sequence', parts };
  }
}
