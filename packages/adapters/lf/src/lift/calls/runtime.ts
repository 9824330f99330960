// The API of the three LF runtimes: ports, actions, modes, time and tags.
import { ir, types, type Binary, type Expression } from '@mhub/core';
import { Unliftable } from '../../code/tree.js';
import { codes } from '../../codes.js';
import { referenceText } from '../../syntax/ast.js';
import { toValue } from '../access.js';
import { convert } from '../conversions.js';
import { arithmetic } from '../arithmetic.js';
import { assertPure, compare } from '../operators.js';
import { carried } from '../reactor.js';
import { read, schedule, write } from '../signals.js';
import { effect, value, whole, type Meaning, type Value } from '../values.js';
import { time, type Call, type Translation, type Translations } from './call.js';

function set(call: Call): Meaning {
  const { body } = call;
  const target = body.meaning(call.term(0));
  if (target.kind !== 'mode')
    return effect(write(body, call.handle(0), body.optional(call.term(1))));
  const { names } = body.reactor;
  const declared = body.reaction!.effects.find((it) => referenceText(it) === target.name);
  const mode = ir.enumValue(body.reactor.modeType, names.mode(target.name).name);
  return effect(ir.invoke(names.of('set_mode'), mode, ir.bool(declared?.transition !== 'history')));
}

function setPresent(call: Call): Meaning {
  const port = call.handle(0);
  return effect(write(call.body, port, carried(port.signal) && read(call.body, port)));
}

function scheduleWith(call: Call, given?: Value): Meaning {
  const action = call.handle(0);
  const { signal } = action;
  if (signal.kind === 'event' && signal.event.kind === 'action' && signal.event.physical) {
    const message =
      'A physical action gets its tag from the wall clock. Here it gets it from logical time.';
    call.body.warn(codes.wallClock, message, call.at);
  }
  return effect(schedule(call.body, action, call.value(1), given));
}

/** In C a payload is passed by its address, unless the action carries an array or a string. */
function schedulePointer(call: Call): Meaning {
  const term = call.term(2);
  const given = call.body.value(
    term.kind === 'unary' && term.operator === '&' ? term.operand : term,
  );
  const type = carried(call.handle(0).signal);
  if (given.type.kind !== 'array' || !type || type.kind === 'array')
    return scheduleWith(call, given);
  return scheduleWith(call, value(ir.index(given.code, ir.integer(0)), given.type.element));
}

/** What a relay passes on, which is nothing if its ports carry nothing. */
function relayed(call: Call, index: number): Value | undefined {
  const { signal } = call.handle(0);
  if (!carried(signal)) return undefined;
  const term = call.term(index);
  const source = term.kind === 'member' ? call.body.meaning(term.target) : undefined;
  if (source?.kind !== 'handle') return undefined;
  source.signal.reads.add('value');
  return value(ir.name(call.body.reactor.names.of(source.signal.name, 'value')), carried(signal)!);
}

function physicalTime({ body, at }: Call): Value {
  if (body.inLoop) throw new Unliftable('a loop that watches physical time');
  body.warn(codes.wallClock, 'Physical time is taken to be logical time.', at);
  return time(ir.call('clock'));
}

function instantly(what: string, result: Meaning = effect()): Translation {
  return ({ body, at }) => {
    if (body.inLoop && result.kind === 'value')
      throw new Unliftable('a loop that watches a deadline');
    body.warn(codes.wallClock, `${what}, since reactions take no time in M.`, at);
    return result;
  };
}

function tag({ body }: Call, instant: Expression, microstep: Expression): Value {
  const fields = new Map([
    ['time', time(instant)],
    ['microstep', value(microstep, types.int)],
  ]);
  const type = body.reactor.table.tag();
  return value(convert(body, { ...whole(0), fields }, type), type);
}

function currentTag(call: Call): Value {
  const { reactor } = call.body;
  reactor.readsMicrostep = true;
  return tag(call, ir.call('clock'), ir.name(reactor.names.of('microstep')));
}

function newTag(call: Call): Value {
  const part = (name: string, index: number): Value => {
    const term = call.keywords.get(name) ?? call.terms[index];
    return term ? call.body.value(term) : whole(0);
  };
  const instant = convert(call.body, part('time', 0), types.timespan);
  return tag(call, instant, convert(call.body, part('microstep', 1), types.int));
}

function tagParts(call: Call): [Expression, Expression] {
  const code = call.as(call.body.reactor.table.tag(), 0);
  assertPure(code);
  return [ir.member(code, 'time'), ir.member(code, 'microstep')];
}

