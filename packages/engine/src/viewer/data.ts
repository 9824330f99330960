// What the page is given. The writer and the browser code share nothing else.

/** Nanoseconds; as digits beyond 2^53. */
export type Time = number | string;

export interface PageData {
  title: string;
  /** One, or the two that `equiv` compares. Their reactions are merged by time. */
  runs: string[];
  classes: ClassData[];
  actors: ActorData[];
  /** Sets of active states, as positions in the `states` of a class. */
  configurations: number[][];
  reactions: ReactionRow[];
  end: Time;
  notices: Notice[];
  /** The time to open at, and to flag on the timeline. */
  focus?: Time;
}

export interface Notice {
  kind: 'error' | 'note';
  text: string;
  details?: string[];
  stimuli?: string;
}

export interface ClassData {
  name: string;
  /** `lane` is the row of the timeline that shows the state. */
  states: { name: string; lane: number; mark?: number }[];
  variables: { name: string; kind: VariableKind }[];
  drawing?: Drawing;
}

/** Numbers and timespans are plotted, labels are shown as bands, and the rest only as values. */
export type VariableKind = 'number' | 'timespan' | 'label' | 'other';

export interface ActorData {
  name: string;
  run: number;
  /** Absent for `user` and `main`. */
  class?: number;
}

export type ReactionRow = [
  t: Time,
  step: number,
  actor: number,
  /** -1 without a sender. */
  from: number,
  event: string,
  configuration: number,
  changes: [variable: number, value: string][],
  effects?: Effects,
];

export interface Effects {
  /** The marks of the transitions that fired. */
  fired?: number[];
  calls?: string[];
  out?: string;
  outcome?: 'discarded' | 'deferred';
}

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface Drawing {
  width: number;
  height: number;
  /** Outer ones first. */
  figures: Figure[];
  arrows: Arrow[];
}

export interface Figure extends Box {
  /** That of the vertex, or `region`. */
  kind: string;
  name: string;
  mark?: number;
  composite?: boolean;
  /** Entry and exit actions, and internal transitions. */
  lines: TextLine[];
  /** Where the name goes, for a figure that is too small to hold it. */
  caption?: Box;
}

export interface TextLine {
  text: string;
  /** All of it, if `text` is cut short. */
  full?: string;
  mark?: number;
}

/** Transitions with the same ends share one. */
export interface Arrow {
  points: [x: number, y: number][];
  marks: number[];
  label?: Box & { lines: TextLine[] };
}

/** Sizes in pixels, on which the layout and the painting of a chart agree. */
export const CHART_TEXT = { name: 14, detail: 12, line: 15, header: 30, inset: 10 } as const;
