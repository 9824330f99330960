import { didYouMean, type OptionSchema, type OptionValue, type Plugin } from '@mhub/core';
import { UsageError } from '../errors.js';

/** The `--option` values of one command, which its adapter and its generator share. */
export class PluginOptions {
  private readonly given: Map<string, OptionValue>;
  private readonly known = new Set<string>();

  constructor(given: Readonly<Record<string, OptionValue>>) {
    this.given = new Map(Object.entries(given));
  }

  /** Takes these as given, unless the user has given others. */
  addDefaults(defaults: Readonly<Record<string, OptionValue>>): void {
    for (const [key, value] of Object.entries(defaults)) {
      if (!this.given.has(key)) this.given.set(key, value);
    }
  }

  /** The plug-in's own options, checked, with its defaults. */
  for(plugin: Plugin): Record<string, OptionValue | undefined> {
    const entries = Object.entries(plugin.options ?? {}).map(([key, schema]) => {
      this.known.add(key);
      const value = this.given.get(key);
      return [
        key,
        value === undefined ? schema.default : convert(key, String(value), schema),
      ] as const;
    });
    return Object.fromEntries(entries);
  }

  /** To be called once every plug-in of the command has taken its own. */
  refuseUnknown(): void {
    for (const key of this.given.keys()) {
      if (this.known.has(key)) continue;
      const hint = didYouMean(key, this.known) || ' `mhub list` shows the options of each.';
      throw new UsageError(`No plug-in of this command has the option '${key}'.${hint}`);
    }
  }
}

function convert(key: string, text: string, schema: OptionSchema): OptionValue {
  const refuse = (expected: string): never => {
    throw new UsageError(`The option ${key} takes ${expected}, not '${text}'.`);
  };
  if (schema.enum && !schema.enum.includes(text)) refuse(`one of ${schema.enum.join(', ')}`);
  if (schema.type === 'integer')
    return /^-?\d+$/.test(text) ? Number(text) : refuse('a whole number');
  if (schema.type === 'boolean')
    return ['true', 'false'].includes(text) ? text === 'true' : refuse('true or false');
  return text;
}
