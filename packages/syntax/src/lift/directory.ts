import { displayName, type EnumDeclaration, type Named, type TypeDeclaration } from '@mhub/core';

/** Finds elements by source name or by identifier. */
export interface Lookup<Element> {
  all(name: string): readonly Element[];
  find(name: string): Element | undefined;
  identified(identifier: string): Element | undefined;
}

/** Its elements are listed when first asked for, since a literal needs none. */
export class Directory<Element extends Named> implements Lookup<Element> {
  private readonly bySourceName = new Map<string, Element[]>();
  private readonly byIdentifier = new Map<string, Element>();

  constructor(private unread?: () => readonly Element[]) {}

  add(element: Element): void {
    const namesakes = this.bySourceName.get(displayName(element));
    if (namesakes) namesakes.push(element);
    else this.bySourceName.set(displayName(element), [element]);
    if (!this.byIdentifier.has(element.name)) this.byIdentifier.set(element.name, element);
  }

  all(name: string): readonly Element[] {
    const identified = this.identified(name);
    return this.bySourceName.get(name) ?? (identified ? [identified] : []);
  }

  find(name: string): Element | undefined {
    return this.all(name)[0];
  }

  identified(identifier: string): Element | undefined {
    if (this.unread) {
      for (const element of this.unread()) this.add(element);
      this.unread = undefined;
    }
    return this.byIdentifier.get(identifier);
  }

  /** Several as one. A source name in any of them beats an identifier. */
  static joined<Element extends Named>(...parts: Directory<Element>[]): Lookup<Element> {
    const identified = (identifier: string): Element | undefined => {
      let found: Element | undefined;
      for (const part of parts) {
        // Each is asked, which makes it list its elements.
        const element = part.identified(identifier);
        found ??= element;
      }
      return found;
    };
    const all = (name: string): readonly Element[] => {
      const byIdentifier = identified(name);
      let namesakes: readonly Element[] = [];
      for (const part of parts) {
        const more = part.bySourceName.get(name);
        if (more) namesakes = namesakes.concat(more);
      }
      return namesakes.length > 0 || !byIdentifier ? namesakes : [byIdentifier];
    };
    return { all, identified, find: (name) => all(name)[0] };
  }
}

export type EnumMemberOf = Named & { enum: EnumDeclaration };

/** An adapter lifts once for each class, with lists of the model that only grow. Each is read once. */
function keptFor<Item, Element extends Named>(
  elementsOf: (item: Item) => Element[],
): (list: readonly Item[]) => Directory<Element> {
  const kept = new WeakMap<readonly Item[], { length: number; directory: Directory<Element> }>();
  return (list) => {
    const known = kept.get(list) ?? { length: 0, directory: new Directory<Element>() };
    kept.set(list, known);
    for (const element of list.slice(known.length).flatMap(elementsOf))
      known.directory.add(element);
    known.length = list.length;
    return known.directory;
  };
}

export const directoryOf = keptFor((named: Named) => [named]) as <Element extends Named>(
  list: readonly Element[],
) => Directory<Element>;

export const enumMembersOf = keptFor((type: TypeDeclaration): EnumMemberOf[] =>
  type.kind === 'enum' ? type.members.map((member) => ({ ...member, enum: type })) : [],
);
