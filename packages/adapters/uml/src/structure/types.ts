import {
  NameScope,
  types,
  type EnumDeclaration,
  type Field,
  type Model,
  type Named,
  type RecordDeclaration,
  type Type,
} from '@mhub/core';
import { parseTypeName } from '@mhub/syntax';
import { directionOf } from '../behaviour/signals.js';
import { textOf } from '../behaviour/texts.js';
import { codes } from '../codes.js';
import { declare, documentation, type Reading } from '../reading.js';
import type { Element } from '../xmi/element.js';
import { parentsOf } from './inventory.js';
import { multiplicityOf } from './multiplicity.js';
import type { Subject } from './subjects.js';
import { readValue } from './values.js';

/** Longer arrays are left to grow, so that a large bound costs no memory. */
const LONGEST_FIXED_ARRAY = 100_000;

/** Says what each classifier is in M, and declares the enumerations and records. */
export class TypeTable {
  private readonly subjects = new Map<Element, Subject>();
  private readonly declared = new Map<Element, Named>();
  private readonly byName = new Map<string, Element>();
  private readonly recordClasses = new Set<Element>();
  private readonly unfinished = new Set<Element>();
  private model!: Model;

  constructor(
    private readonly all: Subject[],
    private readonly names: NameScope,
    private readonly reading: Reading,
  ) {
    for (const subject of all)
      if (!subject.secondary) this.subjects.set(subject.classifier, subject);
    const { inventory } = reading;
    const types = [...inventory.all('Enumeration'), ...inventory.all('DataType')];
    for (const type of [...this.subjects.keys(), ...types]) this.byName.set(type.name, type);
    this.findRecordClasses();
  }

  /** Adds the file's types to the model. Gives the subjects that are classes of M, parents first. */
  declare(model: Model): Subject[] {
    this.model = model;
    const { inventory } = this.reading;
    const dataTypes = inventory.all('DataType').filter((type) => this.isRecord(type));
    for (const type of [...inventory.all('Enumeration'), ...dataTypes, ...this.recordClasses]) {
      this.resolve(type);
    }
    const ordered = new Set<Subject>();
    const add = (subject: Subject): void => {
      if (ordered.has(subject)) return;
      subject.parent = this.parentOf(subject);
      if (subject.parent) add(subject.parent);
      ordered.add(subject);
    };
    this.all.filter(({ classifier }) => !this.recordClasses.has(classifier)).forEach(add);
    return [...ordered];
  }

  typeOf(element: Element): Type {
    const classifier = element.one('type');
    const single = classifier && this.resolve(classifier);
    if (!single) {
      if (classifier) this.reportUnknown(classifier, element);
      return types.any;
    }
    if (single.kind === 'void') return directionOf(element) === 'return' ? single : types.any;
    const { lower, upper } = multiplicityOf(element);
    if (upper <= 1) return single;
    if (single.kind === 'char') return types.string;
    return types.array(single, lower === upper && upper <= LONGEST_FIXED_ARRAY ? upper : undefined);
  }

  private reportUnknown(classifier: Element, user: Element): void {
    if (classifier.type === 'Signal' || classifier.type === 'Interface') return;
    const message = `The type "${nameOfType(classifier)}" is not defined in the model, and is inferred from its uses.`;
    this.reading.reporter.report(codes.unknownType, message, user.at);
  }

  private parentOf({ classifier, kind }: Subject): Subject | undefined {
    if (kind !== 'object') return undefined;
    const isUsable = (parent: Element): boolean =>
      this.subjects.get(parent)?.kind === 'object' &&
      !this.recordClasses.has(parent) &&
      !this.reading.inventory.lineage(parent).includes(classifier);
    return this.subjects.get(parentsOf(classifier).find(isUsable)!);
  }

  /** A passive class is a record if it is sent, which an object cannot be, or if it is mere data of an actor. */
  private findRecordClasses(): void {
    const { inventory } = this.reading;
    const found = this.recordClasses;
    const add = (holder: Element): void => {
      const type = holder.one('type');
      if (type && this.subjects.get(type)?.kind === 'object') found.add(type);
    };
    for (const signal of inventory.all('Signal')) inventory.attributesOf(signal).forEach(add);
    for (const event of inventory.all('CallEvent')) {
      event.one('operation')?.owned('ownedParameter').forEach(add);
    }
    for (const operation of inventory.all('Operation')) {
      if (operation.parent?.type === 'Interface' && inventory.all('Port').length > 0) {
        operation.owned('ownedParameter').forEach(add);
      }
    }
    const hasOperations = (type: Element | undefined): boolean =>
      !type || inventory.lineage(type).some((member) => member.child('ownedOperation'));
    for (const { classifier, machine } of this.all) {
      if (!machine) continue;
      for (const attribute of inventory.attributesOf(classifier)) {
        if (attribute.type === 'Property' && !hasOperations(attribute.one('type'))) add(attribute);
      }
    }
    for (const type of inventory.all('DataType')) inventory.attributesOf(type).forEach(add);
    for (const type of found) inventory.attributesOf(type).forEach(add);
  }

