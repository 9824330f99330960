import type { XmiDocument } from '../xmi/document.js';
import { rewriteBodies } from './code.js';

/** The elements of the run-time library that models refer to, by their ids there. */
const LIBRARY = new Map([
  ['_MxQZgGXsEeS_4daqvwyFrg', 'Timing'],
  ['_6kIb0IeXEeSVyrlWP4nYew', 'Log'],
  ['_IaEO8HDxEeSwWKwNKw1iAA', 'timeout'],
  ['_6qkTMGXmEeS_4daqvwyFrg', 'UMLRTTimerId'],
]);

export function mendPapyrusRt(document: XmiDocument): void {
  rewriteBodies(document, (text) => text.replace(/\bumlrtparam_/g, ''));
  for (const element of document.root.descendants()) {
    for (const child of element.children) {
      const name = child.link?.includes('UMLRT-RTS') && LIBRARY.get(child.link.split('#')[1]);
      if (!name) continue;
      child.set('name', name).link = undefined;
      if (child.role === 'type') child.type = 'PrimitiveType';
    }
    // A capsule can state the type of an attribute in C++.
    for (const application of document.stereotypesOf(element)) {
      const written = application.type === 'AttributeProperties' && application.attribute('type');
      if (written && !element.one('type'))
        element.create('type', 'PrimitiveType').set('name', written);
    }
  }
}
