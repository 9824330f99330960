// M code as the text of one line, which is what a label or a member of a diagram can hold.
import type {
  Expression,
  Field,
  FunctionDeclaration,
  Model,
  Named,
  Position,
  Reporter,
  Statement,
} from '@mhub/core';
import { parseDeclarations, parseMembers } from '../parse/index.js';
import {
  printDeclarations,
  printExpression,
  printMembers,
  printStatements,
  type PrintOptions,
} from '../print/index.js';

/** All that a model declares apart from its classes and `main`. */
export type Declarations = Pick<Model, 'constants' | 'types' | 'functions'> &
  Required<Pick<Model, 'requirements' | 'annotations'>>;

export interface Members {
  fields: Field[];
  functions: FunctionDeclaration[];
}

/** `parameters` are those in scope, so that a field which one of them hides is written `self.x`. */
function oneLine(parameters: readonly Named[] = []): PrintOptions {
  return { oneLine: true, locals: parameters.map(({ name }) => name) };
}

/** A guard, a time or a value. To read it back, lift it with the language `M`. */
export function expressionText(expression: Expression, parameters?: readonly Named[]): string {
  return printExpression(expression, oneLine(parameters));
}

/** An action, or the body of a handler, a function or `main`, without its comments. */
export function actionText(
  statements: readonly Statement[],
  parameters?: readonly Named[],
): string {
  return printStatements(statements, oneLine(parameters));
}

/** `var[state] level: int = 3;`, a function with its body, or a hook. Documentation is left to the caller. */
export function memberText(member: Field | FunctionDeclaration): string {
  return printMembers(
    'parameters' in member ? { functions: [member] } : { fields: [member] },
    oneLine(),
  );
}

/** Tells `memberText` from members as people write them in diagrams, such as `level : int`. */
export function isMemberText(text: string): boolean {
  return /^\s*(?:@\p{L}|(?:var|const|(?:external\s+)?function)[\s[])[^]*[;}]\s*$/u.test(text);
}

/** The inverse of `memberText`. Errors go to the reporter. */
export function readMemberText(text: string, at: Position, reporter: Reporter): Members {
  const members = parseMembers(text, at, reporter);
  return { fields: members?.fields ?? [], functions: members?.functions ?? [] };
}

/** A line for each annotation, requirement, constant, type and function given. Documentation is left to the caller. */
export function declarationTexts(declarations: Partial<Declarations>): string[] {
  const {
    annotations = [],
    requirements = [],
    constants = [],
    types = [],
    functions = [],
  } = declarations;
  const singles: Partial<Declarations>[] = [
    ...annotations.map((annotation) => ({ annotations: [annotation] })),
    ...requirements.map((requirement) => ({ requirements: [requirement] })),
    ...constants.map((constant) => ({ constants: [constant] })),
    ...types.map((type) => ({ types: [type] })),
    ...functions.map((declared) => ({ functions: [declared] })),
  ];
  return singles.map((single) => printDeclarations(single, oneLine()));
}

/** The inverse of `declarationTexts`. Errors go to the reporter. */
export function readDeclarationTexts(
  lines: readonly { text: string; at: Position }[],
  reporter: Reporter,
): Declarations {
  const parsed = lines.map(({ text, at }) => parseDeclarations(text, at, reporter));
  return {
    annotations: parsed.flatMap((part) => part?.annotations ?? []),
    requirements: parsed.flatMap((part) => part?.requirements ?? []),
    constants: parsed.flatMap((part) => part?.constants ?? []),
    types: parsed.flatMap((part) => part?.types ?? []),
    functions: parsed.flatMap((part) => part?.functions ?? []),
  };
}
