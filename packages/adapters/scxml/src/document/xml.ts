import {
  limitPassed,
  LineIndex,
  Refusal,
  type Limits,
  type Position,
  type SourceFile,
} from '@mhub/core';
import { SaxesParser } from 'saxes';
import { codes } from '../codes.js';

const NAMESPACE = 'http://www.w3.org/2005/07/scxml';

export interface Element {
  /** Without its prefix, unless it is foreign. */
  name: string;
  /** True for an element of another namespace. */
  foreign: boolean;
  /** Those without a namespace. */
  attributes: Map<string, string>;
  parent?: Element;
  children: Element[];
  text: string;
  at: Position;
}

export function parseXml(source: SourceFile, limits: Limits): Element {
  const lines = new LineIndex(source);
  // XML allows nothing before its declaration, but pasted files often have a blank line there.
  const skipped = source.text.length - source.text.trimStart().length;
  const parser = new SaxesParser({ xmlns: true });
  const open: Element[] = [];
  let root: Element | undefined;
  const offset = (): number => skipped + parser.position;

  parser.on('error', ({ message }) => {
    const cause = message.replace(/^\d+:\d+: /, '');
    throw new Refusal(codes.xml, `This is not well-formed XML: ${cause}`, lines.at(offset()));
  });
  parser.on('opentag', (tag) => {
    const at = lines.at(source.text.lastIndexOf('<', offset() - 1));
    if (open.length > limits.nesting)
      throw limitPassed(limits, 'nesting', 'The depth of elements', at);
    const foreign = tag.uri !== NAMESPACE && tag.uri !== '';
    const plain = Object.values(tag.attributes).filter(({ uri }) => uri === '');
    const attributes = new Map(plain.map(({ local, value }) => [local, value]));
    const parent = open.at(-1);
    const element = {
      name: foreign ? tag.name : tag.local,
      foreign,
      attributes,
      parent,
      children: [],
      text: '',
      at,
    };
    parent?.children.push(element);
    root ??= element;
    open.push(element);
  });
  parser.on('closetag', () => void open.pop());
  for (const event of ['text', 'cdata'] as const) {
    parser.on(event, (text: string) => {
      if (open.length > 0) open.at(-1)!.text += text;
    });
  }
  parser.write(source.text.slice(skipped)).close();

  if (root!.name === 'scxml' && !root!.foreign) return root!;
  const message = `The root element is <${root!.name}>. An SCXML file has <scxml>, in the namespace ${NAMESPACE}.`;
  throw new Refusal(codes.xml, message, root!.at);
}

export function childrenOf(element: Element, ...names: string[]): Element[] {
  return element.children.filter((child) => !child.foreign && names.includes(child.name));
}

/** The parts of an attribute that holds a list. */
export function wordsOf(element: Element, attribute: string): string[] {
  return element.attributes.get(attribute)?.match(/\S+/g) ?? [];
}

export function invalid(element: Element, message: string): Refusal {
  return new Refusal(codes.invalid, message, element.at);
}

export function required(element: Element, attribute: string): string {
  const value = element.attributes.get(attribute)?.trim();
  if (!value) throw invalid(element, `<${element.name}> needs the attribute '${attribute}'.`);
  return value;
}
