import type { Position } from '../ir/nodes.js';
import type { SourceFile } from '../plugin/contract.js';

/** Turns offsets in a file's text into lines and columns. */
export class LineIndex {
  private readonly starts = [0];
  private readonly file: string;
  private readonly text: string;

  constructor({ path, text }: SourceFile) {
    this.file = path;
    this.text = text;
    for (let end = text.indexOf('\n'); end >= 0; end = text.indexOf('\n', end + 1)) {
      this.starts.push(end + 1);
    }
  }

  /** A line by its number, without the line feed. */
  textOf(line: number): string | undefined {
    if (line < 1 || line > this.starts.length) return undefined;
    const end = line < this.starts.length ? this.starts[line] - 1 : this.text.length;
    return this.text.slice(this.starts[line - 1], end);
  }

  /** `element` is the id of what stands there, in formats that have ids. */
  at(offset: number, element?: string): Position {
    let low = 0;
    let high = this.starts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.starts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    const { file } = this;
    const line = low + 1;
    const column = offset - this.starts[low] + 1;
    return element === undefined ? { file, line, column } : { file, line, column, element };
  }
}
