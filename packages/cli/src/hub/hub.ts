import { existsSync, statSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import {
  check,
  decodeSource,
  DEFAULT_LIMITS,
  lower,
  Refusal,
  refuseUnsupported,
  type Adapter,
  type Files,
  type Generator,
  type Limits,
  type Model,
  type OutputFile,
  type Plugin,
  type PluginContext,
  type Reporter,
  type SourceFile,
} from '@mhub/core';
import { codes } from '../codes.js';
import { causeOf, ModelError, UsageError } from '../errors.js';
import { readInput } from '../files/descriptors.js';
import { ProjectFiles } from '../files/project.js';
import { BUILT_IN } from '../plugins/builtin.js';
import { PluginOptions } from '../plugins/options.js';
import { PluginRegistry } from '../plugins/registry.js';
import { DiagnosticLog } from './diagnostic-log.js';
import { outputFault } from './output-check.js';
import type { Settings } from './settings.js';

const STANDARD_INPUT = '<stdin>';
const IR_MARK = /^\s*\{[^]*"format"\s*:\s*"mhub-ir"/;

/**
 * The pipeline of one command: source to checked IR, to lowered IR, to target files. Each step
 * passes on its diagnostics, and throws a `ModelError` if any is fatal.
 */
export class Hub {
  readonly log: DiagnosticLog;
  readonly reporter: Reporter;
  readonly limits: Limits;
  readonly plugins: PluginRegistry;
  readonly options: PluginOptions;

  /** `driven` says that stimuli or an environment will send events to the model. */
  constructor(
    private readonly settings: Settings = {},
    private readonly driven = false,
  ) {
    this.log = new DiagnosticLog(settings.onDiagnostic);
    this.reporter = this.log.reporter;
    this.limits = { ...DEFAULT_LIMITS, ...settings.limits };
    this.plugins = new PluginRegistry(settings.plugins ?? [], this.reporter);
    this.options = new PluginOptions(settings.options ?? {});
  }

  /** Checked IR from a file, a folder, or standard input for `-`. */
  load(path: string, from = this.settings.from): Promise<Model> {
    return this.step(async () => {
      if (from !== undefined && from !== 'ir') await this.plugins.adapter(from);
      if (path !== '-' && existsSync(path) && statSync(path).isDirectory())
        return this.readFolder(path, from);
      const folder = path === '-' ? '.' : dirname(path);
      const name = path === '-' ? STANDARD_INPUT : basename(path);
      this.log.remember({ path: name, text: '' }, folder);
      return this.read(
        decodeSource(name, readInput(path, this.limits), this.reporter),
        folder,
        from,
      );
    });
  }

  /** Checked IR from a source in memory, which can read only the given files. */
  loadBytes(path: string, bytes: Uint8Array, files: Files): Promise<Model> {
    return this.step(() =>
      this.read(decodeSource(path, bytes, this.reporter), '.', this.settings.from, files),
    );
  }

  /** A file that the user named beside the model, such as stimuli. */
  readText(path: string): SourceFile {
    const source = decodeSource(
      path === '-' ? STANDARD_INPUT : path,
      readInput(path, this.limits),
      this.reporter,
    );
    this.log.remember(source);
    return source;
  }

  lower(checked: Model, options?: Parameters<typeof lower>[2]): Promise<Model> {
    return this.step(() => lower(checked, this.reporter, options));
  }

  async generate(checked: Model, target: string): Promise<OutputFile[]> {
    const generator = await this.step(() => this.plugins.generator(target));
    const model = generator.input === 'lowered' ? await this.lower(checked) : checked;
    return this.step(() => this.runGenerator(generator, model));
  }

  /** As `generate`, for a model that has been lowered already. */
  async generateLowered(lowered: Model, target: string): Promise<OutputFile[]> {
    const generator = await this.step(() => this.plugins.generator(target));
    return this.step(() => this.runGenerator(generator, lowered));
  }

  /** Runs work that reports or throws refusals, and gives its result unless something was fatal. */
  async step<Result>(
    work: () => Result | undefined | Promise<Result | undefined>,
  ): Promise<Result> {
    let result: Result | undefined;
    try {
      result = await work();
    } catch (error) {
      this.reportThrown(error);
    } finally {
      this.log.flush();
    }
    this.stopIfFatal();
    return result as Result;
  }

  /** Passes on what was reported, and throws a `ModelError` if any of it is fatal. */
  stopIfFatal(): void {
    const warned = this.reporter.diagnostics.some(({ severity }) => severity === 'warning');
    if (this.settings.strict && warned && !this.reporter.hasErrors) {
      this.reporter.report(codes.strict, 'There are warnings, and --strict makes them fatal.');
    }
    this.log.flush();
    if (this.reporter.hasErrors) throw new ModelError(this.log.diagnostics);
  }

  private reportThrown(error: unknown): void {
    if (Refusal.is(error)) this.reporter.add(error.diagnostic);
    else if (isStackOverflow(error))
      this.reporter.report(
        codes.tooDeep,
        'The model is nested more deeply than mhub can follow. Split its deepest expression or hierarchy.',
      );
    else throw error;
  }

  private async readFolder(folder: string, from: string | undefined): Promise<Model | undefined> {
    const adapter = await (from ? this.plugins.adapter(from) : this.plugins.adapterForFolder());
    if (!adapter?.readsFolders)
      throw new UsageError(`${folder} is a folder. Name the model's file.`);
    const source = { path: '.', text: '' };
    this.log.remember(source, folder);
    return this.runAdapter(adapter, source, this.filesAround(folder, adapter));
  }

  private async read(
    source: SourceFile,
    folder: string,
    from?: string,
    files?: Files,
  ): Promise<Model | undefined> {
    this.log.remember(source, folder);
    const start = { file: source.path, line: 1, column: 1 };
    if (!/\S/.test(source.text))
      throw new Refusal(
        codes.emptyInput,
        'The input is empty, so there is no model to read.',
        start,
      );
    const isIr = from === 'ir' || (from === undefined && IR_MARK.test(source.text));
    if (isIr) {
      const { parseIr } = await import('@mhub/core/validate');
      return check(parseIr(source, this.limits), this.reporter);
    }
    const adapter = await (from ? this.plugins.adapter(from) : this.plugins.adapterFor(source));
    if (!adapter) {
      const message =
        'This is neither IR nor a format that mhub recognises. Name the format with --from; `mhub list` shows them.';
      throw new Refusal(codes.unknownFormat, message, start);
    }
    return this.runAdapter(adapter, source, files ?? this.filesAround(folder, adapter));
  }

  private filesAround(folder: string, adapter: Adapter): Files {
    return new ProjectFiles({
      folder,
      allowed: this.settings.allowInclude ?? [],
      neighbourExtensions: adapter.spansFolders ? adapter.extensions : [],
      limits: this.limits,
      reporter: this.reporter,
      onRead: (source) => this.log.remember(source, folder),
    });
  }

  private async runAdapter(
    adapter: Adapter,
    source: SourceFile,
    files: Files,
  ): Promise<Model | undefined> {
    const context = { ...this.contextFor(adapter), files };
    const model = await guarded(adapter, () => adapter.read(source, context));
    if (!model) {
      if (!this.reporter.hasErrors)
        throw failure(adapter, 'it gave no model and reported no error');
      return undefined;
    }
    if (!BUILT_IN.includes(adapter)) {
      const fault = (await import('@mhub/core/validate')).schemaFault(model);
      if (fault) throw failure(adapter, `its IR breaks the schema: ${fault.message}`);
    }
    // Lints speak of M as people write it; the code of other adapters is not the user's to mend.
    return check(model, this.reporter, { lint: adapter.name === 'm', driven: this.driven });
  }

  private async runGenerator(
    generator: Generator,
    model: Model,
  ): Promise<OutputFile[] | undefined> {
    refuseUnsupported(model, generator, this.reporter);
    if (this.reporter.hasErrors) return undefined;
    const context = this.contextFor(generator);
    const files = await guarded(generator, () => generator.generate(model, context));
    const fault = this.reporter.hasErrors ? undefined : outputFault(files);
    if (fault) throw failure(generator, fault);
    return files;
  }

  private contextFor(plugin: Plugin): PluginContext {
    return { reporter: this.reporter, options: this.options.for(plugin), limits: this.limits };
  }
}

function isStackOverflow(error: unknown): boolean {
  return (error as Error | undefined)?.message === 'Maximum call stack size exceeded';
}

function failure({ kind, name }: Plugin, cause: string): Refusal {
  return new Refusal(
    codes.pluginFailed,
    `The ${kind} ${name} failed: ${cause.replace(/\.$/, '')}. This is a fault of the plug-in; MHUB_DEBUG=1 shows more.`,
  );
}

async function guarded<Result>(
  plugin: Plugin,
  work: () => Result | Promise<Result>,
): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    if (Refusal.is(error) || isStackOverflow(error) || process.env.MHUB_DEBUG) throw error;
    throw failure(plugin, causeOf(error));
  }
}
