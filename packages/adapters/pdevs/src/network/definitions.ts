// Parallel DEVS as both dialects describe it.
import type { Position, Type } from '@mhub/core';

export interface Text {
  text: string;
  at: Position;
}

/** A port or a variable. The ports of an xDEVS coupled model get their type from couplings. */
export interface Declared {
  name: string;
  type: Type;
  at: Position;
}

export interface Variable extends Declared {
  /** Parameters and bookkeeping are not part of the state that traces show. */
  isState: boolean;
  initial?: Text;
}

/** Steps that run in order: an assignment, or guards of which the first true one is taken. */
export type Branch = (Assignment | Choice)[];

export interface Assignment {
  /** A variable, or in `lambda` a port. Absent in `ta`. */
  target?: Text;
  value: Text;
}

export interface Choice {
  alternatives: { guard: Text; branch: Branch }[];
  otherwise: Branch;
}

interface Ports {
  name: string;
  inputs: Map<string, Declared>;
  outputs: Map<string, Declared>;
  doc?: string;
  at: Position;
}

export interface Atomic extends Ports {
  kind: 'atomic';
  variables: Map<string, Variable>;
  internal: Branch;
  external: Branch;
  /** Absent: internal, then external with no time elapsed. */
  confluent?: Branch;
  output: Branch;
  advance: Branch;
}

export interface Coupled extends Ports {
  kind: 'coupled';
  components: Map<string, Component>;
  couplings: Coupling[];
}

export type Definition = Atomic | Coupled;

export interface Component {
  name: string;
  definition: Definition;
  /** Initial values that go with the component wherever it stands. */
  values?: Map<string, Text>;
  at: Position;
}

/** Without a component, an end is a port of the coupled model itself. */
export interface End {
  component?: Text;
  port: Text;
}

export interface Coupling {
  from: End;
  to: End;
}

/** What to run. */
export interface System {
  root: Component;
  /** The initial values that the input gives the atomic model at the end of this path. */
  valuesOf(path: readonly Component[]): Map<string, Text> | undefined;
  /** Runs after the last `valuesOf`, to report values that nothing took. */
  finish?(): void;
  timeSpan?: Text;
}

export function byName<Element extends { name: string }>(
  elements: readonly Element[],
): Map<string, Element> {
  return new Map(elements.map((element) => [element.name, element]));
}

export function isIdle(branch: Branch): boolean {
  return branch.every(
    (step) =>
      'alternatives' in step &&
      isIdle(step.otherwise) &&
      step.alternatives.every((taken) => isIdle(taken.branch)),
  );
}
