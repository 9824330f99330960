import { indent, type Lines } from '@mhub/core';
import {
  localName,
  POINTER,
  realLiteral,
  UniqueNames,
  type MlirType,
  type Value,
} from './syntax.js';

export interface Label {
  name: string;
  isTargeted: boolean;
}

const namesOf = (values: readonly Value[]): string => values.map(({ name }) => name).join(', ');
const typesOf = (values: readonly Value[]): string => values.map(({ type }) => type).join(', ');

/** Lowering a region moves the rest of its block, which takes quadratic time in a long one. */
const MOST_REGIONS_IN_BLOCK = 32;

/** Writes the operations of one function. Constants and variables go to its top. */
export class FunctionBuilder {
  /** False after a jump or a return, until the next block begins. */
  isOpen = true;
  private readonly parameters: Value[] = [];
  private readonly top: string[] = [];
  private readonly body: Lines[] = [];
  private lines: Lines[] = [];
  private readonly names = new UniqueNames();
  private readonly hoisted = new Map<string, Value>();
  private count = 0;
  private depth = 0;
  private regionsInBlock = 0;
  private latest: { value: Value; text: string; line: string } | undefined;

  constructor(
    readonly symbol: string,
    private readonly result?: MlirType,
  ) {
    this.body.push(indent(this.top, this.lines));
  }

  private fresh(type: MlirType, wish?: string): Value {
    return {
      name: `%${wish === undefined ? this.count++ : this.names.take(localName(wish))}`,
      type,
    };
  }

  parameter(wish: string, type: MlirType): Value {
    const value = this.fresh(type, wish);
    this.parameters.push(value);
    return value;
  }

  emit(lines: Lines): void {
    this.lines.push(lines);
  }

  operation(text: string, type: MlirType, wish?: string): Value {
    const value = this.fresh(type, wish);
    this.latest = { value, text, line: `${value.name} = ${text}` };
    this.emit(this.latest.line);
    return value;
  }

  /** Names a value after a variable, if it has only a number and nothing has used it yet. */
  christen(value: Value, wish: string): Value {
    const { latest } = this;
    if (latest?.value !== value || this.lines.at(-1) !== latest.line) return value;
    if (!/^%\d/.test(value.name)) return value;
    this.lines.pop();
    this.count--;
    return this.operation(latest.text, value.type, wish);
  }

  /** An operation without effect, on values that the whole function has. It is written once. */
  atTop(text: string, type: MlirType, wish: string): Value {
    const key = `${wish} ${text}`;
    if (!this.hoisted.has(key)) {
      const value = this.fresh(type, wish);
      this.top.push(`${value.name} = ${text}`);
      this.hoisted.set(key, value);
    }
    return this.hoisted.get(key)!;
  }

  integer(value: bigint | number, wish = `c${value}`): Value {
    return this.atTop(`arith.constant ${value} : i64`, 'i64', wish);
  }

  real(value: number): Value {
    return this.atTop(`arith.constant ${realLiteral(value)} : f64`, 'f64', `r${value}`);
  }

  truth(value: boolean): Value {
    return this.atTop(`arith.constant ${value}`, 'i1', `${value}`);
  }

  null(): Value {
    return this.atTop(`llvm.mlir.zero : ${POINTER}`, POINTER, 'null');
  }

  addressOf(symbol: string, wish: string): Value {
    return this.atTop(`llvm.mlir.addressof ${symbol} : ${POINTER}`, POINTER, wish);
  }

  /** The address of a new word on the stack. */
  variable(wish: string): Value {
    const [one, place] = [this.integer(1), this.fresh(POINTER, wish)];
    this.top.push(`${place.name} = llvm.alloca ${one.name} x i64 : (i64) -> ${POINTER}`);
    return place;
  }

  /** The address of a word, counted from `base`. */
  word(base: Value, offset: number | Value, wish?: string): Value {
    return this.operation(wordAt(base, offset), POINTER, wish);
  }

  load(place: Value, type: MlirType, wish?: string): Value {
    return this.operation(`llvm.load ${place.name} : ${POINTER} -> ${type}`, type, wish);
  }

  store(value: Value, place: Value): void {
    this.emit(`llvm.store ${value.name}, ${place.name} : ${value.type}, ${POINTER}`);
  }

  /** An operation of `arith` whose operands and result have one type. */
  arith(name: string, ...operands: Value[]): Value {
    const { type } = operands.at(-1)!;
    return this.operation(`arith.${name} ${namesOf(operands)} : ${type}`, type);
  }

  intrinsic(name: string, operands: Value[], type: MlirType = operands[0].type): Value {
    const text = `"llvm.intr.${name}"(${namesOf(operands)}) : (${typesOf(operands)}) -> ${type}`;
    return this.operation(text, type);
  }

  convert(name: string, value: Value, type: MlirType): Value {
    return this.operation(`${name} ${value.name} : ${value.type} to ${type}`, type);
  }

