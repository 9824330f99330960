// From the text in a file to the text that PlantUML draws.

const TAG =
  /<\/?(?:b|i|u|s|w|em|strong|del|strike|sub|sup|plain|code|color|size|back|font|img)(?:[: ][^<>]{0,200})?>|<[&$][\w/-]{1,80}(?:[,{*][^<>]{0,80})?>|<:\w{1,40}:>/gi;
const LINK = /\[\[(?:[a-z]+:|[#/{])[^\s\]{]{0,500}(?:\{[^}]{0,500}\})?\s?([^\]]{0,500})\]\]/gi;

/** Emphasis counts only where it opens and closes at the edges of words: `a ** b` is code. */
const EMPHASIS =
  /(?<![\p{L}\p{N}_~)\]*/])(\*\*|\/\/|""|__|--|~~)(?![\s;,)])(.{1,500}?)(?<![\s~(])\1(?![\p{L}\p{N}_])/gu;

/** Monospaced text, or else a string literal, whose content is the author's to keep. */
const QUOTED = /(""[^\s";,)][^"]{0,500}"")|"(?:\\.|[^"\\]){0,2000}"/g;

const ENTITIES = new Map([
  ['lt', '<'],
  ['gt', '>'],
  ['amp', '&'],
  ['quot', '"'],
  ['nbsp', ' '],
]);

/** A label or a line of a state as drawn: markup removed, and `\n` a line break outside strings. */
export function plainText(written: string): string {
  return withCharacters(withoutMarkup(written).trim());
}

/** A name as drawn, on one line. */
export function plainName(written: string): string {
  return withCharacters(withoutMarkup(written).replace(/\s+/g, ' ').trim());
}

function withoutMarkup(written: string): string {
  if (!/[\\<[*/"_~-]/.test(written)) return written;
  const literals: string[] = [];
  const masked = written.replaceAll('\0', '').replace(QUOTED, (text, monospaced?: string) => {
    if (monospaced) return text;
    literals.push(text.replaceAll('\\\\', '\\'));
    return '\0';
  });
  const lines = withLineBreaks(masked).replace(TAG, '').replace(LINK, '$1').split('\n');
  let next = 0;
  return lines
    .map(withoutEmphasis)
    .join('\n')
    .replace(/~([*/"_<[#=-])(?=\1|[a-z/])/g, (escape, sign) => (sign === '-' ? escape : sign))
    .replace(/\0/g, () => literals[next++]);
}

function withLineBreaks(text: string): string {
  return text.replace(/\\([nlrt\\])|<br\s?\/?>/g, (_, letter?: string) => {
    if (letter === '\\') return '\\';
    return letter === 't' ? ' ' : '\n';
  });
}

function withoutEmphasis(line: string): string {
  return line.replace(EMPHASIS, (whole, mark: string, inner: string, offset: number) => {
    const isAlsoCode = mark === '--' || mark === '__' || mark === '~~';
    if (isAlsoCode && (/[;=(),+]/.test(inner) || line[offset + whole.length] === '(')) return whole;
    return withoutEmphasis(inner);
  });
}

function withCharacters(text: string): string {
  const reference = /<U\+([0-9a-f]{4,6})>|&#(\d{1,7});|&(lt|gt|amp|quot|nbsp);/gi;
  return text.replace(reference, (whole, hex?: string, decimal?: string, name?: string) => {
    if (name) return ENTITIES.get(name.toLowerCase())!;
    const code = hex ? parseInt(hex, 16) : Number(decimal);
    return code <= 0x10ffff ? String.fromCodePoint(code) : whole;
  });
}
