import type { Position, Type } from '../../ir/nodes.js';
import {
  all,
  cell,
  isBool,
  op,
  set,
  term,
  variable,
  when,
  zeroOf,
  type Operand,
} from '../form/build.js';
import type { Faults } from '../form/faults.js';
import type { Actor, Expression, Fault, Range, Read, Statement, Variable } from '../form/nodes.js';
import { opaque, type Encoding } from './encoding.js';
import { shifted, type Layout, type Value } from './layout.js';

/** Collects the statements of one procedure. */
export class Code {
  /** The place in the source that is being translated. */
  at?: Position;
  readonly layout: Layout;
  private statements: Statement[] = [];

  constructor(
    readonly encoding: Encoding,
    readonly faults: Faults,
    readonly owner: Actor | undefined,
  ) {
    this.layout = encoding.layout;
  }

  emit(...statements: Statement[]): void {
    this.emitAll(statements);
  }

  emitAll(statements: readonly Statement[]): void {
    for (const statement of statements) {
      statement.at ??= this.at;
      this.statements.push(statement);
    }
  }

  /** What `write` emits, kept apart. */
  block(write: () => void): Statement[] {
    const outer = this.statements;
    const inner = (this.statements = []);
    write();
    this.statements = outer;
    return inner;
  }

  set(target: Expression | Variable, value: Operand): void {
    const place = term(target);
    if (place.kind === 'read') this.emit(set(place, value));
    else this.require(place);
  }

  /** Makes the model depend on the value, so that an opaque one is reported. */
  require(value: Expression): void {
    this.emit(set(this.faults.variable, value));
  }

  refuse(reason: string): void {
    this.require(opaque(reason, this.at));
  }

  when(test: Operand, then: () => void, otherwise?: () => void): void {
    const condition = term(test);
    if (condition.kind === 'constant') return (condition.value ? then : otherwise)?.();
    this.emitAll(when(condition, this.block(then), otherwise && this.block(otherwise)));
  }

  repeat(count: Operand, pass: (counter: Expression) => void): void {
    const counter = this.scratch('i');
    this.emit({
      kind: 'repeat',
      counter,
      count: term(count),
      body: this.block(() => pass(term(counter))),
    });
  }

  scratch(name: string, more: Partial<Variable> = {}): Variable {
    return variable(name, 'scratch', { owner: this.owner, ...more });
  }

  /** The present value, safe from what later statements do. */
  keep(value: Expression, name = 'value'): Expression {
    if (value.kind === 'constant' || value.kind === 'opaque') return value;
    const holder = this.scratch(name, { isBool: isBool(value) });
    this.set(holder, value);
    return term(holder);
  }

  /** A form of the value that is cheap to repeat. */
  short(value: Expression): Expression {
    return value.kind === 'read' ? value : this.keep(value);
  }

  fail(kind: Fault['kind'], message: string, serves?: Variable): void {
    this.emit(this.faults.raise(kind, message, this.at, serves));
  }

  errorIf(condition: Operand, message: string): void {
    this.when(condition, () => this.fail('error', message));
  }

  /** The value, unless it is bad: then a run-time error, and a harmless value in the range. */
  checked(
    value: Expression,
    isBad: Expression,
    range: Range,
    message: string,
    harmless = 0,
  ): Expression {
    if (isBad.kind === 'constant' && !isBad.value) return value;
    const holder = this.scratch('checked', { range });
    const repair = (): void => {
      this.fail('error', message);
      this.set(holder, harmless);
    };
    this.when(isBad, repair, () => this.set(holder, value));
    return term(holder);
  }

  /** Variables for a value of the type, which hold nothing yet. */
  allocate(name: string, type: Type): Value {
    const leaves = this.layout
      .leavesOf(type, this.at)
      .map(({ suffix, isBool: holdsBool, range, size }) => {
        const holder = this.scratch(name + suffix, {
          isBool: holdsBool,
          range,
          size: size === 0 ? 1 : size,
        });
        return size === undefined ? (term(holder) as Read) : cell(holder, 0);
      });
    return { type, leaves };
  }

  copy(target: Value, source: Value): void {
    this.layout.leavesOf(target.type).forEach(({ size }, at) => {
      const [to, from] = [target.leaves[at], source.leaves[at]];
      if (size === undefined) this.set(to, from);
      else this.repeat(size, (i) => this.set(shifted(to, i), shifted(from, i)));
    });
  }

  clear(target: Value): void {
    this.copy(target, { type: target.type, leaves: this.layout.leavesOf(target.type).map(zeroOf) });
  }

  /** A copy that later statements cannot change. */
  snapshot(value: Value, name = 'value'): Value {
    const isFixed = (leaf: Expression): boolean =>
      leaf.kind === 'constant' ||
      (leaf.kind === 'read' &&
        leaf.variable.storage === 'constant' &&
        leaf.index?.kind === 'constant');
    if (value.leaves.every(isFixed)) return value;
    const copy = this.allocate(name, value.type);
    this.copy(copy, value);
    return copy;
  }

  equal(a: Value, b: Value): Expression {
    if (this.isUnordered(a.type))
      return opaque('sets and maps cannot be compared as a whole', this.at);
    const tests = this.layout.leavesOf(a.type).map(({ size }, at) => {
      if (size === undefined) return op(a.leaves[at], '==', b.leaves[at]);
      const same = this.scratch('same', { isBool: true });
      this.set(same, true);
      this.repeat(size, (i) =>
        this.set(same, all(same, op(shifted(a.leaves[at], i), '==', shifted(b.leaves[at], i)))),
      );
      return same;
    });
    return tests.reduce<Expression>((others, test) => all(others, test), term(true));
  }

  /** A value of the type that nothing may depend on. */
  opaque(type: Type, reason: string): Value {
    return { type, leaves: this.layout.leavesOf(type, this.at).map(() => opaque(reason, this.at)) };
  }

  private isUnordered(type: Type): boolean {
    const { directory } = this.layout;
    const inner = directory.partsOf(type) ?? [directory.elementOf(type) ?? []].flat();
    return (
      type.kind === 'set' || type.kind === 'map' || inner.some((part) => this.isUnordered(part))
    );
  }
}
