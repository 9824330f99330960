/** Ends the lifting of one text, which then becomes a hook or an input. The message says why. */
export class Unliftable {
  constructor(
    readonly message: string,
    /** True if the text has several readings, so that no other parser is to pick one. */
    readonly ambiguous = false,
  ) {}
}

export function giveUp(reason: string): never {
  throw new Unliftable(reason);
}

export function ambiguous(reason: string): never {
  throw new Unliftable(reason, true);
}

/** The result of a step, or why it gave up. */
export function attempt<Result>(step: () => Result): Result | Unliftable {
  try {
    return step();
  } catch (error) {
    if (error instanceof Unliftable) return error;
    throw error;
  }
}
