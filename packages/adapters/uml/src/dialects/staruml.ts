import type { Reporter } from '@mhub/core';
import { codes } from '../codes.js';
import type { XmiDocument } from '../xmi/document.js';
import type { Element } from '../xmi/element.js';
import { narrowNamedAnyEvent } from './named-events.js';

export function mendStarUml(document: XmiDocument, reporter: Reporter): void {
  for (const element of document.root.descendants()) {
    decodeNames(element);
    narrowNamedAnyEvent(element);
    if (element.type === 'Transition') {
      dropRepeatedEvents(element);
      readDeferral(element, reporter);
    }
    const text = element.type === 'Constraint' || element.role === 'guard';
    if (text && element.attribute('specification') !== undefined) {
      const body = decoded(element.attribute('specification')!);
      element.create('specification', 'OpaqueExpression').set('body', body);
    }
  }
}

/** From version 3 on, it writes names as parts of a URI. */
function decodeNames(element: Element): void {
  for (const key of ['name', 'body']) {
    const written = element.attribute(key);
    if (written?.includes('%')) element.set(key, decoded(written));
  }
}

function decoded(text: string): string {
  try {
    return /^[\w.!~*'()%-]*$/.test(text) ? decodeURIComponent(text) : text;
  } catch {
    return text;
  }
}

/** Each event is written again, with the same id, in the place of a trigger. */
function dropRepeatedEvents(transition: Element): void {
  const events = new Set(transition.owned('trigger').map((trigger) => trigger.attribute('event')));
  transition.extract(({ role, id }) => role === 'trigger' && id !== undefined && events.has(id));
}

/** It has no deferrable triggers, so people write `event / defer` as an internal transition. */
function readDeferral(transition: Element, reporter: Reporter): void {
  const state = transition.one('source');
  const effect = transition.child('effect');
  const isPlain = transition.value('kind') === 'internal' && !transition.child('guard');
  if (!state || !effect || !isPlain || !/(^|_)defer$/.test(effect.name)) return;
  for (const trigger of transition.owned('trigger')) {
    const deferred = state.create('deferrableTrigger', 'Trigger', trigger);
    deferred.set('name', trigger.name).set('event', trigger.attribute('event') ?? '');
  }
  transition.extract((child) => child === effect);
  const guard = transition.create('guard', 'Constraint');
  guard.create('specification', 'LiteralBoolean').set('value', 'false');
  const message = `The effect "${effect.name}" is read as deferring the event.`;
  reporter.report(codes.toolConvention, message, transition.at);
}
