import { ir, TIME_UNITS, types, type Expression, type Position } from '@mhub/core';
import { codes } from '../codes.js';
import { convert } from '../convert.js';
import type { Guesses } from '../guesses.js';
import { isReal } from '../inference.js';
import { lastSegment, pathOf } from '../read/written.js';
import { MILLISECOND, parseTimeUnit } from '../time-text.js';
import { argumentsOf } from './calls.js';
import { translate } from './expressions.js';
import { resolve } from './names.js';
import type { Scope } from './scope.js';

export const SECOND = TIME_UNITS.get('s')!;

/** A timespan from a number of units, a timespan, `UMLRTTimespec(s, ns)` or `chrono::seconds(n)`. */
export function translateTime(scope: Scope, written: Expression, unit?: bigint): () => Expression {
  if (written.kind === 'call') {
    const values = argumentsOf(written);
    if (/^(?:UML)?RTTimespec$/.test(written.name) && values.length === 2) {
      const [seconds, rest] = [
        translateTime(scope, values[0], SECOND),
        translateTime(scope, values[1], 1n),
      ];
      return () => sum(seconds(), rest());
    }
    const named = parseTimeUnit(lastSegment(written.name).replace(/^of/, ''));
    if (named && values.length === 1 && written.name.length > 3)
      return translateTime(scope, values[0], named);
  }
  const scale = unit ?? scope.shared.context.timeUnit ?? MILLISECOND;
  const time = translate(scope, written);
  scope.inference.ordered(time.term);
  startAtOneSecond(scope, written, scale);
  return () => {
    const value = time.emit();
    if (value.type.kind === 'timespan' || value.type.kind === 'any') return value.expression;
    if (unit === undefined) remarkOnUnit(scope.shared.guesses, scale, scope.at);
    if (value.expression.kind === 'integer')
      return ir.timespan(BigInt(value.expression.value) * scale);
    return ir.binary(
      ir.timespan(scale),
      '*',
      convert(value, isReal(value.type) ? types.double : types.int),
    );
  };
}

export function remarkOnUnit(guesses: Guesses, unit: bigint, at?: Position): void {
  const name = [...TIME_UNITS].find(([, nanoseconds]) => nanoseconds === unit)?.[0] ?? `${unit}ns`;
  guesses.remark(
    codes.timeUnit,
    `A time has no unit, and is read in ${name}. Choose another with --option time-unit=s.`,
    at,
  );
}

/** A delay that nobody has set would be zero, and a loop of such delays would stop time. */
function startAtOneSecond(scope: Scope, written: Expression, unit: bigint): void {
  const path = pathOf(written);
  if (path === undefined || unit === 1n || resolve(scope, written)) return;
  scope.shared.variables.use(path).initial = ({ type }) =>
    type.kind === 'timespan' ? ir.timespan(SECOND) : ir.integer(unit > SECOND ? 1n : SECOND / unit);
}

function sum(a: Expression, b: Expression): Expression {
  if (a.kind === 'timespan' && b.kind === 'timespan')
    return ir.timespan(BigInt(a.value) + BigInt(b.value));
  if (a.kind === 'timespan' && a.value === '0') return b;
  return b.kind === 'timespan' && b.value === '0' ? a : ir.binary(a, '+', b);
}
