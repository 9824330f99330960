// The prelude on arrays and lists.
import { checkLength, checkPosition, RunError } from './errors.js';
import { compareText } from './strings.js';
import { copy, equal, weightOf } from './values.js';

export const length = (collection: { length: number }): bigint => BigInt(collection.length);
export const isEmpty = (collection: { length: number }): boolean => collection.length === 0;

export function at<Element>(list: readonly Element[], position: bigint): Element {
  return list[checkPosition(position, list.length)] as Element;
}

export function setAt<Element>(list: Element[], position: bigint, element: NoInfer<Element>): void {
  list[checkPosition(position, list.length)] = element;
}

export function last<Element>(list: readonly Element[]): Element {
  return at(list, BigInt(Math.max(list.length - 1, 0)));
}

export function indexOf(list: readonly unknown[], element: unknown): bigint {
  return BigInt(list.findIndex((other) => equal(other, element)));
}

export function contains(list: readonly unknown[], element: unknown): boolean {
  return indexOf(list, element) >= 0n;
}

/** The keys of an array, a list or a set. */
export function positions(collection: { length: number }): bigint[] {
  return Array.from({ length: collection.length }, (_, index) => BigInt(index));
}

export function pairs<Element>(list: readonly Element[]): [bigint, Element][] {
  return list.map((element, index) => [BigInt(index), element]);
}

export function reverse<Element>(list: readonly Element[]): Element[] {
  return list.slice().reverse();
}

/** NaN comes last. */
export function sort<Element extends bigint | number | string>(
  list: readonly Element[],
): Element[] {
  return list.slice().sort((a, b) => {
    if (typeof a === 'string') return compareText(a, b as string);
    return Number(a > b) - Number(a < b) || Number(Number.isNaN(a)) - Number(Number.isNaN(b));
  });
}

export function repeat<Element>(element: Element, count: bigint): Element[] {
  if (count < 0n) throw new RunError('run-bad-value', `The count ${count} is negative.`);
  checkLength(Number(count) * weightOf(element));
  return Array.from({ length: Number(count) }, () => copy(element));
}

export function add<Element>(list: Element[], element: NoInfer<Element>): void {
  checkLength(list.length + 1);
  list.push(element);
}

export function insert<Element>(
  list: Element[],
  position: bigint,
  element: NoInfer<Element>,
): void {
  if (position !== length(list)) checkPosition(position, list.length);
  checkLength(list.length + 1);
  list.splice(Number(position), 0, element);
}

export function removeAt<Element>(list: Element[], position: bigint): Element {
  const index = checkPosition(position, list.length);
  return (index === 0 ? list.shift() : list.splice(index, 1)[0]) as Element;
}

export function remove(list: unknown[], element: unknown): boolean {
  const position = indexOf(list, element);
  if (position >= 0n) removeAt(list, position);
  return position >= 0n;
}

export function clear(list: unknown[]): void {
  list.length = 0;
}
