// What the environment can say to an actor.
import { displayName, Reporter, type ClassDeclaration, type Type } from '@mhub/core';
import { combinations, type Domain, type Environment, type Sample } from '@mhub/core/finite';
import { payloadOf } from '../compile/program.js';
import { EXTERNAL } from '../schedule/message.js';
import { parseStimuli } from '../stimuli/parse.js';
import { resolveStimuli } from '../stimuli/resolve.js';
import { admit, Mismatch } from '../values/admit.js';
import type { TypeTable } from '../values/type-table.js';
import type { Identity } from './cast.js';
import { USER } from './letters.js';
import type { Machine } from './machine.js';
import { nameText, sampleText } from './scenario.js';

/** An event or an input, with the values to try. */
export interface Opening {
  kind: 'event' | 'input';
  name: string;
  types: Type[];
  domains: Domain[];
  typeTable: TypeTable;
}

/** A line of stimuli without its time and its actor. */
export interface Cue {
  kind: Opening['kind'];
  text: string;
}

export function openingsOf(
  { events, inputs }: Environment,
  typeTable: TypeTable,
): Map<ClassDeclaration, Opening[]> {
  const openings = new Map([...events, ...inputs].map(({ owner }) => [owner, [] as Opening[]]));
  for (const { owner, handler, parameters } of events) {
    const types = handler.parameters.map(({ type }) => type);
    openings
      .get(owner)!
      .push({ kind: 'event', name: displayName(handler), types, domains: parameters, typeTable });
  }
  for (const { owner, field, domain } of inputs) {
    openings.get(owner)!.push({
      kind: 'input',
      name: displayName(field),
      types: [field.type],
      domains: [domain],
      typeTable,
    });
  }
  return openings;
}

export function cuesOf({ kind, name, types, domains, typeTable }: Opening): Cue[] {
  const textsOf = (row: Sample[]): string =>
    row.map((sample, at) => sampleText(sample, types[at], typeTable)).join(', ');
  return combinations(domains).values.map((row) => {
    const values =
      kind === 'input' ? ` = ${textsOf(row)}` : row.length > 0 ? `(${textsOf(row)})` : '';
    return { kind, text: `${nameText(name)}${values}` };
  });
}

/** A sentence for the report, if the values tried do not stand for all. */
export function samplingOf(opening: Opening): string | undefined {
  const { values, coverage } = combinations(opening.domains);
  if (coverage !== 'samples') return undefined;
  const { kind, name, types, typeTable } = opening;
  const isListed = types.length === 1 && values.length <= 12;
  const tried = isListed
    ? values.map(([value]) => sampleText(value, types[0], typeTable)).join(', ')
    : `${values.length} values`;
  return `The ${kind} '${name}' was tried with ${tried} only.`;
}

export function lineFor({ kind, text }: Cue, actor: string | undefined): string {
  return actor === undefined ? text : `${nameText(actor)}${kind === 'input' ? '.' : '!'}${text}`;
}

/** The message that the simulator makes of the line, by the same code. -1 if the actor does not take it. */
export function letterFor(machine: Machine, { name, number, type }: Identity, cue: Cue): number {
  const { model, program, stage } = machine;
  const reporter = new Reporter();
  const script = resolveStimuli(model, parseStimuli(lineFor(cue, name), reporter), reporter);
  const delivery = script?.stimuli[0]?.to.deliveries[0];
  if (delivery?.class !== type.declaration.name) return -1;
  const handler =
    delivery.handler === undefined
      ? type.handlers.findLast(({ input }) => input?.name === delivery.input)!
      : type.handlers[delivery.handler];
  const around = {
    types: program.types,
    actor: (wanted: string) => stage.actors.find((each) => each.name === wanted),
  };
  try {
    const values = delivery.values.map((value, at) => admit(value, handler.parameters[at], around));
    return stage.letters.number(EXTERNAL, USER, number, handler, payloadOf(values));
  } catch (error) {
    if (error instanceof Mismatch) return -1;
    throw error;
  }
}
