import type { Diagnostic } from '../diagnostics/diagnostic.js';
import type {
  Expression,
  Field,
  FunctionDeclaration,
  Model,
  Parameter,
  Statement,
  Type,
} from '../ir/nodes.js';
import { checkFields } from './classes.js';
import { declareFunction, declareParameters } from './declarations/functions.js';
import { declareModel } from './declarations/model.js';
import { declareField } from './declarations/types.js';
import { Environment } from './environment.js';
import { checkAs, checkExpression } from './expressions/expression.js';
import { Scope } from './scope.js';
import { checkBlock } from './statements/statement.js';
import { settle } from './types/coerce.js';
import { isOpen } from './types/predicates.js';
import { resolveType } from './types/resolve.js';

export interface SnippetOptions {
  parameters?: Parameter[];
}

/** Tries pieces of code as if a handler of one class held them. It reports nothing. */
export interface SnippetScope {
  /** With `type`, the expression must go where that is needed. */
  expression(
    expression: Expression,
    options?: SnippetOptions & { type?: Type },
  ): { type: Type | undefined; errors: Diagnostic[] };
  statements(statements: readonly Statement[], options?: SnippetOptions): { errors: Diagnostic[] };
  /** Adds or replaces a member. */
  addField(field: Field): void;
  addFunction(declaration: FunctionDeclaration): void;
}

/** Reads the model's declarations once, but none of its bodies, so that each try is cheap. */
export function checkInScope(model: Model, className: string): SnippetScope {
  const env = new Environment();
  declareModel(env, model);
  const owner = env.classes.get(className);
  if (!owner) throw new Error(`The model has no class '${className}'.`);
  if ([...owner.fields.values()].some(({ slot }) => isOpen(slot.type))) checkFields(env, owner);
  // Nobody reads the suggestions, and finding one reads every name.
  env.suggests = false;
  env.isLibrary = false;

  const attempt = (parameters: Parameter[] = [], work: (scope: Scope) => void): Diagnostic[] => {
    env.runDeferred();
    env.findings.length = 0;
    work(
      new Scope(env, 'handler', owner).withParameters(
        declareParameters(env, parameters, undefined),
      ),
    );
    env.runDeferred();
    return env.findings.map(({ code: { code, severity }, message, at }) => ({
      severity,
      code,
      message,
      ...at,
    }));
  };
  return {
    expression: (expression, { parameters, type: wanted } = {}) => {
      let type: Type | undefined;
      const errors = attempt(parameters, (scope) => {
        const site = { library: scope.library, at: expression.at };
        const checked = wanted
          ? checkAs(scope, expression, resolveType(env, wanted, site))
          : checkExpression(scope, expression);
        type = (isOpen(checked.type!) ? settle(env, checked) : checked).type;
      });
      return { type: errors.length > 0 || type?.kind === 'any' ? undefined : type, errors };
    },
    statements: (statements, { parameters } = {}) => ({
      errors: attempt(parameters, (scope) => checkBlock(scope, statements)),
    }),
    addField: (field) => {
      owner.fields.set(field.name, declareField(env, field, owner.declaration.library, owner));
    },
    addFunction: (declaration) => {
      owner.functions.set(
        declaration.name,
        declareFunction(env, declaration, declaration.name, owner),
      );
    },
  };
}
