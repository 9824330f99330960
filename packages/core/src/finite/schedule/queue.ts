// One actor's waiting messages, sorted so that equal queues look alike.
import {
  all,
  any,
  asNumber,
  asValueOf,
  call,
  cell,
  choice,
  constant,
  not,
  op,
  set,
  term,
  variable,
  when,
  type Operand,
} from '../form/build.js';
import type { Constant, Expression, Procedure, Range, Statement, Variable } from '../form/nodes.js';
import { union } from '../reduce/intervals.js';
import type { ActorPart } from '../translate/actor.js';
import type { Reaction } from '../translate/reactions.js';

/** The `due` of the messages that this round takes from. Higher ones are later steps of this time. */
export const NOW = constant(1, 'NOW');

export interface Calendar {
  /** A message for a later time has this `due`, plus its delay. */
  future: Constant;
  /** The `due` of what is sent without a delay. */
  fresh: Variable;
}

export interface Traffic {
  part: ActorPart;
  reactions: Reaction[];
  /** Those of tells, which can tie. */
  senders: Set<number>;
  /** Whether messages of different origins can meet. */
  isMixed: boolean;
}

export function repeat(
  count: Operand,
  most: number,
  pass: (counter: Variable) => Statement[],
): Statement {
  const counter = variable('i', 'scratch', { range: { min: 0, max: most } });
  return { kind: 'repeat', counter, count: term(count), body: pass(counter) };
}

export class Queue {
  readonly length: Variable;
  readonly event: Variable;
  readonly due: Variable;
  readonly origin?: Variable;
  readonly payload: Variable[];
  readonly removeFirst: Procedure;
  private readonly columns: Variable[];
  private readonly name: string;

  constructor(
    readonly traffic: Traffic,
    readonly capacity: number,
    private readonly calendar: Calendar,
  ) {
    const { part, reactions, isMixed } = traffic;
    const column = (name: string, ranges: Range[]): Variable =>
      variable(`${this.name}_${name}`, 'state', {
        size: capacity,
        range: ranges.reduce(union, { min: 0, max: 0 }),
      });
    const upTo = (max: number): Range => ({ min: 0, max });
    this.name = `${part.actor.name}_queue`;
    this.length = variable(`${this.name}_length`, 'state', { range: upTo(capacity) });
    this.event = column(
      'event',
      reactions.map(({ event }) => upTo(event.value)),
    );
    this.due = column(
      'due',
      reactions.map(({ send }) => upTo(calendar.future.value + send.parameters[0].range.max)),
    );
    this.origin = isMixed
      ? column('origin', [upTo(part.translation.origins.period.value)])
      : undefined;
    const width = reactions.reduce(
      (most, { procedure }) => Math.max(most, procedure.parameters.length),
      0,
    );
    this.payload = Array.from({ length: width }, (_, at) =>
      column(
        `argument${at + 1}`,
        reactions.flatMap(({ send }) => send.parameters[at + 2]?.range ?? []),
      ),
    );
    this.columns = [this.event, this.due, ...(this.origin ? [this.origin] : []), ...this.payload];
    this.removeFirst = {
      name: `take_from_${part.actor.name}`,
      parameters: [],
      body: this.removal(),
    };
    this.defineOperations();
  }

  get isDue(): Expression {
    return op(cell(this.due, 0), '==', NOW);
  }

  each(pass: (position: Variable) => Statement[]): Statement {
    return repeat(this.length, this.capacity, pass);
  }

  move(to: Operand, from: Operand): Statement[] {
    return this.columns.map((column) => set(cell(column, to), cell(column, from)));
  }

  /** Moves a message ahead of all others. */
  advance(position: Variable): Statement[] {
    return this.columns.flatMap((column) => {
      const held = variable('held', 'scratch', { range: column.range });
      const shift = repeat(position, this.capacity, (i) => [
        set(cell(column, op(position, '-', i)), cell(column, op(op(position, '-', i), '-', 1))),
      ]);
      return [set(held, cell(column, position)), shift, set(cell(column, 0), held)];
    });
  }

  /** Copies the first message's payload to the variables, as the reaction takes it. */
  unpack(holders: readonly Variable[]): Statement[] {
    return holders.map((holder, at) => set(holder, asValueOf(holder, cell(this.payload[at], 0))));
  }

