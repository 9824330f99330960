import {
  didYouMean,
  ir,
  limitPassed,
  Refusal,
  resolvePath,
  stemOf,
  type AdapterContext,
  type Model,
  type Position,
  type SourceFile,
} from '@mhub/core';
import { codes } from '../codes.js';
import { assemble } from './assemble.js';
import { readModelDoc } from './comments.js';
import { readItems, type Item } from './file.js';
import { runParser } from './run.js';

export type ParseContext = Pick<AdapterContext, 'reporter' | 'limits' | 'files'>;

const PRELUDE = 'mcore.m';

/** The undecorated IR of an M file and of all that it includes, or undefined after reporting errors. */
export function parseModel(source: SourceFile, context: ParseContext): Model | undefined {
  const { reporter } = context;
  const errorsBefore = reporter.errorCount;
  const { doc, items } = parseFile(source, context);
  const declarations = assemble(withIncludes(source.path, items, context), reporter);
  if (reporter.errorCount > errorsBefore) return undefined;
  const name = items.find((item) => item.kind === 'modelName')?.name || stemOf(source.path);
  return ir.model(name, { ...declarations, ...(doc && { doc }) });
}

function parseFile(
  source: SourceFile,
  { reporter, limits }: ParseContext,
): { doc?: string; items: Item[] } {
  const file = runParser(source, { reporter, limits }, (cursor) => ({
    doc: readModelDoc(cursor),
    items: readItems(cursor, true),
  }));
  return file ?? { items: [] };
}

/** Puts the items of each file in the place of the first include that names it. */
function withIncludes(rootPath: string, rootItems: Item[], context: ParseContext): Item[] {
  const { reporter, limits } = context;
  const all: Item[] = [];
  const stack = [{ path: rootPath, items: rootItems.values() }];
  const progress = new Map<string, 'open' | 'done'>([[rootPath, 'open']]);
  while (stack.length > 0) {
    const including = stack.at(-1)!;
    const { value: item } = including.items.next();
    if (!item) progress.set(stack.pop()!.path, 'done');
    else if (item.kind !== 'include') all.push(item);
    else if (item.path !== PRELUDE) {
      const path = resolvePath(including.path, item.path);
      if (progress.get(path) === 'open') {
        const paths = stack.map((file) => file.path);
        const cycle = [...paths.slice(paths.indexOf(path)), path].join(' -> ');
        reporter.report(
          codes.includeCycle,
          `These files include each other: ${cycle}. Remove one include.`,
          item.at,
        );
      }
      if (progress.has(path)) continue;
      if (progress.size > limits.includes) {
        reporter.add(
          limitPassed(limits, 'includes', 'The number of included files', item.at).diagnostic,
        );
        break;
      }
      const file = readIncluded(path, item.at, context);
      progress.set(path, file ? 'open' : 'done');
      if (file) stack.push({ path, items: parseFile(file, context).items.values() });
    }
  }
  return all;
}

function readIncluded(
  path: string,
  at: Position,
  { files, reporter }: ParseContext,
): SourceFile | undefined {
  try {
    const file = files.read(path, at);
    if (file || path.endsWith(`/${PRELUDE}`)) return file;
    const advice = didYouMean(path, [PRELUDE, ...files.list(resolvePath(path, '.'))]);
    reporter.report(codes.missingInclude, `There is no file '${path}' to include.${advice}`, at);
  } catch (error) {
    if (!Refusal.is(error)) throw error;
    reporter.add(error.diagnostic);
  }
  return undefined;
}
