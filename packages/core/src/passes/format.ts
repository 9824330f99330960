import { parseFormat, type Directive } from '../check/prelude/format-pattern.js';
import * as ir from '../ir/build.js';
import type { Call, Expression, FunctionDeclaration, Model, TextLiteral } from '../ir/nodes.js';
import { types } from '../ir/types.js';
import { NameScope } from '../text/names.js';

const DEFAULT_PRECISION = 6;
const REAL_CONVERSIONS = new Map([
  ['f', 'fixed'],
  ['e', 'scientific'],
  ['g', 'significant'],
]);

function prelude(name: string, ...values: Expression[]): Expression {
  return { kind: 'call', name, arguments: values.map((value) => ({ value })), scope: 'prelude' };
}

const char = (value: string): Expression => ({ kind: 'char', value });

/** Functions of `(text, count)`, for the directives that need their value twice. */
function helperResult(helper: string): Expression {
  const [text, count] = [ir.name('text'), ir.name('count')];
  const isNegative = prelude('startsWith', text, ir.string('-'));
  const zeroFilled = (width: Expression): Expression => prelude('padLeft', text, width, char('0'));
  if (helper === 'truncated') {
    return prelude(
      'substring',
      text,
      ir.integer(0),
      prelude('min', count, prelude('length', text)),
    );
  }
  if (helper === 'withDigits') {
    return zeroFilled(ir.conditional(isNegative, ir.binary(count, '+', ir.integer(1)), count));
  }
  const sign = helper === 'withPlus' ? '+' : ' ';
  const signed = ir.template(sign, zeroFilled(ir.binary(count, '-', ir.integer(1))));
  return ir.conditional(isNegative, zeroFilled(count), signed);
}

/** Turns checked calls of `format` into templates of simpler prelude calls. */
export class FormatExpander {
  /** The functions that the templates call, to be added to the model. */
  readonly helpers = new Map<string, FunctionDeclaration>();
  private readonly names = new NameScope();

  constructor({ functions, types: declared, classes }: Model) {
    const all = [functions, declared, classes, classes.flatMap((each) => each.functions)].flat();
    this.names.reserve(all.map(({ name }) => name));
  }

  expand(call: Call): Expression {
    const [pattern, ...values] = call.arguments.map((argument) => argument.value);
    let next = 0;
    const parts = parseFormat((pattern as TextLiteral).value)!.map((piece) =>
      typeof piece === 'string' ? ir.string(piece) : this.formatted(piece, values[next++]),
    );
    return { kind: 'template', parts, type: types.string, at: call.at };
  }

  private formatted(directive: Directive, value: Expression): Expression {
    const { flags, width, precision, conversion } = directive;
    if (flags === '' && width === 0 && precision === undefined && 'diusc'.includes(conversion)) {
      return value;
    }
    const isReal = REAL_CONVERSIONS.has(conversion);
    const isWhole = 'diuxX'.includes(conversion);
    const isLeftAligned = flags.includes('-');
    // As in C, a precision turns off the zero flag for integers.
    const fillsZeros =
      flags.includes('0') && !isLeftAligned && (isReal || (isWhole && precision === undefined));

    let text = converted(directive, value);
    if (precision !== undefined && isWhole) text = this.call('withDigits', text, precision);
    if (precision !== undefined && conversion === 's')
      text = this.call('truncated', text, precision);
    if (/[+ ]/.test(flags) && (isReal || 'di'.includes(conversion))) {
      const helper = flags.includes('+') ? 'withPlus' : 'withSpace';
      text = this.call(helper, text, fillsZeros ? Math.max(width, 1) : 1);
    }
    if (width === 0) return text;
    const fill = char(fillsZeros ? '0' : ' ');
    return prelude(isLeftAligned ? 'padRight' : 'padLeft', text, ir.integer(width), fill);
  }

  private call(helper: string, text: Expression, count: number): Expression {
    if (!this.helpers.has(helper)) {
      const parameters = [ir.parameter('text', types.string), ir.parameter('count', types.int)];
      const body = [ir.returns(helperResult(helper))];
      this.helpers.set(helper, ir.func(this.names.fresh(helper), parameters, types.string, body));
    }
    return ir.call(this.helpers.get(helper)!.name, text, ir.integer(count));
  }
}

function converted({ conversion, precision }: Directive, value: Expression): Expression {
  const real = REAL_CONVERSIONS.get(conversion);
  if (real) return prelude(real, value, ir.integer(precision ?? DEFAULT_PRECISION));
  if (conversion === 'X') return prelude('toUpper', prelude('hex', value));
  return prelude(conversion === 'x' ? 'hex' : 'toString', value);
}
