// What a run is given besides its model.
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Model, SourceFile } from '@mhub/core';
import {
  parseStimuli,
  resolveStimuli,
  type Externals,
  type Script,
  type StimulusLine,
} from '@mhub/engine';
import type { Arguments } from '../commands/arguments.js';
import { causeOf, UsageError } from '../errors.js';
import type { Hub } from '../hub/hub.js';

export interface Stimuli {
  script: Script;
  sources: SourceFile[];
}

/** The lines of `--input`, and after them those of `--send`. */
export function readStimuli(given: Arguments, hub: Hub, model: Model): Promise<Stimuli> {
  function* linesOf(sources: SourceFile[]): Generator<StimulusLine> {
    for (const { text, path } of sources) yield* parseStimuli(text, hub.reporter, path);
  }
  return hub.step(() => {
    const sent = { path: '--send', text: given.list('send').join('\n') };
    hub.log.remember(sent);
    const sources = [...given.list('input').map((path) => hub.readText(path)), sent];
    const script = resolveStimuli(model, linesOf(sources), hub.reporter);
    return script && { script, sources };
  });
}

export function readSeed(given: Arguments): bigint | undefined {
  const text = given.text('seed');
  if (text === undefined) return undefined;
  if (/^\d+$/.test(text) && BigInt(text) < 2n ** 64n) return BigInt(text);
  throw new UsageError(`--seed takes a whole number from 0 to 2^64 - 1, not '${text}'.`);
}

/** A module's named exports, and the members of its default export, which is how CommonJS arrives. */
export async function loadExternals(path: string | undefined): Promise<Externals | undefined> {
  if (path === undefined) return undefined;
  if (!existsSync(path)) throw new UsageError(`Cannot read ${path}: there is no such file.`);
  try {
    const module = (await import(pathToFileURL(resolve(path)).href)) as Externals;
    const { default: members, 'module.exports': _, ...named } = module;
    return { ...(members as Externals | undefined), ...named };
  } catch (error) {
    throw new UsageError(`Cannot load ${path}: ${causeOf(error).replace(/\.$/, '')}.`);
  }
}
