import type {
  CasesStatement,
  Expression,
  ForeachStatement,
  IfStatement,
  Statement,
  TellStatement,
  Type,
  VariableStatement,
} from '@mhub/core';
import { OWN_PROPERTIES, Precedence } from '../grammar.js';
import type { PrintContext } from './context.js';
import { asWritten, expressionDoc, labelDoc } from './expressions.js';
import { braces, bracketed, indent, join, NEW_LINE, type Doc } from './layout.js';
import { preambleDoc, propertiesDoc } from './properties.js';
import { commentLines, nameText } from './spelling.js';
import { typeSuffix, typeText } from './types.js';

type Shown = Exclude<Statement, { kind: 'mark' }>;

const ONE_LINERS = new Set([
  'expression',
  'return',
  'break',
  'continue',
  'tell',
  'cancel',
  'raise',
]);

function shown(statements: readonly Statement[], context: PrintContext): Shown[] {
  return statements.filter((statement): statement is Shown => {
    if (statement.kind === 'comment') return !context.oneLine;
    return statement.kind === 'cancel' ? statement.events?.length !== 0 : statement.kind !== 'mark';
  });
}

/** One for each statement, in a scope of their own. */
export function statementDocs(statements: readonly Statement[], context: PrintContext): Doc[] {
  return context.scoped([], () =>
    shown(statements, context).map((statement, index, all) => {
      // Without an empty line, two comments would read back as one.
      const follows = statement.kind === 'comment' && all[index - 1]?.kind === 'comment';
      return [follows ? NEW_LINE : '', statementDoc(statement, context)];
    }),
  );
}

export function blockDoc(statements: readonly Statement[], context: PrintContext): Doc {
  return braces(statementDocs(statements, context));
}

function statementDoc(statement: Shown, context: PrintContext): Doc {
  const inner = (expression: Expression): Doc => expressionDoc(expression, context);
  switch (statement.kind) {
    case 'variable':
      return variableDoc(statement, context);
    case 'expression':
      return [leadingDoc(statement.expression, context), ';'];
    case 'block':
      return blockDoc(statement.body, context);
    case 'if':
      return ifDoc(statement, context);
    case 'cases':
      return casesDoc(statement, context);
    case 'while':
      return ['while (', inner(statement.condition), ') ', blockDoc(statement.body, context)];
    case 'doWhile':
      return [
        'do ',
        blockDoc(statement.body, context),
        ' while (',
        inner(statement.condition),
        ');',
      ];
    case 'foreach':
      return foreachDoc(statement, context);
    case 'break':
    case 'continue':
      return `${statement.kind};`;
    case 'return':
      return statement.value ? ['return ', inner(statement.value), ';'] : 'return;';
    case 'tell':
      return tellDoc(statement, context);
    case 'cancel':
      return `cancel ${statement.events?.map((event) => nameText(event)).join(', ') ?? '*'};`;
    case 'raise':
      return ['raise ', nameText(statement.event), payloadDoc(statement.arguments, context), ';'];
    case 'comment':
      return join(NEW_LINE, commentLines('//', statement.text));
  }
}

/** At the start of a statement, `{` would open a block and `cases` a statement. */
function leadingDoc(expression: Expression, context: PrintContext, loosest?: number): Doc {
  const doc = expressionDoc(expression, context, loosest);
  return ['{', 'cases ('].includes(firstText(doc)) ? ['(', doc, ')'] : doc;
}

function firstText(doc: Doc): string {
  if (typeof doc === 'string') return doc;
  if ('grouped' in doc) return firstText(doc.grouped);
  return 'length' in doc && doc.length > 0 ? firstText(doc[0]) : '';
}

export function initialiserDoc(value: Expression | undefined, context: PrintContext): Doc {
  return value ? [' = ', expressionDoc(value, context), ';'] : ';';
}

function variableDoc(variable: VariableStatement, context: PrintContext): Doc {
  const doc = [
    preambleDoc(variable, context),
    variable.constant ? 'const' : 'var',
    propertiesDoc(variable, OWN_PROPERTIES.named, context),
    ` ${nameText(variable.name)}${typeSuffix(variable.type, context)}`,
    initialiserDoc(variable.value, context),
  ];
  context.declare(variable.name);
  return doc;
}

function ifDoc(statement: IfStatement, context: PrintContext): Doc {
  const parts: Doc[] = [];
  for (let branch = statement; ;) {
    parts.push(
      'if (',
      expressionDoc(branch.condition, context),
      ') ',
      blockDoc(branch.then, context),
    );
    const otherwise = shown(branch.else ?? [], context);
    if (otherwise.length === 0) return parts;
    parts.push(' else ');
    if (otherwise.length > 1 || otherwise[0].kind !== 'if')
      return [parts, blockDoc(otherwise, context)];
    branch = otherwise[0];
  }
}

function casesDoc({ subject, cases, otherwise }: CasesStatement, context: PrintContext): Doc {
  const lines: Doc[] = cases.map(({ matches, body }) => [
    labelDoc(matches, context),
    alternativeDoc(body, context),
  ]);
  if (otherwise) lines.push(['otherwise:', alternativeDoc(otherwise, context)]);
  return ['cases (', expressionDoc(subject, context), ') ', braces(lines)];
}

function alternativeDoc(body: readonly Statement[], context: PrintContext): Doc {
  const statements = shown(body, context);
  const docs = statementDocs(statements, context);
  if (docs.length === 0) return ';';
  if (docs.length === 1 && ONE_LINERS.has(statements[0].kind)) return [' ', docs];
  return indent(NEW_LINE, join(NEW_LINE, docs));
}

function foreachDoc(loop: ForeachStatement, context: PrintContext): Doc {
  const inferred = inferredTypes(loop).map((type) => typeText(type, context));
  const variables = loop.variables.map(({ name, type }, index) => {
    const isObvious = typeText(type, context) === inferred[index];
    return nameText(name) + (isObvious ? '' : typeSuffix(type, context));
  });
  return [
    `foreach (var ${variables.join(', ')} in ${loop.over}(`,
    expressionDoc(loop.collection, context),
    ')) ',
    context.scoped(loop.variables, () => blockDoc(loop.body, context)),
  ];
}

/** The types that the variables of a checked loop would get if none were written. */
function inferredTypes({ over, collection }: ForeachStatement): Type[] {
  const { type } = asWritten(collection);
  if (!type || !('element' in type || type.kind === 'map')) return [];
  const key: Type = type.kind === 'map' ? type.key : { kind: 'integer', bits: 64, signed: true };
  const value = type.kind === 'map' ? type.value : type.element;
  return { keys: [key], values: [value], pairs: [key, value] }[over];
}

function payloadDoc(payload: readonly Expression[], context: PrintContext): Doc {
  if (payload.length === 0) return '';
  return bracketed(
    '(',
    payload.map((value) => expressionDoc(value, context)),
    ')',
  );
}

function tellDoc(tell: TellStatement, context: PrintContext): Doc {
  const keys: Doc[] = [];
  for (const key of OWN_PROPERTIES.with) {
    const value = tell[key];
    if (value) keys.push([`${key}: `, expressionDoc(value, context)]);
  }
  for (const { name = '', value } of tell.extras ?? []) {
    const isOwn = OWN_PROPERTIES.with.some((key) => key === name);
    keys.push([`${nameText(name, isOwn)}: `, expressionDoc(value, context)]);
  }
  return [
    leadingDoc(tell.receiver, context, Precedence.postfix),
    `!${nameText(tell.event)}`,
    payloadDoc(tell.arguments, context),
    keys.length === 0 ? '' : bracketed(' with(', keys, ')'),
    ';',
  ];
}
