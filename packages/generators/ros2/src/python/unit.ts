import { NameScope, typeName, type Model, type Type } from '@mhub/core';
import { Declarations, planProgram, ProgramNames, type Program } from '@mhub/core/program';
import { invoke } from './code.js';
import { quoted } from './literals.js';
import { PythonSource } from './source.js';
import { ENUM_ATTRIBUTES, spelling } from './spelling.js';

/** One model on its way to Python. */
export class Unit {
  readonly program: Program;
  readonly declarations: Declarations;
  readonly names: ProgramNames;
  readonly source = new PythonSource();
  private readonly members = new Map<string, string>();
  private readonly events = new Map<string, string>();

  constructor(readonly model: Model) {
    this.program = planProgram(model, { evaluatesInOrder: true });
    this.declarations = new Declarations(model);
    this.names = new ProgramNames(this.program, spelling);
    for (const type of model.types) {
      if (type.kind !== 'enum') continue;
      const scope = new NameScope(ENUM_ATTRIBUTES, (name) => spelling.spell(name));
      for (const { name } of type.members)
        this.members.set(`${type.name} ${name}`, scope.fresh(name));
    }
    for (const { declaration, handlers } of this.program.classes) {
      for (const { event } of handlers) {
        if (event)
          this.events.set(
            `${declaration.name} ${event.name}`,
            quoted(`${event.name}(${event.signature})`),
          );
      }
    }
  }

  member(enumeration: string, name: string): string {
    return this.members.get(`${enumeration} ${name}`)!;
  }

  /** What the runtime calls a handler of this class, as a literal. */
  event(owner: string, name: string): string | undefined {
    return this.events.get(`${owner} ${name}`);
  }

  /** The runtime's object for a type. */
  type(type: Type): string {
    const parts = (): string[] => this.declarations.partsOf(type).map((part) => this.type(part));
    switch (type.kind) {
      case 'enum':
      case 'record':
        return invoke('m.type_of', this.names.type(type.name));
      case 'array':
      case 'list':
        return invoke('m.ListOf', ...parts(), ...(type.size === undefined ? [] : [`${type.size}`]));
      case 'set':
        return invoke('m.SetOf', ...parts());
      case 'map':
        return invoke('m.MapOf', ...parts());
      case 'tuple':
        return invoke('m.TupleOf', ...parts());
      case 'actor':
      case 'connection':
      case 'null':
        return 'm.ACTOR';
      case 'object':
        return 'm.OBJECT';
      default:
        return `m.${typeName(type).toUpperCase()}`;
    }
  }
}
