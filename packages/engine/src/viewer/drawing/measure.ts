// The layout is made without a browser, so text is measured by the widths of Helvetica and Arial.

/** In hundredths of the font size, rounded up. */
const WIDTHS: [characters: string, width: number][] = [
  ["ijl'|", 24],
  [' \u00a0!,./:;I[\\]ft', 28],
  ['()-`r{}"*', 36],
  ['Jcksvxyz^', 50],
  ['0123456789abdeghnopquL#$?_', 56],
  ['+<=>~FTZ', 61],
  ['ABEKPSVXY&', 67],
  ['CDGHNOQRUw', 77],
  ['Mm%', 86],
];
const WIDTH_OF = new Map(
  WIDTHS.flatMap(([characters, width]) => Array.from(characters, (each) => [each, width] as const)),
);
const ALPHABETS_END = 0x2000;

export function textWidth(text: string, size: number): number {
  let total = 0;
  for (const character of text) {
    const isLetter = character.codePointAt(0)! < ALPHABETS_END && !'W@'.includes(character);
    total += WIDTH_OF.get(character) ?? (isLetter ? 66 : 102);
  }
  return Math.ceil((total * size) / 100);
}

export function shortened(text: string, most: number): string {
  const characters = Array.from(text.slice(0, 2 * most + 2));
  return characters.length > most ? `${characters.slice(0, most - 1).join('')}…` : text;
}

/** Breaks between the parts, and at spaces in a part that needs it. What the last line cannot hold is cut off. */
export function wrapped(parts: readonly string[], columns: number, mostLines: number): string[] {
  const lines: string[] = [];
  const words = parts.flatMap((part) => (part.length <= columns ? part : part.split(/(?<!^\/) /)));
  for (const word of words) {
    const last = lines.at(-1);
    const fits = last !== undefined && last.length + word.length < columns;
    if (fits || lines.length === mostLines) lines[lines.length - 1] += ` ${word}`;
    else lines.push(word);
  }
  return lines.map((line) => shortened(line, columns + 6));
}
