import type { XmiDocument } from '../xmi/document.js';
import type { Element } from '../xmi/element.js';

/** The kinds of pseudostate, by the tagged value `ea_ntype`. */
const KINDS = new Map([
  ['3', 'initial'],
  ['4', 'final'],
  ['5', 'shallowHistory'],
  ['10', 'junction'],
  ['11', 'choice'],
  ['12', 'terminate'],
  ['13', 'entryPoint'],
  ['14', 'exitPoint'],
  ['15', 'deepHistory'],
]);

const ACTIONS = new Map([
  ['entry', 'entry'],
  ['exit', 'exit'],
  ['do', 'doActivity'],
]);

/**
 * In XMI 1.1, Enterprise Architect lists the vertices of a whole package in one `ActivityModel`,
 * and says in tagged values what each is and what holds it.
 */
export function mendEnterpriseArchitect1(document: XmiDocument): void {
  for (const element of document.root.descendants()) {
    if (element.type === 'ActivityModel') distribute(element);
    else if (element.type === 'StateMachine' && tagOf(element, 'owner')) {
      element.set('context', tagOf(element, 'owner')!);
    } else if (element.name === 'EARootClass') element.type = '';
    else if (element.type === 'Class' && tagOf(element, 'ea_stype') === 'Trigger')
      element.type = '';
    else if (element.type === 'Attribute' && tagOf(element, 'type')) {
      element.extract(({ role }) => role === 'type');
      element.create('type', 'PrimitiveType').set('name', tagOf(element, 'type')!);
    }
  }
}

function tagOf(element: Element, tag: string): string | undefined {
  return element
    .owned('taggedValue')
    .find((tagged) => tagged.value('tag') === tag)
    ?.value('value');
}

function distribute(model: Element): void {
  const listed = model.child('top')?.descendants() ?? [];
  const vertices = listed.filter(isVertex);
  if (!vertices.some((vertex) => tagOf(vertex, 'ea_stype') === 'State')) return;
  model.set('name', model.parent?.name ?? '').type = 'StateMachine';
  for (const parent of new Set([model.child('top')!, ...vertices])) {
    parent.extract(({ role }) => role === 'substate' || role === 'subvertex');
  }
  const placed = new Set<Element>();
  for (const vertex of vertices) {
    mendVertex(vertex);
    const owner = vertex.origin.lookUp(tagOf(vertex, 'owner') ?? '', vertex).at(0);
    holderOf(vertex, owner, model).append(vertex, 'subvertex');
    placed.add(vertex);
  }
  model.extract((child) => child.role === 'transitions' && !placed.has(child.one('source')!));
  if (model.child('top')!.owned('subvertex').length === 0) model.type = 'Package';
  for (const transition of model.owned('transitions')) transition.role = 'transition';
}

function isVertex(element: Element): boolean {
  const kind = tagOf(element, 'ea_stype') ?? '';
  const isOfActivity = Number(tagOf(element, 'ea_ntype')) >= 100;
  return ['State', 'StateNode', 'Synchronization'].includes(kind) && !isOfActivity;
}

function holderOf(vertex: Element, owner: Element | undefined, model: Element): Element {
  if (owner?.type === 'StateMachine') return owner.child('top') ?? owner.create('top', '');
  let around = owner;
  while (around && around !== vertex) around = around.parent;
  if (owner && !around && tagOf(owner, 'ea_stype') === 'State') return owner;
  if (vertex.parent && isVertex(vertex.parent)) return vertex.parent;
  if (owner?.type === 'Class' && owner.id) model.set('context', owner.id);
  return model.child('top')!;
}

function mendVertex(vertex: Element): void {
  const stereotype = tagOf(vertex, 'ea_stype');
  if (stereotype !== 'State') {
    const byNumber = stereotype === 'StateNode' ? KINDS.get(tagOf(vertex, 'ea_ntype')!) : 'fork';
    vertex.set('kind', byNumber ?? vertex.value('kind') ?? 'junction').type = 'Pseudostate';
  }
  for (const operation of vertex.extract(({ type }) => type === 'Operation')) {
    const role = ACTIONS.get(tagOf(operation, 'type') ?? '') ?? 'doActivity';
    const sequence = vertex.child(role) ?? vertex.create(role, 'ActionSequence');
    sequence.create('action', 'UninterpretedAction', operation).set('name', operation.name);
  }
}
