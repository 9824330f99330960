import type {
  ClassDeclaration,
  EnumDeclaration,
  Field,
  FunctionDeclaration,
  Model,
  RecordDeclaration,
  Type,
  TypeDeclaration,
} from '../../ir/nodes.js';

const byName = <Each extends { name: string }>(all: readonly Each[]): Map<string, Each> =>
  new Map(all.map((each) => [each.name, each]));

/** The declarations of a lowered model, by name. */
export class Directory {
  readonly timeUnit: bigint;
  readonly classes: Map<string, ClassDeclaration>;
  private readonly types: Map<string, TypeDeclaration>;
  private readonly functions = new Map<
    Model | ClassDeclaration,
    Map<string, FunctionDeclaration>
  >();
  private readonly codes = new Map<string, Map<string, bigint>>();
  private readonly members = new Map<string, Map<bigint, string>>();

  constructor(readonly model: Model) {
    this.timeUnit = BigInt(model.timeUnit ?? 1_000_000);
    this.classes = byName(model.classes);
    this.types = byName(model.types);
  }

  function(name: string, holder: Model | ClassDeclaration = this.model): FunctionDeclaration {
    if (!this.functions.has(holder)) this.functions.set(holder, byName(holder.functions));
    return this.functions.get(holder)!.get(name)!;
  }

  enumeration(name: string): EnumDeclaration {
    return this.types.get(name) as EnumDeclaration;
  }

  /** By member, in order. */
  codesOf(enumeration: string): Map<string, bigint> {
    if (!this.codes.has(enumeration)) {
      const { members } = this.enumeration(enumeration);
      this.codes.set(
        enumeration,
        new Map(members.map(({ name, value }) => [name, BigInt(value!)])),
      );
    }
    return this.codes.get(enumeration)!;
  }

  memberOf(enumeration: string, code: bigint): string | undefined {
    if (!this.members.has(enumeration)) {
      this.members.set(
        enumeration,
        new Map([...this.codesOf(enumeration)].map(([name, each]) => [each, name])),
      );
    }
    return this.members.get(enumeration)!.get(code);
  }

  fieldsOf(record: string): Field[] {
    return (this.types.get(record) as RecordDeclaration).fields;
  }

  /** The types of the places of a record or a tuple. */
  partsOf(type: Type): Type[] | undefined {
    if (type.kind === 'tuple') return type.elements;
    return type.kind === 'record' ? this.fieldsOf(type.name).map((field) => field.type) : undefined;
  }

  /** What a collection holds. A map holds pairs. */
  elementOf(type: Type): Type | undefined {
    if (type.kind === 'map') return { kind: 'tuple', elements: [type.key, type.value] };
    return 'element' in type ? type.element : undefined;
  }
}
