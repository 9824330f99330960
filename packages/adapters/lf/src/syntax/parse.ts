import { stemOf, type Limits, type SourceFile } from '@mhub/core';
import { noMembers } from './ast.js';
import type { Import, LfFile, Reactor, Target, Value } from './ast.js';
import { parseBody, parsePreamble, parseVariable, skipHost } from './members.js';
import { Scanner } from './scanner.js';
import { parseAttributes, parseValue } from './values.js';

/** Throws a `Refusal` at the first syntax error. */
export function parseFile(source: SourceFile, limits: Limits): LfFile {
  const scanner = new Scanner(source, limits);
  const file: LfFile = { path: source.path, imports: [], preambles: [], reactors: [] };
  if (scanner.accept('target')) file.target = parseTarget(scanner);
  while (!scanner.atEnd || file.reactors.length === 0) {
    if (scanner.accept('import')) file.imports.push(parseImport(scanner));
    else if (scanner.peek(/(?:public|private|preamble)\b/y)) {
      file.preambles.push(parsePreamble(scanner));
    } else file.reactors.push(parseReactor(scanner, stemOf(source.path)));
    scanner.accept(';');
  }
  return file;
}

function parseTarget(scanner: Scanner): Target {
  const word = scanner.word('the name of a target language');
  const properties = new Map(scanner.accept('{') ? parseProperties(scanner) : []);
  scanner.accept(';');
  return { ...word, properties };
}

function parseProperties(scanner: Scanner): [string, Value | undefined][] {
  return scanner.until('}', () => {
    const name = scanner.sees('"') ? scanner.string() : scanner.match(/[A-Za-z_][\w-]*/y);
    if (name === undefined) throw scanner.expected('the name of a target property');
    scanner.expect(':');
    return [name, parseElement(scanner)];
  });
}

/** Tables bear on building only, and give nothing. */
function parseElement(scanner: Scanner): Value | undefined {
  const { at } = scanner;
  if (scanner.accept('{')) return void parseProperties(scanner);
  if (scanner.accept('[')) {
    const items = scanner.until(']', () => parseElement(scanner) ?? []).flat();
    return { kind: 'list', items, at };
  }
  const path = scanner.match(/(?![\d-]|\.\d)\w*(?:[./\\-]|:\\)[\w./\\-]*/y);
  return path ? { kind: 'string', text: path, at } : parseValue(scanner);
}

function parseImport(scanner: Scanner): Import {
  const reactors = scanner.separated(() => {
    const word = scanner.word('the name of a reactor');
    return { ...word, alias: scanner.accept('as') ? scanner.word().name : word.name };
  });
  scanner.expect('from');
  const { at } = scanner;
  const packaged = scanner.match(/<[^<>\n]+>/y);
  const path = packaged?.slice(1, -1).trim() ?? scanner.string();
  return { reactors, path, packaged: packaged !== undefined, at };
}

function parseReactor(scanner: Scanner, fileName: string): Reactor {
  const attributes = parseAttributes(scanner);
  const { at } = scanner;
  scanner.accept('realtime');
  const role = (['main', 'federated'] as const).find((keyword) => scanner.accept(keyword));
  scanner.accept('realtime');
  scanner.expect('reactor');
  const unnamed = role && (!scanner.peekWord() || scanner.sees('at') || scanner.sees('extends'));
  const word = unnamed ? { name: fileName, at } : scanner.word('the name of the reactor');
  const typeParameters = scanner.accept('<')
    ? scanner.until('>', () => parseTypeParameter(scanner))
    : [];
  const members = noMembers();
  if (scanner.accept('(')) {
    members.parameters = scanner.until(')', () => {
      parseAttributes(scanner);
      return parseVariable(scanner);
    });
  }
  skipHost(scanner);
  const bases = scanner.accept('extends') ? scanner.separated(() => scanner.word()) : [];
  parseBody(scanner, members);
  return { ...word, ...members, role, attributes, typeParameters, bases };
}

function parseTypeParameter(scanner: Scanner): string {
  if (scanner.sees('{=')) return scanner.code().text.trim();
  let { name } = scanner.word();
  while (scanner.peekWord()) name = scanner.word().name;
  return name;
}
