// The states of one model in its environment.
import {
  displayName,
  type ClassDeclaration,
  type Diagnostic,
  type Limits,
  type Model,
} from '@mhub/core';
import type { Environment } from '@mhub/core/finite';
import type { CompiledClass, Hook } from '../compile/program.js';
import type { Identity, Player } from '../explore/cast.js';
import type { Choices } from '../explore/choices.js';
import {
  cuesOf,
  letterFor,
  lineFor,
  openingsOf,
  samplingOf,
  type Cue,
  type Opening,
} from '../explore/cues.js';
import { Machine } from '../explore/machine.js';
import { Moves, NO_STIMULUS } from '../explore/moves.js';
import type { Decision, Scenario } from '../explore/scenario.js';
import type { Space, Step } from '../explore/space.js';
import type { Listener } from '../explore/stage.js';
import { transcribe } from '../explore/transcribe.js';
import { Words } from '../explore/words.js';
import type { Value } from '../values/value.js';
import { keyOf, Monitors, queriesOf } from './monitors.js';

/** The bits of a step's tag. The monitors have the others. */
export const TIME_PASSES = 1;
export const FROM_PAUSE = 2;
export const DREW = 4;

/** The key of a step that was too long to follow. */
export const GIVEN_UP = 'given up';

export const markKey = (owner: CompiledClass, mark: number): string =>
  `mark ${owner.index} ${mark}`;

export class ModelSpace implements Space, Listener {
  readonly machine: Machine;
  readonly monitors: Monitors;
  readonly moves: Moves;
  readonly first = new Words();
  readonly found: string[] = [];
  tag = 0;
  /** The run-time errors, by their keys. */
  readonly failures = new Map<string, Diagnostic>();
  /** By class and mark: the key, for those to which a way is wanted. */
  readonly wantedMarks: (string | undefined)[][];
  onMark: ((actor: Player | undefined, mark: number) => void) | undefined = undefined;
  private readonly openings: Map<ClassDeclaration, Opening[]>;
  private readonly cues = new Map<CompiledClass, Cue[]>();
  private readonly offers: { actor: string; cue: Cue; letter: number }[] = [];
  private readonly offersTo: number[][] = [];
  private offersToAll: number[] | undefined = undefined;
  private readonly unimplemented = new Set<Hook['declaration']>();
  private readonly hasRequirements: boolean;
  private readonly keepsAllEdges: boolean;
  private state = this.first;

  constructor(
    model: Model,
    readonly environment: Environment,
    limits: Limits,
    constants: ReadonlyMap<string, Value>,
  ) {
    const { requirements = [] } = model;
    const { timing } = environment;
    const queries = queriesOf(requirements);
    const machine = new Machine(model, {
      environment,
      limits,
      listener: this,
      asSimulator: false,
      constants,
      queries,
    });
    const { classes, types } = machine.program;
    this.machine = machine;
    this.wantedMarks = classes.map(() => []);
    this.openings = openingsOf(environment, types);
    const started = machine.start();
    this.monitors = new Monitors(
      started ? requirements : [],
      machine.program.queries,
      Number(timing.tick),
      this.found,
    );
    this.hasRequirements = requirements.length > 0;

    // An environment that keeps restarting a timer can put a response off for ever, but only if it can wait.
    const looksForCycles = this.monitors.obligations.some(({ bit }) => bit !== 0);
    this.moves = new Moves([timing], timing.tick, looksForCycles);
    this.keepsAllEdges =
      looksForCycles || classes.some(({ declaration }) => declaration.marks?.length);
    this.save(this.first);
  }

  get novelties(): number {
    return this.machine.coverage.novelties;
  }

  get bytes(): number {
    return this.machine.bytes;
  }

  get length(): number {
    return this.machine.length;
  }

  /** Sentences on what was only sampled. */
  get sampled(): string[] {
    const { freeDraws, usedSeed, roundedTime } = this.machine.stage;
    const sentences = [
      ...[...this.openings.values()].flat().map(samplingOf),
      ...[...freeDraws!.sampled].map((name) => `Only a few results of '${name}' were tried.`),
      ...[...this.unimplemented].map(
        (hook) => `Nothing implements '${displayName(hook)}', so its result was always zero.`,
      ),
      usedSeed ? 'The draws in main and in constants were those of the seed 0.' : undefined,
      roundedTime ? 'Delays of more than 104 days were rounded.' : undefined,
    ];
    return [...new Set(sentences.filter((sentence) => sentence !== undefined))];
  }

