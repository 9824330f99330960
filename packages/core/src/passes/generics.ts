import { isPreludeFunction } from '../check/prelude/declarations.js';
import { isGeneric } from '../check/types/predicates.js';
import type { Call, FunctionDeclaration, Model } from '../ir/nodes.js';
import { typeName, typeOf } from '../ir/types.js';
import { rewrite } from '../ir/walk.js';
import { displayName, M_KEYWORDS, NameScope } from '../text/names.js';

const hasTypeVariables = (declaration: FunctionDeclaration): boolean =>
  declaration.parameters.some(({ type }) => isGeneric(type));

/** Replaces each generic external function by one for each way in which it is called. */
export function instantiateGenerics(model: Model): Model {
  const holders = [model, ...model.classes];
  if (!holders.some(({ functions }) => functions.some(hasTypeVariables))) return model;

  const names = new NameScope({ has: (word) => M_KEYWORDS.has(word) || isPreludeFunction(word) });
  for (const { functions } of holders) names.reserve(functions.map(({ name }) => name));
  names.reserve([...model.types, ...model.classes].map(({ name }) => name));
  const generics = new Set(
    holders.flatMap((holder) =>
      holder.functions
        .filter(hasTypeVariables)
        .map(({ name }) => `${holder === model ? '' : holder.name}.${name}`),
    ),
  );
  /** One call of each signature, by the function's name. Methods share theirs with overrides. */
  const calls = new Map<string, Map<string, Call>>();
  const familyOf = (isMethod: boolean, name: string): string => `${isMethod} ${name}`;

  const redirect = <Code extends object>(code: Code, enclosing: string): Code =>
    rewrite(code, {
      expression: (node) => {
        if (node.kind !== 'call' || node.scope === 'prelude') return node;
        const holder = node.receiver
          ? typeName(typeOf(node.receiver))
          : node.scope === 'class'
            ? enclosing
            : '';
        if (!generics.has(`${holder}.${node.name}`)) return node;
        const family = familyOf(holder !== '', node.name);
        const signatures = calls.get(family) ?? new Map<string, Call>();
        calls.set(family, signatures);
        const signature = node.arguments.map(({ value }) => typeName(typeOf(value))).join(' ');
        if (!signatures.has(signature)) {
          signatures.set(signature, { ...node, name: names.fresh(`${node.name} ${signature}`) });
        }
        return { ...node, name: signatures.get(signature)!.name };
      },
    });
  const instances = (functions: FunctionDeclaration[], isMethod: boolean): FunctionDeclaration[] =>
    functions.flatMap((declaration) => {
      if (!hasTypeVariables(declaration)) return declaration;
      const signatures = calls.get(familyOf(isMethod, declaration.name))?.values() ?? [];
      return [...signatures]
        .filter((call) => call.arguments.length === declaration.parameters.length)
        .map((call) => instanceFor(declaration, call));
    });

  const classes = model.classes.map((declaration) => redirect(declaration, declaration.name));
  const rest = redirect({ ...model, classes: [] }, '');
  return {
    ...rest,
    functions: instances(rest.functions, false),
    classes: classes.map((each) => ({ ...each, functions: instances(each.functions, true) })),
  };
}

function instanceFor(declaration: FunctionDeclaration, call: Call): FunctionDeclaration {
  return {
    ...declaration,
    name: call.name,
    sourceName: displayName(declaration),
    parameters: declaration.parameters.map((parameter, index) => ({
      ...parameter,
      type: typeOf(call.arguments[index].value),
    })),
    result: typeOf(call),
  };
}
