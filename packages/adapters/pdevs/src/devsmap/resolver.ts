import { didYouMean, limitPassed, type AdapterContext, type Position } from '@mhub/core';
import { codes } from '../codes.js';
import type { Shapes } from '../json/shapes.js';
import type { Definition, Text } from '../network/definitions.js';
import { readAtomic } from './atomic.js';
import { readCoupled } from './coupled.js';
import type { Library, ModelEntry } from './library.js';

/** Reads each model that the root needs, once. */
export class Resolver {
  private readonly definitions = new Map<string, Definition>();
  private readonly open = new Set<string>();

  constructor(
    private readonly library: Library,
    private readonly shapes: Shapes,
    private readonly context: AdapterContext,
  ) {}

  named({ text: name, at }: Text): Definition | undefined {
    const { reporter, limits } = this.context;
    if (this.definitions.has(name)) return this.definitions.get(name);
    if (this.open.has(name)) {
      reporter.report(
        codes.recursive,
        `The model '${name}' holds itself: ${[...this.open, name].join(' > ')}.`,
        at,
      );
      return undefined;
    }
    if (this.open.size >= limits.nesting)
      throw limitPassed(limits, 'nesting', 'The depth of coupled models', at);
    const entry = this.firstOf(this.library.models(name), `the model '${name}'`, at);
    if (entry) return this.read(entry);
    const hint = didYouMean(name, this.library.modelNames()) || ' Put its file beside this one.';
    reporter.report(codes.unknownModel, `No file defines the model '${name}'.${hint}`, at);
    return undefined;
  }

  read(entry: ModelEntry): Definition {
    const known = this.definitions.get(entry.name);
    if (known?.at === entry.at) return known;
    this.open.add(entry.name);
    const definition =
      entry.kind === 'atomic'
        ? readAtomic(entry, this.shapes)
        : readCoupled(entry, this.shapes, (type) => this.named(type));
    this.open.delete(entry.name);
    this.definitions.set(entry.name, definition);
    return definition;
  }

  /** The first of what a search found, with a word where that was a choice or came from afar. */
  firstOf<Found extends { at: Position }>(
    found: readonly Found[],
    what: string,
    at: Position,
  ): Found | undefined {
    const [first, ...others] = found;
    if (others.length > 0) {
      const rest = others.map((other) => other.at.file).join(', ');
      this.context.reporter.report(
        codes.chosen,
        `Took ${what} from ${first.at.file}; it is also in ${rest}.`,
        at,
      );
    } else if (first?.at.file.startsWith('../')) {
      this.context.reporter.report(codes.borrowed, `Took ${what} from ${first.at.file}.`, at);
    }
    return first;
  }
}
