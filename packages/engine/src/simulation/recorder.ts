import { displayName } from '@mhub/core';
import { activeStates, argumentsOf, type Actor, type Hook } from '../compile/program.js';
import { EXTERNAL, INITIALIZE, type Message } from '../schedule/message.js';
import type { Reaction, Snapshot } from '../trace/records.js';
import { objectOf, toDatum, type Datum } from '../values/datum.js';
import { LimitFault, type Site } from '../values/fault.js';
import { copy, identical } from '../values/structure.js';
import { datumText } from '../values/text.js';
import type { TypeTable } from '../values/type-table.js';
import type { Int, Value } from '../values/value.js';
import { nameOf } from './tie-breaker.js';

/** A string that is built piece by piece keeps them all, which takes many times its length. */
const PIECES_JOINED = 4096;

/** Notes what one reaction does, and makes its record for the trace. */
export class Recorder {
  outcome: 'discarded' | 'deferred' | undefined = undefined;
  private calls: string[] = [];
  private out = '';
  private pieces: string[] = [];
  /** Characters printed and in calls, so that an endless loop cannot fill the memory. */
  private size = 0;
  private variablesBefore: Value[] = [];
  private regionsBefore: Value[] = [];

  constructor(
    private readonly types: TypeTable,
    private readonly limit: number,
  ) {}

  get isSilent(): boolean {
    return this.size === 0;
  }

  print(text: string, site: Site): void {
    if (text === '') return;
    this.grow(text, site);
    if (this.pieces.push(text) === PIECES_JOINED) this.joinPieces();
  }

  private joinPieces(): void {
    this.out += this.pieces.join('');
    this.pieces = [];
  }

  call(hook: Hook, values: Value[]): void {
    const { types } = this;
    const texts = hook.parameters.map((type, at) =>
      datumText(toDatum(values[at], type, types), type, types),
    );
    const text = `${displayName(hook.declaration)}(${texts.join(', ')})`;
    this.grow(text, hook.site);
    this.calls.push(text);
  }

  private grow(text: string, site: Site): void {
    this.size += text.length;
    if (this.size > this.limit) throw new LimitFault('elements', "One reaction's output", site);
  }

  begin({ receiver: { type, instance }, handler }: Message): void {
    this.variablesBefore = type.variables.map(({ slot, depth }) => copy(instance[slot], depth));
    if (handler.bookkeeping) this.regionsBefore = type.regions.map(({ slot }) => instance[slot]);
  }

  /** Undefined for bookkeeping that changed nothing. */
  finish(message: Message, t: Int, step: number): Reaction | undefined {
    const { receiver, handler } = message;
    const reaction = this.heading(message, t, step);
    const from = senderOf(message);
    if (from !== undefined) reaction.from = from;
    if (handler.parameters.length > 0) {
      reaction.args = argumentsOf(handler, message.payload).map((value, at) =>
        toDatum(value, handler.parameters[at], this.types),
      );
    }
    const before = message.kind === INITIALIZE ? undefined : this.variablesBefore;
    const changed = this.variables(receiver, before);
    if (changed.length > 0) reaction.set = objectOf(changed);
    const states = activeStates(receiver);
    if (states.length > 0) reaction.states = states;
    this.addEffects(reaction);
    const visible = !handler.bookkeeping || reaction.set || reaction.calls || reaction.out;
    return visible || this.statesChanged(receiver) ? reaction : undefined;
  }

  heading({ receiver, handler, envelope }: Message, t: Int, step: number): Reaction {
    return { t, step, actor: receiver.name, event: envelope?.event ?? handler.name };
  }

  /** Moves what was called, printed and flagged into the record. */
  addEffects(reaction: Reaction): Reaction {
    if (this.calls.length > 0) {
      reaction.calls = this.calls;
      this.calls = [];
    }
    if (this.pieces.length > 0) this.joinPieces();
    if (this.out !== '') reaction.out = this.out;
    if (this.outcome) reaction[this.outcome] = true;
    this.out = '';
    this.outcome = undefined;
    this.size = 0;
    return reaction;
  }

  snapshot(actors: readonly Actor[], t: Int, reactions: number): Snapshot {
    const entries = actors.map((actor): [string, Snapshot['actors'][string]] => [
      actor.name,
      { states: activeStates(actor), vars: objectOf(this.variables(actor, undefined)) },
    ]);
    return { t, reactions, actors: objectOf(entries) };
  }

  private variables({ type, instance }: Actor, before: Value[] | undefined): [string, Datum][] {
    const entries: [string, Datum][] = [];
    for (let index = 0; index < type.variables.length; index++) {
      const { name, slot, declaration } = type.variables[index];
      const value = instance[slot];
      // A field has no value if the construction of its actor failed.
      if (value === undefined || (before && identical(before[index], value))) continue;
      entries.push([name, toDatum(value, declaration.type, this.types)]);
    }
    return entries;
  }

  private statesChanged({ type, instance }: Actor): boolean {
    return type.regions.some(({ slot, states: { declaration } }, index) => {
      const [before, after] = [this.regionsBefore[index], instance[slot]] as number[];
      const { members } = declaration;
      return before !== after && !(members[before].hidden && members[after].hidden);
    });
  }
}

function senderOf({ kind, origin, envelope }: Message): string | undefined {
  if (kind !== EXTERNAL) return undefined;
  return envelope?.sender === undefined ? nameOf(origin) : envelope.sender?.name;
}
