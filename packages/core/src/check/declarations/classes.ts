import type { ChartEvent, Handler, Position } from '../../ir/nodes.js';
import { DEFAULT_LIMITS } from '../../plugin/limits.js';
import { codes } from '../codes.js';
import type { Environment } from '../environment.js';
import { dependenciesFirst } from '../ordering.js';
import { argumentFlow } from '../statements/tell.js';
import type { ClassSymbol, HandlerSymbol } from '../symbols.js';
import { UNKNOWN } from '../types/predicates.js';
import { resolveType } from '../types/resolve.js';
import { declareFunction, declareParameters } from './functions.js';
import { inheritChart, inheritMembers } from './inheritance.js';
import { declareField } from './types.js';

export function declareClasses(env: Environment): void {
  const symbols = env.types.all.filter((symbol) => symbol.kind === 'class');
  const byName = new Map(symbols.map((symbol) => [symbol.name, symbol]));
  const written = new Map(symbols.map((symbol) => [symbol, parentsOf(env, symbol, byName)]));
  const ordered = dependenciesFirst(
    symbols,
    (symbol) => written.get(symbol)!,
    ({ name, declaration }) =>
      env.report(codes.cycle, `The class '${name}' extends itself.`, declaration.at),
  );
  for (const symbol of ordered) {
    // A parent that has not been entered yet closes a cycle.
    link(
      env,
      symbol,
      written.get(symbol)!.filter((parent) => env.classes.has(parent.name)),
    );
    env.classes.set(symbol.name, symbol);
  }
  for (const symbol of ordered) {
    declareMembers(env, symbol);
    inheritMembers(env, symbol);
    inheritChart(env, symbol);
  }
}

function parentsOf(
  env: Environment,
  { declaration }: ClassSymbol,
  classes: ReadonlyMap<string, ClassSymbol>,
): ClassSymbol[] {
  const { kind, library, at } = declaration;
  const parents = new Set<ClassSymbol>();
  for (const name of declaration.extends ?? []) {
    const type = resolveType(env, { kind: 'named', name }, { library, at });
    const parent = 'class' in type ? classes.get(type.class!) : undefined;
    if (parent && type.kind === kind) parents.add(parent);
    else if (type !== UNKNOWN) {
      const message = `'${declaration.name}' is a class[${kind}], and can extend only those. '${name}' is not one.`;
      env.report(codes.inheritance, message, at);
    }
  }
  return [...parents];
}

function link(env: Environment, symbol: ClassSymbol, parents: ClassSymbol[]): void {
  symbol.ancestors.add(symbol);
  for (const parent of parents) {
    if (parent.ancestors.size > DEFAULT_LIMITS.nesting) {
      const message = `'${symbol.name}' has more than ${DEFAULT_LIMITS.nesting} ancestors.`;
      env.report(codes.tooDeep, message, symbol.declaration.at);
      continue;
    }
    symbol.parents.push(parent);
    parent.children.push(symbol);
    for (const ancestor of parent.ancestors) symbol.ancestors.add(ancestor);
  }
}

function declareMembers(env: Environment, symbol: ClassSymbol): void {
  const { declaration } = symbol;
  const add = <Member>(
    table: Map<string, Member>,
    { name, at }: { name: string; at?: Position },
    declare: () => Member,
  ): void => {
    if (!table.has(name)) table.set(name, declare());
    else env.report(codes.duplicate, `'${declaration.name}' already has '${name}'.`, at);
  };
  for (const field of declaration.fields) {
    add(symbol.fields, field, () => declareField(env, field, declaration.library, symbol));
  }
  for (const method of declaration.functions) {
    env.checkIdentifier(method);
    if (declaration.kind === 'object') env.methodNames.add(method.name);
    add(symbol.functions, method, () => declareFunction(env, method, method.name, symbol));
  }
  for (const event of declaration.chart?.events ?? []) {
    add(symbol.handlers, event, () => declareHandler(env, event, symbol));
  }
  for (const handler of declaration.handlers) {
    const table = handler.miss ? symbol.missHandlers : symbol.handlers;
    add(table, handler, () => declareHandler(env, handler, symbol));
  }
}

function declareHandler(
  env: Environment,
  declaration: Handler | ChartEvent,
  owner: ClassSymbol,
): HandlerSymbol {
  const { name } = declaration;
  env.checkIdentifier(declaration);
  const parameters = declareParameters(env, declaration.parameters, owner.declaration.library);
  parameters.forEach((slot, index) => {
    slot.flowName = argumentFlow(name, index);
    env.flow.forward(argumentFlow(undefined, index), slot);
  });
  const symbol = { declaration, parameters, owner };
  if (!('miss' in declaration && declaration.miss)) env.handlers.add(symbol);
  return symbol;
}
