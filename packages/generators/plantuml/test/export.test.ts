import { generate, loadText, run } from '@mhub/cli';
import { roundTrip } from '@mhub/cli/testing';
import fc from 'fast-check';
import { HOSTILE, modelNamedBy } from './samples.js';

const fromDrawing = (body) => loadText(`@startuml Door\n${body}\n@enduml\n`);
const fromM = (text) => loadText(text, { from: 'm' });
const draw = async (model, settings) => (await generate(model, 'plantuml', settings))[0].text;
const traceOf = async (model, stimuli) => (await run(model, { stimuli, until: '1m' })).trace;

async function expectSameAfterTrip(model, stimuli = []) {
  const { back, first, second } = await roundTrip(model, 'plantuml');
  const expected = await traceOf(model, stimuli);
  expect(expected.length).toBeGreaterThan(0);
  expect(await traceOf(back, stimuli)).toEqual(expected);
  expect(second[0].text).toBe(first[0].text);
  return first[0].text;
}

test('a simple machine is one state diagram, in the words of its source', async () => {
  const model = await fromDrawing(`
    [*] --> Shut
    Shut --> Open : push [not locked by key] / ring the bell
    Open --> [*] : after(5s)`);
  expect(await draw(model)).toBe(`@startuml Door
title Door
hide empty description

state Shut
state Open
[*] --> Shut
Shut --> Open : push [not locked by key] / ring the bell
Open --> [*] : after(5s)
@enduml
`);
});

test('the arrows carry the meaning, and there are no comments', async () => {
  const text = await draw(await fromDrawing('[*] --> A\nA --> B : go(n: int)\nA --> C : stop'));
  expect(text).not.toMatch(/^\s*\/?'|note|legend/m);
  const edited = await loadText(text.replace('A --> B', 'A --> C'));
  expect((await traceOf(edited, ['go(1)'])).at(-1).states).toEqual(['C']);
});

test('regions are divided by a line, or are boxes where an arrow crosses', async () => {
  const regions = '[*] --> P\nstate P {\n[*] --> A\n--\n[*] --> B\nB --> C : e\n}';
  expect(await expectSameAfterTrip(await fromDrawing(regions), ['e'])).toMatch(/^ *--$/m);
  const crossed = await expectSameAfterTrip(await fromDrawing(`${regions}\nC --> Out : f`), [
    'e',
    'f',
  ]);
  expect(crossed).not.toMatch(/^ *--$/m);
  expect(crossed.match(/<<region>>/g)).toHaveLength(2);
});

test('regions of the machine itself get a frame, in which PlantUML draws their divider', async () => {
  const text = await expectSameAfterTrip(
    await fromDrawing('[*] --> A\n--\n[*] --> B\nB --> C : e'),
    ['e'],
  );
  expect(text).toMatch(/<<machine>> \{[^}]*^ *--$/m);
});

test('the arrows of a state keep their priority, wherever they lead', async () => {
  const model = await fromDrawing(
    '[*] --> P\nstate P {\n[*] --> A\nstate B\n}\nA --> Out : e\nA --> B : e',
  );
  await expectSameAfterTrip(model, ['e']);
});

test("SCXML's effects in concurrent regions keep their order", async () => {
  const regions = 'title Door <<scxml>>\n[*] --> P\nstate P {\nstate A\n--\nstate B\n}';
  const model = await fromDrawing(`${regions}\nB : e / first()\nA : e / second()`);
  expect((await traceOf(model, ['e'])).at(-1).calls).toEqual(['first()', 'second()']);
  await expectSameAfterTrip(model, ['e']);
});

test('completion transitions that compete or have a guard say what they are', async () => {
  const model = await fromDrawing(
    '[*] --> A\nA --> B : <<completion>> [ready]\nA --> C : <<completion>>\nC --> D',
  );
  const text = await expectSameAfterTrip(model, ['ready = true']);
  expect(text).toContain('A --> B : <<completion>> [ready]\nA --> C : <<completion>>\nC --> D\n');
});

test('code that names a state follows it to a name that PlantUML can use', async () => {
  const model = await fromDrawing('[*] --> title\ntitle --> B : e [in(title)]');
  expect(await expectSameAfterTrip(model, ['e'])).toContain('title_ --> B : e [in(title_)]');
});

test('an actor without a chart, records, functions and a main with a loop make the trip', async () => {
  const model = await fromM(`
    const COUNT: int = 3;
    def Point record { x: int; y: int; };
    function square(n: int): int { return n * n; }
    def Worker class[actor] {
      var[state] at: Point;
      do[every(20s)] tick { at.x += square(at.y); println("at \${at.x}"); }
    }
    main { var i: int = 0; while (i < COUNT) { Worker(at: Point(x: 0, y: i)); i++; } }`);
  const text = await expectSameAfterTrip(model);
  expect(text).toContain('handlers : tick {every(20s)} /');
  expect(text).toContain('<<M main>>');
});

test('a library stays without a main', async () => {
  const { back } = await roundTrip(
    await fromM('def A class[actor] { do go { println(1); } }'),
    'plantuml',
  );
  expect(back.main).toBeUndefined();
});

test('what has no form in a diagram is reported', async () => {
  const codes = [];
  const model = await fromM('const N: int = 1; @note {= kept =} def A class[actor] { do go { } }');
  await draw(model, { onDiagnostic: ({ code }) => codes.push(code) });
  expect(codes).toEqual(['plantuml-undrawable']);
});

describe('text stays text', () => {
  const survives = async (text) => {
    const model = await loadText(JSON.stringify(modelNamedBy(text)), { from: 'ir' });
    await expectSameAfterTrip(model, ['go']);
    const { back } = await roundTrip(model, 'plantuml');
    const [event] = back.classes[0].chart.events;
    expect(event.sourceName ?? event.name).toBe(text);
  };

  test('for each piece of notation', async () => {
    for (const piece of HOSTILE) await survives(`${piece}a${piece}`);
  });

  test('for mixtures of them', async () => {
    const mixture = fc.array(fc.constantFrom(...HOSTILE), { minLength: 1, maxLength: 5 });
    const property = fc.asyncProperty(mixture, (pieces) => survives(pieces.join('')));
    await fc.assert(property, { seed: 1, numRuns: 60 });
  });
});