function laterTag(call: Call): Value {
  const [instant, microstep] = tagParts(call);
  const delay = call.as(types.timespan, 1);
  assertPure(delay);
  const same = call.name === 'lf_delay_tag' ? ir.binary(microstep, '+', ir.integer(1)) : microstep;
  const step = ir.conditional(ir.binary(delay, '>', ir.timespan(0)), ir.integer(0), same);
  return tag(call, ir.binary(instant, '+', delay), step);
}

function compareTags(call: Call): Value {
  const type = call.body.reactor.table.tag();
  return value(call.body.helpers.compareTags(call.as(type, 0), call.as(type, 1), type), types.int);
}

function comparison(operator: Binary['operator']): Translation {
  return (call) => {
    const isTag = call.value(0).type.kind === 'named';
    const [left, right] = isTag ? [compareTags(call), whole(0)] : [call.value(0), call.value(1)];
    return value(compare(call.body, left, operator, right), types.bool);
  };
}

function timeOperation(operator: string): Translation {
  return (call) => {
    if (call.value(0).type.kind !== 'timespan') throw new Unliftable(`a call of ${call.name}`);
    return arithmetic(call.body, call.value(0), operator, call.value(1));
  };
}

function requestStop({ body: { reactor } }: Call): Meaning {
  reactor.requestsStop = true;
  return effect(ir.tell(ir.name(reactor.names.of('scheduler')), 'request_stop'));
}

function bankIndex({ body }: Call): Value {
  body.reactor.readsPosition = true;
  return value(ir.name(body.reactor.names.of('bank_position')), types.int);
}

export const RUNTIME: Translations = {
  'lf_set SET lf_set_array lf_set_token lf_set_mode SET_MODE .set': set,
  'lf_set_present SET_PRESENT': setPresent,
  'lf_schedule lf_schedule_int .schedule': (call) =>
    scheduleWith(call, call.terms[2] && toValue(call.body, call.body.meaning(call.terms[2]))),
  'lf_schedule_copy lf_schedule_value lf_schedule_token': schedulePointer,
  'relay.set': (call) => effect(write(call.body, call.handle(0), relayed(call, 1))),
  'relay.schedule': (call) => scheduleWith(call, relayed(call, 2)),
  'lf_request_stop request_stop lf.request_stop util.requestStop': requestStop,
  'this.getBankIndex': bankIndex,

  'lf_time_logical lf_time_logical_elapsed lf.time.logical lf.time.logical_elapsed': () =>
    time(ir.call('clock')),
  'util.getCurrentLogicalTime util.getElapsedLogicalTime': () => time(ir.call('clock')),
  'lf_time_start lf.time.start util.getStartTime TimeValue.zero': () => time(ir.timespan(0)),
  'lf_time_physical lf_time_physical_elapsed lf.time.physical lf.time.physical_elapsed':
    physicalTime,
  'util.getCurrentPhysicalTime util.getElapsedPhysicalTime': physicalTime,
  'lf_sleep lf_nanosleep time.sleep': instantly('Sleeping is left out'),
  'lf_check_deadline .check_deadline': instantly(
    'The deadline is taken as met',
    value(ir.bool(false), types.bool),
  ),
  'lf_update_deadline .update_deadline': instantly('The deadline is taken as met'),
  'lf_watchdog_start lf_watchdog_stop': instantly('The watchdog never expires'),

  'lf_tag lf.tag util.getCurrentTag': currentTag,
  'util.getStartTag': (call) => tag(call, ir.timespan(0), ir.integer(0)),
  'Tag lf.Tag': newTag,
  'lf_tag_compare lf.tag_compare': compareTags,
  'lf_delay_tag .getLaterTag': laterTag,
  '.getMicroStepsLater': (call) => {
    const [instant, microstep] = tagParts(call);
    return tag(call, instant, ir.binary(microstep, '+', call.as(types.int, 1)));
  },
  '.isEqualTo .isSimultaneousWith': comparison('=='),
  '.isEarlierThan .isSmallerThan': comparison('<'),
  '.isLaterThan .isGreaterThan': comparison('>'),
  '.isZero': (call) =>
    value(ir.binary(call.as(types.timespan, 0), '==', ir.timespan(0)), types.bool),
  '.add': timeOperation('+'),
  '.subtract': timeOperation('-'),
  '.multiply': timeOperation('*'),
};
