import { Refusal, type Position } from '@mhub/core';
import { codes } from '../codes.js';
import { DOUBLE, merge, sizeOf, UNKNOWN, type Shape } from './shapes.js';

const LARGEST_SHAPE = 500;

/**
 * `assignments`: a variable has the shapes of what is assigned to it. `uses`: one that nothing assigns takes its shape
 * from how it is used. `defaults`: what is still unknown is a number.
 */
export const STAGES = ['assignments', 'uses', 'defaults'] as const;

/** What the passes over a document have learnt. It only grows, and the pass that adds nothing is the translation. */
export class Inference {
  stage: (typeof STAGES)[number] = 'assignments';
  hasGrown = false;
  hasUnknowns = false;
  private readonly shapes = new Map<unknown, Shape>();
  private readonly sets = new Map<string, Set<string>>();

  shapeOf(slot: unknown): Shape {
    const shape = this.shapes.get(slot) ?? UNKNOWN;
    if (shape !== UNKNOWN) return shape;
    this.hasUnknowns = true;
    return this.stage === 'defaults' ? DOUBLE : shape;
  }

  isKnown(slot: unknown): boolean {
    return this.shapes.has(slot);
  }

  admit(slot: unknown, shape: Shape, what: string, at?: Position): void {
    const before = this.shapes.get(slot) ?? UNKNOWN;
    const after = merge(before, shape, what, at);
    if (after === before) return;
    if (sizeOf(after, LARGEST_SHAPE) >= LARGEST_SHAPE) {
      throw new Refusal(
        codes.type,
        `${what} contains itself, or has too many members to be typed.`,
        at,
      );
    }
    this.shapes.set(slot, after);
    this.hasGrown = true;
  }

  /** A set of facts that code earlier in the document can depend on. */
  facts(topic: string): ReadonlySet<string> {
    return this.sets.get(topic) ?? new Set();
  }

  learn(topic: string, fact: string): void {
    if (this.sets.get(topic)?.has(fact)) return;
    this.sets.set(topic, (this.sets.get(topic) ?? new Set<string>()).add(fact));
    this.hasGrown = true;
  }
}
