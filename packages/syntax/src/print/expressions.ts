import type {
  Argument,
  Binary,
  Call,
  CasesExpression,
  Expression,
  Template,
  Unary,
} from '@mhub/core';
import { BINARY_PRECEDENCE, IDENTIFIER, LITERAL_WORDS, Precedence } from '../grammar.js';
import type { PrintContext } from './context.js';
import {
  braces,
  bracketed,
  filled,
  group,
  indentIfBroken,
  join,
  layOut,
  LINE,
  type Doc,
} from './layout.js';
import { charText, escapedText, nameText, realText, stringText, timespanText } from './spelling.js';
import { typeText } from './types.js';

/** The expression without the coercions that the checker will insert again. */
export function asWritten(expression: Expression): Expression {
  let bare = expression;
  while (bare.kind === 'cast' && bare.implicit) bare = bare.operand;
  return bare;
}

/** In parentheses if it binds more loosely than `loosest`. */
export function expressionDoc(
  expression: Expression,
  context: PrintContext,
  loosest: number = Precedence.assignment,
): Doc {
  const bare = asWritten(expression);
  const doc = bareDoc(bare, context);
  return precedenceOf(bare) < loosest ? ['(', doc, ')'] : doc;
}

const isNumber = ({ kind }: Expression): boolean =>
  kind === 'integer' || kind === 'real' || kind === 'timespan';

function precedenceOf(expression: Expression): number {
  switch (expression.kind) {
    case 'assign':
      return Precedence.assignment;
    case 'conditional':
    case 'cases':
      return Precedence.conditional;
    case 'binary':
      return BINARY_PRECEDENCE.get(expression.operator)!;
    case 'cast':
      return Precedence.cast;
    case 'increment':
      return expression.prefix ? Precedence.prefix : Precedence.postfix;
    case 'unary':
      return Precedence.prefix;
    default:
      return isNumber(expression) ? Precedence.prefix : Precedence.postfix;
  }
}

function bareDoc(expression: Expression, context: PrintContext): Doc {
  const inner = (part: Expression, loosest?: number): Doc => expressionDoc(part, context, loosest);
  switch (expression.kind) {
    case 'integer':
      return BigInt(expression.value).toString();
    case 'real':
      return realText(expression.value);
    case 'timespan':
      return timespanText(expression.value);
    case 'bool':
      return String(expression.value);
    case 'string':
      return stringText(expression.value);
    case 'char':
      return charText(expression.value);
    case 'null':
    case 'self':
      return expression.kind;
    case 'template':
      return templateText(expression, context);
    case 'array':
      return elementsDoc('[', expression.elements, ']', context);
    case 'list':
    case 'set':
    case 'tuple':
      return elementsDoc(`${expression.kind}(`, expression.elements, ')', context);
    case 'map': {
      const entries = expression.entries.map(({ key, value }) => [
        inner(key, Precedence.or),
        ': ',
        inner(value),
      ]);
      return entries.length === 0 ? 'map()' : bracketed('{', entries, '}');
    }
    case 'name':
      return context.qualifierOf(expression) + nameText(expression.name);
    case 'enumValue':
      return `${nameText(expression.enum)}.${nameText(expression.member)}`;
    case 'message':
      return `message.${nameText(expression.key)}`;
    case 'member':
      return [inner(expression.target, Precedence.postfix), '.', nameText(expression.name)];
    case 'index':
      return [inner(expression.target, Precedence.postfix), '[', inner(expression.index), ']'];
    case 'call':
      return callDoc(expression, context);
    case 'construct':
      return [calleeText(expression.name), argumentsDoc(expression.arguments, context)];
    case 'prev':
      return `prev(${context.hasLocal(expression.name) ? 'self.' : ''}${nameText(expression.name)})`;
    case 'inState': {
      const { state, actor } = expression;
      const test = `in(${IDENTIFIER.test(state) ? state : stringText(state)})`;
      return actor ? [inner(actor, Precedence.postfix), '.', test] : test;
    }
    case 'unary':
      return unaryDoc(expression, context);
    case 'binary':
      return binaryDoc(expression, context);
    case 'conditional':
      return group(
        inner(expression.condition, Precedence.or),
        indentIfBroken(
          LINE,
          '? ',
          inner(expression.then, Precedence.or),
          LINE,
          ': ',
          inner(expression.else, Precedence.conditional),
        ),
      );
    case 'cases':
      return casesDoc(expression, context);
    case 'cast':
      return [inner(expression.operand, Precedence.cast), ' as ', typeText(expression.to, context)];
    case 'assign':
      return [
        inner(expression.target, Precedence.or),
        ` ${expression.operator ?? ''}= `,
        inner(expression.value),
      ];
    case 'increment': {
      const target = inner(expression.target, Precedence.postfix);
      return expression.prefix ? [expression.operator, target] : [target, expression.operator];
    }
  }
}

