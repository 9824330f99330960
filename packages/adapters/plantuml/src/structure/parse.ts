import { limitPassed, type PluginContext, type Position } from '@mhub/core';
import { codes } from '../codes.js';
import type { Content } from '../text/decoration.js';
import { excerpt, from, type Line } from '../text/lines.js';
import { plainName } from '../text/markup.js';
import type { Element, Relation, RelationEnd, Structure } from './elements.js';
import { parseConnection, parseHeading, type Connection } from './library.js';

const KEYWORDS: Record<Element['kind'], string> = {
  class:
    'abstract|annotation|class|dataclass|entity|exception|interface|metaclass|protocol|record|stereotype|struct',
  enum: 'enum',
  object: 'object|map',
  component: 'component|agent',
  connector: 'portin|portout|port|circle|diamond|queue',
  group:
    'package|namespace|node|folder|frame|cloud|database|rectangle|together|artifact|card|storage|stack|file|hexagon|label|collections|actor|person|boundary|control|usecase|action|process',
};
const KINDS = new Map(
  Object.entries(KEYWORDS).flatMap(([kind, words]) =>
    words.split('|').map((word) => [word, kind as Element['kind']] as const),
  ),
);

const KEYWORD = /^[-+#~]?(?:(abstract)\s+class|(?:static\s+)?([a-z]+))(?=[\s{"]|$)/i;
const ORNAMENT = /"[^"]*"|<<(.{0,200}?)>>+|\[\[.{0,500}?\]\]|(?<=[\s>])[#$][^\s{]+/g;
const STEREOTYPE_LINE = /^[\p{L}\p{N}_.]+\s*<<[^<>]*>>$/u;
const MEMBER_LINE = /^("[^"]*"|[\p{L}\p{M}\p{N}_.]+)\s*:(?!:)/u;

/** `kind` is that of the diagram, and decides what a name is that nothing declares. */
export function parseStructure(content: Content, kind: string, context: PluginContext): Structure {
  return new StructureParser(kind, context).parse(content);
}

class StructureParser {
  private readonly elements: Element[] = [];
  private readonly relations: Relation[] = [];
  /** By their names with those of the packages around them. */
  private readonly byPath = new Map<string, Element>();
  private readonly paths = new Map<Element | undefined, string>();
  private readonly byId = new Map<string, Element>();
  private readonly open: Element[] = [];
  /** What waits until all is declared, since a line can name what a later one declares. */
  private readonly postponed: { holder?: Element; step(this: void): void }[] = [];
  private readonly noteNames = new Set<string | undefined>();
  private holder: Element | undefined;
  private isInDescription = false;

  constructor(
    private readonly diagramKind: string,
    private readonly context: PluginContext,
  ) {}

  parse({ elements, notes }: Content): Structure {
    for (const { alias } of notes) this.noteNames.add(alias);
    let declared: Element | undefined;
    for (const line of elements) {
      if (line.text === '{' && declared) this.enter(declared);
      else declared = this.readLine(line);
    }
    for (const { name, at } of this.open) this.warnOfBraces(`${name} has no closing '}'.`, at);
    for (const { holder, step } of this.postponed) {
      this.holder = holder;
      step();
    }
    return { elements: this.elements, relations: this.relations };
  }

  private readLine(line: Line): Element | undefined {
    const holder = (this.holder = this.open.at(-1));
    if (this.isInDescription) {
      this.isInDescription = !line.text.endsWith(']');
    } else if (line.text === '}') {
      if (!this.open.pop()) this.warnOfBraces('This closes nothing. Remove it.', line.at);
    } else if (holder && ['class', 'enum', 'object'].includes(holder.kind)) {
      holder.members.push(line);
    } else if (!this.connect(line) && !this.addMember(line)) {
      return this.declare(line) ?? this.refuse(line);
    }
    return undefined;
  }

  private postpone(step: () => void): void {
    this.postponed.push({ holder: this.holder, step });
  }

  private connect({ text, at }: Line): boolean {
    const isAssociationClass = /^\([^()]+,[^()]+\)\s*[-.]|[-.]\s*\([^()]+,[^()]+\)$/.test(text);
    if (isAssociationClass) {
      const message = 'An association class is read as an ordinary class.';
      this.context.reporter.report(codes.noBehaviour, message, at);
    }
    const connection = isAssociationClass ? undefined : parseConnection(text);
    if (!connection) return isAssociationClass;
    const { left, right, dotted, hidden, label } = connection;
    if (hidden || this.noteNames.has(left.name) || this.noteNames.has(right.name)) return true;
    this.postpone(() => {
      const ends = { left: this.end(left, at), right: this.end(right, at) };
      this.relations.push({ ...ends, dotted, label: plainName(label), at });
    });
    return true;
  }

  private end({ name, head, text }: Connection['left'], at: Position): RelationEnd {
    const [owner, member] = name.split(/::(?=[^:]*$)/);
    const namesMember = member !== undefined && !this.byId.has(name) && this.byId.has(owner);
    if (namesMember) return { element: this.mention(owner, at), head, text };
    return { element: this.mention(name, at), head, text: plainName(text) };
  }

