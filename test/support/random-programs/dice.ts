/** Seeded choices. */
export class Dice {
  private state: number;
  private names = 0;

  constructor(
    seed: number,
    /** Whether the program may leave out the guards against run-time errors. */
    private readonly isReckless: boolean,
  ) {
    this.state = Math.imul(seed + 1, 0x9e3779b1);
  }

  /** From 0 up to, and without, the bound. */
  below(bound: number): number {
    this.state = (this.state + 0x9e3779b9) | 0;
    let mixed = Math.imul(this.state ^ (this.state >>> 16), 0x85ebca6b);
    mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
    return ((mixed ^ (mixed >>> 16)) >>> 0) % bound;
  }

  oneIn(count: number): boolean {
    return this.below(count) === 0;
  }

  pick<Option>(options: readonly Option[]): Option {
    return options[this.below(options.length)];
  }

  /** Runs one of the makers. */
  either(...makers: (() => string)[]): string {
    return this.pick(makers)();
  }

  times<Made>(least: number, most: number, make: (index: number) => Made): Made[] {
    return Array.from({ length: least + this.below(most - least + 1) }, (_, index) => make(index));
  }

  takesRisk(): boolean {
    return this.isReckless && this.oneIn(3);
  }

  name(prefix: string): string {
    return `${prefix}${this.names++}`;
  }
}
