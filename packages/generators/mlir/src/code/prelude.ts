// The functions of mcore.m, and those that a planned program adds to them.
import { typeOf, types, type Call, type Type } from '@mhub/core';
import { argumentsOf, isMutator, isReal } from '@mhub/core/program';
import type { Value } from '../mlir/syntax.js';
import type { RuntimeFunction } from '../module/runtime-interface.js';
import { element, lengthOf, present } from './access.js';
import { asText, inTimeUnits, type Operand } from './casts.js';
import { mutate } from './changes.js';
import { mlirType, type Emitter } from './emitter.js';
import { evaluate, operand } from './expressions.js';
import type { Frame } from './frame.js';
import { exact, rangeOf } from './integers.js';
import { compare, unary } from './operators.js';

interface PreludeCall {
  out: Frame;
  given: Operand[];
  values: Value[];
  result: Type;
  site: () => Value;
}

type Translation = (call: PreludeCall) => Value;

/** These pass the arguments on: as they are, with the position, or with the type of the result. */
const plain =
  (name: RuntimeFunction): Translation =>
  ({ out, values }) =>
    out.runtime(name, ...values);
const located =
  (name: RuntimeFunction): Translation =>
  ({ out, values, site }) =>
    out.runtime(name, ...values, site());
const typed =
  (name: RuntimeFunction): Translation =>
  ({ out, values, result }) =>
    out.runtime(name, ...values, out.typeId(result));
const typedAndLocated =
  (name: RuntimeFunction): Translation =>
  ({ out, values, result, site }) =>
    out.runtime(name, ...values, out.typeId(result), site());
const intrinsic =
  (name: string): Translation =>
  ({ out, values }) =>
    out.intrinsic(name, values);

const isArray = ({ kind }: Type): boolean => kind === 'array' || kind === 'list';

function printing(name: RuntimeFunction): Translation {
  return ({ out, given, site }) =>
    out.runtime(name, given[0] ? asText(out, given[0]) : out.text(''), site());
}

/** As `b < a ? b : a`, which settles NaN and the two zeros. */
function extreme(operator: '<' | '>'): Translation {
  return ({ out, given: [a, b] }) =>
    out.arith('select', compare(out, b, operator, a.value), b.value, a.value);
}

const abs: Translation = ({ out, given: [number], site }) => {
  const { value, type } = number;
  if (isReal(type)) return out.intrinsic('fabs', [value]);
  if (rangeOf(type).min === 0n) return value;
  const isNegative = out.compare('slt', value, out.integer(0));
  return out.choose(
    isNegative,
    'i64',
    () => unary(out, '-', number, site),
    () => value,
  );
};

function elementAt(
  { out, given: [{ value, type }], result, site }: PreludeCall,
  position: Value,
): Value {
  if (isArray(type)) return out.read(element(out, value, position, site()), result);
  const name = type.kind === 'string' ? 'm_character_at' : 'm_table_at';
  return out.fromWord(out.runtime(name, value, position, site()), mlirType(result));
}

const last: Translation = (call) => {
  const { out, values } = call;
  const position = out.arith('subi', lengthOf(out, values[0]), out.integer(1));
  return elementAt(call, out.arith('maxsi', position, out.integer(0)));
};

const indexOf: Translation = ({ out, given: [{ value, type }, sought] }) => {
  if (type.kind === 'string') return out.runtime('m_find_text', value, asText(out, sought));
  return out.runtime(isArray(type) ? 'm_find' : 'm_find_key', value, sought.value);
};

const contains: Translation = (call) => {
  const { out, given, values } = call;
  if (['set', 'map'].includes(given[0].type.kind)) return out.runtime('m_has', ...values);
  return out.compare('sge', indexOf(call), out.integer(0));
};

const join: Translation = ({ out, given: [{ value, type }, separator], site }) => {
  const part = out.module.declarations.partsOf(type).at(-1) ?? types.char;
  const parts = isArray(type)
    ? value
    : out.runtime('m_values', value, out.typeId(types.array(part)));
  return out.runtime('m_join', parts, separator.value, site());
};

const noCase: Translation = ({ out, given: [{ value, type }], result, site }) => {
  out.runtime('m_fail_case', value, out.typeId(type), site());
  return out.fromWord(out.integer(0), mlirType(result));
};