  private isRecord(type: Element): boolean {
    if (this.recordClasses.has(type)) return true;
    return type.type === 'DataType' && this.reading.inventory.attributesOf(type).length > 0;
  }

  private resolve(classifier: Element): Type | undefined {
    if (this.unfinished.has(classifier)) return undefined;
    const known = this.declared.get(classifier);
    if (known) return types.named(known.name);
    if (classifier.type === 'Enumeration' && classifier.child('ownedLiteral')) {
      return this.add(classifier, (named) => this.enumeration(classifier, named));
    }
    if (this.isRecord(classifier))
      return this.add(classifier, (named) => this.record(classifier, named));
    const subject = this.subjects.get(classifier);
    if (subject) {
      const isPrimitive = classifier.children.length === 0 && parseTypeName(classifier.name);
      return isPrimitive || { kind: subject.kind, class: subject.named.name };
    }
    return this.primitive(classifier);
  }

  /** By its name, or by that of a type that it specialises. */
  private primitive(classifier: Element): Type | undefined {
    const declared = (name: string): Type | undefined => {
      const other = this.byName.get(name);
      const isDefined = other && (other.type !== 'DataType' || this.isRecord(other));
      return isDefined && other !== classifier ? this.resolve(other) : undefined;
    };
    const generals = classifier.owned('generalization').flatMap((link) => link.all('general'));
    for (const type of [...this.reading.inventory.lineage(classifier), ...generals]) {
      const found = parseTypeName(nameOfType(type), declared);
      if (found) return found;
    }
    return undefined;
  }

  private add(classifier: Element, build: (named: Named) => Model['types'][number]): Type {
    const named =
      this.subjects.get(classifier)?.named ?? declare(this.names, classifier, 'Unnamed');
    this.declared.set(classifier, named);
    this.unfinished.add(classifier);
    this.model.types.push({ ...build(named), ...documentation(classifier), at: classifier.at });
    this.unfinished.delete(classifier);
    return types.named(named.name);
  }

  private enumeration(classifier: Element, named: Named): EnumDeclaration {
    const scope = new NameScope();
    const literals = classifier.owned('ownedLiteral');
    const values = literals.map((literal) => {
      const given = literal.child('specification') ?? literal.child('defaultValue');
      const text = given ? textOf(given).text.trim() : '';
      return /^(-?\d{1,15}|0x[\da-f]{1,12})$/i.test(text) ? Number(text) : undefined;
    });
    let next = 0;
    const numbers = values.map((value) => (next = (value ?? next) + 1) - 1);
    const areDistinct = new Set(numbers).size === numbers.length;
    if (!areDistinct) {
      const message = `Two literals of ${classifier.description} have one value. They are numbered from 0.`;
      this.reading.reporter.report(codes.badValue, message, classifier.at);
    }
    const members = literals.map((literal, index) => ({
      ...declare(scope, literal, 'unnamed'),
      ...(areDistinct && values[index] !== undefined && { value: String(values[index]) }),
      at: literal.at,
    }));
    return { kind: 'enum', ...named, members };
  }

  private record(classifier: Element, named: Named): RecordDeclaration {
    const { inventory, reporter } = this.reading;
    if (inventory.lineage(classifier).some((member) => member.child('ownedOperation'))) {
      const message = `"${classifier.name}" is passed by value, so it is a record, and its operations are left out.`;
      reporter.report(codes.unsupported, message, classifier.at);
    }
    const scope = new NameScope();
    const fields = inventory.attributesOf(classifier).flatMap((attribute): Field[] => {
      if (this.unfinished.has(attribute.one('type')!)) {
        const message = `A record cannot hold itself, so ${attribute.description} is left out.`;
        reporter.report(codes.unsupported, message, attribute.at);
        return [];
      }
      const stated = this.typeOf(attribute);
      const given = attribute.child('defaultValue');
      const type = stated.kind === 'any' ? ((given && typeOfLiteral(given)) ?? types.int) : stated;
      const value = given && readValue(given, type, this.model, this.reading);
      const field = { ...declare(scope, attribute, 'field'), type, at: attribute.at };
      return [{ ...field, ...(value && { value }), ...documentation(attribute) }];
    });
    return { kind: 'record', ...named, fields };
  }
}

/** The type of an attribute that has only its default value to go by. */
export function typeOfLiteral(value: Element): Type | undefined {
  const text = textOf(value).text.trim();
  if (/^(true|false)$/i.test(text)) return types.bool;
  if (/^-?\d*\.\d+$/.test(text)) return types.double;
  if (/^-?\d+$/.test(text)) return types.int;
  const isText = /^".*"$/.test(text) || (value.type === 'LiteralString' && /^[^()]+$/.test(text));
  return isText ? types.string : undefined;
}

/** For a type of a library that is not there, the name that the reference gives away. */
export function nameOfType(type: Element): string {
  if (!type.isMissing) return type.name;
  const hint = type.children[0]?.child('referenceExtension')?.attribute('referentPath');
  if (hint) return hint.split('::').at(-1)!;
  const fragment = type.link!.split(/[#/]/).at(-1)!;
  return fragment.replace(/^EA[^_]*_|^PrimitiveTypes[-_.]|_id$/g, '');
}
