import { displayName, NameScope, visit, type Expression, type Model, type Named } from '@mhub/core';

/** New identifiers, by the old. */
type Renaming = Map<string, string>;

/**
 * A checked model in which no member hides a constant or a function that code uses. A diagram's texts are printed one
 * by one, and none of them can tell that it would need a qualifier. What is renamed keeps its source name.
 */
export function withoutHiding(model: Model): Model {
  const { constants, types, functions, classes } = model;
  const fields = new Set(classes.flatMap((owner) => identifiers(owner.fields)));
  const methods = new Set(classes.flatMap((owner) => identifiers(owner.functions)));
  const ownFunctions = new Set([...methods, ...identifiers(functions)]);
  const names = new NameScope()
    .reserve(fields)
    .reserve(ownFunctions)
    .reserve(identifiers([...constants, ...types, ...classes]));
  const hidden = {
    constant: new Set<string>(),
    model: new Set<string>(),
    class: new Set<string>(),
  };
  visit(model, {
    expression(node) {
      if (node.kind !== 'name' && node.kind !== 'call') return;
      const { name, scope } = node;
      names.reserve([name]);
      if (scope === 'constant' && fields.has(name)) hidden.constant.add(name);
      if (scope === 'model' && methods.has(name)) hidden.model.add(name);
      // The prelude keeps its names, so what hides one gives way.
      if (scope === 'prelude' && ownFunctions.has(name)) {
        hidden.model.add(name);
        hidden.class.add(name);
      }
    },
  });
  if (hidden.constant.size + hidden.model.size === 0) return model;
  const [ofConstants, ofFunctions, ofMethods] = [hidden.constant, hidden.model, hidden.class].map(
    (old): Renaming => new Map([...old].map((name) => [name, names.fresh(name)])),
  );
  const byScope = new Map<string | undefined, Renaming>([
    ['constant', ofConstants],
    ['model', ofFunctions],
    ['class', ofMethods],
    ['object', ofMethods],
  ]);
  const copy = withUsesRenamed(model, byScope);
  return {
    ...copy,
    constants: renamed(copy.constants, ofConstants),
    functions: renamed(copy.functions, ofFunctions),
    classes: copy.classes.map((owner) => ({
      ...owner,
      functions: renamed(owner.functions, ofMethods),
    })),
  };
}

function identifiers(declarations: readonly Named[]): string[] {
  return declarations.map(({ name }) => name);
}

function renamed<Declaration extends Named>(
  declarations: Declaration[],
  renaming: Renaming,
): Declaration[] {
  return declarations.map((declaration) => {
    const name = renaming.get(declaration.name);
    return name === undefined
      ? declaration
      : { ...declaration, name, sourceName: displayName(declaration) };
  });
}

/** Reaches the values of properties too, which `rewrite` passes by. */
function withUsesRenamed(model: Model, byScope: ReadonlyMap<string | undefined, Renaming>): Model {
  return JSON.parse(JSON.stringify(model), (_key, node: Expression | null) => {
    if (node?.kind !== 'name' && node?.kind !== 'call') return node;
    return { ...node, name: byScope.get(node.scope)?.get(node.name) ?? node.name };
  }) as Model;
}