function templateText({ parts }: Template, context: PrintContext): string {
  let written = '';
  // Neighbouring texts are escaped together, since one can end in `$` and the next start with `{`.
  let text = '';
  for (const part of parts.map(asWritten)) {
    if (part.kind === 'string') text += part.value;
    else {
      written += `${escapedText(text)}\${${layOut(expressionDoc(part, context), true)}}`;
      text = '';
    }
  }
  return `"${written}${escapedText(text)}"`;
}

function elementsDoc(
  open: string,
  elements: Expression[],
  close: string,
  context: PrintContext,
): Doc {
  const docs = elements.map((element) => expressionDoc(element, context));
  const areShort = docs.every((doc) => typeof doc === 'string' && doc.length <= 24);
  return areShort ? filled(open, docs, close) : bracketed(open, docs, close);
}

function calleeText(name: string): string {
  return nameText(name, LITERAL_WORDS.has(name));
}

function callDoc(call: Call, context: PrintContext): Doc {
  const { name, receiver, arguments: given } = call;
  if (!receiver)
    return [context.qualifierOf(call) + calleeText(name), argumentsDoc(given, context)];
  const target = expressionDoc(receiver, context, Precedence.postfix);
  const method = nameText(name, target === 'string' && name === 'format');
  return [target, '.', method, argumentsDoc(given, context)];
}

function argumentsDoc(given: readonly Argument[], context: PrintContext): Doc {
  const docs = given.map(({ name, value }) => [
    name ? `${nameText(name)}: ` : '',
    expressionDoc(value, context),
  ]);
  return bracketed('(', docs, ')');
}

function unaryDoc({ operator, operand }: Unary, context: PrintContext): Doc {
  const bare = asWritten(operand);
  const hasSign =
    (bare.kind === 'unary' || bare.kind === 'increment') && bare.operator.startsWith('-');
  // `-5` would read back as one literal, and `--x` as a decrement.
  const merges = operator === '-' && (isNumber(bare) || hasSign);
  return [operator, expressionDoc(bare, context, merges ? Precedence.postfix : Precedence.prefix)];
}

/** A run of operators of one precedence breaks as one, after each operator. */
function binaryDoc(expression: Binary, context: PrintContext): Doc {
  const precedence = precedenceOf(expression);
  const links: Doc[] = [];
  let first: Expression = expression;
  while (first.kind === 'binary' && precedenceOf(first) === precedence) {
    links.push([` ${first.operator}`, LINE, expressionDoc(first.right, context, precedence + 1)]);
    first = asWritten(first.left);
  }
  return group(expressionDoc(first, context, precedence), indentIfBroken(links.reverse()));
}

export function labelDoc(matches: readonly Expression[], context: PrintContext): Doc {
  const docs = matches.map((match) => expressionDoc(match, context, Precedence.or));
  return group('case ', indentIfBroken(join([',', group(LINE)], docs)), ':');
}

function casesDoc({ subject, cases, otherwise }: CasesExpression, context: PrintContext): Doc {
  const lines: Doc[] = cases.map(({ matches, value }) => [
    labelDoc(matches, context),
    ' ',
    expressionDoc(value, context),
    ';',
  ]);
  if (otherwise) lines.push(['otherwise: ', expressionDoc(otherwise, context), ';']);
  return ['cases (', expressionDoc(subject, context), ') ', braces(lines)];
}
