const SIMPLE_ESCAPES = new Map([
  ['n', '\n'],
  ['r', '\r'],
  ['t', '\t'],
  ['b', '\b'],
  ['f', '\f'],
  ['v', '\v'],
  ['0', '\0'],
  ['\\', '\\'],
  ['"', '"'],
  ["'", "'"],
  ['$', '$'],
]);

const CODE_ESCAPE = /\\(?:u\{([\da-fA-F]{1,6})\}|u([\da-fA-F]{4})|x([\da-fA-F]{2}))/y;

export interface Quoted {
  value: string;
  /** The offset after what stopped it, or that of the line's end. */
  end: number;
  stop: 'quote' | 'interpolation' | 'lineEnd';
}

/** Reads the inside of a string or a character, from `start` to its quote or to a `${`. */
export function readQuoted(
  text: string,
  start: number,
  quote: '"' | "'",
  badEscape: (offset: number) => void,
): Quoted {
  let value = '';
  let plainFrom = start;
  let offset = start;
  const stopped = (stop: Quoted['stop'], width: number): Quoted => ({
    value: value + text.slice(plainFrom, offset),
    end: offset + width,
    stop,
  });
  while (offset < text.length && text[offset] !== '\n') {
    if (text[offset] === quote) return stopped('quote', 1);
    if (quote === '"' && text.startsWith('${', offset)) return stopped('interpolation', 2);
    if (text[offset] !== '\\') {
      offset++;
      continue;
    }
    const escape = readEscape(text, offset);
    if (!escape) badEscape(offset);
    value += text.slice(plainFrom, offset) + (escape?.value ?? '');
    offset += escape?.length ?? 1;
    plainFrom = offset;
  }
  return stopped('lineEnd', 0);
}

function readEscape(text: string, offset: number): { value: string; length: number } | undefined {
  const simple = SIMPLE_ESCAPES.get(text[offset + 1]);
  if (simple !== undefined) return { value: simple, length: 2 };
  CODE_ESCAPE.lastIndex = offset;
  const match = CODE_ESCAPE.exec(text);
  if (!match) return undefined;
  const point = parseInt(match[1] ?? match[2] ?? match[3], 16);
  if (point > 0x10ffff) return undefined;
  return { value: String.fromCodePoint(point), length: match[0].length };
}
