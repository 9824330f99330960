import type { XmiDocument } from '../xmi/document.js';
import type { Element } from '../xmi/element.js';

/** Its files name no exporter, and have annotations under the name of its predecessor. */
export function isFromModelio({ root }: XmiDocument): boolean {
  return root.children.some((child) => child.attribute('source') === 'Objing');
}

export function mendModelio(document: XmiDocument): void {
  for (const element of document.root.descendants()) {
    if (element.type === 'Transition') joinMachines(element);
    // It repeats each guard as a rule of the model.
    const isRule = element.type === 'Constraint' && element.parent?.type !== 'Transition';
    if (isRule && element.one('constrainedElement')?.type === 'Transition') element.type = '';
  }
}

/** One diagram can show the vertices of several machines, with arrows between them. */
function joinMachines(transition: Element): void {
  const ends = [transition.one('source'), transition.one('target')];
  if (ends.some((end) => end?.role !== 'subvertex')) return;
  const [first, second] = ends
    .flatMap((end) => end!.enclosing('StateMachine') ?? [])
    .sort((a, b) => a.offset - b.offset);
  const region = first?.child('region');
  if (!region || !second || first === second) return;
  for (const other of second.owned('region')) region.adopt([...other.children]);
  second.type = '';
}
