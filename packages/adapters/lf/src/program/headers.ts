// C links all preambles together, with the headers and sources that the program brings along.
import { LineIndex, Refusal, resolvePath, type AdapterContext, type SourceFile } from '@mhub/core';
import type { Code, LfFile } from '../syntax/ast.js';

export function sharedByC(files: LfFile[], context: AdapterContext): Code[] {
  const found = new Map<string, Code>();
  const preambles: Code[] = [];
  for (const file of files) {
    const listed = listedFiles(file);
    const pending = [...file.preambles, ...file.reactors.flatMap((reactor) => reactor.preambles)];
    for (const code of pending) preambles.push(code);
    const add = (candidates: string[]): void => {
      const source = firstOf(candidates, context);
      if (!source || found.has(source.path)) return;
      found.set(source.path, codeOf(source));
      pending.push(found.get(source.path)!);
    };
    for (const path of listed) if (path.endsWith('.c')) add([path]);
    for (const code of pending) {
      for (const [, name] of code.text.matchAll(/^[ \t]*#[ \t]*include[ \t]*"([^"\n]+)"/gm)) {
        const brought = listed.map((path) =>
          `/${path}`.endsWith(`/${name}`) ? path : `${path}/${name}`,
        );
        add([resolvePath(code.at.file, name), ...brought]);
      }
    }
  }
  return [...found.values(), ...preambles];
}

function listedFiles({ path, target }: LfFile): string[] {
  const setting = target?.properties.get('files');
  const items = setting?.kind === 'list' ? setting.items : [setting];
  return items.flatMap((item) => (item?.kind === 'string' ? [resolvePath(path, item.text)] : []));
}

/** A header that is out of reach is no error: code that needs it gets its own warning. */
function firstOf(paths: string[], { files }: AdapterContext): SourceFile | undefined {
  for (const path of paths) {
    try {
      const source = files.read(path);
      if (source) return source;
    } catch (error) {
      if (!Refusal.is(error)) throw error;
    }
  }
  return undefined;
}

function codeOf(source: SourceFile): Code {
  const lines = new LineIndex(source);
  return { text: source.text, at: lines.at(0), locate: (offset) => lines.at(Math.max(0, offset)) };
}
