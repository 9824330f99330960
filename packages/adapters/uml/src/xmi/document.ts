import { LineIndex, Refusal, type Limits, type SourceFile } from '@mhub/core';
import { codes } from '../codes.js';
import { parseXml } from '../xml/parse.js';
import { Vocabulary } from '../xml/vocabulary.js';
import { Element, type Origin } from './element.js';
import { flattenVersion1 } from './version1.js';

/** The metaclass of an element that does not state one. */
const IMPLIED_TYPES = new Map([
  ['region', 'Region'],
  ['transition', 'Transition'],
  ['trigger', 'Trigger'],
  ['deferrableTrigger', 'Trigger'],
  ['connectionPoint', 'Pseudostate'],
  ['connection', 'ConnectionPointReference'],
  ['ownedAttribute', 'Property'],
  ['ownedEnd', 'Property'],
  ['ownedPort', 'Port'],
  ['ownedOperation', 'Operation'],
  ['ownedReception', 'Reception'],
  ['ownedParameter', 'Parameter'],
  ['ownedLiteral', 'EnumerationLiteral'],
  ['ownedConnector', 'Connector'],
  ['ownedRule', 'Constraint'],
  ['stateInvariant', 'Constraint'],
  ['ownedComment', 'Comment'],
  ['eAnnotations', 'Extension'],
]);

/** The most numerous elements, which hardly anything refers to. They are listed only if something does. */
const SELDOM_NAMED = new Set([
  'Transition',
  'Trigger',
  'OpaqueExpression',
  'OpaqueBehavior',
  'Comment',
]);

const CONTAINMENTS = new Set([
  'packagedElement',
  'nestedClassifier',
  'ownedBehavior',
  'region',
  'subvertex',
]);

const MODEL_ROOTS = new Set([
  'Model',
  'Package',
  'Profile',
  'Class',
  'Component',
  'StateMachine',
  'ProtocolStateMachine',
  'Region',
  'State',
]);

export type OtherFiles = (path: string, from: Element) => XmiDocument | undefined;

/** One XMI file, with its elements typed and found by id. */
export class XmiDocument implements Origin {
  readonly lines: LineIndex;
  readonly root: Element;
  readonly isVersion1: boolean;
  /** The places of parts of the model that are kept in files of their own. */
  readonly fragments: Element[] = [];
  private readonly byId = new Map<string, Element>();
  private readonly extensions: Element[] = [];
  private readonly seldomNamed: Element[] = [];
  private others: Map<string, Element> | undefined;
  private readonly metaclasses = new Vocabulary();
  private readonly stereotypes = new Map<string, Element[]>();

  constructor(
    readonly source: SourceFile,
    limits: Limits,
    private readonly otherFiles: OtherFiles,
  ) {
    this.lines = new LineIndex(source);
    this.root = parseXml(source.text, this, limits);
    this.isVersion1 = this.root.attribute('xmi.version') !== undefined;
    if (this.isVersion1) flattenVersion1(this.root);
    this.index(this.root);
    if (this.models.length === 0) {
      const advice = /\.(di|notation)$/.test(source.path)
        ? 'Give the .uml file beside it.'
        : 'Export the model from its tool as UML XMI.';
      const message = `The file is XML, but its <${this.root.role}> holds no UML model. ${advice}`;
      throw new Refusal(codes.notXmi, message, this.root.at);
    }
    if (this.root.type === 'XMI')
      this.root.children.forEach((child) => this.applyStereotype(child));
  }

  /** The outermost elements of UML. */
  get models(): Element[] {
    const candidates = this.root.type === 'XMI' ? this.root.children : [this.root];
    const isUml = ({ role }: Element): boolean =>
      this.isVersion1 || /uml/i.test(role + this.namespaceOf(role));
    return candidates.filter(
      (element) => MODEL_ROOTS.has(element.type) && isUml(element) && !baseOf(element),
    );
  }

  /** The name of the tool that wrote it, if it says. */
  get exporter(): string {
    const documentation = this.root.children.find(({ type }) => type === 'Documentation');
    if (!documentation) return '';
    const child = documentation.children.find(({ role }) => /(^|[:.])exporter$/i.test(role));
    return documentation.attribute('exporter') ?? child?.text ?? '';
  }

  /** The applications of stereotypes to an element. */
  stereotypesOf(element: Element): readonly Element[] {
    return this.stereotypes.get(element.id ?? '') ?? [];
  }

  /** Makes an element that a dialect added known by an id. */
  register(element: Element, id: string): Element {
    element.id = id;
    this.byId.set(id, element);
    return element;
  }

