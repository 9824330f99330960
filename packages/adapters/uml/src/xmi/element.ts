import type { LineIndex, Position } from '@mhub/core';

/** The file that an element stands in. */
export interface Origin {
  readonly lines: LineIndex;
  /** The elements that an attribute's value names. */
  lookUp(reference: string, from: Element): Element[];
  /** What an `idref` or `href` element stands for, or that element itself if it is not there. */
  follow(proxy: Element): Element;
}

const NONE: readonly Element[] = [];

/** An element of a model. XMI can write each property in several ways, and this hides which. */
export class Element {
  /** The metaclass, such as `State`. */
  type = '';
  id: string | undefined = undefined;
  /** The id or URI of the element that this one only stands for. */
  link: string | undefined = undefined;
  parent: Element | undefined = undefined;
  text = '';
  private contents: Element[] | undefined = undefined;

  constructor(
    /** The property of the parent that holds it: in XMI 2, the name of its tag. */
    public role: string,
    readonly origin: Origin,
    readonly offset: number,
    /** Names and values, in turn. */
    readonly attributes: string[] = [],
  ) {}

  get children(): readonly Element[] {
    return this.contents ?? NONE;
  }

  get at(): Position {
    return this.origin.lines.at(this.offset, this.id ?? this.parent?.id);
  }

  /** Its name on one line, or the empty string. */
  get name(): string {
    const written = this.value('name');
    if (written === undefined) return '';
    return /\s/.test(written) ? written.replace(/\s+/g, ' ').trim() : written;
  }

  /** True for a reference that leads nowhere, once it has been followed. */
  get isMissing(): boolean {
    return this.link !== undefined;
  }

  /** For messages: `the state "Open"`. */
  get description(): string {
    const kind = (this.type || this.role).replace(/\B[A-Z]/g, ' $&').toLowerCase();
    return this.name ? `the ${kind} "${this.name.slice(0, 60)}"` : `this ${kind}`;
  }

  attribute(key: string): string | undefined {
    const { attributes } = this;
    for (let index = 0; index < attributes.length; index += 2) {
      if (attributes[index] === key) return attributes[index + 1];
    }
    return undefined;
  }

  /** A text property, written as an attribute or as a child. */
  value(key: string): string | undefined {
    return this.attribute(key) ?? this.child(key)?.text;
  }

  values(key: string): string[] {
    const attribute = this.attribute(key);
    return attribute === undefined ? this.owned(key).map((child) => child.text) : [attribute];
  }

  flag(key: string): boolean {
    return this.value(key) === 'true';
  }

  child(role: string): Element | undefined {
    for (const child of this.children) if (child.role === role) return child;
    return undefined;
  }

  /** The children in a role that are no references. */
  owned(role: string): Element[] {
    return this.children.filter((child) => child.role === role && child.link === undefined);
  }

  /** The elements in a role, whether they are owned or referred to. */
  all(role: string): Element[] {
    const found: Element[] = [];
    for (const child of this.children) {
      if (child.role !== role) continue;
      found.push(child.link === undefined ? child : child.origin.follow(child));
    }
    const reference = found.length === 0 && this.attribute(role);
    return reference ? this.origin.lookUp(reference, this) : found;
  }

  one(role: string): Element | undefined {
    const child = this.child(role);
    if (child) return child.link === undefined ? child : child.origin.follow(child);
    const reference = this.attribute(role);
    return reference ? this.origin.lookUp(reference, this)[0] : undefined;
  }

  /** The nearest element around it that has one of these types. */
  enclosing(...types: string[]): Element | undefined {
    let element = this.parent;
    while (element && !types.includes(element.type)) element = element.parent;
    return element;
  }

  isWithin(outer: Element): boolean {
    return this === outer || (this.parent?.isWithin(outer) ?? false);
  }

  /** All that it holds at any depth, in document order, apart from references and extensions. */
  descendants(found: Element[] = []): Element[] {
    for (const child of this.children) {
      if (child.link !== undefined || child.type === 'Extension') continue;
      found.push(child);
      child.descendants(found);
    }
    return found;
  }

  set(key: string, value: string): this {
    for (let index = 0; index < this.attributes.length; index += 2) {
      if (this.attributes[index] !== key) continue;
      this.attributes[index + 1] = value;
      return this;
    }
    this.attributes.push(key, value);
    return this;
  }

  /** Makes these its children. */
  hold(children: Element[]): void {
    for (const child of children) child.parent = this;
    this.contents = children;
  }

  append(child: Element, role = child.role): Element {
    child.parent = this;
    child.role = role;
    (this.contents ??= []).push(child);
    return child;
  }

  /** Appends a new element, which has the place of `like` in the file. */
  create(role: string, type: string, like: Element = this): Element {
    const child = new Element(role, like.origin, like.offset);
    child.type = type;
    return this.append(child);
  }

  /** Takes out the children that pass the test, and gives them. */
  extract(test: (child: Element) => boolean): Element[] {
    const taken = this.children.filter(test);
    if (taken.length > 0) this.contents = this.children.filter((child) => !test(child));
    return taken;
  }

  /** Moves elements here from wherever they are. */
  adopt(elements: readonly Element[], role?: string): void {
    const moving = new Set(elements);
    for (const parent of new Set(elements.map((element) => element.parent))) {
      parent?.extract((child) => moving.has(child));
    }
    for (const element of moving) this.append(element, role);
  }
}
