import {
  ir,
  Refusal,
  types,
  type ChartEvent,
  type Expression,
  type Named,
  type Position,
  type Statement,
  type Transition,
  type Trigger,
} from '@mhub/core';
import { codes } from './codes.js';
import { stored } from './script/operators.js';
import type { Scope, Variable } from './script/scope.js';
import { STRING, type Value } from './script/shapes.js';
import type { Translation } from './translation.js';

/** The key of data that is one value rather than named ones. */
export const WHOLE = '';

export type Payload = Map<string, Value>;

/**
 * The chart's events. An event has a parameter for each key of its data that is sent with it or read after it. Since
 * SCXML can read `_event` anywhere, its parts are kept in variables.
 */
export class Events {
  private readonly events = new Map<string, ChartEvent>();
  private readonly parameterNames = new Map<string, Named>();
  private readonly keysRead = new Map<string, Variable>();
  private nameRead?: Expression;

  constructor(private readonly translation: Translation) {}

  /** The event with this name, which is declared on first use. */
  get(name: string, at: Position): ChartEvent {
    const { inference, names, types: table } = this.translation;
    if (!this.events.has(name)) {
      const parameters = this.keysOf(name).map((key) => ({
        ...this.parameter(key),
        type: table.typeOf(inference.shapeOf(slotOf(key))),
      }));
      const access = name.startsWith('done.state.') ? { access: 'private' as const } : {};
      this.events.set(name, { ...names.declare(name), parameters, ...access, at });
    }
    return this.events.get(name)!;
  }

  get all(): ChartEvent[] {
    return [...this.events.values()];
  }

  /** The arguments of an event that is sent with this data. */
  argumentsFor(scope: Scope, name: string, payload: Payload): Expression[] {
    const { inference, types: table } = this.translation;
    const values = new Map<string, Expression>();
    for (const [key, value] of payload) {
      inference.learn(`sent with ${name}`, key);
      values.set(
        key,
        stored(scope, scope.valueOf({ name: key, slot: slotOf(key) }, titleOf(key)), value),
      );
    }
    const keys = this.keysOf(name);
    if (keys.includes(WHOLE) && keys.length > 1) {
      const message = `The data of '${name}' is used both as one value and by its members. Use one form.`;
      throw new Refusal(codes.type, message, scope.at);
    }
    return keys.map((key) => values.get(key) ?? table.zero(inference.shapeOf(slotOf(key))));
  }

  raise(scope: Scope, name: string, payload: Payload = new Map()): Statement {
    const values = this.argumentsFor(scope, name, payload);
    return { kind: 'raise', event: this.get(name, scope.at).name, arguments: values, at: scope.at };
  }

  readData(scope: Scope, key = WHOLE): Value {
    const { inference, names } = this.translation;
    if (key === 'length' && inference.isKnown(slotOf(WHOLE)))
      throw scope.unsupported("'_event.data.length'");
    for (const descriptor of scope.events) inference.learn(`read after ${descriptor}`, key);
    if (!this.keysRead.has(key))
      this.keysRead.set(key, { name: names.fresh(`event_${key || 'data'}`), slot: slotOf(key) });
    return scope.valueOf(this.keysRead.get(key)!, titleOf(key));
  }

  readName(scope: Scope): Value {
    const message =
      'For an event that this document never names, _event.name is only the descriptor that matched it.';
    if (!this.nameRead) this.translation.reporter.report(codes.approximated, message, scope.at);
    this.nameRead ??= this.translation.addField('event_name', types.string);
    return { shape: STRING, code: this.nameRead };
  }

  /** The transitions of a hidden first state, which see each event before all others and keep the parts of `_event`. */
  recorders(source: string): Transition[] {
    const { fields, inference, types: table } = this.translation;
    if (this.keysRead.size === 0 && !this.nameRead) return [];
    const recorder = (trigger: Trigger, effect: Statement[]): Transition => {
      return {
        kind: 'internal',
        source,
        targets: [],
        triggers: [trigger],
        effect,
        propagates: true,
        synthetic: true,
      };
    };
    const naming = (name: string): Statement[] =>
      this.nameRead ? [ir.assign(this.nameRead, ir.string(name))] : [];

    const clearing = [...this.keysRead.values()].map(({ name, slot }) => {
      fields.push(ir.field(name, table.typeOf(inference.shapeOf(slot))));
      return ir.assign(name, table.zero(inference.shapeOf(slot)));
    });
    const keeping = [...this.events].flatMap(([name, event]) => {
      const keys = this.keysOf(name).filter((key) => this.keysRead.has(key));
      const body = [
        ...naming(name),
        ...keys.map((key) =>
          ir.assign(this.keysRead.get(key)!.name, ir.name(this.parameter(key).name)),
        ),
      ];
      return body.length > 0 ? [recorder({ kind: 'event', event: event.name }, body)] : [];
    });
    return [recorder({ kind: 'any' }, [...naming('*'), ...clearing]), ...keeping];
  }

  private keysOf(name: string): string[] {
    const { inference } = this.translation;
    const parts = name.split('.');
    const read = parts.flatMap((_, index) => [
      ...inference.facts(`read after ${parts.slice(0, index + 1).join('.')}`),
    ]);
    return [...new Set([...inference.facts(`sent with ${name}`), ...read])];
  }

  private parameter(key: string): Named {
    if (!this.parameterNames.has(key))
      this.parameterNames.set(key, this.translation.names.declare(key || 'data'));
    return this.parameterNames.get(key)!;
  }
}

const slotOf = (key: string): string => `event ${key}`;

const titleOf = (key: string): string => `'_event.data${key && `.${key}`}'`;
