/**
 * Whose rules hold where languages differ. `c` is also C++ and C#. `common` is text that gives no sign of its
 * language: it divides as C does, and is read as people mean it where C would surprise them.
 */
export type Dialect = 'm' | 'c' | 'java' | 'javascript' | 'python' | 'common';

const LABELS: [Dialect, RegExp][] = [
  ['m', /^(?:m|mhub)$/],
  ['c', /^(?:(?:ansi ?)?c ?\d*|c\+\+ ?\d*|cpp|cxx|c#|csharp)$/],
  ['java', /^(?:java ?\d*|beanshell|alf)$/],
  ['javascript', /^(?:javascript|js|ecmascript|typescript|rhino|nashorn|groovy)\b/],
  ['python', /^(?:python ?[\d.]*|py|jython)$/],
];

const QUOTED_OR_COMMENT = /"(?:[^"\\\n]|\\.)*"?|'(?:[^'\\\n]|\\.)*'?|(?<=^|[;{}])[ \t]*\/\/.*/gm;
const SIGNS: [Dialect, RegExp][] = [
  ['m', /\bmessage\.sender\b/],
  ['javascript', /[=!]==|\bconsole\.|\blet\s|`/],
  ['c', /->|\bstd::|\bcout\b/],
  ['python', /\b(?:True|False|None|elif)\b|\bself\.|\s# /],
  ['python', /^[ \t]*(?:(?:if|while)\b(?:[^;{?:\n/]|\/(?![/*]))*:(?![:=])|for \w+ in )/m],
];

export function labelledDialect(language: string | undefined): Dialect | undefined {
  const label = language?.trim().toLowerCase() ?? '';
  return LABELS.find(([, pattern]) => pattern.test(label))?.[0];
}

export function guessDialect(text: string): Dialect {
  const code = text.replace(QUOTED_OR_COMMENT, '""');
  return SIGNS.find(([, pattern]) => pattern.test(code))?.[0] ?? 'common';
}

export function isScript(dialect: Dialect): boolean {
  return dialect === 'python' || dialect === 'javascript';
}

/** True where `7 / 2` is 3. */
export function dividesWhole(dialect: Dialect): boolean {
  return dialect !== 'm' && !isScript(dialect);
}
