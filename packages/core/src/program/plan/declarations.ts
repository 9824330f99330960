import type {
  ClassDeclaration,
  Expression,
  Model,
  RecordDeclaration,
  Type,
  TypeDeclaration,
} from '../../ir/nodes.js';
import { prelude, text, truth, whole } from '../nodes.js';

/** A model's types and classes by name, and what follows from them. */
export class Declarations {
  readonly classes: Map<string, ClassDeclaration>;
  private readonly types: Map<string, TypeDeclaration>;
  private readonly ancestry = new Map<string, Set<string>>();

  constructor(model: Model) {
    this.classes = new Map(model.classes.map((each) => [each.name, each]));
    this.types = new Map(model.types.map((each) => [each.name, each]));
  }

  record(name: string): RecordDeclaration {
    return this.types.get(name) as RecordDeclaration;
  }

  ancestorsOf(name: string): Set<string> {
    if (!this.ancestry.has(name)) {
      const parents = this.classes.get(name)!.extends ?? [];
      this.ancestry.set(
        name,
        new Set(parents.flatMap((each) => [each, ...this.ancestorsOf(each)])),
      );
    }
    return this.ancestry.get(name)!;
  }

  /** Whether each instance that a reference of this type can hold is of that class. */
  isKindOf(reference: Type, className: string): boolean {
    const known = 'class' in reference ? reference.class : undefined;
    return known !== undefined && (known === className || this.ancestorsOf(known).has(className));
  }

  partsOf(type: Type): Type[] {
    if (type.kind === 'record') return this.record(type.name).fields.map((each) => each.type);
    if (type.kind === 'tuple') return type.elements;
    if (type.kind === 'map') return [type.key, type.value];
    return 'element' in type ? [type.element] : [];
  }

  /** Whether making the zero value makes a record, which runs its initial values, or fills an array. */
  hasElaborateZero(type: Type): boolean {
    if (type.kind === 'tuple') return type.elements.some((each) => this.hasElaborateZero(each));
    return type.kind === 'record' || (type.kind === 'array' && type.size !== undefined);
  }

  zero(type: Type): Expression {
    switch (type.kind) {
      case 'integer':
      case 'float':
      case 'double':
        return whole(0, type);
      case 'timespan':
        return { kind: 'timespan', value: '0', type };
      case 'bool':
        return truth(false);
      case 'string':
        return text('');
      case 'char':
        return { kind: 'char', value: '\0', type };
      case 'enum': {
        const { members } = this.types.get(type.name) as TypeDeclaration & { kind: 'enum' };
        return { kind: 'enumValue', enum: type.name, member: members[0].name, type };
      }
      case 'array':
      case 'list':
      case 'set':
        if (type.size === undefined) return { kind: type.kind, elements: [], type };
        return prelude('repeat', type, this.zero(type.element), whole(type.size));
      case 'map':
        return { kind: 'map', entries: [], type };
      case 'tuple':
        return { kind: 'tuple', elements: type.elements.map((each) => this.zero(each)), type };
      case 'record':
        return { kind: 'construct', name: type.name, arguments: [], type };
      default:
        return { kind: 'null', type };
    }
  }
}
