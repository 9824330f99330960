import type { Type } from '../../ir/nodes.js';
import type { Slot } from '../symbols.js';
import { isOpen, isUnknown, mapParts, OPEN, partsOf, UNKNOWN } from './predicates.js';

/**
 * Fills open types from the first value that a slot is given. Code that needed a type before it
 * was known makes the whole model be checked again, with what has been learnt.
 */
export class Inference {
  /** Slots that were needed while their type was open. */
  readonly awaited = new Set<Slot>();
  private learntMore = false;

  constructor(private readonly learnt = new Map<object | string, Type>()) {}

  get needsAnotherRound(): boolean {
    return this.learntMore && this.awaited.size > 0;
  }

  nextRound(): Inference {
    return new Inference(this.learnt);
  }

  /** The declared type, or what an earlier round made of it. */
  recall(key: object | string, declared: Type): Type {
    return isOpen(declared) ? (this.learnt.get(key) ?? declared) : declared;
  }

  typeOf(slot: Slot): Type {
    if (!isOpen(slot.type)) return slot.type;
    this.awaited.add(slot);
    return UNKNOWN;
  }

  learn(slot: Slot, given: Type): void {
    if (isUnknown(given)) slot.excused = true;
    const filled = fill(slot.type, given);
    if (isOpen(filled) || isUnknown(filled)) return;
    slot.type = filled;
    this.learnt.set(slot.key, filled);
    this.learntMore = true;
  }
}

/** The declared type, with its open parts taken from the given one. */
export function fill(declared: Type, given: Type): Type {
  if (declared === OPEN) return given.kind === 'void' ? OPEN : given;
  if (!isOpen(declared)) return declared;
  const parts = partsOf(given);
  return mapParts(declared, (part, index) =>
    index < parts.length ? fill(part, parts[index]) : part,
  );
}
