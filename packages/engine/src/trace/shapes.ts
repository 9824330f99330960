import { displayName, type ClassDeclaration, type Model, type Type } from '@mhub/core';
import { isTraced } from '../compile/describe.js';
import { Directory } from '../stimuli/directory.js';
import type { Datum } from '../values/datum.js';
import { datumText } from '../values/text.js';
import { TypeTable } from '../values/type-table.js';
import { toJson } from './json.js';

/** The types behind the reactions of one class, by the names that a trace uses. */
export interface Shape {
  variables: Map<string, Type>;
  events: Map<string, Type[]>;
  hasStates: boolean;
}

/** Lets a writer tell a timespan from an integer and an enum member from a string. */
export class Shapes {
  private readonly directory: Directory;
  private readonly types: TypeTable;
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

  text(datum: Datum, type: Type | undefined): string {
    return type ? datumText(datum, type, this.types) : toJson(datum);
  }
}

function shapeOf({ fields, handlers }: ClassDeclaration): Shape {
  return {
    variables: new Map(fields.filter(isTraced).map((field) => [displayName(field), field.type])),
    events: new Map(
      handlers.map((each) => [displayName(each), each.parameters.map(({ type }) => type)]),
    ),
    hasStates: fields.some((field) => field.role === 'region'),
  };
}
