import {
  types,
  type ChartEvent,
  type ClassDeclaration,
  type Constant,
  type EnumDeclaration,
  type Field,
  type FunctionDeclaration,
  type Named,
  type Type,
  type TypeDeclaration,
} from '@mhub/core';
import type { LiftContext } from './contract.js';
import {
  Directory,
  directoryOf,
  enumMembersOf,
  type EnumMemberOf,
  type Lookup,
} from './directory.js';

const PRELUDE_ALIASES = new Map<string, Type>([
  ['int', types.int],
  ['uint', types.integer(64, false)],
  ['real', types.double],
]);

interface Members {
  fields: Directory<Field>;
  functions: Directory<FunctionDeclaration>;
}

/** What the texts of a class can name. */
export class Declared {
  readonly types: Lookup<TypeDeclaration | ClassDeclaration>;
  readonly constants: Directory<Constant>;
  readonly modelFunctions: Directory<FunctionDeclaration>;
  readonly events: Directory<ChartEvent>;
  readonly states: Directory<Named>;
  readonly own: Members;
  private readonly enumMembers: Directory<EnumMemberOf>;
  private readonly members = new Map<string, Members>();

  constructor({ owner, model = {}, events = [], states = [] }: LiftContext) {
    const { types: named = [], classes = [], constants = [], functions = [] } = model;
    this.types = Directory.joined<TypeDeclaration | ClassDeclaration>(
      directoryOf([owner]),
      directoryOf(named),
      directoryOf(classes),
    );
    this.constants = directoryOf(constants);
    this.modelFunctions = directoryOf(functions);
    this.events = new Directory(() => events);
    this.states = new Directory(() => states);
    this.enumMembers = enumMembersOf(named);
    this.own = this.membersWithInherited(owner);
  }

  /** The members of declared enumerations that have this name. */
  enumMembersNamed(name: string): readonly EnumMemberOf[] {
    return this.enumMembers.all(name);
  }

  addEnumMember(declaration: EnumDeclaration, name: string): void {
    declaration.members.push({ name });
    this.enumMembers.add({ name, enum: declaration });
  }

  /** The fields and functions of a record, or of a class with those that it inherits. */
  membersOf(identifier: string): Members {
    const members =
      this.members.get(identifier) ?? this.membersWithInherited(this.types.identified(identifier));
    this.members.set(identifier, members);
    return members;
  }

  private membersWithInherited(holder: TypeDeclaration | ClassDeclaration | undefined): Members {
    const lineage = new Set([holder]);
    for (const one of lineage) {
      const parents = one && 'extends' in one ? one.extends : undefined;
      for (const parent of parents ?? []) lineage.add(this.types.identified(parent));
    }
    const holders = [...lineage].filter((one) => one !== undefined);
    const functions = (): FunctionDeclaration[] => {
      const all = holders.flatMap((one) => ('functions' in one ? one.functions : []));
      // An override stands for what it overrides.
      return [...new Map(all.toReversed().map((one) => [one.name, one])).values()].reverse();
    };
    return {
      fields: new Directory(() => holders.flatMap((one) => ('fields' in one ? one.fields : []))),
      functions: new Directory(functions),
    };
  }

  typeNamed(name: string): Type | undefined {
    const declaration = this.types.find(name);
    return declaration && this.resolve(types.named(declaration.name));
  }

  /** The type without names and aliases; `any` where a name is not declared. */
  resolve(type: Type, depth = 0): Type {
    const part = (inner: Type): Type => this.resolve(inner, depth + 1);
    if (depth > 50) return types.any;
    if ('element' in type) return { ...type, element: part(type.element) };
    if (type.kind === 'map') return types.map(part(type.key), part(type.value));
    if (type.kind === 'tuple') return types.tuple(...type.elements.map(part));
    if (type.kind === 'generic') return types.any;
    if (type.kind !== 'named') return type;
    const declaration = this.types.identified(type.name);
    if (!declaration) return PRELUDE_ALIASES.get(type.name) ?? types.any;
    if (declaration.kind === 'alias') return part(declaration.type);
    const { kind, name } = declaration;
    return kind === 'enum' || kind === 'record' ? { kind, name } : { kind, class: name };
  }

  /** Whether a new member must differ from this identifier. */
  has(identifier: string): boolean {
    const { types: named, constants, modelFunctions, events, own, enumMembers } = this;
    const all = [named, constants, modelFunctions, events, own.fields, own.functions, enumMembers];
    return all.some((directory) => directory.identified(identifier));
  }
}
