/*
 * One step of Parallel DEVS takes three tags of M. Everything due at a tag is handled before
 * anything sent while handling it, so all atomic models stay in step without a coordinator:
 *
 *   1. The imminent ones send their output, and `wake` themselves.
 *   2. Messages fill the bags. Each model that is woken or gets one asks for one `transition`.
 *   3. The transitions run. A model whose time advance is zero does phase 1 of the next step here.
 */
import {
  ir,
  types,
  type ClassDeclaration,
  type Expression,
  type Field,
  type FunctionDeclaration,
  type Handler,
  type Named,
  type NameScope,
  type Statement,
} from '@mhub/core';
import type { Atomic, Declared } from '../network/definitions.js';
import type { Instance } from '../network/flatten.js';
import { Bag } from './bag.js';
import { Behaviour } from './behaviour.js';
import type { Emission } from './context.js';
import { Links } from './links.js';
import { HANDLERS, memberScope } from './names.js';

const MEMBERS = [
  'imminent',
  'received',
  'pending',
  'last_transition',
  'delta_int',
  'delta_ext',
  'delta_con',
  'lambda',
  'ta',
  'schedule',
  'begin_step',
  'ask_for_transition',
  'value',
  'receiver',
  'delay',
  'e',
] as const;

export class AtomicClass {
  readonly variables = new Map<string, Named>();
  readonly bags = new Map<string, Bag>();
  readonly links: Links;
  readonly behaviour: Behaviour;
  private readonly names: NameScope;
  private readonly hooks = new Map<string, Named>();
  private readonly senders = new Map<string, string>();
  private readonly id: Record<(typeof MEMBERS)[number], string>;

  constructor(
    readonly atomic: Atomic,
    instances: readonly Instance[],
    private readonly emission: Emission,
  ) {
    const names = (this.names = memberScope());
    for (const name of atomic.variables.keys()) this.variables.set(name, names.declare(name));
    for (const name of atomic.outputs.keys()) this.hooks.set(name, names.declare(name));
    for (const name of atomic.outputs.keys()) this.senders.set(name, names.fresh(`send_${name}`));
    for (const port of atomic.inputs.values()) this.bags.set(port.name, new Bag(port, names));
    this.id = Object.fromEntries(
      MEMBERS.map((name) => [name, names.fresh(name)]),
    ) as typeof this.id;
    this.links = new Links(
      instances.map(({ routes }) => routes),
      names,
      emission,
    );
    const { variables, bags, senders } = this;
    this.behaviour = new Behaviour(
      atomic,
      { variables, bags, senders, schedule: this.id.schedule, elapsed: this.id.e },
      names,
      emission,
    );
  }

  /** `defaults` are the initial values that instances share. */
  declaration(defaults: ReadonlyMap<string, Expression>): ClassDeclaration {
    const { atomic } = this;
    // These come first: they decide what the bags keep, and whether time is measured.
    const formal = this.formalFunctions();
    const bags = [...this.bags.values()];
    const minstd = this.minstd();
    const variables = [...atomic.variables.values()].map(({ name, type, isState, at }): Field => {
      const value = defaults.get(name);
      return {
        ...this.variables.get(name)!,
        type,
        ...(value && { value }),
        ...(isState && { role: 'state' }),
        at,
      };
    });
    return {
      kind: 'actor',
      ...this.emission.namesOf(atomic).class,
      ...(atomic.doc && { doc: atomic.doc }),
      fields: [
        ...variables,
        ...this.links.fields(),
        ...bags.flatMap((bag) => bag.fields()),
        ...this.stepFields(),
        ...minstd.fields,
      ],
      functions: [
        ...formal,
        ...[...atomic.outputs.values()].flatMap((port) => this.outputFunctions(port)),
        ...bags.flatMap((bag) => bag.functions()),
        ...this.stepFunctions(),
        ...minstd.functions,
      ],
      handlers: [...bags.map((bag) => this.inputHandler(bag)), ...this.stepHandlers()],
      at: atomic.at,
    };
  }

  private get hasInputs(): boolean {
    return this.atomic.inputs.size > 0;
  }

  private formalFunctions(): FunctionDeclaration[] {
    const { atomic, behaviour, id } = this;
    const internal = behaviour.transition(atomic.internal, false);
    const external = behaviour.transition(atomic.external, true);
    const confluent = atomic.confluent && behaviour.transition(atomic.confluent, true);
    const elapsed = behaviour.usesElapsed ? [ir.parameter(id.e, types.double)] : [];
    const none = behaviour.usesElapsed ? [ir.real(0)] : [];
    const withInput = [
      ir.func(id.delta_ext, elapsed, types.void, external),
      ir.func(
        id.delta_con,
        elapsed,
        types.void,
        confluent ?? [ir.invoke(id.delta_int), ir.invoke(id.delta_ext, ...none)],
      ),
    ];
    return [
      procedure(id.delta_int, internal),
      ...(this.hasInputs ? withInput : []),
      procedure(id.lambda, behaviour.output()),
      procedure(id.ta, behaviour.advance()),
    ];
  }

  /** The hook is what shows the output in the trace, also where no coupling takes it. */
  private outputFunctions(port: Declared): FunctionDeclaration[] {
    const hook = this.hooks.get(port.name)!;
    const parameters = [ir.parameter(this.id.value, port.type)];
    const value = ir.name(this.id.value);
    const body = [ir.invoke(hook.name, value), ...this.links.send(port, value, this.id.receiver)];
    return [
      { ...ir.hook(hook.name, parameters), ...hook, at: port.at },
      ir.func(this.senders.get(port.name)!, parameters, types.void, body),
    ];
  }

