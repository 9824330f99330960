// The values of parameters, widths and delays, which are known before the program runs.
import { didYouMean, Refusal } from '@mhub/core';
import { codes } from '../codes.js';
import { remembered, type Language } from '../code/language.js';
import { numberConstant, unescape } from '../code/literals.js';
import { dottedName, Unliftable } from '../code/tree.js';
import type { Constant, Declaration, Term, TermOf } from '../code/tree.js';
import type { Code, Value } from '../syntax/ast.js';
import { FOREVER, NEVER, TIME_UNITS } from '../syntax/values.js';
import type { Definition } from './definitions.js';

/** Names that have a value, or the reason why it is not known. */
export type Bindings = ReadonlyMap<string, Constant | Unliftable>;

export interface ConstantScope {
  definition: Definition;
  parameters: Bindings;
  /** The position of the reactor in its bank. */
  position?: number;
  /** In the arguments of an instantiation: the position of the new bank member. */
  bankIndex?: number;
}

const tag = (time: bigint, microstep: bigint): Constant => ({
  kind: 'record',
  fields: new Map([
    ['time', { kind: 'time', value: time }],
    ['microstep', { kind: 'integer', value: microstep }],
  ]),
});

export const NAMED_CONSTANTS: ReadonlyMap<string, Constant> = new Map<string, Constant>([
  ['FOREVER', { kind: 'time', value: FOREVER }],
  ['NEVER', { kind: 'time', value: NEVER }],
  ['NEVER_TAG', tag(NEVER, 0n)],
  ['NEVER_TAG_INITIALIZER', tag(NEVER, 0n)],
  ['FOREVER_TAG', tag(FOREVER, 2n ** 32n - 1n)],
  ['FOREVER_TAG_INITIALIZER', tag(FOREVER, 2n ** 32n - 1n)],
  ['EXIT_SUCCESS', { kind: 'integer', value: 0n }],
  ['EXIT_FAILURE', { kind: 'integer', value: 1n }],
  ['INT_MAX', { kind: 'integer', value: 2n ** 31n - 1n }],
  ['INT_MIN', { kind: 'integer', value: -(2n ** 31n) }],
  ...['M_PI', 'math.pi', 'Math.PI'].map((name): [string, Constant] => [
    name,
    { kind: 'real', value: Math.PI },
  ]),
]);

/** The nanoseconds of `MSEC`, `lf.MSEC` or `TimeValue.msec`. */
export function unitOfCall(name: string): bigint | undefined {
  const unit = /^(?:lf\.)?([A-Z]{3,})$|^TimeValue\.(\w+)$/.exec(name);
  return unit ? TIME_UNITS.get((unit[1] ?? unit[2]).toLowerCase()) : undefined;
}

export type Named = Exclude<Declaration, { kind: 'effect' }>;

export class Evaluator {
  private readonly declared = new Map<Definition, Map<string, Named>>();
  private readonly open = new Set<Named>();

  /** `shared` are the preambles of all files, which a reactor's own hide. */
  constructor(
    readonly language: Language,
    private readonly shared: Code[],
  ) {}

  declarations(definition: Definition): Map<string, Named> {
    return remembered(this.declared, definition, () => {
      const all = [...this.shared, ...definition.preambles].flatMap((code) =>
        this.language.preamble(code),
      );
      return new Map(all.flatMap((it) => (it.kind === 'effect' ? [] : [[it.name, it] as const])));
    });
  }

  /** A value, or the reason why target code in it has none. */
  attempt(value: Value, scope: ConstantScope): Constant | Unliftable {
    try {
      return this.value(value, scope);
    } catch (error) {
      if (error instanceof Unliftable) return error;
      throw error;
    }
  }

  /** A width or a time, which the structure of the program depends on. */
  whole(value: Value, scope: ConstantScope, what: 'width' | 'time'): bigint {
    const constant = this.attempt(value, scope);
    if (constant instanceof Unliftable) {
      const message = `This ${what} must be a constant, but depends on ${constant.what}.`;
      throw new Refusal(codes.value, message, value.at);
    }
    const isTime = constant.kind === 'time' && what === 'time';
    if (!isTime && constant.kind !== 'integer') {
      throw new Refusal(codes.typeMismatch, `This is a ${constant.kind}, not a ${what}.`, value.at);
    }
    const amount = (constant as { value: bigint }).value;
    if (what === 'time' && value.kind === 'number' && amount !== 0n) {
      throw new Refusal(codes.value, 'This time needs a unit, such as msec.', value.at);
    }
    if (amount === NEVER) return FOREVER;
    if (amount < 0n) throw new Refusal(codes.value, `A ${what} cannot be negative.`, value.at);
    return amount;
  }

