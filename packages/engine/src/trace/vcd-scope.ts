import type { Type } from '@mhub/core';
import type { Datum } from '../values/datum.js';
import type { MarkLog } from './mark-log.js';
import type { Shape, Shapes } from './shapes.js';
import { StateTable, type TableRegion, type TableState } from './state-table.js';

/** PulseView skips a string, and would take a code such as `B` after it for the start of a value. */
const CODE_LETTERS = 'ACDEFGHJKMNOPQTVY';

/** The short codes by which changes name their signals. */
export class SignalCodes {
  count = 0;

  next(): string {
    const digits = (this.count++).toString(CODE_LETTERS.length);
    return Array.from(digits, (digit) => CODE_LETTERS[parseInt(digit, CODE_LETTERS.length)]).join(
      '',
    );
  }
}

interface Signal {
  name: string;
  code: string;
  kind: 'wire' | 'real' | 'string';
}

const tables = new WeakMap<Shape, StateTable>();

/** The signals of one actor: its variables, the active state of each region, and a wire for each state. */
export class Scope {
  private readonly table: StateTable;
  private readonly variables = new Map<string, Signal>();
  private readonly regions = new Map<TableRegion, Signal>();
  private readonly wires: Signal[];
  private active: TableState[] = [];

  constructor(
    private readonly actor: string,
    private readonly shape: Shape,
    private readonly shapes: Shapes,
    codes: SignalCodes,
  ) {
    if (!tables.has(shape)) tables.set(shape, new StateTable(shape.declaration, shapes.types));
    this.table = tables.get(shape)!;
    const signal = (name: string, kind: Signal['kind']): Signal => ({
      name,
      kind,
      code: codes.next(),
    });
    for (const [name, type] of shape.variables)
      this.variables.set(name, signal(name, kindOf(type)));
    for (const region of this.table.regions) {
      this.regions.set(region, signal(region.name === 'current' ? 'state' : region.name, 'string'));
    }
    this.wires = this.table.states.map(({ name }) => signal(name, 'wire'));
  }

  /** `taken` has the names of the scopes beside this one. */
  declaration(taken: Set<string>): string {
    const inside = new Set<string>();
    const lines = (signals: Signal[], names: Set<string>): string =>
      signals
        .map(
          ({ kind, code, name }) =>
            `$var ${kind} ${kind === 'real' ? 64 : 1} ${code} ${identifier(name, names)} $end\n`,
        )
        .join('');
    const scope = (name: string, body: string): string =>
      `$scope module ${name} $end\n${body}$upscope $end\n`;
    const own = lines([...this.variables.values(), ...this.regions.values()], inside);
    const states =
      this.wires.length > 0
        ? scope(identifier('states', inside), lines(this.wires, new Set()))
        : '';
    return scope(identifier(this.actor, taken), own + states);
  }

  get initialValues(): string {
    return this.wires.map(({ code }) => `0${code}\n`).join('');
  }

  enter(names: readonly string[], marks: MarkLog | undefined): string {
    const before = new Set(this.active);
    this.active = this.table.resolve(names, marks?.ranking(this.active));
    const entered = this.active.filter((state) => !before.delete(state));
    const occupied = new Set(entered.map(({ region }) => region));
    let changes = '';
    for (const { number, region } of before) {
      changes += `0${this.wires[number].code}\n`;
      if (!occupied.has(region)) changes += textChange('-', this.regions.get(region)!);
    }
    for (const { number, region, name } of entered) {
      changes += `1${this.wires[number].code}\n${textChange(name, this.regions.get(region)!)}`;
    }
    return changes;
  }

  set(name: string, value: Datum): string {
    const signal = this.variables.get(name)!;
    const { kind, code } = signal;
    if (kind === 'wire') return `${Number(value)}${code}\n`;
    if (kind === 'real') return `r${String(value as number).replace('Infinity', 'inf')} ${code}\n`;
    return textChange(this.shapes.text(value, this.shape.variables.get(name)), signal);
  }
}

/** Integers are reals too: PulseView 0.4 stops reading at the first vector of bits. */
function kindOf({ kind }: Type): Signal['kind'] {
  if (kind === 'bool') return 'wire';
  return ['integer', 'float', 'double', 'timespan'].includes(kind) ? 'real' : 'string';
}

/** Spaces end a name, `$` starts a keyword, and dots and brackets mean scopes and bits. */
function identifier(name: string, taken: Set<string>): string {
  const plain = name.replace(/[^\p{L}\p{M}\p{N}_#-]+/gu, '_').slice(0, 200) || '_';
  let unique = plain;
  for (let number = taken.size; taken.has(unique); number++) unique = `${plain}_${number}`;
  taken.add(unique);
  return unique;
}

/** Strings are GTKWave's extension. It reads octal escapes. */
function textChange(text: string, { code }: Signal): string {
  const escaped = text.replace(
    /[\0- \\$\x7f]/g,
    (each) => `\\${each.charCodeAt(0).toString(8).padStart(3, '0')}`,
  );
  return `s${escaped} ${code}\n`;
}
