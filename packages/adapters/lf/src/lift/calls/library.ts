// The standard libraries: numbers, strings, lists and memory.
import { ir, typeName, types, type Expression, type SequenceType } from '@mhub/core';
import { Unliftable, type Term } from '../../code/tree.js';
import { codes } from '../../codes.js';
import { toValue, widthOf } from '../access.js';
import { assertChangeable, noteAlias, store } from '../assignments.js';
import { convert, NONE } from '../conversions.js';
import { arithmetic } from '../arithmetic.js';
import { condition } from '../operators.js';
import { percentFormat, show, textValue } from '../text.js';
import { declarable, isNumeric, join } from '../types.js';
import { effect, literalOf, value, whole, type Meaning, type Value } from '../values.js';
import { failure, type Call, type Translation, type Translations } from './call.js';

function real(name: string, count = 1): Translation {
  return (call) => {
    const values = Array.from({ length: count }, (_, index) => call.as(types.double, index));
    const code = ir.call(name, ...values);
    const isWhole = call.body.dialect !== 'c' && (name === 'floor' || name === 'ceil');
    return isWhole ? value(ir.cast(code, types.int), types.int) : value(code, types.double);
  };
}

function numeric(name: string): Translation {
  return (call) => {
    const values = call.terms.map((_, index) => call.value(index));
    const joined = values.map(({ type }) => type).reduce(join, types.int);
    if (!isNumeric(joined) || values.length < (name === 'abs' ? 1 : 2))
      throw new Unliftable(`this call of ${call.name}`);
    const operands = values.map((it) => convert(call.body, it, joined));
    return value(
      name === 'abs' ? ir.call(name, operands[0]) : operands.reduce((a, b) => ir.call(name, a, b)),
      joined,
    );
  };
}

function onString(name: string, result: Value['type'], count = 1): Translation {
  return (call) => {
    if (call.terms.length !== count) throw new Unliftable(`this call of ${call.name}`);
    return value(
      ir.call(name, ...call.terms.map((_, index) => call.as(types.string, index))),
      result,
    );
  };
}

function toNumber(type: Value['type'], parse: string): Translation {
  return (call) => {
    const given = call.value(0);
    if (call.terms.length > 1) throw new Unliftable(`${call.name} with a base`);
    return value(
      given.type.kind === 'string' ? ir.call(parse, given.code) : call.as(type, 0),
      type,
    );
  };
}

function length(call: Call): Value {
  const meaning = call.body.meaning(call.term(0));
  const width = widthOf(call.body, meaning);
  if (width !== undefined) return whole(width);
  const { code, type } = call.value(0);
  if (type.kind !== 'array' && type.kind !== 'string')
    throw new Unliftable(`the length of ${typeName(type)}`);
  return value(ir.call('length', code), types.int);
}

function list(call: Call): Value & { type: SequenceType } {
  const given = call.value(0);
  if (given.type.kind !== 'array') throw new Unliftable(`${call.name} on ${typeName(given.type)}`);
  return { ...given, type: given.type };
}

/** The list that a method changes, after it has been widened for `added`. */
function changedList(call: Call, added?: Value): Value & { type: SequenceType } {
  const { place } = list(call);
  if (!place || place.afterChange) throw new Unliftable(`${call.name} on this list`);
  assertChangeable(call.body, place, true);
  if (added) {
    noteAlias(call.body, place, added);
    place.widen(types.array(added.type));
  }
  return { ...list(call), code: call.body.optional(call.term(0)).code };
}

function append(call: Call): Meaning {
  if (call.terms.length !== 2) throw new Unliftable(`this call of ${call.name}`);
  const { code, type } = changedList(call, call.value(1));
  return effect(ir.invoke('add', code, call.as(declarable(type.element), 1)));
}

function take(call: Call): Value {
  const { code, type } = changedList(call);
  const last = ir.binary(ir.call('length', code), '-', ir.integer(1));
  const given = call.terms.length > 1 ? call.as(types.int, 1) : last;
  return value(
    ir.call('removeAt', code, call.name === '.shift' ? ir.integer(0) : given),
    declarable(type.element),
  );
}

/** Python joins by the separator, and TypeScript by the list. */
function joinStrings(call: Call): Value {
  const python = call.body.dialect === 'python';
  const separator = call.terms.length > 1 ? call.as(types.string, python ? 0 : 1) : ir.string(',');
  const { code, type } = call.value(python ? 1 : 0);
  if (type.kind !== 'array' || type.element.kind !== 'string')
    throw new Unliftable(`joining ${typeName(type)}`);
  return value(ir.call('join', code, separator), types.string);
}

function mapped(call: Call): Meaning {
  const { at } = call;
  if (call.terms.length !== 2) throw new Unliftable('this call of map');
  const item: Term = {
    kind: 'call',
    callee: call.term(0),
    arguments: [{ kind: 'name', name: 'each item', at }],
    at,
  };
  return call.body.build({
    kind: 'comprehension',
    item,
    names: ['each item'],
    source: call.term(1),
    at,
  });
}

function draw(translate: Translation): Translation {
  return (call) => {
    const message =
      "Random numbers come from mhub's generator and its --seed, so they differ from the target's.";
    call.body.warn(codes.random, message, call.at);
    return translate(call);
  };
}