export function countPass(out: Emitter, at: Value): Value {
  const write = (own: Emitter, [site]: Value[]): void => {
    const fuel = own.addressOf('@m_fuel', 'fuel');
    const left = own.arith('subi', own.load(fuel, 'i64'), own.integer(1));
    own.store(left, fuel);
    own.when(own.compare('slt', left, own.integer(0)), () => own.runtime('m_refuel', site));
  };
  return out.helper({ words: ['countPass'], write }, { at });
}

const FUNCTIONS = new Map(
  Object.entries<Translation>({
    now: ({ out }) => inTimeUnits(out, out.runtime('m_clock')),
    clock: plain('m_clock'),
    nanoseconds: ({ values }) => values[0],
    terminate: plain('m_terminate'),
    markDiscarded: plain('m_mark_discarded'),
    markDeferred: plain('m_mark_deferred'),

    print: printing('m_print'),
    println: printing('m_println'),
    toString: ({ out, given }: PreludeCall) => asText(out, given[0]),
    fixed: located('m_fixed'),
    scientific: located('m_scientific'),
    significant: located('m_significant'),
    hex: ({ out, given: [{ value, type }] }) => out.runtime('m_hex', value, out.typeId(type)),
    padLeft: located('m_pad_left'),
    padRight: located('m_pad_right'),
    substring: located('m_substring'),
    startsWith: plain('m_starts_with'),
    endsWith: plain('m_ends_with'),
    toUpper: plain('m_to_upper'),
    toLower: plain('m_to_lower'),
    trim: plain('m_trim'),
    split: typedAndLocated('m_split'),
    join,
    parseInt: located('m_parse_int'),
    parseReal: located('m_parse_real'),

    length: ({ out, values }) => lengthOf(out, values[0]),
    isEmpty: ({ out, values }) => out.compare('eq', lengthOf(out, values[0]), out.integer(0)),
    contains,
    indexOf,
    first: (call) => elementAt(call, call.out.integer(0)),
    last,
    keys: typed('m_keys'),
    values: typed('m_values'),
    pairs: typed('m_pairs'),
    reverse: plain('m_reverse'),
    sort: plain('m_sort'),
    repeat: typedAndLocated('m_repeat'),

    abs,
    min: extreme('<'),
    max: extreme('>'),
    div: ({ out, values: [a, b], result, site }) => exact(out, '/', result, a, b, site()),
    floor: intrinsic('floor'),
    ceil: intrinsic('ceil'),
    round: intrinsic('round'),
    sqrt: intrinsic('sqrt'),
    pow: plain('pow'),
    exp: plain('exp'),
    log: plain('log'),
    sin: plain('sin'),
    cos: plain('cos'),
    tan: plain('tan'),
    atan2: plain('atan2'),

    random: plain('m_random'),
    uniform: located('m_uniform'),
    randomInt: located('m_random_int'),
    bernoulli: located('m_bernoulli'),
    exponential: located('m_exponential'),
    normal: located('m_normal'),
    poisson: located('m_poisson'),

    failAssertion: located('m_fail_assertion'),
    noCase,
    present: ({ out, values, site }) => present(out, values[0], site()),
    countPass: ({ out, site }) => countPass(out, site()),
    withCharacter: located('m_with_character'),
    warnUnimplemented: located('m_warn_unimplemented'),
  }),
);

export function preludeCall(frame: Frame, node: Call): Value {
  if (isMutator(node)) return mutate(frame, node);
  const { module } = frame;
  const [nodes, result] = [argumentsOf(node), typeOf(node)];
  const name = nodes[0]?.kind === 'string' ? nodes[0].value : '';
  if (node.name === 'isSet') {
    const type = frame.typeId(module.constants.get(name)!.type);
    return frame.runtime('m_take_setting', frame.text(name), frame.constant(name), type);
  }
  if (node.name === 'messageKey') {
    const key = frame.integer(module.messageKeys.get(name)!, `key.${name}`);
    return frame.fromWord(
      frame.runtime('m_message_key', key, evaluate(frame, nodes[1])),
      mlirType(result),
    );
  }
  const translate = FUNCTIONS.get(node.name);
  if (!translate) throw new Error(`'${node.name}' is not in the prelude of a planned program.`);
  const given = nodes.map((argument) => operand(frame, argument));
  const values = given.map(({ value }) => value);
  return translate({ out: frame, given, values, result, site: () => frame.siteOf(node) });
}
