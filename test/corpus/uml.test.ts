import { readFileSync } from 'node:fs';
import { displayName } from '@mhub/core';
import { info, load, loadText, run } from '@mhub/cli';
import { shared } from '../support/paths.js';

const pathOf = (file) => shared('corpus/uml', file);
const table = (name) =>
  readFileSync(pathOf(name), 'utf8')
    .trimEnd()
    .split(/\r?\n/)
    .slice(1)
    .map((line) => line.split('\t'));
const sources = table('SOURCES.tsv').map((row) => ({
  file: row[0],
  states: Number(row[7]),
  transitions: Number(row[8]),
}));

const models = new Map();
function modelOf(file) {
  if (!models.has(file)) models.set(file, load(pathOf(file)));
  return models.get(file);
}

/** Its author drew it to fail validation. */
const INVALID = 'magicdraw/md17.0.5-ValidationErrors.xml';

/** What a file gives beyond, or short of, its row. */
const DIFFERENCES = new Map([
  // A transition without source and target is left out, with a warning.
  ['papyrus/broken-model-shadowentries.uml', { states: 0, transitions: -1 }],
  // The submachine from the other file.
  ['papyrus/import-main/import-main.uml', { states: 2, transitions: 2 }],
  // A machine that stands on the diagram as a state.
  ['enterprise-architect/EA_XMI21.xmi', { states: 1, transitions: 0 }],
  // Final states, which the tool writes as pseudostates.
  ['visual-paradigm/VP_XMI21.xmi', { states: 2, transitions: 0 }],
  // The table leaves diagrams out, and this tool has its machines only there.
  ...['umbrello/state-all-elements.xmi', 'umbrello/test-DST.xmi'].map((file) => {
    const count = (pattern) => readFileSync(pathOf(file), 'utf8').match(pattern).length;
    return [
      file,
      { states: count(/statetype="[12]"/g), transitions: count(/<assocwidget .*type="514"/g) },
    ];
  }),
]);

/** The programs in these never let time pass, so the simulator stops them. */
const ENDLESS = new Map([
  ['papyrus-rt/PingPong.uml', 'run-time-stopped'],
  ['papyrus-rt/CarDoorLock.uml', 'run-time-stopped'],
  // It polls a pin in a loop.
  ['papyrus-rt/rover.uml', 'core-limit'],
]);

const limits = { rounds: 200, loop: 10_000, queue: 10_000 };
const usable = sources.filter(({ file }) => file !== INVALID);

test('the tables are whole', () => {
  expect([sources.length, table('EXPECTED.tsv').length]).toEqual([98, 46]);
});

test.each(table('EXPECTED.tsv'))('%s after [%s] is in %s', async (file, events, states) => {
  const model = await loadText(JSON.stringify(await modelOf(file)));
  const { final } = await run(model, { stimuli: events.split(' ').filter(Boolean) });
  const active = Object.values(final.actors).flatMap((actor) => actor.states);
  expect(new Set(active)).toEqual(new Set(states.split(' ')));
});

test.each(usable)(
  '$file has its states and transitions, and runs',
  async ({ file, states, transitions }) => {
    const model = await modelOf(file);
    const { charts } = info(model);
    expect({
      states: charts.flatMap((chart) => chart.states).length - states,
      transitions: charts.reduce((sum, chart) => sum + chart.transitions, 0) - transitions,
    }).toEqual(DIFFERENCES.get(file) ?? { states: 0, transitions: 0 });
    const { diagnostics } = await run(model, { until: '5s', limits });
    expect(diagnostics.map(({ code }) => code)).toEqual(
      ENDLESS.has(file) ? [ENDLESS.get(file)] : [],
    );
  },
);

test('the invalid file gets an error that names its elements', async () => {
  const { diagnostics } = await modelOf(INVALID).catch((error) => error);
  expect(diagnostics.filter(({ severity }) => severity === 'error')).toMatchObject([
    {
      code: 'chart-cycle',
      element: expect.any(String),
      message: expect.stringMatching(/s2Entry.*s2Exit/),
    },
  ]);
});

function randomStimuli(model, seed) {
  let state = seed;
  const below = (bound) => (state = (state * 48271) % 2147483647) % bound;
  const values = {
    bool: () => String(below(2) === 0),
    integer: () => below(5),
    double: () => below(5) / 2,
    string: () => '"a"',
  };
  const choices = model.main.flatMap((actor) => {
    const { chart, fields } = model.classes.find(({ name }) => name === actor.type.class);
    const [who, quoted] = [
      JSON.stringify(displayName(actor)),
      (named) => JSON.stringify(displayName(named)),
    ];
    const value = ({ type }) => values[type.kind]();
    const events = chart.events.filter(
      ({ access, parameters }) => !access && parameters.every(({ type }) => values[type.kind]),
    );
    const inputs = fields.filter(({ role, type }) => role === 'input' && values[type.kind]);
    return [
      ...events.map(
        (event) => () => `${who}!${quoted(event)}(${event.parameters.map(value).join(', ')})`,
      ),
      ...inputs.map((input) => () => `${who}.${quoted(input)} = ${value(input)}`),
    ];
  });
  return Array.from(
    { length: choices.length && 100 },
    (_, index) => `${index * 40}ms ${choices[below(choices.length)]()}`,
  );
}

test.each(usable)('$file takes random stimuli', async ({ file }) => {
  const model = await modelOf(file);
  const { diagnostics, trace } = await run(model, {
    stimuli: randomStimuli(model, 7),
    until: '5s',
    seed: 7,
    limits,
  });
  expect(trace.length).toBeGreaterThan(0);
  expect(diagnostics.map(({ code }) => code)).toEqual(ENDLESS.has(file) ? [ENDLESS.get(file)] : []);
});

describe('the hierarchical oven', () => {
  const steps = [
    ['evDoorClosed', 'Cooking'],
    ['evDoorOpen', 'CookingPause'],
    ['evDoorClosed', 'Cooking'],
    ['evTimeout', 'Completed'],
    ['evDoorClosed', 'Completed'],
    ['evDoorOpen', 'Idle'],
  ];

  test.each([
    'enterprise-architect/oven-hierarchical-uml241.xml',
    'modelio/oven.xmi',
    'umodel/oven-2020.xmi',
    'umodel/oven-2020-win.xmi',
  ])('%s goes through the same states', async (file) => {
    const model = await modelOf(file);
    const preset = info(model).inputs.find((name) => name.includes('preset'));
    const stimuli = [`${JSON.stringify(preset)} = 5`, ...steps.map(([event]) => event)];
    const { trace } = await run(model, { stimuli });
    expect(trace.slice(-steps.length).map(({ event, states }) => [event, states.at(-1)])).toEqual(
      steps,
    );
  });
});

test('PingPong exchanges its messages', async () => {
  const model = await load(pathOf('papyrus-rt/PingPong.uml'), { options: { latency: '1s' } });
  const { trace, final, out } = await run(model, { until: '4s' });
  expect(
    trace.filter(({ from }) => from).map(({ from, event, actor }) => `${from} ${event} ${actor}`),
  ).toEqual([
    'pinger ping ponger',
    'ponger pong pinger',
    'pinger ping ponger',
    'ponger pong pinger',
  ]);
  expect(final.actors.pinger.vars.pingCount).toBe(3);
  expect(out).toContain(
    'Leaving playing state of ponger\nping message received.\nEntering playing state of ponger\n',
  );
});
