import { readFileSync } from 'node:fs';
import { info, load, run } from '@mhub/cli';
import { shared } from '../support/paths.js';

const [, ...rows] = readFileSync(shared('corpus/plantuml/SOURCES.tsv'), 'utf8')
  .trimEnd()
  .split(/\r?\n/);
const sources = rows
  .map((row) => row.split('\t'))
  .map(([file, , , , , states, transitions]) => ({ file, states, transitions }));
const stateDiagrams = sources.filter(({ states }) => states);
const structureDiagrams = sources.filter(({ file }) => file.startsWith('structure/'));

const pathOf = (file) => shared('corpus/plantuml', file);
const occurrences = (file, pattern) =>
  readFileSync(pathOf(file), 'utf8').match(pattern)?.length ?? 0;

/** PlantUML counts what has a name of its own, be it a state or not, and the source has that name in it. */
function namedVertices({ regions = [], points = [] }, lines) {
  return [...regions.flatMap(({ vertices }) => vertices), ...points].flatMap((vertex) => {
    const isSign = /^(initial|final|shallowHistory|deepHistory)$/.test(vertex.kind);
    const isAdded =
      vertex.synthetic || (vertex.kind === 'choice' && lines[vertex.at.line - 1].includes('[*]'));
    return [...(isSign || isAdded ? [] : [vertex]), ...namedVertices(vertex, lines)];
  });
}

/** Events and changes of inputs at rising times, from a fixed seed. */
function randomStimuli({ classes: [{ chart, fields }] }, seed) {
  let state = seed;
  const pick = (choices) => choices[(state = (state * 48271) % 2147483647) % choices.length];
  const values = {
    bool: ['true', 'false'],
    integer: ['0', '1', '60', '120'],
    double: ['0.5', '-3'],
    string: ['"a"'],
  };
  const name = (element) => JSON.stringify(element.sourceName ?? element.name);
  const value = ({ type }) => pick(values[type.kind]);
  const inputs = fields.filter(({ role, type }) => role === 'input' && values[type.kind]);
  const stimuli = [
    ...chart.events.map(
      (event) => () => `${name(event)}(${event.parameters.map(value).join(', ')})`,
    ),
    ...inputs.map((input) => () => `${name(input)} = ${value(input)}`),
  ];
  return stimuli.length === 0
    ? []
    : Array.from({ length: 60 }, (_, index) => `${index}s ${pick(stimuli)()}`);
}

test('the corpus has its 101 state diagrams and 11 structure diagrams', () => {
  expect([stateDiagrams.length, structureDiagrams.length]).toEqual([101, 11]);
});

test.each(stateDiagrams)('$file imports whole and runs', async ({ file, states, transitions }) => {
  const model = await load(pathOf(file));
  const { machine } = model.classes[0].chart;
  const lines = readFileSync(pathOf(file), 'utf8').split('\n');
  const arrows = machine.transitions.filter(
    ({ kind, synthetic }) => kind !== 'internal' && !synthetic,
  );
  // A hidden arrow is layout, and an alias is a second picture of its parent. PlantUML counts both.
  expect(namedVertices(machine, lines).length + occurrences(file, /"\$parent_alias"/g)).toBe(
    Number(states),
  );
  expect(arrows.length + occurrences(file, /\[hidden\]/g)).toBe(Number(transitions));

  const idle = await run(model, { until: '100s' });
  expect(idle.diagnostics).toEqual([]);
  expect(Object.values(idle.final.actors)[0].states).not.toEqual([]);

  for (const seed of [1, 2, 3]) {
    const stimuli = randomStimuli(model, seed);
    const { diagnostics } = await run(model, {
      stimuli,
      until: '100s',
      limits: { rounds: 200, loop: 10_000 },
    });
    // Inputs that stay true can keep arrows without events firing for ever, which the run must say.
    const isEndless = ({ code }) => code === 'run-time-stopped' || code === 'core-limit';
    const canBeEndless = arrows.some(({ triggers }) =>
      triggers.some(({ kind }) => kind === 'eventless'),
    );
    expect(diagnostics.filter((diagnostic) => !(canBeEndless && isEndless(diagnostic)))).toEqual(
      [],
    );
  }
});

test.each(structureDiagrams)('$file imports with each class and component', async ({ file }) => {
  const model = await load(pathOf(file));
  const text = readFileSync(pathOf(file), 'utf8');
  const declared = [
    ...text.matchAll(/^\s*(?:abstract )?(class|component) (?:"([^"]+)"|([\w.]+))/gm),
  ];
  const classes = model.classes.map(({ name, sourceName }) => sourceName ?? name);
  for (const [, , quoted, bare] of declared) {
    expect(classes).toContain((quoted ?? bare).replace(/^lola::|^Test\./, ''));
  }
  const components = declared.filter(([, keyword]) => keyword === 'component');
  expect(info(model).actors).toHaveLength(components.length);
});
