import type * as M from '../../ir/nodes.js';
import { typeOf, types } from '../../ir/types.js';
import type { Environment } from '../environment.js';
import { constant, LARGEST, op, term, variable } from '../form/build.js';
import { Faults } from '../form/faults.js';
import type { Constant, Expression, Procedure, Variable } from '../form/nodes.js';
import type { Directory } from '../topology/declarations.js';
import { evaluate, zeroOf } from '../topology/evaluate.js';
import type { Frame } from '../topology/frame.js';
import type { FirstMessage, Topology } from '../topology/topology.js';
import { attempt, Undetermined, type Instance, type StaticValue } from '../topology/values.js';
import { ActorPart } from './actor.js';
import type { Callee } from './calls.js';
import type { Encoding } from './encoding.js';
import type { Value } from './layout.js';
import { translateScan, type Reaction } from './reactions.js';
import { translateMonitors, type Monitors } from './requirements.js';
import { Routine, Unchanging } from './routine.js';
import { translateStimuli, type Stimulus } from './stimuli.js';
import { deliver, reminder, send } from './tells.js';

/** The values of `turn` below this are the scheduler's own. */
const FIRST_EVENT = 4;

/** A model's code in the finite form. Queues and rounds are still missing. */
export class Translation {
  readonly directory: Directory;
  readonly faults = new Faults();
  readonly now = variable('now', 'state', { remark: 'time since the start' });
  readonly ended = variable('ended', 'state', { isBool: true });
  readonly pick = variable('pick', 'scratch', { range: { min: 0, max: 32_767 } });
  readonly wait = variable('wait', 'scratch', { range: { min: 0, max: LARGEST } });
  readonly passes = variable('passes', 'scratch');
  /** In the order of urgency. A tell of an actor has that actor's number. */
  readonly origins: Record<'creation' | 'main' | 'user' | 'condition' | 'period', Constant>;
  readonly callees = new Map<M.FunctionDeclaration, Callee[]>();
  readonly reactions: Reaction[] = [];
  /** For each random draw: the variable that the checker sets, and the one that takes its value. */
  readonly draws = new Map<Variable, Variable>();
  /** What the environment tries only samples of. */
  readonly sampled = new Map<string, M.Position | undefined>();
  readonly parts: ActorPart[];
  /** Queues the messages that are there before the first reaction. */
  readonly start: Procedure;
  readonly stimuli: Stimulus[];
  readonly monitors: Monitors;
  readonly tick: Expression;
  private readonly scans = new Map<ActorPart, Procedure>();
  private turns = FIRST_EVENT;

  constructor(
    readonly topology: Topology,
    readonly environment: Environment,
    readonly encoding: Encoding,
    tick: bigint,
  ) {
    const count = topology.actors.length;
    this.directory = encoding.layout.directory;
    this.origins = {
      creation: constant(0, 'BY_CREATION'),
      main: constant(count + 1, 'BY_MAIN'),
      user: constant(count + 2, 'BY_USER'),
      condition: constant(count + 3, 'BY_CONDITION'),
      period: constant(count + 4, 'BY_PERIOD'),
    };
    this.parts = topology.actors.map((instance) => new ActorPart(this, instance));
    this.start = this.translateStart();
    this.stimuli = translateStimuli(this);
    this.tick = this.stimuli.length > 0 ? encoding.time(tick) : constant(LARGEST);
    this.monitors = translateMonitors(this);
    // The list grows while tells reach further handlers.
    for (const reaction of this.reactions) reaction.translate();
  }

  nextTurn(): number {
    return this.turns++;
  }

  partOf(instance: Instance): ActorPart {
    return this.parts[instance.number - 1];
  }

  scanOf(part: ActorPart): Procedure {
    if (!this.scans.has(part)) this.scans.set(part, translateScan(part));
    return this.scans.get(part)!;
  }

  zeroOf(type: M.Type): StaticValue | Undetermined {
    return attempt(() => zeroOf(this.frameAtStart(), type));
  }

  /** For a field of a record. */
  initialOf({ value, type }: M.Field): StaticValue | Undetermined {
    const nobody = { number: 0 } as Instance;
    return value ? attempt(() => evaluate(this.frameAtStart(nobody), value)) : this.zeroOf(type);
  }

  private frameAtStart(self?: Instance): Frame {
    return {
      surroundings: new Unchanging(this, ({ fields }) => fields),
      self,
      scopes: [],
      depth: 0,
    };
  }

  private translateStart(): Procedure {
    const code = new Routine(this);
    const body = code.block(() => {
      for (const part of this.parts) {
        send(
          code,
          part.reactionOf(part.initialize),
          reminder(part, this.origins.creation, term(0)),
        );
        for (const handler of part.instance.declaration.handlers)
          if (handler.every) this.startSeries(code, part, handler);
      }
      for (const message of this.topology.messages) this.sendFromMain(code, message);
    });
    return { name: 'start', parameters: [], body };
  }

  private startSeries(code: Routine, part: ActorPart, handler: M.Handler): void {
    code.at = handler.at;
    const first = attempt(() => evaluate(this.frameAtStart(part.instance), handler.every!));
    const [period] = this.encoding.value(first, types.timespan, undefined, handler.at).leaves;
    code.when(
      op(period, '<=', 0),
      () => code.fail('error', 'a period is not positive'),
      () => send(code, part.reactionOf(handler), reminder(part, this.origins.period, period)),
    );
  }

  private sendFromMain(code: Routine, message: FirstMessage): void {
    const { statement, after, deadline } = message;
    const encode = (value: StaticValue, type: M.Type): Value =>
      this.encoding.value(value, type, undefined, statement.at);
    code.at = statement.at;
    if (after < 0n) return code.fail('error', 'a negative delay');
    const envelope = new Map(
      statement.extras?.map(({ name, value }) => [
        name!,
        encode(message.extras.get(name!)!, typeOf(value)),
      ]),
    );
    envelope.set('sender', encode(message.sender, types.actor));
    const payload = statement.arguments.map((node, at) =>
      encode(message.arguments[at], typeOf(node)),
    );
    const delay = this.encoding.time(after, statement.at);
    const isLate = term(deadline !== undefined && after > deadline);
    deliver(
      code,
      this.partOf(message.receiver),
      message.event,
      { origin: this.origins.main, payload, delay, envelope },
      isLate,
    );
  }
}
