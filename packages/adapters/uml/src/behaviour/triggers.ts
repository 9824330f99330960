import { parseTimeTrigger, reportDoubtfulEvent } from '@mhub/syntax';
import { codes } from '../codes.js';
import type { Reading } from '../reading.js';
import type { Element } from '../xmi/element.js';
import { readParameters, signalNamed, signalOf, signalsAt, type Signal } from './signals.js';
import { chosenName, textOf, type Text } from './texts.js';

/** What a trigger waits for. */
export type Cause =
  | { kind: 'signal'; signal: Signal; ports: Element[] }
  | { kind: 'time'; text: Text; event: Element; isRelative: boolean }
  | { kind: 'change'; text: Text; event: Element }
  | { kind: 'any' };

/** In the drafts of UML 2.0, which some tools still write, a trigger is its own event. */
const OLD_TRIGGERS = new Map([
  ['SignalTrigger', 'SignalEvent'],
  ['CallTrigger', 'CallEvent'],
  ['TimeTrigger', 'TimeEvent'],
  ['ChangeTrigger', 'ChangeEvent'],
  ['AnyTrigger', 'AnyReceiveEvent'],
]);

/** None for a trigger that says nothing, and several for any event at a port. */
export function causesOf(trigger: Element, reading: Reading): Cause[] {
  const isOwnEvent = trigger.type.endsWith('Event') || OLD_TRIGGERS.has(trigger.type);
  const event = isOwnEvent ? trigger : trigger.one('event');
  const ports = trigger.all('port');
  const name =
    event?.attribute('label') || event?.name || trigger.attribute('label') || chosenName(trigger);
  if (trigger.isMissing || (event?.isMissing && name === '')) {
    const missing = trigger.isMissing ? trigger : event!;
    return [unnamed(trigger, `The event ${missing.link} is not there`, ports, reading)];
  }
  if (!event) return byMessage(trigger, event, name, ports, reading);
  switch (OLD_TRIGGERS.get(event.type) ?? event.type) {
    case 'AnyReceiveEvent': {
      const listed = ports.flatMap((port) => signalsAt(port, reading));
      if (listed.length === 0) return [{ kind: 'any' }];
      return listed.map((signal) => ({ kind: 'signal', signal, ports }));
    }
    case 'TimeEvent': {
      const text = stated(event.one('when')) ?? (/\d/.test(name) ? { text: name } : undefined);
      if (text) return [{ kind: 'time', text, event, isRelative: event.flag('isRelative') }];
      return [unnamed(trigger, 'This time event has no time', ports, reading, name || 'timeout')];
    }
    case 'ChangeEvent': {
      const text = stated(event.one('changeExpression')) ?? { text: name };
      if (text.text !== '') return [{ kind: 'change', text: withoutWhen(text), event }];
      return [unnamed(trigger, 'This change event has no condition', ports, reading)];
    }
    default:
      return byMessage(trigger, event, name, ports, reading);
  }
}

function byMessage(
  trigger: Element,
  event: Element | undefined,
  name: string,
  ports: Element[],
  reading: Reading,
): Cause[] {
  const sent = event?.one('signal') ?? event?.one('operation');
  if (sent?.name) {
    const label = event!.attribute('label');
    const signal = signalOf(sent, reading);
    const isRenamed = label && signalNamed(label).name !== signal.name;
    return [
      {
        kind: 'signal',
        signal: isRenamed ? { ...signal, name: label, element: undefined } : signal,
        ports,
      },
    ];
  }
  if (name === '') {
    if (!event) {
      const message = 'This trigger has neither an event nor a name, and is left out.';
      reading.reporter.report(codes.badTrigger, message, trigger.at);
      return [];
    }
    return [unnamed(trigger, 'This event has neither a signal nor a name', ports, reading)];
  }
  const place = event ?? trigger;
  if (parseTimeTrigger(name))
    return [{ kind: 'time', text: { text: name }, event: place, isRelative: true }];
  if (/^when\s*\(.*\)$/i.test(name))
    return [{ kind: 'change', text: withoutWhen({ text: name }), event: place }];
  const signal = signalNamed(name);
  reportDoubtfulEvent(signal.name, place.at, reading.reporter);
  if (event?.child('parameter')) signal.parameters = readParameters(event, reading);
  return [{ kind: 'signal', signal, ports }];
}

/** A trigger that lacks its event still waits for something, so stimuli get a name to send. */
function unnamed(
  trigger: Element,
  problem: string,
  ports: Element[],
  reading: Reading,
  given?: string,
): Cause {
  const name = given ?? (chosenName(trigger.parent!) || 'unnamed event');
  const message = `${problem}, so the trigger waits for an event called "${name}".`;
  reading.reporter.report(codes.badTrigger, message, trigger.at);
  return { kind: 'signal', signal: { name, parameters: [] }, ports };
}

function stated(value: Element | undefined): Text | undefined {
  if (!value) return undefined;
  const text = textOf(value);
  if (text.text.trim() !== '') return text;
  return /^[^a-z]*\d|[<>=]/i.test(value.name) ? { text: value.name } : undefined;
}

function withoutWhen(written: Text): Text {
  if (written.language === 'M') return written;
  return { ...written, text: written.text.replace(/^\s*when\b\s*/i, '') };
}
