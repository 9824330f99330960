import { limitPassed, Refusal, type AdapterContext, type Files, type Position } from '@mhub/core';
import { codes } from '../codes.js';
import type { Block } from '../text/blocks.js';
import { significantLines } from '../text/comments.js';
import type { Line } from '../text/lines.js';
import { BUILTINS, type BuiltinHost } from './builtins.js';
import { evaluate, ExpressionReader, type Arguments } from './expressions.js';
import { Includes } from './includes.js';
import { bind, parseMacro, type Macro } from './macros.js';
import { parseProgram, type Step } from './program.js';
import { asText, Fault, isTrue, type Value } from './values.js';

/** What a step counts against the limit of expansion, so that a loop without output ends too. */
const COST_OF_STEP = 50;

const WORD = /\\[nlrt]|[%$]?[\p{L}\p{N}_]+/gu;
const ASSIGNMENT = /^(?:(local|global)\s+)?([^\s?=]+)\s*(\??)=(.*)$/s;
const WITHOUT_MEANING = new Set([
  'pragma',
  'theme',
  'log',
  'dump_memory',
  'option',
  'import',
  'assume',
  'exit',
]);

/** The diagrams of one file, and the characters that they have produced together. */
export interface Expansion {
  blocks: readonly Block[];
  produced: number;
}

/** The lines of a diagram as PlantUML's own parser would get them. */
export function preprocess(block: Block, file: Expansion, context: AdapterContext): Line[] {
  const preprocessor = new Preprocessor(block.at, file, context);
  try {
    return preprocessor.expand(parseProgram(significantLines(block.lines)));
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    throw new Refusal(codes.preprocessor, error.message, preprocessor.at);
  }
}

class Preprocessor implements BuiltinHost {
  readonly files: Files;
  private readonly includes: Includes;
  private readonly globals = new Map<string, Value>();
  private readonly macros = new Map<string, Macro[]>();
  private locals: Map<string, Value> | undefined;
  private output: Line[] = [];
  private depth = 0;

  constructor(
    public at: Position,
    private readonly file: Expansion,
    private readonly context: AdapterContext,
  ) {
    this.files = context.files;
    this.includes = new Includes(context, file.blocks);
  }

  expand(program: Step[]): Line[] {
    this.run(program);
    return this.includes.isIncomplete ? this.output.filter(this.isKnown) : this.output;
  }

  variable(name: string): Value | undefined {
    return this.locals?.get(name) ?? this.globals.get(name);
  }

  setGlobal(name: string, value: Value): void {
    this.globals.set(name, value);
  }

  takes(name: string): 'values' | 'text' | undefined {
    const macro = this.macros.get(name)?.at(-1);
    if (macro?.unquoted) return 'text';
    return macro || BUILTINS.has(name) ? 'values' : undefined;
  }

  nested<Result>(work: () => Result): Result {
    const { limits } = this.context;
    if (++this.depth > limits.nesting) {
      throw limitPassed(limits, 'nesting', 'The depth of macros and includes', this.at);
    }
    const result = work();
    this.depth--;
    return result;
  }

  charge(characters: number): void {
    const { limits } = this.context;
    this.file.produced += characters;
    if (this.file.produced > limits.expansion) {
      throw limitPassed(limits, 'expansion', 'What the preprocessor produces', this.at);
    }
  }

  call(name: string, given: Arguments): Value {
    const overloads = this.macros.get(name);
    const value = overloads ? this.callMacro(overloads, given) : this.callBuiltin(name, given);
    this.charge(COST_OF_STEP + asText(value).length);
    return value;
  }

  substitute(text: string): string {
    if (this.globals.size + this.macros.size === 0 && !text.includes('%')) return text;
    const words = new RegExp(WORD);
    let result = '';
    let done = 0;
    for (let word = words.exec(text); word; word = words.exec(text)) {
      const reader = new ExpressionReader(text, words.lastIndex, this);
      const value = this.valueOf(word[0], text[words.lastIndex] === '(', reader);
      if (value === undefined) continue;
      const before = text.slice(done, word.index);
      const replacement = asText(value);
      this.charge(replacement.length);
      result += (before.endsWith('##') ? before.slice(0, -2) : before) + replacement;
      done = words.lastIndex = reader.offset + (text.startsWith('##', reader.offset) ? 2 : 0);
    }
    return result + text.slice(done);
  }

  private valueOf(name: string, isCall: boolean, reader: ExpressionReader): Value | undefined {
    if (isCall && this.takes(name)) return this.call(name, reader.arguments(name));
    const value = this.variable(name);
    if (value !== undefined) return reader.members(value);
    const isBareMacro = this.macros.get(name)?.some((macro) => macro.isBare);
    return isBareMacro ? this.call(name, { positional: [], named: new Map() }) : undefined;
  }

  private callBuiltin(name: string, { positional }: Arguments): Value {
    const builtin = BUILTINS.get(name);
    if (!builtin) {
      if (this.includes.isIncomplete) return '';
      throw new Fault(`There is no function ${name}.`);
    }
    if (positional.length < builtin.needs) {
      throw new Fault(`${name} needs ${builtin.needs} arguments.`);
    }
    return this.nested(() => builtin.run(positional, this));
  }

  private callMacro(overloads: Macro[], given: Arguments): Value {
    const [macro, locals] = bind(overloads, given);
    const caller = { locals: this.locals, output: this.output, at: this.at };
    this.locals = locals;
    this.output = [];
    const returned = this.nested(() =>
      macro.kind === 'template' ? this.substitute(macro.template) : this.run(macro.body),
    );
    const lines = this.output.map((line) => line.text).join('\n');
    Object.assign(this, caller);
    return macro.kind === 'procedure' ? lines : (returned ?? '');
  }

