import type { Element } from './element.js';

const lastWord = (tag: string): string => tag.split(/[.:]/).at(-1)!;

/**
 * Gives an XMI 1 tree the shape of XMI 2. XMI 1 names a tag after the metaclass, and wraps the
 * values of each property in a tag such as `UML:Transition.source`.
 */
export function flattenVersion1(root: Element): void {
  root.type = 'XMI';
  for (const section of root.extract(() => true)) {
    if (section.role === 'XMI.content') {
      for (const element of section.children) flatten(root.append(element));
    } else if (section.role === 'XMI.header') {
      const documentation = section.child('XMI.documentation');
      if (documentation) root.append(documentation).type = 'Documentation';
    } else {
      root.append(section).type = 'Extension';
    }
  }
}

function flatten(element: Element): void {
  element.type ||= lastWord(element.role);
  if (/^(extensions?|Diagram)$/.test(element.type)) {
    element.type = 'Extension';
    return;
  }
  for (const child of element.extract(() => true)) {
    const word = lastWord(child.role);
    if (/^[A-Z]/.test(word) || child.role.startsWith('XMI.')) {
      child.type = word;
      flatten(element.append(child, 'ownedElement'));
    } else if (child.children.length === 0) {
      element.set(word, child.attribute('xmi.value') ?? child.text);
    } else {
      for (const value of child.children) {
        value.type = lastWord(value.role);
        flatten(element.append(value, word));
      }
    }
  }
}
