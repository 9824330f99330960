// The data that the runtime reads at its start, in assets/runtime/input/description.c.
import { displayName, signatureOf, typeName, types, type Position, type Type } from '@mhub/core';
import type { Declarations, HandlerPlan, Program } from '@mhub/core/program';
import type { Enumeration } from './enumerations.js';
import type { ClassLayout, Layout } from './layout.js';

export const NOWHERE = -1;

/** Entries that code refers to by their numbers. */
class Numbered<Entry> {
  readonly entries: Entry[] = [];
  private readonly numbers = new Map<string, number>();

  /** The number is taken before the entry is made, which may therefore refer to itself. */
  of(key: string, make: () => Entry): number {
    const known = this.numbers.get(key);
    if (known !== undefined) return known;
    const number = this.numbers.size;
    this.numbers.set(key, number);
    this.entries[number] = make();
    return number;
  }
}

/** A message carries nothing, its one argument, or a tuple of them all. */
export function payloadType(parameters: Type[]): Type | undefined {
  return parameters.length > 1 ? { kind: 'tuple', elements: parameters } : parameters.at(0);
}

export class Description {
  private readonly types = new Numbered<object>();
  private readonly files = new Numbered<string>();
  private readonly sites = new Numbered<unknown[]>();
  private readonly events = new Numbered<string[]>();

  constructor(
    private readonly program: Program,
    private readonly declarations: Declarations,
    private readonly layout: Layout,
    private readonly enumerations: Map<string, Enumeration>,
  ) {}

  site(at: Position | undefined): number {
    if (!at) return NOWHERE;
    const file = this.files.of(at.file, () => at.file);
    const site = [file, at.line, at.column, ...(at.element === undefined ? [] : [at.element])];
    return this.sites.of(site.join(), () => site);
  }

  event(name: string, payload: readonly Type[]): number {
    const signature = signatureOf(payload);
    return this.events.of(`${signature}:${name}`, () => [name, signature]);
  }

  type(type: Type): number {
    const parts = type.kind === 'record' ? [] : this.partsOf(type);
    const key = `${type.kind} ${parts.join()} ${typeName(type)}`;
    return this.types.of(key, () => ({
      kind: type.kind,
      name: typeName(type),
      ...this.detailsOf(type, parts),
    }));
  }

  private partsOf(type: Type): number[] {
    return this.declarations.partsOf(type).map((part) => this.type(part));
  }

  private detailsOf(type: Type, parts: number[]): object {
    switch (type.kind) {
      case 'integer':
        return { kind: type.signed ? 'integer' : 'natural', bits: type.bits };
      case 'float':
      case 'double':
        return { kind: 'real', bits: type.kind === 'float' ? 32 : 64 };
      case 'enum': {
        const { members } = this.enumerations.get(type.name)!.declaration;
        const hidden = members.flatMap((member, position) => (member.hidden ? [position] : []));
        return { names: members.map(displayName), hidden };
      }
      case 'record': {
        const record = this.declarations.record(type.name);
        const names = record.fields.map(displayName);
        return { name: displayName(record), names, parts: this.partsOf(type) };
      }
      case 'array':
      case 'list':
        return { kind: 'array', parts, size: type.size };
      case 'set':
      case 'map':
      case 'tuple':
        return { parts };
      case 'actor':
      case 'connection':
      case 'object':
        return {
          kind: type.kind === 'object' ? 'object' : 'actor',
          class: type.class === undefined ? undefined : this.layout.class(type.class).id,
        };
      case 'null':
        return this.detailsOf(types.actor, parts);
      default:
        return {};
    }
  }

  private handler(plan: HandlerPlan): object {
    const { title, parameters, input, declaration, bookkeeping, cancellable, isPublic } = plan;
    const payload = payloadType(parameters.map(({ type }) => type));
    return {
      title,
      input: input?.name,
      at: this.site(declaration?.at),
      count: parameters.length,
      payload: payload && this.type(payload),
      bookkeeping: bookkeeping || undefined,
      cancellable: cancellable || undefined,
      public: isPublic || undefined,
    };
  }

  /** A handler answers to its identifier and, if no other has that, to its source name. */
  private routes(handlers: HandlerPlan[]): unknown[] {
    const routes = new Map<string, [event: number, miss: boolean, handler: number]>();
    for (const nameOf of [({ name }: { name: string }): string => name, displayName]) {
      for (const [index, { declaration }] of handlers.entries()) {
        if (!declaration) continue;
        const payload = declaration.parameters.map(({ type }) => type);
        const [event, miss] = [this.event(nameOf(declaration), payload), declaration.miss === true];
        if (!routes.has(`${event} ${miss}`)) routes.set(`${event} ${miss}`, [event, miss, index]);
      }
    }
    return [...routes.values()].sort(([a], [b]) => a - b);
  }

  private class({ name, plan }: ClassLayout): object {
    const { fields, handlers } = plan;
    return {
      identifier: name,
      name: displayName(plan.declaration),
      ancestors: Array.from(plan.ancestors, (ancestor) => this.layout.class(ancestor).id),
      fields: fields.map(({ type }) => this.type(type)),
      variables: fields.flatMap((field, position) =>
        field.role === 'state' || field.role === 'input' ? [[displayName(field), position]] : [],
      ),
      regions: fields.flatMap(({ role, type }, position) =>
        role === 'region' && type.kind === 'enum' ? [position] : [],
      ),
      handlers: handlers.map((handler) => this.handler(handler)),
      routes: this.routes(handlers),
      initialize: plan.initialize,
    };
  }

  /** For when all code is written. */
  toJson(): string {
    return JSON.stringify({
      classes: Array.from(this.layout.classes.values(), (each) => this.class(each)),
      constants: this.program.model.constants
        .map(({ name }) => name)
        .filter((name) => !/^SIM_TIME_?UNIT$/.test(name)),
      keys: (this.program.model.messageKeys ?? []).map(({ type }) => this.type(type)),
      types: this.types.entries,
      events: this.events.entries,
      files: this.files.entries,
      sites: this.sites.entries,
    });
  }
}
