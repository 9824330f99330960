// M's rounds: whose turn it is after each step, and how time passes.
import { all, call, cell, choice, constant, op, set, term, variable, when } from '../form/build.js';
import type { Constant, Expression, Procedure, Statement, Variable } from '../form/nodes.js';
import type { Translation } from '../translate/translation.js';
import { NOW, Queue, type Calendar, type Traffic } from './queue.js';

export const TURNS = {
  /** Nothing is due: the environment may send, or time may pass. */
  quiet: constant(0, 'QUIET'),
  /** Messages have fallen due at a new time, and a stimulus may join them. */
  opening: constant(1, 'OPENING'),
  stopped: constant(2, 'STOPPED'),
  /** Only within a step. */
  undecided: constant(3, 'UNDECIDED'),
};

export class Rounds {
  readonly queues: Queue[];
  /** For the queues in which tells of several senders can meet. */
  readonly ties = new Map<Queue, Constant>();
  readonly turn: Variable;
  readonly calendar: Calendar;
  readonly isOpen: boolean;
  private readonly acting: Variable;

  constructor(
    private readonly translation: Translation,
    traffic: readonly Traffic[],
    capacities: readonly number[],
  ) {
    const future = constant(
      capacities.reduce((sum, each) => sum + each, 4),
      'FUTURE',
    );
    const fresh = variable('next_step', 'state', {
      range: { min: 0, max: future.value },
      initial: [NOW.value],
      remark: 'when a message without a delay is due',
    });
    this.calendar = { future, fresh };
    this.queues = traffic.map((each, at) => new Queue(each, capacities[at], this.calendar));
    this.isOpen = translation.stimuli.length > 0;
    let last = translation.reactions.at(-1)!.event.value;
    for (const queue of this.queues) {
      const { senders, part } = queue.traffic;
      if (senders.size > 1 && queue.capacity > 1)
        this.ties.set(queue, constant(++last, `${part.actor.name}_TIE`));
    }
    this.turn = variable('turn', 'state', {
      range: { min: 0, max: last },
      remark: 'what happens next',
    });
    this.acting = variable('acting', 'state', {
      range: { min: 0, max: traffic.length },
      remark: 'the actor that this round has come to',
    });
  }

  /** Whether the message is due, and a tell. */
  competes(queue: Queue, position: Variable | number): Expression {
    const origin = cell(queue.origin!, position);
    return all(
      op(cell(queue.due, position), '==', NOW),
      op(origin, '>', 0),
      op(origin, '<=', this.translation.origins.user),
    );
  }

  settle(): Procedure {
    const { turn, acting, queues } = this;
    const { faults, ended, monitors } = this.translation;
    const next = variable('next', 'scratch', { range: acting.range });
    const isSound = op(faults.variable, '==', 0);
    const cases = queues.map((queue, at) => ({
      values: [constant(at + 1)],
      body: this.turnOf(queue),
    }));
    const decide: Statement[] = [
      set(next, 0),
      ...when(op(acting, '>', 0), [...this.observation(), ...this.seek(next, true)]),
      ...when(op(next, '==', 0), [call(this.openRound()), ...this.seek(next, false)]),
      set(acting, next),
      { kind: 'switch', subject: term(acting), cases, otherwise: [set(turn, TURNS.quiet)] },
    ];
    const conclude =
      monitors.conclude.body.length > 0 ? when(isSound, [call(monitors.conclude)]) : [];
    const body = [
      ...when(op(turn, '==', TURNS.undecided), decide),
      ...when(op(op(faults.variable, '!=', 0), '||', ended), [
        ...conclude,
        set(turn, TURNS.stopped),
      ]),
    ];
    return { name: 'settle', parameters: [], body };
  }

  /** Moves the clock to the next message, or by one tick of the environment if that is less. */
  tick(): Statement[] {
    const { turn, queues } = this;
    const { wait, tick, monitors, ended } = this.translation;
    const { future } = this.calendar;
    const soonest = queues.flatMap(({ length, due }) => {
      const delay = op(cell(due, 0), '-', future);
      return when(all(op(length, '>', 0), op(delay, '<', wait)), [set(wait, delay)]);
    });
    const arrive = (due: Variable, i: Variable): Statement[] => [
      set(cell(due, i), op(cell(due, i), '-', wait)),
      ...when(op(cell(due, i), '==', future), [
        set(cell(due, i), NOW),
        set(turn, this.isOpen ? TURNS.opening : TURNS.undecided),
      ]),
    ];
    const pass = [
      ...queues.map((queue) => queue.each((i) => arrive(queue.due, i))),
      ...(monitors.elapse.body.length > 0 ? [call(monitors.elapse)] : []),
    ];
    const start = [set(wait, tick), ...soonest];
    if (this.isOpen) return [...start, ...pass];
    const isOver = queues.flatMap(({ length }) => when(op(length, '>', 0), [set(ended, false)]));
    return [set(ended, true), ...isOver, ...start, ...when(ended, [set(wait, 0)], pass)];
  }

  /** Requirements count from the end of the first round, in which every actor has its `initialize`. */
  private observation(): Statement[] {
    const { faults, monitors } = this.translation;
    if (monitors.observe.body.length === 0) return [];
    const started = variable('started', 'state', { isBool: true });
    return [
      ...when(op(this.acting, '==', this.queues.length), [set(started, true)]),
      ...when(all(started, op(faults.variable, '==', 0)), [call(monitors.observe)]),
    ];
  }

  /** The oldest actor that has a message due. */
  private seek(next: Variable, afterActing: boolean): Statement[] {
    const candidates = this.queues
      .map((queue, at) => ({ queue, number: at + 1 }))
      .slice(afterActing ? 1 : 0);
    return candidates
      .toReversed()
      .flatMap(({ queue, number }) =>
        when(all(!afterActing || op(this.acting, '<', number), queue.isDue), [set(next, number)]),
      );
  }

  private turnOf(queue: Queue): Statement[] {
    const tie = this.ties.get(queue);
    const first = set(this.turn, cell(queue.event, 0));
    if (!tie) return [first];
    const isRival = (i: Variable): Expression =>
      all(this.competes(queue, i), op(cell(queue.origin!, i), '!=', cell(queue.origin!, 0)));
    return [
      first,
      ...when(all(op(queue.length, '>', 1), this.competes(queue, 0)), [
        queue.each((i) => when(isRival(i), [set(this.turn, tie)])),
      ]),
    ];
  }

  /** Renumbers the steps of this time, so that the earliest one with a message is `NOW`. */
  private openRound(): Procedure {
    const { future, fresh } = this.calendar;
    const earliest = variable('earliest', 'scratch', { range: fresh.range });
    const renumber = (queue: Queue, i: Variable): Statement[] => {
      const due = cell(queue.due, i);
      return when(op(due, '<', future), [
        set(due, op(op(due, '-', earliest), '+', NOW)),
        set(fresh, choice(op(due, '<', fresh), fresh, op(due, '+', 1))),
      ]);
    };
    const overflow = this.translation.faults.raise(
      'queue',
      'messages wait for too many steps of one time. Raise --option queue=N',
    );
    const body = [
      set(earliest, future),
      ...this.queues.flatMap(({ length, due }) =>
        when(all(op(length, '>', 0), op(cell(due, 0), '<', earliest)), [
          set(earliest, cell(due, 0)),
        ]),
      ),
      set(fresh, NOW),
      ...when(
        op(earliest, '<', future),
        this.queues.map((queue) => queue.each((i) => renumber(queue, i))),
      ),
      ...when(op(fresh, '==', future), [overflow]),
    ];
    return { name: 'open_round', parameters: [], body };
  }
}
