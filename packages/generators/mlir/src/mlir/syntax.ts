// How MLIR spells types, names and literals.

export const POINTER = '!llvm.ptr';
export type MlirType =
  'i1' | 'i8' | 'i64' | 'f32' | 'f64' | typeof POINTER | `!llvm.struct<${string}>`;

export interface Value {
  name: string;
  type: MlirType;
}

/** Gives each wish a name that no earlier one got. */
export class UniqueNames {
  private readonly counts = new Map<string, number>();

  constructor(private readonly separator = '.') {}

  take(wish: string): string {
    let name = wish;
    while (this.counts.has(name)) {
      const count = this.counts.get(wish)! + 1;
      this.counts.set(wish, count);
      name = `${wish}${this.separator}${count}`;
    }
    this.counts.set(name, 1);
    return name;
  }
}

/** A planned name without the mark that tells it from the model's own. */
export const visibleName = (name: string): string => name.split('#')[0];

/** What can follow the `%` of a value or the `^` of a block. */
export function localName(wish: string): string {
  const plain = wish.normalize('NFKD').replace(/\p{M}/gu, '');
  return plain.replace(/[^\w.-]+/g, '_').replace(/^(?=\d|$)/, '_');
}

/** Half a surrogate pair is encoded as if it were a character, so that no text is lost. */
function bytesOf(character: string): number[] {
  const code = character.codePointAt(0)!;
  if (code < 0xd800 || code > 0xdfff) return [...new TextEncoder().encode(character)];
  return [0xed, 0x80 | ((code >> 6) & 0x3f), 0x80 | (code & 0x3f)];
}

export function sizeInBytes(text: string): number {
  return new TextEncoder().encode(text).length;
}

export function quoted(text: string): string {
  const escaped = text.replace(/["\\\p{C}\p{Zl}\p{Zp}]/gu, (character) => {
    if (character === '"' || character === '\\') return `\\${character}`;
    if (character === '\n') return '\\n';
    const digits = bytesOf(character).map((byte) => byte.toString(16).toUpperCase());
    return digits.map((pair) => `\\${pair.padStart(2, '0')}`).join('');
  });
  return `"${escaped}"`;
}

export function symbolReference(name: string): string {
  return `@${/^[A-Za-z_][\w.]*$/.test(name) ? name : quoted(name)}`;
}

export function realLiteral(value: number): string {
  if (Number.isNaN(value)) return '0x7FF8000000000000';
  if (!Number.isFinite(value)) return value > 0 ? '0x7FF0000000000000' : '0xFFF0000000000000';
  return Object.is(value, -0) ? '-0.0' : String(value).replace(/^(-?\d+)(?=e|$)/, '$1.0');
}
