import type * as M from '../../ir/nodes.js';
import { displayName } from '../../text/names.js';
import { call, not, op, term, variable } from '../form/build.js';
import type { Constant, Procedure, Variable } from '../form/nodes.js';
import type { ActorPart } from './actor.js';
import { Code } from './code.js';
import { translateScalar } from './expressions.js';
import type { Value } from './layout.js';
import { Routine } from './routine.js';
import { translateBody } from './statements.js';
import { reminder, send } from './tells.js';

/** What an actor does for one kind of message, and the procedures that queue such a message. */
export class Reaction {
  readonly label: string;
  /** Its parameters are the cells of the payload, and then those of the envelope. */
  readonly procedure: Procedure;
  /**
   * Takes the delay, the origin and those cells. Until there are queues it calls the reaction, which
   * shows the analyses where the values go.
   */
  readonly send: Procedure;
  /** For a conditional handler: sends unless such a message is waiting. */
  readonly raise: Procedure;
  /** For a periodic handler: whether this reaction ended the series. */
  readonly cancelled: Variable;
  private readonly payload: Value[];
  private readonly unpacking: Procedure['body'];

  constructor(
    readonly part: ActorPart,
    readonly cause: M.Handler | M.Field,
    readonly event: Constant,
  ) {
    const { actor, translation } = part;
    const code = new Code(translation.encoding, translation.faults, actor);
    const isHandler = 'body' in cause;
    code.at = cause.at;
    this.label = `${actor.name}: ${isHandler ? '' : 'set '}${displayName(cause)}`;
    this.payload = (isHandler ? cause.parameters : [{ name: 'value', type: cause.type }]).map(
      ({ name, type }) => code.allocate(name, type),
    );
    this.cancelled = code.scratch(`${cause.name}_cancelled`, { isBool: true });

    const own = new Set(this.payload.flatMap((value) => code.layout.cellsOf(value)));
    const cells = [
      ...own,
      ...[...part.envelope.values()].flatMap((value) => code.layout.cellsOf(value)),
    ];
    const parameters = cells.map((each) =>
      own.has(each) && !each.index ? each.variable : { ...each.variable, size: undefined },
    );
    this.unpacking = code.block(() =>
      cells.forEach(
        (each, at) => each.variable !== parameters[at] && code.set(each, parameters[at]),
      ),
    );
    this.procedure = {
      name: `${isHandler ? '' : 'set_'}${cause.name}`,
      owner: actor,
      parameters,
      body: [],
    };

    const given = parameters.map((each) => ({ ...each, owner: undefined }));
    const heading = [variable('delay', 'scratch'), variable('origin', 'scratch')];
    this.send = {
      name: `send_${event.label}`,
      parameters: [...heading, ...given],
      body: [call(this.procedure, ...given)],
    };
    this.raise = { name: `raise_${event.label}`, parameters: [], body: [] };
  }

  translate(): void {
    const { part, cause } = this;
    const code = new Routine(part.translation, part);
    code.at = cause.at ?? part.instance.declaration.at;
    if ('on' in cause && cause.on) {
      this.raise.body = code.block(() =>
        send(code, this, reminder(part, part.translation.origins.condition, term(0))),
      );
    }
    this.procedure.body = code.block(() => {
      code.emitAll(this.unpacking);
      code.set(part.passes, 0);
      for (const [name, before] of part.previous) code.copy(before, part.field(name));
      if ('body' in cause) this.handle(code, cause);
      else code.copy(part.field(cause.name), this.payload[0]);
      code.emit(call(part.translation.scanOf(part)));
      if ('every' in cause && cause.every)
        code.when(not(this.cancelled), () => this.repeat(code, cause.every!));
    });
  }

  private handle(code: Routine, { parameters, body }: M.Handler): void {
    code.set(this.cancelled, false);
    parameters.forEach(({ name }, at) => code.scopes[0].set(name, this.payload[at]));
    translateBody(code, body);
  }

  private repeat(code: Routine, every: M.Expression): void {
    code.at = every.at ?? code.at;
    const wanted = code.short(translateScalar(code, every));
    const period = code.checked(
      wanted,
      op(wanted, '<=', 0),
      { min: 1, max: Infinity },
      'a period is not positive',
      1,
    );
    send(code, this, reminder(this.part, code.translation.origins.period, period));
  }
}

/** Queues each conditional handler whose condition holds. */
export function translateScan(part: ActorPart): Procedure {
  const code = new Routine(part.translation, part);
  const body = code.block(() => {
    for (const handler of part.instance.declaration.handlers) {
      code.at = handler.at;
      if (handler.on)
        code.when(translateScalar(code, handler.on), () =>
          code.emit(call(part.reactionOf(handler).raise)),
        );
    }
  });
  return { name: 'test_conditions', owner: part.actor, parameters: [], body };
}
