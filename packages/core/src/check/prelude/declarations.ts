// What mcore.m declares. A test keeps the two in step.
import type { Constant, Type } from '../../ir/nodes.js';
import { types } from '../../ir/types.js';

export interface Signature {
  parameters: readonly Type[];
  result: Type;
}

export const PRELUDE_TYPES: ReadonlyMap<string, Type> = new Map<string, Type>([
  ['int', types.int],
  ['uint', types.integer(64, false)],
  ['real', types.double],
]);

export const TIME_UNIT_NAMES: readonly string[] = ['SIM_TIME_UNIT', 'SIM_TIMEUNIT'];

export const PRELUDE_CONSTANTS: readonly Constant[] = [
  { name: 'PI', type: types.double, value: { kind: 'real', value: String(Math.PI) } },
  { name: 'SIM_TIME_UNIT', type: types.timespan, value: { kind: 'timespan', value: '1000000' } },
];

/** Other names of prelude functions, with the name that lowering gives them. */
export const PRELUDE_SYNONYMS: ReadonlyMap<string, string> = new Map([
  ['size', 'length'],
  ['entries', 'pairs'],
  ['push_back', 'add'],
]);

/** The functions that change their first argument. */
export const MUTATORS: ReadonlySet<string> = new Set([
  'add',
  'insert',
  'removeAt',
  'remove',
  'clear',
]);

const { bool, char, double, int, string, timespan, array, tuple, void: nothing } = types;
const [T, K, V, N, I, C] = ['T', 'K', 'V', 'N', 'I', 'C'].map((name): Type => ({
  kind: 'generic',
  name,
}));

const SIGNATURES: [names: string, parameters: Type[], result: Type][] = [
  ['now random', [], double],
  ['clock', [], timespan],
  ['nanoseconds', [timespan], int],
  ['prev', [T], T],
  ['terminate markDiscarded markDeferred', [], nothing],
  ['assert', [bool, string], nothing],
  ['print println', [T], nothing],
  ['toString', [T], string],
  ['format', [string, T], string],
  ['fixed scientific significant', [double, int], string],
  ['hex', [I], string],
  ['padLeft padRight', [string, int, char], string],
  ['substring', [string, int, int], string],
  ['startsWith endsWith', [string, string], bool],
  ['toUpper toLower trim', [string], string],
  ['split', [string, string], array(string)],
  ['join', [C, string], string],
  ['parseInt', [string], int],
  ['parseReal', [string], double],
  ['length', [C], int],
  ['isEmpty', [C], bool],
  ['contains remove', [C, T], bool],
  ['indexOf', [C, T], int],
  ['first last', [C], T],
  ['keys', [C], array(K)],
  ['values', [C], array(V)],
  ['pairs', [C], array(tuple(K, V))],
  ['reverse sort', [C], C],
  ['repeat', [T, int], array(T)],
  ['add', [C, T], nothing],
  ['insert', [C, int, T], nothing],
  ['removeAt', [C, int], T],
  ['clear', [C], nothing],
  ['abs', [N], N],
  ['min max', [N, N], N],
  ['div', [I, I], I],
  ['floor ceil round sqrt exp log sin cos tan exponential', [double], double],
  ['pow atan2 uniform normal', [double, double], double],
  ['randomInt', [int, int], int],
  ['bernoulli', [double], bool],
  ['poisson', [double], int],
];

export const PRELUDE_FUNCTIONS: ReadonlyMap<string, Signature> = new Map(
  SIGNATURES.flatMap(([names, parameters, result]) =>
    names.split(' ').map((name) => [name, { parameters, result }] as const),
  ),
);

export function canonicalName(name: string): string {
  return PRELUDE_SYNONYMS.get(name) ?? name;
}

export function isPreludeFunction(name: string): boolean {
  return PRELUDE_FUNCTIONS.has(canonicalName(name));
}

/** Whether the prelude function can be called with so many arguments. */
export function takesCount(name: string, count: number): boolean {
  const declared = PRELUDE_FUNCTIONS.get(canonicalName(name))!.parameters.length;
  if (name === 'format') return count >= 1;
  const lastIsOptional = name === 'assert' || name === 'println';
  return count === declared || (lastIsOptional && count === declared - 1);
}
