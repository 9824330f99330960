// The templates: a loop for each step of an actor or of the environment, and the scheduler's clock.
import { form, printExpression, type Finite } from '@mhub/core/finite';
import type { Declarations } from './declarations.js';

export type Point = readonly [x: number, y: number];

export interface Location {
  name: string;
  place: Point;
  invariant?: string;
  isUrgent?: boolean;
}

export interface Edge {
  from: Location;
  to: Location;
  /** By kind, from top to bottom. */
  labels: Partial<Record<'select' | 'guard' | 'synchronisation' | 'assignment', string>>;
  labelsAt: Point;
  nails: Point[];
}

export interface Template {
  name: string;
  declaration?: string;
  /** It starts in the first. */
  locations: Location[];
  edges: Edge[];
}

export const LINE_HEIGHT = 17;
const CHARACTER_WIDTH = 8;
const ROW = 6 * LINE_HEIGHT;
const LEFT = 12 * LINE_HEIGHT;

export function templatesOf(model: Finite.FiniteModel, names: Declarations): Template[] {
  const isOutside = ({ kind }: Finite.Step): boolean => kind === 'stimulus' || kind === 'opening';
  const actors = model.actors.map((actor) =>
    loops(
      model,
      names,
      names.templates.of(actor),
      model.steps.filter((step) => step.actor === actor && !isOutside(step)),
    ),
  );
  const environment = loops(model, names, 'Environment', model.steps.filter(isOutside));
  return [
    ...actors,
    ...(environment.edges.length > 0 ? [environment] : []),
    scheduler(model, names),
  ];
}

function guardOf(
  model: Finite.FiniteModel,
  names: Declarations,
  turns: readonly Finite.Constant[],
): string {
  return printExpression(names, form.any(...turns.map((turn) => form.op(model.turn, '==', turn))));
}

/** One row for each step, with its labels inside the loop. */
function loops(
  model: Finite.FiniteModel,
  names: Declarations,
  name: string,
  steps: readonly Finite.Step[],
): Template {
  const ready: Location = { name: 'Ready', place: [0, (steps.length * ROW - LINE_HEIGHT - 1) / 2] };
  const allLabels = steps.map((step): Edge['labels'] => {
    const varies = step.alternatives > 1;
    const picking = varies ? `${names.nameOf(model.pick)} = choice, ` : '';
    return {
      ...(varies && { select: `choice : int[0, ${step.alternatives - 1}]` }),
      guard: guardOf(model, names, step.turns),
      synchronisation: 'go?',
      assignment: `${picking}${names.steps.of(step)}(), ${names.procedures.of(model.settle)}()`,
    };
  });
  const longest = allLabels
    .flatMap((labels) => Object.values(labels))
    .reduce((most, { length }) => Math.max(most, length), 0);
  const right = LEFT + (longest + 2) * CHARACTER_WIDTH;
  const edges = allLabels.map((labels, row): Edge => {
    const [top, bottom] = [row * ROW, (row + 1) * ROW - LINE_HEIGHT];
    const nails: Point[] = [
      [LEFT, top],
      [right, top],
      [right, bottom],
      [LEFT, bottom],
    ];
    return {
      from: ready,
      to: ready,
      labels,
      labelsAt: [LEFT + CHARACTER_WIDTH, top + CHARACTER_WIDTH],
      nails,
    };
  });
  return { name, locations: [ready], edges };
}

/** Time passes only in `Waiting`, and for ever in `Stopped`. */
function scheduler(model: Finite.FiniteModel, names: Declarations): Template {
  const tick = model.steps.find(({ kind }) => kind === 'tick')!;
  const wait = names.nameOf(model.wait);
  const running: Location = { name: 'Running', place: [0, 0], isUrgent: true };
  const waiting: Location = { name: 'Waiting', place: [476, 0], invariant: `timer <= ${wait}` };
  const stopped: Location = { name: 'Stopped', place: [0, 238] };
  const edges: Edge[] = [
    {
      from: running,
      to: running,
      labels: { synchronisation: 'go!' },
      labelsAt: [-170, -8],
      nails: [
        [-136, -34],
        [-136, 34],
      ],
    },
    {
      from: running,
      to: waiting,
      labels: {
        guard: guardOf(model, names, tick.turns),
        assignment: `${names.steps.of(tick)}(), timer = 0`,
      },
      labelsAt: [110, -110],
      nails: [
        [102, -68],
        [374, -68],
      ],
    },
    {
      from: waiting,
      to: running,
      labels: {
        guard: `timer == ${wait}`,
        assignment: `${wait} = 0, ${names.procedures.of(model.settle)}()`,
      },
      labelsAt: [110, 76],
      nails: [
        [374, 68],
        [102, 68],
      ],
    },
    {
      from: running,
      to: stopped,
      labels: { guard: guardOf(model, names, [model.turns.stopped]) },
      labelsAt: [8, 161],
      nails: [],
    },
  ];
  return {
    name: 'Scheduler',
    declaration: 'clock timer;',
    locations: [running, waiting, stopped],
    edges,
  };
}
