/**
 * For each vertex that the root reaches, the nearest one that lies on every path to it, by the
 * iteration of Cooper, Harvey and Kennedy. A vertex comes after its dominator in the result.
 */
export function dominatorsOf<Vertex>(
  root: Vertex,
  successors: ReadonlyMap<Vertex, readonly Vertex[]>,
): Map<Vertex, Vertex> {
  const order = postOrder(root, successors).reverse();
  const numbers = new Map(order.map((vertex, number) => [vertex, number]));
  const predecessors = order.map((): number[] => []);
  order.forEach((vertex, number) => {
    for (const next of successors.get(vertex) ?? []) predecessors[numbers.get(next)!].push(number);
  });
  const nearest = order.map((_, number): number => (number === 0 ? 0 : -1));
  const common = (a: number, b: number): number => {
    while (a !== b) {
      if (a > b) a = nearest[a];
      else b = nearest[b];
    }
    return a;
  };
  for (let changed = true; changed;) {
    changed = false;
    for (let number = 1; number < order.length; number++) {
      const found = predecessors[number].filter((other) => nearest[other] >= 0).reduce(common);
      changed ||= nearest[number] !== found;
      nearest[number] = found;
    }
  }
  return new Map(order.slice(1).map((vertex, index) => [vertex, order[nearest[index + 1]]]));
}

function postOrder<Vertex>(
  root: Vertex,
  successors: ReadonlyMap<Vertex, readonly Vertex[]>,
): Vertex[] {
  const finished: Vertex[] = [];
  const seen = new Set([root]);
  const path = [{ vertex: root, next: 0 }];
  for (let top = path.at(-1); top; top = path.at(-1)) {
    const vertex = successors.get(top.vertex)?.[top.next++];
    if (vertex === undefined) {
      finished.push(path.pop()!.vertex);
    } else if (!seen.has(vertex)) {
      seen.add(vertex);
      path.push({ vertex, next: 0 });
    }
  }
  return finished;
}
