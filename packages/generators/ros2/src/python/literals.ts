import type { Position } from '@mhub/core';

const ESCAPES = new Map([
  ['\\', '\\\\'],
  ["'", "\\'"],
  ['\n', '\\n'],
  ['\t', '\\t'],
]);
const UNITS = [
  ['S', 1_000_000_000n],
  ['MS', 1_000_000n],
  ['US', 1000n],
  ['NS', 1n],
] as const;

export function quoted(text: string): string {
  const escaped = text.replace(/[\\'\p{C}\p{Zl}\p{Zp}]/gu, (character) => {
    const code = character.codePointAt(0)!.toString(16);
    return (
      ESCAPES.get(character) ??
      (code.length > 4 ? `\\U${code.padStart(8, '0')}` : `\\u${code.padStart(4, '0')}`)
    );
  });
  return `'${escaped}'`;
}

export function real(value: number): string {
  if (Number.isNaN(value)) return 'm.NAN';
  const magnitude = Number.isFinite(value)
    ? `${Math.abs(value)}`.replace(/^\d+$/, '$&.0')
    : 'm.INFINITY';
  return value < 0 || Object.is(value, -0) ? `-${magnitude}` : magnitude;
}

export function timespan(nanoseconds: bigint): string {
  const [name, size] = UNITS.find(([, each]) => nanoseconds % each === 0n)!;
  return nanoseconds === 0n ? '0' : `${nanoseconds / size} * m.${name}`;
}

export const tuple = (parts: (string | number)[]): string =>
  `(${parts.join(', ')}${parts.length === 1 ? ',' : ''})`;

export const placeOf = ({ file, line, column }: Position): (string | number)[] => [
  quoted(file),
  line,
  column,
];