  /** Gives the value of a `!return`, if the steps come to one. */
  private run(steps: readonly Step[]): Value | undefined {
    for (const step of steps) {
      this.at = step.line.at;
      if (this.depth > 0) this.charge(COST_OF_STEP + step.line.text.length);
      const returned = this.obey(step);
      if (returned !== undefined) return returned;
    }
    return undefined;
  }

  private runNested(steps: readonly Step[]): Value | undefined {
    return this.nested(() => this.run(steps));
  }

  private write(line: Line): void {
    for (const piece of this.substitute(line.text).split('\n')) {
      const text = piece.trim();
      if (text !== '' && !text.startsWith("'")) this.output.push({ text, at: line.at });
    }
  }

  private obey(step: Step): Value | undefined {
    switch (step.directive) {
      case undefined:
        this.write(step.line);
        return undefined;
      case 'if':
      case 'ifdef':
      case 'ifndef':
        return this.branch(step);
      case 'while':
        return this.repeat(step);
      case 'foreach':
        return this.iterate(step);
      case 'return':
        return evaluate(step.argument, this);
      case 'startsub':
        this.includes.rememberPart(step);
        return this.runNested(step.body);
      default:
        this.declare(step);
        return undefined;
    }
  }

  private declare(step: Step): void {
    const { directive = '', argument } = step;
    const constant = directive === 'define' && /^([^\s(]+)(?:\s+(.*))?$/s.exec(argument);
    if (directive === '=') {
      this.assign(argument);
    } else if (constant) {
      this.globals.set(constant[1], this.substitute(constant[2] ?? ''));
    } else if (/^(define|definelong|procedure|function)$/.test(directive)) {
      const macro = parseMacro(step, this);
      const others = this.macros.get(macro.name) ?? [];
      const kept = others.filter((other) => other.parameters.length !== macro.parameters.length);
      this.macros.set(macro.name, [...kept, macro]);
    } else if (directive === 'undef') {
      for (const names of [this.locals, this.globals, this.macros]) names?.delete(argument);
    } else if (/^include(url|sub|def|_once|_many)?$/.test(directive)) {
      this.runNested(this.includes.stepsOf(directive, this.substitute(argument).trim(), this.at));
    } else if (directive === 'assert') {
      this.assert(argument);
    } else if (!WITHOUT_MEANING.has(directive)) {
      // In a note, a line may well begin with an exclamation mark.
      this.write(step.line);
    }
  }

  private assign(assignment: string): void {
    const [, scope, name, onlyIfUnset, expression] = ASSIGNMENT.exec(assignment)!;
    if (onlyIfUnset && this.variable(name) !== undefined) return;
    const value = evaluate(expression, this);
    const isGlobal = scope ? scope === 'global' : this.globals.has(name) && !this.locals?.has(name);
    (isGlobal ? this.globals : (this.locals ?? this.globals)).set(name, value);
  }

  private assert(argument: string): void {
    const reader = new ExpressionReader(argument, 0, this);
    if (isTrue(reader.expression())) return;
    const reason = reader.take(/:/y) ? asText(reader.expression()) : argument;
    throw new Fault(`An assertion of the diagram fails: ${reason}`);
  }

  private branch(first: Step): Value | undefined {
    for (let step: Step | undefined = first; step; step = step.alternative) {
      this.at = step.line.at;
      if (this.holds(step)) return this.runNested(step.body);
    }
    return undefined;
  }

  private holds({ directive, argument }: Step): boolean {
    if (directive === 'else') return true;
    if (directive !== 'ifdef' && directive !== 'ifndef') return isTrue(evaluate(argument, this));
    const overNames = argument.replace(/\$?[\p{L}\p{N}_]+/gu, (name) =>
      this.variable(name) !== undefined || this.macros.has(name) ? '1' : '0',
    );
    return isTrue(evaluate(overNames, this)) === (directive === 'ifdef');
  }

  private repeat(step: Step): Value | undefined {
    while (isTrue(evaluate(step.argument, this))) {
      const returned = this.runNested(step.body);
      if (returned !== undefined) return returned;
      this.at = step.line.at;
      this.charge(COST_OF_STEP * 4 + step.argument.length);
    }
    return undefined;
  }

  private iterate(step: Step): Value | undefined {
    const [, name, expression] = /^(\S+)\s+in\b(.*)$/s.exec(step.argument) ?? [];
    const values = name === undefined ? undefined : evaluate(expression, this);
    if (typeof values !== 'object' || values === null) {
      throw new Fault('Write !foreach $item in, and then a JSON array or object.');
    }
    for (const value of Array.isArray(values) ? values : Object.keys(values)) {
      this.charge(COST_OF_STEP);
      (this.locals ?? this.globals).set(name, value);
      const returned = this.runNested(step.body);
      if (returned !== undefined) return returned;
    }
    return undefined;
  }

  /** A line that is only a call of an unknown macro belongs to a library that was left out. */
  private readonly isKnown = ({ text, at }: Line): boolean => {
    const name = /^(\$\w+|[A-Z][A-Z_0-9]*_[A-Z_0-9]+)(\(.*\))?$/.exec(text)?.[1];
    if (!name || !(text.endsWith(')') || name.startsWith('$'))) return true;
    const message = `The macro ${name} is in a file that was left out, so this line is too.`;
    this.context.reporter.report(codes.unknownMacro, message, at);
    return false;
  };
}
