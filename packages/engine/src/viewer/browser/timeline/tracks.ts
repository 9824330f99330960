// What each row of the timeline shows.
import { parseTime } from '../time-text.js';
import { History, type Actor, type Trace } from '../trace.js';

export interface Band {
  text: string;
  /** Picks the colour. -1 is the grey of `false`. */
  colour: number;
}

export interface Plot {
  reactions: number[];
  values: Float64Array;
  low: number;
  high: number;
  isTime: boolean;
}

interface Common {
  actor: Actor;
  name: string;
  /** An actor's first row has its name, and a tick for each of its reactions. */
  isFirst?: boolean;
}

/** The data of a track is made when it first comes into sight. */
export type Track =
  | (Common & { kind: 'bands'; data: () => History<Band | undefined> })
  | (Common & { kind: 'plot'; data: () => Plot })
  | (Common & { kind: 'ticks' });

function once<Value>(make: () => Value): () => Value {
  let value: Value | undefined;
  return () => (value ??= make());
}

export class Tracks {
  private readonly made = new Map<Actor, Track[]>();
  /** By the name of a lane or a variable, so that a value has one colour in all actors. */
  private readonly palettes = new Map<string, Map<string, Band>>();

  constructor(private readonly trace: Trace) {}

  of(actor: Actor): Track[] {
    if (!this.made.has(actor)) {
      const tracks = [...this.stateTracks(actor), ...this.variableTracks(actor)];
      if (tracks.length === 0 && actor.reactions.length > 0)
        tracks.push({ kind: 'ticks', actor, name: '' });
      if (tracks.length > 0) tracks[0].isFirst = true;
      this.made.set(actor, tracks);
    }
    return this.made.get(actor)!;
  }

  private stateTracks(actor: Actor): Track[] {
    const { trace } = this;
    const used = [...new Set(actor.configurations.values)].flatMap((each) =>
      trace.statesIn(actor, each),
    );
    const lanes = [...new Set(used.map(({ lane }) => lane))].sort((a, b) => a - b);
    return lanes.map((lane) => {
      const bandOf = (configuration: number): Band | undefined => {
        const state = trace.statesIn(actor, configuration).find((each) => each.lane === lane);
        return state && this.band('', state.name);
      };
      return {
        kind: 'bands',
        actor,
        name: '',
        data: once(() => mapped(actor.configurations, bandOf)),
      };
    });
  }

  /** A variable that never changes has none. */
  private variableTracks(actor: Actor): Track[] {
    return actor.variables.flatMap((history, variable): Track | [] => {
      const { name, kind } = actor.class!.variables[variable];
      if (history.values.length < 2) return [];
      if (kind === 'number' || kind === 'timespan') {
        return {
          kind: 'plot',
          actor,
          name,
          data: once(() => plotOf(history, kind === 'timespan')),
        };
      }
      return {
        kind: 'bands',
        actor,
        name,
        data: once(() => mapped(history, (text) => this.band(name, text))),
      };
    });
  }

  private band(palette: string, text: string): Band {
    if (!this.palettes.has(palette)) this.palettes.set(palette, new Map());
    const bands = this.palettes.get(palette)!;
    if (!bands.has(text)) bands.set(text, { text, colour: text === 'false' ? -1 : bands.size });
    return bands.get(text)!;
  }
}

function mapped<From, To>(history: History<From>, map: (value: From) => To): History<To> {
  const result = new History<To>();
  for (const [at, value] of history.values.entries())
    result.note(history.reactions[at], map(value));
  return result;
}

function plotOf({ reactions, values: texts }: History<string>, isTime: boolean): Plot {
  const values = Float64Array.from(texts, (text) =>
    isTime ? (parseTime(text) ?? NaN) : Number(text),
  );
  const finite = values.filter(Number.isFinite);
  const low = finite.reduce((a, b) => Math.min(a, b), finite[0] ?? 0);
  const high = finite.reduce((a, b) => Math.max(a, b), low);
  return { reactions, values, low, high, isTime };
}
