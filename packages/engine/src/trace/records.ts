// Generated from schemas/trace.schema.json by `npm run generate`.

/**
 * A line of `mhub run --trace jsonl`, or what `mhub run --final` prints. All names are source names.
 */
export type TraceRecord = Reaction | Snapshot;
/**
 * A value of the model. In JavaScript, an integer beyond 2^53 is a bigint.
 */
export type Datum =
  | number
  | bigint
  | boolean
  | string
  | null
  | Datum[]
  | {
      [k: string]: Datum;
    };

/**
 * One actor handling one message. Members come in this order, and empty ones are left out.
 */
export interface Reaction {
  /**
   * The time, in nanoseconds. In JavaScript, a bigint beyond 2^53.
   */
  t: number | bigint;
  /**
   * The round at that time, from 0.
   */
  step: number;
  /**
   * The receiver, or `main`.
   */
  actor: string;
  /**
   * Its handler, `set <input>`, or the name of a stimulus that was taken by prefix or as any event.
   */
  event: string;
  /**
   * The sender of a tell: an actor, `main` or `user`.
   */
  from?: string;
  /**
   * The payload.
   */
  args?: Datum[];
  /**
   * The state variables and inputs that changed; for `initialize`, all.
   */
  set?: {
    [k: string]: Datum;
  };
  /**
   * All active states after the reaction.
   */
  states?: string[];
  /**
   * The hooks called, in order, such as `beep(3)`.
   */
  calls?: string[];
  /**
   * What was printed.
   */
  out?: string;
  /**
   * The event enabled nothing in the chart.
   */
  discarded?: true;
  /**
   * The chart put the event off.
   */
  deferred?: true;
}
/**
 * The state of a run.
 */
export interface Snapshot {
  /**
   * The time of the last reaction, in nanoseconds. In JavaScript, a bigint beyond 2^53.
   */
  t: number | bigint;
  /**
   * How many there were, without bookkeeping.
   */
  reactions: number;
  /**
   * The actors by name, in the order of creation.
   */
  actors: {
    [k: string]: ActorSnapshot;
  };
}
/**
 * The state of one actor.
 */
export interface ActorSnapshot {
  /**
   * Its active states.
   */
  states: string[];
  /**
   * Its state variables and inputs.
   */
  vars: {
    [k: string]: Datum;
  };
}
