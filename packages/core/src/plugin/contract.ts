import type { Reporter } from '../diagnostics/reporter.js';
import type { Model, Position } from '../ir/nodes.js';
import type { Feature } from './features.js';
import type { Limits } from './limits.js';

/** One `--option key=value` of a plug-in: a small part of JSON Schema. */
export interface OptionSchema {
  type: 'string' | 'integer' | 'boolean';
  description: string;
  enum?: readonly string[];
  default?: OptionValue;
}

export type OptionValue = string | number | boolean;

export interface Manifest {
  /** What users type after `import` or `export`. */
  name: string;
  description: string;
  /** The major versions of the IR that it works with. */
  irVersions: readonly number[];
  /** Endings of the files that it reads or writes, such as `.puml`. */
  extensions: readonly string[];
  options?: Readonly<Record<string, OptionSchema>>;
}

export interface PluginContext {
  reporter: Reporter;
  /** Checked against the manifest, with defaults filled in. */
  options: Readonly<Record<string, OptionValue | undefined>>;
  limits: Limits;
}

export interface SourceFile {
  /** Relative to the main source's folder, with forward slashes. Positions use it. */
  path: string;
  /** Decoded, without a byte-order mark, and with `\n` for every line end. */
  text: string;
}

/** The files around the main source. Paths are relative to its folder. */
export interface Files {
  /** Undefined if there is no such file. Throws a `Refusal` at `at` for one outside the project. */
  read(path: string, at?: Position): SourceFile | undefined;
  /** The paths in a folder, sorted. Those of folders end in a slash. */
  list(folder: string): string[];
}

export interface AdapterContext extends PluginContext {
  files: Files;
}

export interface Adapter extends Manifest {
  kind: 'adapter';
  /** True if `read` takes a folder, which arrives as a source with the path `.` and no text. */
  readsFolders?: boolean;
  /**
   * True if the format's tools keep one model in neighbouring folders. Files there with one of
   * its endings then count as part of the project.
   */
  spansFolders?: boolean;
  /** Whether the text looks like this format. It should be quick, and load nothing. */
  recognises(source: SourceFile): boolean;
  /** Undecorated IR, or undefined after reporting an error. */
  read(source: SourceFile, context: AdapterContext): Model | undefined | Promise<Model | undefined>;
}

export interface OutputFile {
  /** Relative to the output folder, with forward slashes. */
  path: string;
  text: string;
  /** The user fills it in, so an existing one is left alone. */
  keep?: boolean;
  /** Accompanies a target of one file: written beside it with `-o`, and not printed. */
  companion?: boolean;
  executable?: boolean;
}

export interface Generator extends Manifest {
  kind: 'generator';
  /** `checked` IR keeps charts and inheritance; `lowered` IR is plain M. */
  input: 'checked' | 'lowered';
  /** A model that uses any other feature is refused before `generate` runs. */
  features: 'all' | readonly Feature[];
  generate(model: Model, context: PluginContext): OutputFile[] | Promise<OutputFile[]>;
}

export type Plugin = Adapter | Generator;
