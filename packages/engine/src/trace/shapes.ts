import { displayName, type ClassDeclaration, type Model, type Type } from '@mhub/core';
import { isTraced } from '../compile/describe.js';
import { Directory } from '../stimuli/directory.js';
import type { Datum } from '../values/datum.js';
import { datumText } from '../values/text.js';
import { TypeTable } from '../values/type-table.js';
import { toJson } from './json.js';
import type { Reaction } from './records.js';

/** The types behind the reactions of one class, by the names that a trace uses. */
export interface Shape {
  declaration: ClassDeclaration;
  variables: Map<string, Type>;
  events: Map<string, Type[]>;
  hasStates: boolean;
}

/** Lets a writer tell a timespan from an integer and an enum member from a string. */
export class Shapes {
  private readonly directory: Directory;
  readonly types: TypeTable;
  private readonly byClass: Map<ClassDeclaration | undefined, Shape>;

  constructor(model: Model) {
    this.directory = new Directory(model);
    this.types = new TypeTable(model);
    this.byClass = new Map(this.directory.classes.map((each) => [each, shapeOf(each)]));
  }

  get all(): Shape[] {
    return [...this.byClass.values()];
  }

  /** Those that `main` gives, and one with a number for each class. */
  get actorNames(): string[] {
    const named = [...this.directory.names];
    return named.length > 0
      ? named
      : this.directory.classes.map((each) => `${displayName(each)}#1`);
  }

  of(actor: string): Shape | undefined {
    return this.byClass.get(this.directory.classOf(actor));
  }

  /** The event with its arguments. Those of `set <input>` show as the change that they make. */
  eventText({ actor, event, args }: Reaction): string {
    const types = args && this.of(actor)?.events.get(event);
    if (!args || (!types && event.startsWith('set '))) return event;
    return `${event}(${args.map((arg, at) => this.text(arg, types?.[at])).join(', ')})`;
  }

  text(datum: Datum, type: Type | undefined): string {
    return type ? datumText(datum, type, this.types) : toJson(datum);
  }
}

function shapeOf(declaration: ClassDeclaration): Shape {
  const { fields, handlers } = declaration;
  return {
    declaration,
    variables: new Map(fields.filter(isTraced).map((field) => [displayName(field), field.type])),
    events: new Map(
      handlers.map((each) => [displayName(each), each.parameters.map(({ type }) => type)]),
    ),
    hasStates: fields.some((field) => field.role === 'region'),
  };
}
