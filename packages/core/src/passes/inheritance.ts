import { checkWithSymbols } from '../check/index.js';
import type { ClassSymbol } from '../check/symbols.js';
import type { Reporter } from '../diagnostics/reporter.js';
import type { ClassDeclaration, Mark, Model } from '../ir/nodes.js';
import { rewrite } from '../ir/walk.js';

/** The classes that inherit a chart. */
export function heirsOfCharts({ classes }: Model): Set<string> {
  const children = new Map<string, string[]>(classes.map(({ name }) => [name, []]));
  for (const child of classes) {
    for (const parent of child.extends ?? []) children.get(parent)!.push(child.name);
  }
  const heirs = new Set(classes.flatMap(({ name, chart }) => (chart ? children.get(name)! : [])));
  for (const heir of heirs) for (const child of children.get(heir)!) heirs.add(child);
  return heirs;
}

/** Gives the chosen classes copies of all that they inherit and do not override. */
export function copyInherited(
  model: Model,
  reporter: Reporter,
  isChosen: (className: string) => boolean,
): Model | undefined {
  const needsCopies = (declaration: ClassDeclaration): boolean =>
    !!declaration.extends?.length && isChosen(declaration.name);
  if (!model.classes.some(needsCopies)) return model;
  const result = checkWithSymbols(model, reporter);
  if (!result) return undefined;
  const members = new Map(result.model.classes.map((each) => [each.name, new Members(each)]));
  const classes = result.model.classes.map((declaration) =>
    needsCopies(declaration)
      ? withCopies(result.env.classes.get(declaration.name)!, members)
      : declaration,
  );
  return { ...result.model, classes };
}

/** A checked class's own members, by name. */
class Members {
  readonly fields;
  readonly functions;
  readonly handlers;
  readonly missHandlers;

  constructor(readonly declaration: ClassDeclaration) {
    const byName = <Named extends { name: string }>(all: Named[]): Map<string, Named> =>
      new Map(all.map((member) => [member.name, member]));
    this.fields = byName(declaration.fields);
    this.functions = byName(declaration.functions);
    this.handlers = byName(declaration.handlers.filter(({ miss }) => !miss));
    this.missHandlers = byName(declaration.handlers.filter(({ miss }) => miss));
  }
}

function withCopies(symbol: ClassSymbol, members: ReadonlyMap<string, Members>): ClassDeclaration {
  const { declaration } = members.get(symbol.name)!;
  const marks: Mark[] = [...(declaration.marks ?? [])];
  const markOffsets = new Map<Members, number>();

  /** Marks are numbered by class, so the ancestor's go after this one's. */
  const adopt = <Member extends object>(member: Member, from: Members): Member => {
    if (!from.declaration.marks) return member;
    if (!markOffsets.has(from)) {
      markOffsets.set(from, marks.length);
      for (const mark of from.declaration.marks) marks.push(mark);
    }
    const offset = markOffsets.get(from)!;
    return rewrite(member, {
      statement: (each) => (each.kind === 'mark' ? { ...each, mark: each.mark + offset } : each),
    });
  };
  const gather = <Member extends object>(
    table: ReadonlyMap<string, { owner?: ClassSymbol }>,
    ownOf: (from: Members) => ReadonlyMap<string, Member>,
    notesOrigin: boolean,
  ): Member[] =>
    [...table].flatMap(([name, { owner }]) => {
      const from = members.get(owner!.name)!;
      const member = ownOf(from).get(name);
      // The events of a chart are no handlers yet.
      if (!member || owner === symbol) return member ?? [];
      return adopt(notesOrigin ? { inheritedFrom: owner!.name, ...member } : member, from);
    });

  return {
    ...declaration,
    fields: gather(symbol.fields, (from) => from.fields, true),
    functions: gather(symbol.functions, (from) => from.functions, true),
    handlers: [
      ...gather(symbol.handlers, (from) => from.handlers, false),
      ...gather(symbol.missHandlers, (from) => from.missHandlers, false),
    ],
    ...(marks.length > 0 && { marks }),
  };
}
