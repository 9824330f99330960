import { codes } from './codes.js';
import type { Environment } from './environment.js';
import type { ClassSymbol, FieldSymbol, Slot } from './symbols.js';

export type Place = 'initialiser' | 'function' | 'handler' | 'main' | 'requirement';

interface Local {
  slot: Slot;
  depth: number;
  hides: Local | undefined;
}

/** Where a piece of code stands, and the local variables that it sees. */
export class Scope {
  /** The result of the enclosing function. */
  result?: Slot;
  loops = 0;
  /** In copied code, the ancestor that it was written for. */
  writtenFor?: ClassSymbol;
  /** In an initialiser, the fields whose own initialisers have yet to run. */
  uninitialised?: Set<FieldSymbol>;
  /** In main, the actors that it declares further down. */
  laterActors?: Map<string, Slot>;
  /** In main, the uses of those that lowering can postpone. */
  forwardUses?: Set<object>;
  /** In a requirement, the variables of main by source name. */
  sourceNames?: Map<string, Slot>;
  /** The events cancelled so far in this body; `*` for all. */
  cancelled?: Set<string>;

  private readonly locals = new Map<string, Local>();
  private readonly declared: string[] = [];
  private readonly blockStarts: number[] = [];

  constructor(
    readonly env: Environment,
    public place: Place,
    readonly owner?: ClassSymbol,
    readonly library = owner?.declaration.library,
  ) {}

  /** The enclosing class, if its instances have a queue. */
  get actor(): ClassSymbol | undefined {
    return this.owner?.declaration.kind === 'object' ? undefined : this.owner;
  }

  local(name: string): Slot | undefined {
    return this.locals.get(name)?.slot;
  }

  localNames(): Iterable<string> {
    return this.locals.keys();
  }

  declare(slot: Slot): void {
    const hides = this.locals.get(slot.name);
    const depth = this.blockStarts.length;
    this.env.checkIdentifier(slot);
    if (hides?.depth === depth) {
      this.env.report(codes.duplicate, `'${slot.name}' is already declared here.`, slot.at);
    }
    this.locals.set(slot.name, { slot, depth, hides });
    this.declared.push(slot.name);
  }

  /** For parameters, whose names have been checked with their signature. */
  withParameters(parameters: readonly Slot[]): this {
    for (const slot of parameters)
      this.locals.set(slot.name, { slot, depth: -1, hides: undefined });
    return this;
  }

  enterBlock(): void {
    this.blockStarts.push(this.declared.length);
  }

  leaveBlock(): void {
    const start = this.blockStarts.pop()!;
    while (this.declared.length > start) {
      const name = this.declared.pop()!;
      const { hides } = this.locals.get(name)!;
      if (hides) this.locals.set(name, hides);
      else this.locals.delete(name);
    }
  }
}