  term(term: Term, scope: ConstantScope): Constant {
    const known = NAMED_CONSTANTS.get(dottedName(term) ?? '');
    if (known) return known;
    switch (term.kind) {
      case 'constant':
        return term.constant;
      case 'name':
        if (term.name !== 'bank_index' || scope.bankIndex === undefined)
          return this.named(term, scope);
        return { kind: 'integer', value: BigInt(scope.bankIndex) };
      case 'member':
        if (/^(self|this)$/.test(dottedName(term.target) ?? '')) return this.named(term, scope);
        break;
      case 'list':
        return { kind: 'list', items: term.items.map((item) => this.term(item, scope)) };
      case 'record': {
        const fields = [...term.fields].map(([key, it]) => [key, this.term(it, scope)] as const);
        return { kind: 'record', fields: new Map(fields) };
      }
      case 'index': {
        const [list, index] = [this.term(term.target, scope), this.term(term.index, scope)];
        const item =
          list.kind === 'list' && index.kind === 'integer' && list.items[Number(index.value)];
        if (item) return item;
        break;
      }
      case 'unary':
        if (term.operator !== '-') break;
        return this.arithmetic(
          { kind: 'integer', value: -1n },
          '*',
          this.term(term.operand, scope),
          term,
        );
      case 'binary':
        return this.arithmetic(
          this.term(term.left, scope),
          term.operator,
          this.term(term.right, scope),
          term,
        );
      case 'call':
        return this.call(term, scope);
      case 'unsupported':
        throw new Unliftable(term.what, term.at);
    }
    throw new Unliftable('an expression that is not constant', term.at);
  }

  private value(value: Value, scope: ConstantScope): Constant {
    switch (value.kind) {
      case 'number':
        return numberConstant(value.text.replace(/^(-?)0+(?=\d)/, '$1'))!;
      case 'string':
      case 'char': {
        const kind = /^(c|other)$/.test(this.language.dialect) ? value.kind : 'string';
        return { kind, value: unescape(value.text) };
      }
      case 'bool':
        return { kind: 'bool', value: value.value };
      case 'time':
        return { kind: 'time', value: value.nanoseconds };
      case 'list':
        return { kind: 'list', items: value.items.map((item) => this.value(item, scope)) };
      case 'code':
        return this.term(this.language.expression(value.code), scope);
      case 'parameter': {
        if (scope.parameters.has(value.name)) return this.named(value, scope);
        if (value.name === 'None') return { kind: 'none' };
        const hint =
          didYouMean(value.name, scope.parameters.keys()) || ' Target code goes in {= =}.';
        const message = `'${scope.definition.name}' has no parameter '${value.name}'.${hint}`;
        throw new Refusal(codes.unknownName, message, value.at);
      }
    }
  }

  private named({ name, at }: Pick<TermOf<'name'>, 'name' | 'at'>, scope: ConstantScope): Constant {
    const bound = scope.parameters.get(name);
    if (bound instanceof Unliftable) throw bound;
    if (bound) return bound;
    const declaration = this.declarations(scope.definition).get(name);
    const value = declaration && 'value' in declaration && declaration.value;
    if (!value || this.open.has(declaration)) throw new Unliftable(`'${name}'`, at);
    this.open.add(declaration);
    try {
      return this.term(value, scope);
    } finally {
      this.open.delete(declaration);
    }
  }

  private call(term: TermOf<'call'>, scope: ConstantScope): Constant {
    const name = dottedName(term.callee) ?? 'a function';
    if (name === 'this.getBankIndex')
      return { kind: 'integer', value: BigInt(scope.position ?? 0) };
    if (name === 'TimeValue.zero') return { kind: 'time', value: 0n };
    const unit = unitOfCall(name);
    if ((unit || name === 'len') && term.arguments.length === 1) {
      const given = this.term(term.arguments[0], scope);
      if (unit && given.kind === 'integer') return { kind: 'time', value: given.value * unit };
      if (!unit && given.kind === 'list')
        return { kind: 'integer', value: BigInt(given.items.length) };
    }
    throw new Unliftable(`a call of ${name}`, term.at);
  }

  private arithmetic(left: Constant, operator: string, right: Constant, { at }: Term): Constant {
    if (left.kind === 'list' && operator === '*' && right.kind === 'integer') {
      const length = left.items.length * Number(right.value);
      if (length >= 0 && length <= LONGEST_REPEAT) {
        return {
          kind: 'list',
          items: Array.from({ length }, (_, index) => left.items[index % left.items.length]),
        };
      }
    }
    const [a, b] = [left, right].map((it) => ('value' in it ? it.value : undefined));
    const dividesExactly = operator === '/' && /python|typescript/.test(this.language.dialect);
    if (typeof a === 'bigint' && typeof b === 'bigint' && !dividesExactly) {
      const value = wholeResult(a, operator, b);
      const timed = right.kind === 'time' ? !operator.startsWith('/') : left.kind === 'time';
      if (value !== undefined && value >= NEVER && value <= FOREVER) {
        return { kind: timed ? 'time' : 'integer', value };
      }
    } else if ([a, b].every((it) => typeof it === 'bigint' || typeof it === 'number')) {
      const value = REAL_OPERATORS.get(operator)?.(Number(a), Number(b));
      if (value !== undefined) return { kind: 'real', value };
    }
    throw new Unliftable(`'${operator}' on these values`, at);
  }
}

const LONGEST_REPEAT = 100_000;

const REAL_OPERATORS = new Map<string, (a: number, b: number) => number>([
  ['+', (a, b) => a + b],
  ['-', (a, b) => a - b],
  ['*', (a, b) => a * b],
  ['/', (a, b) => a / b],
]);

export function wholeResult(a: bigint, operator: string, b: bigint): bigint | undefined {
  if (operator === '+') return a + b;
  if (operator === '-') return a - b;
  if (operator === '*') return a * b;
  // The targets differ on negative operands.
  if (a < 0n || b <= 0n) return undefined;
  if (operator === '/' || operator === '//') return a / b;
  if (operator === '%') return a % b;
  if (b >= 64n) return undefined;
  if (operator === '<<') return a << b;
  return operator === '**' ? a ** b : undefined;
}
