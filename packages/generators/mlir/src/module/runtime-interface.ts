// What the generated code knows of the runtime in assets/runtime.
import { POINTER, type MlirType } from '../mlir/syntax.js';

/** Offsets in words, into the structs of mhub.h. */
export const OFFSETS = { shared: 1, length: 2, items: 3, parts: 2, classId: 2, fields: 4 };

/** `value` is any value of M as one word, and `never` the result of what ends the run. */
const SIGNATURES = {
  m_root: 'ptr i64',
  m_refuel: 'i64',
  m_enter: 'i64',
  m_leave: '',

  m_literal: 'i64 ptr i64 -> ptr',
  m_to_string: 'value i64 -> ptr',
  m_concatenate: 'ptr ptr i64 -> ptr',
  m_compare_text: 'ptr ptr -> i64',
  m_character_at: 'ptr i64 i64 -> i64',
  m_with_character: 'ptr i64 i64 i64 -> ptr',
  m_substring: 'ptr i64 i64 i64 -> ptr',
  m_starts_with: 'ptr ptr -> i1',
  m_ends_with: 'ptr ptr -> i1',
  m_find_text: 'ptr ptr -> i64',
  m_pad_left: 'ptr i64 i64 i64 -> ptr',
  m_pad_right: 'ptr i64 i64 i64 -> ptr',
  m_to_upper: 'ptr -> ptr',
  m_to_lower: 'ptr -> ptr',
  m_trim: 'ptr -> ptr',
  m_split: 'ptr ptr i64 i64 -> ptr',
  m_join: 'ptr ptr i64 -> ptr',
  m_fixed: 'f64 i64 i64 -> ptr',
  m_scientific: 'f64 i64 i64 -> ptr',
  m_significant: 'f64 i64 i64 -> ptr',
  m_hex: 'value i64 -> ptr',
  m_parse_int: 'ptr i64 -> i64',
  m_parse_real: 'ptr i64 -> f64',

  m_blank: 'i64 -> value',
  m_copy: 'value -> value',
  m_equal: 'value value -> i1',
  m_new_tuple: 'i64 -> ptr',
  m_new_array: 'i64 -> ptr',
  m_append: 'ptr value i64',
  m_insert: 'ptr i64 value i64',
  m_remove_at: 'ptr i64 i64 -> value',
  m_remove: 'ptr value -> i1',
  m_find: 'ptr value -> i64',
  m_reverse: 'ptr -> ptr',
  m_sort: 'ptr -> ptr',
  m_repeat: 'value i64 i64 i64 -> ptr',
  m_new_table: 'i64 -> ptr',
  m_has: 'ptr value -> i1',
  m_look_up: 'ptr value i64 -> ptr',
  m_store: 'ptr value value i64',
  m_include: 'ptr value i64',
  m_delete: 'ptr value -> i1',
  m_delete_at: 'ptr i64 i64 -> value',
  m_table_at: 'ptr i64 i64 -> value',
  m_find_key: 'ptr value -> i64',
  m_keys: 'value i64 -> ptr',
  m_values: 'value i64 -> ptr',
  m_pairs: 'value i64 -> ptr',

  m_new_object: 'i64 -> ptr',
  m_new_actor: 'i64 ptr i64 -> ptr',
  m_check_class: 'ptr i64 i64',
  m_with_sender: 'ptr',
  m_with_deadline: 'i64',
  m_with_key: 'i64 value',
  m_event_named: 'ptr ptr i64 i64 -> i64',
  m_tell: 'ptr i64 value i64 i64',
  m_raise: 'ptr i64',
  m_queue_period: 'ptr i64 i64 i64',
  m_series_goes_on: '-> i1',
  m_cancel: 'ptr i64',
  m_cancel_all: 'ptr',
  m_sender: '-> ptr',
  m_message_key: 'i64 value -> value',
  m_clock: '-> i64',
  m_terminate: '',
  m_take_setting: 'ptr ptr i64 -> i1',

  m_print: 'ptr i64',
  m_println: 'ptr i64',
  m_mark_discarded: '',
  m_mark_deferred: '',
  m_begin_call: 'ptr',
  m_call_argument: 'value i64',
  m_end_call: 'i64',
  m_check_result: 'ptr value i64 i64',
  m_warn_unimplemented: 'ptr i64',

  m_random: '-> f64',
  m_uniform: 'f64 f64 i64 -> f64',
  m_random_int: 'i64 i64 i64 -> i64',
  m_bernoulli: 'f64 i64 -> i1',
  m_exponential: 'f64 i64 -> f64',
  m_normal: 'f64 f64 i64 -> f64',
  m_poisson: 'f64 i64 -> i64',

  m_fail_overflow: 'value i64 value i64 i64 -> never',
  m_fail_range: 'value i64 i64 i64 -> never',
  m_fail_divisor: 'i64 -> never',
  m_fail_shift: 'i64 i64 -> never',
  m_fail_index: 'i64 i64 i64 -> never',
  m_fail_null: 'i64 -> never',
  m_fail_field: 'ptr ptr i64 i64 -> never',
  m_fail_member: 'i64 i64 i64 -> never',
  m_fail_character: 'i64 i64 -> never',
  m_fail_case: 'value i64 i64 -> never',
  m_fail_assertion: 'ptr i64 -> never',
  m_fail_delay: 'i64 i64 -> never',
  m_fail_period: 'i64 i64 -> never',

  pow: 'f64 f64 -> f64',
  exp: 'f64 -> f64',
  log: 'f64 -> f64',
  sin: 'f64 -> f64',
  cos: 'f64 -> f64',
  tan: 'f64 -> f64',
  atan2: 'f64 f64 -> f64',
};

export type RuntimeFunction = keyof typeof SIGNATURES;

export interface Signature {
  parameters: MlirType[];
  result?: MlirType;
  declaration: string;
}

function mlirTypeFor(word: string): MlirType {
  if (word === 'ptr') return POINTER;
  return word === 'value' ? 'i64' : (word as MlirType);
}

export function signatureFor(name: RuntimeFunction): Signature {
  const [given, returned] = SIGNATURES[name].split('-> ');
  const parameters = given.split(' ').filter(Boolean).map(mlirTypeFor);
  const head = `func.func private @${name}(${parameters.join(', ')})`;
  if (returned === 'never')
    return { parameters, declaration: `${head} attributes {passthrough = #fails}` };
  if (!returned) return { parameters, declaration: head };
  const result = mlirTypeFor(returned);
  return { parameters, result, declaration: `${head} -> ${result}` };
}
