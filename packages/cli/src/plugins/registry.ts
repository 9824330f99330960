import {
  didYouMean,
  IR_MAJOR,
  type Adapter,
  type Generator,
  type Plugin,
  type Reporter,
  type SourceFile,
} from '@mhub/core';
import { codes } from '../codes.js';
import { causeOf, UsageError } from '../errors.js';
import { BUILT_IN } from './builtin.js';
import { importPlugin, installedPlugins } from './discover.js';

export interface Registered {
  plugin: Plugin;
  /** `built-in`, a package's name, or the path that the user gave. */
  origin: string;
}

/** Plug-ins given by the user come first, then the built-in ones, then installed packages. */
export class PluginRegistry {
  private near: Promise<Registered[]> | undefined;
  private installed: Promise<Registered[]> | undefined;

  constructor(
    private readonly given: readonly (string | Plugin)[],
    private readonly reporter: Reporter,
  ) {}

  async all(): Promise<Registered[]> {
    this.installed ??= this.loadInstalled();
    const entries = [...(await this.givenAndBuiltIn()), ...(await this.installed)];
    return entries.filter(
      ({ plugin }, index) =>
        index === entries.findIndex((other) => is(other.plugin, plugin.kind, plugin.name)),
    );
  }

  async adapter(name: string): Promise<Adapter> {
    return (await this.named('adapter', name)) as Adapter;
  }

  async generator(name: string): Promise<Generator> {
    return (await this.named('generator', name)) as Generator;
  }

  /** Content decides. A file's ending breaks ties, and is the last resort. */
  async adapterFor(source: SourceFile): Promise<Adapter | undefined> {
    const path = source.path.toLowerCase();
    const hasEnding = ({ extensions }: Adapter): boolean =>
      extensions.some((ending) => path.endsWith(ending));
    const recognises = (adapter: Adapter): boolean => this.recognises(adapter, source);
    const certain = adaptersOf(await this.givenAndBuiltIn())
      .filter(hasEnding)
      .find(recognises);
    if (certain) return certain;
    const adapters = adaptersOf(await this.all());
    return (
      adapters.filter(hasEnding).find(recognises) ??
      adapters.find(recognises) ??
      adapters.find(hasEnding)
    );
  }

  async adapterForFolder(): Promise<Adapter | undefined> {
    return adaptersOf(await this.givenAndBuiltIn()).find(({ readsFolders }) => readsFolders);
  }

  private recognises(adapter: Adapter, source: SourceFile): boolean {
    try {
      return adapter.recognises(source);
    } catch (error) {
      this.reportBroken(adapter.name, `it failed to look at ${source.path}: ${causeOf(error)}`);
      return false;
    }
  }

  private async named(kind: Plugin['kind'], name: string): Promise<Plugin> {
    const matches = ({ plugin }: Registered): boolean => is(plugin, kind, name);
    const found = (await this.givenAndBuiltIn()).find(matches) ?? (await this.all()).find(matches);
    if (found) return found.plugin;
    const names = (await this.all())
      .filter(({ plugin }) => plugin.kind === kind)
      .map(({ plugin }) => plugin.name);
    const role = kind === 'adapter' ? 'format' : 'target';
    const looksLikePath = /[./\\]/.test(name);
    const hint = looksLikePath ? ` Name the ${role} before the file.` : didYouMean(name, names);
    throw new UsageError(
      `There is no ${role} '${name}'.${hint} The ${role}s are: ${names.join(', ')}.`,
    );
  }

  private givenAndBuiltIn(): Promise<Registered[]> {
    this.near ??= (async () => {
      const loading = this.given.map((entry) =>
        this.load(entry, typeof entry === 'string' ? entry : entry.name),
      );
      const given = (await Promise.all(loading)).flat();
      return [...given, ...BUILT_IN.map((plugin) => ({ plugin, origin: 'built-in' }))];
    })();
    return this.near;
  }

  private async loadInstalled(): Promise<Registered[]> {
    const packages = installedPlugins();
    for (const { kind, name } of BUILT_IN) packages.delete(`@mhub/${kind}-${name}`);
    const loaded: Registered[] = [];
    for (const [name, folder] of packages) loaded.push(...(await this.load(folder, name)));
    return loaded;
  }

  /** A module may export one plug-in, or a list of them. */
  private async load(entry: string | Plugin, origin: string): Promise<Registered[]> {
    let exported: unknown;
    try {
      exported = typeof entry === 'string' ? await importPlugin(entry) : entry;
    } catch (error) {
      this.reportBroken(origin, `it cannot be loaded: ${causeOf(error).split('\n')[0]}`);
      return [];
    }
    return [exported].flat().flatMap((plugin) => {
      const fault = contractFault(plugin as Partial<Plugin> | undefined);
      if (fault) this.reportBroken(origin, fault);
      return fault ? [] : { plugin: plugin as Plugin, origin };
    });
  }

  private reportBroken(origin: string, fault: string): void {
    this.reporter.report(codes.brokenPlugin, `The plug-in ${origin} is left out: ${fault}.`);
  }
}

function is(plugin: Plugin, kind: Plugin['kind'], name: string): boolean {
  return plugin.kind === kind && plugin.name === name;
}

function adaptersOf(entries: readonly Registered[]): Adapter[] {
  return entries.map(({ plugin }) => plugin).filter((plugin) => plugin.kind === 'adapter');
}

function contractFault(plugin: Partial<Plugin> | undefined): string | undefined {
  if (plugin?.kind !== 'adapter' && plugin?.kind !== 'generator') {
    return "its default export has no kind 'adapter' or 'generator'";
  }
  if (typeof plugin.name !== 'string' || typeof plugin.description !== 'string')
    return 'it has no name, or no description';
  if (!Array.isArray(plugin.irVersions) || !Array.isArray(plugin.extensions))
    return 'it does not list its irVersions and extensions';
  if (!plugin.irVersions.includes(IR_MAJOR)) {
    return `it is made for IR version ${plugin.irVersions.join(', ')}, and this mhub has version ${IR_MAJOR}. Upgrade the older of the two`;
  }
  if (plugin.kind === 'adapter') {
    const complete = typeof plugin.read === 'function' && typeof plugin.recognises === 'function';
    return complete ? undefined : 'it lacks the function read or recognises';
  }
  const { generate, input, features } = plugin as Partial<Generator>;
  if (typeof generate !== 'function') return 'it lacks the function generate';
  if (input !== 'checked' && input !== 'lowered')
    return "its input is neither 'checked' nor 'lowered'";
  return features === 'all' || Array.isArray(features)
    ? undefined
    : 'it does not state its features';
}
