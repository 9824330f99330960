import { didYouMean, NameScope, type Named, type Reporter } from '@mhub/core';
import { codes } from '../codes.js';
import { wordsOf, type Element } from './xml.js';

const ACTIONS = 'raise if foreach log assign script send cancel';
const STATE_PARTS = 'onentry onexit transition state parallel history datamodel invoke';

/** For each element: its attributes, and its children. */
const GRAMMAR = new Map(
  Object.entries({
    scxml: [
      'initial name version datamodel binding profile id',
      'state parallel final datamodel script initial',
    ],
    state: ['id initial', `${STATE_PARTS} initial final`],
    parallel: ['id', STATE_PARTS],
    final: ['id', 'onentry onexit donedata'],
    initial: ['id', 'transition'],
    history: ['id type', 'transition'],
    transition: ['event cond target type', ACTIONS],
    onentry: ['', ACTIONS],
    onexit: ['', ACTIONS],
    datamodel: ['', 'data'],
    data: ['id src expr', ''],
    donedata: ['', 'content param'],
    raise: ['event', ''],
    if: ['cond', `${ACTIONS} elseif else`],
    elseif: ['cond', ''],
    else: ['', ''],
    foreach: ['array item index', ACTIONS],
    log: ['label expr', ''],
    assign: ['location expr', ''],
    script: ['src', ''],
    send: [
      'event eventexpr target targetexpr type typeexpr id idlocation delay delayexpr namelist',
      'content param',
    ],
    cancel: ['sendid sendidexpr', ''],
    content: ['expr', ''],
    param: ['name expr location', ''],
  }).map(([name, lists]) => [name, lists.map((list) => new Set(list.split(' ')))]),
);

const VERTICES = new Set(['state', 'parallel', 'final', 'history', 'initial']);
const HOLDS_DATA = new Set(['data', 'assign', 'content']);

/** A document whose elements stand where SCXML allows them, with its ids and its event descriptors. */
export class Outline {
  readonly byId = new Map<string, Element>();
  readonly names = new Map<Element, Named>();
  readonly vertexNames = new NameScope();
  /** Without a trailing `.*` or dot. */
  readonly descriptors = new Set<string>();
  private readonly byName = new Map<string, Element[]>();

  constructor(
    readonly root: Element,
    private readonly reporter: Reporter,
  ) {
    this.read(root);
    const vertices = [...VERTICES].flatMap((name) => this.all(name));
    for (const [id, element] of this.byId) this.names.set(element, this.vertexNames.declare(id));
    for (const element of vertices.filter((each) => !this.names.has(each))) {
      this.names.set(element, { name: this.vertexNames.fresh(element.name) });
    }
    if (this.all('state').length + this.all('parallel').length + this.all('final').length === 0) {
      reporter.report(codes.invalid, 'This document has no state. Add one.', root.at);
    }
  }

  /** In document order. */
  all(name: string): Element[] {
    return this.byName.get(name) ?? [];
  }

  /** Whether a transition can match an event of this name. */
  listensTo(event: string): boolean {
    const parts = event.split('.');
    return parts.some((_, index) => this.descriptors.has(parts.slice(0, index + 1).join('.')));
  }

  private read(element: Element): void {
    const { name, attributes, children, at } = element;
    const [knownAttributes, knownChildren] = GRAMMAR.get(name)!;
    if (!this.byName.has(name)) this.byName.set(name, []);
    this.byName.get(name)!.push(element);
    if (VERTICES.has(name)) this.declare(element);
    if (name === 'transition')
      for (const descriptor of descriptorsOf(element)) this.descriptors.add(descriptor);

    for (const attribute of [...attributes.keys()].filter((each) => !knownAttributes.has(each))) {
      const message = `<${name}> has no attribute '${attribute}', so it is ignored.${didYouMean(attribute, knownAttributes)}`;
      this.reporter.report(codes.ignored, message, at);
    }
    if (element.text.trim() && name !== 'script' && !HOLDS_DATA.has(name)) {
      this.reporter.report(
        codes.ignored,
        `Text inside <${name}> has no meaning, so it is ignored.`,
        at,
      );
    }
    for (const child of children) {
      if (!child.foreign && child.name !== 'invoke' && knownChildren.has(child.name))
        this.read(child);
      else this.turnDown(child, knownChildren);
    }
    // Translation goes on, to find the other errors, and must not meet what has no place here.
    element.children = children.filter((child) => child.foreign || knownChildren.has(child.name));
  }

  private turnDown({ name, foreign, at, parent }: Element, known: Set<string>): void {
    if (HOLDS_DATA.has(parent!.name)) {
      this.reporter.report(
        codes.unsupported,
        'XML as a value has no translation. Write it as JSON.',
        at,
      );
    } else if (foreign) {
      // Editors keep their layout in elements of their own.
      if (!known.has('raise') || /editorinfo|layout|metadata|geometry/i.test(name)) return;
      this.reporter.report(
        codes.ignored,
        `The action <${name}> is not SCXML, and is left out.`,
        at,
      );
    } else if (name === 'invoke') {
      const message =
        '<invoke> is not supported: mhub runs one session. Put the invoked chart into a state of this one, or send its results as stimuli.';
      this.reporter.report(codes.invoke, message, at);
    } else {
      const message = `<${name}> cannot stand inside <${parent!.name}>.${didYouMean(name, known)}`;
      this.reporter.report(codes.invalid, message, at);
    }
  }

  private declare(element: Element): void {
    const id = element.attributes.get('id')?.trim();
    if (!id) return;
    const earlier = this.byId.get(id);
    element.at.element = id;
    if (!earlier) this.byId.set(id, element);
    else
      this.reporter.report(
        codes.invalid,
        `The id '${id}' is already used on line ${earlier.at.line}.`,
        element.at,
      );
  }
}

export function descriptorsOf(transition: Element): string[] {
  return wordsOf(transition, 'event').map((word) => word.replace(/\.\*?$/, '') || '*');
}

export function isInside(element: Element, ancestor: Element): boolean {
  for (let step = element.parent; step; step = step.parent) if (step === ancestor) return true;
  return false;
}
