import type { ClassDeclaration, Model, Position, Reporter } from '@mhub/core';
import { codes } from '../codes.js';
import type { Item } from './file.js';

/** All that M text declares. */
export type ModelDeclarations = Omit<
  Model,
  'format' | 'version' | 'name' | 'timeUnit' | 'messageKeys'
>;

/** Sorts the items of all files into the lists of a model. */
export function assemble(items: readonly Item[], reporter: Reporter): ModelDeclarations {
  const model: ModelDeclarations = { constants: [], types: [], functions: [], classes: [] };
  const withoutKind = new Set<ClassDeclaration>();
  let mainAt: Position | undefined;
  for (const item of items) {
    switch (item.kind) {
      case 'constant':
        model.constants.push(item.declaration);
        break;
      case 'type':
        model.types.push(item.declaration);
        break;
      case 'function':
        model.functions.push(item.declaration);
        break;
      case 'class':
        model.classes.push(item.declaration);
        if (!item.statesKind) withoutKind.add(item.declaration);
        break;
      case 'use':
        (model.uses ??= []).push(item.use);
        break;
      case 'annotation':
        (model.annotations ??= []).push(item.annotation);
        break;
      case 'requirement':
        (model.requirements ??= []).push(item.requirement);
        break;
      case 'main':
        if (mainAt) {
          const message = `A model has one 'main', and there is one at ${mainAt.file}:${mainAt.line} already.`;
          reporter.report(codes.secondMain, message, item.at);
        }
        mainAt ??= item.at;
        model.main ??= item.body;
        break;
    }
  }
  inheritKinds(model.classes, withoutKind);
  return model;
}

/** A class that states no kind has that of its first parent. */
function inheritKinds(classes: readonly ClassDeclaration[], open: Set<ClassDeclaration>): void {
  const byName = new Map(classes.map((declared) => [declared.name, declared]));
  for (const start of open) {
    const heirs: ClassDeclaration[] = [];
    let ancestor = start;
    while (open.delete(ancestor)) {
      heirs.push(ancestor);
      ancestor = byName.get(ancestor.extends?.[0] ?? '') ?? ancestor;
    }
    for (const heir of heirs) heir.kind = ancestor.kind;
  }
}
