// A chart can test an input, or a variable to which the drawing gives no value, while it starts.
// No stimulus comes early enough to change that. Before a part of the drawing is called dead, it is
// therefore also looked for from the starts that other values would give.
import type { Environment, Sample } from '@mhub/core/finite';
import type { Slot } from '../compile/program.js';
import { Walk } from '../explore/space.js';
import { NO_STIMULUS } from '../explore/moves.js';
import { Words } from '../explore/words.js';
import { admit } from '../values/admit.js';
import type { Value } from '../values/value.js';
import type { ModelSpace } from './model-space.js';

interface Change {
  actor: number;
  slot: Slot;
  value: Value;
}

const MOST_TRIES = 2000;
const MOST_ALIKE = 4;

/** First states with other values, each of which makes the charts start in another way. */
export function otherStarts(space: ModelSpace, environment: Environment): Words[] {
  const changes = changesIn(space, environment);
  const usual = marksOfStart(space, space.first);
  /** By the marks that they pass. */
  const starts = new Map([[usual, [space.first]]]);
  let tries = 0;
  for (const [start] of starts.values()) {
    for (const change of changes) {
      if (++tries > MOST_TRIES) break;
      const changed = apply(space, start, change);
      const marks = marksOfStart(space, changed);
      const alike = starts.get(marks) ?? [];
      if (
        marks === usual ||
        alike.length === MOST_ALIKE ||
        alike.some((other) => other.equals(changed))
      )
        continue;
      starts.set(marks, alike);
      alike.push(changed);
    }
  }
  return [...starts.values()].slice(1).flat();
}

function changesIn(space: ModelSpace, environment: Environment): Change[] {
  const { cast, program } = space.machine;
  const around = { types: program.types, actor: () => undefined };
  const isScalar = (sample: Sample): boolean => typeof sample !== 'object';
  space.load(space.first);
  const charts = cast.present
    .filter(({ type }) => type.declaration.marks?.length)
    .slice(0, MOST_TRIES);
  return charts.flatMap(({ number, type }) =>
    type.variables.flatMap(({ slot, declaration: field }) => {
      if (
        (field.value && field.role !== 'input') ||
        'class' in field.type ||
        field.type.kind === 'actor'
      )
        return [];
      const samples = environment.domainOf(field).values.filter(isScalar);
      return samples.map((sample) => ({
        actor: number,
        slot,
        value: admit(sample, field.type, around),
      }));
    }),
  );
}

function apply(space: ModelSpace, start: Words, { actor, slot, value }: Change): Words {
  const { cast } = space.machine;
  space.load(start);
  cast.open(cast.present[actor - 1]);
  cast.present[actor - 1].instance[slot] = value;
  const changed = new Words();
  space.save(changed);
  return changed;
}

function marksOfStart(space: ModelSpace, start: Words): string {
  const marks: string[] = [];
  space.onMark = (actor, mark) => {
    if (marks.length < MOST_TRIES) marks.push(`${actor?.number}.${mark}`);
  };
  new Walk(space, start).move(0, NO_STIMULUS);
  space.onMark = undefined;
  return marks.join();
}
