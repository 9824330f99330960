// printf, cout, System.out, console.log and print.
import { ir, types, type Expression, type Type } from '@mhub/core';
import { convert, prelude, type Value } from '../convert.js';
import { isReal } from '../inference.js';
import { pathOf } from '../read/written.js';
import { giveUp } from '../unliftable.js';
import { hookCallWith } from './calls.js';
import { concatenation, converted, joined, translate } from './expressions.js';
import { resolve } from './names.js';
import { ready, type Pending, type Scope } from './scope.js';

type Style = 'pattern' | 'patternLine' | 'text' | 'line' | 'formatOnly';

const STYLES: [Style, string][] = [
  [
    'pattern',
    'printf System.out.printf System.out.format System.err.printf Serial.printf log.show',
  ],
  ['patternLine', 'log.log'],
  ['formatOnly', 'String.format'],
  ['text', 'System.out.print System.err.print Serial.print Console.Write'],
  [
    'line',
    'print println puts System.out.println System.err.println Serial.println Console.WriteLine ' +
      'console.log console.info console.warn console.error',
  ],
];

const PRINTERS = new Map(
  STYLES.flatMap(([style, names]) => names.split(' ').map((name) => [name, style])),
);
const STREAMS = new Set(['cout', 'cerr', 'clog']);
const MANIPULATORS =
  /^(?:hex|oct|dec|fixed|scientific|boolalpha|left|right|set(?:w|precision|fill))$/;
const CONVERSION = /(%[-+ 0#]*\d*(?:\.\d+)?(?:hh?|ll?|[zjtL])?[^]?)/;

const text = (value: string): Pending => ready(ir.string(value), types.string);

export function outputCall(
  scope: Scope,
  callee: string,
  written: Expression[],
): Pending | undefined {
  if (callee === 'fprintf' && /^std(?:out|err)$/.test((written[0] && pathOf(written[0])) ?? '')) {
    return outputCall(scope, 'printf', written.slice(1));
  }
  const copy = stringCopy(callee, written);
  if (copy) return translate(scope, copy);
  const style = PRINTERS.get(callee);
  if (!style) return undefined;
  // Only Python's print ends the line by itself.
  const endsLine =
    callee === 'print' ? ['python', 'common'].includes(scope.dialect) : /line$/i.test(style);
  const [first, ...rest] = written;
  const hasPattern = style !== 'text' && style !== 'line' && first?.kind === 'string';
  if (!hasPattern && style !== 'line' && rest.length > 0)
    giveUp(`the pattern of ${callee} is not a literal`);
  const parts = hasPattern
    ? formatted(scope, first.value, rest)
    : written.flatMap((value, index) => [text(index > 0 ? ' ' : ''), translate(scope, value)]);
  if (style === 'formatOnly') return joined(parts);
  return printing(joined(parts), endsLine);
}

/** C's functions that write into their first argument, as the assignment that they are. */
function stringCopy(callee: string, [target, ...values]: Expression[]): Expression | undefined {
  if (values.length === 0) return undefined;
  if (callee === 'sprintf') {
    const format = { ...ir.call('format', ...values), receiver: ir.name('String') };
    return { kind: 'assign', target, value: format };
  }
  if (values.length > 1 || (callee !== 'strcpy' && callee !== 'strcat')) return undefined;
  const value = ir.cast(values[0], types.string);
  return { kind: 'assign', target, value, ...(callee === 'strcat' && { operator: '+' }) };
}

function printing(output: Pending, endsLine: boolean): Pending {
  const emit = (): Value => ({
    expression: prelude(endsLine ? 'println' : 'print', output.emit().expression),
    type: types.void,
  });
  return { term: types.void, emit };
}

function formatted(scope: Scope, pattern: string, written: Expression[]): Pending[] {
  let used = 0;
  const parts = pattern.split(CONVERSION).map((piece, index) => {
    if (index % 2 === 0) return text(piece);
    if (piece === '%%' || piece === '%n') return text(piece === '%n' ? '\n' : '%');
    return conversion(scope, piece, written[used++] ?? giveUp('a pattern lacks a value'));
  });
  return used === written.length ? parts : giveUp('a pattern has too many values');
}

function conversion(scope: Scope, written: string, argument: Expression): Pending {
  const letter = written.at(-1)!;
  const pattern = written.slice(0, -1).replace(/[hlzjtL]+$/, '') + letter;
  const apply = (value: Expression): Value => ({
    expression: /^%[diusbc]$/.test(pattern) ? value : prelude('format', ir.string(pattern), value),
    type: types.string,
  });
  if (letter === 's') {
    const value = translate(scope, argument);
    if (scope.dialect !== 'java') scope.inference.flow(value.term, types.string);
    return {
      term: types.string,
      emit: () => apply(concatenation([value.emit().expression]).expression),
    };
  }
  const type = conversionType(letter) ?? giveUp(`${written} is not known in a pattern`);
  const value = converted(scope, argument, type);
  return { term: types.string, emit: () => apply(value()) };
}

function conversionType(letter: string): Type | undefined {
  if ('diux'.includes(letter)) return types.int;
  if ('feg'.includes(letter)) return types.double;
  return letter === 'c' ? types.char : letter === 'b' ? types.bool : undefined;
}

/** `cout << a << endl` as a statement. Writing to another stream calls a hook with the text. */
export function streamOutput(scope: Scope, written: Expression): Pending | undefined {
  const operands: Expression[] = [];
  let stream = written;
  for (; stream.kind === 'binary' && stream.operator === '<<'; stream = stream.left)
    operands.push(stream.right);
  const name = pathOf(stream);
  if (operands.length === 0 || name === undefined) return undefined;
  const output = joined(operands.reverse().map((operand) => streamed(scope, operand)));
  if (STREAMS.has(name) && !resolve(scope, stream)) return printing(output, false);
  return hookCallWith(scope, `${name}.write`, [output], false);
}

function streamed(scope: Scope, written: Expression): Pending {
  const name = written.kind === 'call' ? written.name : pathOf(written);
  if (name === 'endl' || name === 'flush') return text(name === 'endl' ? '\n' : '');
  if (MANIPULATORS.test(name ?? '') && (written.kind === 'call' || !resolve(scope, written))) {
    giveUp(`it formats a stream with ${name}`);
  }
  const operand = translate(scope, written);
  const emit = (): Value => {
    const value = operand.emit();
    if (value.type.kind === 'bool')
      return { expression: convert(value, types.int), type: types.int };
    if (!isReal(value.type)) return value;
    return {
      expression: prelude('significant', convert(value, types.double), ir.integer(6)),
      type: types.string,
    };
  };
  return { term: types.string, emit };
}
