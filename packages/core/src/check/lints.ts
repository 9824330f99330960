// Warnings that need the whole checked model. The others are given where their code is checked.
import type {
  ClassDeclaration,
  Expression,
  FunctionDeclaration,
  Handler,
  Model,
} from '../ir/nodes.js';
import { isDraw } from '../ir/draws.js';
import { visit } from '../ir/walk.js';
import { displayName } from '../text/names.js';
import { codes } from './codes.js';
import type { Environment } from './environment.js';
import { MUTATORS, canonicalName } from './prelude/declarations.js';
import { familyOf, type ClassSymbol } from './symbols.js';

export function lintModel(env: Environment, model: Model, driven = false): void {
  const declarations = new Map(model.classes.map((each) => [each.name, each]));
  for (const declaration of model.classes) {
    const symbol = env.classes.get(declaration.name)!;
    if (!driven && model.main && familyOf(symbol).some((each) => env.created.has(each))) {
      lintUnusedHandlers(env, symbol, declaration);
    }
    // A class that is only there to be extended leaves the rest to its children.
    if (!symbol.chartOwner && (symbol.children.length === 0 || env.created.has(symbol))) {
      lintConditions(
        env,
        [...symbol.ancestors].map(({ name }) => declarations.get(name)!),
        symbol,
      );
    }
  }
}

/** One warning for each class, since stimuli may well be what triggers them. */
function lintUnusedHandlers(
  env: Environment,
  symbol: ClassSymbol,
  declaration: ClassDeclaration,
): void {
  const isTold = (name: string): boolean =>
    [...symbol.ancestors, ...familyOf(symbol)].some((relative) => {
      const handler = relative.handlers.get(name);
      return handler && env.handlers.isTold(handler);
    });
  const unused = declaration.handlers.filter(
    ({ name, every, on, miss, access, accepts }) =>
      !(every || on || miss || access || accepts || name === 'initialize' || isTold(name)),
  );
  if (unused.length === 0) return;
  const names = unused.slice(0, 10).map((handler) => `'${displayName(handler)}'`);
  if (unused.length > names.length) names.push(`${unused.length - names.length} more`);
  const message = `Nothing in the model triggers ${names.join(', ')} of ${displayName(declaration)}. If stimuli do, write do[open].`;
  env.report(codes.unusedHandler, message, unused[0].at);
}

/** What some code does, with the class's functions that it calls. */
interface Effects {
  reads: Set<string>;
  writes: Set<string>;
  /** It does something whose outcome the fields alone do not decide. */
  isUnpredictable: boolean;
  /** It sends a message that arrives at the present time. */
  tellsAtOnce: boolean;
  terminates: boolean;
}

/** `lineage` holds the checked class and its ancestors. */
function lintConditions(env: Environment, lineage: ClassDeclaration[], symbol: ClassSymbol): void {
  const handlers = lineage.flatMap((from) =>
    from.handlers.filter(({ name }) => symbol.handlers.get(name)?.owner.name === from.name),
  );
  if (!handlers.some((handler) => handler.on)) return;
  const methods = lineage.flatMap((from) =>
    from.functions.filter(({ name }) => symbol.functions.get(name)!.owner!.name === from.name),
  );
  const functions = new Map(methods.map((method) => [method.name, method]));
  const bodies = new Map(handlers.map((each) => [each, effectsOf({ body: each.body }, functions)]));
  const writtenBy = (takesPart: (handler: Handler) => unknown): Set<string> =>
    new Set(
      [...bodies].flatMap(([handler, { writes }]) => (takesPart(handler) ? [...writes] : [])),
    );
  const byConditions = writtenBy((handler) => handler.on);
  const byMessages = writtenBy((handler) => !handler.every && handler.name !== 'initialize');

  for (const [handler, body] of bodies) {
    if (!handler.on || (handler.on.kind === 'bool' && !handler.on.value)) continue;
    const condition = effectsOf({ on: handler.on }, functions);
    const written = body.tellsAtOnce ? byMessages : byConditions;
    const mayEnd = [...condition.reads].some((field) => written.has(field));
    if (mayEnd || condition.isUnpredictable || body.terminates) continue;
    const message = `Once its condition holds, '${displayName(handler)}' fires for ever and time stops: nothing that it does makes the condition false. Change a variable that the condition reads, or test for the change with prev.`;
    env.report(codes.endlessCondition, message, handler.at);
  }
}

function effectsOf(code: object, functions: Map<string, FunctionDeclaration>): Effects {
  const effects: Effects = {
    reads: new Set(),
    writes: new Set(),
    isUnpredictable: false,
    tellsAtOnce: false,
    terminates: false,
  };
  const write = (place: Expression): void => {
    if (place.kind === 'index' || place.kind === 'member') write(place.target);
    else if (place.kind === 'name' && place.scope === 'field') effects.writes.add(place.name);
  };
  const pieces = new Set([code]);
  for (const piece of pieces) {
    visit(piece, {
      statement: (statement) => {
        if (statement.kind === 'tell' && !statement.after) effects.tellsAtOnce = true;
      },
      expression: (node) => {
        if (node.kind === 'name' && node.scope === 'field') effects.reads.add(node.name);
        if (node.kind === 'assign' || node.kind === 'increment') write(node.target);
        if (node.kind === 'prev' || node.kind === 'message' || node.type?.kind === 'object') {
          effects.isUnpredictable = true;
        }
        if (node.kind !== 'call') return;
        const method = node.scope === 'class' ? functions.get(node.name) : undefined;
        if (method?.body) pieces.add(method);
        else if (node.scope !== 'prelude' || isDraw(node.name)) effects.isUnpredictable = true;
        else if (node.name === 'terminate') effects.terminates = true;
        else if (MUTATORS.has(canonicalName(node.name))) write(node.arguments[0].value);
      },
    });
  }
  return effects;
}
