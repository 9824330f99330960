import { applyLabel } from '../behaviour/labels.js';
import type { XmiDocument } from '../xmi/document.js';
import type { Element } from '../xmi/element.js';

/** The kinds of vertex, by `statetype`. The last is a state drawn around others. */
const KINDS = [
  'initial',
  'State',
  'FinalState',
  'fork',
  'join',
  'junction',
  'deepHistory',
  'shallowHistory',
  'choice',
  'State',
];

const STATE_DIAGRAM = '5';
const COMBINED_STATE = '9';
const COMPARTMENT_LINE = /^\s*(entry|exit|do)\s*\/(.*)$/is;

/** Umbrello keeps state machines only as the widgets of diagrams, with labels as free text. */
export function mendUmbrello(document: XmiDocument): void {
  const [model] = document.models;
  for (const element of document.root.descendants()) {
    // Every file lists the types of the programming language.
    if (element.type === 'DataType' && element.parent?.name === 'Datatypes') {
      element.type = 'PrimitiveType';
    }
  }
  for (const diagram of stateDiagrams(document.root)) {
    const machine = model.create('packagedElement', 'StateMachine', diagram);
    document.register(machine, diagram.attribute('xmi.id') ?? '').set('name', diagram.name);
    const region = machine.create('region', 'Region');
    for (const widget of diagram.child('widgets')?.owned('statewidget') ?? []) {
      const vertex = region.create('subvertex', 'State', widget);
      readVertex(widget, document.register(vertex, widget.attribute('xmi.id') ?? ''));
    }
    for (const arrow of diagram.child('associations')?.owned('assocwidget') ?? []) {
      readArrow(arrow, region);
    }
  }
}

function stateDiagrams(element: Element): Element[] {
  if (element.role !== 'diagram') return element.children.flatMap(stateDiagrams);
  const isDrawn = element.child('widgets')?.child('statewidget');
  return element.attribute('type') === STATE_DIAGRAM && isDrawn ? [element] : [];
}

function readVertex(widget: Element, vertex: Element): void {
  const number = widget.attribute('statetype');
  const kind = KINDS[Number(number)] ?? 'State';
  if (kind === 'State') vertex.set('name', widget.attribute('statename') ?? '');
  else if (kind === 'FinalState') vertex.type = kind;
  else vertex.set('kind', kind).type = 'Pseudostate';
  if (number === COMBINED_STATE) vertex.set('submachine', widget.attribute('diagramlinkid') ?? '');
  for (const line of widget.child('Activities')?.children ?? []) readLine(line, vertex);
}

function readLine(line: Element, state: Element): void {
  const text = line.attribute('name') ?? '';
  const [, keyword = 'do', action = text] = COMPARTMENT_LINE.exec(text) ?? [];
  if (action === text && text.includes('/')) {
    applyLabel(state.create('transition', 'Transition', line).set('kind', 'internal'), text);
    return;
  }
  const role = keyword.toLowerCase() === 'do' ? 'doActivity' : keyword.toLowerCase();
  const sequence = state.child(role) ?? state.create(role, 'OpaqueBehavior', line);
  sequence.create('action', 'OpaqueBehavior', line).set('name', action);
}

function readArrow(arrow: Element, region: Element): void {
  const ANCHOR_OF_NOTE = '513';
  if (arrow.attribute('type') === ANCHOR_OF_NOTE) return;
  const transition = region.create('transition', 'Transition', arrow);
  transition.set('source', arrow.attribute('widgetaid') ?? '');
  transition.set('target', arrow.attribute('widgetbid') ?? '');
  const texts = arrow.owned('floatingtext').map((label) => label.attribute('text') ?? '');
  applyLabel(transition, texts.join(' '));
}
