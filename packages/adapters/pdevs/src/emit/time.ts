import { ir, types, type Expression, type Position, type Statement } from '@mhub/core';
import { commonType, convert, type Value } from '../expressions/values.js';

/** M's clock ends here, so what is due later never happens. */
const END_OF_TIME = 9e18;

/** The statement that uses a time of the model as a delay; none for an infinite one. */
export function delayOf(
  time: Value,
  unit: bigint,
  at: Position,
  use: (delay: Expression) => Statement,
): Statement[] {
  const isWhole = commonType(time).kind === 'integer';
  const amount = convert(time, isWhole ? types.int : types.double, at);
  const longest = END_OF_TIME / Number(unit);
  if (amount.kind === 'integer' || amount.kind === 'real') {
    if (Number(amount.value) >= longest) return [];
    const nanoseconds = isWhole
      ? BigInt(amount.value) * unit
      : Math.round(Number(amount.value) * Number(unit));
    return [use(ir.at(at, ir.timespan(nanoseconds)))];
  }
  const delay = use(ir.at(at, ir.binary(amount, '*', ir.timespan(unit))));
  return isWhole ? [delay] : [ir.ifThen(ir.binary(amount, '<', ir.real(longest)), [delay])];
}
