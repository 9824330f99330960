import { isPreludeFunction, visit, type Expression } from '@mhub/core';
import type { Snippet } from './contract.js';
import type { Declared } from './declared.js';
import type { Code } from './read/snippet.js';
import { needsInference } from './translate/scope.js';

const PRELUDE_NAMES = new Set(['PI', 'string', 'SIM_TIME_UNIT']);

/** True for M in which nothing is left to guess, such as mhub's own exports. It is taken as it stands. */
export function needsNoGuess(code: Code, snippet: Snippet, declared: Declared): boolean {
  if (!code.isM || (snippet.kind === 'guard' && code.statements)) return false;
  const parameters = new Map(snippet.parameters?.map((parameter) => [parameter.name, parameter]));
  const locals = new Set<string>();
  const isDeclared = (name: string): boolean => {
    if (locals.has(name) || PRELUDE_NAMES.has(name)) return true;
    const variable = parameters.get(name) ?? declared.own.fields.identified(name);
    if (variable) return !needsInference(variable);
    return Boolean(
      declared.constants.identified(name) ??
      declared.types.identified(name) ??
      declared.enumMembersNamed(name)[0],
    );
  };
  const isKnown = (node: Expression): boolean => {
    if (node.kind === 'name') return isDeclared(node.name);
    if (node.kind === 'member' && node.target.kind === 'self')
      return declared.own.fields.identified(node.name) !== undefined;
    if (node.kind === 'inState') return declared.states.identified(node.state) !== undefined;
    if (node.kind !== 'call' || node.receiver || isPreludeFunction(node.name)) return true;
    return [declared.own.functions, declared.modelFunctions, declared.types].some((all) =>
      all.identified(node.name),
    );
  };
  let complete = true;
  visit(
    { expression: code.expression, body: code.statements },
    {
      expression(node) {
        complete &&= isKnown(node);
      },
      statement(node) {
        if (node.kind === 'variable') locals.add(node.name);
        if (node.kind === 'foreach') for (const { name } of node.variables) locals.add(name);
      },
    },
  );
  return complete;
}
