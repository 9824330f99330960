import type { FunctionDeclaration, Parameter, Type } from '../../ir/nodes.js';
import { types } from '../../ir/types.js';
import { codes } from '../codes.js';
import type { Environment } from '../environment.js';
import { canonicalName, PRELUDE_FUNCTIONS, takesCount } from '../prelude/declarations.js';
import type { ClassSymbol, FunctionSymbol, Slot } from '../symbols.js';
import { declareSlot } from '../types/coerce.js';
import { equal, isGeneric, isNumeric, somePart } from '../types/predicates.js';
import { resolveType } from '../types/resolve.js';

export function declareParameters(
  env: Environment,
  parameters: Parameter[],
  library: string | undefined,
  allowsGenerics = false,
): Slot[] {
  const names = new Set<string>();
  return parameters.map((parameter) => {
    const { name, at } = parameter;
    env.checkIdentifier(parameter);
    if (names.has(name)) env.report(codes.duplicate, `'${name}' is already declared here.`, at);
    names.add(name);
    return declareSlot(env, parameter, library, allowsGenerics);
  });
}

export function declareFunction(
  env: Environment,
  declaration: FunctionDeclaration,
  name: string,
  owner?: ClassSymbol,
): FunctionSymbol {
  const { library = owner?.declaration.library, at } = declaration;
  const allowsGenerics = !declaration.body;
  const parameters = declareParameters(env, declaration.parameters, library, allowsGenerics);
  const declared =
    declaration.result.kind === 'void'
      ? types.void
      : resolveType(env, declaration.result, { library, at, allowsGenerics });
  const type = env.inference.recall(declaration, declared);
  const symbol = {
    name,
    declaration,
    parameters,
    result: { name, type, key: declaration, at },
    owner,
  };
  if (!restatesPrelude(symbol) && somePart(type, (part) => isUnbound(part, parameters))) {
    const message = `The result of '${name}' has a type variable that none of its parameters has.`;
    env.report(codes.cannotInfer, message, at);
  }
  return symbol;
}

function isUnbound(type: Type, parameters: Slot[]): boolean {
  const mentions = (slot: Slot): boolean => somePart(slot.type, (part) => equal(part, type));
  return type.kind === 'generic' && !parameters.some(mentions);
}

/** Whether it only declares what the prelude has, rather than a hook that shares its name. */
export function restatesPrelude({
  declaration,
  parameters,
  result,
  owner,
}: FunctionSymbol): boolean {
  const { name, body, sourceName } = declaration;
  const signature = PRELUDE_FUNCTIONS.get(canonicalName(name));
  if (!signature || owner || body || sourceName !== undefined) return false;
  const agree = (a: Type, b: Type): boolean =>
    isGeneric(a) || isGeneric(b) || equal(a, b) || (isNumeric(a) && isNumeric(b));
  return (
    takesCount(name, parameters.length) &&
    agree(result.type, signature.result) &&
    parameters.every((slot, index) => agree(slot.type, signature.parameters[index] ?? slot.type))
  );
}
