import { generate, loadText, run } from '@mhub/cli';
import { lower, Reporter } from '@mhub/core';
import { CHART_WRITERS, CHARTS } from '../../bench/models/charts.js';
import { devsGuards } from '../../bench/models/crowds.js';

const lowered = (model) => lower(model, new Reporter());
const onlyActor = ({ final }) => Object.values(final.actors)[0];

describe.each(['uml', 'scxml'])('lowering a chart from %s', (from) => {
  const chart = (regions) => loadText(CHART_WRITERS[from](CHARTS.regions(regions)), { from });

  test('does not multiply regions out', async () => {
    const size = async (regions) => JSON.stringify(lowered(await chart(regions))).length;
    const [small, medium, large] = [await size(10), await size(20), await size(40)];
    // Twice as much if it is linear, and four times if each region's code names all the others.
    expect((large - medium) / (medium - small)).toBeLessThan(2.2);
  });

  test('moves all regions on one event', async () => {
    const { states } = onlyActor(await run(await chart(40), { stimuli: 'next' }));
    const moved = Array.from({ length: 40 }, (_, region) => `R${region}S1`);
    expect(states.filter((state) => /S\d$/.test(state))).toEqual(moved);
  });
});

describe('more alternatives than the limit on nesting', () => {
  const COUNT = 500;
  const LAST = COUNT - 1;
  const alternatives = Array.from(
    { length: LAST },
    (_, index) => `<elseif cond="n &lt;= ${index + 1}"/><assign location="n" expr="n + 1000"/>`,
  );
  const longIf = `<scxml><datamodel><data id="n" expr="450"/></datamodel><state id="A"><onentry>
    <if cond="n == 0">${alternatives.join('')}<else/><assign location="n" expr="-1"/></if>
    </onentry></state></scxml>`;
  const guarded = CHARTS.guards(COUNT);
  guarded[0].arrows = guarded[0].arrows.map((arrow) => ({ ...arrow, when: LAST - arrow.when }));

  const MODELS = [
    ['transitions', 'uml', CHART_WRITERS.uml(guarded), 'next', { states: [`S${LAST}`] }],
    ['guards of a DEVS function', 'pdevs', devsGuards(COUNT), '', { vars: { n: COUNT } }],
    ['branches of an SCXML <if>', 'scxml', longIf, '', { vars: { n: 1450 } }],
  ];

  test.each(MODELS)('%s come back from IR and from M', async (_, from, text, stimuli, expected) => {
    const model = await loadText(text, { from });
    const [asM] = await generate(model, 'm');
    for (const written of [JSON.stringify(model), asM.text]) {
      expect(onlyActor(await run(await loadText(written), { stimuli }))).toMatchObject(expected);
    }
  });
});
