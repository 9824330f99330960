import { displayName, type State, type Transition, type Vertex } from '@mhub/core';
import { codes } from '../codes.js';
import { addTo } from '../reading.js';
import type { ChartScope } from './chart.js';
import type { Arrow } from './transitions.js';
import type { VertexReader } from './vertices.js';

/**
 * Arrows without trigger and guard that form a cycle would spin for ever at one time. They are a
 * sketch of what can follow what, so each waits for an event `to <Target>`. Runs once guards are known.
 */
export function nameEndlessArrows(
  transitions: ReadonlyMap<Arrow, Transition>,
  vertices: VertexReader,
  { events, reading }: ChartScope,
): void {
  const steps: [Vertex, Vertex, Arrow?][] = [];
  for (const [arrow, { triggers, guard, otherwise, kind }] of transitions) {
    const { source, targets } = arrow;
    const waits = source.kind === 'state' && (triggers.length > 0 || !completesAtOnce(source));
    if (waits || guard || otherwise || kind === 'internal' || source.kind === 'initial') continue;
    steps.push([source, targets[0], arrow]);
    // A history in the region that is being left leads straight back.
    const isHistory = targets[0].kind.endsWith('History');
    if (isHistory && vertices.areSiblings(source, targets[0])) steps.push([targets[0], source]);
  }
  for (const [source, target, arrow] of withoutLooseEnds(steps)) {
    if (!arrow || source.kind !== 'state') continue;
    const event = events.arriving({ name: `to ${displayName(target)}`, parameters: [] });
    transitions.get(arrow)!.triggers.push({ kind: 'event', event: event.name });
    const message = `Transitions without a trigger or a guard form a cycle, so this one waits for the event "${displayName(event)}". Give it a trigger.`;
    reading.reporter.report(codes.endlessCycle, message, arrow.element.at);
  }
}

function completesAtOnce({ regions, submachine }: State): boolean {
  return !regions && !submachine;
}

/** The steps that lie on a cycle, or between two. */
function withoutLooseEnds<Step extends [Vertex, Vertex, unknown?]>(steps: Step[]): Step[] {
  const remaining = new Set(steps);
  for (const [near, far] of [
    [0, 1],
    [1, 0],
  ] as const) {
    const byNearEnd = new Map<Vertex, Step[]>();
    const supports = new Map<Vertex, number>();
    for (const step of remaining) {
      addTo(byNearEnd, step[near], step);
      supports.set(step[far], (supports.get(step[far]) ?? 0) + 1);
    }
    const loose = [...byNearEnd.keys()].filter((vertex) => !supports.has(vertex));
    for (const vertex of loose) {
      for (const step of byNearEnd.get(vertex) ?? []) {
        remaining.delete(step);
        supports.set(step[far], supports.get(step[far])! - 1);
        if (supports.get(step[far]) === 0) loose.push(step[far]);
      }
    }
  }
  return [...remaining];
}
