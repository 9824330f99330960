import { checkLimit } from '../behaviour/errors.js';
import { toDatum, toJson } from '../behaviour/text.js';
import { CAUSE, type Message } from './message.js';
import { statesOf, variablesOf, type Reaction } from './report.js';

type Tag = Pick<Reaction, 't' | 'step'>;

const unlessEmpty = <Parts extends { length: number }>(parts: Parts): Parts | undefined =>
  parts.length > 0 ? parts : undefined;

/** Notes what one reaction does, and makes its record for the trace. */
export class Recorder {
  outcome: 'discarded' | 'deferred' | undefined;
  private out = '';
  private calls: string[] = [];
  /** Of what was printed and called, so that an endless loop cannot fill the memory. */
  private size = 0;
  private statesBefore = '';

  get hasEffects(): boolean {
    return this.size > 0;
  }

  print(text: string): void {
    checkLimit('elements', (this.size += text.length), "One reaction's output");
    this.out += text;
  }

  noteCall(call: string): void {
    checkLimit('elements', (this.size += call.length), "One reaction's output");
    this.calls.push(call);
  }

  begin({ handler, receiver }: Message): void {
    if (handler.bookkeeping) this.statesBefore = toJson(statesOf(receiver.actor));
  }

  /** What was called, printed and flagged. The message is undefined for `main`. */
  takeEffects(message: Message | undefined, tag: Tag, details: Partial<Reaction> = {}): Reaction {
    const reaction: Reaction = {
      ...tag,
      actor: message?.receiver.actor.identity.name ?? 'main',
      event: message?.event ?? message?.handler.name ?? 'main',
      ...details,
      calls: unlessEmpty(this.calls),
      out: unlessEmpty(this.out),
    };
    if (this.outcome) reaction[this.outcome] = true;
    [this.out, this.calls, this.size, this.outcome] = ['', [], 0, undefined];
    return reaction;
  }

  /** Undefined for bookkeeping that changed nothing. */
  finish(message: Message, tag: Tag): Reaction | undefined {
    const { receiver, handler, cause, origin, envelope, values } = message;
    const shown = (receiver.shown ??= new Map<string, string>());
    const changed = variablesOf(receiver.actor);
    for (const [name, value] of changed) {
      const json = toJson(value);
      if (shown.get(name) === json) changed.delete(name);
      shown.set(name, json);
    }
    const states = statesOf(receiver.actor);
    const isIdle =
      handler.bookkeeping &&
      !this.hasEffects &&
      changed.size === 0 &&
      toJson(states) === this.statesBefore;
    const sender = envelope?.sender === undefined ? origin : envelope.sender;
    const reaction = this.takeEffects(message, tag, {
      from: cause === CAUSE.tell ? sender?.toString() : undefined,
      args: handler.parameters?.map(([, type], index) => toDatum(values[index], type)),
      set: changed.size > 0 ? changed : undefined,
      states: unlessEmpty(states),
    });
    return isIdle ? undefined : reaction;
  }
}
