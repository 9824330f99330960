import type { Position, SourceFile } from '@mhub/core';

/** One line without the space around it. `at` is where its text begins. */
export interface Line {
  text: string;
  at: Position;
}

export function linesOf({ path, text }: SourceFile): Line[] {
  return text.split('\n').map((written, index) => {
    return trimmed({ text: written, at: { file: path, line: index + 1, column: 1 } });
  });
}

/** The rest of a line, from an offset on. */
export function from({ text, at }: Line, offset: number): Line {
  return trimmed({ text: text.slice(offset), at: { ...at, column: at.column + offset } });
}

function trimmed({ text, at }: Line): Line {
  const rest = text.trimStart();
  const margin = text.length - rest.length;
  return { text: rest.trimEnd(), at: margin ? { ...at, column: at.column + margin } : at };
}

/** The start of a text, short enough for a message. */
export function excerpt(text: string): string {
  const flat = text.slice(0, 200).replace(/\s+/g, ' ');
  return `'${flat.length > 60 ? `${flat.slice(0, 57)}...` : flat}'`;
}
