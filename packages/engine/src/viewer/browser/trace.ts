import type { ClassData, PageData } from '../data.js';
import { lastAtMost } from './search.js';

/** The values that something took, and the reactions that gave them. */
export class History<Value> {
  readonly reactions: number[] = [];
  readonly values: Value[] = [];

  note(reaction: number, value: Value): void {
    if (this.values.length > 0 && this.values.at(-1) === value) return;
    this.reactions.push(reaction);
    this.values.push(value);
  }

  after(reaction: number): Value | undefined {
    return this.values[lastAtMost(this.reactions, reaction)];
  }

  changesIn(reaction: number): boolean {
    return this.reactions[lastAtMost(this.reactions, reaction)] === reaction;
  }
}

export interface Actor {
  number: number;
  name: string;
  /** With the letter of its run, if there are two. */
  label: string;
  run: number;
  class: ClassData | undefined;
  reactions: number[];
  configurations: History<number>;
  /** By the position of the variable in its class. */
  variables: History<string>[];
}

export const runLetter = (run: number): string => 'AB'[run];

/** The data of the page, indexed so that any moment can be looked up. */
export class Trace {
  readonly times: Float64Array;
  readonly end: number;
  readonly actors: Actor[];
  readonly hasSeveralActors: boolean;
  /** As they are listed: `user` and `main` first, and namesakes of two runs together. */
  readonly listed: Actor[];

  constructor(readonly data: PageData) {
    this.times = Float64Array.from(data.reactions, ([time]) => Number(time));
    this.end = Number(data.end);
    this.actors = data.actors.map(({ name, run, class: type }, number) => ({
      number,
      name,
      label: data.runs.length > 1 ? `${runLetter(run)}: ${name}` : name,
      run,
      class: type === undefined ? undefined : data.classes[type],
      reactions: [],
      configurations: new History(),
      variables: type === undefined ? [] : data.classes[type].variables.map(() => new History()),
    }));
    for (const [reaction, [, , number, , , configuration, changes]] of data.reactions.entries()) {
      const actor = this.actors[number];
      actor.reactions.push(reaction);
      actor.configurations.note(reaction, configuration);
      for (const [variable, value] of changes) actor.variables[variable].note(reaction, value);
    }
    this.hasSeveralActors = this.actors.filter((actor) => actor.class).length > 1;
    const firsts = new Map(this.actors.toReversed().map(({ name, number }) => [name, number]));
    this.listed = this.actors.toSorted(
      (a, b) => Number(!b.class) - Number(!a.class) || firsts.get(a.name)! - firsts.get(b.name)!,
    );
  }

  /** Undefined before the first reaction. */
  actorOf(reaction: number): Actor | undefined {
    return this.actors[this.data.reactions[reaction]?.[2]];
  }

  statesIn(actor: Actor, configuration: number | undefined): ClassData['states'] {
    if (configuration === undefined) return [];
    return this.data.configurations[configuration].map((state) => actor.class!.states[state]);
  }

  statesAfter(actor: Actor, reaction: number): ClassData['states'] {
    return this.statesIn(actor, actor.configurations.after(reaction));
  }
}
