import { paragraphs, render, type OptionSchema } from '@mhub/core';
import { EXIT } from '../errors.js';
import { print, printJson } from '../files/descriptors.js';
import type { Registered } from '../plugins/registry.js';
import { twoColumns } from '../terminal/table.js';
import { JSON_FLAG, type Command } from './command.js';

const command: Command = {
  operands: [],
  description:
    'Shows the formats that mhub reads and the targets that it writes, with their options.',
  flags: { json: JSON_FLAG },
  examples: ['mhub list', 'mhub list --plugin ./my-adapter.js --json'],
  async run(given, hub) {
    const all = await hub.step(() => hub.plugins.all());
    const adapters = all.filter(({ plugin }) => plugin.kind === 'adapter');
    const generators = all.filter(({ plugin }) => plugin.kind === 'generator');
    if (given.has('json')) {
      printJson({ adapters: adapters.map(manifestOf), generators: generators.map(manifestOf) });
    } else {
      print(
        render(
          paragraphs(
            section('Adapters (mhub import):', adapters),
            section('Generators (mhub export):', generators),
          ),
        ),
      );
    }
    return EXIT.success;
  },
};

function manifestOf({ plugin, origin }: Registered): object {
  const { name, description, irVersions, extensions, options = {} } = plugin;
  const features = plugin.kind === 'generator' ? plugin.features : undefined;
  return { name, description, origin, irVersions, extensions, options, features };
}

function section(title: string, entries: readonly Registered[]): string[] {
  const rows = entries.flatMap(({ plugin, origin }): [string, string][] => [
    [plugin.name, plugin.description + (origin === 'built-in' ? '' : ` [${origin}]`)],
    ...Object.entries(plugin.options ?? {}).map(([key, schema]): [string, string] => [
      '',
      describeOption(key, schema),
    ]),
  ]);
  return [title, ...twoColumns(rows)];
}

function describeOption(key: string, schema: OptionSchema): string {
  const fallback = schema.default === undefined ? '' : ` (default ${schema.default})`;
  return `  --option ${key}=${schema.enum?.join('|') ?? `<${schema.type}>`}: ${schema.description}${fallback}`;
}

export default command;
