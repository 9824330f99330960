import { types, type Type } from '@mhub/core';

const SPELLINGS: [RegExp, Type][] = [
  [/^(Z|int|integer|(signed )?(short|long|long long)( int)?|int(8|16|32|64)(_t)?)$/, types.int],
  [/^(unsigned( int| short)?|uint|uint(8|16|32)(_t)?)$/, types.integer(32, false)],
  [/^(N|natural|size_t|unsigned (long|long long)( int)?|uint64(_t)?)$/, types.integer(64, false)],
  [/^(R\+?|real|double|float|long double|floating_point|time)$/, types.double],
  [/^(B|bool|boolean)$/, types.bool],
  [/^(string|str|char)$/, types.string],
];

export function typeNamed(text: string): Type | undefined {
  const name = text
    .trim()
    .replace(/^std::/, '')
    .replace(/\s+/g, ' ');
  return SPELLINGS.find(
    ([spelling]) => spelling.test(name) || spelling.test(name.toLowerCase()),
  )?.[1];
}