  private wipe(position: Operand): Statement[] {
    return this.columns.map((column) => set(cell(column, position), 0));
  }

  private removal(): Statement[] {
    if (this.capacity === 1) return [set(this.length, 0), ...this.wipe(0)];
    return [
      set(this.length, op(this.length, '-', 1)),
      this.each((i) => this.move(i, op(i, '+', 1))),
      ...this.wipe(this.length),
    ];
  }

  /** Gives the procedures that the actors' code calls their bodies. */
  private defineOperations(): void {
    const { part, reactions } = this.traffic;
    const { future, fresh } = this.calendar;
    const post = this.insertion();
    for (const { send, raise, event, cause } of reactions) {
      const [delay, origin, ...given] = send.parameters;
      const later = op(future, '+', delay);
      const due =
        delay.range.max === 0
          ? fresh
          : delay.range.min > 0
            ? later
            : choice(op(delay, '==', 0), fresh, later);
      const payload = this.payload.map((_, at) =>
        at < given.length ? asNumber(term(given[at])) : 0,
      );
      send.body = [call(post, event, due, ...(this.origin ? [origin] : []), ...payload)];
      // The sending itself stays last, also if the queues are built anew.
      if ('on' in cause && raise.body.length > 0)
        raise.body = this.unlessWaiting(event, raise.body);
    }
    for (const [procedure, cancelled] of part.cancellations)
      procedure.body = this.cancellation(cancelled.filter((each) => reactions.includes(each)));
  }

  private insertion(): Procedure {
    const { faults } = this.traffic.part.translation;
    const { name } = this.traffic.part.actor;
    const parameters = this.columns.map((column) =>
      variable(column.name.slice(this.name.length + 1), 'scratch', { range: column.range }),
    );
    const [, due, origin] = parameters;
    const place = variable('place', 'scratch', { range: this.length.range });
    const before = op(place, '-', 1);
    const isLessUrgent = this.origin
      ? all(op(cell(this.due, before), '==', due), op(cell(this.origin, before), '>', origin))
      : false;
    const condition = all(
      op(place, '>', 0),
      any(op(cell(this.due, before), '>', due), isLessUrgent),
    );
    const makeRoom: Statement = {
      kind: 'while',
      condition,
      body: [...this.move(place, before), set(place, before)],
    };
    const insert = [
      ...(this.capacity > 1 ? [set(place, this.length), makeRoom] : []),
      ...this.columns.map((column, at) =>
        set(cell(column, this.capacity > 1 ? place : 0), parameters[at]),
      ),
      set(this.length, op(this.length, '+', 1)),
    ];
    const overflow = faults.raise(
      'queue',
      `more than ${this.capacity} messages wait for ${name}. Raise --option queue=N`,
    );
    return {
      name: `post_to_${name}`,
      parameters,
      body: when(op(this.length, '==', this.capacity), [overflow], insert),
    };
  }

  private unlessWaiting(event: Constant, body: readonly Statement[]): Statement[] {
    const last = body.at(-1)!;
    const sending = last.kind === 'if' ? last.then : [last];
    const { condition } = this.traffic.part.translation.origins;
    const waiting = variable('waiting', 'scratch', { isBool: true });
    const isRaised = (i: Variable): Expression =>
      all(
        op(cell(this.event, i), '==', event),
        this.origin ? op(cell(this.origin, i), '==', condition) : true,
      );
    return [
      set(waiting, false),
      this.each((i) => when(isRaised(i), [set(waiting, true)])),
      ...when(not(waiting), sending),
    ];
  }

  private cancellation(cancelled: readonly Reaction[]): Statement[] {
    if (cancelled.length === 0) return [];
    const kept = variable('kept', 'scratch', { range: this.length.range });
    const stays = (i: Variable): Expression =>
      cancelled.reduce(
        (others, { event }) => all(others, op(cell(this.event, i), '!=', event)),
        all(),
      );
    return [
      set(kept, 0),
      this.each((i) => when(stays(i), [...this.move(kept, i), set(kept, op(kept, '+', 1))])),
      repeat(op(this.length, '-', kept), this.capacity, (i) => this.wipe(op(kept, '+', i))),
      set(this.length, kept),
    ];
  }
}