  lookUp(reference: string, from: Element): Element[] {
    const whole = this.byId.get(reference);
    if (whole) return [whole];
    const links = reference.split(/\s+/).filter((link) => link !== '' && !/^uml:\w+$/.test(link));
    return links.map((link) => {
      const proxy = new Element('reference', this, from.offset);
      proxy.link = link;
      proxy.parent = from;
      return this.follow(proxy);
    });
  }

  follow(proxy: Element): Element {
    const link = proxy.link!;
    const separator = link.search(/[#|]/);
    if (separator < 0 || this.byId.has(link)) return this.find(link) ?? proxy;
    const document = separator === 0 ? this : this.otherFiles(link.slice(0, separator), proxy);
    return document?.find(link.slice(separator + 1).replace(/\?.*/, '')) ?? proxy;
  }

  private find(id: string): Element | undefined {
    if (id.startsWith('/')) return this.byId.get(id) ?? this.atPath(id);
    return this.byId.get(id) ?? this.findAmongOthers(id);
  }

  /** EMF refers by place, `//@region.0/@subvertex.1`, or by name, where elements have no ids. */
  private atPath(path: string): Element | undefined {
    const [, rootNumber, ...steps] = path.split('/');
    let element: Element | undefined = this.models[Number(rootNumber)];
    for (const step of steps) {
      const [role, number = '0'] = step.slice(1).split('.');
      element = step.startsWith('@')
        ? element?.owned(role)[Number(number)]
        : element?.children.find((child) => child.name === step);
    }
    return element;
  }

  /** Some tools declare primitive types in their extension. */
  private findAmongOthers(id: string): Element | undefined {
    if (!this.others) {
      const found = new Map<string, Element>();
      const search = (element: Element): void => {
        identify(element, this.metaclasses);
        if (element.id && element.link === undefined) found.set(element.id, element);
        element.children.forEach(search);
      };
      this.extensions.forEach((extension) => extension.children.forEach(search));
      for (const element of this.seldomNamed.toReversed()) found.set(element.id!, element);
      this.others = found;
    }
    return this.others.get(id);
  }

  private index(element: Element): void {
    identify(element, this.metaclasses);
    if (element.type === 'Extension') {
      this.extensions.push(element);
      return;
    }
    const { id } = element;
    if (element.link?.includes('#') && CONTAINMENTS.has(element.role)) this.fragments.push(element);
    if (id && element.link === undefined) {
      if (SELDOM_NAMED.has(element.type)) this.seldomNamed.push(element);
      else if (!this.byId.has(id)) this.byId.set(id, element);
    }
    for (const child of element.children) this.index(child);
  }

  private namespaceOf(tag: string): string {
    const prefix = tag.includes(':') ? `xmlns:${tag.slice(0, tag.indexOf(':'))}` : 'xmlns';
    return this.root.attribute(prefix) ?? '';
  }

  private applyStereotype(application: Element): void {
    const base = baseOf(application);
    if (base === undefined) return;
    const applied = this.stereotypes.get(base);
    if (applied) applied.push(application);
    else this.stereotypes.set(base, [application]);
  }
}

function baseOf({ attributes }: Element): string | undefined {
  const index = attributes.findIndex((key, place) => place % 2 === 0 && key.startsWith('base_'));
  return index < 0 ? undefined : attributes[index + 1];
}

const withoutPrefix = (name: string): string => name.slice(name.indexOf(':') + 1);

/** Sets type, id and link. Tools bind XMI's prefix to many URIs, so any prefix is taken for it. */
function identify(element: Element, metaclasses: Vocabulary): void {
  const { attributes, role } = element;
  for (let index = 0; index < attributes.length; index += 2) {
    const key = attributes[index];
    const value = attributes[index + 1];
    if (key === 'xmi:id' || key === 'xmi.id') element.id = value;
    else if (key === 'xmi:type')
      element.type = metaclasses.word(value, value.indexOf(':') + 1, value.length);
    else if (key === 'href' || key === 'xmi.idref') element.link = value;
    else if (key.includes(':') && !key.startsWith('xmlns')) {
      const local = withoutPrefix(key);
      if (local === 'id') element.id = value;
      else if (local === 'type') element.type = withoutPrefix(value);
      else if (local === 'idref') element.link = value;
    }
  }
  // Enterprise Architect gives some effects both an id and a reference.
  if (element.id !== undefined && element.attribute('href') === undefined) element.link = undefined;
  if (role === 'eAnnotations') element.type = 'Extension';
  if (element.type !== '') return;
  const isOutermost = role.includes(':') || !element.parent || element.parent.type === 'XMI';
  element.type = isOutermost ? withoutPrefix(role) : (IMPLIED_TYPES.get(role) ?? '');
}
