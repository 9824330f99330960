// How values of M lie in integer variables: one for each scalar part, an array inside collections.
import { Refusal } from '../../diagnostics/reporter.js';
import type { Position, Type } from '../../ir/nodes.js';
import { integerRange, signatureOf, typeName } from '../../ir/types.js';
import { codes } from '../codes.js';
import { cell, op, UNBOUNDED, type Operand } from '../form/build.js';
import type { Expression, Range, Read } from '../form/nodes.js';
import type { Directory } from '../topology/declarations.js';

export interface Leaf {
  /** What follows the name of the whole. */
  suffix: string;
  /** Absent for the length of a collection. */
  type?: Type;
  isBool: boolean;
  range: Range;
  /** Its cells, if it is inside a collection. */
  size?: number;
}

/**
 * An expression for each leaf of the type. That of a leaf with a size reads its first cell. The
 * length of a collection comes first, and cells beyond it are zero, so equal values look alike.
 */
export interface Value {
  type: Type;
  leaves: Expression[];
}

const MOST_CELLS = 10_000;

export const isReal = ({ kind }: Type): boolean => kind === 'double' || kind === 'float';

export const hasLength = (type: Type): boolean =>
  type.kind === 'map' || ('element' in type && type.size === undefined);

export const scalar = (type: Type, leaf: Expression): Value => ({ type, leaves: [leaf] });

/** The cell that lies this far behind the leaf's first. */
export function shifted(leaf: Expression, distance: Operand): Expression {
  return leaf.kind === 'read' ? cell(leaf.variable, op(leaf.index ?? 0, '+', distance)) : leaf;
}

export class Layout {
  /** By type of element: the longest collection that the model writes out. */
  readonly longest = new Map<string, number>();
  private readonly known = new Map<string, Leaf[]>();
  private readonly open = new Set<string>();

  constructor(
    readonly directory: Directory,
    private readonly actorCount: number,
    private readonly room: number,
    private readonly needed: ReadonlyMap<string, number> = new Map(),
  ) {}

  capacityOf(type: Type): number {
    if (!hasLength(type)) return (type as { size: number }).size;
    return Math.max(this.room, this.needed.get(this.keyOf(type)) ?? 0);
  }

  noteLength(type: Type, length: number): void {
    const key = this.keyOf(type);
    this.longest.set(key, Math.max(length, this.longest.get(key) ?? 0));
  }

  leavesOf(type: Type, at?: Position): Leaf[] {
    const key = typeName(type);
    if (!this.known.has(key)) {
      if (this.open.has(key))
        throw new Refusal(
          codes.unsupported,
          `The type ${key} holds itself, so it has no finite form.`,
          at,
        );
      this.open.add(key);
      const leaves = this.split(type, at);
      if (leaves.reduce((cells, { size = 1 }) => cells + size, 0) > MOST_CELLS) {
        throw new Refusal(
          codes.size,
          `A value of the type ${key} takes more than ${MOST_CELLS} integers.`,
          at,
        );
      }
      this.known.set(key, leaves);
    }
    return this.known.get(key)!;
  }

  /** A place of a record or a tuple. */
  part({ type, leaves }: Value, position: number): Value {
    const parts = this.directory.partsOf(type)!;
    const start = parts
      .slice(0, position)
      .reduce((sum, each) => sum + this.leavesOf(each).length, 0);
    return {
      type: parts[position],
      leaves: leaves.slice(start, start + this.leavesOf(parts[position]).length),
    };
  }

  element(collection: Value, position: Operand): Value {
    const type = this.directory.elementOf(collection.type)!;
    const own = collection.leaves.slice(hasLength(collection.type) ? 1 : 0);
    const leaves = this.leavesOf(type).map(({ size = 1 }, at) =>
      shifted(own[at], op(position, '*', size)),
    );
    return { type, leaves };
  }

  lengthOf({ type, leaves }: Value): Expression {
    return hasLength(type) ? leaves[0] : { kind: 'constant', value: this.capacityOf(type) };
  }

  /** Every cell of the value on its own. */
  cellsOf({ type, leaves }: Value): Read[] {
    return this.leavesOf(type).flatMap(({ size }, at) =>
      size === undefined
        ? leaves[at]
        : Array.from({ length: size }, (_, distance) => shifted(leaves[at], distance)),
    ) as Read[];
  }

  private keyOf(type: Type): string {
    return signatureOf([this.directory.elementOf(type)!]);
  }

  private split(type: Type, at?: Position): Leaf[] {
    const { directory } = this;
    const parts = directory.partsOf(type);
    if (parts) {
      const nameOf = (index: number): string =>
        type.kind === 'record' ? directory.fieldsOf(type.name)[index].name : `${index}`;
      return parts.flatMap((part, index) =>
        this.leavesOf(part, at).map((leaf) => ({
          ...leaf,
          suffix: `_${nameOf(index)}${leaf.suffix}`,
        })),
      );
    }
    const element = directory.elementOf(type);
    if (!element)
      return type.kind === 'void'
        ? []
        : [{ suffix: '', type, isBool: type.kind === 'bool', range: this.rangeOf(type) }];
    const capacity = this.capacityOf(type);
    const cells = this.leavesOf(element, at).map((leaf) => ({
      ...leaf,
      size: capacity * (leaf.size ?? 1),
    }));
    return hasLength(type)
      ? [{ suffix: '_length', isBool: false, range: { min: 0, max: capacity } }, ...cells]
      : cells;
  }

  private rangeOf(type: Type): Range {
    switch (type.kind) {
      case 'bool':
        return { min: 0, max: 1 };
      case 'integer': {
        const { min, max } = integerRange(type);
        return { min: Number(min), max: Number(max) };
      }
      case 'enum': {
        const members = [...this.directory.codesOf(type.name).values()].map(Number);
        return {
          min: members.reduce((a, b) => Math.min(a, b), 0),
          max: members.reduce((a, b) => Math.max(a, b), 0),
        };
      }
      case 'actor':
      case 'connection':
        return { min: 0, max: this.actorCount };
      default:
        return UNBOUNDED;
    }
  }
}
