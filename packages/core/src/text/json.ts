import type { DiagnosticCode } from '../diagnostics/define.js';
import { Refusal } from '../diagnostics/reporter.js';
import type { SourceFile } from '../plugin/contract.js';
import { LineIndex } from './positions.js';

/** `JSON.parse`, with a syntax error as a `Refusal` at its place. */
export function parseJson(source: SourceFile, code: DiagnosticCode): unknown {
  try {
    return JSON.parse(source.text);
  } catch (error) {
    const { message } = error as SyntaxError;
    const position = /at position (\d+)/.exec(message)?.[1];
    const cutShort =
      message.includes('Unexpected end') || Number(position) >= source.text.trimEnd().length;
    const cause = cutShort ? 'it ends too early' : message.replace(/ in JSON at position.*/s, '');
    const offset = cutShort ? source.text.trimEnd().length : Number(position ?? 0);
    throw new Refusal(code, `This is not valid JSON: ${cause}.`, new LineIndex(source).at(offset));
  }
}

/** Where the value at a path of keys and indexes starts in valid JSON text. */
export function offsetOfPath(text: string, path: readonly string[]): number {
  const open: { key: string | number; expectsKey: boolean }[] = [];
  const token = /[{}[\],:"]|[^\s{}[\],:"]+/g;
  for (let match = token.exec(text); match; match = token.exec(text)) {
    const [symbol] = match;
    const inner = open.at(-1);
    if (symbol === '"') token.lastIndex = endOfString(text, match.index);
    if (symbol === '}' || symbol === ']') open.pop();
    else if (symbol === ':') inner!.expectsKey = false;
    else if (symbol === ',' && typeof inner!.key === 'number') inner!.key++;
    else if (symbol === ',') inner!.expectsKey = true;
    else if (inner?.expectsKey)
      inner.key = JSON.parse(text.slice(match.index, token.lastIndex)) as string;
    else if (
      open.length === path.length &&
      open.every(({ key }, level) => `${key}` === path[level])
    )
      return match.index;
    else if (symbol === '{') open.push({ key: '', expectsKey: true });
    else if (symbol === '[') open.push({ key: 0, expectsKey: false });
  }
  return 0;
}

function endOfString(text: string, start: number): number {
  let offset = start + 1;
  while (text[offset] !== '"') offset += text[offset] === '\\' ? 2 : 1;
  return offset + 1;
}
