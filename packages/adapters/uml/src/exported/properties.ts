import type { Annotation, Named, Property, Reporter } from '@mhub/core';
import { identifierFor, parseDeclarations, parseMembers } from '@mhub/syntax';
import { addTo } from '../reading.js';
import type { Inventory } from '../structure/inventory.js';
import type { Element } from '../xmi/element.js';

const LANGUAGE = 'M property';

interface Stated {
  text: string;
  constraint: Element;
}

export interface Extras {
  annotations?: Annotation[];
  properties?: Property[];
}

/**
 * What M says about an element and UML has no word for, which the generator writes as constraints
 * in the language `M property`: `input`, `identifier: x`, `[min: 0]` or `@note{= text =};`.
 */
export class Properties {
  /** True if the model follows the generator's conventions, so that nothing has to be guessed. */
  readonly isExported: boolean;
  private readonly stated = new Map<Element, Stated[]>();

  constructor(
    inventory: Inventory,
    private readonly reporter: Reporter,
  ) {
    for (const constraint of inventory.all('Constraint')) {
      const specification = constraint.child('specification');
      if (specification?.value('language') !== LANGUAGE) continue;
      inventory.used.add(constraint);
      const text = (specification.value('body') ?? '').trim();
      for (const element of constraint.all('constrainedElement'))
        addTo(this.stated, element, { text, constraint });
    }
    this.isExported = this.text(inventory.document.models[0], 'conventions') === 'M';
  }

  flag(element: Element, key: string): boolean {
    return this.stated.get(element)?.some(({ text }) => text === key) ?? false;
  }

  text(element: Element, key: string): string | undefined {
    const found = this.stated.get(element)?.find(({ text }) => text.startsWith(`${key}:`));
    return found?.text.slice(key.length + 1).trim();
  }

  /** Code goes by identifiers, so they are stated wherever they do not follow from the name. */
  nameOf(element: Element, fallback = 'unnamed'): Named {
    const stated = this.text(element, 'identifier');
    const shown = element.value('name') ?? stated ?? fallback;
    const name = identifierFor(stated ?? shown);
    const identifier = stated !== undefined && name === `${stated}_` ? stated : name;
    return identifier === shown ? { name: identifier } : { name: identifier, sourceName: shown };
  }

  /** The element's annotations and bracketed properties, to spread into a declaration. */
  remaining(element: Element): Extras {
    const extras: Extras = {};
    for (const { text, constraint } of this.stated.get(element) ?? []) {
      if (text.startsWith('@')) {
        const annotations =
          parseDeclarations(text, constraint.at, this.reporter)?.annotations ?? [];
        extras.annotations = [...(extras.annotations ?? []), ...annotations];
      } else if (text.startsWith('[')) {
        const [field] =
          parseMembers(`var${text} x: bool;`, constraint.at, this.reporter)?.fields ?? [];
        extras.properties = [...(extras.properties ?? []), ...(field?.properties ?? [])];
      }
    }
    return extras;
  }
}
