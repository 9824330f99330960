import { Refusal, resolvePath, type AdapterContext, type Position } from '@mhub/core';
import { codes } from '../codes.js';
import { memberOf, parseJson, type Json, type Member } from '../json/value.js';

export interface ModelEntry {
  name: string;
  kind: 'atomic' | 'coupled';
  body: Json;
  parameters?: Json;
  doc?: string;
  at: Position;
}

/** What one JSON file holds, by content: names of files say little. */
export interface Document {
  path: string;
  content: Json;
  models: ModelEntry[];
  /** The members of `init_states`, each under a model's name. */
  initialStates: Member[];
  isExperiment: boolean;
}

const ATOMIC_MARKS = ['delta_int', 'delta_ext', 'lambda', 'ta', 's'];
const DEEPEST_FOLDER = 4;

export function classify(path: string, content: Json): Document {
  const textOf = (value: Json | undefined): string | undefined =>
    (value?.kind === 'text' && value.text) || undefined;
  const members = content.kind === 'object' ? content.members : [];
  const models = members.flatMap(({ key: name, value: body, at }): ModelEntry[] => {
    const isAtomic = ATOMIC_MARKS.some((key) => memberOf(body, key));
    if (
      name === 'init_states' ||
      name === 'parameters' ||
      !(isAtomic || memberOf(body, 'components'))
    )
      return [];
    const doc = textOf(memberOf(body, 'description') ?? memberOf(content, 'description'));
    return [
      {
        name,
        kind: isAtomic ? 'atomic' : 'coupled',
        body,
        parameters: memberOf(content, 'parameters'),
        doc,
        at,
      },
    ];
  });
  const states = memberOf(content, 'init_states');
  const initialStates = states?.kind === 'object' ? states.members : [];
  return {
    path,
    content,
    models,
    initialStates,
    isExperiment: memberOf(content, 'model_under_test') !== undefined,
  };
}

/** The documents around the input, read in widening circles and only as far as is needed. */
export class Library {
  private readonly documents = new Map<string, Document | undefined>();
  private readonly circles: (() => string[])[];
  private readonly indexes = new Map<Document[], Map<string, ModelEntry[]>>();
  private readonly loaded: Document[][] = [];

  /** Without a main document, the input is a folder. */
  constructor(
    main: Document | undefined,
    private readonly context: AdapterContext,
  ) {
    if (main) this.documents.set(main.path, main);
    const beside = (): string[] =>
      context.files
        .list('..')
        .filter(isSearched)
        .flatMap((folder) => this.filesIn(folder, 0));
    this.circles = main
      ? [() => [main.path], () => this.filesIn('.', 0), () => this.filesIn('.', 1), beside]
      : [() => this.filesIn('.', DEEPEST_FOLDER), beside];
  }

  /** The documents that the user named: one file, or all in a folder. */
  get given(): Document[] {
    return this.circle(0);
  }

  /** What `pick` finds in the nearest circle where it finds anything. */
  nearest<Found>(pick: (documents: Document[]) => Found[]): Found[] {
    for (let distance = 0; distance < this.circles.length; distance++) {
      const found = pick(this.circle(distance));
      if (found.length > 0) return found;
    }
    return [];
  }

  models(name: string): ModelEntry[] {
    return this.nearest((documents) => this.indexOf(documents).get(name) ?? []);
  }

  modelNames(): string[] {
    return this.loaded.flat().flatMap(({ models }) => models.map(({ name }) => name));
  }

  /** Experiments give bare names, also for files in other folders. */
  file(reference: string, at: Position): Document | undefined {
    const path = resolvePath(at.file, reference);
    const source = this.context.files.read(path, at);
    if (source)
      return this.documents.get(path) ?? classify(path, parseJson(source, this.context.limits));
    const name = `/${path.split('/').at(-1)}`;
    return this.nearest((documents) =>
      documents.filter((document) => `/${document.path}`.endsWith(name)),
    )[0];
  }

  private circle(distance: number): Document[] {
    const isOutside = distance === this.circles.length - 1;
    return (this.loaded[distance] ??= this.circles[distance]().flatMap(
      (path) => this.load(path, isOutside) ?? [],
    ));
  }

  private indexOf(documents: Document[]): Map<string, ModelEntry[]> {
    let index = this.indexes.get(documents);
    if (!index) {
      index = new Map();
      for (const entry of documents.flatMap(({ models }) => models))
        index.set(entry.name, [...(index.get(entry.name) ?? []), entry]);
      this.indexes.set(documents, index);
    }
    return index;
  }

  private load(path: string, isOutside: boolean): Document | undefined {
    if (this.documents.has(path)) return this.documents.get(path);
    let document: Document | undefined;
    try {
      const source = this.context.files.read(path);
      document = source && classify(path, parseJson(source, this.context.limits));
    } catch (error) {
      if (!Refusal.is(error)) throw error;
      const { file = path, line = 1, column = 1 } = error.diagnostic;
      if (!isOutside)
        this.context.reporter.report(codes.skippedFile, `${error.message} The file is left out.`, {
          file,
          line,
          column,
        });
    }
    this.documents.set(path, document);
    return document;
  }

  private filesIn(folder: string, depth: number): string[] {
    return this.context.files.list(folder).flatMap((path) => {
      if (isSearched(path)) return depth > 0 ? this.filesIn(path, depth - 1) : [];
      return /\.json$/i.test(path) ? path : [];
    });
  }
}

function isSearched(path: string): boolean {
  return path.endsWith('/') && !/(^|\/)(\.[^/]*|node_modules)\/$/.test(path);
}
