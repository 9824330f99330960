// Objects and components become the actors of `main`, and their links its wiring.
import { didYouMean, displayName, ir, NameScope, types, type Field } from '@mhub/core';
import { readName, statesIdentifier, type Instance } from '@mhub/syntax';
import { codes } from '../codes.js';
import type { Element, Structure } from '../structure/elements.js';
import { isSeparator } from '../structure/members.js';
import { excerpt, type Line } from '../text/lines.js';
import { plainText } from '../text/markup.js';
import { fieldCalled, typeOfLiteral } from './classes.js';
import { instanceNameFor, lineageOf, type Draft, type Drafts } from './drafts.js';

export interface Actor {
  instance: Instance;
  draft: Draft;
  /** Absent for the one that a machine gets when none is drawn. */
  element?: Element;
}

/** The drawn objects and components. A class is made for one that names none. */
export function declareActors({ elements }: Structure, drafts: Drafts): Actor[] {
  const drawn = elements
    .filter(({ kind }) => kind === 'object' || kind === 'component')
    .map((element) => ({ element, ...splitName(element.name) }));
  const stated = drawn.filter(({ name }) => statesIdentifier(name));
  const names = new NameScope().reserve(stated.map(({ name }) => readName(name).name));
  const seen = new Map<string, Actor>();
  return drawn.map(({ element, name, className }) => {
    const known = name === '' ? undefined : seen.get(element.name);
    if (known && known.element!.id === element.id) return { ...known, element };
    const draft = classOfActor(element, className, drafts);
    const shown = name || instanceNameFor(displayName(draft.declaration));
    const named = statesIdentifier(name) ? readName(name) : names.declare(shown);
    const instance = {
      ...named,
      class: draft.declaration.name,
      slots: [],
      links: [],
      at: element.at,
    };
    if (!draft.texts.areM) draft.declaration.kind = 'actor';
    seen.set(element.name, { instance, draft, element });
    return { instance, draft, element };
  });
}

function splitName(shown: string): { name: string; className?: string } {
  const match = /^(.*?) ?(?<!:): ?([^:]+)$/s.exec(shown);
  return match ? { name: match[1], className: match[2] } : { name: shown };
}

function classOfActor(element: Element, className: string | undefined, drafts: Drafts): Draft {
  const names = className ? [className] : [element.name, element.id, ...element.stereotypes];
  const known = names.map((name) => drafts.classLike(name)).find((draft) => draft !== undefined);
  if (known) return known;
  const name = className ?? element.name;
  const hint = className && didYouMean(name, drafts.model.classes.map(displayName));
  if (hint) {
    const message = `No diagram shows the class ${name}, so this object does nothing.${hint}`;
    drafts.context.reporter.report(codes.skippedMember, message, element.at);
  }
  return drafts.addClass(drafts.typeNames.declare(name), 'actor', false, element.at);
}

/** One actor for each machine that has none. Of classes in M, either all actors are drawn or none. */
export function defaultActors(drawn: readonly Actor[], drafts: Drafts): Actor[] {
  const names = new NameScope().reserve(drawn.map(({ instance }) => instance.name));
  const instantiated = new Set(drawn.flatMap(({ draft }) => lineageOf(draft)));
  const isOnlyBase = new Set(
    drafts.classes.flatMap(({ parents }) => parents.filter((p) => p.isAbstract)),
  );
  const runs = (draft: Draft): boolean => {
    if (draft.texts.areM) return draft.hasDiagram && drawn.length === 0;
    return (
      !isOnlyBase.has(draft) &&
      (draft.hasDiagram || draft.parents.some((p) => p.isAbstract && p.hasDiagram))
    );
  };
  return drafts.classes
    .filter((draft) => runs(draft) && !instantiated.has(draft))
    .map((draft) => {
      const { declaration } = draft;
      const named = names.declare(instanceNameFor(displayName(declaration)));
      const instance = {
        ...named,
        class: declaration.name,
        slots: [],
        links: [],
        at: declaration.at,
      };
      return { instance, draft };
    });
}

/** `name = value` in an object. A name that the class lacks becomes a variable of it. */
export function addSlots({ instance, draft, element }: Actor, drafts: Drafts): void {
  for (const line of element?.members ?? []) {
    if (isSeparator(line.text)) continue;
    const slot = /^[-+#~]?\s*([\p{L}\p{M}\p{N}_]+)\s*(?::[^=]+(?==))?(?:=>?|:)\s*(.+)$/su.exec(
      plainText(line.text),
    );
    if (!slot) {
      skipSlot(line, drafts);
      continue;
    }
    const field = fieldCalled(draft, slot[1]) ?? addVariable(slot[1], slot[2], line, draft);
    const given = { field: field.name, value: ir.bool(false) };
    const type = field.type.kind === 'any' ? undefined : field.type;
    instance.slots.push(given);
    if (type?.kind === 'string' && !draft.texts.areM && !/^["']/.test(slot[2])) {
      given.value = ir.string(slot[2]);
      continue;
    }
    draft.texts.add({ kind: 'value', text: slot[2], type, at: line.at }, ({ expression }) => {
      if (expression) given.value = expression;
      else instance.slots.splice(instance.slots.indexOf(given), 1);
    });
  }
}

function skipSlot({ text, at }: Line, { context }: Drafts): void {
  const message = `${excerpt(text)} is left out: a slot is 'name = value'.`;
  context.reporter.report(codes.skippedMember, message, at);
}

function addVariable(name: string, value: string, { at }: Line, draft: Draft): Field {
  const field: Field = {
    ...draft.names.declare(name),
    type: typeOfLiteral(value) ?? types.string,
    role: 'state',
    at,
  };
  draft.declaration.fields.push(field);
  return field;
}
