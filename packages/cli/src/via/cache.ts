import { createHash } from 'node:crypto';
import { copyFileSync, existsSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';

function cacheFolder(): string {
  const { MHUB_CACHE, XDG_CACHE_HOME } = process.env;
  return MHUB_CACHE || join(XDG_CACHE_HOME || join(homedir(), '.cache'), 'mhub');
}

/**
 * The path of a file that is the same for all models, such as a compiled runtime. `inputs` is all
 * that it depends on. `make` gives the path of a new one, which is kept if the cache is writable.
 */
export async function cached(
  name: string,
  inputs: readonly string[],
  make: () => Promise<string>,
): Promise<string> {
  const digest = createHash('sha256').update(JSON.stringify(inputs)).digest('hex').slice(0, 24);
  const path = join(cacheFolder(), `${digest}-${name}`);
  if (existsSync(path)) return path;
  const made = await make();
  const partial = `${path}.${process.pid}.part`;
  try {
    mkdirSync(cacheFolder(), { recursive: true, mode: 0o700 });
    copyFileSync(made, partial);
    renameSync(partial, path);
  } catch {
    if (existsSync(partial)) rmSync(partial);
  }
  return made;
}
