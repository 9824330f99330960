import { Refusal, type AdapterContext, type Model, type SourceFile } from '@mhub/core';
import { codes } from './codes.js';
import { classify, Library, type Document } from './devsmap/library.js';
import { SystemReader } from './devsmap/system.js';
import { emitModel } from './emit/model.js';
import { memberOf, parseJson } from './json/value.js';
import type { System } from './network/definitions.js';
import { flatten } from './network/flatten.js';
import { readXdevs, xdevsRoot } from './xdevs/system.js';

export function read(source: SourceFile, context: AdapterContext): Model | undefined {
  const { reporter, limits } = context;
  const main = source.path === '.' ? undefined : classify(source.path, parseJson(source, limits));
  const system = readSystem(new Library(main, context), source, context);
  if (!system || reporter.hasErrors) return undefined;
  const model = emitModel(system, flatten(system, limits), context);
  return reporter.hasErrors ? undefined : model;
}

function readSystem(
  library: Library,
  source: SourceFile,
  context: AdapterContext,
): System | undefined {
  const { given } = library;
  const roots = given.flatMap(({ content }) => xdevsRoot(content) ?? []);
  const isDevsmap = ({ content, models, isExperiment }: Document): boolean =>
    isExperiment || (models.length > 0 && !xdevsRoot(content));
  if (!given.some(isDevsmap)) {
    const root = roots.find(({ key }) => key === context.options.root) ?? roots[0];
    if (roots.length > 1 && root.key !== context.options.root) {
      context.reporter.report(
        codes.chosen,
        `Took '${root.key}' of several xDEVS models. To run another, name its file.`,
        root.at,
      );
    }
    if (root) return readXdevs(root, context.reporter);
    refuseDevsimpy(given);
  }
  return new SystemReader(library, context).read({ file: source.path, line: 1, column: 1 });
}

function refuseDevsimpy(documents: readonly Document[]): void {
  const cells = documents
    .map(({ content }) => memberOf(content, 'cells'))
    .find((found) => found?.kind === 'list');
  if (!cells) return;
  const message =
    'This is a DEVSimPy export, whose atomic models are Python files. Write their behaviour as DEVSMap.';
  throw new Refusal(codes.noBehaviour, message, cells.at);
}
