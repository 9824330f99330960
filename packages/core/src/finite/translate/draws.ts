// A random draw is a free choice, which the checker makes before the reaction.
import type * as M from '../../ir/nodes.js';
import { typeOf } from '../../ir/types.js';
import { cell, op, set } from '../form/build.js';
import type { DrawName } from '../../ir/draws.js';
import { scalar, type Value } from './layout.js';
import type { Routine } from './routine.js';

const IS_VALID: Record<DrawName, (a: number, b: number) => boolean> = {
  random: () => true,
  uniform: (low, high) => low <= high,
  randomInt: (low, high) => low <= high,
  bernoulli: (probability) => probability >= 0 && probability <= 1,
  exponential: (mean) => mean >= 0,
  normal: (_, deviation) => deviation >= 0,
  poisson: (mean) => mean >= 0,
};

export function translateDraw(code: Routine, node: M.Call, name: DrawName): Value {
  const type = typeOf(node);
  const { encoding, translation } = code;
  const given = node.arguments.map(({ value }) => code.fixed(value) as number | bigint | undefined);
  const numbers = given.map(Number);
  if (!code.self || !numbers.every(Number.isFinite) || !IS_VALID[name](numbers[0], numbers[1])) {
    code.refuse(
      `a model checker needs ${name} to be drawn by an actor, with constant and valid arguments`,
    );
    return code.opaque(type, 'it is drawn at random');
  }
  const { values, coverage } = translation.environment.outcomes(name, given as (number | bigint)[]);
  if (coverage === 'samples') translation.sampled.set(`the outcomes of ${name}`, node.at);
  // Samples of a real may as well be those that the scale holds.
  const outcomes = [
    ...new Set(
      values.map((each) => (typeof each === 'number' ? Math.trunc(each * 1000) / 1000 : each)),
    ),
  ];
  const [leaf] = code.layout.leavesOf(type);
  const cells = outcomes.map((each) => encoding.cells(each, type, node.at)[0][0]);
  const table = encoding.holder(
    `${name}_outcomes`,
    'constant',
    code.owner,
    { ...leaf, size: cells.length },
    cells,
    node.at,
  );

  const used = outcomes.length;
  const chosen = code.scratch(`${name}_choice`, { range: { min: 0, max: used } });
  const drawn = code.scratch('drawn', { range: { min: 0, max: used - 1 } });
  translation.draws.set(chosen, drawn);
  code.set(drawn, 0);
  code.when(
    op(chosen, '==', used),
    () => code.fail('loop', `${name} is drawn twice at this place in one reaction`),
    () => code.emit({ ...set(drawn, chosen), outcomes: outcomes.map(String) }, set(chosen, used)),
  );
  return scalar(type, cell(table, drawn));
}
