import type {
  ChartEvent,
  ClassDeclaration,
  Constant,
  EnumDeclaration,
  Field,
  FunctionDeclaration,
  Handler,
  Position,
  RecordDeclaration,
  AliasDeclaration,
  Type,
} from '../ir/nodes.js';

/** Anything that holds a value: a variable, a parameter, a function's result, a message key. */
export interface Slot {
  readonly name: string;
  /** Has open parts until inference fills them. */
  type: Type;
  /** Identifies the slot from one round of inference to the next. */
  readonly key: object | string;
  /** Slots that overriding makes one share this name in the flow of references. */
  flowName?: string;
  constant?: boolean;
  /** Set when an error kept its type from being inferred. */
  excused?: boolean;
  readonly at: Position | undefined;
}

export interface ConstantSymbol {
  readonly name: string;
  readonly declaration: Constant;
  readonly slot: Slot;
  checked?: Constant | 'in progress';
}

export interface FieldSymbol {
  readonly declaration: Field;
  readonly slot: Slot;
  readonly owner?: ClassSymbol;
}

export interface FunctionSymbol {
  readonly name: string;
  readonly declaration: FunctionDeclaration;
  readonly parameters: Slot[];
  readonly result: Slot;
  readonly owner?: ClassSymbol;
}

export interface HandlerSymbol {
  readonly declaration: Handler | ChartEvent;
  readonly parameters: Slot[];
  readonly owner: ClassSymbol;
}

export interface EnumSymbol {
  readonly kind: 'enum';
  readonly name: string;
  readonly declaration: EnumDeclaration;
  readonly type: Type;
  /** The code of each member. */
  readonly members: Map<string, bigint>;
}

export interface RecordSymbol {
  readonly kind: 'record';
  readonly name: string;
  readonly declaration: RecordDeclaration;
  readonly type: Type;
  readonly fields: Map<string, FieldSymbol>;
}

export interface AliasSymbol {
  readonly kind: 'alias';
  readonly name: string;
  readonly declaration: AliasDeclaration;
  resolved?: Type | 'in progress';
}

/** Its tables hold what it inherits too, with inherited members first. */
export interface ClassSymbol {
  readonly kind: 'class';
  readonly name: string;
  readonly declaration: ClassDeclaration;
  readonly type: Type;
  readonly parents: ClassSymbol[];
  readonly children: ClassSymbol[];
  /** Itself, then all that it extends. */
  readonly ancestors: Set<ClassSymbol>;
  readonly fields: Map<string, FieldSymbol>;
  readonly functions: Map<string, FunctionSymbol>;
  readonly handlers: Map<string, HandlerSymbol>;
  readonly missHandlers: Map<string, HandlerSymbol>;
  /** The class, itself or an ancestor, whose chart it runs. */
  chartOwner?: ClassSymbol;
  /** The identifiers of the states in its own chart, once they have been asked for. */
  states?: Set<string>;
  /** Kept by `familyOf`. */
  family?: readonly ClassSymbol[];
}

export type TypeSymbol = EnumSymbol | RecordSymbol | AliasSymbol | ClassSymbol;

/** The class and all that extend it. */
export function familyOf(root: ClassSymbol): readonly ClassSymbol[] {
  if (root.family) return root.family;
  const family = new Set([root]);
  for (const member of family) for (const child of member.children) family.add(child);
  root.family = [...family];
  return root.family;
}

/** The nearest class that all of these are or extend. */
export function commonAncestor(classes: readonly ClassSymbol[]): ClassSymbol | undefined {
  const shared = [...classes[0].ancestors].filter((ancestor) =>
    classes.every((other) => other.ancestors.has(ancestor)),
  );
  return shared.sort((a, b) => b.ancestors.size - a.ancestors.size)[0];
}
