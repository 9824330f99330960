import { displayName, NameScope, types } from '@mhub/core';
import type { ChartEvent, Parameter, Position, Type } from '@mhub/core';
import { nameText } from '@mhub/syntax';
import type { EventCue, WrittenParameter } from '../state/cues.js';

/** What a class diagram knows about the events of a class. */
export interface Signatures {
  /** The parameters of the operation with this name, which is then an event and no hook. */
  claimOperation(name: string): WrittenParameter[] | undefined;
  typeOf(written: string | undefined, at: Position): Type;
}

/** The events of one class, in the order of their first mention. */
export class Events {
  readonly all: ChartEvent[] = [];
  ignoresCase = false;
  private readonly byName = new Map<string, ChartEvent>();
  private readonly declared = new Set<ChartEvent>();
  private readonly names = new NameScope().reserve(['initialize']);

  constructor(private readonly signatures: Signatures) {}

  /** An event that a class diagram gives in M. */
  declare(event: ChartEvent): void {
    this.names.reserve([event.name]);
    this.declared.add(event);
    this.add(nameText(event), event);
    if (!this.find(displayName(event))) this.byName.set(displayName(event), event);
  }

  find(name: string): ChartEvent | undefined {
    return this.byName.get(this.key(name));
  }

  /** The event of a trigger, and its parameters under the names that this trigger gives them. */
  use(cue: EventCue, at: Position): { event: ChartEvent; parameters: Parameter[] } {
    const event = this.find(cue.name) ?? this.create(cue.name, at);
    if (this.declared.has(event)) return { event, parameters: event.parameters };
    const otherNames: Parameter[] = [];
    cue.parameters.forEach((written, index) => {
      const known = event.parameters.at(index);
      if (!known) this.addParameter(event, written, at);
      else if (displayName(known) !== written.name) {
        otherNames.push({ name: known.name, sourceName: written.name, type: known.type });
      }
    });
    return { event, parameters: [...event.parameters, ...otherNames] };
  }

  private create(name: string, at: Position): ChartEvent {
    const event: ChartEvent = { ...this.names.declare(name), parameters: [], at };
    for (const written of this.signatures.claimOperation(name) ?? []) {
      this.addParameter(event, written, at);
    }
    this.add(name, event);
    return event;
  }

  private addParameter(event: ChartEvent, written: WrittenParameter, at: Position): void {
    const names = new NameScope().reserve(event.parameters.map(({ name }) => name));
    const type = written.type ? this.signatures.typeOf(written.type, at) : types.any;
    event.parameters.push({ ...names.declare(written.name), type, at });
  }

  private add(name: string, event: ChartEvent): void {
    this.all.push(event);
    this.byName.set(this.key(name), event);
  }

  private key(name: string): string {
    return this.ignoresCase ? name.toLowerCase() : name;
  }
}
