import {
  M_KEYWORDS,
  M_TYPE_NAMES,
  NameScope,
  type Limits,
  type Named,
  type Reporter,
  type Type,
} from '@mhub/core';
import type { Properties } from './exported/properties.js';
import type { Inventory } from './structure/inventory.js';
import type { Element } from './xmi/element.js';

/** What all parts of the reader share. */
export interface Reading {
  reporter: Reporter;
  limits: Limits;
  /** Nanoseconds of a time without a unit. */
  timeUnit: bigint;
  /** Nanoseconds that a signal takes from one actor to another. */
  latency: bigint;
  inventory: Inventory;
  properties: Properties;
  /** The type of an attribute or a parameter, with its multiplicity. `any` if it is not known. */
  typeOf(element: Element): Type;
}

/** A scope for the names of types, classes and actors. */
export function globalScope(): NameScope {
  return new NameScope(new Set([...M_KEYWORDS, ...M_TYPE_NAMES, 'int', 'uint', 'real', 'main']));
}

/** The element's name with a new identifier. One without a name goes by `fallback`. */
export function declare(scope: NameScope, element: Element, fallback: string): Named {
  const { name } = element;
  return name === '' ? { name: scope.fresh(fallback) } : scope.declare(name);
}

/** The element's comments, to spread into a declaration. */
export function documentation(element: Element): { doc?: string } {
  if (!element.child('ownedComment')) return {};
  const texts = element.owned('ownedComment').map((comment) => comment.value('body') ?? '');
  const doc = texts.join('\n').replace(/\r\n?/g, '\n').trim();
  return doc === '' ? {} : { doc };
}

/** Adds a value to the list that a map has for a key. */
export function addTo<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}
