import type { XmiDocument } from '../xmi/document.js';
import type { Element } from '../xmi/element.js';
import { narrowNamedAnyEvent } from './named-events.js';

export function mendVisualParadigm(document: XmiDocument): void {
  const elements = document.root.descendants();
  for (const element of elements) {
    if (element.type === 'Pseudostate' && element.value('kind') === 'final') mendFinal(element);
    if (element.type === 'StateMachine') unwrap(element);
    narrowNamedAnyEvent(element);
  }
  gatherLooseVertices(elements);
}

function mendFinal(vertex: Element): void {
  const terminates = vertex.children.some((extension) => extension.child('terminate'));
  if (terminates) vertex.set('kind', 'terminate');
  else vertex.type = 'FinalState';
}

/** A submachine holds its diagram as a second machine. */
function unwrap(machine: Element): void {
  const inner = machine.child('ownedBehavior');
  if (inner?.type !== 'StateMachine' || machine.child('region')) return;
  machine.adopt(inner.owned('region'));
  inner.type = '';
}

/**
 * The outermost vertices of a diagram belong to a package, and its transitions to a machine
 * without vertices, which all diagrams share. Each package gets a machine of its own.
 */
function gatherLooseVertices(elements: Element[]): void {
  const loose = new Map<Element, Element[]>();
  for (const element of elements) {
    const isVertex = ['State', 'FinalState', 'Pseudostate'].includes(element.type);
    if (!isVertex || element.role !== 'ownedMember' || element.parent?.type === 'Region') continue;
    const vertices = loose.get(element.parent!) ?? [];
    loose.set(element.parent!, vertices);
    vertices.push(element);
  }
  for (const [owner, vertices] of loose) {
    // Activity diagrams use pseudostates for their control nodes.
    if (!vertices.some(({ type }) => type === 'State')) {
      for (const vertex of vertices) vertex.type = 'ControlNode';
    } else if (owner.type === 'State' || owner.type === 'StateMachine') {
      owner.create('region', 'Region', vertices[0]).adopt(vertices, 'subvertex');
    } else {
      const machine = owner.create('ownedBehavior', 'StateMachine').set('name', owner.name);
      machine.create('region', 'Region').adopt(vertices, 'subvertex');
    }
  }
  for (const machine of elements.filter(({ type }) => type === 'StateMachine')) {
    const holdsVertices = machine.owned('region').some((region) => region.child('subvertex'));
    if (!holdsVertices && machine.name === '') machine.type = 'Package';
  }
}
