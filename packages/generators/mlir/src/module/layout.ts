import { signatureOf, type Type } from '@mhub/core';
import type { ClassPlan, HandlerPlan, Program, Routine } from '@mhub/core/program';
import { OFFSETS } from './runtime-interface.js';

export interface Slot {
  /** Among the fields, and in words from the start of the instance or the record. */
  position: number;
  offset: number;
  type: Type;
}

export interface ClassLayout {
  id: number;
  name: string;
  plan: ClassPlan;
  methods: Map<string, Routine>;
  /** By name: a handler, and the one for its missed deadline, with their positions. */
  handlers: Map<string, [number, HandlerPlan][]>;
  /** Itself and its descendants. */
  family: ClassLayout[];
}

function layOutClass(plan: ClassPlan, id: number): ClassLayout {
  const methods = plan.methods.filter(({ role }) => role !== 'handler');
  const handlers: ClassLayout['handlers'] = new Map();
  for (const [index, handler] of plan.handlers.entries()) {
    const name = handler.declaration?.name;
    if (name !== undefined) handlers.set(name, [...(handlers.get(name) ?? []), [index, handler]]);
  }
  return {
    id,
    name: plan.declaration.name,
    plan,
    methods: new Map(methods.map((each) => [each.name, each])),
    handlers,
    family: [],
  };
}

/** The numbers of classes and handlers, and where each field lies. */
export class Layout {
  readonly classes: Map<string, ClassLayout>;
  private readonly slots = new Map<string, Map<string, Slot>>();
  private readonly holders = new Map<string, ClassLayout[]>();

  constructor({ classes, model }: Program) {
    this.classes = new Map(
      classes.map((plan, id) => [plan.declaration.name, layOutClass(plan, id)]),
    );
    for (const each of this.classes.values()) {
      for (const name of [each.name, ...each.plan.ancestors]) this.class(name).family.push(each);
      this.addSlots(each.name, each.plan.fields, OFFSETS.fields);
      for (const { name, type } of each.plan.fields) this.classesWith(name, type).push(each);
    }
    for (const type of model.types) {
      if (type.kind === 'record') this.addSlots(type.name, type.fields, OFFSETS.parts);
    }
  }

  private addSlots(owner: string, fields: { name: string; type: Type }[], first: number): void {
    const slots = fields.map(({ name, type }, position): [string, Slot] => [
      name,
      { position, offset: first + position, type },
    ]);
    this.slots.set(owner, new Map(slots));
  }

  class(name: string): ClassLayout {
    return this.classes.get(name)!;
  }

  classesWith(field: string, type: Type): ClassLayout[] {
    const key = `${field}: ${signatureOf([type])}`;
    if (!this.holders.has(key)) this.holders.set(key, []);
    return this.holders.get(key)!;
  }

  slot(owner: string, field: string): Slot {
    return this.slots.get(owner)!.get(field)!;
  }
}
