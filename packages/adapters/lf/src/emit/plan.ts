// Decides how much machinery the program needs.
import { remembered } from '../code/language.js';
import type { Lifted } from '../lift/lift.js';
import type { EventSignal, Reactor } from '../lift/reactor.js';
import { literalOf } from '../lift/values.js';
import type { Instance } from '../program/instances.js';
import { isBuiltIn } from '../program/references.js';
import type * as ast from '../syntax/ast.js';
import { FOREVER } from '../syntax/values.js';

/**
 * How the pending events of a timer or an action are kept.
 * - `direct`: as messages, of which no two can be due at one time.
 * - `queued`: as messages, with a backlog for later microsteps.
 * - `calendar`: as a list of times, which a spacing policy edits and a mode freezes.
 */
export type Form = 'silent' | 'direct' | 'queued' | 'calendar';

export class Plan {
  /** Whether the scheduler counts pending events, to shut down when none is left. */
  readonly counts: boolean;
  /** The reactors that react to `shutdown`. */
  readonly closing: Instance[];
  /** The first of each instance's slots in the scheduler: one a reaction, then the end of the tag. */
  readonly slots = new Map<Instance, number>();
  slotCount = 0;
  private readonly forms = new Map<EventSignal, Form>();
  private readonly members = new Map<Instance, Instance[]>();

  constructor(readonly lifted: Lifted) {
    const { program, reactors, reactorOf } = lifted;
    this.closing = program.instances.filter(({ definition }) =>
      definition.reactions.some((reaction) => reactsTo(reaction, 'shutdown')),
    );
    this.counts = this.closing.length > 0 && this.canStarve();
    const hasMicrosteps = reactors.some(
      (reactor) =>
        isModal(reactor) || reactor.events.some((signal) => this.mayPileUp(reactor, signal)),
    );
    for (const reactor of reactors) {
      for (const signal of reactor.events)
        this.forms.set(signal, this.choose(reactor, signal, hasMicrosteps));
    }
    for (const instance of program.instances) {
      this.slots.set(instance, this.slotCount);
      this.slotCount +=
        instance.definition.reactions.length + Number(this.endsTags(reactorOf.get(instance)!));
      if (instance.enclosed) remembered(this.members, instance.parent!, () => []).push(instance);
    }
  }

  get hasCalendars(): boolean {
    return [...this.forms.values()].includes('calendar');
  }

  form(signal: EventSignal): Form {
    return this.forms.get(signal)!;
  }

  /** The children that a mode freezes. Without a mode: those that freeze with the reactor. */
  frozenWith(instance: Instance, mode?: ast.Mode): Instance[] {
    return (this.members.get(instance) ?? []).filter((member) => member.mode === mode);
  }

  /** Whether the reactor has work to do after the last reaction of a tag. */
  endsTags(reactor: Reactor): boolean {
    return (
      isModal(reactor) ||
      [...reactor.signals.values()].some(({ reads }) => reads.has('present')) ||
      reactor.events.some((signal) => /queued|calendar/.test(this.form(signal)))
    );
  }

  time(instance: Instance, value: ast.Value | undefined): bigint {
    return value ? this.lifted.program.evaluator.whole(value, instance, 'time') : 0n;
  }

  /** Zero for a timer that fires once. */
  period(instance: Instance, timer: ast.Timer): bigint {
    const period = this.time(instance, timer.period);
    return period === FOREVER ? 0n : period;
  }

  /** Whether all events of an action are for a later time, or all for the next microstep. */
  delays(
    { instances, names, variables }: Reactor,
    { event, calls }: EventSignal,
  ): 'later' | 'microstep' | 'either' {
    const parameters = new Map(
      [...variables.keys()].map((name) => [names.variable(name).name, name]),
    );
    const kinds = new Set<'later' | 'microstep' | 'either'>();
    for (const instance of instances) {
      const least = event.kind === 'action' ? this.time(instance, event.delay) : 0n;
      if (least > 0n) kinds.add('later');
      else {
        for (const { delay } of calls) {
          const given =
            delay.kind === 'name'
              ? instance.parameters.get(parameters.get(delay.name) ?? '')
              : undefined;
          const extra =
            given && 'kind' in given && given.kind === 'time' ? given.value : literalOf(delay);
          kinds.add(extra === undefined ? 'either' : extra > 0n ? 'later' : 'microstep');
        }
      }
    }
    return kinds.size === 1 ? [...kinds][0] : 'either';
  }

  /** Whether one call at most schedules the action at a tag, always with the same delay. */
  isRegular(reactor: Reactor, { event, calls }: EventSignal): boolean {
    if (event.kind !== 'action' || event.physical || calls.length !== 1 || calls[0].repeats)
      return false;
    const [{ delay }] = calls;
    const isParameter = ({ name }: ast.Variable): boolean =>
      delay.kind === 'name' && reactor.names.variable(name).name === delay.name;
    return literalOf(delay) !== undefined || reactor.definition.parameters.some(isParameter);
  }

  private mayPileUp(reactor: Reactor, signal: EventSignal): boolean {
    const { event, calls } = signal;
    if (event.kind !== 'action' || (calls.length === 0 && !event.physical)) return false;
    return (
      !!event.spacing ||
      !this.isRegular(reactor, signal) ||
      this.delays(reactor, signal) !== 'later'
    );
  }

  private choose(reactor: Reactor, signal: EventSignal, hasMicrosteps: boolean): Form {
    const { event, calls } = signal;
    if (event.kind === 'watchdog') return 'silent';
    if (event.kind === 'action' && !event.physical && calls.length === 0) return 'silent';
    if (event.kind === 'action' && event.spacing) return 'calendar';
    const freezes = event.mode !== undefined || reactor.instances[0].enclosed;
    if (freezes && (this.counts || reactor.instances.some((it) => resumes(it, event.mode))))
      return 'calendar';
    return event.kind === 'timer' || !hasMicrosteps ? 'direct' : 'queued';
  }

  /** The C runtime drops events beyond the timeout, and stops as soon as none is left. */
  private canStarve(): boolean {
    const { keepAlive, timeout, instances, evaluator } = this.lifted.program;
    const waitsForTimeout = !/^(c|python)$/.test(evaluator.language.dialect);
    if (keepAlive || (timeout !== undefined && waitsForTimeout)) return false;
    const lasts = (instance: Instance, event: ast.Members['events'][number]): boolean => {
      if (event.kind !== 'timer' || event.mode || instance.enclosed) return false;
      const [offset, period] = [this.time(instance, event.offset), this.period(instance, event)];
      if (period === 0n || offset === FOREVER) return false;
      return timeout === undefined || (timeout >= offset && (timeout - offset) % period === 0n);
    };
    return !instances.some((instance) =>
      instance.definition.events.some((event) => lasts(instance, event)),
    );
  }
}

export function isModal({ definition, instances }: Reactor): boolean {
  return definition.modes.length > 0 || instances[0].enclosed;
}

export function reactsTo(
  { triggers }: ast.Reaction,
  name: 'startup' | 'shutdown' | 'reset',
): boolean {
  return triggers.some((trigger) => isBuiltIn(trigger) && trigger.name === name);
}

/** Whether a history transition enters this mode, or one around it. */
function resumes(
  { definition, parent, mode: around }: Instance,
  mode: ast.Mode | undefined,
): boolean {
  const entersIt = ({ effects }: ast.Reaction): boolean =>
    effects.some(({ name, transition }) => transition === 'history' && name === mode?.name);
  return definition.reactions.some(entersIt) || (parent !== undefined && resumes(parent, around));
}
