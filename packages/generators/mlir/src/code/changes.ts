// Assignments, and the prelude's functions that change a collection.
import { typeOf, type Assign, type Call, type Expression } from '@mhub/core';
import { argumentsOf, holderOf } from '@mhub/core/program';
import type { Value } from '../mlir/syntax.js';
import { mlirType } from './emitter.js';
import {
  addressOf,
  elementAddress,
  evaluate,
  kept,
  keptAll,
  memberAddress,
} from './expressions.js';
import type { Frame } from './frame.js';
import { unshare } from './sharing.js';

/**
 * Evaluates the indexes of a place now. What this gives looks the place up later, unshares all
 * that holds it, and gives its address.
 */
function pathTo(frame: Frame, place: Expression): () => Value {
  if (place.kind === 'name') return () => addressOf(frame, place);
  if (place.kind === 'member' && !holderOf(place)) {
    const instance = evaluate(frame, place.target);
    return () => memberAddress(frame, place, instance);
  }
  if (place.kind !== 'member' && place.kind !== 'index') {
    throw new Error(`A ${place.kind} expression cannot be changed.`);
  }
  const holder = pathTo(frame, place.target);
  if (place.kind === 'member') return () => memberAddress(frame, place, unshare(frame, holder()));
  const key = evaluate(frame, place.index);
  return () => elementAddress(frame, place, unshare(frame, holder()), key);
}

export function assign(frame: Frame, { target, value }: Assign): void {
  if (target.kind === 'index' && typeOf(target.target).kind === 'map') {
    const map = pathTo(frame, target.target);
    const entry = keptAll(frame, [target.index, value]);
    frame.runtime('m_store', unshare(frame, map()), ...entry, frame.siteOf(target));
  } else {
    const place = pathTo(frame, target);
    const stored = kept(frame, value);
    frame.write(stored, place());
  }
}

export function mutate(frame: Frame, node: Call): Value {
  const [target, ...rest] = argumentsOf(node);
  const type = typeOf(target);
  const isTable = type.kind === 'set' || type.kind === 'map';
  const place = pathTo(frame, target);
  if (node.name === 'clear') {
    const empty = frame.runtime(isTable ? 'm_new_table' : 'm_new_array', frame.typeId(type));
    frame.write(empty, place());
    return empty;
  }
  const given = keptAll(frame, rest);
  const all = [unshare(frame, place()), ...given];
  if (node.name === 'remove') return frame.runtime(isTable ? 'm_delete' : 'm_remove', ...all);
  all.push(frame.siteOf(node));
  if (node.name === 'insert') return frame.runtime('m_insert', ...all);
  if (node.name === 'add') return frame.runtime(isTable ? 'm_include' : 'm_append', ...all);
  const removed = frame.runtime(isTable ? 'm_delete_at' : 'm_remove_at', ...all);
  return frame.fromWord(removed, mlirType(typeOf(node)));
}
