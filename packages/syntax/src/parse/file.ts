// The top level of one file, in the order written. model.ts puts the files together.
import type {
  Annotation,
  Constant,
  FunctionDeclaration,
  Position,
  Requirement,
  Statement,
  Use,
} from '@mhub/core';
import { MODEL_ANNOTATION, REQUIREMENT_KINDS } from '../grammar.js';
import { readDoc } from './comments.js';
import { ATTACHED, PREFIX, type Cursor } from './cursor.js';
import { readDefinition, type Definition } from './definitions.js';
import { readExpression } from './expressions.js';
import { readFunction, startsFunction } from './members.js';
import { Properties, readAnnotation, readPreamble, type Preamble } from './properties.js';
import { braced, eachItem } from './recovery.js';
import { readBlock } from './statements.js';
import { readOptionalType } from './types.js';

type Declaration =
  | Definition
  | { kind: 'constant'; declaration: Constant }
  | { kind: 'function'; declaration: FunctionDeclaration };

export type Item =
  | Declaration
  | { kind: 'include'; path: string; at: Position }
  | { kind: 'use'; use: Use }
  | { kind: 'main'; body: Statement[]; at: Position }
  | { kind: 'annotation'; annotation: Annotation }
  | { kind: 'requirement'; requirement: Requirement }
  | { kind: 'modelName'; name: string };

/** With `hasHeader`, the annotations before the first declaration are the model's, as in a whole file. */
export function readItems(cursor: Cursor, hasHeader: boolean): Item[] {
  return new FileReader(cursor, hasHeader).read();
}

class FileReader {
  private readonly items: Item[] = [];
  /** What has been read for the next declaration. */
  private doc: string | undefined;
  private annotations: Annotation[] = [];

  constructor(
    private readonly cursor: Cursor,
    private inHeader: boolean,
  ) {}

  read(): Item[] {
    const { cursor } = this;
    for (;;) {
      eachItem(
        cursor,
        () => false,
        () => this.readItem(),
      );
      if (cursor.atEnd) break;
      cursor.complain("This '}' closes nothing.");
      cursor.next();
    }
    this.giveAnnotationsToModel();
    return this.items;
  }

  private readItem(): void {
    const { cursor } = this;
    this.doc = readDoc(cursor) ?? this.doc;
    if (cursor.is('@')) return this.readAnnotationItem();
    if (this.inHeader || !startsDeclaration(cursor)) this.giveAnnotationsToModel();
    this.inHeader = false;
    const { doc, annotations } = this;
    this.doc = undefined;
    this.annotations = [];

    if (cursor.is('include')) this.items.push(readInclude(cursor));
    else if (cursor.is('use')) this.items.push(readUse(cursor));
    else if (cursor.is('library')) this.readLibrary();
    else if (cursor.is('main')) this.items.push(readMain(cursor));
    else {
      const preamble = { ...(doc && { doc }), ...(annotations.length > 0 && { annotations }) };
      this.items.push(readDeclaration(cursor, preamble));
    }
  }

  private readAnnotationItem(): void {
    const { cursor } = this;
    if (REQUIREMENT_KINDS.has(cursor.spelling(1))) {
      this.doc = undefined;
      this.items.push({ kind: 'requirement', requirement: readRequirement(cursor) });
      return;
    }
    const isPlain = cursor.is(MODEL_ANNOTATION, 1);
    const annotation = readAnnotation(cursor);
    const name = isPlain ? modelNameIn(annotation) : undefined;
    if (name === undefined) this.annotations.push(annotation);
    else this.items.push({ kind: 'modelName', name });
    if (cursor.is(';')) {
      this.giveAnnotationsToModel();
      this.inHeader = false;
    }
  }

  private giveAnnotationsToModel(): void {
    for (const annotation of this.annotations) this.items.push({ kind: 'annotation', annotation });
    this.annotations = [];
  }

