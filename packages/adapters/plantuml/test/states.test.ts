import adapter from '../src/index.js';
import { arrowsOf, machineOf, modelOf, read, treeOf, uml } from './support.js';

test.each([
  'A -> B : e',
  'A--->B:e',
  'A -do-> B : e',
  'A -[#red,dashed]-> B : e',
  'A -l[#red]-> B : e',
  'A -[bold]up-> B <<styled>> : e',
  'A x-->o B : e',
  'B <- A : e',
  'B <-left- A : e',
  'B <-[#0a0]- A : e',
])('%s is an arrow from A to B', async (line) => {
  expect(arrowsOf(await machineOf(`[*] --> A\n${line}`))).toEqual(['A>B e']);
});

test.each([
  ['state "Long\\nname" as A #pink;line:red;text:blue\n[*] --> A', 'Long name'],
  ['state A as "Long" <<big>> [[https://example.invalid]] ##[dashed]green\n[*] --> A', 'Long'],
  ['[*] --> A\nA --> B\nstate C {\nstate B\n}', 'A C(B)'],
  ['state A begin\nB --> C : e\nend state', 'A(B C)'],
  ['state A {\n[*] --> B\n--\n[*] --> C\n||\n[*] --> D\n}', 'A(B|C|D)'],
  ['state A.X\nstate B.X\n[*] --> A.X\nA.X --> B.X : e', 'A(X) B(X)'],
  ['set separator none\n[*] --> A.X', 'A.X'],
  ['[*] --> A\nnote left of A [[https://example.invalid]]\nB --> C\nend note', 'A'],
  ['frame F {\nstate A\n}\n[*] --> A', 'A'],
  ['[*] --> A\nA --> E : e\nstate E <<end>>', 'A E:final'],
  ['state S <<start>>\nS --> A', 'A'],
  [
    'state A {\nstate H <<history>>\nstate D <<history*>>\n[*] --> B\n}',
    'A(H:shallowHistory D:deepHistory B)',
  ],
  ['state R <<sdlreceive>>\n[*] --> R', 'R'],
  ['[*] --> hide\nhide --> note : e\nscale : entry / f()', 'hide note scale'],
  [
    '[*] --> A\nA --> ==F== : e\n==F== --> B\n==F== --> C\nB --> ==J==\nC --> ==J==\n==J==  --> A',
    'A F:fork J:join _(B|C)',
  ],
])('%j has the states %s', async (body, tree) => {
  expect(treeOf(await machineOf(body))).toBe(tree);
});

test('styling, notes, JSON and hidden arrows are no part of the machine', async () => {
  const machine = await machineOf(`
    <style>
    stateDiagram {
      BackgroundColor Peru
    }
    </style>
    skinparam state
    {
      FontSize 9
    }
    header
      X --> Y
    endheader
    json Data {
      "a": { "b": 1 }
    }
    note as N
      X --> Y
    end note
    [*] --> A
    A --> B : e
    note on link #pink : X --> Y
    N --> A
    B -[hidden]-> A
    note right of B
      Rests
    end note`);
  expect([treeOf(machine), arrowsOf(machine)]).toEqual(['A B', ['A>B e']]);
  expect(machine.regions[0].vertices.at(-1).doc).toBe('Rests');
});

test('a state may be called as a part of the page is', async () => {
  const machine = await machineOf(
    'footer : page 1\n[*] --> header\nheader : a / f()\nTitle : b / f()',
  );
  expect([treeOf(machine), arrowsOf(machine)]).toEqual(['header Title', ['header> a', 'Title> b']]);
});

test('nested forks become nested regions, and what follows the join stays outside', async () => {
  const bars = ['F', 'G', 'J', 'K'].map((name) => `state ${name} <<fork>>`).join('\n');
  const arrows = '[*]>F F>A F>B B>G G>C G>D C>K D>K K>E A>J E>J J>Z'.replaceAll(' ', '\n');
  const machine = await machineOf(`${bars}\n${arrows.replaceAll('>', ' --> ')}`);
  expect(treeOf(machine)).toBe('F:fork J:join Z _(A|B G:fork K:join E _(C|D))');
});

test.each([
  ['A --> B\nB --> C', ['A>B', 'B>C']],
  ['A --> B\nA --> C', ['A>B to_B', 'A>C to_C']],
  ['A --> B\nB --> C\nC --> B', ['A>B', 'B>C to_C', 'C>B to_B']],
  ['A --> B\nB --> A : e', ['A>B', 'B>A e']],
  ['A --> B : [g]\nA --> C', ['A>B eventless', 'A>C']],
  ['A --> B : <<completion>> [g]', ['A>B']],
  ['state A {\n[*] --> X\nX --> [*] : e\n}\nA --> A', ['X>final e', 'A>A']],
  ['state A {\n[*] --> X\nX --> [*]\n}\nA --> A', ['X>final to_final', 'A>A to_A']],
])('the arrows without events in %j', async (body, arrows) => {
  expect(arrowsOf(await machineOf(`[*] --> A\n${body}`))).toEqual(arrows);
});

test.each([
  ['state A\nA --> B : e', 'plantuml-no-initial'],
  ['[*] --> A\nstate A {\n[*] --> B', 'plantuml-braces'],
  ['[*] --> A\n[*] --> B', 'plantuml-several-starts'],
  ['[*] --> A\nA : waits for a coin', 'plantuml-description'],
  ['[*] --> C\nstate C <<choice>>', 'plantuml-odd-pseudostate'],
])('%j is reported as %s', async (body, code) => {
  expect((await read(uml(body))).codes).toEqual([code]);
});

