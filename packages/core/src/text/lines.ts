/** Lines of output, nested freely. `false` and `undefined` give no line. */
export type Lines = string | false | undefined | Indented | readonly Lines[];

export interface Indented {
  readonly indented: Lines;
}

export function indent(...lines: Lines[]): Indented {
  return { indented: lines };
}

/** `head {`, the body indented, and the closing line. */
export function block(head: string, body: Lines, close = '}'): Lines {
  return [head ? `${head} {` : '{', indent(body), close];
}

/** The groups that have any line, with an empty line between them. */
export function paragraphs(...groups: Lines[]): Lines {
  return groups.filter(hasLines).map((group, index) => (index === 0 ? group : ['', group]));
}

function hasLines(lines: Lines): boolean {
  if (lines === false || lines === undefined) return false;
  if (typeof lines === 'string') return true;
  return 'indented' in lines ? hasLines(lines.indented) : lines.some(hasLines);
}

/** The text of the lines, each ended by a line feed. */
export function render(lines: Lines, indentation = '  '): string {
  const output: string[] = [];
  const write = (part: Lines, margin: string): void => {
    if (part === false || part === undefined) return;
    if (typeof part === 'string') output.push(part === '' ? '\n' : `${margin}${part}\n`);
    else if ('indented' in part) write(part.indented, margin + indentation);
    else for (const inner of part) write(inner, margin);
  };
  write(lines, '');
  return output.join('');
}
