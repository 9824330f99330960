import { codes } from '../codes.js';
import { Refusal, type Reporter } from '../diagnostics/reporter.js';
import type { SourceFile } from '../plugin/contract.js';

const XML_DECLARATION = /^\s*<\?xml[^>]*?encoding\s*=\s*["']([^"']+)["']/;

/** What windows-1252 has at 0x80 to 0x9F. Some Node versions decode it as Latin-1 instead. */
const WINDOWS_1252_HIGH = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** The one way in which bytes become the text that adapters read. */
export function decodeSource(path: string, bytes: Uint8Array, reporter: Reporter): SourceFile {
  const decoded = decode(path, bytes, reporter);
  // A DOS end-of-file mark, or padding, can follow the text.
  let end = decoded.length;
  while (end > 0 && (decoded[end - 1] === '\x1a' || decoded[end - 1] === '\0')) end--;
  const text = decoded.slice(0, end).replace(/^\uFEFF+/, '');
  if (text.includes('\0')) throw notText(path, text);
  return { path, text: text.includes('\r') ? text.replace(/\r\r\n|\r\n?/g, '\n') : text };
}

function decode(path: string, bytes: Uint8Array, reporter: Reporter): string {
  const wide = wideEncoding(bytes);
  if (wide === 'utf-32le' || wide === 'utf-32be') return decodeUtf32(bytes, wide === 'utf-32le');
  if (wide) return new TextDecoder(wide).decode(bytes);

  const hasMark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  const declared = hasMark ? undefined : declaredEncoding(path, bytes);
  if (declared && declared !== 'windows-1252') return new TextDecoder(declared).decode(bytes);

  // Editors save as UTF-8 without touching the declaration, and western text in a code page is
  // almost never valid UTF-8 by chance.
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    const text = declared ? decodeWindows1252(bytes) : decodeMixed(bytes);
    if (!declared && !text.includes('\0')) {
      const message =
        'This file is not valid UTF-8, so the bytes that are not were read as windows-1252. If names look wrong, save it as UTF-8.';
      reporter.report(codes.guessedEncoding, message, { file: path, line: 1, column: 1 });
    }
    return text;
  }
}

/** UTF-16 or UTF-32, by the byte-order mark or else by the zeros around leading ASCII. */
function wideEncoding([a, b, c, d]: Uint8Array): string | undefined {
  if (a === 0xff && b === 0xfe) return c === 0 && d === 0 ? 'utf-32le' : 'utf-16le';
  if (a === 0xfe && b === 0xff) return 'utf-16be';
  if (a === 0 && b === 0 && c === 0xfe && d === 0xff) return 'utf-32be';
  if (a > 0 && b === 0 && c > 0 && d === 0) return 'utf-16le';
  if (a === 0 && b > 0 && c === 0 && d > 0) return 'utf-16be';
  return undefined;
}

/** The code page that an XML declaration names. Bytes that spell one are not UTF-16. */
function declaredEncoding(path: string, bytes: Uint8Array): string | undefined {
  const label = XML_DECLARATION.exec(String.fromCharCode(...bytes.subarray(0, 200)))?.[1];
  if (!label || /^(utf|ucs|unicode)/i.test(label)) return undefined;
  try {
    return new TextDecoder(label).encoding;
  } catch {
    const message = `The declared encoding '${label}' is not known. Save the file as UTF-8.`;
    throw new Refusal(codes.encoding, message, { file: path, line: 1, column: 1 });
  }
}

/** A stray byte of a code page does not spoil the UTF-8 around it. */
function decodeMixed(bytes: Uint8Array): string {
  const utf8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
  const parts: string[] = [];
  for (let start = 0, end = 0; start < bytes.length; start = end) {
    const isHigh = bytes[start] > 0x7f;
    while (end < bytes.length && bytes[end] > 0x7f === isHigh) end++;
    try {
      parts.push(utf8.decode(bytes.subarray(start, end)));
    } catch {
      parts.push(decodeWindows1252(bytes.subarray(start, end)));
    }
  }
  return parts.join('');
}

function decodeWindows1252(bytes: Uint8Array): string {
  return new TextDecoder('windows-1252')
    .decode(bytes)
    .replace(/[\x80-\x9f]/g, (letter) => WINDOWS_1252_HIGH[letter.charCodeAt(0) - 0x80]);
}

function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  let text = '';
  for (let offset = 0; offset + 4 <= bytes.length; offset += 4) {
    const point = view.getUint32(offset, littleEndian);
    text += String.fromCodePoint(point > 0x10ffff ? 0xfffd : point);
  }
  return text;
}

function notText(path: string, text: string): Refusal {
  const message = text.startsWith('PK\x03\x04')
    ? 'This is a zip archive, such as .mdzip or .zargo. Export the model as XMI from its tool, or unzip it and give the model file inside.'
    : 'This file is not text. If it is the project file of a modelling tool, export the model as XMI.';
  return new Refusal(codes.encoding, message, { file: path, line: 1, column: 1 });
}
