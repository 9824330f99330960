import { readFileSync } from 'node:fs';
import Ajv from 'ajv/dist/2020';
import { load, run } from '@mhub/cli';
import { filesBelow } from '../../scripts/workspaces.js';
import schema from '../../schemas/devsmap.schema.json';
import { scratch, shared } from '../support/paths.js';

const corpus = (path) => shared('corpus/pdevs', path);
const read = (path) => readFileSync(corpus(path), 'utf8');

/** Outputs as `time model port value`, with truth values as Cadmium prints them. */
function cadmiumOutputs(path) {
  const rows = read(path)
    .split(/\r?\n/)
    .map((line) => line.split(';'));
  const outputs = rows.filter(([time, , , port]) => /^\d/.test(time) && port);
  return outputs.map(([time, , model, port, value]) => `${time} ${model} ${port} ${value}`).sort();
}

function ourOutputs(trace) {
  const asLogged = (call) =>
    call
      .replace(/\((.*)\)/, ' $1')
      .replace('true', '1')
      .replace('false', '0');
  return trace
    .flatMap(({ t, actor, calls = [] }) =>
      calls.map((call) => `${Number(t) / 1e9} ${actor} ${asLogged(call)}`),
    )
    .sort();
}

test("counter_system gives Cadmium's log when rand() is minstd", async () => {
  const { trace } = await run(
    await load(corpus('devsmap/counter_system'), { options: { rand: 'minstd' } }),
  );
  const expected = cadmiumOutputs('devsmap/counter_system/counterOut.csv');
  expect(expected).toHaveLength(37);
  expect(ourOutputs(trace)).toEqual(expected);
});

test("counter_tester gives Cadmium's log, which was made with both increments at 0", async () => {
  const names = filesBelow(corpus('devsmap/counter_tester'));
  const zeroed = (text) => text.replace(/"(inc|increment)"\s*:\s*"\d+"/g, '"$1": "0"');
  const files = names.map((name) => [
    name,
    (name.includes('init') ? zeroed : String)(read(`devsmap/counter_tester/${name}`)),
  ]);
  const { trace } = await run(await load(scratch(Object.fromEntries(files))), { until: '10.1s' });
  const expected = cadmiumOutputs('devsmap/counter_tester/counter_test_output.csv');
  expect(expected).toHaveLength(20);
  expect(ourOutputs(trace)).toEqual(expected);
});

test.each(['gpt', 'efp'])('xDEVS %s gives the figures of xdevs.py', async (name) => {
  const { final } = await run(await load(corpus(`xdevs/${name}.json`)));
  expect(final.actors.transducer.vars).toMatchObject({
    jobs_arrived: 33,
    jobs_solved: 16,
    avg_ta: 5,
    throughput: 0.16,
  });
});

test.each([
  ['start0_inc', 'count_out(0)'],
  ['start10_dec', 'count_out(10)'],
])('the experiment %s finds its files in the folders beside it', async (name, first) => {
  const { trace } = await run(
    await load(corpus(`devsmap/counter_frame/experiments/counter_system_${name}_experiment.json`)),
  );
  expect(trace.find(({ actor, calls }) => actor === 'counterA' && calls)).toMatchObject({
    t: 3.1e9,
    calls: [first],
  });
  expect(
    trace.some(({ actor, event }) => actor === 'counter_transducer' && event === 'count_in'),
  ).toBe(true);
});

const devsmapFiles = filesBelow(corpus('devsmap')).filter(
  (path) => path.endsWith('.json') && !path.includes('segment'),
);

test.each(devsmapFiles)('%s fits the published schema, imports and runs', async (path) => {
  const validate = new Ajv({ allowUnionTypes: true }).compile(schema);
  expect(validate(JSON.parse(read(`devsmap/${path}`))) || validate.errors).toBe(true);
  const { diagnostics } = await run(await load(corpus(`devsmap/${path}`)), { until: '20s' });
  expect(diagnostics).toEqual([]);
});

test('a DEVSimPy export is refused, since it holds no behaviour', async () => {
  await expect(load(corpus('devsimpy/model0.json'))).rejects.toThrow('pdevs-no-behaviour');
});