  private readLibrary(): void {
    const { cursor } = this;
    cursor.next();
    const library = cursor.name('the name of the library');
    const endsLibrary = (): boolean => cursor.is('main') || cursor.is('library');
    const readMember = (): void => {
      if (cursor.is('include')) this.items.push(readInclude(cursor));
      else if (cursor.is('use')) this.items.push(readUse(cursor));
      else {
        const item = readDeclaration(cursor, readPreamble(cursor));
        item.declaration.library = library;
        this.items.push(item);
      }
    };
    braced(cursor, () => eachItem(cursor, endsLibrary, readMember));
  }
}

function modelNameIn({ body, properties = [] }: Annotation): string | undefined {
  if (body !== undefined || properties.length !== 1) return undefined;
  const [{ name, value }] = properties;
  return name === 'name' && value?.kind === 'string' ? value.value : undefined;
}

function startsDeclaration(cursor: Cursor): boolean {
  return cursor.is('const') || cursor.is('def') || startsFunction(cursor);
}

function readDeclaration(cursor: Cursor, preamble: Preamble): Declaration {
  if (cursor.is('const')) return { kind: 'constant', declaration: readConstant(cursor, preamble) };
  if (cursor.is('def')) return readDefinition(cursor, preamble);
  if (startsFunction(cursor))
    return { kind: 'function', declaration: readFunction(cursor, preamble) };
  if (cursor.is('var')) {
    cursor.fail(
      "Actors share no variables. Move this one into a class or 'main', or make it a 'const'.",
    );
  }
  if (cursor.is('do')) cursor.fail("A handler belongs in a class. Is there a '}' too many above?");
  if (cursor.is('class')) cursor.fail("Declare a class as 'def Name class[actor] {...};'.");
  return cursor.expected("'def', 'const', 'function', 'include', 'use', 'library' or 'main'");
}

function readConstant(cursor: Cursor, preamble: Preamble): Constant {
  cursor.next();
  const properties = new Properties(cursor);
  const at = cursor.position();
  const name = cursor.name('the name of the constant');
  const type = readOptionalType(cursor);
  if (!cursor.accept('=')) cursor.expected("'=' and the value of the constant");
  const value = readExpression(cursor);
  cursor.terminate('the declaration');
  return { name, type, value, ...properties.rest(), ...preamble, at };
}

function readInclude(cursor: Cursor): Item {
  cursor.next();
  if (cursor.token.kind !== 'string') cursor.expected('the name of a file in double quotes');
  const at = cursor.position();
  const path = cursor.next().value;
  cursor.terminate('the include');
  return { kind: 'include', path, at };
}

function readUse(cursor: Cursor): Item {
  cursor.next();
  const at = cursor.position();
  const library = cursor.name('the name of a library');
  if (!cursor.accept('.')) cursor.expected("'.'", `Write 'use ${library}.*;' to use all of it.`);
  const name = cursor.accept('*') ? undefined : cursor.word("a name or '*'");
  cursor.terminate("'use'");
  return { kind: 'use', use: { library, ...(name && { name }), at } };
}

function readMain(cursor: Cursor): Item {
  const at = cursor.position();
  cursor.next();
  return { kind: 'main', body: readBlock(cursor), at };
}

function readRequirement(cursor: Cursor): Requirement {
  const at = cursor.position();
  cursor.next(PREFIX);
  const word = cursor.next().value;
  const kind = REQUIREMENT_KINDS.get(word)!;
  const properties = new Properties(cursor);
  const name = properties.text('name');
  const isTimed = kind === 'eventually' || kind === 'leadsTo';
  const within = isTimed ? properties.expression('within') : undefined;
  properties.rejectRest(`@${word}`);

  const opening = cursor.expect('{=', { ...ATTACHED, opens: 'padded' });
  const condition = readExpression(cursor);
  if (kind === 'leadsTo' && !cursor.accept('=>')) cursor.expected("'=>' and what must follow");
  const response = kind === 'leadsTo' ? readExpression(cursor) : undefined;
  cursor.close('=}', opening);
  return {
    kind,
    ...(name !== undefined && { name }),
    condition,
    ...(response && { response }),
    ...(within && { within }),
    at,
  };
}
