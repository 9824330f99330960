import { excerpt } from '../text/lines.js';
import { asNumber, asText, Fault, isTrue, memberOf, parseJson, type Value } from './values.js';

export interface Arguments {
  positional: Value[];
  named: Map<string, Value>;
}

/** What an expression needs of the preprocessor. */
export interface Environment {
  variable(name: string): Value | undefined;
  /** `text` if the function takes its arguments without quotes; undefined if there is none. */
  takes(name: string): 'values' | 'text' | undefined;
  call(name: string, given: Arguments): Value;
  substitute(text: string): string;
  /** Runs the work one level deeper, within the limit of nesting. */
  nested<Result>(work: () => Result): Result;
  /** Counts characters against the limit of expansion. */
  charge(characters: number): void;
}

const NAME = /[%$]?[\p{L}_][\p{L}\p{N}_]*/uy;
const KEYWORD_ARGUMENT = /(\$?[\p{L}_][\p{L}\p{N}_]*)\s*=(?!=)/uy;
const LEVELS = [/\|\|/y, /&&/y, /[=!]=/y, /[<>]=?/y, /[+-]/y, /[*/]/y];

export function evaluate(text: string, environment: Environment): Value {
  const reader = new ExpressionReader(text, 0, environment);
  const value = reader.expression();
  reader.expect(/$/y, 'the end of the line');
  return value;
}

/** Evaluates while it reads, from an offset in a line. */
export class ExpressionReader {
  constructor(
    private readonly text: string,
    public offset: number,
    private readonly environment: Environment,
  ) {}

  expression(level = 0): Value {
    if (level === LEVELS.length) return this.environment.nested(() => this.operand());
    let value = this.expression(level + 1);
    for (let sign = this.take(LEVELS[level]); sign; sign = this.take(LEVELS[level])) {
      value = operate(value, sign[0], this.expression(level + 1));
      if (typeof value === 'string') this.environment.charge(value.length);
    }
    return value;
  }

  /** The arguments of a call of this function, from its opening parenthesis on. */
  arguments(name: string): Arguments {
    const given: Arguments = { positional: [], named: new Map() };
    const asWritten = this.environment.takes(name) === 'text';
    this.expect(/\(/y, '(');
    if (this.take(/\)/y)) return given;
    do {
      const isNamed = !asWritten || /^\s*\$/.test(this.text.slice(this.offset, this.offset + 20));
      const keyword = isNamed ? this.take(KEYWORD_ARGUMENT)?.[1] : undefined;
      const value = asWritten ? this.textArgument() : this.expression();
      if (keyword) given.named.set(keyword, value);
      else given.positional.push(value);
    } while (this.take(/,/y));
    this.expect(/\)/y, "',' or ')'");
    return given;
  }

  /** Follows `.key` and `[index]` for as long as the value is JSON that has parts. */
  members(start: Value): Value {
    let value = start;
    while (typeof value === 'object' && value !== null) {
      const key = this.takeAdjacent(/\.([\p{L}\p{N}_]+)/uy)?.[1];
      if (key === undefined && !this.takeAdjacent(/\[/y)) break;
      value = memberOf(value, key ?? this.expression()) ?? '';
      if (key === undefined) this.expect(/\]/y, ']');
    }
    return value;
  }

  expect(pattern: RegExp, what: string): void {
    if (!this.take(pattern)) throw this.unexpected(what);
  }

  take(pattern: RegExp): RegExpExecArray | null {
    this.takeAdjacent(/\s*/y);
    return this.takeAdjacent(pattern);
  }

  private takeAdjacent(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.offset;
    const match = pattern.exec(this.text);
    if (match) this.offset = pattern.lastIndex;
    return match;
  }

  private operand(): Value {
    const quoted = this.take(/"([^"]*)"|'([^']*)'/y);
    if (quoted) return quoted[1] ?? quoted[2];
    const number = this.take(/\d+(?![\p{L}\p{N}_.])/uy);
    if (number) return Number(number[0]);
    const sign = this.take(/[-!]/y)?.[0];
    if (sign) {
      const operand = this.expression(LEVELS.length);
      return sign === '-' ? -asNumber(operand) : Number(!isTrue(operand));
    }
    if (this.take(/\(/y)) {
      const value = this.expression();
      this.expect(/\)/y, ')');
      return value;
    }
    if (this.take(/(?=[[{])/y)) return this.json();
    const name = this.take(NAME)?.[0];
    if (name) return this.members(this.named(name));
    const word = this.take(/[#\d][\p{L}\p{N}_.]*/uy);
    if (word) return word[0];
    throw this.unexpected('a value');
  }

  /** As in PlantUML, a name that is not defined stands for itself. */
  private named(name: string): Value {
    const { environment } = this;
    if (this.text[this.offset] !== '(') return environment.variable(name) ?? name;
    return environment.call(name, this.arguments(name));
  }

  private json(): Value {
    const value = parseJson(this.balanced('[{', ']}', ''));
    if (value === undefined) throw new Fault('This value is not valid JSON.');
    return value;
  }

  private textArgument(): string {
    const quoted = this.take(/"([^"]*)"(?=\s*[,)])/y);
    const text = quoted?.[1] ?? this.balanced('(', ')', ',)').trim();
    return this.environment.nested(() => this.environment.substitute(text));
  }

  /** Reads up to one of `stops` outside brackets or, without stops, to the end of the bracket. */
  private balanced(opening: string, closing: string, stops: string): string {
    const start = this.offset;
    let depth = 0;
    while (this.offset < this.text.length) {
      if (this.takeAdjacent(/"(?:\\.|[^"\\])*"/y)) continue;
      const character = this.text[this.offset];
      if (depth === 0 && stops.includes(character)) break;
      this.offset++;
      if (opening.includes(character)) depth++;
      if (closing.includes(character) && --depth === 0 && !stops) break;
    }
    return this.text.slice(start, this.offset);
  }

  private unexpected(what: string): Fault {
    const rest = this.text.slice(this.offset);
    return new Fault(`Expected ${what}, but ${rest ? `found ${excerpt(rest)}` : 'the line ends'}.`);
  }
}

function operate(left: Value, sign: string, right: Value): Value {
  const areNumbers = typeof left === 'number' && typeof right === 'number';
  const [a, b] = areNumbers ? [left, right] : [asText(left), asText(right)];
  switch (sign) {
    case '||':
      return Number(isTrue(left) || isTrue(right));
    case '&&':
      return Number(isTrue(left) && isTrue(right));
    case '==':
      return Number(a === b);
    case '!=':
      return Number(a !== b);
    case '<':
      return Number(a < b);
    case '<=':
      return Number(a <= b);
    case '>':
      return Number(a > b);
    case '>=':
      return Number(a >= b);
    case '+':
      return areNumbers ? (left + right) | 0 : `${a}${b}`;
    case '-':
      return (asNumber(left) - asNumber(right)) | 0;
    case '*':
      return Math.imul(asNumber(left), asNumber(right));
    default:
      if (asNumber(right) === 0) throw new Fault('This divides by zero.');
      return Math.trunc(asNumber(left) / asNumber(right));
  }
}
