import {
  displayName,
  Refusal,
  type Annotation,
  type Expression,
  type Named,
  type Parameter,
  type Position,
  type Property,
  type Statement,
} from '@mhub/core';
import { identifierFor, printDeclarations, printExpression, printStatements } from '@mhub/syntax';
import { codes } from './codes.js';
import { idOf, NOT_IN_XML, type Node } from './node.js';

export interface Described {
  doc?: string;
  annotations?: Annotation[];
  properties?: Property[];
}

/** States what UML has no word for as a constraint on the element, such as `input`. */
export function mark(node: Node, property: string | false | undefined): void {
  if (!property) return;
  const constraint = node.namespace.add('ownedRule', 'Constraint', { constrainedElement: node.id });
  withBody(constraint.add('specification', 'OpaqueExpression'), property, 'M property');
}

export function withBody(node: Node, text: string, language = 'M'): Node {
  return node.addText('language', language).addText('body', text);
}

/** A text that has to come back as it is. */
export function exact(text: string, at?: Position): string {
  if (text.search(NOT_IN_XML) < 0) return text;
  const message = `XML cannot hold the control character in ${JSON.stringify(text.slice(0, 60))}. Take it out.`;
  throw new Refusal(codes.character, message, at);
}

/** Gives the node the element's source name, and its identifier where that does not follow. */
export function name(node: Node, element: Named & Described & { at?: Position }): Node {
  const shown = exact(displayName(element), element.at);
  mark(
    node.set({ name: shown }),
    identifierFor(shown) !== element.name && `identifier: ${element.name}`,
  );
  return describe(node, element);
}

export function describe(node: Node, { doc, annotations = [], properties = [] }: Described): Node {
  const comment = doc?.replace(/\r\n?/g, '\n').trim();
  if (comment) node.add('ownedComment', 'Comment').addText('body', comment);
  for (const annotation of annotations)
    mark(node, printDeclarations({ annotations: [annotation] }));
  const written = properties.map(({ name: key, value }) =>
    value ? `${key}: ${printExpression(value, { oneLine: true })}` : key,
  );
  mark(node, written.length > 0 && `[${written.join(', ')}]`);
  return node;
}

const localsOf = (parameters: readonly Parameter[]): { locals: string[] } => ({
  locals: parameters.map((parameter) => parameter.name),
});

export function addExpression(
  owner: Node,
  role: string,
  value: Expression,
  parameters: readonly Parameter[] = [],
): Node {
  return withBody(owner.add(role, 'OpaqueExpression'), expressionText(value, parameters));
}

export function expressionText(value: Expression, parameters: readonly Parameter[] = []): string {
  return exact(printExpression(value, localsOf(parameters)), value.at);
}

export function statementsText(
  body: readonly Statement[],
  parameters: readonly Parameter[] = [],
): string {
  return printStatements(body, localsOf(parameters));
}

/** Nothing is added for an action that does nothing. */
export function addBehaviour(
  owner: Node,
  role: string,
  body: readonly Statement[] = [],
  parameters: readonly Parameter[] = [],
): void {
  const text = statementsText(body, parameters);
  if (text !== '') withBody(owner.add(role, 'OpaqueBehavior'), text);
}

/** A literal of UML where there is one, and otherwise M text. */
export function addValue(owner: Node, role: string, value: Expression): void {
  if (value.kind === 'bool') owner.add(role, 'LiteralBoolean', { value: String(value.value) });
  else if (value.kind === 'integer' && Math.abs(Number(value.value)) < 2 ** 31) {
    owner.add(role, 'LiteralInteger', { value: value.value });
  } else if (value.kind === 'string' && value.value.search(NOT_IN_XML) < 0) {
    owner.add(role, 'LiteralString', { value: value.value });
  } else if (value.kind === 'enumValue') {
    owner.add(role, 'InstanceValue', {
      instance: idOf(classifierId(value.enum), '', value.member),
    });
  } else addExpression(owner, role, value);
}

export const MODEL_ID = 'model';

export function classifierId(identifier: string): string {
  return idOf(MODEL_ID, '', identifier);
}
