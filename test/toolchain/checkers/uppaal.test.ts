import { generate, loadText } from '@mhub/cli';
import { KNOWN, loadKnown } from '../../verify/known.js';
import { randomFiniteModel } from '../../verify/random-finite.js';
import { AWKWARD_NAMES, DEEP_BRANCHES, largeChart } from './models.js';
import { complaintsOfUtap, testWith } from './peers.js';

const withUtap = testWith('MHUB_UTAP');
const xmlOf = async (model) => (await generate(await model, 'uppaal'))[0].text;

/** utap does not read queries, so their state expressions become functions of the declarations. */
function withQueriesAsCode(xml) {
  const expressions = [...xml.matchAll(/<formula>(?:A\[\]|E&lt;&gt;)?(.*)<\/formula>/g)].flatMap(
    ([, formula]) => formula.split('--&gt;'),
  );
  const functions = expressions.map((text, at) => `bool query${at}() { return ${text}; }\n`);
  return xml.replace('</declaration>', () => `${functions.join('')}</declaration>`);
}

withUtap(
  'utap accepts the known models, random ones and awkward ones, with their queries',
  async () => {
    const texts = [
      AWKWARD_NAMES,
      DEEP_BRANCHES,
      ...Array.from({ length: 30 }, (_, seed) => randomFiniteModel(seed)),
    ];
    const models = [
      ...KNOWN.map(({ model }) => loadKnown(model)),
      ...texts.map((text) => loadText(text, { path: 'model.m' })),
      loadText(largeChart(260), { path: 'large.puml' }),
    ];
    for (const model of models)
      expect(complaintsOfUtap(withQueriesAsCode(await xmlOf(model)))).toEqual([]);
  },
);

withUtap('and it would not accept a wrong one', async () => {
  const xml = await xmlOf(loadKnown('ball.m'));
  expect(complaintsOfUtap(withQueriesAsCode(xml.replace('A[] fault', 'A[] vault')))).toHaveLength(
    1,
  );
});
