import {
  displayName,
  type EnumDeclaration,
  type Model,
  type RecordDeclaration,
  type Type,
} from '@mhub/core';
import { toInt, type Int } from './value.js';

export interface Enumeration {
  declaration: EnumDeclaration;
  /** Source names and codes, by position. */
  names: string[];
  codes: Int[];
  byIdentifier: Map<string, number>;
  byName: Map<string, number>;
  byCode: Map<Int, number>;
}

const AGGREGATES = new Set(['array', 'list', 'set', 'map', 'tuple', 'record']);

/** Whether values of the type have parts, and are therefore copied. */
export function isAggregate(type: Type): boolean {
  return AGGREGATES.has(type.kind);
}

/** The declared types of a model, by name. */
export class TypeTable {
  private readonly enumerations = new Map<string, Enumeration>();
  private readonly records = new Map<string, RecordDeclaration>();
  private readonly parents = new Map<string, string[]>();

  constructor(model: Model) {
    for (const declaration of model.types) {
      if (declaration.kind === 'record') this.records.set(declaration.name, declaration);
      if (declaration.kind === 'enum') this.enumerations.set(declaration.name, index(declaration));
    }
    for (const declaration of model.classes) {
      this.parents.set(declaration.name, declaration.extends ?? []);
    }
  }

  enumeration(name: string): Enumeration {
    return this.enumerations.get(name)!;
  }

  record(name: string): RecordDeclaration {
    return this.records.get(name)!;
  }

  /** The types of a tuple's or a record's places, of a sequence's elements, or of keys and values. */
  partsOf(type: Type): Type[] {
    if (type.kind === 'record') return this.record(type.name).fields.map((field) => field.type);
    if (type.kind === 'tuple') return type.elements;
    if (type.kind === 'map') return [type.key, type.value];
    return 'element' in type ? [type.element] : [];
  }

  isKindOf(className: string, ancestor: string): boolean {
    if (className === ancestor) return true;
    const lineage = new Set([className]);
    for (const name of lineage) {
      for (const parent of this.parents.get(name) ?? []) lineage.add(parent);
    }
    return lineage.has(ancestor);
  }
}

function index(declaration: EnumDeclaration): Enumeration {
  const { members } = declaration;
  const names = members.map(displayName);
  const codes = members.map((member, position) => toInt(BigInt(member.value ?? position)));
  return {
    declaration,
    names,
    codes,
    byIdentifier: firstPositions(members.map((member) => member.name)),
    byName: firstPositions(names),
    byCode: firstPositions(codes),
  };
}

function firstPositions<Key>(keys: Key[]): Map<Key, number> {
  const positions = new Map<Key, number>();
  for (const [position, key] of keys.entries()) {
    if (!positions.has(key)) positions.set(key, position);
  }
  return positions;
}
