// Text from a model stays text: PlantUML must see neither markup, nor a macro, nor a comment in it.

/** Twice in a text, each of these would emphasise what lies between. */
const EMPHASIS = ['**', '//', '""', '__', '--'];

const SPECIAL = new RegExp(
  [
    String.raw`[\p{C}\p{Zl}\p{Zp}~]`,
    String.raw`[^\S ]`,
    String.raw`<(?![\s=]|$)`,
    String.raw`&(?=[#\p{L}])`,
    String.raw`%(?=\w+\()`,
    String.raw`\[(?=\[)`,
    String.raw`\{(?=\{|static|abstract|classifier|field|method)`,
    String.raw`(?<=/)'|'(?=/)`,
    String.raw`\\$`,
    String.raw`@(?=start|end|pause|unpause|append)`,
    String.raw`^[-+*#=|._!'\\]`,
  ].join('|'),
  'giu',
);

/** Beyond this, a reader need not pair the quotes of a line. */
const LONGEST_QUOTATION = 1000;

function reference(character: string): string {
  return `<U+${character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')}>`;
}

/** One line of a label, a description or a member. */
export function escapeLine(line: string): string {
  let text = line.replace(SPECIAL, reference).replaceAll('\\', '\\\\');
  for (const pair of EMPHASIS) {
    if (text.indexOf(pair) !== text.lastIndexOf(pair)) {
      text = text.replaceAll(pair, reference(pair[0]).repeat(2));
    }
  }
  const isUnpaired = text.split('"').length % 2 === 0 || text.length > LONGEST_QUOTATION;
  return isUnpaired ? text.replaceAll('"', reference('"')) : text;
}

/** Lines that are drawn below each other, left-aligned, and stand below each other in the file too. */
export function escapeLines(lines: readonly string[]): string {
  const escaped = lines.map((line) => {
    const text = line.trimStart();
    return line.slice(0, line.length - text.length) + escapeLine(text);
  });
  const hasEmptyStrings = lines.filter((line) => line.includes('""')).length > 1;
  const text = escaped.join('\\l\\\n');
  return hasEmptyStrings ? text.replaceAll('"', reference('"')) : text;
}

/** A name, in the quotes of `state "..." as`. */
export function quoted(name: string): string {
  return `"${escapeLine(name).replace(/["“”«»]|^ | $| (?= )/g, reference) || ' '}"`;
}