  private inputHandler(bag: Bag): Handler {
    const { name, type, at } = bag.port;
    const body = [
      ...bag.add(ir.name(this.id.value)),
      set(this.id.received, true),
      ir.invoke(this.id.ask_for_transition),
    ];
    const named = this.emission.namesOf(this.atomic).ports.get(name)!;
    return {
      ...named,
      parameters: [ir.parameter(this.id.value, type)],
      access: this.emission.isLone ? 'open' : 'private',
      body,
      at,
    };
  }

  private stepFields(): Field[] {
    const { id } = this;
    const flags = this.hasInputs ? [id.imminent, id.received, id.pending] : [];
    const clock =
      this.behaviour.usesElapsed && this.hasInputs
        ? [ir.field(id.last_transition, types.timespan)]
        : [];
    return [...flags.map((flag) => ir.field(flag, types.bool)), ...clock];
  }

  private stepFunctions(): FunctionDeclaration[] {
    const { id, emission } = this;
    const delay = ir.name(id.delay);
    const timer = ir.at(
      this.atomic.at,
      ir.tell(ir.self(), emission.waitsForRoot ? HANDLERS.due : HANDLERS.output, [], delay),
    );
    const schedule = ir.ifThen(
      ir.binary(delay, '==', ir.timespan(0)),
      [ir.invoke(id.begin_step)],
      [timer],
    );
    const wake = emission.isLone ? this.askForTransition() : ir.tell(ir.self(), HANDLERS.wake);
    const ask = ir.ifThen(ir.not(ir.name(id.pending)), [
      set(id.pending, true),
      ir.tell(ir.self(), HANDLERS.transition),
    ]);
    return [
      ir.func(id.schedule, [ir.parameter(id.delay, types.timespan)], types.void, [schedule]),
      procedure(id.begin_step, [
        ...(this.hasInputs ? [set(id.imminent, true)] : []),
        ir.invoke(id.lambda),
        wake,
      ]),
      ...(this.hasInputs ? [procedure(id.ask_for_transition, [ask])] : []),
    ];
  }

  private askForTransition(): Statement {
    return this.hasInputs
      ? ir.invoke(this.id.ask_for_transition)
      : ir.tell(ir.self(), HANDLERS.transition);
  }

  private stepHandlers(): Handler[] {
    const { id, emission } = this;
    const own = (name: string, access: Handler['access'], body: Statement[]): Handler =>
      ir.handler(name, [], body, { access, at: this.atomic.at });
    // The root forwards the stimuli of a time at its second tag, so the first step waits for it.
    const start = emission.waitsForRoot ? ir.tell(ir.self(), HANDLERS.start) : ir.invoke(id.ta);
    return [
      ir.handler('initialize', [], [start]),
      ...(emission.waitsForRoot
        ? [
            own(HANDLERS.start, 'internal', [ir.invoke(id.ta)]),
            own(HANDLERS.due, 'internal', [ir.tell(ir.self(), HANDLERS.output)]),
          ]
        : []),
      own(HANDLERS.output, 'private', [ir.invoke(id.begin_step)]),
      ...(emission.isLone ? [] : [own(HANDLERS.wake, 'internal', [this.askForTransition()])]),
      own(HANDLERS.transition, 'private', [
        ...(this.hasInputs ? this.transition() : [ir.invoke(id.delta_int)]),
        ir.invoke(id.ta),
      ]),
    ];
  }

  private transition(): Statement[] {
    const { id, emission } = this;
    const { usesElapsed } = this.behaviour;
    const sinceLast = ir.binary(ir.call('clock'), '-', ir.name(id.last_transition));
    const elapsed = usesElapsed ? [ir.binary(sinceLast, '/', ir.timespan(emission.unit))] : [];
    const external = [
      ir.cancel(emission.waitsForRoot ? HANDLERS.due : HANDLERS.output),
      ir.invoke(id.delta_ext, ...elapsed),
    ];
    const onTime = ir.ifThen(
      ir.name(id.received),
      [ir.invoke(id.delta_con, ...elapsed)],
      [ir.invoke(id.delta_int)],
    );
    return [
      ir.ifThen(ir.name(id.imminent), [onTime], external),
      ...(usesElapsed ? [ir.assign(id.last_transition, ir.call('clock'))] : []),
      ...[...this.bags.values()].flatMap((bag) => bag.empty()),
      ...[id.imminent, id.received, id.pending].map((flag) => set(flag, false)),
    ];
  }

  /** x -> 16807 x mod (2^31 - 1), from 1. */
  private minstd(): { fields: Field[]; functions: FunctionDeclaration[] } {
    if (!this.behaviour.minstd) return { fields: [], functions: [] };
    const state = this.names.fresh('rand_state');
    const next = ir.binary(
      ir.binary(ir.name(state), '*', ir.integer(16807)),
      '%',
      ir.integer(2 ** 31 - 1),
    );
    return {
      fields: [ir.field(state, types.int, { value: ir.integer(1) })],
      functions: [
        ir.func(this.behaviour.minstd, [], types.int, [
          ir.assign(state, next),
          ir.returns(ir.name(state)),
        ]),
      ],
    };
  }
}

function procedure(name: string, body: Statement[]): FunctionDeclaration {
  return ir.func(name, [], types.void, body);
}

function set(flag: string, value: boolean): Statement {
  return ir.assign(flag, ir.bool(value));
}
