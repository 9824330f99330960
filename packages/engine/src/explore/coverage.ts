import type { CompiledClass } from '../compile/program.js';
import type { Words } from './words.js';

const FEATURES = 1 << 16;

/** What an exploration has seen of a model. */
export class Coverage {
  /** Grows whenever something is seen for the first time. */
  novelties = 0;
  /** By the index of the class, and then of the mark or the handler. */
  readonly marks: Uint8Array[];
  readonly handlers: Uint8Array[];
  private readonly magnitudes = new Uint8Array(FEATURES);

  constructor(classes: readonly CompiledClass[]) {
    this.marks = classes.map(({ declaration }) => new Uint8Array(declaration.marks?.length ?? 0));
    this.handlers = classes.map(({ handlers }) => new Uint8Array(handlers.length));
  }

  see(table: Uint8Array, index: number): void {
    if (table[index] === 1) return;
    table[index] = 1;
    this.novelties++;
  }

  /** A variable that reaches a new order of magnitude is worth following further. */
  seeValues(owner: CompiledClass, { data, length }: Words): void {
    for (let index = 1; index < length && index < 64; index++) {
      this.see(
        this.magnitudes,
        ((owner.index * 64 + index) * 33 + Math.clz32(data[index])) % FEATURES,
      );
    }
  }
}
