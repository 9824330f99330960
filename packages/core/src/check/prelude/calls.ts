import type { Expression, Position, Type } from '../../ir/nodes.js';
import { typeOf, types } from '../../ir/types.js';
import { codes } from '../codes.js';
import { failed } from '../environment.js';
import { toCount } from '../expressions/members.js';
import type { Scope } from '../scope.js';
import { unify } from '../types/adapt.js';
import { coerce, settle } from '../types/coerce.js';
import { describe, isInteger, isNumeric, isUnknown, withoutAliases } from '../types/predicates.js';
import { checkComposite } from '../types/resolve.js';
import { checkCollectionCall } from './collections.js';
import { canonicalName, PRELUDE_FUNCTIONS, takesCount } from './declarations.js';
import { LARGEST_PRECISION, parseFormat, type Directive } from './format-pattern.js';
import { checkPrevOf } from './prev.js';

/** A call's coerced arguments and result, or undefined after an error. */
export type Typed = { values: Expression[]; result: Type } | undefined;

export function checkPreludeCall(
  scope: Scope,
  name: string,
  values: Expression[],
  at: Position | undefined,
): Expression {
  if (!takesCount(name, values.length)) {
    const { parameters } = PRELUDE_FUNCTIONS.get(canonicalName(name))!;
    const message = `'${name}' takes (${parameters.map(describe).join(', ')}), but is given ${values.length} arguments.`;
    return scope.env.fail(codes.arguments, message, at);
  }
  if (name === 'prev') return checkPrevOf(scope, values[0], at);
  const typed = typeArguments(scope, canonicalName(name), values, at);
  if (!typed) return failed(at);
  const given = typed.values.map((value) => ({ value }));
  return { kind: 'call', name, arguments: given, scope: 'prelude', type: typed.result, at };
}

function typeArguments(scope: Scope, name: string, values: Expression[], at?: Position): Typed {
  const { env } = scope;
  const { parameters, result } = PRELUDE_FUNCTIONS.get(name)!;
  const family = parameters[0]?.kind === 'generic' ? parameters[0].name : undefined;
  if (name === 'format') return checkFormat(scope, values, at);
  if (family === 'C') return checkCollectionCall(scope, name, values, at);
  if (family === 'N' || family === 'I') return checkNumberCall(scope, name, values, at);
  if (name === 'repeat') {
    const element = settle(env, values[0]);
    const array = checkComposite(env, types.array(withoutAliases(typeOf(element))), at);
    return { values: [element, toCount(env, values[1])], result: array };
  }
  const coerced = values.map((value, index) =>
    parameters[index].kind === 'generic'
      ? settle(env, value)
      : coerce(env, value, parameters[index]),
  );
  return { values: coerced, result };
}

function checkNumberCall(scope: Scope, name: string, given: Expression[], at?: Position): Typed {
  if (given.map(typeOf).some(isUnknown)) return undefined;
  const values = unify(scope.env, given);
  const type = values && withoutAliases(typeOf(values[0]));
  const wholeOnly = name === 'div' || name === 'hex';
  if (type && (wholeOnly ? isInteger(type) : isNumeric(type) || type.kind === 'timespan')) {
    return { values, result: name === 'hex' ? types.string : type };
  }
  const wanted = wholeOnly ? 'integers' : 'numbers or timespans';
  const found = given.map((value) => describe(typeOf(value))).join(' and ');
  scope.env.report(codes.arguments, `'${name}' takes ${wanted} of one type, not ${found}.`, at);
  return undefined;
}

function checkFormat(scope: Scope, [pattern, ...given]: Expression[], at?: Position): Typed {
  const refuse = (message: string): Typed => {
    scope.env.report(codes.format, message, pattern.at ?? at);
    return undefined;
  };
  if (isUnknown(typeOf(pattern))) return undefined;
  if (pattern.kind !== 'string') {
    return refuse('The pattern must be a string literal without "${...}".');
  }
  const directives = parseFormat(pattern.value)?.filter((piece) => typeof piece !== 'string');
  if (!directives) {
    return refuse(
      'A % in the pattern starts none of %d %i %u %x %X %c %s %f %e %g. Write %% for %.',
    );
  }
  if (directives.length !== given.length) {
    return refuse(`The pattern takes ${directives.length} values, but is given ${given.length}.`);
  }
  if (directives.some(({ precision = 0 }) => precision > LARGEST_PRECISION)) {
    return refuse(`A precision can be at most ${LARGEST_PRECISION}.`);
  }
  const values = given.map((value, index) => checkFormatted(scope, directives[index], value));
  return { values: [pattern, ...values], result: types.string };
}

function checkFormatted({ env }: Scope, { conversion }: Directive, given: Expression): Expression {
  if (conversion === 'c') return coerce(env, given, types.char);
  if ('feg'.includes(conversion)) return coerce(env, given, types.double);
  const value = settle(env, given);
  const type = typeOf(value);
  if (conversion === 's' || isInteger(type) || isUnknown(type)) return value;
  const message = `%${conversion} takes an integer, not ${describe(type)}. %s takes any value.`;
  return env.fail(codes.format, message, value.at);
}
