// Finds the handlers and inputs that a line means.
import {
  didYouMean,
  displayName,
  typeName,
  type ClassDeclaration,
  type Handler,
  type Model,
  type Named,
  type Position,
  type Type,
} from '@mhub/core';
import type { Actor } from '../compile/program.js';
import { admit, Mismatch } from '../values/admit.js';
import { toDatum, type Datum } from '../values/datum.js';
import { excerpt } from '../values/text.js';
import { TypeTable } from '../values/type-table.js';
import { Directory } from './directory.js';
import type { Action } from './parse.js';
import type { Address, Delivery } from './resolve.js';

type Send = Action & { kind: 'send' };
type Assignment = Action & { kind: 'set' };

const MOST_LISTED = 8;
const cache = new WeakMap<Model, Recipients>();

const isPublic = ({ access, miss }: Handler): boolean => !miss && (!access || access === 'open');

/** A source name goes before an identifier that is spelt the same. */
function named<Element extends Named>(elements: Element[], name: string): Element[] {
  const bySource = elements.filter((element) => displayName(element) === name);
  return bySource.length > 0 ? bySource : elements.filter((element) => element.name === name);
}

function suggestion(name: string, candidates: Iterable<string>, plural: string): string {
  const all = [...new Set(candidates)];
  if (all.length === 0) return '';
  const listed = all.slice(0, MOST_LISTED).map((each) => `'${excerpt(each)}'`);
  const more = all.length > MOST_LISTED ? ` and ${all.length - MOST_LISTED} more` : '';
  return didYouMean(name, all) || ` The ${plural} are ${listed.join(', ')}${more}.`;
}

export class Recipients {
  private readonly directory: Directory;
  private readonly types: TypeTable;
  private readonly handlers = new Map<ClassDeclaration, HandlerIndex>();

  /** The classes that have a handler or an input of a name, and those that take names of any kind. */
  private readonly byMember = new Map<string, Set<ClassDeclaration>>();
  private readonly lenient: ClassDeclaration[];

  private constructor(model: Model) {
    this.directory = new Directory(model);
    this.types = new TypeTable(model);
    const { classes } = this.directory;
    this.lenient = classes.filter(({ handlers }) => handlers.some((handler) => handler.accepts));
    for (const owner of classes) {
      const members = [...owner.handlers, ...inputsOf(owner)];
      for (const name of members.flatMap((member) => [member.name, displayName(member)])) {
        this.byMember.set(
          name,
          (this.byMember.get(name) ?? new Set<ClassDeclaration>()).add(owner),
        );
      }
    }
  }

  static of(model: Model): Recipients {
    if (!cache.has(model)) cache.set(model, new Recipients(model));
    return cache.get(model)!;
  }

  classOf(actor: string): ClassDeclaration {
    const found = this.directory.classOf(actor);
    if (found) return found;
    const hint = suggestion(actor, this.directory.names, 'actors');
    throw new Mismatch(`There is no actor '${excerpt(actor)}'.${hint}`);
  }

  /** Throws a `Mismatch` that says why nobody takes it. */
  address(action: Send | Assignment, at: Position): Address {
    const line = action.kind === 'set' ? this.splitActor(action) : action;
    const { actor } = line;
    const classes = actor === undefined ? this.directory.classes : [this.classOf(actor)];
    const deliveries: Delivery[] = [];
    let mismatch: Mismatch | undefined;
    for (const owner of actor === undefined ? this.candidates(line) : classes) {
      try {
        const delivery = line.kind === 'set' ? this.setting(owner, line) : this.event(owner, line);
        if (delivery) deliveries.push(delivery);
      } catch (error) {
        if (!(error instanceof Mismatch)) throw error;
        mismatch ??= error;
      }
    }
    if (deliveries.length > 0) return { ...(actor !== undefined && { actor }), deliveries, at };
    throw mismatch ?? new Mismatch(unknownName(line, classes));
  }

  private candidates(line: Send | Assignment): Iterable<ClassDeclaration> {
    if (line.kind === 'set') return this.byMember.get(line.input) ?? [];
    return new Set([...(this.byMember.get(line.event) ?? []), ...this.lenient]);
  }

  /** In `door.locked = true` the dot may also be a part of either name. */
  private splitActor(line: Assignment): Assignment {
    if (line.actor !== undefined) return line;
    const { input } = line;
    const dots = Array.from(input.matchAll(/\./g), (match) => match.index);
    const split = (dot: number): Assignment => ({
      ...line,
      actor: input.slice(0, dot),
      input: input.slice(dot + 1),
    });
    const has = (owner: ClassDeclaration | undefined, name: string): boolean =>
      owner !== undefined && named(inputsOf(owner), name).length > 0;
    const readings = dots.map(split);
    const fitting = readings.find((each) => has(this.directory.classOf(each.actor!), each.input));
    if (fitting) return fitting;
    if ([...this.candidates(line)].some((owner) => has(owner, input))) return line;
    return readings.findLast((each) => this.directory.classOf(each.actor!)) ?? readings[0] ?? line;
  }

