// Which actor of one model is which of the other, and what of them is compared.
import { displayName, type ClassDeclaration, type Field, type Model, type Type } from '@mhub/core';
import { isTraced } from '../compile/describe.js';
import type { Actor } from '../compile/program.js';
import { Directory } from '../stimuli/directory.js';
import { toJson } from '../trace/json.js';
import type { Datum } from '../values/datum.js';
import { TypeTable } from '../values/type-table.js';

export type Side = 0 | 1;
export const SIDES = [0, 1] as const;

const ZEROS = new Set(['0', 'false', '""', '[]', '{}', 'null', '"\\u0000"']);

/** Actors go by their names in the first model. */
export class Pairing {
  /** From the second model's names, and to them, where the two differ. */
  readonly renamed = new Map<string, string>();
  private readonly originals = new Map<string, string>();
  private readonly classes: Map<string, ClassDeclaration>[];
  private readonly directories: Directory[];
  private readonly types: TypeTable[];
  private readonly fields = new Map<ClassDeclaration | undefined, Map<string, Field>>();

  /** `casts` are the actors that each `main` makes. */
  constructor(models: readonly Model[], casts: readonly (readonly Actor[])[]) {
    this.directories = models.map((model) => new Directory(model));
    this.types = models.map((model) => new TypeTable(model));
    this.classes = casts.map(
      (cast) => new Map(cast.map(({ name, type }) => [name, type.declaration])),
    );
    const strays = SIDES.map((side) =>
      casts[side].filter(({ name }) => !this.classes[1 - side].has(name)),
    );
    const [first, second] = strays.map((actors) => {
      const byClass = new Map<string, Actor | undefined>();
      for (const actor of actors)
        byClass.set(actor.type.name, byClass.has(actor.type.name) ? undefined : actor);
      return byClass;
    });
    for (const [title, actor] of second)
      if (actor && first.get(title)) this.pair(first.get(title)!, actor);
    const left = [
      strays[0].filter(({ name }) => !this.originals.has(name)),
      strays[1].filter(({ name }) => !this.renamed.has(name)),
    ];
    if (left.every((actors) => actors.length === 1)) this.pair(left[0][0], left[1][0]);
  }

  commonName(side: Side, name: string): string {
    return (side === 1 && this.renamed.get(name)) || name;
  }

  ownName(side: Side, common: string): string {
    return (side === 1 && this.originals.get(common)) || common;
  }

  /**
   * The text by which a variable is compared, or undefined if it is not. A state variable that
   * the other actor lacks counts as zero there. An input that it lacks shows only by its effects.
   */
  valueText(side: Side, common: string, variable: string, datum: Datum): string | undefined {
    const field = this.fieldsOf(side, common).get(variable);
    const isReference = field?.type.kind === 'actor' || field?.type.kind === 'connection';
    const text = toJson(
      isReference && typeof datum === 'string' ? this.commonName(side, datum) : datum,
    );
    if (!field || this.fieldsOf(side === 0 ? 1 : 0, common).has(variable)) return text;
    return field.role === 'input' || this.isZero(side, datum, field.type) ? undefined : text;
  }

  private isZero(side: Side, datum: Datum, type: Type): boolean {
    return type.kind === 'enum'
      ? this.types[side].enumeration(type.name).names[0] === datum
      : ZEROS.has(toJson(datum));
  }

  private pair(first: Actor, second: Actor): void {
    this.renamed.set(second.name, first.name);
    this.originals.set(first.name, second.name);
  }

  private fieldsOf(side: Side, common: string): Map<string, Field> {
    const name = this.ownName(side, common);
    const owner = this.classes[side].get(name) ?? this.directories[side].classOf(name);
    if (!this.fields.has(owner)) {
      this.fields.set(
        owner,
        new Map(owner?.fields.filter(isTraced).map((field) => [displayName(field), field])),
      );
    }
    return this.fields.get(owner)!;
  }
}
