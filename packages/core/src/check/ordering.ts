/**
 * The items and all that they depend on, each after its dependencies and otherwise in order. An
 * item that is met again while its dependencies are being followed goes to `onCycle`, with the
 * path that led there. It does not recurse, since a chain can be as long as the model.
 */
export function dependenciesFirst<Item>(
  items: Iterable<Item>,
  dependenciesOf: (item: Item) => Iterable<Item>,
  onCycle: (item: Item, path: readonly Item[]) => void,
): Item[] {
  const ordered: Item[] = [];
  const isDone = new Map<Item, boolean>();
  const path: Item[] = [];
  const remaining = [items[Symbol.iterator]()];
  while (remaining.length > 0) {
    const next = remaining.at(-1)!.next();
    if (next.done) {
      remaining.pop();
      const finished = path.pop();
      if (finished === undefined) break;
      isDone.set(finished, true);
      ordered.push(finished);
    } else if (!isDone.has(next.value)) {
      isDone.set(next.value, false);
      path.push(next.value);
      remaining.push(dependenciesOf(next.value)[Symbol.iterator]());
    } else if (!isDone.get(next.value)) {
      onCycle(next.value, path);
    }
  }
  return ordered;
}
