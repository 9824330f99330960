import type { FunctionDeclaration, Parameter } from '../ir/nodes.js';
import { codes } from './codes.js';
import { flattened } from './declarations/libraries.js';
import type { Environment } from './environment.js';
import { Scope } from './scope.js';
import { canComplete } from './statements/completion.js';
import { checkBlock } from './statements/statement.js';
import type { ClassSymbol, FunctionSymbol, Slot } from './symbols.js';
import { describe, equal } from './types/predicates.js';

export function checkedParameters(
  env: Environment,
  written: Parameter[],
  slots: Slot[],
): Parameter[] {
  return written.map((parameter, index) => ({
    ...parameter,
    type: env.inference.typeOf(slots[index]),
  }));
}

/** The ancestor that lowering copied a member from. */
export function originOf(
  env: Environment,
  owner: ClassSymbol | undefined,
  inheritedFrom: string | undefined,
): ClassSymbol | undefined {
  const origin = inheritedFrom === undefined ? undefined : env.classes.get(inheritedFrom);
  return origin && owner?.ancestors.has(origin) ? origin : undefined;
}

export function checkFunction(env: Environment, symbol: FunctionSymbol): FunctionDeclaration {
  const { name, declaration, parameters, result, owner } = symbol;
  const checked = flattened(declaration, name);
  const origin = originOf(env, owner, declaration.inheritedFrom);
  if (!origin && checked.inheritedFrom !== undefined) delete checked.inheritedFrom;
  if (declaration.body) {
    const scope = new Scope(env, 'function', owner, declaration.library).withParameters(parameters);
    scope.result = result;
    scope.writtenFor = origin;
    checked.body = checkBlock(scope, declaration.body);
    if (result.type.kind !== 'void' && canComplete(env, checked.body)) {
      const message = `'${name}' can reach its end without returning a value. Add a return.`;
      env.report(codes.missingReturn, message, declaration.at);
    }
  }
  if (declaration.resultInput !== undefined) checkResultInput(env, symbol, declaration.resultInput);
  checked.parameters = checkedParameters(env, declaration.parameters, parameters);
  checked.result = env.inference.typeOf(result);
  return checked;
}

function checkResultInput(env: Environment, symbol: FunctionSymbol, name: string): void {
  const { declaration, result, owner } = symbol;
  const input = owner?.fields.get(name);
  if (!input || declaration.body) {
    const message = `Only an external function of a class that has the variable '${name}' can take its result from that.`;
    env.report(codes.unknownName, message, declaration.at);
  } else if (!equal(env.inference.typeOf(input.slot), env.inference.typeOf(result))) {
    const message = `'${symbol.name}' gives ${describe(result.type)}, but its input '${name}' is ${describe(input.slot.type)}.`;
    env.report(codes.typeMismatch, message, declaration.at);
  }
}
