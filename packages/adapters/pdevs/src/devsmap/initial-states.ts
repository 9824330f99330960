import { codes } from '../codes.js';
import type { Shapes } from '../json/shapes.js';
import type { Json, Member } from '../json/value.js';
import type { Component, Text } from '../network/definitions.js';

/** The trees under `init_states`, each of which belongs to a component. */
export class InitialStates {
  private readonly trees = new Map<Component, Json>();
  private readonly indexes = new Map<Json, Map<string, Member>>();
  private readonly taken = new Set<Member>();

  constructor(private readonly shapes: Shapes) {}

  attach(component: Component, tree: Json): void {
    this.trees.set(component, tree);
  }

  valuesOf(path: readonly Component[]): Map<string, Text> | undefined {
    let tree: Json | undefined;
    for (const component of path) {
      const own = this.trees.get(component);
      const isAtomic = component.definition.kind === 'atomic';
      // The tree of a lone atomic model may repeat its name, and any may skip a coupled model's.
      if (own) tree = (isAtomic && this.entryFor(own, component)) || own;
      else tree = (tree && this.entryFor(tree, component)) ?? (isAtomic ? undefined : tree);
    }
    if (!tree) return undefined;
    const values = [...this.indexOf(tree).values()].flatMap((member) => {
      this.taken.add(member);
      const value = this.shapes.text(member.value, `The initial value of '${member.key}'`);
      return value ? [[member.key, value] as const] : [];
    });
    return new Map(values);
  }

  reportUnused(): void {
    for (const member of [...this.indexes.values()].flatMap((index) => [...index.values()])) {
      if (this.taken.has(member)) continue;
      this.shapes.reporter.report(
        codes.ignored,
        `No component takes the initial state '${member.key}'. Check its name and its nesting.`,
        member.at,
      );
    }
  }

  /** By the instance's name, or else by its type's. */
  private entryFor(tree: Json, { name, definition }: Component): Json | undefined {
    const index = this.indexOf(tree);
    const member = index.get(name) ?? index.get(definition.name);
    if (member?.value.kind !== 'object') return undefined;
    this.taken.add(member);
    return member.value;
  }

  private indexOf(tree: Json): Map<string, Member> {
    if (!this.indexes.has(tree)) {
      this.indexes.set(
        tree,
        new Map(
          this.shapes.members(tree, 'An initial state').map((member) => [member.key, member]),
        ),
      );
    }
    return this.indexes.get(tree)!;
  }
}
