import type { Constant, Expression, Model } from '../ir/nodes.js';
import { isActorType, typeOf } from '../ir/types.js';
import { visit } from '../ir/walk.js';
import { codes } from './codes.js';
import { flattened } from './declarations/libraries.js';
import type { Environment } from './environment.js';
import { checkExpression } from './expressions/expression.js';
import { dependenciesFirst } from './ordering.js';
import { Scope } from './scope.js';
import type { ConstantSymbol } from './symbols.js';
import { initialise } from './types/coerce.js';
import { reaches } from './types/relations.js';

/** Runs early for a constant whose inferred type is needed. */
export function checkConstant(env: Environment, symbol: ConstantSymbol): void {
  const { name, declaration, slot } = symbol;
  if (symbol.checked === 'in progress') {
    slot.excused = true;
    return reportCycle(env, declaration);
  }
  if (symbol.checked) return;
  symbol.checked = 'in progress';
  const scope = new Scope(env, 'initialiser', undefined, declaration.library);
  const value = initialise(env, slot, checkExpression(scope, declaration.value));
  const type = env.inference.typeOf(slot);
  if (reaches(env, type, (part) => part.kind === 'object')) {
    const message = `All actors see the constant '${name}', so it cannot hold an object. Use a record.`;
    env.report(codes.sharedObject, message, declaration.at);
  }
  const qualified = `${declaration.library}.${declaration.name}`;
  symbol.checked = { ...flattened(declaration, name, qualified), type, value };
}

function reportCycle(env: Environment, { name, at }: Constant): void {
  env.report(codes.cycle, `The constant '${name}' is defined in terms of itself.`, at);
}

/** The checked constants, each after those that it uses, also through functions and initialisers. */
export function orderConstants(env: Environment, model: Model): Constant[] {
  if (model.constants.every(({ value }) => 'value' in value && value.kind !== 'assign')) {
    return model.constants;
  }
  const byName = <Named extends { name: string }>(all: Named[]): Map<string, Named> =>
    new Map(all.map((declaration) => [declaration.name, declaration]));
  const constants = byName(model.constants);
  const functions = byName(model.functions);
  const made = byName([...model.types, ...model.classes]);
  const usedBy = (expression: Expression): (object | undefined)[] => {
    if (expression.kind === 'name' && expression.scope === 'constant') {
      return [constants.get(expression.name)];
    }
    if (expression.kind === 'call' && expression.scope === 'model') {
      return [functions.get(expression.name)];
    }
    if (expression.kind !== 'construct') return [];
    if (isActorType(typeOf(expression))) {
      const message = 'Constants are evaluated before main, so they cannot create actors.';
      env.report(codes.misplaced, message, expression.at);
      return [];
    }
    const ancestors = env.classes.get(expression.name)?.ancestors ?? [expression];
    return [...ancestors].map(({ name }) => made.get(name));
  };
  const usesOf = (declaration: object): Set<object> => {
    const uses = new Set<object>();
    visit(declaration, {
      expression: (expression) => {
        for (const used of usedBy(expression)) if (used) uses.add(used);
      },
    });
    return uses;
  };
  const all = new Set<object>(model.constants);
  const isConstant = (declaration: object): declaration is Constant => all.has(declaration);
  const ordered = dependenciesFirst<object>(model.constants, usesOf, (declaration, path) => {
    // Functions may call each other.
    const culprit = path.slice(path.lastIndexOf(declaration)).find(isConstant);
    if (culprit) reportCycle(env, culprit);
  });
  return ordered.filter(isConstant);
}
