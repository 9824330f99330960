import type { Position } from '../../ir/nodes.js';
import { codes } from '../codes.js';
import type { Environment } from '../environment.js';

interface Declared {
  name: string;
  library?: string;
  at?: Position;
}

/** The model's types, constants or functions: its own, those of its libraries, and what it uses. */
export class Namespace<Entry> {
  /** In the order of declaration. */
  readonly all: Entry[] = [];
  private readonly own = new Map<string, Entry>();
  private readonly libraries = new Map<string, Map<string, Entry>>();
  /** For each name that `use` brings in, the libraries that it comes from. */
  private readonly used = new Map<string, Set<string>>();
  private readonly fallbacks = new Map<string, Entry>();

  constructor(private readonly env: Environment) {}

  /** False, after an error, if the name is taken. */
  add(declared: Declared, entry: Entry): boolean {
    const { name, library, at } = declared;
    this.env.checkIdentifier(declared);
    const table = library === undefined ? this.own : this.tableOf(library);
    if (table.has(name)) {
      this.env.report(codes.duplicate, `'${name}' is already declared.`, at);
      return false;
    }
    table.set(name, entry);
    this.all.push(entry);
    return true;
  }

  /** For the prelude, whose names anything else hides. */
  addFallback(name: string, entry: Entry): void {
    this.fallbacks.set(name, entry);
  }

  /** Brings in one name of a library, or all. False if there is no such name. */
  use(library: string, only: string | undefined): boolean {
    const table = this.tableOf(library);
    if (only !== undefined && !table.has(only)) return false;
    for (const name of only === undefined ? table.keys() : [only]) {
      this.used.set(name, (this.used.get(name) ?? new Set<string>()).add(library));
    }
    return true;
  }

  /** What the name means in the code of a library, or of the model itself. */
  find(name: string, from: string | undefined, at?: Position): Entry | undefined {
    const near = (from === undefined ? undefined : this.findIn(from, name)) ?? this.own.get(name);
    const sources = near ? undefined : this.used.get(name);
    if (!sources) return near ?? this.fallbacks.get(name);
    const [first, second] = sources;
    if (second !== undefined) {
      const message = `'${name}' is in both ${first} and ${second}. Write ${first}.${name} or ${second}.${name}.`;
      this.env.report(codes.ambiguous, message, at);
    }
    return this.findIn(first, name);
  }

  findIn(library: string, name: string): Entry | undefined {
    return this.libraries.get(library)?.get(name);
  }

  names(library?: string): string[] {
    if (library !== undefined) return [...this.tableOf(library).keys()];
    return [...this.own.keys(), ...this.used.keys(), ...this.fallbacks.keys()];
  }

  hintToUse(name: string): string {
    if (!this.env.givesSuggestions) return '';
    const library = [...this.libraries].find(([, table]) => table.has(name))?.[0];
    return library === undefined ? '' : ` Write ${library}.${name}, or 'use ${library}.${name};'.`;
  }

  private tableOf(library: string): Map<string, Entry> {
    if (!this.libraries.has(library)) this.libraries.set(library, new Map());
    return this.libraries.get(library)!;
  }
}
