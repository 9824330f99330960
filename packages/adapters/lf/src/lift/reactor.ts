// What the code of a reactor can name, and what lifting finds out about its use.
import { types, type Expression, type FunctionDeclaration, type Type } from '@mhub/core';
import { remembered } from '../code/language.js';
import type { Constant } from '../code/tree.js';
import type { Named } from '../program/constants.js';
import type { Definition } from '../program/definitions.js';
import type { Program } from '../program/elaborate.js';
import { channelsOf, typeIn, type Instance } from '../program/instances.js';
import { portOf } from '../program/references.js';
import type * as ast from '../syntax/ast.js';
import type { Names } from './names.js';
import { declarable, type Cell, type TypeTable } from './types.js';

export interface Variable {
  name: string;
  role: 'parameter' | 'state' | 'global';
  cell: Cell;
  /** Absent for a global, and for an attribute that Python code adds to `self`. */
  declaration?: ast.Variable;
  /** The value of a global. */
  constant?: Constant;
}

/** A port, a timer or an action. Only what code reads of it is stored. */
interface SignalBase {
  name: string;
  cell: Cell;
  /** `known` is Python's: it has had a value. */
  reads: Set<'value' | 'present' | 'known'>;
}

export interface PortSignal extends SignalBase {
  kind: 'port';
  port: ast.Port;
  written: boolean;
  /** The members of a contained bank. */
  members?: number;
  /** The channels of a multiport. */
  width?: number;
  /** All its channels, unless it is a single port. */
  count?: number;
  /** The length that it declares for an array, whose elements code may then set one by one. */
  length?: number;
}

export interface EventSignal extends SignalBase {
  kind: 'event';
  event: ast.Timer | ast.Action | ast.Watchdog;
  /** The calls that schedule it. One in a loop or a method can run many times at a tag. */
  calls: { delay: Expression; repeats: boolean }[];
}

export type Signal = PortSignal | EventSignal;

/** Instances that are so alike that they share one class. */
export class Reactor {
  readonly definition: Definition;
  readonly declarations: Map<string, Named>;
  readonly variables = new Map<string, Variable>();
  readonly globals = new Map<string, Variable>();
  readonly signals = new Map<string, Signal>();
  private readonly cells = new Map<object, Map<string, Cell>>();
  /** Fields whose list or record is also reachable under another name. */
  readonly aliased = new Set<string>();
  /** The methods and preamble functions lifted in this pass. */
  readonly functions = new Map<string, FunctionDeclaration | Error | undefined>();
  readsMicrostep = false;
  readsPosition = false;
  requestsStop = false;

  constructor(
    readonly instances: Instance[],
    readonly names: Names,
    readonly program: Program,
    readonly table: TypeTable,
    /** The enumeration of its modes. */
    readonly modeType: string,
  ) {
    const [sample] = instances;
    this.definition = sample.definition;
    this.declarations = program.evaluator.declarations(this.definition);
    const { parameters, states, events } = this.definition;
    for (const declaration of parameters) this.addVariable(declaration, 'parameter');
    for (const declaration of states) this.addVariable(declaration, 'state');
    for (const event of events) {
      const cell = this.cellOf(sample, event.kind === 'action' ? event.type : undefined);
      const { name } = event;
      this.signals.set(name, { kind: 'event', name, event, cell, reads: new Set(), calls: [] });
    }
    const { read, written } = program.router.portUse(this.definition);
    for (const [name, reference] of read) this.addPort(name, reference, false);
    for (const [name, reference] of written) this.addPort(name, reference, true);
  }

  get ports(): PortSignal[] {
    return [...this.signals.values()].filter((signal) => signal.kind === 'port');
  }

  get events(): EventSignal[] {
    return [...this.signals.values()].filter((signal) => signal.kind === 'event');
  }

  /** The cell of a local, a parameter or a result, which is the same in each pass. */
  cell(site: object, name: string, type?: string): Cell {
    const cells = remembered(this.cells, site, () => new Map<string, Cell>());
    const text = type && typeIn(this.instances[0], { text: type });
    return remembered(cells, name, () => this.table.cell(text, this.declarations));
  }

  /** Forgets what the last pass found, apart from types. */
  startPass(): void {
    this.functions.clear();
    for (const signal of this.signals.values()) signal.reads.clear();
    for (const signal of this.events) signal.calls = [];
  }

  private addVariable(declaration: ast.Variable, role: Variable['role']): void {
    const { name, type } = declaration;
    const cell = this.cell(declaration, name, type?.text);
    // The length that a parameter declares does not bind its arguments.
    if (role === 'parameter') unsize(cell);
    this.variables.set(name, { name, role, declaration, cell });
  }

  private addPort(name: string, reference: ast.Reference, written: boolean): void {
    const [sample] = this.instances;
    const port = portOf(this.definition, reference)!;
    const channels = channelsOf(sample, reference);
    const cell = this.cellOf(channels[0]?.owner ?? sample, port.type);
    const signal: PortSignal = { kind: 'port', name, port, written, cell, reads: new Set() };
    signal.length = Number(/\[(\d+)\]$/.exec(port.type?.text ?? '')?.[1]) || undefined;
    const { container = '' } = reference;
    if (this.definition.childrenByName.get(container)?.width) {
      signal.members = sample.children.get(container)!.length;
    }
    if (port.width) signal.width = channels.length / (signal.members || 1);
    if (port.width || signal.members !== undefined) signal.count = channels.length;
    const uneven = channels.some(({ index }, position) => index !== position % (signal.width ?? 1));
    if (uneven || !Number.isInteger(signal.width ?? 1))
      cell.opaque = 'a bank whose members differ in width';
    this.signals.set(name, signal);
  }

  private cellOf(instance: Instance, type?: ast.TypeText): Cell {
    const declarations = this.program.evaluator.declarations(instance.definition);
    return unsize(this.table.cell(type && typeIn(instance, type), declarations));
  }
}

/** Connected ports may declare an array with and without its length. */
function unsize(cell: Cell): Cell {
  if (cell.type?.kind === 'array') cell.type = types.array(cell.type.element);
  return cell;
}

/** The type of what a port, an action or a variable carries, if anything. */
export function carried({ cell: { root } }: { cell: Cell }): Type | undefined {
  return root.opaque || !root.type || root.type.kind === 'void' ? undefined : declarable(root.type);
}
