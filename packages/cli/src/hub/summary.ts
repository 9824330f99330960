import {
  countChart,
  displayName,
  isActorType,
  typeOf,
  visitStatements,
  type ClassDeclaration,
  type Handler,
  type Machine,
  type Model,
  type Named,
} from '@mhub/core';

/** What a model holds and needs, in source names. */
export interface Summary {
  charts: { name: string; states: string[]; transitions: number }[];
  actors: string[];
  /** What stimuli can send. */
  events: string[];
  inputs: string[];
  hooks: string[];
}

export function summarise(model: Model): Summary {
  const { classes } = model;
  const functions = [
    ...model.functions,
    ...classes.flatMap((declaration) => declaration.functions),
  ];
  return {
    charts: machinesOf(classes).map(countChart),
    actors: actorsOf(model),
    events: distinctNames(classes.flatMap(eventsOf)),
    inputs: distinctNames(
      classes.flatMap(({ fields }) => fields.filter(({ role }) => role === 'input')),
    ),
    hooks: distinctNames(functions.filter(({ body }) => !body)),
  };
}

function distinctNames(elements: readonly Named[]): string[] {
  return [...new Set(elements.map(displayName))];
}

/** Each class has its own copy of a submachine that several use. It counts once. */
function machinesOf(classes: readonly ClassDeclaration[]): Machine[] {
  const machines = new Map<unknown, Machine>();
  for (const { chart } of classes) {
    for (const machine of chart ? [chart.machine, ...(chart.submachines ?? [])] : []) {
      const identity = machine.at ? JSON.stringify([displayName(machine), machine.at]) : machine;
      if (!machines.has(identity)) machines.set(identity, machine);
    }
  }
  return [...machines.values()];
}

function eventsOf({ chart, handlers }: ClassDeclaration): Named[] {
  const isOpen = ({ access }: Pick<Handler, 'access'>): boolean =>
    access === undefined || access === 'open';
  const told = handlers.filter(
    ({ name, every, on, miss }) => name !== 'initialize' && !every && !on && !miss,
  );
  return [...(chart?.events ?? []), ...told].filter(isOpen);
}

/** Those that `main` names. The rest are known only once it has run. */
function actorsOf({ main = [] }: Model): string[] {
  const names: string[] = [];
  visitStatements(main, {
    expression(expression) {
      if (
        expression.kind === 'construct' &&
        isActorType(typeOf(expression)) &&
        expression.actorName
      )
        names.push(expression.actorName);
    },
  });
  return names;
}
