import { resolvePath, stemOf, type Files, type Position } from '@mhub/core';
import { evaluate, type Environment } from './expressions.js';
import { asNumber, asText, Fault, isTrue, memberOf, parseJson, sizeOf } from './values.js';
import type { Value } from './values.js';

export interface BuiltinHost extends Environment {
  readonly files: Files;
  readonly at: Position;
  setGlobal(name: string, value: Value): void;
}

interface Builtin {
  /** How many arguments it needs at least. */
  needs: number;
  run(values: Value[], host: BuiltinHost): Value;
}

function builtin(needs: number, run: Builtin['run']): Builtin {
  return { needs, run };
}

function constant(value: Value): Builtin {
  return builtin(0, () => value);
}

function onText(run: (text: string, host: BuiltinHost) => Value): Builtin {
  return builtin(1, ([value], host) => run(asText(value), host));
}

function logical(holds: (trueCount: number, count: number) => boolean): Builtin {
  return builtin(1, (values) => Number(holds(values.filter(isTrue).length, values.length)));
}

const invoke = builtin(1, ([name, ...positional], host) =>
  host.call(asText(name), { positional, named: new Map() }),
);

/** Colours mean nothing to a model, so a function of one gives it back. */
const sameColour = builtin(1, ([colour]) => colour);

const loadJson = builtin(1, ([path, fallback = {}], { files, at }) => {
  if (/^([a-z]+:\/\/|<)/i.test(asText(path))) {
    throw new Fault(`${asText(path)} is not fetched. Save it beside the diagram and load that.`);
  }
  const file = files.read(resolvePath(at.file, asText(path)), at);
  const value = file ? parseJson(file.text) : fallback;
  if (value === undefined) throw new Fault(`${asText(path)} is not valid JSON.`);
  return value;
});

function entriesOf(value: Value): [string, Value][] {
  return typeof value === 'object' && value !== null ? Object.entries(value) : [];
}

const withMember = builtin(2, ([json, key, value = null]) => {
  if (Array.isArray(json)) return [...json, key];
  const added = typeof key === 'object' ? entriesOf(key) : [[asText(key), value] as const];
  return Object.fromEntries([...entriesOf(json), ...added]);
});

function jsonType(value: Value): string {
  if (Array.isArray(value)) return 'array';
  return value === null ? 'json' : typeof value;
}

/** The clock, the environment and chance give fixed values: the same file gives the same model. */
export const BUILTINS: ReadonlyMap<string, Builtin> = new Map(
  Object.entries({
    '%true': constant(1),
    '%false': constant(0),
    '%not': logical((count) => count === 0),
    '%nor': logical((count) => count === 0),
    '%or': logical((count) => count > 0),
    '%and': logical((count, all) => count === all),
    '%nand': logical((count, all) => count < all),
    '%xor': logical((count) => count === 1),
    '%nxor': logical((count) => count !== 1),
    '%boolval': onText((text) => Number(/^(true|1)$/i.test(text))),
    '%intval': builtin(1, ([value]) => asNumber(value)),
    '%mod': builtin(2, ([a, b]) => asNumber(asNumber(a) % asNumber(b))),
    '%dec2hex': builtin(1, ([value]) => asNumber(value).toString(16)),
    '%hex2dec': onText((text) => parseInt(text, 16) || 0),
    '%string': onText((text) => text),
    '%strlen': onText((text) => text.length),
    '%upper': onText((text) => text.toUpperCase()),
    '%lower': onText((text) => text.toLowerCase()),
    '%ord': onText((text) => text.codePointAt(0) ?? 0),
    '%chr': builtin(1, ([code]) => String.fromCodePoint(Math.abs(asNumber(code)) % 0x110000 || 0)),
    '%strpos': builtin(2, ([text, part]) => asText(text).indexOf(asText(part))),
    '%substr': builtin(2, ([text, start, length]) => {
      const rest = asText(text).slice(asNumber(start));
      return length === undefined ? rest : rest.slice(0, asNumber(length));
    }),
    '%splitstr': builtin(2, ([text, separator]) =>
      asText(text).split(asText(separator)).filter(Boolean),
    ),
    '%size': builtin(1, ([value]) => sizeOf(value)),
    '%newline': constant('\\n'),
    '%n': constant('\\n'),
    '%left_align': constant('\\l'),
    '%right_align': constant('\\r'),
    '%breakline': constant('\n'),
    '%tab': constant('\t'),
    '%backslash': constant('<U+005C>'),
    '%dollar': constant('$'),
    '%percent': constant('%'),
    '%eval': onText((text, host) => evaluate(text, host)),
    '%invoke_procedure': invoke,
    '%call_user_func': invoke,
    '%variable_exists': onText((name, host) => Number(host.variable(name) !== undefined)),
    '%function_exists': onText((name, host) => Number(host.takes(name) !== undefined)),
    '%get_variable_value': onText((name, host) => host.variable(name) ?? ''),
    '%set_variable_value': builtin(2, ([name, value], host) => {
      host.setGlobal(asText(name), value);
      return '';
    }),
    '%str2json': onText((text) => parseJson(text) ?? ''),
    '%load_json': loadJson,
    '%loadJSON': loadJson,
    '%get_json_keys': builtin(1, ([json]) =>
      (Array.isArray(json) ? json : [json]).flatMap(entriesOf).map(([key]) => key),
    ),
    '%get_json_type': builtin(1, ([json]) => jsonType(json)),
    '%json_key_exists': builtin(2, ([json, key]) => Number(memberOf(json, key) !== undefined)),
    '%json_add': withMember,
    '%json_set': withMember,
    '%json_merge': builtin(2, ([a, b], host) =>
      Array.isArray(a) && Array.isArray(b) ? [...a, ...b] : withMember.run([a, b], host),
    ),
    '%json_remove': builtin(2, ([json, key]) => {
      const kept = entriesOf(json).filter(([name]) => name !== asText(key));
      return Array.isArray(json) ? kept.map(([, value]) => value) : Object.fromEntries(kept);
    }),
    '%filename': builtin(0, (_, { at }) => at.file.slice(at.file.lastIndexOf('/') + 1)),
    '%filename_no_extension': builtin(0, (_, { at }) => stemOf(at.file)),
    '%file_exists': onText((path, { files, at }) =>
      Number(files.read(resolvePath(at.file, path), at) !== undefined),
    ),
    '%dirpath': constant('.'),
    '%darken': sameColour,
    '%lighten': sameColour,
    '%reverse_color': sameColour,
    '%reverse_hsluv_color': sameColour,
    '%hsl_color': constant('#000000'),
    '%is_dark': constant(0),
    '%is_light': constant(1),
    '%date': constant(''),
    '%filedate': constant(''),
    '%now': constant(0),
    '%random': builtin(0, (bounds) => (bounds.length === 2 ? bounds[0] : 0)),
    '%getenv': constant(''),
    '%version': constant('1.2026.8'),
    '%feature': constant(1),
    '%get_current_theme': constant({}),
  }),
);
