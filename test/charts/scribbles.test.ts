import { check, lower, Reporter } from '@mhub/core';
import { simulate } from '@mhub/engine';
import fc from 'fast-check';
import { sketch } from './sketch.js';

const RUNS = Number(process.env.MHUB_PROPERTY_RUNS ?? 25);
const PSEUDOSTATES =
  'initial choice junction fork join shallowHistory deepHistory terminate entryPoint exitPoint'.split(
    ' ',
  );
const TRIGGERS = ['e', 'e', 'f', 'f', 'g', 'any', 'after(1s)', 'when(x == 2)', ''];

/** Vertices of every kind, with arrows drawn between them at random. */
function scribble(draw) {
  const pick = (options) => options[draw(options.length)];
  const names = [];
  const parents = new Map();
  const fresh = () => `v${names.push(`v${names.length}`) - 1}`;
  const region = (depth, parent) =>
    Array.from({ length: 1 + draw(4) }, (_, index) => vertex(depth, parent, index)).join(' ');
  const vertex = (depth, parent, index) => {
    const name = fresh();
    if (index > 0 && draw(2) === 0) return `${name}:${pick(PSEUDOSTATES)}`;
    parents.set(name, parent);
    if (draw(8) === 0) return `${name}:final`;
    const points = draw(3) === 0 ? `<${fresh()}:entryPoint ${fresh()}:exitPoint>` : '';
    const regions = Array.from({ length: depth < 2 ? draw(3) : 0 }, () => region(depth + 1, name));
    return name + points + (regions.length > 0 ? `{${regions.join(' | ')}}` : '');
  };
  const states = draw(5) === 0 ? `${region(1)} | ${region(1)}` : region(0);
  const arrows = Array.from({ length: 2 * names.length }, () => {
    const trigger = pick(TRIGGERS);
    const guard = pick(['', '', `[x % 3 == ${draw(3)}]`, '[else]']);
    const ends = `${pick(names)} ${pick(['->', '->', '=>'])} ${pick(names)}`;
    return [ends, trigger && `: ${trigger}`, guard, '/ assert(x++ < 300);']
      .filter(Boolean)
      .join(' ');
  });
  return { model: sketch(states, arrows, { members: 'var x: int;' }), parents };
}

test('any chart is refused, or runs with entries and exits that nest', () => {
  const property = fc.property(fc.infiniteStream(fc.noBias(fc.nat())), (numbers) => {
    const draw = (count) => numbers.next().value % count;
    const { model, parents } = scribble(draw);
    const reporter = new Reporter();
    const checked = check(model, reporter);
    fc.pre(checked !== undefined);
    const plain = lower(checked, reporter, { conflicts: draw(2) === 0 });
    expect(reporter.diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);

    const stimuli = Array.from({ length: 12 }, () => 'efg'[draw(3)]).join('\n');
    const { out, final, diagnostics } = simulate(plain, { stimuli, until: 3_000_000_000n });
    const active = new Set([undefined]);
    const faults = [];
    for (const [word, sign, state] of out.matchAll(/([+-])(\w+)/g)) {
      const hasChild = [...active].some((each) => parents.get(each) === state);
      const isSound =
        sign === '+'
          ? !active.has(state) && active.has(parents.get(state))
          : active.has(state) && !hasChild;
      if (!isSound) faults.push(word);
      active[sign === '+' ? 'add' : 'delete'](state);
    }
    expect(faults).toEqual([]);
    const { states } = final.actors.chart;
    if (diagnostics.length === 0 && states.length > 0)
      expect(new Set([undefined, ...states])).toEqual(active);
  });
  fc.assert(property, { seed: 3, numRuns: RUNS });
});
