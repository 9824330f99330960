// The functions of mcore.m, apart from those on collections.
import { typeOf, types, type Call, type Type } from '@mhub/core';
import type { Site } from '../values/fault.js';
import { operands } from './expressions.js';
import type { Frame } from './frame.js';
import { MUTATORS } from './mutations.js';
import { isReal, type Operand } from './operators.js';
import { COLLECTION_FUNCTIONS, mutatorCall } from './prelude-collections.js';
import type { Code, Unit } from './unit.js';

export interface PreludeCall {
  frame: Frame;
  unit: Unit;
  given: Operand[];
  /** The first two arguments, and all of them joined. */
  a: Code;
  b: Code;
  all: Code;
  result: Type;
  site: Site;
}

export type Translation = (call: PreludeCall) => Code;

const each = (names: string, make: (name: string) => Translation): [string, Translation][] =>
  names.split(' ').map((name) => [name, make(name)]);

const firstText = ({ unit, given: [first] }: PreludeCall): Code =>
  first ? unit.text(first.code, first.type) : '""';

/** As `b < a ? b : a`, which settles NaN and the two zeros. */
function extreme({ frame, a, b }: PreludeCall, operator: '<' | '>'): Code {
  const [first, second] = [frame.temporary(), frame.temporary()];
  return `(${first} = ${a}, ${second} = ${b}, ${second} ${operator} ${first} ? ${second} : ${first})`;
}

const FUNCTIONS = new Map<string, Translation>([
  ['now', ({ unit }) => `(Number(host.clock()) / ${Number(unit.timeUnit)})`],
  ['clock', () => 'host.clock()'],
  ['nanoseconds', ({ a }) => a],
  ['terminate', () => 'host.terminate()'],
  [
    'assert',
    ({ a, given, site }) => `(${a} || assertionFailed(${given.at(1)?.code ?? '""'}, ${site}))`,
  ],
  ['markDiscarded', () => 'host.flag("discarded")'],
  ['markDeferred', () => 'host.flag("deferred")'],

  ['print', (call) => `host.print(${firstText(call)}, ${call.site})`],
  ['println', (call) => `host.print(${firstText(call)} + "\\n", ${call.site})`],
  ['toString', firstText],
  ['hex', ({ a }) => `(${a}).toString(16)`],
  ['startsWith', ({ a, b }) => `${a}.startsWith(${b})`],
  ['endsWith', ({ a, b }) => `${a}.endsWith(${b})`],
  ['parseInt', ({ unit, a, site }) => `parseInteger(${a}, ${unit.range(types.int)}, ${site})`],
  ...each('toUpper toLower trim split round', (name) => (call) => `${name}(${call.all})`),
  ...each(
    'fixed scientific significant substring parseReal',
    (name) => (call) => `${name}(${call.all}, ${call.site})`,
  ),
  ...each(
    'padLeft padRight',
    (name) => (call) => `${name}(${call.all}, ${call.unit.room(call.site)})`,
  ),

  [
    'abs',
    ({ unit, a, result, site }) =>
      isReal(result) ? `Math.abs(${a})` : `absolute(${a}, ${unit.range(result)}, ${site})`,
  ],
  ['min', (call) => extreme(call, '<')],
  ['max', (call) => extreme(call, '>')],
  ['div', ({ unit, all, result, site }) => `divide(${all}, ${unit.range(result)}, ${site})`],
  ...each(
    'floor ceil sqrt pow exp log sin cos tan atan2',
    (name) => (call) => `Math.${name}(${call.all})`,
  ),

  ['random', () => 'host.draws().random()'],
  ...each(
    'uniform randomInt bernoulli exponential normal poisson',
    (name) => (call) => `host.draws().${name}(${call.all}, ${call.site})`,
  ),
]);

export function preludeCall(frame: Frame, node: Call): Code {
  if (MUTATORS.has(node.name)) return mutatorCall(frame, node);
  const translate = FUNCTIONS.get(node.name) ?? COLLECTION_FUNCTIONS.get(node.name);
  if (!translate) throw new Error(`'${node.name}' is not in the prelude of lowered IR.`);
  const given = operands(
    frame,
    node.arguments.map((argument) => argument.value),
  );
  const codes = given.map((operand) => operand.code);
  const [a, b] = codes;
  const [result, site] = [typeOf(node), frame.site(node)];
  return translate({ frame, unit: frame.unit, given, a, b, all: codes.join(', '), result, site });
}
