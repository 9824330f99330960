import { displayName, NameScope, type ClassDeclaration, type Field, type Model } from '@mhub/core';
import { instancesOf, type Instance } from '@mhub/syntax';
import {
  addValue,
  classifierId,
  mark,
  MODEL_ID,
  name,
  statementsText,
  withBody,
} from './elements.js';
import { idOf, type Node } from './node.js';

const SYSTEM_ID = `${MODEL_ID}-main`;

/** Writes `main` as a class: with parts and connectors if it only makes and links actors, and otherwise with a behaviour. */
export class SystemWriter {
  /** The fields that connectors end at. */
  readonly ports = new Set<Field>();
  private readonly instances: Instance[] | undefined;
  private readonly classes: Map<string, ClassDeclaration>;
  private readonly fields = new Map<string, Map<string, { field: Field; id: string }>>();

  constructor(private readonly model: Model) {
    this.classes = new Map(model.classes.map((declaration) => [declaration.name, declaration]));
    const instances = instancesOf(model);
    this.instances = instances?.every((instance) => this.isDrawable(instance))
      ? instances
      : undefined;
    for (const instance of this.instances ?? []) {
      for (const { field } of instance.links) this.ports.add(this.fieldOf(instance, field).field);
    }
  }

  write(owner: Node): void {
    const { model, instances } = this;
    if (!model.main) return;
    const taken = new NameScope().reserve([...model.classes, ...model.types].map(displayName));
    const system = owner.add(
      'packagedElement',
      'Class',
      { name: taken.fresh('System'), isActive: 'true' },
      SYSTEM_ID,
    );
    mark(system, 'main');
    if (!instances) {
      const behaviour = system.add('ownedBehavior', 'OpaqueBehavior', { name: 'main' });
      system.set({ classifierBehavior: withBody(behaviour, statementsText(model.main)).id });
      return;
    }
    for (const instance of instances) this.addPart(system, instance, owner);
    for (const instance of instances) this.addConnectors(system, instance);
  }

  /** A reader tells a port for several peers by its multiplicity, which only arrays and sets have. */
  private isDrawable(instance: Instance): boolean {
    return instance.links.every(({ field, many }) => {
      const { type } = this.fieldOf(instance, field).field;
      return (
        !many ||
        (!type.alias && (type.kind === 'array' || type.kind === 'set') && (type.size ?? 2) > 1)
      );
    });
  }

  private addPart(system: Node, instance: Instance, owner: Node): void {
    const classifier = classifierId(instance.class);
    const part = name(
      system.add('ownedAttribute', 'Property', {}, partId(instance.name)),
      instance,
    );
    part.set({ type: classifier, aggregation: 'composite' });
    if (instance.slots.length === 0) return;
    const head = { name: displayName(instance), classifier };
    const specification = owner.add(
      'packagedElement',
      'InstanceSpecification',
      head,
      `${part.id}-instance`,
    );
    for (const { field, value } of instance.slots) {
      const slot = specification.add('slot', 'Slot', {
        definingFeature: this.fieldOf(instance, field).id,
      });
      addValue(slot, 'value', value);
    }
    part.add('defaultValue', 'InstanceValue', { instance: specification.id });
  }

  private addConnectors(system: Node, instance: Instance): void {
    for (const { field, targets } of instance.links) {
      for (const target of targets) {
        const connector = system.add('ownedConnector', 'Connector');
        const port = this.fieldOf(instance, field).id;
        connector.add('end', 'ConnectorEnd', { partWithPort: partId(instance.name), role: port });
        connector.add('end', 'ConnectorEnd', { role: partId(target) });
      }
    }
  }

  /** A field of the instance's class, or of the nearest ancestor that has it. */
  private fieldOf(instance: Instance, identifier: string): { field: Field; id: string } {
    let known = this.fields.get(instance.class);
    if (!known) {
      this.fields.set(instance.class, (known = new Map()));
      const lineage = new Set([instance.class]);
      for (const member of lineage) {
        const { fields, extends: parents = [] } = this.classes.get(member)!;
        for (const field of fields) {
          if (!known.has(field.name))
            known.set(field.name, { field, id: idOf(classifierId(member), '', field.name) });
        }
        for (const parent of parents) lineage.add(parent);
      }
    }
    return known.get(identifier)!;
  }
}

const partId = (identifier: string): string => idOf(SYSTEM_ID, '', identifier);
