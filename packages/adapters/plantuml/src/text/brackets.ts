const STRING =
  /(?<!\\)"(?:\\.|[^"\\\n])*"|'(?:\\.[^'\n]{0,8}|[^'\\\n])'|(?<![\p{L}\p{N}])'[^'\n]{0,200}'/gu;

/**
 * The text with all that stands in strings or between brackets replaced by underscores, so that
 * a search in it finds only the outermost signs, at the offsets that they have in the text.
 */
export function outline(text: string, brackets = '()[]{}'): string {
  const unquoted = text.replace(STRING, (literal) => `"${'_'.repeat(literal.length - 2)}"`);
  const open: number[] = [];
  const groups: [number, number][] = [];
  for (let offset = 0; offset < unquoted.length; offset++) {
    const index = brackets.indexOf(unquoted[offset]);
    if (index < 0) continue;
    if (index % 2 === 0) {
      open.push(offset);
    } else if (open.length > 0 && unquoted[open.at(-1)!] === brackets[index - 1]) {
      const start = open.pop()!;
      while (groups.length > 0 && groups.at(-1)![0] > start) groups.pop();
      groups.push([start, offset]);
    }
  }
  let result = '';
  let done = 0;
  for (const [start, end] of groups) {
    result += unquoted.slice(done, start + 1) + '_'.repeat(end - start - 1);
    done = end;
  }
  return result + unquoted.slice(done);
}

/** Splits at the separators that stand outside strings and brackets, and drops empty parts. */
export function splitOutside(text: string, separator: RegExp, brackets?: string): string[] {
  const parts: string[] = [];
  let done = 0;
  for (const match of outline(text, brackets).matchAll(separator)) {
    parts.push(text.slice(done, match.index));
    done = match.index + match[0].length;
  }
  return [...parts, text.slice(done)].map((part) => part.trim()).filter((part) => part !== '');
}
