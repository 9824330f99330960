import { Reporter } from '@mhub/core';
import { MarkLog, Simulation, TRACE_FORMATS } from '@mhub/engine';
import { Session } from '@mhub/engine/session';
import { traceSourceOf } from '../../packages/cli/src/run/trace-source.js';
import { both } from './support.js';

async function pageOf(path, text, opening = '', { observed = true } = {}) {
  const { checked, model } = await both(path, text);
  const marks = observed ? new MarkLog() : undefined;
  const writer = await TRACE_FORMATS.get('html').create({
    model,
    marks,
    source: await traceSourceOf(checked),
  });
  const options = { ...new Session(model, { opening }).replayOptions(), observer: marks };
  for (const reaction of new Simulation(model, new Reporter(), options)) writer.write(reaction);
  return JSON.parse(/id="data">(.*)<\/script>/.exec(writer.end())[1]);
}

const holds = (outer, inner) =>
  outer.x <= inner.x &&
  outer.y <= inner.y &&
  inner.x + inner.width <= outer.x + outer.width &&
  inner.y + inner.height <= outer.y + outer.height;
const overlap = (a, b) =>
  a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;

const TWINS = `@startuml Twins
state Left {
  state "Idle" as L
  [*] --> L
}
state Right {
  state "Idle" as R1
  state "Idle" as R2
  [*] --> R1
  R1 --> R2 : on
  --
  [*] --> Busy
  Busy --> Done : a rather long name of an event [ready] / work()
}
[*] --> Left
Left --> Right : over
@enduml`;

test('states of one name are told apart, by their parents and by what was entered', async () => {
  const entered = async (options) => {
    const { reactions, configurations } = await pageOf(
      'twins.puml',
      TWINS,
      'over\non\nover',
      options,
    );
    return reactions.map((row) => configurations[row[5]]);
  };
  // In the order of the regions: Left, Right; L; R1, R2; Busy, Done.
  expect(await entered()).toEqual([
    [0, 2],
    [1, 3, 5],
    [1, 4, 5],
    [1, 4, 5],
  ]);
  expect((await entered({ observed: false })).slice(0, 2)).toEqual([
    [0, 2],
    [1, 3, 5],
  ]);
});

test('regions lie in their state, labels cover no state, and regions that exclude each other share a lane', async () => {
  const [{ drawing, states }] = (await pageOf('twins.puml', TWINS)).classes;
  const figure = (name) => drawing.figures.find((each) => each.name === name);
  const regions = drawing.figures.filter(({ kind }) => kind === 'region');
  expect(
    regions.map((region) => [holds(figure('Right'), region), holds(region, figure('Busy'))]),
  ).toEqual([
    [true, false],
    [true, true],
  ]);
  const simple = drawing.figures.filter(({ kind, composite }) => kind === 'state' && !composite);
  const boxes = [...simple, ...drawing.arrows.flatMap(({ label }) => label ?? [])];
  expect(boxes).toHaveLength(8);
  expect(
    boxes.filter((box) => boxes.some((other) => other !== box && overlap(box, other))),
  ).toEqual([]);
  expect(states.map(({ lane }) => lane)).toEqual([0, 0, 1, 1, 1, 2, 2]);
});

test('a chart that is too large is left out, with a word, and its states stay on the timeline', async () => {
  const arrows = Array.from({ length: 300 }, (_, at) => `S${at} --> S${at + 1} : go`);
  const { classes, notices } = await pageOf(
    'long.puml',
    `@startuml Long\n[*] --> S0\n${arrows.join('\n')}\n@enduml`,
  );
  expect([classes[0].drawing, classes[0].states.length]).toEqual([undefined, 301]);
  expect(notices[0].text).toMatch(
    /chart of Long is not drawn: it has 603 vertices and transitions/,
  );
});

test('long values are cut, with a word, and distant times stay exact', async () => {
  const text = `
    def Hoard class[actor] { var[state] all: list{int}; do fill { while (size(all) < 1000) { all.add(7); } } }
    main { Hoard hoard(); }`;
  const { reactions, notices } = await pageOf('hoard.m', text, '200d1ns fill');
  const [time, , , , , , [[, value]]] = reactions.at(-1);
  expect([time, value.length, value.at(-1)]).toEqual(['17280000000000001', 501, '…']);
  expect(notices[0].text).toMatch(/cut short/);
});

test('a chart whose layout would take minutes is left out too', async () => {
  const arrows = Array.from(
    { length: 400 },
    (_, at) => `S${at % 100} --> S${(at * 7 + Math.floor(at / 100) + 1) % 100} : e${at}`,
  );
  const { notices } = await pageOf(
    'web.puml',
    `@startuml Web\n[*] --> S0\n${arrows.join('\n')}\n@enduml`,
  );
  expect(notices[0].text).toMatch(/not drawn: too many arrows/);
});
