import { toAsciiIdentifier, type Model, type Type } from '@mhub/core';
import {
  Declarations,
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
  ['bool', 'bool'],
  ['float', 'float'],
  ['double', 'double'],
  ['void', 'void'],
  ['char', 'm::Char'],
  ['string', 'm::String'],
  ['timespan', 'm::Timespan'],
]);
const LONGEST_NAME = 64;

/** One model on its way to C++. */
export class Unit {
  readonly program: Program;
  readonly declarations: Declarations;
  readonly names: ProgramNames;
  /** `model.cpp`, whose lines lead back to the model. */
  readonly source = new SourceText();
  readonly writing: Writing;
  /** Fit for a file, and for a target of CMake. */
  readonly title: string;
  readonly namespace: string;

  constructor(readonly model: Model) {
    this.program = planProgram(model, { evaluatesInOrder: false });
    this.declarations = new Declarations(model);
    this.names = new ProgramNames(this.program, spelling);
    this.writing = writingOf(this.program, this.names, this.source);
    const title = toAsciiIdentifier(model.name, 'unnamed').slice(0, LONGEST_NAME);
    this.title = title.startsWith('_') ? `x${title}` : title;
    this.namespace = `${this.title}_model`;
  }

  /** With `isOutside`, for code that is not in the model's namespace. */
  type(type: Type, isOutside = false): string {
    const all = (...parts: Type[]): string =>
      parts.map((part) => this.type(part, isOutside)).join(', ');
    const declared = (name: string): string =>
      (isOutside ? `::${this.namespace}::` : '') + this.names.type(name);
    switch (type.kind) {
      case 'integer':
        return `m::${type.signed ? 'Int' : 'UInt'}${type.bits === 64 ? '' : type.bits}`;
      case 'enum':
      case 'record':
        return declared(type.name);
      case 'tuple':
        return `m::Tuple<${all(...type.elements)}>`;
      case 'array':
      case 'list':
        return `m::List<${all(type.element)}>`;
      case 'set':
        return `m::Set<${all(type.element)}>`;
      case 'map':
        return `m::Map<${all(type.key, type.value)}>`;
      case 'object':
        return `m::Ref<${type.class ? declared(type.class) : 'm::Object'}>`;
      default:
        return SCALARS.get(type.kind) ?? 'm::Actor*';
    }
  }

  event(event: EventPlan): string {
    return `events::${this.names.event(event)}`;
  }
}
