// Orders reactions: each gets a level above all those that must run before it at a tag.
import { Refusal, type Position } from '@mhub/core';
import { remembered } from '../code/language.js';
import { codes } from '../codes.js';
import { referenceText, type Mode } from '../syntax/ast.js';
import type { Instance } from './instances.js';
import type { Router } from './routes.js';

/** A reaction, or a port between reactions. */
interface Vertex {
  label: string;
  isReaction: boolean;
  at?: Position;
  before: Vertex[];
  after: Vertex[];
  level: number;
  waiting: number;
}

const LONGEST_CYCLE_SHOWN = 12;

export function reactionName({ definition }: Pick<Instance, 'definition'>, index: number): string {
  return definition.reactions[index].name ?? `reaction_${index}`;
}

/** The level of each reaction of each instance. Refuses a causality cycle. */
export function assignLevels(instances: Instance[], router: Router): Map<Instance, number[]> {
  try {
    return levelsOf(instances, router, true);
  } catch (error) {
    if (!Refusal.is(error)) throw error;
    return levelsOf(instances, router, false);
  }
}

/**
 * Only at shutdown do reactions of different modes run at one tag. They keep their order there,
 * unless that alone makes a cycle.
 */
function levelsOf(
  instances: Instance[],
  router: Router,
  ordersShutdown: boolean,
): Map<Instance, number[]> {
  const vertices: Vertex[] = [];
  const vertex = (label: string, at?: Position): Vertex => {
    vertices.push({ label, at, isReaction: !!at, before: [], after: [], level: 0, waiting: 0 });
    return vertices[vertices.length - 1];
  };
  const ports = new Map(instances.map((instance) => [instance, new Map<string, Vertex>()]));
  const port = (instance: Instance, name: string): Vertex =>
    remembered(ports.get(instance)!, name, () => vertex(`${instance.path}.${name}`));

  const reactions = instances.map((instance) => {
    const { read, written } = router.portUse(instance.definition);
    let closing: Vertex | undefined;
    const latest = new Map<Mode | undefined, Vertex>();
    for (const [name, routes] of router.routes.get(instance)!) {
      for (const route of routes) {
        if (route.delay === 0n) precede(port(instance, name), port(route.reader, route.port));
      }
    }
    return instance.definition.reactions.map(({ triggers, sources, effects, mode, at }, index) => {
      const own = vertex(`${instance.path}.${reactionName(instance, index)}`, at);
      for (const name of [...triggers, ...sources].map(referenceText)) {
        if (read.has(name)) precede(port(instance, name), own);
      }
      for (const name of effects.map(referenceText)) {
        if (written.has(name)) precede(own, port(instance, name));
      }
      for (const earlier of mode ? [latest.get(mode), latest.get(undefined)] : latest.values()) {
        if (earlier) precede(earlier, own);
      }
      if (ordersShutdown && triggers.some((it) => referenceText(it) === 'shutdown')) {
        if (closing) precede(closing, own);
        closing = own;
      }
      if (!mode) latest.clear();
      latest.set(mode, own);
      return own;
    });
  });

  const ready = vertices.filter(({ waiting }) => waiting === 0);
  for (const done of ready) {
    for (const next of done.after) {
      next.level = Math.max(next.level, done.level + Number(done.isReaction));
      if (--next.waiting === 0) ready.push(next);
    }
  }
  const stuck = vertices.find(({ waiting }) => waiting > 0);
  if (stuck) throw cycleBefore(stuck);
  return new Map(instances.map((it, index) => [it, reactions[index].map(({ level }) => level)]));
}

function precede(earlier: Vertex, later: Vertex): void {
  earlier.after.push(later);
  later.before.push(earlier);
  later.waiting++;
}

function cycleBefore(stuck: Vertex): Refusal {
  const walked = new Set<Vertex>();
  let current = stuck;
  while (!walked.has(current)) {
    walked.add(current);
    current = current.before.find(({ waiting }) => waiting > 0)!;
  }
  const path = [...walked];
  const cycle = [current, ...path.slice(path.indexOf(current) + 1).reverse()];
  const start = cycle.findIndex(({ isReaction }) => isReaction);
  const labels = [...cycle.slice(start), ...cycle.slice(0, start + 1)].map(({ label }) => label);
  if (labels.length > LONGEST_CYCLE_SHOWN) labels.splice(LONGEST_CYCLE_SHOWN - 1, Infinity, '...');
  const message = `This reaction is in a causality cycle: ${labels.join(' -> ')}. Break it with 'after' or a logical action, or reorder the reactions.`;
  return new Refusal(codes.cycle, message, cycle[start].at);
}
