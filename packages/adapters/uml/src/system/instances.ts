import { displayName, limitPassed, Refusal, type Named } from '@mhub/core';
import { codes } from '../codes.js';
import { addTo, type Reading } from '../reading.js';
import { lowerFirst, type ClassReader } from '../structure/class.js';
import { multiplicityOf } from '../structure/multiplicity.js';
import { isPart } from '../structure/subjects.js';
import type { Element } from '../xmi/element.js';

/** An instance of a class of the system. One without a machine only holds and wires its parts. */
export interface Instance {
  name: string;
  classifier: Element;
  /** Its class, if that has a machine. */
  actor?: ClassReader;
  whole?: Instance;
  parts: Map<Element, Instance[]>;
  /** The instance specification that gives its slots. */
  specification?: Element;
  /** Its variable in `main`, once that is built. */
  variable?: Named;
}

/**
 * Instance specifications and parts make the instances. A class that neither instantiates, itself
 * or through a subclass, gets one. Wholes come before their parts.
 */
export function instantiate(classes: readonly ClassReader[], reading: Reading): Instance[] {
  return new Instantiation(classes, reading).run();
}

class Instantiation {
  private readonly instances: Instance[] = [];
  private readonly readers = new Map<Element, ClassReader[]>();
  private readonly made = new Set<Element>();

  constructor(
    classes: readonly ClassReader[],
    private readonly reading: Reading,
  ) {
    for (const reader of classes) {
      if (reader.subject.kind === 'actor') addTo(this.readers, reader.subject.classifier, reader);
    }
  }

  run(): Instance[] {
    const { inventory } = this.reading;
    const specifications = inventory
      .all('InstanceSpecification')
      .filter((given) => this.classOf(given));
    const inParts = new Set(inventory.all('Slot').filter(fillsPart).flatMap(instancesIn));
    for (const part of inventory.all('Property').filter(isPart)) {
      const given = part.child('defaultValue')?.one('instance');
      if (given) inParts.add(given);
    }
    for (const given of specifications.filter((candidate) => !inParts.has(candidate))) {
      const classifier = this.classOf(given)!;
      this.add(classifier, given.name || this.usualName(classifier), undefined, given);
    }
    const partTypes = new Set(
      [...this.readers.keys()].flatMap((whole) =>
        this.partsOf(whole).map((part) => part.one('type')),
      ),
    );
    const roots = [...this.readers.keys()].filter((classifier) => !partTypes.has(classifier));
    for (const classifier of [...roots, ...this.readers.keys()]) {
      if (!this.made.has(classifier)) this.add(classifier, this.usualName(classifier));
    }
    return this.instances;
  }

  private classOf(specification: Element): Element | undefined {
    return specification.all('classifier').find((classifier) => this.readers.has(classifier));
  }

  private usualName(classifier: Element): string {
    return lowerFirst(displayName(this.readers.get(classifier)![0].declaration));
  }

  private partsOf(classifier: Element): Element[] {
    const attributes = this.reading.inventory.attributesOf(classifier);
    const redefined = new Set(
      attributes.flatMap((attribute) => attribute.all('redefinedProperty')),
    );
    return attributes.filter(
      (part) => isPart(part) && !redefined.has(part) && this.readers.has(part.one('type')!),
    );
  }

  private add(
    classifier: Element,
    name: string,
    whole?: Instance,
    specification?: Element,
  ): Instance {
    const { limits, inventory } = this.reading;
    if (this.instances.length >= limits.actors)
      throw limitPassed(limits, 'actors', 'The number of parts', classifier.at);
    const [main, ...others] = this.readers.get(classifier)!;
    const actor = main.declaration.chart ? main : undefined;
    const instance: Instance = { name, classifier, actor, whole, parts: new Map(), specification };
    this.instances.push(instance);
    for (const member of inventory.lineage(classifier)) {
      const sharesMachine = this.readers.get(member)?.[0].subject.machine === main.subject.machine;
      if (sharesMachine) this.made.add(member);
      inventory.used.add(member);
    }
    for (const other of others.filter(({ declaration }) => declaration.chart)) {
      const own = lowerFirst(displayName(other.declaration));
      const qualified = whole || specification ? `${name}_${own}` : own;
      this.instances.push({ ...instance, name: qualified, actor: other, parts: instance.parts });
    }
    for (const part of this.partsOf(classifier))
      instance.parts.set(part, this.addPart(part, instance));
    return instance;
  }

  private addPart(part: Element, whole: Instance): Instance[] {
    const { limits } = this.reading;
    const type = part.one('type')!;
    const slots = whole.specification?.owned('slot') ?? [];
    const filled = slots
      .filter((slot) => slot.one('definingFeature') === part)
      .flatMap(instancesIn);
    const usual = part.child('defaultValue')?.one('instance');
    const { lower, upper } = multiplicityOf(part);
    const count = filled.length || (Number.isFinite(upper) ? upper : Math.max(lower, 1));
    if (count > limits.width)
      throw limitPassed(limits, 'width', `The multiplicity of ${part.description}`, part.at);
    let depth = 0;
    for (let around: Instance | undefined = whole; around; around = around.whole) {
      if (++depth > limits.nesting)
        throw limitPassed(limits, 'nesting', 'The depth of parts', part.at);
      if (around.classifier !== type) continue;
      // A tree whose branches are optional starts without them.
      if (lower === 0) return [];
      const message = `A class cannot be a part of itself, as it is through ${part.description}. Make the part optional, or a reference.`;
      throw new Refusal(codes.recursion, message, part.at);
    }
    const own = part.name || this.usualName(type);
    const base = whole.whole ? `${whole.name}_${own}` : own;
    return Array.from({ length: count }, (_, index) => {
      const given = filled[index] ?? usual;
      const name = filled[index]?.name || (count > 1 ? `${base}_${index}` : base);
      return this.add(type, name, whole, given);
    });
  }
}

function fillsPart(slot: Element): boolean {
  const feature = slot.one('definingFeature');
  const isLink = slot.parent?.one('classifier')?.type === 'Association';
  return feature !== undefined && isPart(feature) && !isLink;
}

/** The instance specifications that are the values of a slot. */
export function instancesIn(slot: Element): Element[] {
  return slot.owned('value').flatMap((value) => value.all('instance'));
}
