// The functions of the prelude whose results follow from their arguments.
import type { Call } from '../../ir/nodes.js';
import { typeOf } from '../../ir/types.js';
import type { Directory } from './declarations.js';
import { fitted, operate, roundAway, textOf } from './operations.js';
import { copyOf, isEqual, Undetermined, type StaticValue } from './values.js';

export const MUTATORS: ReadonlySet<string> = new Set([
  'add',
  'insert',
  'removeAt',
  'remove',
  'clear',
]);

const MOST_REPEATS = 1_000_000;

const MATHS = new Map<string, (a: number, b: number) => number>(
  Object.entries({
    floor: Math.floor,
    ceil: Math.ceil,
    round: roundAway,
    sqrt: Math.sqrt,
    pow: Math.pow,
    exp: Math.exp,
    log: Math.log,
    sin: Math.sin,
    cos: Math.cos,
    tan: Math.tan,
    atan2: Math.atan2,
  }),
);

/** Changes the first argument in place if the function does. */
export function callPrelude(directory: Directory, node: Call, given: StaticValue[]): StaticValue {
  const [a, b] = given;
  const real = MATHS.get(node.name)?.(a as number, b as number);
  if (real !== undefined) return real;
  switch (node.name) {
    case 'abs':
      return fitted((a as number) < 0 ? -(a as number) : (a as number), typeOf(node), node.at);
    case 'min':
      return (b as number) < (a as number) ? b : a;
    case 'max':
      return (b as number) > (a as number) ? b : a;
    case 'div':
      return operate(a, '/', b, typeOf(node), node.at);
    case 'nanoseconds':
      return a;
    case 'toString':
      return textOf(directory, a, typeOf(node.arguments[0].value), node.at);
    case 'repeat':
      if ((b as bigint) < 0n || (b as bigint) > MOST_REPEATS) break;
      return Array.from({ length: Number(b) }, () => copyOf(a));
  }
  const result = Array.isArray(a) ? onCollection(node, a, given.slice(1)) : onText(node, a, b);
  if (result === undefined) throw new Undetermined(`it needs the result of ${node.name}`, node.at);
  return result;
}

function onText({ name }: Call, text: StaticValue, part: StaticValue): StaticValue | undefined {
  if (typeof text !== 'string') return undefined;
  if (name === 'length') return BigInt(Array.from(text).length);
  if (name === 'isEmpty') return text === '';
  if (name === 'startsWith') return text.startsWith(part as string);
  if (name === 'endsWith') return text.endsWith(part as string);
  return name === 'contains' ? text.includes(part as string) : undefined;
}

function onCollection(
  node: Call,
  elements: StaticValue[],
  [a, b]: StaticValue[],
): StaticValue | undefined {
  const { kind } = typeOf(node.arguments[0].value);
  const column = (at: number): StaticValue[] => elements.map((pair) => (pair as StaticValue[])[at]);
  const find = (): number =>
    (kind === 'map' ? column(0) : elements).findIndex((each) => isEqual(each, a));
  const isBelow = (end: number): boolean => (a as bigint) >= 0n && (a as bigint) < end;
  switch (node.name) {
    case 'length':
      return BigInt(elements.length);
    case 'isEmpty':
      return elements.length === 0;
    case 'contains':
      return find() >= 0;
    case 'indexOf':
      return BigInt(find());
    case 'first':
      return elements[0];
    case 'last':
      return elements.at(-1);
    case 'keys':
      return kind === 'map' ? column(0) : elements.map((_, at) => BigInt(at));
    case 'values':
      return kind === 'map' ? column(1) : elements;
    case 'pairs':
      return kind === 'map' ? elements : elements.map((each, at) => [BigInt(at), each]);
    case 'reverse':
      return elements.toReversed();
    case 'add':
      if (kind !== 'set' || find() < 0) elements.push(copyOf(a));
      return null;
    case 'insert':
      return isBelow(elements.length + 1) ? elements.splice(Number(a), 0, copyOf(b)) : undefined;
    case 'removeAt':
      return isBelow(elements.length) ? elements.splice(Number(a), 1)[0] : undefined;
    case 'remove':
      return find() >= 0 && elements.splice(find(), 1).length > 0;
    case 'clear':
      return elements.splice(0);
    default:
      return undefined;
  }
}
