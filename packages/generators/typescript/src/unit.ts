import { typeName, typeOf, visit, type Expression, type Model, type Type } from '@mhub/core';
import {
  Declarations,
  holderOf,
  invoke,
  isAggregate,
  isMutator,
  planProgram,
  ProgramNames,
  SourceText,
  writingOf,
  type EventPlan,
  type Program,
  type Writing,
} from '@mhub/core/program';
import { spelling } from './spelling.js';

const SCALARS = new Map([
  ['bool', 'boolean'],
  ['integer', 'bigint'],
  ['timespan', 'bigint'],
  ['float', 'number'],
  ['double', 'number'],
  ['char', 'string'],
  ['string', 'string'],
  ['void', 'void'],
]);

/** The collection, tuple or record that an expression changes in place. */
function changedBy(node: Expression): Expression | undefined {
  if (node.kind === 'assign') return holderOf(node.target);
  return node.kind === 'call' && isMutator(node) ? node.arguments[0].value : undefined;
}

/** One model on its way to TypeScript. */
export class Unit {
  readonly program: Program;
  readonly declarations: Declarations;
  readonly names: ProgramNames;
  /** `model.ts`, whose lines lead back to the model. */
  readonly source = new SourceText();
  readonly writing: Writing;
  private readonly changedTypes = new Set<string>();

  constructor(readonly model: Model) {
    const program = (this.program = planProgram(model, { evaluatesInOrder: true }));
    this.declarations = new Declarations(model);
    this.names = new ProgramNames(program, spelling);
    this.writing = writingOf(program, this.names, this.source);
    const expression = (node: Expression): void => {
      for (let part = changedBy(node); part; part = holderOf(part))
        this.changedTypes.add(this.type(typeOf(part)));
    };
    for (const { body } of program.routines) visit({ body }, { expression });
  }

  /** Whether a value has to be copied when it is stored: only if something changes its type in place. */
  needsCopy(type: Type): boolean {
    return isAggregate(type) && this.changedTypes.has(this.type(type));
  }

  /** The same for the elements of a new array of values or pairs, which the collection still holds. */
  holdsChanging(type: Type): boolean {
    const parts = this.declarations.partsOf(type);
    return parts.some(
      (part) => this.needsCopy(part) || (part.kind === 'tuple' && this.holdsChanging(part)),
    );
  }

  /** Types between which a value passes without conversion have the same text. */
  type(type: Type): string {
    const all = (...parts: Type[]): string => parts.map((part) => this.type(part)).join(', ');
    switch (type.kind) {
      case 'enum':
      case 'record':
        return this.names.type(type.name);
      case 'tuple':
        return `[${all(...type.elements)}]`;
      case 'array':
      case 'list': {
        const element = all(type.element);
        return element.endsWith('| null') ? `(${element})[]` : `${element}[]`;
      }
      case 'set':
        return `m.ValueSet<${all(type.element)}>`;
      case 'map':
        return `m.ValueMap<${all(type.key, type.value)}>`;
      case 'object':
        return `${type.class ? this.names.type(type.class) : 'm.Instance'} | null`;
      default:
        return SCALARS.get(type.kind) ?? 'm.Actor | null';
    }
  }

  /** The expression that describes a type to the runtime. */
  descriptor(type: Type): string {
    const parts = (): string[] =>
      this.declarations.partsOf(type).map((part) => this.descriptor(part));
    switch (type.kind) {
      case 'enum':
      case 'record':
        return `types.${this.names.type(type.name)}`;
      case 'array':
      case 'list':
        return invoke(
          'm.types.list',
          ...parts(),
          ...(type.size === undefined ? [] : [`${type.size}`]),
        );
      case 'set':
      case 'map':
      case 'tuple':
        return invoke(`m.types.${type.kind}`, ...parts());
      case 'integer':
        return `m.types.${typeName(type)}`;
      default:
        return `m.types.${SCALARS.has(type.kind) || type.kind === 'object' ? type.kind : 'actor'}`;
    }
  }

  event(event: EventPlan): string {
    return `events.${this.names.event(event)}`;
  }
}
