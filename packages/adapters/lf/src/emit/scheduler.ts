// The one actor that is no reactor. It runs the reactions of a tag level by level.
import { block, formatTimespan, NameScope, type Lines } from '@mhub/core';
import { remembered } from '../code/language.js';
import type { Instance } from '../program/instances.js';
import { reactionName } from '../program/levels.js';
import { when } from './m-text.js';
import type { Plan } from './plan.js';

/**
 * All messages due at one step are handled before any that they cause. A reaction, the delivery of
 * its outputs and the requests of the readers take three such generations, which a countdown of
 * messages to itself lets the scheduler wait for.
 */
const GENERATIONS = 3;

const OWN_NAMES = `ready waiting level busy microstep last stopping pending slot wait delay change before
  initialize enable proceed wake take run_level end_tag shut_down timeout request_stop expect arrived count`;

export class SchedulerText {
  /** The field that refers to each reactor that is told anything. */
  readonly references = new Map<Instance, string>();
  private readonly names = new NameScope().reserve(OWN_NAMES.split(/\s+/));
  private readonly countsMicrosteps: boolean;
  private readonly stops: boolean;
  private readonly ends: boolean;

  constructor(private readonly plan: Plan) {
    const { reactors, program } = plan.lifted;
    this.countsMicrosteps = reactors.some((reactor) => reactor.readsMicrostep);
    this.stops = reactors.some((reactor) => reactor.requestsStop);
    this.ends = this.stops || plan.counts || program.timeout !== undefined;
  }

  members(): Lines {
    const levels = this.levels();
    const { timeout } = this.plan.lifted.program;
    return [
      `var ready: array{bool, ${Math.max(1, this.plan.slotCount)}};`,
      'var waiting: int64;',
      'var level: int64;',
      'var busy: bool;',
      this.countsMicrosteps && 'var microstep: int64;',
      block('do[internal] initialize()', [
        'wake();',
        timeout !== undefined && `self!timeout() with(after: ${formatTimespan(timeout)});`,
      ]),
      '/// A reactor asks for a reaction, or to be told when the tag ends.',
      block('do[internal] enable(slot: int64)', [
        when('!ready[slot]', ['ready[slot] = true;', 'waiting += 1;']),
        'wake();',
      ]),
      block('function wake()', when('!busy', ['busy = true;', `self!proceed(${GENERATIONS});`])),
      '/// Waits until outputs have arrived, then runs the next level that has work.',
      block('do[internal] proceed(wait: int64)', [
        when('wait > 0', ['self!proceed(wait - 1);', 'return;']),
        'const before: int64 = waiting;',
        block(`while (waiting > 0 && waiting == before && level < ${levels.length})`, [
          'run_level();',
          'level += 1;',
        ]),
        `if (waiting < before) { self!proceed(${GENERATIONS}); } else { end_tag(); }`,
      ]),
      block('function take(slot: int64): bool', [
        when('!ready[slot]', 'return false;'),
        'ready[slot] = false;',
        'waiting -= 1;',
        'return true;',
      ]),
      block(
        'function run_level()',
        levels.length > 0 &&
          block(
            'cases (level)',
            levels.map((runs, level) => [`case ${level}:`, runs]),
          ),
      ),
      this.endOfTag(),
      this.ends && this.shutdown(),
      this.plan.counts && this.counting(),
    ];
  }

  /** Reactions by level, then the ends of the tag, from the outermost modes inwards. */
  private levels(): Lines[][] {
    const { program, reactorOf } = this.plan.lifted;
    const reacting: Lines[][] = [];
    const ending: Lines[][] = [];
    const depths = new Map<Instance, number>();
    for (const instance of program.instances) {
      const reactor = reactorOf.get(instance)!;
      const first = this.plan.slots.get(instance)!;
      const run = (index: number, message: string): string =>
        `if (take(${first + index})) { ${this.reference(instance)}!${message}; }`;
      const levels = program.levels.get(instance)!;
      levels.forEach((level, index) => {
        const { name } = reactor.names.reaction(reactionName(instance, index));
        (reacting[level] ??= []).push(
          run(index, `${name}(${reactor.readsMicrostep ? 'microstep' : ''})`),
        );
      });
      const depth = instance.enclosed ? depths.get(instance.parent!)! + 1 : 0;
      depths.set(instance, depth);
      if (this.plan.endsTags(reactor)) (ending[depth] ??= []).push(run(levels.length, 'end_tag()'));
    }
    return [...reacting, ...ending].filter(Boolean);
  }

  private endOfTag(): Lines {
    const { counts } = this.plan;
    const reasons = [this.stops && 'stopping', counts && 'waiting == 0 && pending == 0'].filter(
      Boolean,
    );
    return block('function end_tag()', [
      'level = 0;',
      'busy = false;',
      this.ends && when('last', ['terminate();', 'return;']),
      reasons.length > 0 && when(reasons.join(' || '), 'shut_down();'),
      when('waiting > 0', 'wake();'),
      this.countsMicrosteps && 'microstep = busy ? microstep + 1 : 0;',
    ]);
  }

  private shutdown(): Lines {
    const { closing, lifted } = this.plan;
    return [
      'var last: bool;',
      '/// Makes the tag that begins now the last one.',
      block('function shut_down()', [
        'last = true;',
        closing.map((it) => `${this.reference(it)}!shutdown();`),
        'wake();',
      ]),
      lifted.program.timeout !== undefined && 'do[internal] timeout() { shut_down(); }',
      this.stops && ['var stopping: bool;', 'do[internal] request_stop() { stopping = true; }'],
    ];
  }

  private counting(): Lines {
    const { timeout } = this.plan.lifted.program;
    const inTime =
      timeout === undefined ? undefined : `delay <= ${formatTimespan(timeout)} - clock()`;
    return [
      '/// The events that are due at a later time. With none left, the program shuts down.',
      'var pending: int64;',
      block(
        'do[internal] expect(delay: timespan)',
        when(inTime, ['pending += 1;', 'self!arrived() with(after: delay);']),
      ),
      'do[internal] arrived() { pending -= 1; wake(); }',
      this.plan.hasCalendars && 'do[internal] count(change: int64) { pending += change; }',
    ];
  }

  private reference(instance: Instance): string {
    return remembered(this.references, instance, () => this.names.fresh(instance.path));
  }
}