test('the option time-unit applies to a time without a unit', async () => {
  const machine = await machineOf('[*] --> A\nA --> B : after(3)', {
    options: { 'time-unit': 's' },
  });
  expect(machine.transitions[1].triggers[0].time.value).toBe('3000000000');
});

test('two arrows may call the parameter of one event differently', async () => {
  const body = '[*] --> A\nA --> B : set(a) / x = a\nB --> A : set(b) [b > 0.5]';
  const [{ chart, fields }] = (await modelOf(uml(body))).classes;
  expect(chart.events[0].parameters.map(({ name }) => name)).toEqual(['a']);
  expect(fields.map(({ name }) => name)).toEqual(['x']);
});

test('the option dialect overrides what a diagram looks like', async () => {
  const body = '[*] --> A\nA : enter / f();\nA --> B';
  expect(arrowsOf(await machineOf(body))).toEqual(['A>B do_']);
  expect(arrowsOf(await machineOf(body, { options: { dialect: 'uml' } }))).toEqual(['A>B']);
});

test('a note or a legend can state a requirement', async () => {
  const model = await modelOf(uml('[*] --> A\nnote left of A : @reachable {= in(A) =}'));
  expect(model.requirements).toMatchObject([{ kind: 'reachable', condition: { state: 'A' } }]);
});

describe('a file', () => {
  const two = `${uml('[*] --> A', 'One')}prose\n${uml('[*] --> B', 'Two')}`;
  const names = (model) => model.classes.map(({ name }) => name);

  test('gives a class for each diagram, unless the option diagram picks one', async () => {
    expect(names(await modelOf(two))).toEqual(['One', 'Two']);
    expect(names(await modelOf(two, { options: { diagram: 'Two' } }))).toEqual(['Two']);
    expect(names(await modelOf(two, { options: { diagram: '1' } }))).toEqual(['One']);
  });

  test('in Markdown has its diagrams in fences, with or without @startuml', async () => {
    const text = `\`\`\`js\na --> b\n\`\`\`\n> ~~~puml\n> title One\n> [*] --> A\n> ~~~\n\`\`\`plantuml\n${uml('[*] --> B', 'Two')}\`\`\`\n`;
    expect(adapter.recognises({ path: 'README.md', text })).toBe(true);
    expect(names(await modelOf(text))).toEqual(['One', 'Two']);
  });

  test('keeps its state diagram beside one of another kind', async () => {
    const { model, codes } = await read(uml('Ann -> Bob : hi') + uml('[*] --> A'));
    expect([names(model), codes]).toEqual([['Test'], ['plantuml-skipped-diagram']]);
  });
});

test.each([
  [uml('Ann -> Bob : hi'), 'a sequence diagram', 1],
  [uml('participant Ann\nalt ok\nend'), 'a sequence diagram', 1],
  [uml('start\n:work;\nstop'), 'an activity diagram', 1],
  [uml('actor Ann\nAnn --> (Buy)'), 'a use case diagram', 1],
  [uml('robust "Web" as W\nW is Idle'), 'a timing diagram', 1],
  ['@startmindmap\n* a\n@endmindmap', 'a mind map diagram', 1],
  ['', 'no diagram', 1],
  [uml(''), 'empty', 1],
  ['\n@startuml\n[*] --> A', 'no @enduml', 2],
  [uml('[*] --> A\n}'), 'closes no state', 3],
  [uml('[*] --> A\nA --> my-state'), 'no line of a state diagram', 3],
  [uml('[*] --> A\nnote left of A\ntext'), "'end note'", 3],
  [uml('[*] --> A\nA : include / Other'), 'No other state diagram is called Other', 3],
  [uml('state F <<fork>>\n[*] --> F\nF --> A\nF --> A'), 'cannot run side by side', 2],
  [uml('state S {\n'.repeat(500).replace(/S/g, (_, at) => `S${at}`)), '--limit nesting', 402],
])('error %# says what is wrong and where', async (text, message, line) => {
  const { model, errors } = await read(text);
  expect(model).toBeUndefined();
  expect(errors).toMatchObject([{ message: expect.stringContaining(message), line }]);
});

test.each([
  ['10 s elapsed', 'after(5s)'],
  ['after 5 seconds of silence', 'after(5s)'],
  ['0.5s', 'after(5s)'],
  ['level == 5', 'when(x > 3)'],
  ['if (a>b) / go()', 'when(x > 3)'],
  ['push ^bell.ring', 'event / ^target.signal'],
  ['after 5 seconds', undefined],
  ['go [level == 5]', undefined],
  ['"10 s elapsed"', undefined],
  ['insert 2 coins', undefined],
  ['key1s', undefined],
])('says whether %j is only an event', async (label, advice) => {
  const { diagnostics } = await read(uml(`[*] --> A\nA --> B : ${label}`));
  const notes = diagnostics.filter(({ code }) => code === 'lift-plain-event');
  expect(notes).toMatchObject(
    advice ? [{ line: 3, message: expect.stringContaining(advice) }] : [],
  );
});

test('quotes the word at which code stops making sense', async () => {
  const { diagnostics } = await read(uml('[*] --> A\nA --> B : go [n >= 1 and door is open]'));
  const warning = diagnostics.find(({ code }) => code === 'lift-not-lifted');
  expect(warning.message).toContain("'is' is not expected");
});