/** The number of elements in `n * sizeof(T)`. Bytes without `sizeof` are characters. */
function elementCount(call: Call, size: Term): Value {
  if (size.kind === 'sizeof') return whole(1);
  if (size.kind !== 'binary' || size.operator !== '*') return call.body.value(size);
  return arithmetic(call.body, elementCount(call, size.left), '*', elementCount(call, size.right));
}

function allocate(call: Call): Value {
  const counts = call.terms.map((size) => elementCount(call, size));
  const count = counts.reduce((a, b) => arithmetic(call.body, a, '*', b), whole(1));
  const simple = counts.length === 1 ? counts[0] : count;
  return {
    ...NONE,
    type: types.array(types.any),
    defined: undefined,
    allocated: convert(call.body, simple, types.int),
  };
}

function overwrite(call: Call, text: Expression): Meaning {
  const target = call.body.meaning(call.term(0));
  const { place, type } = toValue(call.body, target);
  if (!place || type.kind !== 'string') throw new Unliftable(`${call.name} into this`);
  assertChangeable(call.body, place, true);
  const stored = store(call.body, target, value(text, type));
  return stored.kind === 'value' ? effect(ir.evaluate(stored.code)) : stored;
}

const REAL_FUNCTIONS = ['sqrt', 'exp', 'log', 'sin', 'cos', 'tan', 'floor', 'ceil', 'pow', 'atan2'];

export const LIBRARY: Translations = {
  ...Object.fromEntries(
    REAL_FUNCTIONS.map((name) => [
      `${name} ${name}f math.${name} Math.${name}`,
      real(name, name === 'pow' || name === 'atan2' ? 2 : 1),
    ]),
  ),
  'fabs fabsf math.fabs': real('abs'),
  fmin: real('min', 2),
  fmax: real('max', 2),
  'abs labs llabs Math.abs': numeric('abs'),
  'min MIN LF_MIN Math.min': numeric('min'),
  'max MAX LF_MAX Math.max': numeric('max'),
  'int atoi parseInt Math.trunc': toNumber(types.int, 'parseInt'),
  'float atof parseFloat': toNumber(types.double, 'parseReal'),
  'bool Boolean': (call) => value(condition(call.body, call.term(0)), types.bool),
  assert: (call) =>
    effect(
      ir.ifThen(ir.not(condition(call.body, call.term(0))), [
        failure(ir.string('assert'), call.at),
      ]),
    ),

  'str String .toString': (call) => textValue([show(call.body, call.body.optional(call.term(0)))]),
  'len strlen': length,
  strcmp: (call) =>
    value(
      call.body.helpers.compareStrings(call.as(types.string, 0), call.as(types.string, 1)),
      types.int,
    ),
  strcpy: (call) => overwrite(call, call.as(types.string, 1)),
  sprintf: (call) =>
    overwrite(call, percentFormat(call.body, call.term(1), call.terms.slice(2)).code),
  snprintf: (call) => {
    const { code } = percentFormat(call.body, call.term(2), call.terms.slice(3));
    if (literalOf(call.as(types.int, 1)) === 0n) return value(ir.call('length', code), types.int);
    return overwrite(call, call.body.helpers.cut(code, call.as(types.int, 1)));
  },
  '.upper .toUpperCase': onString('toUpper', types.string),
  '.lower .toLowerCase': onString('toLower', types.string),
  '.strip .trim': onString('trim', types.string),
  '.startswith .startsWith': onString('startsWith', types.bool, 2),
  '.endswith .endsWith': onString('endsWith', types.bool, 2),

  '.join': joinStrings,
  map: mapped,
  Array: (call) => {
    if (call.terms.length === 1) return allocate(call);
    return call.body.meaning({ kind: 'list', items: call.terms, at: call.at });
  },
  '.append .push': append,
  '.pop .shift': take,
  '.clear': (call) => effect(ir.invoke('clear', changedList(call).code)),
  '.copy list': (call) => ({ ...list(call), place: undefined }),
  sum: (call) => {
    const { code, type } = list(call);
    const element = declarable(type.element);
    if (!isNumeric(element) || element.kind === 'bool' || call.terms.length > 1)
      throw new Unliftable('this sum');
    return value(call.body.helpers.sum(code, element), element);
  },

  'srand random.seed': draw(() => effect()),
  rand: draw(() => value(ir.call('randomInt', ir.integer(0), ir.integer(2 ** 31 - 1)), types.int)),
  'random.random Math.random': draw(() => value(ir.call('random'), types.double)),
  'random.randint': draw((call) =>
    value(ir.call('randomInt', call.as(types.int, 0), call.as(types.int, 1)), types.int),
  ),
  'random.uniform': draw((call) =>
    value(ir.call('uniform', call.as(types.double, 0), call.as(types.double, 1)), types.double),
  ),

  'malloc calloc': allocate,
  realloc: (call) => {
    const { code, type } = list(call);
    const count = convert(call.body, elementCount(call, call.term(1)), types.int);
    return value(call.body.helpers.resize(code, count, type.element), type);
  },
  free: () => effect(),
};
