// When a value has to be copied.
//
// A type that nothing changes in place is never copied. One that changes only inside local
// variables, the "working" ones, is copied on its way into and out of those, and shared everywhere
// else: a list built in `main` and given to 100,000 actors exists twice. Any other type is copied
// whenever it is stored.
import { typeOf, type Expression, type VariableStatement } from '@mhub/core';
import { value } from './expressions.js';
import type { Frame, Local } from './frame.js';
import { rootOf } from './mutations.js';
import type { Code } from './unit.js';
import { zero } from './zero.js';

/** Expressions whose value no variable that changes holds. */
const NEW_VALUES = new Set(['array', 'list', 'set', 'tuple', 'map', 'construct', 'call', 'cast']);

function workingVariable(frame: Frame, node: Expression): Local | undefined {
  const root = rootOf(node);
  if (root.kind !== 'name' || root.scope !== 'local') return undefined;
  return frame.changesInPlace(root.name) ? frame.local(root.name) : undefined;
}

/** A value to keep: later changes to what it came from do not reach it. */
export function owned(frame: Frame, node: Expression): Code {
  const { unit } = frame;
  const [code, type] = [value(frame, node), typeOf(node)];
  if (NEW_VALUES.has(node.kind) || unit.mutations.depth(type) === 0) return code;
  const copied = unit.copy(code, type);
  if (unit.mutations.changesInFields(type)) return copied;
  const working = workingVariable(frame, node);
  if (working) {
    return node.kind === 'name' && working.snapshot
      ? `(${working.snapshot} ??= ${copied})`
      : copied;
  }
  const root = rootOf(node);
  const isLent = root.kind === 'name' && root.scope === 'local' && frame.local(root.name).borrowed;
  return isLent || (root.kind !== 'name' && root.kind !== 'member') ? copied : code;
}

/** A value to store in the target, or in a part of it. */
export function ownedBy(frame: Frame, target: Expression, node: Expression): Code {
  if (!workingVariable(frame, target)) return owned(frame, node);
  return frame.unit.copy(value(frame, node), typeOf(node));
}

/** What has to happen just before the target changes. */
export function beforeChange(frame: Frame, target: Expression): Code[] {
  const snapshot = workingVariable(frame, target)?.snapshot;
  return snapshot ? [`${snapshot} = undefined`] : [];
}

/** Declares a variable, and gives the assignments to the places that `allocate` names for it. */
export function declareVariable(frame: Frame, node: VariableStatement, allocate: () => Code): Code {
  const { unit } = frame;
  if (unit.mutations.depth(node.type) === 0 || !frame.changesInPlace(node.name)) {
    const initial = node.value ? owned(frame, node.value) : zero(frame, node.type);
    return `${frame.declare(node.name, { code: allocate(), borrowed: false })} = ${initial}`;
  }
  const initial = node.value ? value(frame, node.value) : zero(frame, node.type);
  const local = { code: allocate(), borrowed: false, snapshot: allocate() };
  const code = frame.declare(node.name, local);
  return `${code} = ${unit.copy(initial, node.type)}, ${local.snapshot} = undefined`;
}
