import type { Model, Use } from '../../ir/nodes.js';
import { NameScope } from '../../text/names.js';
import { codes } from '../codes.js';
import type { Environment } from '../environment.js';
import { isPreludeFunction, PRELUDE_CONSTANTS, PRELUDE_TYPES } from '../prelude/declarations.js';

interface TopLevel {
  name: string;
  library?: string;
  sourceName?: string;
}

/** Checked IR has no libraries. Their declarations keep their names where those are free. */
export function flatNames(env: Environment, model: Model): (declaration: TopLevel) => string {
  const declarations: TopLevel[] = [
    model.constants,
    model.types,
    model.functions,
    model.classes,
  ].flat();
  const inLibraries = declarations.filter(({ library }) => library !== undefined);
  if (inLibraries.length === 0) return ({ name }) => name;

  const taken = new NameScope()
    .reserve(declarations.filter(({ library }) => library === undefined).map(({ name }) => name))
    .reserve(PRELUDE_TYPES.keys())
    .reserve(PRELUDE_CONSTANTS.map(({ name }) => name));
  const names = new Map<TopLevel, string>();
  for (const declaration of inLibraries) {
    const { name, library } = declaration;
    env.libraries.add(library!);
    const isFree = !taken.has(name) && !isPreludeFunction(name);
    names.set(declaration, taken.fresh(isFree ? name : `${library}_${name}`));
  }
  return (declaration) => names.get(declaration) ?? declaration.name;
}

/** A declaration under its name in checked IR. Users go on seeing the one that they wrote. */
export function flattened<Declaration extends TopLevel>(
  declaration: Declaration,
  name: string,
  sourceName = declaration.name,
): Declaration {
  const copy = { ...declaration, name };
  if (declaration.library !== undefined) delete copy.library;
  if (name !== declaration.name) copy.sourceName ??= sourceName;
  return copy;
}

export function applyUse(env: Environment, { library, name, at }: Use): void {
  if (!env.libraries.has(library)) {
    const hint = env.suggest(library, () => env.libraries) || ' Include the file that declares it.';
    return env.report(codes.unknownName, `There is no library '${library}'.${hint}`, at);
  }
  const namespaces = [env.types, env.constants, env.functions];
  if (namespaces.map((namespace) => namespace.use(library, name)).includes(true)) return;
  const hint = env.suggest(name!, () =>
    namespaces.flatMap((namespace) => namespace.names(library)),
  );
  env.report(codes.unknownMember, `The library '${library}' has no '${name}'.${hint}`, at);
}
