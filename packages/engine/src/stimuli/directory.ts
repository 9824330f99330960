import { displayName, visit, type ClassDeclaration, type Model } from '@mhub/core';

/** The names that a model's actors can have, as far as that shows without running it. */
export class Directory {
  /** The classes of actors that something constructs. */
  readonly classes: ClassDeclaration[];
  private readonly named = new Map<string, ClassDeclaration>();
  private readonly byTitle = new Map<string, ClassDeclaration>();

  constructor(model: Model) {
    const declared = new Map(model.classes.map((each) => [each.name, each]));
    const constructed = new Set<ClassDeclaration>();
    visit(model, {
      expression: (node) => {
        if (node.kind !== 'construct') return;
        const declaration = declared.get(node.name);
        if (!declaration || declaration.kind === 'object') return;
        constructed.add(declaration);
        if (node.actorName === undefined || this.named.has(node.actorName)) return;
        this.named.set(node.actorName, declaration);
      },
    });
    this.classes = model.classes.filter((each) => constructed.has(each));
    for (const each of this.classes.toReversed()) this.byTitle.set(displayName(each), each);
  }

  get names(): Iterable<string> {
    return this.named.keys();
  }

  classOf(actor: string): ClassDeclaration | undefined {
    const numbered = /#[1-9]\d*$/.exec(actor);
    const title = numbered ? actor.slice(0, numbered.index) : undefined;
    return this.named.get(actor) ?? (title === undefined ? undefined : this.byTitle.get(title));
  }
}
