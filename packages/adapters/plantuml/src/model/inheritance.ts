import { displayName, type Position } from '@mhub/core';
import { codes } from '../codes.js';
import { inheritanceOf, type Structure } from '../structure/elements.js';
import { lineageOf, type Draft, type Drafts } from './drafts.js';

export function addParents({ relations }: Structure, drafts: Drafts): void {
  for (const relation of relations) {
    const [child, parent] = (inheritanceOf(relation) ?? []).map((end) => drafts.byElement.get(end));
    if (!child || !parent || child.parents.includes(parent)) continue;
    if (lineageOf(parent).includes(child)) {
      reportLeftOut(child, parent, 'it would be its own ancestor', relation.at, drafts);
    } else {
      setParents(child, [...child.parents, parent]);
    }
  }
}

/** M has no inheritance between actors and objects, so a family with one actor is all actors. */
export function spreadActorKind(drafts: Drafts): void {
  const relatives = new Map(drafts.classes.map((draft) => [draft, [...draft.parents]]));
  for (const draft of drafts.classes) {
    for (const parent of draft.parents) relatives.get(parent)!.push(draft);
  }
  const actors = new Set(drafts.classes.filter(({ declaration }) => declaration.kind === 'actor'));
  for (const actor of actors) {
    if (!actor.texts.areM) actor.declaration.kind = 'actor';
    for (const relative of relatives.get(actor)!) actors.add(relative);
  }
}

/** M refuses a class that inherits two members of one name, so the later parent has to go. */
export function dropClashingParents(drafts: Drafts): void {
  for (const child of drafts.classes) {
    if (child.texts.areM || child.parents.length < 2) continue;
    const inherited = new Map<string, Draft>();
    const fits = (parent: Draft): boolean => {
      const members = lineageOf(parent).flatMap((owner) => {
        const { fields, functions } = owner.declaration;
        return [...fields, ...functions].map(({ name }) => ({ name, owner }));
      });
      const clash = members.find(({ name, owner }) => (inherited.get(name) ?? owner) !== owner);
      const { at } = child.declaration;
      if (clash) reportLeftOut(child, parent, `another parent has ${clash.name} too`, at, drafts);
      else for (const { name, owner } of members) inherited.set(name, owner);
      return !clash;
    };
    setParents(child, child.parents.filter(fits));
  }
}

function setParents(child: Draft, parents: Draft[]): void {
  child.parents = parents;
  child.declaration.extends = parents.map(({ declaration }) => declaration.name);
}

function reportLeftOut(
  child: Draft,
  parent: Draft,
  reason: string,
  at: Position | undefined,
  { context }: Drafts,
): void {
  const [childName, parentName] = [child, parent].map(({ declaration }) =>
    displayName(declaration),
  );
  const message = `${childName} does not inherit from ${parentName} here, because ${reason}.`;
  context.reporter.report(codes.skippedMember, message, at);
}
