import type { Parameter, Type } from '../../ir/nodes.js';
import { shown, type ProgramNames } from './names.js';

/** A variable or a parameter, with what the code written so far does to it. */
export interface Local {
  identifier: string;
  type: Type;
  isRead: boolean;
  isAssigned: boolean;
  /** A part of it is changed in place. */
  isChanged: boolean;
}

/** The local names of one routine. None hides another, or a global one. */
export class Locals {
  private readonly visible = new Map<string, Local>();
  private readonly identifiers = new Set<string>();
  private readonly undoing: (() => void)[] = [];
  /** By the wanted spelling: the first number that may be free. */
  private readonly numbers = new Map<string, number>();

  constructor(private readonly names: ProgramNames) {}

  scoped<Result>(work: () => Result): Result {
    const depth = this.undoing.length;
    const result = work();
    while (this.undoing.length > depth) this.undoing.pop()!();
    return result;
  }

  /**
   * `initialise` is called while the identifier is taken and the name still means what it did.
   * `atEnd` is called when the scope ends, and all uses are known.
   */
  declare(
    { name, type }: Parameter,
    initialise?: () => void,
    atEnd?: (variable: Local) => void,
  ): Local {
    const wish = this.names.spelling.spell(shown(name));
    const before = this.numbers.get(wish) ?? 1;
    let number = before;
    const spelt = (): string => (number === 1 ? wish : `${wish}_${number}`);
    while (this.identifiers.has(spelt()) || this.names.isGlobal(spelt())) number++;
    const variable = {
      identifier: spelt(),
      type,
      isRead: false,
      isAssigned: false,
      isChanged: false,
    };
    const hidden = this.visible.get(name);
    this.numbers.set(wish, number + 1);
    this.identifiers.add(variable.identifier);
    initialise?.();
    this.visible.set(name, variable);
    this.undoing.push(() => {
      atEnd?.(variable);
      this.numbers.set(wish, before);
      this.identifiers.delete(variable.identifier);
      if (hidden) this.visible.set(name, hidden);
      else this.visible.delete(name);
    });
    return variable;
  }

  /** Notes a use, and gives the identifier. */
  use(name: string, how: 'isRead' | 'isAssigned' | 'isChanged'): string {
    const variable = this.visible.get(name);
    if (variable) variable[how] = true;
    return variable?.identifier ?? this.names.mainVariable(name);
  }

  has(identifier: string): boolean {
    return this.identifiers.has(identifier);
  }
}