  save(out: Words): void {
    this.machine.save(out);
    this.monitors.save(out);
  }

  load(state: Words): void {
    state.at = 0;
    this.machine.load(state);
    this.monitors.load(state);
  }

  enter(state: Words): boolean {
    const { agenda, stage } = this.machine;
    this.load((this.state = state));
    const { starting } = this.machine;
    if (agenda.isBusy || (stage.terminated && !starting)) this.moves.only(agenda.isBusy);
    else {
      const { deadline } = this.monitors;
      this.moves.list({
        stimuli: this.stimuli(),
        timer: agenda.nextDelay,
        deadline,
        starting,
        now: stage.now,
      });
    }
    return this.keepsAllEdges || agenda.isBusy;
  }

  step(wait: number, stimulus: number, choices: Choices, out: Words): boolean {
    const { machine, monitors, moves, found } = this;
    const { agenda, stage } = machine;
    this.load(this.state);
    if (found.length > 0) found.length = 0;
    const isBetweenTimers = stimulus !== NO_STIMULUS && wait === 0 && !machine.starting;
    const hadTimer = agenda.nextDelay < Infinity || monitors.hasOldDeadline;
    const origin = wait > 0 ? TIME_PASSES : agenda.isBusy ? FROM_PAUSE : 0;
    if (wait > 0) monitors.wait(wait);
    machine.advance(wait, stimulus === NO_STIMULUS ? -1 : this.offers[stimulus].letter);
    const stop = machine.run(choices, true);
    if (stop === 'failed') return this.fail(machine.failure!.diagnostic);
    if (stop === 'quiet' && this.hasRequirements)
      monitors.settle(agenda.nextDelay === Infinity, stage.terminated);

    if (isBetweenTimers && hadTimer && !moves.ticksMatter) {
      const hasOld = agenda.hasOldTimer || monitors.hasOldDeadline;
      moves.ticksMatter =
        stop === 'paused' || (hasOld && (agenda.hasNewTimer || monitors.hasNewDeadline));
    }
    this.tag = origin | (stage.drew ? DREW : 0) | monitors.met;
    this.save(out);
    return true;
  }

  reacted(): void {
    if (!this.hasRequirements) return;
    this.machine.cast.showAll();
    this.monitors.test();
  }

  mark(actor: Player | undefined, owner: CompiledClass, mark: number): void {
    const { coverage } = this.machine;
    coverage.see(coverage.marks[owner.index], mark);
    const key = this.wantedMarks[owner.index][mark];
    if (key !== undefined) this.found.push(key);
    this.onMark?.(actor, mark);
  }

  call(_: Player | undefined, { declaration, result }: Hook): void {
    if (result.kind !== 'void' && !declaration.resultInput) this.unimplemented.add(declaration);
  }

  scenarioOf(steps: readonly Step[]): Scenario {
    const { machine, offers } = this;
    const decisions: Decision[] = (machine.stage.journal = []);
    const lineOf = (stimulus: number): string =>
      lineFor(offers[stimulus].cue, offers[stimulus].actor);
    const timed = transcribe(this, steps, [machine], lineOf);
    machine.stage.journal = undefined;
    return { ...timed, decisions };
  }

  private fail(diagnostic: Diagnostic): false {
    const { code, file, line, column, message } = diagnostic;
    const { testing } = this.monitors;
    const place = line === undefined ? message : `${file}:${line}:${column}`;
    const key = this.machine.gaveUp
      ? GIVEN_UP
      : testing >= 0
        ? keyOf('failure in', testing)
        : `failure ${code} ${place}`;
    if (!this.failures.has(key)) this.failures.set(key, diagnostic);
    this.found.push(key);
    return false;
  }

  private stimuli(): number[] {
    const { present, permanent } = this.machine.cast;
    const of = (actors: Player[]): number[] =>
      actors.flatMap(({ identity }) => (this.offersTo[identity.index] ??= this.offer(identity)));
    this.offersToAll ??= of(present.slice(0, permanent));
    return present.length === permanent
      ? this.offersToAll
      : [...this.offersToAll, ...of(present.slice(permanent))];
  }

  private offer(identity: Identity): number[] {
    const { type, name } = identity;
    if (!this.cues.has(type))
      this.cues.set(type, this.openings.get(type.declaration)?.flatMap(cuesOf) ?? []);
    return this.cues.get(type)!.flatMap((cue) => {
      const letter = letterFor(this.machine, identity, cue);
      return letter < 0 ? [] : this.offers.push({ actor: name, cue, letter }) - 1;
    });
  }
}
