import type { Files } from './contract.js';

/** Files held in memory, by path: for tests, and for hosts without a file system. */
export function memoryFiles(texts: Readonly<Record<string, string>> = {}): Files {
  return {
    read: (path) => (Object.hasOwn(texts, path) ? { path, text: texts[path] } : undefined),
    list(folder) {
      const prefix = folder === '.' ? '' : folder.replace(/\/?$/, '/');
      const inside = Object.keys(texts).filter((path) => path.startsWith(prefix));
      const entries = inside.map((path) => prefix + path.slice(prefix.length).replace(/\/.*/, '/'));
      return [...new Set(entries)].sort();
    },
  };
}
