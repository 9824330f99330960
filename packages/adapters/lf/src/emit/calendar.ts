// Timers and actions whose pending events are a sorted list of times.
import { block, formatTimespan, typeName, type Lines } from '@mhub/core';
import { carried, type EventSignal } from '../lift/reactor.js';
import type { Action, Timer } from '../syntax/ast.js';
import { payloadOf, type Draft } from './draft.js';
import { either, listOf, when } from './m-text.js';

interface Calendar {
  times: string;
  values?: string;
}

export function emitCalendar(draft: Draft, signal: EventSignal, event: Timer | Action): void {
  const { names } = draft;
  const type = signal.reads.has('value') ? carried(signal) : undefined;
  const times = draft.field('list{timespan}', event.name, 'times');
  const values = type && draft.field(`list{${typeName(type)}}`, event.name, 'values');
  const calendar = { times, values };
  const schedule = names.of('schedule', event.name);
  const payload = payloadOf(signal) ?? '';
  const least = event.kind === 'action' ? draft.time(event.delay, event.name, 'delay') : '0s';

  draft.members.push(
    block(`function ${schedule}(${listOf('extra: timespan', payload)})`, [
      `var due: timespan = clock() + ${least === '0s' ? '' : `${least} + `}max(extra, 0s);`,
      event.kind === 'action' && applySpacing(draft, event, calendar),
      `var place: int64 = length(${times});`,
      `while (place > 0 && ${times}[place - 1] > due) { place -= 1; }`,
      `insert(${times}, place, due);`,
      values && `insert(${values}, place, value);`,
      draft.enable(),
    ]),
  );
  if (event.kind === 'action' && event.physical) {
    const call = `${schedule}(${listOf('0s', payload && 'value')});`;
    draft.members.push(
      block(
        `do ${names.trigger(event.name).name}(${payload})`,
        when(draft.activity(event.mode), call),
      ),
    );
  }
  emitAlarm(draft, signal, event, calendar);

  const { start, suspend, resume, discard } = draft.transitions(event.mode);
  const shift = (sign: string): string =>
    `foreach (var place in keys(${times})) { ${times}[place] ${sign}= clock(); }`;
  if (event.kind === 'timer')
    start.push(`${schedule}(${draft.time(event.offset, event.name, 'offset')});`);
  suspend.push(shift('-'));
  resume.push(shift('+'));
  discard.push(`clear(${times});`, values && `clear(${values});`);
}

/** After each tag, one message is set for the first of the times. */
function emitAlarm(
  draft: Draft,
  signal: EventSignal,
  event: Timer | Action,
  { times, values }: Calendar,
): void {
  const { names, plan, scheduler } = draft;
  const [take, arm, due] = ['take', 'arm', 'due'].map((word) => names.of(event.name, word));
  const repeats = event.kind === 'timer' && plan.period(draft.instances[0], event) > 0n;
  const armed = plan.counts && draft.field('bool', event.name, 'armed');
  const { timeout } = plan.lifted.program;
  const inTime = timeout === undefined ? undefined : `${times}[0] <= ${formatTimespan(timeout)}`;
  const waiting = [draft.activity(event.mode), `!isEmpty(${times})`].filter(Boolean).join(' && ');
  draft.members.push(
    block(`function ${take}()`, [
      `removeAt(${times}, 0);`,
      draft.fire(signal, `removeAt(${values}, 0)`),
      repeats
        ? `${names.of('schedule', event.name)}(${draft.time(event.period, event.name, 'period')});`
        : draft.enable(),
    ]),
    block(`function ${arm}()`, [
      `cancel ${due};`,
      armed && when(armed, [`${armed} = false;`, `${scheduler}!count(-1);`]),
      when(
        waiting,
        either(`${times}[0] == clock()`, `${take}();`, [
          `self!${due}() with(after: ${times}[0] - clock());`,
          armed && when(inTime, [`${armed} = true;`, `${scheduler}!count(1);`]),
        ]),
      ),
    ]),
    block(`do[internal] ${due}()`, `${take}();`),
  );
  draft.advancing.push(`${arm}();`);
  if (event.kind === 'timer') draft.starting.push(`${arm}();`);
}

function applySpacing(draft: Draft, action: Action, { times, values }: Calendar): Lines {
  if (!action.spacing) return undefined;
  const spacing = draft.time(action.spacing, action.name, 'spacing');
  const last = draft.field('timespan', action.name, 'last');
  const used = draft.field('bool', action.name, 'used');
  const defer = `due = ${last} + ${spacing};`;
  const find = `const pending: int64 = indexOf(${times}, ${last});`;
  const policies = new Map<string, Lines>([
    ['defer', defer],
    ['drop', 'return;'],
    [
      'replace',
      [find, when('pending >= 0', [values && `${values}[pending] = value;`, 'return;']), defer],
    ],
    [
      'update',
      [
        find,
        when('pending >= 0', [
          `removeAt(${times}, pending);`,
          values && `removeAt(${values}, pending);`,
        ]),
      ],
    ],
  ]);
  const tooEarly = `${used} && (due < ${last} + ${spacing} || due == ${last})`;
  return [
    when(tooEarly, policies.get(action.policy?.name ?? 'defer')),
    `${last} = due;`,
    `${used} = true;`,
  ];
}
