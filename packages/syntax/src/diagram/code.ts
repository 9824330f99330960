// M code as the text of one line, which is what a label or a member of a diagram can hold.
import {
  rewrite,
  type Expression,
  type Field,
  type FunctionDeclaration,
  type Model,
  type Position,
  type Reporter,
  type Statement,
} from '@mhub/core';
import { parseDeclarations, parseMembers } from '../parse/index.js';
import {
  printDeclarations,
  printExpression,
  printMembers,
  printStatements,
} from '../print/index.js';

/** All that a model declares apart from its classes and `main`. */
export type Declarations = Pick<Model, 'constants' | 'types' | 'functions'> &
  Required<Pick<Model, 'requirements' | 'annotations'>>;

export interface Members {
  fields: Field[];
  functions: FunctionDeclaration[];
}

export function oneLine(text: string): string {
  return text
    .split(/[\r\n]/)
    .map((line) => line.trim())
    .filter((line) => line !== '')
    .join(' ');
}

/** A line comment would swallow the rest of the line. */
function withoutComments<Node extends object>(node: Node): Node {
  const stripped = rewrite(node, {
    statement: (statement) => (statement.kind === 'comment' ? [] : statement),
  });
  return withoutDoc(stripped);
}

function withoutDoc<Node extends object>(node: Node): Node {
  const { doc: _doc, ...rest } = node as Node & { doc?: string; fields?: Field[] };
  return { ...rest, ...(rest.fields && { fields: rest.fields.map(withoutDoc) }) } as Node;
}

/** A guard, a time or a value. To read it back, lift it with the language `M`. */
export function expressionText(expression: Expression): string {
  return oneLine(printExpression(expression));
}

/** An action, or the body of a handler, a function or `main`, without its comments. */
export function actionText(statements: readonly Statement[]): string {
  return oneLine(printStatements(withoutComments({ body: [...statements] }).body));
}

/** `var[state] level: int = 3;`, a function with its body, or a hook. Documentation is left to the caller. */
export function memberText(member: Field | FunctionDeclaration): string {
  const bare = withoutComments(member);
  const members = 'parameters' in bare ? { functions: [bare] } : { fields: [bare] };
  return oneLine(printMembers({ fields: [], functions: [], handlers: [], ...members }));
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
    ...constants.map((constant) => ({ constants: [withoutComments(constant)] })),
    ...types.map((type) => ({ types: [withoutComments(type)] })),
    ...functions.map((declared) => ({ functions: [withoutComments(declared)] })),
  ];
  const none = { constants: [], types: [], functions: [], classes: [] };
  return singles.map((single) => oneLine(printDeclarations({ ...none, ...single })));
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
