import {
  displayName,
  toIdentifier,
  type ClassDeclaration,
  type Named,
  type Type,
} from '@mhub/core';
import type { LiftContext, Snippet } from './contract.js';

/** Classes by identifier and by source name. */
type ClassIndex = Map<string, ClassDeclaration[]>;

// An adapter lifts once for each class, with the same list.
const indexes = new WeakMap<readonly ClassDeclaration[], { length: number; index: ClassIndex }>();

export function classIndex(classes: readonly ClassDeclaration[] = []): ClassIndex {
  const known = indexes.get(classes) ?? { length: 0, index: new Map() as ClassIndex };
  indexes.set(classes, known);
  for (const declaration of classes.slice(known.length)) {
    for (const name of new Set([declaration.name, toIdentifier(displayName(declaration))])) {
      known.index.set(name, [...(known.index.get(name) ?? []), declaration]);
    }
  }
  known.length = classes.length;
  return known.index;
}

/**
 * The classes that the texts can reach: by name, or through the type of something that they name.
 * With all of them, the time for a whole model would grow with the square of its classes.
 */
export function relevantClasses(
  snippets: readonly Snippet[],
  { owner, model = {}, events = [] }: LiftContext,
): ClassDeclaration[] {
  const index = classIndex(model.classes);
  if (index.size === 0) return [];
  const words = new Set<string>();
  for (const { text } of snippets) {
    for (const word of text.match(/[\p{L}\p{M}\p{Nd}_]+/gu) ?? []) words.add(word);
    if (!/[;(=<>]/.test(text)) words.add(toIdentifier(text));
  }
  const isNamed = (member: Named): boolean =>
    words.has(member.name) ||
    (member.sourceName !== undefined && words.has(toIdentifier(member.sourceName)));

  const found = new Set<ClassDeclaration>([owner]);
  const addClass = (name: string): void => index.get(name)?.forEach((one) => found.add(one));
  const addTypes = (holders: readonly { type?: Type }[] = []): void => {
    for (const { type } of holders) if (type) namesIn(type).forEach(addClass);
  };
  const addFunctions = (functions: ClassDeclaration['functions'] = []): void => {
    for (const { parameters, result } of functions.filter(isNamed))
      addTypes([...parameters, { type: result }]);
  };
  words.forEach(addClass);
  addTypes(snippets);
  for (const snippet of snippets) addTypes(snippet.parameters);
  for (const event of events) addTypes(event.parameters);
  addTypes(model.constants?.filter(isNamed));
  addFunctions(model.functions);
  for (const type of model.types ?? []) {
    if (type.kind !== 'enum') addTypes(type.kind === 'alias' ? [type] : type.fields);
  }
  for (const declaration of found) {
    const { fields, functions, handlers, chart, extends: parents = [] } = declaration;
    parents.forEach(addClass);
    addTypes(isNamed(declaration) ? fields : fields.filter(isNamed));
    addFunctions(functions);
    for (const { parameters } of [...handlers, ...(chart?.events ?? [])].filter(isNamed))
      addTypes(parameters);
  }
  return [...found];
}

function namesIn(type: Type): string[] {
  if (type.kind === 'named') return [type.name];
  if (type.kind === 'map') return [...namesIn(type.key), ...namesIn(type.value)];
  if (type.kind === 'tuple') return type.elements.flatMap(namesIn);
  if ('element' in type) return namesIn(type.element);
  return 'class' in type && type.class ? [type.class] : [];
}
