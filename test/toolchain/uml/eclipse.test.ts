import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { generate, info } from '@mhub/cli';
import { loadCase, readCases } from '@mhub/cli/testing';
import { repository, scratch, toolchains } from '../../support/paths.js';

function loadInEclipse(texts) {
  const folder = scratch(Object.fromEntries(texts.map((text, index) => [`${index}.uml`, text])));
  const files = texts.map((_, index) => join(folder, `${index}.uml`));
  const java = ['-XX:TieredStopAtLevel=1', '-cp', join(toolchains, 'uml2/*')];
  const output = execFileSync('java', [...java, join(__dirname, 'Load.java'), ...files], {
    encoding: 'utf8',
  });
  return output
    .split('\n', texts.length)
    .map((line) => line.split('\t'))
    .map(([states, errors]) => ({ states: Number(states), errors }));
}

test('Eclipse UML2 loads and validates the export of every fixture, and refuses damaged ones', async () => {
  const exports = [];
  for (const conformanceCase of readCases(join(repository, 'fixtures'))) {
    const model = await loadCase(conformanceCase);
    const [{ text }] = await generate(model, 'uml');
    const states = info(model).charts.flatMap((chart) => chart.states).length;
    exports.push({ name: conformanceCase.name, text, states });
  }
  const { text } = exports.find(({ name }) => name === 'uml/history');
  const damaged = [
    text.replace('<subvertex ', '<vertex '),
    text.replace(' target="', ' target="nowhere'),
    text.replace(/ source="[^"]*"/, ''),
    text.replace('kind="deepHistory"', 'kind="deep"'),
  ];

  const results = loadInEclipse([...exports.map((one) => one.text), ...damaged]);

  const faults = exports.flatMap(({ name, states }, index) => {
    const { errors, states: found } = results[index];
    return errors !== '' || found < states ? [`${name}: ${found} states. ${errors}`] : [];
  });
  expect(faults).toEqual([]);
  expect(results.slice(exports.length).map(({ errors }) => errors !== '')).toEqual(
    damaged.map(() => true),
  );
});
