export interface Component<Item> {
  members: Item[];
  cyclic: boolean;
}

/** Tarjan's strongly connected components, without recursion. Each comes after those that it leads to. */
export function componentsOf<Item>(
  items: Iterable<Item>,
  successorsOf: (item: Item) => Item[],
): Component<Item>[] {
  const components: Component<Item>[] = [];
  const numbers = new Map<Item, number>();
  const open: Item[] = [];
  const path: { item: Item; successors: Item[]; next: number; low: number; base: number }[] = [];
  const descend = (item: Item): void => {
    const low = numbers.size;
    numbers.set(item, low);
    path.push({ item, successors: successorsOf(item), next: 0, low, base: open.length });
    open.push(item);
  };

  for (const item of items) {
    if (!numbers.has(item)) descend(item);
    for (let top = path.at(-1); top; top = path.at(-1)) {
      if (top.next < top.successors.length) {
        const successor = top.successors[top.next++];
        const number = numbers.get(successor);
        if (number === undefined) descend(successor);
        else top.low = Math.min(top.low, number);
        continue;
      }
      path.pop();
      const parent = path.at(-1);
      if (parent) parent.low = Math.min(parent.low, top.low);
      if (top.low !== numbers.get(top.item)) continue;
      const members = open.splice(top.base);
      for (const member of members) numbers.set(member, Infinity);
      components.push({ members, cyclic: members.length > 1 || top.successors.includes(top.item) });
    }
  }
  return components;
}

/** A list for a message, cut short if it is long. */
export function listLabels(items: { label: string }[]): string {
  const shown = items.slice(0, 8).map((item) => `'${item.label}'`);
  const rest = items.length - shown.length;
  return shown.join(', ') + (rest > 0 ? ` and ${rest} more` : '');
}
