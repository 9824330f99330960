import type { Expression, Type } from '../ir/nodes.js';
import { typeOf } from '../ir/types.js';
import { familyOf, type ClassSymbol, type Slot } from './symbols.js';
import { isReference, partsOf, somePart } from './types/predicates.js';

/** Beyond this many classes a reference counts as any, which keeps the analysis linear. */
const CLASSES_TRACKED = 32;

export type Classes = readonly ClassSymbol[] | 'any';

interface FlowNode {
  classes: Classes;
  targets?: Set<FlowNode>;
}

const NONE: Classes = [];

const isPlainReference = (type: Type): boolean => isReference(type) && type.class === undefined;

/**
 * Which classes a plain `actor`, `connection` or `object` can refer to. Each slot is one node,
 * whatever the order of statements and wherever in a collection the reference is.
 */
export class ReferenceFlow {
  private readonly nodes = new Map<Slot | string, FlowNode>();
  private readonly origins = new Map<Expression, FlowNode>();

  constructor(private readonly classes: ReadonlyMap<string, ClassSymbol>) {}

  /** Notes that the expression gives what the slot holds. */
  read<Read extends Expression>(slot: Slot, expression: Read): Read {
    if (somePart(slot.type, isPlainReference)) this.origins.set(expression, this.nodeOf(slot));
    return expression;
  }

  store(slot: Slot, value: Expression): void {
    if (somePart(slot.type, isPlainReference)) this.pour(value, this.nodeOf(slot));
  }

  /** For a value put into a variable or a part of one. */
  storeAt(place: Expression, value: Expression): void {
    let root = place;
    while (root.kind === 'index') root = root.target;
    const node = this.origins.get(root);
    if (node) this.pour(value, node);
  }

  /** For an argument, before it is known which handler takes it. */
  storeNamed(flowName: string, value: Expression): void {
    const matters = somePart(typeOf(value), (part) => isReference(part) || part.kind === 'record');
    if (matters) this.pour(value, this.nodeOf(flowName));
  }

  /** Whatever is stored under the name reaches the slot too. */
  forward(flowName: string, slot: Slot): void {
    if (somePart(slot.type, isPlainReference)) connect(this.nodeOf(flowName), this.nodeOf(slot));
  }

  /** For a slot that is filled in ways which are not followed. */
  loseTrack(slot: Slot): void {
    if (somePart(slot.type, isPlainReference)) add(this.nodeOf(slot), 'any');
  }

  /** As far as the code checked until now tells. */
  classesOf(reference: Expression): Classes {
    let classes = NONE;
    this.eachSource(reference, (source) => {
      classes = union(classes, isNode(source) ? source.classes : source);
    });
    return classes;
  }

  private nodeOf(slot: Slot | string): FlowNode {
    const key = typeof slot === 'string' ? slot : (slot.flowName ?? slot);
    let node = this.nodes.get(key);
    if (!node) this.nodes.set(key, (node = { classes: NONE }));
    return node;
  }

  private pour(value: Expression, target: FlowNode): void {
    this.eachSource(value, (source) =>
      isNode(source) ? connect(source, target) : add(target, source),
    );
  }

  private eachSource(value: Expression, take: (source: FlowNode | Classes) => void): void {
    const origin = this.origins.get(value);
    if (origin) return take(origin);
    if (value.kind === 'null') return;
    const made = value.kind === 'construct' && this.classes.get(value.name);
    if (made) return take([made]);
    const followed = value.kind === 'cast' || somePart(typeOf(value), isPlainReference);
    const parts = followed ? sourcesOf(value) : undefined;
    if (parts) for (const part of parts) this.eachSource(part, take);
    else take(this.classesIn(typeOf(value)));
  }

  private classesIn(type: Type): Classes {
    if (type.kind === 'record' || isPlainReference(type)) return 'any';
    if (!isReference(type))
      return partsOf(type)
        .map((part) => this.classesIn(part))
        .reduce(union, NONE);
    return union(NONE, familyOf(this.classes.get(type.class!)!));
  }
}

/** The operands whose references can end up in the expression's value. */
function sourcesOf(value: Expression): Expression[] | undefined {
  switch (value.kind) {
    case 'cast':
      return [value.operand];
    case 'index':
    case 'assign':
      return [value.target];
    case 'array':
    case 'list':
    case 'set':
    case 'tuple':
      return value.elements;
    case 'map':
      return value.entries.flatMap((entry) => [entry.key, entry.value]);
    case 'conditional':
      return [value.then, value.else];
    case 'cases':
      return value.cases.map((alternative) => alternative.value).concat(value.otherwise ?? []);
    case 'call':
      return value.scope === 'prelude' ? [value.arguments[0].value] : undefined;
    default:
      return undefined;
  }
}

function isNode(source: FlowNode | Classes): source is FlowNode {
  return source !== 'any' && 'classes' in source;
}

/** Gives `a` itself if `b` adds nothing. */
function union(a: Classes, b: Classes): Classes {
  if (a === 'any' || b === 'any' || b.length > CLASSES_TRACKED) return 'any';
  if (a.length === 0 && b.length > 0) return b;
  const added = b.filter((symbol) => !a.includes(symbol));
  if (added.length === 0) return a;
  return a.length + added.length > CLASSES_TRACKED ? 'any' : [...a, ...added];
}

function connect(source: FlowNode, target: FlowNode): void {
  (source.targets ??= new Set()).add(target);
  add(target, source.classes);
}

function add(start: FlowNode, classes: Classes): void {
  const waiting = [start];
  for (const node of waiting) {
    const grown = union(node.classes, classes);
    if (grown === node.classes) continue;
    node.classes = grown;
    for (const target of node.targets ?? []) waiting.push(target);
  }
}
