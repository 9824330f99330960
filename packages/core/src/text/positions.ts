import type { Position } from '../ir/nodes.js';
import type { SourceFile } from '../plugin/contract.js';

/** Turns offsets in a file's text into lines and columns. */
export class LineIndex {
  private readonly starts = [0];
  private readonly file: string;

  constructor({ path, text }: SourceFile) {
    this.file = path;
    for (let end = text.indexOf('\n'); end >= 0; end = text.indexOf('\n', end + 1)) {
      this.starts.push(end + 1);
    }
  }

  at(offset: number): Position {
    let low = 0;
    let high = this.starts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.starts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    return { file: this.file, line: low + 1, column: offset - this.starts[low] + 1 };
  }
}
