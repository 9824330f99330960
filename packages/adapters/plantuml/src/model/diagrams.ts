import { stemOf, type AdapterContext, type Position, type SourceFile } from '@mhub/core';
import { codes } from '../codes.js';
import { preprocess } from '../preprocess/preprocessor.js';
import { blocksOf, type Block } from '../text/blocks.js';
import { contentOf, type Content } from '../text/decoration.js';
import { isStructure, kindOf } from '../text/kinds.js';
import { plainName } from '../text/markup.js';

export interface Diagram {
  /** `state`, `class`, `object` or `component`. */
  kind: string;
  block: Block;
  content: Content;
  /** As drawn. */
  title?: string;
  at: Position;
}

/** The diagrams of a file that can be read. The others are reported. */
export function diagramsOf(source: SourceFile, context: AdapterContext): Diagram[] {
  const file = { blocks: blocksOf(source), produced: 0 };
  const wanted = context.options.diagram?.toString();
  const drawn = file.blocks.filter((block) => block.tag !== 'def');
  const chosen = drawn.filter(({ name }, index) => wanted === name || wanted === `${index + 1}`);
  const isChosen = wanted !== undefined && chosen.length > 0;
  const diagrams = (isChosen ? chosen : drawn)
    .map((block): Diagram => {
      const content = contentOf(block.tag === 'uml' ? preprocess(block, file, context) : []);
      const title = content.title && plainName(content.title);
      return { kind: kindOf(block.tag, content.heads), block, content, title, at: block.at };
    })
    .filter(({ title }) => wanted === undefined || isChosen || title === wanted);
  const readable = diagrams.filter(isReadable);
  for (const diagram of diagrams) {
    if (!isReadable(diagram)) reportKind(diagram, readable.length > 0, context);
  }
  if (diagrams.length === 0) {
    const message =
      wanted === undefined || drawn.length === 0
        ? 'There is no diagram here. Put it between @startuml and @enduml, or in a ```plantuml fence.'
        : `None of the ${drawn.length} diagrams has the name, title or number '${wanted}'.`;
    context.reporter.report(codes.noDiagram, message, { file: source.path, line: 1, column: 1 });
  }
  return readable;
}

function isReadable({ kind }: Diagram): boolean {
  return kind === 'state' || isStructure(kind);
}

function reportKind({ kind, at }: Diagram, hasOthers: boolean, { reporter }: AdapterContext): void {
  if (kind === 'empty') {
    const code = hasOthers ? codes.skippedDiagram : codes.noDiagram;
    reporter.report(code, 'This diagram is empty. Draw a state or a class in it.', at);
    return;
  }
  const what = `This is ${/^[aeio]/i.test(kind) ? 'an' : 'a'} ${kind} diagram`;
  const hint = kind === 'sequence' ? " If these are states, add '[*] --> First'." : '';
  const readable = `mhub reads state, class, component and object diagrams.${hint}`;
  if (hasOthers) reporter.report(codes.skippedDiagram, `${what}, and is left out. ${readable}`, at);
  else reporter.report(codes.unsupportedKind, `${what}. ${readable}`, at);
}

/** What a file is called, for a diagram that has no name. */
export function nameOfFile({ path }: SourceFile): string {
  const stem = stemOf(path);
  return /^(-|<stdin>|)$/.test(stem) ? 'Machine' : stem;
}
