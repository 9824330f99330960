// Expressions and statements in the syntax of C, which the checkers' languages follow.
import { block, indent, type Lines } from '../../text/lines.js';
import { formatTimespan } from '../../text/timespan.js';
import { any, op } from '../form/build.js';
import type {
  Assign,
  Call,
  Expression,
  FiniteModel,
  Operator,
  Statement,
  Variable,
} from '../form/nodes.js';
import type { Symbols } from './names.js';

export interface Dialect {
  symbols: Symbols;
  nameOf(variable: Variable): string;
  /** What stands between the condition and the first value of a choice. */
  then: string;
}

const LEVELS: Partial<Record<Operator, number>> = {
  '||': 1,
  '&&': 2,
  '==': 3,
  '!=': 3,
  '<': 3,
  '<=': 3,
  '>': 3,
  '>=': 3,
  '+': 4,
  '-': 4,
  '*': 5,
  '/': 5,
  '%': 5,
};
const TIGHTEST = 6;

export function printExpression(dialect: Dialect, node: Expression, context = 0): string {
  const print = (part: Expression, level = 0): string => printExpression(dialect, part, level);
  switch (node.kind) {
    case 'constant':
      if (node.isBool) return String(node.value === 1);
      return (
        dialect.symbols.of(node) ??
        (node.value < 0 && context > 0 ? `(${node.value})` : String(node.value))
      );
    case 'read':
      return dialect.nameOf(node.variable) + (node.index ? `[${print(node.index)}]` : '');
    case 'not':
      return `!${print(node.operand, TIGHTEST)}`;
    case 'choice':
      return `(${print(node.condition, 1)} ${dialect.then} ${print(node.then, 1)} : ${print(node.else, 1)})`;
    case 'operation': {
      // The languages differ in how tightly comparisons and operators on bits bind.
      const level = LEVELS[node.operator];
      const [left, right] =
        level === undefined ? [TIGHTEST, TIGHTEST] : [level === 3 ? 4 : level, level + 1];
      const text = `${print(node.left, left)} ${node.operator} ${print(node.right, right)}`;
      return (level ?? 0) < context ? `(${text})` : text;
    }
    case 'opaque':
      throw new Error(`The finite form still holds an opaque value: ${node.reason}`);
  }
}

/** Text from a model, made safe for a comment of one line in any of the languages. */
export function plain(text: string): string {
  return text.replace(/[^\p{L}\p{N} !#$%&'()+,.:;<=>@[\]^_|~±/-]/gu, ' ').replace(/\/\/+/g, '/');
}

export const remarkOf = ({ remark }: Assign | Variable): string =>
  remark ? ` /* ${plain(remark)} */` : '';

/** What a reader has to know in order to make sense of the numbers. */
export function legendOf(model: FiniteModel): string[] {
  return [
    `${plain(model.name)}, made finite by mhub.`,
    `Time counts in units of ${formatTimespan(model.unit)}.${model.scale ? ` A real counts in parts of 1/${model.scale}.` : ''}`,
    'Each actor has a queue, sorted by when its messages are due: NOW, at a later step of',
    'this time, or at FUTURE plus a delay. In each round every actor takes one that is due NOW.',
  ];
}

export function printStatements(
  dialect: Dialect,
  statements: readonly Statement[],
  printCall: (node: Call) => Lines,
): Lines {
  const of = (node: Expression): string => printExpression(dialect, node);
  const all = (body: readonly Statement[]): Lines => printStatements(dialect, body, printCall);
  const chain = (
    branches: { test: Expression; body: Statement[] }[],
    otherwise: Statement[],
  ): Lines => {
    const [only] = otherwise;
    if (otherwise.length === 1 && only.kind === 'if')
      return chain([...branches, { test: only.condition, body: only.then }], only.else);
    return [
      branches.map(({ test, body }, at) => [
        `${at > 0 ? '} else ' : ''}if (${of(test)}) {`,
        indent(all(body)),
      ]),
      otherwise.length > 0 && ['} else {', indent(all(otherwise))],
      '}',
    ];
  };
  return statements.map((node): Lines => {
    switch (node.kind) {
      case 'assign':
        return `${of(node.target)} = ${of(node.value)};${remarkOf(node)}`;
      case 'if':
        return chain([{ test: node.condition, body: node.then }], node.else);
      case 'switch': {
        const branches = node.cases.map(({ values, body }) => ({
          test: any(...values.map((value) => op(node.subject, '==', value))),
          body,
        }));
        return branches.length > 0 ? chain(branches, node.otherwise) : all(node.otherwise);
      }
      case 'while':
        return block(`while (${of(node.condition)})`, all(node.body));
      case 'repeat': {
        const counter = dialect.nameOf(node.counter);
        return block(
          `for (${counter} = 0; ${of(op(node.counter, '<', node.count))}; ${counter}++)`,
          all(node.body),
        );
      }
      case 'call':
        return printCall(node);
    }
  });
}
