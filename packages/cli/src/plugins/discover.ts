import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

const PLUGIN_PACKAGE = /^(@mhub\/|(@[^/]+\/)?mhub-)(adapter|generator)-/;

/** The folders of plug-in packages, by name: those of the user's project, then those beside mhub. */
export function installedPlugins(): Map<string, string> {
  const found = new Map<string, string>();
  for (const start of [process.cwd(), dirname(fileURLToPath(import.meta.url))]) {
    for (const modules of moduleFolders(start)) {
      for (const name of packagesIn(modules)) {
        if (PLUGIN_PACKAGE.test(name) && !found.has(name)) found.set(name, join(modules, name));
      }
    }
  }
  return found;
}

function moduleFolders(folder: string): string[] {
  const outer = dirname(folder) === folder ? [] : moduleFolders(dirname(folder));
  return [join(folder, 'node_modules'), ...outer];
}

function packagesIn(modules: string): string[] {
  return entriesOf(modules).flatMap((name) =>
    name.startsWith('@') ? entriesOf(join(modules, name)).map((inner) => `${name}/${inner}`) : name,
  );
}

function entriesOf(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch {
    return [];
  }
}

/** The default export of a module, or of the package in a folder. */
export async function importPlugin(path: string): Promise<unknown> {
  const file = statSync(path).isDirectory() ? join(path, entryOf(path)) : path;
  const module = (await import(pathToFileURL(resolve(file)).href)) as {
    default?: { default?: unknown };
  };
  // CommonJS compiled from an ES module has its default export one level down.
  return module.default?.default ?? module.default;
}

function entryOf(folder: string): string {
  const path = join(folder, 'package.json');
  if (!existsSync(path)) return 'index.js';
  const manifest = JSON.parse(readFileSync(path, 'utf8')) as { exports?: unknown; main?: string };
  return exportedFile(manifest.exports) ?? manifest.main ?? 'index.js';
}

function exportedFile(exports: unknown): string | undefined {
  if (typeof exports === 'string') return exports;
  if (typeof exports !== 'object' || exports === null) return undefined;
  return Object.entries(exports)
    .filter(([condition]) => ['.', 'node', 'import', 'default', 'require'].includes(condition))
    .map(([, target]) => exportedFile(target))
    .find((file) => file !== undefined);
}
