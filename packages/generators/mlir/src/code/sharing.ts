// Collections, tuples and records are values, and are copied late: one that gets a second holder
// is marked as shared, and a holder that changes a shared one first takes a copy for itself.
import { typeOf, type Expression } from '@mhub/core';
import { isAggregate } from '@mhub/core/program';
import { POINTER, type Value } from '../mlir/syntax.js';
import { OFFSETS } from '../module/runtime-interface.js';
import type { Emitter } from './emitter.js';

const markOf = (out: Emitter, value: Value): Value => out.word(value, OFFSETS.shared, 'shared');
const marked = (out: Emitter): Value => out.atTop('arith.constant 1 : i8', 'i8', 'yes');

export function share(out: Emitter, value: Value): void {
  const write = (own: Emitter, [given]: Value[]): void =>
    own.store(marked(own), markOf(own, given));
  out.helper({ words: ['share'], write }, { value });
}

/** What a place holds, ready to be changed. */
export function unshare(out: Emitter, place: Value): Value {
  const write = (own: Emitter, [given]: Value[]): Value => {
    const held = own.load(given, POINTER, 'held');
    const isShared = own.compare('eq', own.load(markOf(own, held), 'i8'), marked(own));
    own.when(isShared, () => own.store(own.runtime('m_copy', held), given));
    return own.load(given, POINTER);
  };
  return out.helper({ words: ['unshare'], result: POINTER, write }, { place });
}

/** Whether the expression may give an aggregate that something else holds, without a mark. */
export function isHeldElsewhere(node: Expression): boolean {
  if (!isAggregate(typeOf(node))) return false;
  if (node.kind === 'call')
    return node.scope === 'prelude' && ['first', 'last'].includes(node.name);
  return ['name', 'index', 'member', 'conditional'].includes(node.kind);
}
