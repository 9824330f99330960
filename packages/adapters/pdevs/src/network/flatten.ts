import { limitPassed, type Limits } from '@mhub/core';
import type { Atomic, Component, Coupled, Definition, End, System, Text } from './definitions.js';

export interface Instance {
  /** Its own name, after as many of the names around it as tell it from all others. */
  name: string;
  component: Component;
  atomic: Atomic;
  values: Map<string, Text>;
  /** Where each output port leads, through the hierarchy. A port reached twice is listed twice. */
  routes: Map<string, Destination[]>;
}

/** An input port of an atomic model, or without an instance an output port of the root. */
export interface Destination {
  instance?: Instance;
  port: string;
}

export interface Network {
  instances: Instance[];
  /** Where the input ports of a coupled root lead. */
  rootRoutes: Map<string, Destination[]>;
}

/** A component at its place in the hierarchy. */
interface Place {
  component: Component;
  parent?: Place;
  children: Map<string, Place>;
  instance?: Instance;
  reached: Map<string, Destination[]>;
}

const keyOf = (component: string | undefined, port: string): string =>
  JSON.stringify([component, port]);

/** Messages cross the hierarchy in no time, so only atomic models and direct routes remain. */
export function flatten(system: System, limits: Limits): Network {
  if (sizeOf(system.root.definition, new Map()) > limits.actors) {
    throw limitPassed(limits, 'actors', 'The number of components', system.root.at);
  }
  const leaves: Place[] = [];
  const path: Component[] = [];
  const unfold = (component: Component, parent?: Place): Place => {
    const { name, definition } = component;
    const place: Place = { component, parent, children: new Map(), reached: new Map() };
    path.push(component);
    if (definition.kind === 'atomic') {
      const values = component.values ?? system.valuesOf(path) ?? new Map<string, Text>();
      place.instance = { name, component, atomic: definition, values, routes: new Map() };
      leaves.push(place);
    } else {
      for (const inner of definition.components.values())
        place.children.set(inner.name, unfold(inner, place));
    }
    path.pop();
    return place;
  };
  const root = unfold(system.root);
  system.finish?.();
  qualifyNames(leaves, root.instance ? undefined : root.component.name);

  const router = new Router(limits);
  for (const place of leaves) {
    const { atomic, routes } = place.instance!;
    for (const port of atomic.outputs.keys())
      routes.set(port, place.parent ? router.outOf(place, port) : []);
  }
  const rootInputs = root.instance ? [] : [...system.root.definition.inputs.keys()];
  return {
    instances: leaves.map(({ instance }) => instance!),
    rootRoutes: new Map(rootInputs.map((port) => [port, router.into(root, port)])),
  };
}

function sizeOf(definition: Definition, known: Map<Definition, number>): number {
  if (definition.kind === 'atomic') return 1;
  if (!known.has(definition)) {
    const sizes = [...definition.components.values()].map((inner) =>
      sizeOf(inner.definition, known),
    );
    known.set(
      definition,
      sizes.reduce((sum, size) => sum + size, 1),
    );
  }
  return known.get(definition)!;
}

function qualifyNames(leaves: readonly Place[], rootName: string | undefined): void {
  let unclear = leaves.map(({ instance, parent }) => ({ instance: instance!, outer: parent }));
  while (unclear.length > 0) {
    const counts = new Map([[rootName, 1]]);
    for (const { instance } of unclear)
      counts.set(instance.name, (counts.get(instance.name) ?? 0) + 1);
    unclear = unclear.filter(({ instance, outer }) => outer && counts.get(instance.name)! > 1);
    for (const entry of unclear) {
      entry.instance.name = `${entry.outer!.component.name}.${entry.instance.name}`;
      entry.outer = entry.outer!.parent;
    }
  }
}

class Router {
  private readonly indexes = new Map<Coupled, Map<string, End[]>>();
  private hops = 0;

  constructor(private readonly limits: Limits) {}

  into(place: Place, port: string): Destination[] {
    return place.instance
      ? [{ instance: place.instance, port }]
      : this.follow(place, undefined, port);
  }

  outOf({ parent, component }: Place, port: string): Destination[] {
    return parent ? this.follow(parent, component.name, port) : [{ port }];
  }

  private follow(place: Place, component: string | undefined, port: string): Destination[] {
    const key = keyOf(component, port);
    let destinations = place.reached.get(key);
    if (!destinations) {
      const ends = this.indexOf(place.component.definition as Coupled).get(key) ?? [];
      destinations = ends.flatMap((end) =>
        end.component
          ? this.into(place.children.get(end.component.text)!, end.port.text)
          : this.outOf(place, end.port.text),
      );
      place.reached.set(key, destinations);
    }
    this.hops += destinations.length;
    if (this.hops > this.limits.expansion)
      throw limitPassed(this.limits, 'expansion', 'The number of routes', place.component.at);
    return destinations;
  }

  private indexOf(coupled: Coupled): Map<string, End[]> {
    let index = this.indexes.get(coupled);
    if (!index) {
      index = new Map();
      for (const { from, to } of coupled.couplings) {
        const key = keyOf(from.component?.text, from.port.text);
        if (!index.get(key)?.push(to)) index.set(key, [to]);
      }
      this.indexes.set(coupled, index);
    }
    return index;
  }
}
