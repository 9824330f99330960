import {
  displayName,
  ir,
  type Field,
  type Statement,
  type Transition,
  type Vertex,
} from '@mhub/core';
import { addTo } from '../reading.js';
import type { ChartScope } from './chart.js';
import type { Redefinitions } from './redefinition.js';
import { bodyOf, conditionOf } from './texts.js';
import type { Arrow } from './transitions.js';

/**
 * In UML an event's parameters stay in scope beyond a choice, and in a chart they end with the
 * first arrow. So that arrow stores those that later ones mention, in fields of the same name.
 */
export function keepPayloads(
  transitions: ReadonlyMap<Arrow, Transition>,
  layers: Redefinitions,
  { owner, names, events, code }: ChartScope,
): void {
  const carrying = new Map(
    events.list
      .filter(({ parameters }) => parameters.length > 0)
      .map((event) => [event.name, event]),
  );
  if (carrying.size === 0) return;
  const leaving = new Map<Vertex, Arrow[]>();
  for (const arrow of transitions.keys()) {
    if (arrow.source.kind !== 'state') addTo(leaving, arrow.source, arrow);
  }
  const kept = new Map<string, Field>();
  for (const [arrow, transition] of transitions) {
    const [trigger, ...others] = transition.triggers;
    const event = trigger?.kind === 'event' && others.length === 0 && carrying.get(trigger.event);
    if (!event || !leaving.has(arrow.targets[0])) continue;
    const words = wordsBeyond(arrow.targets[0], leaving, layers);
    const stores: Statement[] = [];
    for (const parameter of event.parameters) {
      const shown = displayName(parameter);
      if (!words.has(shown) || (names.has(parameter.name) && !kept.has(shown))) continue;
      if (!kept.has(shown)) {
        kept.set(shown, { ...names.declare(shown), type: parameter.type });
        owner.fields.push(kept.get(shown)!);
      }
      const field = kept.get(shown)!;
      stores.push(ir.assign(ir.member(ir.self(), field.name), ir.name(parameter.name)));
      if (parameter.type.kind === 'any') code.later(() => (parameter.type = field.type));
    }
    if (stores.length > 0)
      code.later(() => (transition.effect = [...stores, ...(transition.effect ?? [])]));
  }
}

function wordsBeyond(
  start: Vertex,
  leaving: Map<Vertex, Arrow[]>,
  layers: Redefinitions,
): Set<string> {
  const texts: string[] = [];
  const reached = new Set([start]);
  for (const vertex of reached) {
    for (const { element, targets } of leaving.get(vertex) ?? []) {
      const [guard, effect] = [layers.latest(element, 'guard'), layers.latest(element, 'effect')];
      if (guard) texts.push(conditionOf(guard)?.text ?? '');
      if (effect) texts.push(bodyOf(effect)?.text ?? effect.name);
      reached.add(targets[0]);
    }
  }
  return new Set(texts.join(' ').match(/[\p{L}\d_]+/gu));
}