  private setting(owner: ClassDeclaration, line: Assignment): Delivery | undefined {
    const [input] = named(inputsOf(owner), line.input);
    if (!input) return undefined;
    const values = [this.datum(line.value, input.type, `The input '${displayName(input)}'`)];
    return { class: owner.name, input: input.name, values, event: `set ${displayName(input)}` };
  }

  private event(owner: ClassDeclaration, line: Send): Delivery | undefined {
    if (!this.handlers.has(owner)) this.handlers.set(owner, new HandlerIndex(owner));
    const index = this.handlers.get(owner)!;
    const exact = index.exact(line.event);
    const position = exact ?? index.fallback(line.event);
    if (position === undefined) return undefined;
    const handler = owner.handlers[position];
    const event = exact === undefined ? line.event : displayName(handler);
    return { class: owner.name, handler: position, values: this.payload(handler, line), event };
  }

  private payload({ parameters }: Handler, { event, values }: Send): Datum[] {
    const given = Array.isArray(values)
      ? values
      : parameters.map((each) => values.get(displayName(each)) ?? values.get(each.name));
    const count = Array.isArray(values) ? values.length : values.size;
    if (count !== parameters.length || given.includes(undefined)) {
      const list = parameters.map((each) => `${displayName(each)}: ${typeName(each.type)}`);
      const wanted =
        list.length > 0 ? `(${list.join(', ')}), and the line does not give that` : 'no arguments';
      throw new Mismatch(`'${excerpt(event)}' takes ${wanted}.`);
    }
    return parameters.map((each, index) =>
      this.datum(given[index], each.type, `The argument '${displayName(each)}' of '${event}'`),
    );
  }

  private datum(given: unknown, type: Type, subject: string): Datum {
    const { types } = this;
    // The actors do not exist yet, and a datum needs no more of one than this.
    const actor = (name: string): Actor =>
      ({ name, type: { declaration: this.classOf(name) } }) as Actor;
    try {
      return toDatum(admit(given, type, { types, actor, needsUnits: true }), type, types);
    } catch (error) {
      if (error instanceof Mismatch) throw new Mismatch(`${subject} is wrong: ${error.message}`);
      throw error;
    }
  }
}

/** The positions of the handlers of a class that stimuli can reach. */
class HandlerIndex {
  private readonly byName = new Map<string, number>();
  private readonly byPrefix = new Map<string, number>();
  private readonly any: number | undefined;

  constructor({ handlers }: ClassDeclaration) {
    const reachable = [...handlers.entries()].filter(([, handler]) => isPublic(handler));
    for (const [position, handler] of reachable) this.byName.set(handler.name, position);
    for (const [position, handler] of reachable.toReversed()) {
      this.byName.set(displayName(handler), position);
      if (handler.accepts === 'prefixed') this.byPrefix.set(displayName(handler), position);
    }
    const any = handlers.findIndex((handler) => handler.accepts === 'any');
    this.any = any < 0 ? undefined : any;
  }

  exact(event: string): number | undefined {
    return this.byName.get(event);
  }

  fallback(event: string): number | undefined {
    for (let dot = event.lastIndexOf('.'); dot > 0; dot = event.lastIndexOf('.', dot - 1)) {
      const position = this.byPrefix.get(event.slice(0, dot));
      if (position !== undefined) return position;
    }
    return this.any;
  }
}

function inputsOf(owner: ClassDeclaration): ClassDeclaration['fields'] {
  return owner.fields.filter((field) => field.role === 'input');
}

function unknownName(line: Send | Assignment, classes: ClassDeclaration[]): string {
  const name = line.kind === 'set' ? line.input : line.event;
  const quoted = `'${excerpt(name)}'`;
  const handlers = classes.flatMap((owner) => owner.handlers);
  const events = handlers.filter((each) => isPublic(each) && each.name !== 'initialize');
  const inputs = classes.flatMap(inputsOf);
  const lack = line.actor === undefined ? 'No actor has the' : `'${line.actor}' does not have the`;
  if (line.kind === 'set') {
    const isField = classes.some((owner) => named(owner.fields, name).length > 0);
    if (isField) return `${quoted} is not an input, so only the model can change it.`;
    return `${lack} input ${quoted}.${suggestion(name, inputs.map(displayName), 'inputs')}`;
  }
  if (named(handlers, name).length > 0) return `${quoted} is private: only the model can send it.`;
  if (named(inputs, name).length > 0) return `${quoted} is an input. Set it with ${name} = value.`;
  if (/^\d+(\.\d+)? /.test(name)) return `A time needs its unit right after it, as in 2s or 500ms.`;
  return `${lack} event ${quoted}.${suggestion(name, events.map(displayName), 'events')}`;
}
