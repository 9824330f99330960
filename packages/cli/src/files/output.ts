import {
  closeSync,
  existsSync,
  mkdirSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
} from 'node:fs';
import { basename, dirname, extname, join } from 'node:path';
import type { OutputFile } from '@mhub/core';
import { causeOf, UsageError } from '../errors.js';
import { ClosedPipe, print, writeAll } from './descriptors.js';

export interface PendingFile {
  path: string;
  /** The text, in as many pieces as suits the writer. */
  chunks: Iterable<string>;
  executable?: boolean;
}

/**
 * Writes each file under a temporary name, and renames them once all are whole. A full disk or a
 * kill therefore leaves earlier output as it was.
 */
export function replaceFiles(files: readonly PendingFile[]): void {
  const renames: [string, string][] = [];
  let current = '';
  try {
    for (const file of files) {
      current = file.path;
      const earlier = statSync(file.path, { throwIfNoEntry: false });
      if (earlier && !earlier.isFile()) {
        // A device or a pipe, such as /dev/stdout, cannot be replaced.
        write(file.path, file);
        continue;
      }
      const target = earlier ? realpathSync(file.path) : file.path;
      const temporary = join(dirname(target), `.${basename(target)}.${process.pid}.part`);
      mkdirSync(dirname(target), { recursive: true });
      renames.push([temporary, target]);
      write(temporary, file, earlier?.mode);
    }
    for (const [temporary, target] of renames) renameSync(temporary, target);
  } catch (error) {
    for (const [temporary] of renames) rmSync(temporary, { force: true });
    if (error instanceof ClosedPipe || !(error as NodeJS.ErrnoException).syscall) throw error;
    throw new UsageError(
      `Cannot write ${current}: ${causeOf(error)}. Earlier output is as it was.`,
    );
  }
}

function write(path: string, { chunks, executable }: PendingFile, mode?: number): void {
  const descriptor = openSync(path, 'w', mode ?? (executable ? 0o777 : 0o666));
  try {
    for (const chunk of chunks) writeAll(descriptor, chunk);
  } finally {
    closeSync(descriptor);
  }
}

/** Writes one result to `-o`, or else to standard output. */
export function writeResult(path: string | undefined, chunks: Iterable<string>): void {
  if (path !== undefined && path !== '-') replaceFiles([{ path, chunks }]);
  else for (const chunk of chunks) print(chunk);
}

/** Writes generated files below a folder. Those that the user fills in are never overwritten. */
export function writeFolder(folder: string, files: readonly OutputFile[]): void {
  replaceFiles(
    files
      .filter(({ path, keep }) => !(keep && existsSync(join(folder, path))))
      .map(({ path, text, executable }) => ({
        path: join(folder, path),
        chunks: [text],
        executable,
      })),
  );
}

/** Puts a generator's files where `-o` says: a file for a target of one file, else a folder. */
export function writeOutput(
  target: string,
  files: readonly OutputFile[],
  path: string | undefined,
): void {
  const main = files.filter(({ companion }) => !companion);
  if (path === undefined || path === '-') {
    if (main.length > 1)
      throw new UsageError(
        `The target ${target} writes ${files.length} files. Name a folder with -o.`,
      );
    print(main[0]?.text ?? '');
  } else if (main.length !== 1 || isFolder(path)) {
    writeFolder(path, files);
  } else {
    const stem = path.slice(0, path.length - extname(path).length);
    const placeOf = (file: OutputFile): string =>
      file.companion ? stem + extname(file.path) : path;
    replaceFiles(files.map((file) => ({ path: placeOf(file), chunks: [file.text] })));
  }
}

function isFolder(path: string): boolean {
  return /[\\/]$/.test(path) || (existsSync(path) && statSync(path).isDirectory());
}
