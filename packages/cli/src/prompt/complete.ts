import type { Menu } from '@mhub/engine/session';

const LEADING_TIME = /^\s*(?:\+?\d[\w.]*\s+)?/;

/** For readline: the candidates, and the part of the line that they would replace. */
export function complete(
  line: string,
  menu: Menu,
  commands: readonly string[],
): [string[], string] {
  const start = line.replace(LEADING_TIME, '');
  const { plain, addressed } = menu.completions();
  const words = start === line.trimStart() ? commands : [];
  const matching = (candidates: readonly string[]): string[] =>
    candidates.filter((each) => each.startsWith(start));
  const found = matching([...plain, ...words]);
  const candidates = found.length > 0 ? found : matching(addressed);
  return [[...new Set(candidates)].filter((each) => !/\p{Cc}/u.test(each)), start];
}
