type Attributes = Record<string, string | false | undefined>;

/** Metaclasses that can own a constraint. */
const NAMESPACE =
  /^(Model|Package|Class|Signal|DataType|PrimitiveType|Enumeration|Operation|Reception|OpaqueBehavior|StateMachine|Region|State|FinalState|Transition)$/;

/** Control characters and lone surrogates. */
export const NOT_IN_XML = /[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff\p{Surrogate}]/gu;

const ESCAPES = new Map([
  ['&', '&amp;'],
  ['<', '&lt;'],
  ['>', '&gt;'],
  ['"', '&quot;'],
  ['\t', '&#x9;'],
  ['\n', '&#xA;'],
  ['\r', '&#xD;'],
]);

/** An element of the XMI document. */
export class Node {
  private readonly attributes: Attributes = {};
  private readonly children: Node[] = [];
  private readonly numbers = new Map<string, number>();
  private text: string | undefined;

  constructor(
    private readonly tag: string,
    readonly type?: string,
    readonly id?: string,
    private readonly parent?: Node,
  ) {}

  /** The nearest element that can own constraints: this one, or one around it. */
  get namespace(): Node {
    return NAMESPACE.test(this.type ?? '') ? this : this.parent!.namespace;
  }

  set(attributes: Attributes): this {
    Object.assign(this.attributes, attributes);
    return this;
  }

  /** Adds an element of UML. Without an id it is numbered within this one. */
  add(role: string, type: string, attributes: Attributes = {}, id = this.nextId(role)): Node {
    const child = new Node(role, type, id, this).set(attributes);
    this.children.push(child);
    return child;
  }

  addText(role: string, text: string): this {
    const child = new Node(role);
    child.text = text;
    this.children.push(child);
    return this;
  }

  /** Refers to an element of this file by its id, or to a primitive type of a library by its URI. */
  refer(role: string, target: string): this {
    if (!target.includes('#')) return this.set({ [role]: target });
    this.children.push(new Node(role, 'PrimitiveType').set({ href: target }));
    return this;
  }

  get isEmpty(): boolean {
    return this.children.length === 0;
  }

  remove(child: Node): void {
    this.children.splice(this.children.indexOf(child), 1);
  }

  write(lines: string[], margin = ''): void {
    let head = `${margin}<${this.tag}`;
    if (this.type && !this.tag.includes(':')) head += ` xmi:type="uml:${this.type}"`;
    if (this.id) head += ` xmi:id="${this.id}"`;
    for (const key in this.attributes) {
      const value = this.attributes[key];
      if (typeof value === 'string') head += ` ${key}="${escape(value, /[&<>"\t\n\r]/g)}"`;
    }
    if (this.text !== undefined) {
      lines.push(`${head}>${escape(this.text, /[&<>\r]/g)}</${this.tag}>`);
    } else if (this.children.length === 0) {
      lines.push(`${head}/>`);
    } else {
      lines.push(`${head}>`);
      for (const child of this.children) child.write(lines, `${margin}  `);
      lines.push(`${margin}</${this.tag}>`);
    }
  }

  private nextId(role: string): string {
    const number = (this.numbers.get(role) ?? 0) + 1;
    this.numbers.set(role, number);
    return `${this.id}-${role.replace(/^owned/, '').toLowerCase()}${number > 1 ? number : ''}`;
  }
}

function escape(text: string, special: RegExp): string {
  return text
    .replace(NOT_IN_XML, '\ufffd')
    .replace(special, (character) => ESCAPES.get(character)!);
}

/** The id of a named element. Identifiers differ within their owner, and have no dot or dash. */
export function idOf(owner: string, kind: string, identifier: string): string {
  const ascii = identifier.replace(/\W/gu, (letter) => `-u${letter.codePointAt(0)!.toString(16)}-`);
  return `${owner}.${kind}${ascii}`;
}
