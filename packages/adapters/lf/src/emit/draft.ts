// A class in the making.
import { formatTimespan, ir, typeName, types } from '@mhub/core';
import type { Expression, Field, Lines, Type } from '@mhub/core';
import type { Names } from '../lift/names.js';
import { carried, type Reactor, type Signal } from '../lift/reactor.js';
import type { Instance } from '../program/instances.js';
import { referenceText, type Mode, type Reaction, type Value } from '../syntax/ast.js';
import { when } from './m-text.js';
import type { Plan } from './plan.js';

export interface Varying {
  field: Field;
  valueIn(instance: Instance): Expression | undefined;
}

/** What happens to the timers, actions and state of a mode, or of the reactor outside its modes. */
export interface Transitions {
  start: Lines[];
  suspend: Lines[];
  resume: Lines[];
  discard: Lines[];
}

export class Draft {
  /** Fields whose initial value depends on the instance. */
  readonly varying = new Map<string, Varying>();
  /** M text of the other members. */
  readonly members: Lines[] = [];
  /** The end of a tag, before and after modes change. */
  readonly clearing: Lines[] = [];
  readonly advancing: Lines[] = [];
  /** What follows the start of the initial modes. */
  readonly starting: Lines[] = [];
  readonly names: Names;
  private readonly scopes = new Map<Mode | undefined, Transitions>();

  constructor(
    readonly reactor: Reactor,
    readonly instances: Instance[],
    readonly plan: Plan,
    /** The variable of `main` that holds an instance. */
    readonly referTo: (instance: Instance) => Expression,
  ) {
    this.names = reactor.names;
  }

  get scheduler(): string {
    return this.names.of('scheduler');
  }

  transitions(mode: Mode | undefined): Transitions {
    if (!this.scopes.has(mode))
      this.scopes.set(mode, { start: [], suspend: [], resume: [], discard: [] });
    return this.scopes.get(mode)!;
  }

  vary(name: string, type: Type, valueIn: Varying['valueIn'], rest: Partial<Field> = {}): string {
    this.varying.set(name, { field: ir.field(name, type, rest), valueIn });
    return name;
  }

  /** Declares a plain field, and gives its name. */
  field(type: Type | string, ...words: string[]): string {
    const name = this.names.of(...words);
    this.members.push(`var ${name}: ${typeof type === 'string' ? type : typeName(type)};`);
    return name;
  }

  /** M text for a time that the source gives as a literal, a parameter or code. */
  time(value: Value | undefined, ...words: string[]): string {
    if (value?.kind === 'parameter') {
      const parameter = this.reactor.variables.get(value.name);
      if (parameter?.role === 'parameter' && carried(parameter)?.kind === 'timespan')
        return `self.${this.names.variable(value.name).name}`;
    } else if (value?.kind !== 'code')
      return formatTimespan(this.plan.time(this.instances[0], value));
    const valueIn = (instance: Instance): Expression =>
      ir.timespan(this.plan.time(instance, value));
    return this.vary(this.names.of(...words), types.timespan, valueIn);
  }

  /** The field that says whether a mode is active. Undefined for what no mode ever freezes. */
  activity(mode: Mode | undefined): string | undefined {
    if (mode) return this.names.of(mode.name, 'active');
    return this.instances[0].enclosed ? this.names.of('active') : undefined;
  }

  /** Asks the scheduler for the reaction with this index. The index after the last ends the tag. */
  enable(index = this.reactor.definition.reactions.length): string {
    return `${this.scheduler}!enable(${this.names.of('slot')}${index > 0 ? ` + ${index}` : ''});`;
  }

  enableAll(
    chosen: (reaction: Reaction) => boolean,
    guard: (mode?: Mode) => string | undefined,
  ): Lines {
    return this.reactor.definition.reactions.map(
      (reaction, index) => chosen(reaction) && when(guard(reaction.mode), this.enable(index)),
    );
  }

  /** Declares what code reads of a port or an action, and clears its presence after each tag. */
  declareStorage(signal: Signal): void {
    const count = signal.kind === 'port' ? signal.count : undefined;
    for (const what of ['value', 'present', 'known'] as const) {
      const type = what === 'value' ? carried(signal) : types.bool;
      if (!signal.reads.has(what) || !type) continue;
      const name = this.field(
        count === undefined ? type : types.array(type, count || undefined),
        signal.name,
        what,
      );
      if (what === 'value' && signal.kind === 'port' && signal.length && type.kind === 'array') {
        const array = count === undefined ? name : `${name}[channel]`;
        const fill = `{ var zero: ${typeName(type.element)}; ${array} = repeat(zero, ${signal.length}); }`;
        this.starting.push(
          count === undefined ? fill : `foreach (var channel in keys(${name})) ${fill}`,
        );
      }
      if (what !== 'present') continue;
      const clear = `foreach (var channel in keys(${name})) { ${name}[channel] = false; }`;
      this.clearing.push(count === undefined ? `${name} = false;` : clear);
    }
  }

  /** Makes a signal present with `value`, in the channel `channel` if it has several. */
  store(signal: Signal, value = 'value'): Lines {
    const { name, reads } = signal;
    const channel = signal.kind === 'port' && signal.count !== undefined ? '[channel]' : '';
    const set = (what: string, to: string): string =>
      `${this.names.of(name, what)}${channel} = ${to};`;
    return [
      reads.has('value') && carried(signal) && set('value', value),
      reads.has('known') && set('known', 'true'),
      reads.has('present') && [set('present', 'true'), this.enable()],
    ];
  }

  /** Stores a trigger, and asks for the reactions to it. */
  fire(signal: Signal, value?: string): Lines {
    const triggered = ({ triggers }: Reaction): boolean =>
      triggers.some((it) => referenceText(it) === signal.name);
    return [this.store(signal, value), this.enableAll(triggered, (mode) => this.activity(mode))];
  }

  /** Sends a message for a later time, and lets the scheduler know if it counts such. */
  sendLater(message: string, delay: string): Lines {
    return [
      `${message} with(after: ${delay});`,
      this.plan.counts && `${this.scheduler}!expect(${delay});`,
    ];
  }
}

/** `value: T` for a signal that carries something. */
export function payloadOf(signal: Signal): string | undefined {
  const type = carried(signal);
  return type && `value: ${typeName(type)}`;
}
