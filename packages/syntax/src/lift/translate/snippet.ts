import { ir, types, visitStatements, type Expression, type Statement } from '@mhub/core';
import { codes } from '../codes.js';
import type { Lifted } from '../contract.js';
import { isNumber, solved } from '../inference.js';
import type { Code } from '../read/snippet.js';
import { pathOf } from '../read/written.js';
import { giveUp } from '../unliftable.js';
import { condition, converted } from './expressions.js';
import { resolve } from './names.js';
import type { Scope } from './scope.js';
import { alwaysReturns, translateBlock } from './statements.js';
import { translateTime } from './times.js';

export interface Translated extends Lifted {
  /** The body of the function that a guard with statements became. */
  guardBody?: Statement[];
}

export function translateSnippet(scope: Scope, code: Code, unit?: bigint): () => Translated {
  const { kind, type = types.any } = scope.snippet;
  const { expression, statements = [] } = code;
  if (!expression)
    return kind === 'guard' ? guardFunction(scope, statements) : action(scope, statements);
  if (kind === 'guard') return guard(scope, expression, code);
  const to = scope.declared.resolve(type);
  const isTime = kind === 'time' || to.kind === 'timespan';
  const value = isTime ? translateTime(scope, expression, unit) : converted(scope, expression, to);
  return () => ({ reading: 'lifted', expression: value(), statements: [] });
}

function guard(scope: Scope, written: Expression, { comparedWithEquals }: Code): () => Translated {
  const test = condition(scope, written);
  if (comparedWithEquals)
    scope.remark(codes.comparison, 'The = in a guard is read as a comparison.');
  return () => {
    const expression = test();
    const isInput = scope.shared.guesses.fieldNamed(pathOf(written) ?? '')?.role === 'input';
    return { reading: isInput ? 'input' : 'lifted', expression, statements: [] };
  };
}

function guardFunction(scope: Scope, written: Statement[]): () => Translated {
  const { guesses, identifiers } = scope.shared;
  scope.result = types.bool;
  if (!alwaysReturns(written)) giveUp('it does not always return a value');
  const body = translateBlock(scope, written);
  return () => {
    const guardBody = body();
    const used = [...scope.usedParameters];
    const parameters = used.map((one) => ir.parameter(one.name, solved(scope.shared.termOf(one))));
    const { name } = identifiers.named(`function ${guesses.functions.length}`, 'guard');
    guesses.functions.push(ir.at(scope.at, ir.func(name, parameters, types.bool, guardBody)));
    const expression = ir.at(scope.at, ir.call(name, ...used.map((one) => ir.name(one.name))));
    return { reading: 'lifted', expression, statements: [], guardBody };
  };
}

function action(scope: Scope, written: Statement[]): () => Translated {
  scope.result = scope.declared.resolve(scope.snippet.type ?? types.void);
  if (scope.result.kind !== 'void' && !alwaysReturns(written))
    giveUp('it does not always return a value');
  const body = translateBlock(scope, withoutIdleDeclarations(scope, written));
  const [first] = written;
  const name =
    written.length === 1 && first.kind === 'expression' ? pathOf(first.expression) : undefined;
  const isHook = name !== undefined && !scope.declared.own.functions.find(name)?.body;
  return () => ({ reading: isHook ? 'hook' : 'lifted', statements: body() });
}

/**
 * An action that declares a variable and never uses it means something else: `int count = 0` gives the other texts a
 * variable, and "Open door;" is prose.
 */
function withoutIdleDeclarations(scope: Scope, written: Statement[]): Statement[] {
  if (scope.dialect === 'm') return written;
  const used = new Set<string>();
  visitStatements(written, {
    expression(node) {
      if (node.kind === 'name') used.add(node.name);
    },
  });
  return written.map((statement) => {
    if (statement.kind !== 'variable' || used.has(statement.name)) return statement;
    const { name, type, value } = statement;
    if (!value)
      return type.kind === 'any' ? giveUp(`${name} is declared and never used`) : statement;
    if (resolve(scope, ir.name(name)) || value.kind === 'array') return statement;
    return ir.assign(name, isNumber(type) || type.kind === 'bool' ? ir.cast(value, type) : value);
  });
}
