// IR, checked or not, as M text. Charts have no text: lower them first. Marks are left out.
import {
  visitStatements,
  type Expression,
  type Model,
  type Statement,
  type Type,
} from '@mhub/core';
import { MODEL_ANNOTATION } from '../grammar.js';
import type { ClassMembers, ModelDeclarations } from '../parse/index.js';
import { PrintContext, type PrintOptions } from './context.js';
import { declarationDocs } from './declarations.js';
import { expressionDoc } from './expressions.js';
import { BLANK_LINE, join, layOut, NEW_LINE } from './layout.js';
import { memberDocs, paragraph } from './members.js';
import { docLines, stringText } from './spelling.js';
import { statementDocs } from './statements.js';
import { typeText } from './types.js';

export type { PrintOptions } from './context.js';

/** A whole file. */
export function printModel(model: Model): string {
  const context = new PrintContext({}, model);
  const paragraphs = [
    ...paragraph(docLines('//!', model.doc)),
    `@${MODEL_ANNOTATION}[name: ${stringText(model.name)}];`,
    ...declarationDocs(model, context),
  ];
  return `${layOut(join(BLANK_LINE, paragraphs))}\n`;
}

export function printExpression(expression: Expression, options: PrintOptions = {}): string {
  const context = contextAround([{ kind: 'expression', expression }], options);
  return layOut(expressionDoc(expression, context), options.oneLine);
}

export function printStatements(
  statements: readonly Statement[],
  options: PrintOptions = {},
): string {
  const docs = statementDocs(statements, contextAround(statements, options));
  return layOut(join(NEW_LINE, docs), options.oneLine);
}

export function printType(type: Type): string {
  return typeText(type, new PrintContext());
}

/** The inside of a class. */
export function printMembers(members: Partial<ClassMembers>, options: PrintOptions = {}): string {
  return layOut(join(BLANK_LINE, memberDocs(members, new PrintContext(options))), options.oneLine);
}

/** The top level of a file, without the model's name and documentation. */
export function printDeclarations(
  declarations: Partial<ModelDeclarations>,
  options: PrintOptions = {},
): string {
  const docs = declarationDocs(declarations, new PrintContext(options));
  return layOut(join(BLANK_LINE, docs), options.oneLine);
}

/** Checked code shows which locals it uses, so those count as in scope even if the caller names none. */
function contextAround(statements: readonly Statement[], options: PrintOptions): PrintContext {
  const context = new PrintContext(options);
  visitStatements(statements, {
    expression(expression) {
      if (expression.kind === 'name' && expression.scope === 'local')
        context.declare(expression.name);
    },
  });
  return context;
}
