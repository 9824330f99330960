import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, dirname, isAbsolute, join, parse, relative, resolve, sep } from 'node:path';
import {
  decodeSource,
  limitPassed,
  Refusal,
  type Files,
  type Limits,
  type Position,
  type Reporter,
  type SourceFile,
} from '@mhub/core';
import { codes } from '../codes.js';
import { causeOf } from '../errors.js';

export interface ProjectSettings {
  /** The main source's folder, as the user wrote it. */
  folder: string;
  /** Further folders that the user allowed. */
  allowed: readonly string[];
  /** Endings of files that may also be read from the folders beside the main source's. */
  neighbourExtensions: readonly string[];
  limits: Limits;
  reporter: Reporter;
  onRead(source: SourceFile): void;
}

/** A project with a `src` folder keeps its own and its dependencies' sources in these. */
const SOURCE_LAYOUT = ['src', 'lf-packages', 'build/lfc_include'];

/** The files that a model may read: those of its project, and nothing else on the machine. */
export class ProjectFiles implements Files {
  private readonly cache = new Map<string, SourceFile>();
  private knownRoots: string[] | undefined;

  constructor(private readonly settings: ProjectSettings) {}

  read(path: string, at?: Position): SourceFile | undefined {
    const cached = this.cache.get(path);
    if (cached) return cached;
    if (/^[a-z][a-z0-9+.-]+:\/\//i.test(path)) {
      const message = `mhub fetches nothing from a URL. Save ${path} beside the model and name that file.`;
      throw new Refusal(codes.outsideProject, message, at);
    }
    const location = this.locate(path);
    if (!location || !statSync(location).isFile()) return undefined;
    if (!this.isInProject(location) && !this.isNeighbour(location)) {
      const message = `${path} is outside the model's project. To read it, add --allow-include ${dirname(location)}`;
      throw new Refusal(codes.outsideProject, message, at);
    }
    const { limits, reporter, folder } = this.settings;
    if (this.cache.size >= limits.includes)
      throw limitPassed(limits, 'includes', 'The number of files', at);
    if (statSync(location).size > limits['file-size'])
      throw limitPassed(limits, 'file-size', `The size of ${path}`, at);

    // Positions go into the IR, which holds no absolute path.
    const name = isAbsolute(path) ? relative(resolve(folder), path).replaceAll(sep, '/') : path;
    const source = decodeSource(name, readBytes(location, path, at), reporter);
    this.cache.set(path, source);
    this.settings.onRead(source);
    return source;
  }

  list(folder: string): string[] {
    const location = this.locate(folder);
    if (!location || !(this.isInProject(location) || this.isBeside(location))) return [];
    const prefix = folder === '.' ? '' : folder.replace(/\/?$/, '/');
    try {
      return readdirSync(location, { withFileTypes: true })
        .map((entry) => prefix + entry.name + (entry.isDirectory() ? '/' : ''))
        .sort();
    } catch {
      return [];
    }
  }

  /** The real path, so that a link cannot lead out of the project. */
  private locate(path: string): string | undefined {
    try {
      return realpathSync(resolve(this.settings.folder, path));
    } catch {
      return undefined;
    }
  }

  private isInProject(location: string): boolean {
    const { folder, allowed } = this.settings;
    this.knownRoots ??= [
      ...projectRoots(realpathSync(folder)),
      ...allowed.filter(existsSync).map((root) => realpathSync(root)),
    ];
    return this.knownRoots.some((root) => isWithin(root, location));
  }

  private isBeside(location: string): boolean {
    const { folder, neighbourExtensions } = this.settings;
    return neighbourExtensions.length > 0 && isWithin(dirname(realpathSync(folder)), location);
  }

  private isNeighbour(location: string): boolean {
    const name = location.toLowerCase();
    return (
      this.isBeside(location) &&
      this.settings.neighbourExtensions.some((ending) => name.endsWith(ending))
    );
  }
}

function readBytes(location: string, path: string, at?: Position): Uint8Array {
  try {
    return readFileSync(location);
  } catch (error) {
    throw new Refusal(codes.unreadable, `Cannot read ${path}: ${causeOf(error)}.`, at);
  }
}

/** The model's folder, and those around it that are a repository, a `src` or the working folder. */
function projectRoots(folder: string): string[] {
  const roots = [folder];
  const working = realpathSync('.');
  for (
    let outer = folder;
    outer !== parse(outer).root && outer !== homedir();
    outer = dirname(outer)
  ) {
    if (outer === working) roots.push(outer);
    if (basename(outer) === 'src')
      roots.push(...SOURCE_LAYOUT.map((name) => join(outer, '..', name)));
    if (existsSync(join(outer, '.git'))) return [...roots, outer];
  }
  return roots;
}

function isWithin(root: string, location: string): boolean {
  const path = relative(root, location);
  return path !== '..' && !path.startsWith(`..${sep}`) && !isAbsolute(path);
}
