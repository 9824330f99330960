// Timers and actions whose pending events are messages.
import { block, typeName, type Lines } from '@mhub/core';
import { carried, type EventSignal } from '../lift/reactor.js';
import type { Action, Timer } from '../syntax/ast.js';
import { FOREVER } from '../syntax/values.js';
import { emitCalendar } from './calendar.js';
import { payloadOf, type Draft } from './draft.js';
import { either, listOf, when } from './m-text.js';

export function emitEvent(draft: Draft, signal: EventSignal): void {
  const { event } = signal;
  const form = draft.plan.form(signal);
  if (form === 'queued') signal.reads.add('present');
  draft.declareStorage(signal);
  if (form === 'silent' || event.kind === 'watchdog') return;
  if (event.kind === 'timer' && draft.plan.time(draft.instances[0], event.offset) === FOREVER)
    return;
  if (form === 'calendar') emitCalendar(draft, signal, event);
  else if (event.kind === 'timer') emitTimer(draft, signal, event);
  else emitAction(draft, signal, event, form === 'queued');
}

function emitTimer(draft: Draft, signal: EventSignal, timer: Timer): void {
  const { name } = draft.names.trigger(timer.name);
  const repeats = draft.plan.period(draft.instances[0], timer) > 0n;
  const again =
    repeats && draft.sendLater(`self!${name}()`, draft.time(timer.period, timer.name, 'period'));
  draft.members.push(block(`do[internal] ${name}()`, [draft.fire(signal), again]));
  const { start, suspend } = draft.transitions(timer.mode);
  start.push(draft.sendLater(`self!${name}()`, draft.time(timer.offset, timer.name, 'offset')));
  suspend.push(`cancel ${name};`);
}

function emitAction(draft: Draft, signal: EventSignal, action: Action, queued: boolean): void {
  const { names, plan, reactor } = draft;
  const payload = payloadOf(signal) ?? '';
  const value = payload && 'value';
  const delays = plan.delays(reactor, signal);
  const least = draft.time(action.delay, action.name, 'delay');
  const due = action.physical ? names.of(action.name, 'due') : names.trigger(action.name).name;
  const postpone =
    queued && emitBacklog(draft, signal, delays === 'microstep' && plan.isRegular(reactor, signal));
  const arrive = postpone
    ? either(names.of(action.name, 'present'), postpone, draft.fire(signal))
    : draft.fire(signal);

  const schedule = names.of('schedule', action.name);
  const later = draft.sendLater(`self!${due}(${value})`, 'delay');
  const next = [postpone, draft.enable()];
  const timed = signal.calls.length > 0 || least !== '0s';
  if (timed) {
    const delay = `const delay: timespan = ${least === '0s' ? '' : `${least} + `}max(extra, 0s);`;
    const body = {
      microstep: next,
      later: [delay, later],
      either: [delay, either('delay > 0s', later, next)],
    };
    draft.members.push(
      block(`function ${schedule}(${listOf('extra: timespan', payload)})`, body[delays]),
    );
  }
  if (timed && delays !== 'microstep') {
    draft.members.push(block(`do[internal] ${due}(${payload})`, arrive));
    draft.transitions(action.mode).suspend.push(`cancel ${due};`);
  }
  if (action.physical) {
    const body = least === '0s' ? arrive : `${schedule}(${listOf('0s', value)});`;
    draft.members.push(
      block(
        `do ${names.trigger(action.name).name}(${payload})`,
        when(draft.activity(action.mode), body),
      ),
    );
  }
}

/** Events that wait for a free microstep. Gives the code that adds `value` to them. */
function emitBacklog(draft: Draft, signal: EventSignal, atMostOne: boolean): Lines {
  const type = signal.reads.has('value') ? carried(signal) : undefined;
  const { suspend } = draft.transitions(signal.event.mode);
  if (type && !atMostOne) {
    const backlog = draft.field(`list{${typeName(type)}}`, signal.name, 'backlog');
    draft.advancing.push(
      when(`!isEmpty(${backlog})`, draft.fire(signal, `removeAt(${backlog}, 0)`)),
    );
    suspend.push(`clear(${backlog});`);
    return `add(${backlog}, value);`;
  }
  const count = draft.field('int64', signal.name, 'backlog');
  const next = type && draft.field(type, signal.name, 'next');
  draft.advancing.push(when(`${count} > 0`, [`${count} -= 1;`, draft.fire(signal, next)]));
  suspend.push(`${count} = 0;`);
  return [`${count} += 1;`, next && `${next} = value;`];
}
