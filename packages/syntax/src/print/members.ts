import type { Field, FunctionDeclaration, Handler, Parameter } from '@mhub/core';
import { OWN_PROPERTIES } from '../grammar.js';
import type { ClassMembers } from '../parse/index.js';
import type { PrintContext } from './context.js';
import { expressionDoc } from './expressions.js';
import { bracketed, join, NEW_LINE, type Doc } from './layout.js';
import { preambleDoc, propertiesDoc } from './properties.js';
import { nameText } from './spelling.js';
import { blockDoc, initialiserDoc } from './statements.js';
import { typeSuffix, typeText } from './types.js';

/** The lines as one paragraph, or none if there are no lines. */
export function paragraph(lines: readonly Doc[]): Doc[] {
  return lines.length === 0 ? [] : [join(NEW_LINE, lines)];
}

/** The paragraphs of a class. */
export function memberDocs(owner: Partial<ClassMembers>, context: PrintContext): Doc[] {
  const { fields = [], functions = [], handlers = [] } = owner;
  return context.inClass(owner, () => [
    ...paragraph(fields.map((field) => fieldDoc(field, context))),
    ...functionDocs(functions, context),
    ...handlers.map((handler) => handlerDoc(handler, context)),
  ]);
}

function fieldDoc(field: Field, context: PrintContext): Doc {
  const isConstant = field.role === 'constant';
  return [
    preambleDoc(field, context),
    isConstant ? 'const' : 'var',
    propertiesDoc(field, OWN_PROPERTIES.field, context, [!isConstant && field.role]),
    ` ${nameText(field.name)}${typeSuffix(field.type, context)}`,
    initialiserDoc(field.value, context),
  ];
}

/** A paragraph for each function, and one for each run of external ones. */
export function functionDocs(
  functions: readonly FunctionDeclaration[],
  context: PrintContext,
): Doc[] {
  const paragraphs: Doc[][] = [];
  functions.forEach((declared, index) => {
    const doc = functionDoc(declared, context);
    if (index > 0 && !declared.body && !functions[index - 1].body)
      paragraphs.at(-1)!.push(NEW_LINE, doc);
    else paragraphs.push([doc]);
  });
  return paragraphs;
}

function functionDoc(declared: FunctionDeclaration, context: PrintContext): Doc {
  const { name, parameters, result, body, resultInput } = declared;
  return [
    preambleDoc(declared, context),
    body ? 'function' : 'external function',
    propertiesDoc(declared, OWN_PROPERTIES.function, context, [
      resultInput && `resultInput: ${nameText(resultInput)}`,
    ]),
    ` ${nameText(name)}`,
    parametersDoc(parameters, context),
    result.kind === 'void' ? '' : `: ${typeText(result, context)}`,
    body ? [' ', context.scoped(parameters, () => blockDoc(body, context))] : ';',
  ];
}

function handlerDoc(handler: Handler, context: PrintContext): Doc {
  const { name, parameters, every, on, miss, access, accepts, body } = handler;
  return [
    preambleDoc(handler, context),
    'do',
    propertiesDoc(handler, OWN_PROPERTIES.handler, context, [
      every && ['every(', expressionDoc(every, context), ')'],
      on && ['on(', expressionDoc(on, context), ')'],
      miss && 'miss',
      access,
      accepts && `accepts: ${accepts}`,
    ]),
    ` ${nameText(name)}`,
    parameters.length === 0 ? '' : parametersDoc(parameters, context),
    ' ',
    context.scoped(parameters, () => blockDoc(body, context)),
  ];
}

function parametersDoc(parameters: readonly Parameter[], context: PrintContext): Doc {
  const docs = parameters.map((parameter) => [
    nameText(parameter.name),
    propertiesDoc(parameter, OWN_PROPERTIES.named, context),
    `: ${typeText(parameter.type, context)}`,
  ]);
  return bracketed('(', docs, ')');
}
