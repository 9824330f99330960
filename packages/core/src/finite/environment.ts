// The world around a model, as docs/verify.md defines it. Every engine takes it from here.
import type { ClassDeclaration, Field, Handler, Model, TellStatement } from '../ir/nodes.js';
import { signatureOf, typeOf } from '../ir/types.js';
import { visit } from '../ir/walk.js';
import { displayName } from '../text/names.js';
import { ConstantValues, type Scalar } from './constant-values.js';
import { Domains, type Domain } from './domains.js';
import type { DrawName } from '../ir/draws.js';
import { drawOutcomes, type DrawOutcomes } from './random-draws.js';
import { canBeLeftOut, CLOCK, readsClock, relevantNames } from './relevance.js';
import { timingOf, type Timing } from './timing.js';
import { ValueFlow } from './value-flow.js';

/** An event that the environment sends to each actor of the class. `combinations` gives its payloads. */
export interface OpenEvent {
  owner: ClassDeclaration;
  handler: Handler;
  parameters: Domain[];
}

export interface OpenInput {
  owner: ClassDeclaration;
  field: Field;
  domain: Domain;
}

export interface Environment {
  events: OpenEvent[];
  inputs: OpenInput[];
  timing: Timing;
  /** Variables that the model only counts in or shows. States that differ only in them are one. */
  unread: Set<Field>;
  constants: ConstantValues;
  /** The values that a variable would be given if it were an input. */
  domainOf(field: Field): Domain;
  outcomes(draw: DrawName, given: readonly (number | bigint)[]): DrawOutcomes;
}

export interface EnvironmentOptions {
  /** Values in place of those of constants, by identifier. */
  settings?: ReadonlyMap<string, Scalar>;
  /** Whether output, hook calls and state variables count, as they do for equivalence. */
  observed?: boolean;
}

/** Takes a lowered model. Its requirements add boundaries and times, so put all of them in first. */
export function environmentOf(model: Model, options: EnvironmentOptions = {}): Environment {
  const constants = new ConstantValues(model, options.settings);
  const flow = new ValueFlow(model, constants);
  const census = new Census(model);
  const domains = new Domains(model, constants, (name) => census.actorsOf(name));
  const relevant = options.observed ? undefined : relevantNames(model);
  const domainOf = ({ name, type, properties }: Field): Domain =>
    domains.of(type, flow.field(name), properties);
  const events: OpenEvent[] = [];
  const inputs: OpenInput[] = [];
  const unread = new Set<Field>();
  for (const owner of census.classes) {
    for (const handler of owner.handlers.filter((each) => isOpen(each, owner, census))) {
      const parameters = handler.parameters.map(({ type, properties }, at) =>
        domains.of(type, flow.argument(handler.name, at), properties),
      );
      events.push({ owner, handler, parameters });
    }
    for (const field of owner.fields) {
      if (field.role === 'input') inputs.push({ owner, field, domain: domainOf(field) });
      if (relevant && canBeLeftOut(field) && !relevant.has(field.name)) unread.add(field);
    }
  }
  return {
    events,
    inputs,
    timing: timingOf(model, constants, flow, relevant?.has(CLOCK) ?? census.readsClock),
    unread,
    constants,
    domainOf,
    outcomes: (draw, given) => drawOutcomes(draw, given, flow.result(draw)),
  };
}

function isOpen(handler: Handler, owner: ClassDeclaration, census: Census): boolean {
  const { name, access, miss, every, on, properties } = handler;
  if (miss || access) return !miss && access === 'open';
  const isRaised = properties?.some((property) => property.name === 'raised');
  return name !== 'initialize' && !every && !on && !isRaised && !census.isTold(handler, owner);
}

/** The classes that have actors, and what their code sends. */
class Census {
  readonly classes: ClassDeclaration[];
  readsClock = false;
  private readonly declared: Map<string, ClassDeclaration>;
  private readonly named = new Map<string, string>();
  /** By event and signature: the classes that the receivers are declared with. */
  private readonly told = new Map<string, Set<string | undefined>>();
  /** Where a handler is picked at run time, any text of the model may name it. */
  private readonly texts = new Set<string>();
  private readonly lineages = new Map<string, Set<string>>();

  constructor(model: Model) {
    this.declared = new Map(model.classes.map((each) => [each.name, each]));
    const reached = new Set<Model | ClassDeclaration>([{ ...model, classes: [] }]);
    for (const holder of reached) {
      visit(holder, {
        expression: (node) => {
          this.readsClock ||= readsClock(node);
          if (node.kind === 'string') this.texts.add(node.value);
          if (node.kind !== 'construct' || !this.declared.has(node.name)) return;
          reached.add(this.declared.get(node.name)!);
          if (node.actorName !== undefined) this.named.set(node.actorName, node.name);
        },
        statement: (node) => {
          if (node.kind === 'tell') this.note(node, holder);
        },
      });
    }
    this.classes = model.classes.filter((each) => reached.has(each) && each.kind !== 'object');
  }

  actorsOf(className: string | undefined): string[] {
    const fits = (own: string): boolean =>
      className === undefined || this.lineage(own).has(className);
    return [...this.named].filter(([, own]) => fits(own)).map(([name]) => name);
  }

  isTold(handler: Handler, owner: ClassDeclaration): boolean {
    const signature = signatureOf(handler.parameters.map(({ type }) => type));
    const names = [handler.name, displayName(handler)];
    const events = names.some((name) => this.texts.has(name)) ? [...names, ''] : names;
    return events.some((event) => {
      const receivers = this.told.get(`${event}(${signature})`);
      return [undefined, ...this.lineage(owner.name)].some((name) => receivers?.has(name));
    });
  }

  private note(
    { receiver, event, dynamic, arguments: given }: TellStatement,
    holder: Model | ClassDeclaration,
  ): void {
    const key = `${dynamic ? '' : event}(${signatureOf(given.map(typeOf))})`;
    const type = typeOf(receiver);
    const className =
      receiver.kind === 'self' ? holder.name : 'class' in type ? type.class : undefined;
    this.told.set(key, (this.told.get(key) ?? new Set()).add(className));
  }

  private lineage(className: string): Set<string> {
    if (!this.lineages.has(className)) {
      const lineage = new Set([className]);
      for (const name of lineage)
        for (const parent of this.declared.get(name)?.extends ?? []) lineage.add(parent);
      this.lineages.set(className, lineage);
    }
    return this.lineages.get(className)!;
  }
}
