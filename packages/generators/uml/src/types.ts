import {
  ir,
  typeName,
  type EnumDeclaration,
  type Field,
  type FunctionDeclaration,
  type Model,
  type Type,
  type TypeDeclaration,
} from '@mhub/core';
import { printType } from '@mhub/syntax';
import { addValue, classifierId, mark, name } from './elements.js';
import { idOf, type Node } from './node.js';

const LIBRARY = 'pathmap://UML_LIBRARIES/UMLPrimitiveTypes.library.uml';
const PRIMITIVES = new Map([
  ['bool', 'Boolean'],
  ['int64', 'Integer'],
  ['double', 'Real'],
  ['string', 'String'],
]);

/** Writes types, and whatever has one. */
export class Types {
  private readonly declared: Set<string>;
  private readonly spelled = new Map<string, string>();

  /** `others` is the package for types that UML lacks, which are primitive types named as M spells them. */
  constructor(
    model: Model,
    private readonly others: Node,
  ) {
    this.declared = new Set(
      [...model.types, ...model.classes].map((declaration) => declaration.name),
    );
  }

  /** The id or URI of a type. */
  reference(type: Type): string {
    const declared =
      type.alias !== undefined && this.declared.has(type.alias) ? type.alias : typeName(type);
    if (this.declared.has(declared)) return classifierId(declared);
    const primitive = PRIMITIVES.get(declared);
    if (primitive) return `${LIBRARY}#${primitive}`;
    const text = printType(type);
    if (!this.spelled.has(text)) {
      this.spelled.set(
        text,
        this.others.add('packagedElement', 'PrimitiveType', { name: text }).id!,
      );
    }
    return this.spelled.get(text)!;
  }

  /** Arrays and sets are multiplicities. */
  give(node: Node, type: Type): Node {
    const isAlias = type.alias !== undefined && this.declared.has(type.alias);
    const isMultiplicity = (type.kind === 'array' || type.kind === 'set') && (type.size ?? 2) > 1;
    if (isAlias || !isMultiplicity) return node.refer('type', this.reference(type));
    node.refer('type', this.reference(type.element));
    node.set({ isOrdered: 'true', isUnique: type.kind === 'array' && 'false' });
    node.add('lowerValue', 'LiteralInteger', { value: String(type.size ?? 0) });
    node.add('upperValue', 'LiteralUnlimitedNatural', { value: String(type.size ?? '*') });
    return node;
  }

  addField(owner: Node, field: Field, metaclass = 'Property'): Node {
    const node = owner.add('ownedAttribute', metaclass, {}, idOf(owner.id!, '', field.name));
    this.give(name(node, field), field.type);
    if (field.value) addValue(node, 'defaultValue', field.value);
    return node;
  }

  addParameters(node: Node, { parameters, result }: FunctionDeclaration): void {
    for (const parameter of parameters) {
      this.give(name(node.add('ownedParameter', 'Parameter'), parameter), parameter.type);
    }
    if (result.kind === 'void') return;
    this.give(node.add('ownedParameter', 'Parameter', { direction: 'return' }), result);
  }

  addDeclaration(owner: Node, declaration: TypeDeclaration): void {
    const metaclass = { enum: 'Enumeration', record: 'DataType', alias: 'PrimitiveType' }[
      declaration.kind
    ];
    const node = name(
      owner.add('packagedElement', metaclass, {}, classifierId(declaration.name)),
      declaration,
    );
    if (declaration.kind === 'enum') addLiterals(node, declaration);
    else if (declaration.kind === 'record')
      for (const field of declaration.fields) this.addField(node, field);
    else {
      const { alias, ...target } = declaration.type;
      const general = alias === declaration.name ? target : declaration.type;
      node.add('generalization', 'Generalization').refer('general', this.reference(general));
    }
  }
}

function addLiterals(enumeration: Node, { members }: EnumDeclaration): void {
  let next = 0n;
  for (const member of members) {
    const id = idOf(enumeration.id!, '', member.name);
    const literal = name(enumeration.add('ownedLiteral', 'EnumerationLiteral', {}, id), member);
    const code = BigInt(member.value ?? next);
    if (code !== next) addValue(literal, 'specification', ir.integer(code));
    mark(literal, member.hidden && 'hidden');
    next = code + 1n;
  }
}
