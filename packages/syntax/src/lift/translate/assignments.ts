import { ir, sameType, types, type Assign, type Expression, type Increment } from '@mhub/core';
import { convert, type Value } from '../convert.js';
import { isNumber, Unknown } from '../inference.js';
import { isRepeatable, pathOf } from '../read/written.js';
import { giveUp } from '../unliftable.js';
import { translate } from './expressions.js';
import { translateIndex, translateName, type Place } from './names.js';
import { calculation } from './operators.js';
import type { Pending, Scope } from './scope.js';

export function assignedPlace(scope: Scope, target: Expression): Place {
  if (target.kind !== 'name' && target.kind !== 'member' && target.kind !== 'index') {
    giveUp('it assigns to something that is no variable');
  }
  scope.senderIndexes.delete(pathOf(target) ?? '');
  const place =
    target.kind === 'index' ? translateIndex(scope, target) : translateName(scope, target);
  if (place.term instanceof Unknown) place.term.assigned = true;
  return place;
}

export function translateAssignment(scope: Scope, written: Assign): Pending {
  const place = assignedPlace(scope, written.target);
  const given = translate(scope, written.value);
  const stored = written.operator ? calculation(scope, written.operator, place, given) : given;
  scope.inference.flow(stored.term, place.term);
  const emit = (): Value => {
    const { expression: old, type } = place.emit();
    const target = place.store?.() ?? old;
    const value = convert(stored.emit(), type);
    if (!written.operator) return { expression: { kind: 'assign', target, value }, type };
    const isPlain = value.kind === 'binary' && value.operator === written.operator && !place.store;
    if (isPlain && value.left.kind === old.kind) {
      return {
        expression: { kind: 'assign', target, operator: written.operator, value: value.right },
        type,
      };
    }
    if (!isRepeatable(written.target)) giveUp(`the target of ${written.operator}= has an effect`);
    return { expression: { kind: 'assign', target, value }, type };
  };
  return { term: place.term, emit };
}

export function translateIncrement(scope: Scope, written: Increment, valueUsed: boolean): Pending {
  const { target, operator, prefix } = written;
  const place = assignedPlace(scope, target);
  const longhand = translateAssignment(scope, {
    kind: 'assign',
    target,
    operator: operator === '++' ? '+' : '-',
    value: ir.integer(1),
  });
  if (scope.dialect === 'python' && scope.snippet.language) giveUp(`Python has no ${operator}`);
  const emit = (): Value => {
    const { expression, type } = place.emit();
    const wraps =
      type.kind === 'integer' && !type.signed && !sameType(type, types.integer(64, false));
    if (((isNumber(type) && !wraps) || type.kind === 'any') && expression.kind !== 'conditional') {
      return {
        expression: { kind: 'increment', target: expression, operator, ...(prefix && { prefix }) },
        type,
      };
    }
    const assigned = longhand.emit();
    if (prefix || !valueUsed) return assigned;
    // The old value is the new one, a step back.
    const undone = ir.binary(
      convert(assigned, types.int),
      operator === '++' ? '-' : '+',
      ir.integer(1),
    );
    return { expression: convert({ expression: undone, type: types.int }, type), type };
  };
  return { term: place.term, emit };
}
