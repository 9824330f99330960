// Reading and writing ports and actions.
import { ir, types, type Expression, type Statement } from '@mhub/core';
import { Unliftable } from '../code/tree.js';
import { referenceText } from '../syntax/ast.js';
import { convert, required, zeroOf } from './conversions.js';
import { assertPure } from './operators.js';
import { carried, type Signal } from './reactor.js';
import { factKey, literalOf, value, type Body, type Handle, type Value } from './values.js';

/** How many things the next subscript chooses from. Undefined for a single channel. */
export function extent({ signal, member, channel }: Handle): number | undefined {
  if (signal.kind !== 'port') return undefined;
  if (signal.members !== undefined && !member) return signal.members;
  return channel ? undefined : signal.width;
}

export function subscript(handle: Handle, index: Expression): Handle {
  const choosesMember =
    handle.signal.kind === 'port' && handle.signal.members !== undefined && !handle.member;
  return choosesMember ? { ...handle, member: index } : { ...handle, channel: index };
}

/** The position of a channel among all those of the port. */
function position(body: Body, handle: Handle): Expression[] {
  const { signal, member, channel } = handle;
  if (extent(handle) !== undefined) throw new Unliftable(`'${signal.name}' without a subscript`);
  if (!member || !channel || signal.kind !== 'port') return [member ?? channel ?? []].flat();
  const start = ir.binary(member, '*', ir.integer(signal.width!));
  return [ir.binary(start, '+', body.helpers.within(channel, signal.width!))];
}

function stored(body: Body, handle: Handle, what: 'value' | 'present' | 'known'): Expression {
  const field = ir.name(body.reactor.names.of(handle.signal.name, what));
  const [index] = position(body, handle);
  return index ? ir.index(field, index) : field;
}

/** A reaction with a single trigger runs only when that is present. */
function isOnlyTrigger({ reaction }: Body, signal: Signal): boolean {
  if (reaction?.triggers.length !== 1 || referenceText(reaction.triggers[0]) !== signal.name)
    return false;
  return signal.kind === 'event' || signal.count === undefined;
}

export function presence(body: Body, handle: Handle): Expression {
  if (isOnlyTrigger(body, handle.signal)) return ir.bool(true);
  handle.signal.reads.add('present');
  return stored(body, handle, 'present');
}

export function read(body: Body, handle: Handle): Value {
  const { signal } = handle;
  const { table, names } = body.reactor;
  const type = table.read(signal.cell);
  if (type.kind === 'void') throw new Unliftable(`the value of '${signal.name}', which has none`);
  if (signal.cell.root.optional)
    throw new Unliftable(`'${signal.name}', which is sometimes given no value`);
  signal.reads.add('value');
  const code = stored(body, handle, 'value');
  const changeable = signal.kind === 'port' && (signal.written || signal.port.mutable);
  return {
    ...value(code, type),
    defined: definedness(body, handle),
    place: {
      root: names.of(signal.name, 'value'),
      isField: false,
      widen: (wider) => table.widen(signal.cell, wider),
      readOnly: changeable ? undefined : `a change to '${signal.name}', which is not mutable`,
      get afterChange() {
        if (signal.kind !== 'port' || !signal.written) return undefined;
        assertPure(code);
        return [ir.ifThen(presence(body, handle), [send(body, handle, code)])];
      },
    },
  };
}

/** An absent port keeps its value in C and Python, where it is `None` at first. */
function definedness(body: Body, handle: Handle): Expression | undefined {
  if (body.dialect === 'c' || body.dialect === 'other' || isOnlyTrigger(body, handle.signal))
    return undefined;
  if (body.facts.has(factKey(stored(body, handle, 'present')))) return undefined;
  for (const index of position(body, handle)) assertPure(index);
  if (body.dialect === 'typescript') return presence(body, handle);
  handle.signal.reads.add('known');
  return stored(body, handle, 'known');
}

export function write(body: Body, handle: Handle, given?: Value): Statement {
  const { signal } = handle;
  assertEffect(body, signal);
  if (signal.kind !== 'port') throw new Unliftable(`setting '${signal.name}', which is no port`);
  return send(body, handle, payload(body, signal, given));
}

export function schedule(body: Body, { signal }: Handle, delay: Value, given?: Value): Statement {
  assertEffect(body, signal);
  if (signal.kind !== 'event' || signal.event.kind !== 'action') {
    throw new Unliftable(`scheduling '${signal.name}', which is no action`);
  }
  const span = convert(body, delay, types.timespan);
  const literal = literalOf(span);
  const extra = literal !== undefined && literal < 0n ? ir.timespan(0) : span;
  const carries = payload(body, signal, given);
  signal.calls.push({ delay: extra, repeats: body.inLoop || !body.reaction });
  return ir.invoke(
    body.reactor.names.of('schedule', signal.name),
    extra,
    ...(carries ? [carries] : []),
  );
}

function send(body: Body, handle: Handle, carries?: Expression): Statement {
  const setter = body.reactor.names.of('set', handle.signal.name);
  return ir.invoke(setter, ...position(body, handle), ...(carries ? [carries] : []));
}

function payload(body: Body, signal: Signal, given?: Value): Expression | undefined {
  const { table } = body.reactor;
  const empty = !given || given.type.kind === 'void';
  if (!empty) table.widen(signal.cell, given.type);
  const type = carried(signal);
  if (!type) return undefined;
  if (empty && body.dialect !== 'c') table.allowNone(signal.cell);
  if (empty && !signal.cell.root.lacksValueAtTimes) table.changes++;
  if (empty) signal.cell.root.lacksValueAtTimes = true;
  if (empty) return zeroOf(body, type);
  if (
    given.place &&
    /array|named/.test(type.kind) &&
    !(body.dialect === 'c' && type.kind === 'named')
  ) {
    body.aliased.add(given.place.root);
  }
  return convert(body, required(body, given), type);
}

/** The order of reactions rests on what they declare. */
function assertEffect({ reaction }: Body, signal: Signal): void {
  const declared =
    signal.kind === 'event' ? [...(reaction?.triggers ?? []), ...(reaction?.sources ?? [])] : [];
  if ([...declared, ...(reaction?.effects ?? [])].some((it) => referenceText(it) === signal.name))
    return;
  throw new Unliftable(`an effect on '${signal.name}', which the reaction does not declare`);
}
