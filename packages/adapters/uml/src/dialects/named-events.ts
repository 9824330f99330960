import type { Element } from '../xmi/element.js';

/** Where an any-event is the default kind of event, one with a name stands for the event of that name. */
export function narrowNamedAnyEvent(element: Element): void {
  const isNamed = element.type === 'AnyReceiveEvent' && !/^(all|\*|)$/.test(element.name);
  if (isNamed) element.type = 'SignalEvent';
}