  compare(predicate: string, left: Value, right: Value): Value {
    const operands = `${left.name}, ${right.name} : ${left.type}`;
    if (left.type === POINTER) return this.operation(`llvm.icmp "${predicate}" ${operands}`, 'i1');
    const name = left.type === 'f64' ? 'cmpf' : 'cmpi';
    return this.operation(`arith.${name} ${predicate}, ${operands}`, 'i1');
  }

  not(value: Value): Value {
    return this.arith('xori', value, this.truth(true));
  }

  /** Without a result type, what this gives must not be used. */
  call(symbol: string, values: Value[], result?: MlirType, dialect = 'func'): Value {
    const text = `${dialect}.call ${symbol}(${namesOf(values)}) : (${typesOf(values)}) ->`;
    if (result) return this.operation(`${text} ${result}`, result);
    this.emit(`${text} ()`);
    return { name: '%none', type: 'i1' };
  }

  private region(write: () => void): Lines[] {
    const outer = this.lines;
    const inner = (this.lines = []);
    this.depth++;
    write();
    this.depth--;
    this.lines = outer;
    return inner;
  }

  private emitWithRegions(lines: Lines): void {
    this.emit(lines);
    if (this.depth === 0 && ++this.regionsInBlock >= MOST_REGIONS_IN_BLOCK)
      this.begin(this.label('more'));
  }

  when(condition: Value, then: () => void, otherwise?: () => void): void {
    const first = indent(this.region(then));
    const second = otherwise && ['} else {', indent(this.region(otherwise))];
    this.emitWithRegions([`scf.if ${condition.name} {`, first, second, '}']);
  }

  choose(condition: Value, type: MlirType, then: () => Value, otherwise: () => Value): Value {
    const result = this.fresh(type);
    const [first, second] = [then, otherwise].map((compute) =>
      indent(this.region(() => this.emit(`scf.yield ${compute().name} : ${type}`))),
    );
    this.emitWithRegions([
      `${result.name} = scf.if ${condition.name} -> ${type} {`,
      first,
      '} else {',
      second,
      '}',
    ]);
    return result;
  }

  repeat(test: () => Value, body: () => void): void {
    const before = this.region(() => this.emit(`scf.condition(${test().name})`));
    const after = indent(this.region(body), 'scf.yield');
    this.emitWithRegions(['scf.while : () -> () {', indent(before), '} do {', after, '}']);
  }

  countTo(end: Value, body: (position: Value) => void): void {
    const position = this.fresh('i64', 'position');
    const range = `${this.integer(0).name} to ${end.name} step ${this.integer(1).name}`;
    const inner = indent(this.region(() => body(position)));
    this.emitWithRegions([`scf.for ${position.name} = ${range} : i64 {`, inner, '}']);
  }

  // A region of `scf` cannot be left early, so what follows is only for code outside all regions.

  label(wish: string): Label {
    return { name: `^${this.names.take(localName(wish))}`, isTargeted: false };
  }

  /** Goes on in a block, into which the code before it runs. False if nothing leads there. */
  begin(label: Label): boolean {
    this.jump(label);
    if (!label.isTargeted) return false;
    this.lines = [];
    this.regionsInBlock = 0;
    this.body.push(`${label.name}:`, indent(this.lines));
    return (this.isOpen = true);
  }

  private end(lines: Lines, targets: Label[]): void {
    if (!this.isOpen) return;
    this.emit(lines);
    for (const target of targets) target.isTargeted = true;
    this.isOpen = false;
  }

  jump(target: Label): void {
    this.end(`llvm.br ${target.name}`, [target]);
  }

  branch(condition: Value, then: Label, otherwise: Label): void {
    this.end(`llvm.cond_br ${condition.name}, ${then.name}, ${otherwise.name}`, [then, otherwise]);
  }

  switch(subject: Value, cases: [bigint | number, Label][], otherwise: Label): void {
    const rows = cases.map(([key, { name }], at) => {
      return `${BigInt.asIntN(64, BigInt(key))}: ${name}${at < cases.length - 1 ? ',' : ''}`;
    });
    const lines = [`llvm.switch ${subject.name} : i64, ${otherwise.name} [`, indent(rows), ']'];
    this.end(lines, [otherwise, ...cases.map(([, target]) => target)]);
  }

  return(value?: Value): void {
    this.end(value && this.result ? `return ${value.name} : ${value.type}` : 'return', []);
  }

  unreachable(): void {
    this.end('llvm.unreachable', []);
  }

  finish(visibility: 'public' | 'private'): Lines {
    if (this.result) this.unreachable();
    else this.return();
    const parameters = this.parameters.map(({ name, type }) => `${name}: ${type}`).join(', ');
    const head = `${this.symbol}(${parameters})${this.result ? ` -> ${this.result}` : ''}`;
    if (visibility === 'public') return [`func.func ${head} {`, this.body, '}'];
    return [`func.func private ${head} attributes {llvm.linkage = #internal} {`, this.body, '}'];
  }
}

export function wordAt(base: Value, offset: number | Value): string {
  const [index, types] =
    typeof offset === 'number' ? [offset, POINTER] : [offset.name, `${POINTER}, i64`];
  return `llvm.getelementptr ${base.name}[${index}] : (${types}) -> ${POINTER}, i64`;
}
