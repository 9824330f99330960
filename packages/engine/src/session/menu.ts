// What can be typed at the prompt of a session, and which of it would do something.
import { displayName, Reporter, typeName, type ClassDeclaration, type Handler } from '@mhub/core';
import { combinations, environmentOf, type OpenEvent } from '@mhub/core/finite';
import { nameText, sampleText } from '../explore/scenario.js';
import type { Simulation } from '../simulation/simulation.js';
import { parseStimuli } from '../stimuli/parse.js';
import { Shapes } from '../trace/shapes.js';
import { entriesOf, keysOf } from '../values/datum.js';
import type { Session } from './session.js';

export interface Offer {
  /** As it is typed, with the names and types of its parameters. */
  text: string;
  /** `unknown` if it could not be tried. */
  outcome: 'taken' | 'deferred' | 'unknown';
}

export interface ActorStatus {
  name: string;
  states: string[];
  variables: { name: string; value: string; isInput: boolean }[];
  offers: Offer[];
}

/** Each event that does something costs a run of the whole session. */
const TRYING_MS = 2000;
const MOST_PAYLOADS = 32;
const MOST_COMPLETED_ACTORS = 1000;
const WORDS = /^[\p{L}_][\p{L}\p{N}_]*( [\p{L}_][\p{L}\p{N}_]*)+$/u;

const typed = (name: string): string => (WORDS.test(name) ? name : nameText(name));

const eventsOf = ({ handlers }: ClassDeclaration): Handler[] =>
  handlers.filter(
    ({ name, access, miss, every, on, accepts }) =>
      name !== 'initialize' &&
      !miss &&
      accepts !== 'any' &&
      (access === 'open' || !(access ?? every ?? on)),
  );

export class Menu {
  readonly shapes: Shapes;
  private open: Map<Handler, OpenEvent> | undefined;
  private trial: Simulation | undefined;
  private deadline = 0;

  constructor(private readonly session: Session) {
    this.shapes = new Shapes(session.model);
  }

  /** The first actors that pass, and how many more there are. */
  status(
    passes: (actor: string) => boolean,
    most: number,
  ): { actors: ActorStatus[]; more: number } {
    this.trial = undefined;
    this.deadline = Date.now() + TRYING_MS;
    const all = entriesOf(this.session.simulation.snapshot().actors).filter(([name]) =>
      passes(name),
    );
    const isAlive = this.session.simulation.status === 'waiting';
    const actors = all.slice(0, most).map(([name, { states, vars }]) => {
      const { declaration, variables } = this.shapes.of(name)!;
      const inputs = new Set(
        declaration.fields.filter(({ role }) => role === 'input').map(displayName),
      );
      return {
        name,
        states,
        variables: entriesOf(vars).map(([variable, value]) => ({
          name: variable,
          value: this.shapes.text(value, variables.get(variable)),
          isInput: inputs.has(variable),
        })),
        offers: isAlive
          ? eventsOf(declaration).flatMap((event) => this.offer(name, declaration, event) ?? [])
          : [],
      };
    });
    return { actors, more: all.length - actors.length };
  }

  /** The starts of all lines of stimuli: alone, and after the name of each actor. */
  completions(): { plain: string[]; addressed: string[] } {
    const [plain, addressed] = [new Set<string>(), new Set<string>()];
    const add = (actor: string, sign: string, text: string): void => {
      plain.add(text);
      addressed.add(`${typed(actor)}${sign}${text}`);
    };
    for (const actor of keysOf(this.session.simulation.snapshot().actors).slice(
      0,
      MOST_COMPLETED_ACTORS,
    )) {
      const { declaration } = this.shapes.of(actor)!;
      for (const event of eventsOf(declaration)) {
        add(actor, '!', `${typed(displayName(event))}${event.parameters.length > 0 ? '(' : ''}`);
      }
      for (const field of declaration.fields) {
        if (field.role === 'input') add(actor, '.', `${typed(displayName(field))} = `);
      }
    }
    return { plain: [...plain], addressed: [...addressed] };
  }

  /** Only a chart can discard an event: a handler always runs. */
  private offer(actor: string, owner: ClassDeclaration, event: Handler): Offer | undefined {
    const parameters = event.parameters.map(
      (each) => `${displayName(each)}: ${typeName(each.type)}`,
    );
    const text = `${typed(displayName(event))}${parameters.length > 0 ? `(${parameters.join(', ')})` : ''}`;
    if (!this.shapes.of(actor)!.hasStates) return { text, outcome: 'taken' };
    const { payloads, areAll } = this.payloadsOf(owner, event);
    for (const payload of payloads) {
      const outcome = this.attempt(
        `${nameText(actor)}!${nameText(displayName(event))}(${payload})`,
        actor,
      );
      if (outcome !== 'discarded') return { text, outcome };
    }
    return areAll ? undefined : { text, outcome: 'unknown' };
  }

  private payloadsOf(
    owner: ClassDeclaration,
    event: Handler,
  ): { payloads: string[]; areAll: boolean } {
    if (event.parameters.length === 0) return { payloads: [''], areAll: true };
    this.open ??= new Map(
      environmentOf(this.session.model).events.map((each) => [each.handler, each]),
    );
    const open = this.open.get(event);
    if (open?.owner !== owner) return { payloads: [], areAll: false };
    const { values, coverage } = combinations(open.parameters);
    const payloads = values
      .slice(0, MOST_PAYLOADS)
      .map((row) =>
        row
          .map((sample, at) => sampleText(sample, event.parameters[at].type, this.shapes.types))
          .join(),
      );
    return { payloads, areAll: coverage !== 'samples' && payloads.length === values.length };
  }

  /** An event that is discarded leaves the trial as it was, so that it serves the next one too. */
  private attempt(text: string, actor: string): Offer['outcome'] | 'discarded' {
    const reporter = new Reporter();
    const [line] = parseStimuli(text, reporter);
    const script = line && this.session.resolve(line, reporter);
    if (!script || (!this.trial && Date.now() > this.deadline)) return 'unknown';
    const trial = this.trial ?? this.session.trial();
    trial.send(script.stimuli);
    const reaction = trial.next();
    const isIdle =
      reaction?.actor === actor &&
      reaction.discarded &&
      !(reaction.set ?? reaction.calls ?? reaction.out);
    this.trial = isIdle && trial.next() === undefined ? trial : undefined;
    if (isIdle) return 'discarded';
    return reaction?.deferred ? 'deferred' : 'taken';
  }
}
