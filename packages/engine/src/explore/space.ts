import { Choices } from './choices.js';
import type { Moves } from './moves.js';
import { Words } from './words.js';

/** A move, and the choices that were made while it ran. */
export interface Step {
  wait: number;
  stimulus: number;
  choices: number[];
}

/** The states of one model, or of two that run side by side. */
export interface Space {
  readonly first: Words;
  readonly moves: Moves;
  /** Grows whenever a step does something for the first time. */
  readonly novelties: number;
  /** What it keeps beside the states. */
  readonly bytes: number;
  /** The longest queue or collection that the last step left. */
  readonly length: number;
  /** Names what the last step came upon. The search keeps a way to each. */
  readonly found: string[];
  /** Flags that the graph keeps with the last step. */
  readonly tag: number;
  /** Fills `moves`, and says whether the graph is to keep the steps from this state. */
  enter(state: Words): boolean;
  /** Takes a step from the state that was entered, and adds the next one to `out`. False if the run ends in it. */
  step(wait: number, stimulus: number, choices: Choices, out: Words): boolean;
}

/** One run through a space, from its start. */
export class Walk {
  readonly state: Words;
  readonly choices = new Choices();
  private readonly next = new Words();

  constructor(
    private readonly space: Space,
    from = space.first,
  ) {
    this.state = from.clone();
    space.enter(this.state);
  }

  /** Takes a move with the choices as they are set. False if the run has ended. */
  move(wait: number, stimulus: number): boolean {
    const { space, state, next } = this;
    next.length = 0;
    if (!space.step(wait, stimulus, this.choices, next)) return false;
    space.enter(state.assign(next));
    return true;
  }

  take({ wait, stimulus, choices }: Step): boolean {
    this.choices.follow(choices);
    return this.move(wait, stimulus);
  }
}
