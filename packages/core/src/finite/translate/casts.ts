import type { Type } from '../../ir/nodes.js';
import { types } from '../../ir/types.js';
import { all, any, op } from '../form/build.js';
import type { Expression } from '../form/nodes.js';
import type { Code } from './code.js';
import { add } from './collections.js';
import { opaque } from './encoding.js';
import { fitting } from './integers.js';
import { hasLength, isReal, scalar, type Value } from './layout.js';
import { COMPUTED_TEXT, scaledTime } from './operators.js';
import { finite, timesFraction, timesFractionExactly } from './reals.js';

const LAST_CODE_POINT = 0x10ffff;

export function cast(code: Code, value: Value, to: Type): Value {
  const { layout } = code;
  const parts = layout.directory.partsOf(to);
  if (parts)
    return {
      type: to,
      leaves: parts.flatMap((part, at) => cast(code, layout.part(value, at), part).leaves),
    };
  const element = layout.directory.elementOf(to);
  if (!element) return scalar(to, castScalar(code, value, to));
  if (!hasLength(value.type)) layout.noteLength(to, layout.capacityOf(value.type));
  const result = code.allocate('converted', to);
  code.clear(result);
  code.repeat(layout.lengthOf(value), (i) => {
    const converted = cast(code, layout.element(value, i), element);
    if (hasLength(to)) add(code, result, converted);
    else code.copy(layout.element(result, i), converted);
  });
  return result;
}

function castScalar(code: Code, value: Value, to: Type): Expression {
  const { type: from, leaves } = value;
  const { encoding } = code;
  const { unit, scale } = encoding.measures;
  const { timeUnit } = code.layout.directory;
  const [x] = leaves;
  if (isReal(to)) {
    if (from.kind === 'timespan')
      return timesFractionExactly(code, x, unit * BigInt(scale), timeUnit);
    return isReal(from) ? x : op(x, '*', scale);
  }
  if (to.kind === 'integer') {
    if (from.kind === 'timespan') return fitting(code, timesFraction(code, x, unit, timeUnit), to);
    return fitting(code, isReal(from) ? op(finite(code, x), '/', scale) : x, to);
  }
  if (from.kind === to.kind) return x;
  if (to.kind === 'timespan')
    return scaledTime(code, scalar(types.timespan, encoding.time(timeUnit)), value);
  if (to.kind === 'string') return opaque(COMPUTED_TEXT, code.at);
  if (to.kind !== 'enum' && to.kind !== 'char') return x;
  const given = code.short(x);
  const [{ range }] = code.layout.leavesOf(to);
  if (to.kind !== 'enum') {
    return code.checked(
      given,
      any(op(given, '<', 0), op(given, '>', LAST_CODE_POINT)),
      range,
      'no character has this code',
    );
  }
  const members = [...code.layout.directory.codesOf(to.name).values()];
  const isNone = members.reduce(
    (others, member) => all(others, op(given, '!=', Number(member))),
    all(),
  );
  return code.checked(given, isNone, range, `no member of ${to.name} has this code`);
}
