import type { Dice } from './dice.js';
import { COLLECTIONS, STRUCTURES } from './vocabulary.js';

export interface Variable {
  /** A name, or a part of a variable. */
  text: string;
  type: string;
  isConstant?: boolean;
}

export interface Routine {
  name: string;
  parameters: string[];
  result?: string;
}

/** What the code that is being written can use. */
export interface Context {
  dice: Dice;
  variables: Variable[];
  /** Only those declared before, so that nothing recurses. */
  functions: Routine[];
  /** In an actor: what every actor handles. */
  events?: Routine[];
  inLoop?: boolean;
}

/** The variables, with the parts of tuples, records and fixed arrays. */
export function placesIn({ variables }: Context): Variable[] {
  const places = [...variables];
  for (const place of places) {
    const { size, element } = COLLECTIONS.get(place.type) ?? {};
    const parts = size ? [[`[${size - 1}]`, element!]] : (STRUCTURES.get(place.type) ?? []);
    for (const [selector, type] of parts)
      places.push({ ...place, text: place.text + selector, type });
  }
  return places;
}

export function withVariables(context: Context, added: Variable[]): Context {
  const kept = context.variables.filter(({ text }) => !added.some((other) => other.text === text));
  return { ...context, variables: [...kept, ...added] };
}
