import { limitPassed, Refusal, type Limits, type Position } from '@mhub/core';
import { XMLParser, type X2jOptions } from 'fast-xml-parser';
import { codes } from '../codes.js';
import { Element, type Origin } from '../xmi/element.js';
import { Entities } from './entities.js';
import { readStartTag, repeatedAttribute, type StartTag } from './start-tag.js';
import { Vocabulary } from './vocabulary.js';

// fast-xml-parser gives the nesting, the text and the offsets. Names and attributes are read at
// those offsets: it would refuse some names, accept malformed tags, and take three times as long.

const PLACE = XMLParser.getMetaDataSymbol() as symbol;

interface Node {
  element?: Node[];
  '#text'?: string;
  '#cdata'?: Node[];
  [place: symbol]: { startIndex: number; endIndex?: number };
}

const isElement = (node: Node): boolean => node.element !== undefined;

/** The root element of well-formed XML. Throws a `Refusal` for any other text. */
export function parseXml(text: string, origin: Origin, limits: Limits): Element {
  return new TreeReader(text, origin, limits).read();
}

class TreeReader {
  private readonly entities: Entities;
  private readonly vocabulary = new Vocabulary();

  constructor(
    private readonly text: string,
    private readonly origin: Origin,
    private readonly limits: Limits,
  ) {
    this.entities = new Entities(limits, (offset) => this.at(offset));
  }

  read(): Element {
    const first = this.text.search(/\S/);
    if (first < 0) throw this.refusal('The file is empty. Export the model as XMI again.', 0);
    if (this.text[first] !== '<') {
      throw this.refusal('This is not XML. Export the model from its tool as XMI.', first);
    }
    const [root, second] = this.parse().filter(isElement);
    if (!root) throw this.cutShort('before its first element');
    const element = this.convert(root);
    if (!second) return element;
    const message = 'The file has a second root element. Keep one model in each file.';
    throw this.refusal(message, second[PLACE].startIndex);
  }

  private parse(): Node[] {
    try {
      return new XMLParser(this.options()).parse(this.text) as Node[];
    } catch (error) {
      const { message } = error as Error;
      if (message.includes('nested tags')) {
        throw limitPassed(this.limits, 'nesting', 'The depth of elements', this.at(0));
      }
      const unfinishedTag = /^readTagExp.*?(\d+)/.exec(message);
      if (unfinishedTag) {
        const cause = 'This tag never ends: the file is cut short, or a quote is missing.';
        throw this.refusal(cause, Number(unfinishedTag[1]));
      }
      if (message.includes('not closed')) throw this.cutShort('inside a tag or a comment');
      const cause = `The XML cannot be read: ${message.split('\n')[0].slice(0, 120)}`;
      throw this.refusal(cause, Math.max(0, this.text.indexOf('<!DOCTYPE')));
    }
  }

  private options(): X2jOptions {
    return {
      preserveOrder: true,
      captureMetaData: true,
      ignoreAttributes: true,
      ignoreDeclaration: true,
      ignorePiTags: true,
      trimValues: false,
      parseTagValue: false,
      jPath: false,
      cdataPropName: '#cdata',
      // A level of states takes two elements, and four in XMI 1.
      maxNestedTags: 2 * this.limits.nesting + 20,
      transformTagName: (name) => (name.endsWith('/') ? 'element/' : 'element'),
      tagValueProcessor: (_, value) => (/\S/.test(value) ? undefined : ''),
      entityDecoder: {
        decode: (value) => value,
        addInputEntities: (declared) => {
          for (const [name, value] of Object.entries(declared)) {
            this.entities.declared.set(name, value);
          }
        },
        setExternalEntities() {},
        setXmlVersion() {},
        reset() {},
      },
    };
  }

  private convert(node: Node): Element {
    const { startIndex, endIndex } = node[PLACE];
    const tag = this.startTag(startIndex);
    const element = new Element(tag.name, this.origin, startIndex, tag.attributes);
    let contents = node.element!;
    if (!contents.every(isElement)) {
      element.text = contents.map((child) => this.textOf(child, tag.end)).join('');
      contents = contents.filter(isElement);
    }
    if (contents.length > 0) element.hold(contents.map((child) => this.convert(child)));
    if (!tag.selfClosing) this.checkEndTag(tag.name, startIndex, endIndex);
    return element;
  }

  private textOf(node: Node, offset: number): string {
    return node['#cdata']?.[0]?.['#text'] ?? this.entities.decode(node['#text'] ?? '', offset);
  }

  private startTag(offset: number): StartTag {
    const tag = readStartTag(this.text, offset, this.vocabulary);
    if (typeof tag === 'string') throw this.refusal(tag, offset);
    const repeated = repeatedAttribute(tag);
    if (repeated) throw this.refusal(`The attribute ${repeated} is given twice.`, offset);
    for (let index = 1; index < tag.attributes.length; index += 2) {
      tag.attributes[index] = this.entities.decode(tag.attributes[index], offset);
    }
    return tag;
  }

  private checkEndTag(name: string, start: number, end: number | undefined): void {
    if (end === undefined)
      throw this.cutShort(`inside the <${name}> of line ${this.at(start).line}`);
    const usual = end - name.length - 1;
    if (this.text.startsWith(name, usual) && this.text.startsWith('</', usual - 2)) return;
    const offset = this.text.lastIndexOf('</', end - 1);
    const found = this.text.slice(offset + 2, end - 1).trim();
    if (found === name) return;
    const message = `</${found.slice(0, 40)}> does not close the <${name}> of line ${this.at(start).line}.`;
    throw this.refusal(message, offset);
  }

  private cutShort(where: string): Refusal {
    const message = `The file ends ${where}: it is cut short. Export or copy it again.`;
    return this.refusal(message, Math.max(0, this.text.trimEnd().length - 1));
  }

  private refusal(message: string, offset: number): Refusal {
    return new Refusal(codes.notXml, message, this.at(offset));
  }

  private at(offset: number): Position {
    return this.origin.lines.at(offset);
  }
}
