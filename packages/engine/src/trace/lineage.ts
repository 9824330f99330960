import type { ClassDeclaration, Model } from '@mhub/core';

/** Finds what the source of a lowered class says: the class itself, and then its ancestors. */
export function lineagesOf(checked: Model): (lowered: ClassDeclaration) => ClassDeclaration[] {
  const declared = new Map(checked.classes.map((each) => [each.name, each]));
  return (lowered) => {
    const names = new Set([lowered.name]);
    for (const name of names) {
      for (const parent of declared.get(name)?.extends ?? []) names.add(parent);
    }
    return [...names].flatMap((name) => declared.get(name) ?? []);
  };
}
