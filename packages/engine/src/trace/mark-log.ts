import type { ClassDeclaration } from '@mhub/core';
import type { Observer } from '../simulation/options.js';
import type { TableState } from './state-table.js';

/** The states that the latest reaction entered and the transitions that it fired, which a trace does not hold. */
export class MarkLog implements Observer {
  /** In the order in which each was last reached. */
  readonly latest = new Set<number>();

  reaction(): void {
    if (this.latest.size > 0) this.latest.clear();
  }

  mark(_owner: ClassDeclaration, mark: number): void {
    this.latest.delete(mark);
    this.latest.add(mark);
  }

  /** For `StateTable.resolve`: the state entered last goes first, and then one that was active. */
  ranking(before: readonly TableState[]): (state: TableState) => number {
    return (state) => {
      const position = [...this.latest].indexOf(state.mark ?? -1);
      return position >= 0 ? position + 2 : Number(before.includes(state));
    };
  }
}