  private addMember(line: Line): boolean {
    if (STEREOTYPE_LINE.test(line.text)) return true;
    const match = MEMBER_LINE.exec(line.text);
    if (!match) return false;
    const member = from(line, match[0].length);
    this.postpone(() => this.mention(match[1], line.at).members.push(member));
    return true;
  }

  private declare({ text, at }: Line): Element | undefined {
    const spelled = text
      .replace(/^\[([^\]]+)\]/, 'component "$1"')
      .replace(/^(component\s+)\[([^\]]+)\]/i, '$1"$2"')
      .replace(/^\(\)\s*/, 'circle ')
      .replace(/^<>\s*/, 'diamond ')
      .replace(/^mix_/, '');
    const [word, abstract, other] = KEYWORD.exec(spelled) ?? [];
    const keyword = (abstract ?? other)?.toLowerCase();
    if (!word || !KINDS.has(keyword)) return undefined;
    const stereotypes: string[] = [];
    const bare = spelled.slice(word.length).replace(ORNAMENT, (ornament, stereotype?: string) => {
      if (stereotype) stereotypes.push(stereotype.trim().toLowerCase());
      return ornament.startsWith('"') ? ornament : ' ';
    });
    const [, head, body] = /^((?:"[^"]*"|[^"{[])*)(.*)$/s.exec(bare)!;
    const anonymous = { id: `${keyword} at ${at.line}`, display: keyword, parents: [] };
    const heading = head.trim() ? parseHeading(head.trim()) : body === '{' && anonymous;
    if (!heading) return undefined;
    const isLollipop = keyword === 'interface' && this.diagramKind === 'component' && body === '';
    const kind = isLollipop ? 'connector' : KINDS.get(keyword)!;
    const known = this.byPath.get(this.pathOf(heading.id));
    const isSame = known?.kind === kind;
    const element = isSame ? known : this.create(kind, keyword, heading.id, at);
    if (heading.display !== heading.id) element.name = plainName(heading.display) || element.name;
    for (const stereotype of stereotypes) element.stereotypes.add(stereotype);
    for (const parent of heading.parents) this.postpone(() => this.inherit(element, parent));
    this.readBody(element, body.trim());
    return element;
  }

  private readBody(element: Element, body: string): void {
    const inline = /^\{(.*)\}$/s.exec(body)?.[1].trim();
    if (inline) element.members.push({ text: inline, at: element.at });
    if (body === '{') this.enter(element);
    this.isInDescription = body.startsWith('[') && !body.endsWith(']');
  }

  private enter(element: Element): void {
    const { limits } = this.context;
    if (this.open.push(element) > limits.nesting) {
      throw limitPassed(limits, 'nesting', 'The depth of packages', element.at);
    }
  }

  private inherit(element: Element, parent: string): void {
    const left = { element: this.mention(parent, element.at), head: '<|', text: '' };
    const right = { element, head: '', text: '' };
    this.relations.push({ left, right, dotted: false, label: '', at: element.at });
  }

  private mention(written: string, at: Position): Element {
    const id = written.replace(/^\(\)\s*|^\./, '').replace(/^["[:(](.*)["\]:)]$/s, '$1');
    const near = written.startsWith('.') ? undefined : this.byPath.get(this.pathOf(id));
    const known = near ?? this.byPath.get(dotted(id)) ?? this.byId.get(id);
    if (known) return known;
    if (written.startsWith('[')) return this.create('component', 'component', id, at);
    if (/^(:|\([^)])/.test(written)) return this.create('group', 'actor', id, at);
    if (written.startsWith('(') || this.diagramKind === 'component') {
      return this.create('connector', 'interface', id, at);
    }
    const kind = this.diagramKind === 'object' ? 'object' : 'class';
    return this.create(kind, kind, id, at);
  }

  private create(kind: Element['kind'], keyword: string, id: string, at: Position): Element {
    const name =
      plainName(kind === 'class' && !id.includes(' ') ? lastSegment(id) : id) || id || keyword;
    const empty = { stereotypes: new Set<string>(), members: [] };
    const element: Element = {
      kind,
      keyword,
      id,
      name,
      holder: this.holder,
      diagram: this.elements,
      at,
      ...empty,
    };
    this.elements.push(element);
    this.paths.set(element, this.pathOf(id));
    this.byPath.set(this.pathOf(id), element);
    for (const short of [id, lastSegment(id)])
      if (!this.byId.has(short)) this.byId.set(short, element);
    return element;
  }

  private pathOf(id: string): string {
    const isAbsolute =
      !this.holder || this.holder.keyword === 'together' || dotted(id).includes('.');
    return isAbsolute ? dotted(id) : `${this.paths.get(this.holder)}.${id}`;
  }

  private refuse({ text, at }: Line): undefined {
    this.report(`${excerpt(text)} is no line of a class, component or object diagram.`, at);
    if (text.endsWith('{')) this.enter(this.create('group', 'package', text, at));
    return undefined;
  }

  private warnOfBraces(message: string, at: Position): void {
    this.context.reporter.report(codes.braces, message, at);
  }

  private report(message: string, at: Position): void {
    this.context.reporter.report(codes.syntax, message, at);
  }
}

function dotted(id: string): string {
  return id.replaceAll('::', '.');
}

function lastSegment(id: string): string {
  return id.split(/\.|::/).at(-1) || id;
}
