import { Reporter } from '@mhub/core';
import fc from 'fast-check';
import { parseStimuli, resolveStimuli, simulate } from '../src/index.js';
import { brief, lowered } from './run.js';

const model = lowered(`
  def Colour enum{RED, GREEN};
  def Person record{name: string; age: uint8;};
  def Door class[actor] {
    var[input] locked: bool;
    var[state] count: int;
    do push { self!click(); }
    do[private] click {}
    do[name:"insert coin"] insertCoin(value: int) {}
    do[name:"why (not)?"] why {}
    do paint(colour: Colour, wait: timespan, by: Person, marks: map{int, set{string}}, peer: Door) {}
    do[on(locked && !prev(locked))] bolt {}
    do hire { Worker(); }
  }
  def Worker class[actor] { do job {} }
  main { Door front(); Door back(); }`);

const reactionsTo = (stimuli, subject = model) => {
  const { trace, diagnostics } = simulate(subject, { stimuli });
  expect(diagnostics).toEqual([]);
  return trace.filter(({ event }) => event !== 'initialize');
};

test('a line without a time waits for the line before it and for all that it causes', () => {
  expect(
    reactionsTo('front!push\n2s back!push\nfront!push\n1s back!hire\n5s\njob').map(brief),
  ).toEqual([
    '0.1 front push',
    '0.2 front click',
    '1.0 back hire',
    '2.0 back push',
    '2.1 back click',
    '2.2 front push',
    '2.3 front click',
    '5.0 Worker#1 job',
  ]);
});

test('a line without an actor goes to all that take it, in one round', () => {
  expect(reactionsTo('1s locked = true').map(brief)).toEqual([
    '1.0 front set locked',
    '1.0 back set locked',
    '1.1 front bolt',
    '1.1 back bolt',
  ]);
});

test.each([
  ['\ufeff# a comment\r\n\r\n front ! "insert coin" (50) # more\r\n', 'insert coin', [50]],
  ['front!insert coin(value: -0x10);', 'insert coin', [-16]],
  ['0 front!insertCoin(9223372036854775807)', 'insert coin', [9223372036854775807n]],
  ["'front'!'why (not)?'", 'why (not)?', undefined],
  ['front.locked=false', 'set locked', [false]],
  ['"front"."locked" = false', 'set locked', [false]],
  ['front."locked" = false', 'set locked', [false]],
  [
    'front!paint(Colour.GREEN, 1m0.5s, Person(age: 3, name: "A#\\n"), {1: [a, "b", a]}, back)',
    'paint',
    ['GREEN', 60_500_000_000, { name: 'A#\n', age: 3 }, [[1, ['a', 'b']]], 'back'],
  ],
  ['front!paint(RED, 0, (Bo, 4), {}, null)', 'paint', ['RED', 0, { name: 'Bo', age: 4 }, [], null]],
])('reads %j', (line, event, args) => {
  const [reaction, ...more] = reactionsTo(line);
  expect([reaction.actor, reaction.event, reaction.from]).toEqual(['front', event, 'user']);
  expect([reaction.args, more]).toEqual([args, []]);
});

test.each([
  ['psuh', "Did you mean 'push'?"],
  ['open', "The events are 'push', 'insert coin'"],
  ['frnt!push', "Did you mean 'front'?"],
  ['front!job', "'front' does not have the event 'job'"],
  ['click', 'private'],
  ['locked', 'is an input'],
  ['front.count = 1', 'not an input'],
  ['front.lockd = true', "Did you mean 'locked'?"],
  ['locked = 1', 'not of the type bool'],
  ['insert coin', 'takes (value: int64)'],
  ['push(1)', 'takes no arguments'],
  ['2 push', 'needs its unit'],
  ['"push', 'not closed'],
  ['insert coin(1', "Expected ',' or ')'"],
  ['why (not)?', 'needs quotes'],
  ['push; push', 'a line, or a --send, of its own'],
  ['999999d push', '292 years'],
  [`insert coin(${'['.repeat(5000)}`, 'too deep'],
  ['paint(RED, 5, (Bo, 4), {}, null)', 'such as 2s'],
  ['paint(RED, 5s, (Bo, 400), {}, null)', 'outside the range of uint8'],
  ['Worker#1!job', "no actor 'Worker#1' when"],
])('refuses %#', (line, words) => {
  const { diagnostics } = simulate(model, { stimuli: `# first\n${line}` });
  expect(diagnostics).toMatchObject([{ code: 'run-stimulus', file: 'stimuli', line: 2 }]);
  expect(diagnostics[0].message).toContain(words);
});

test('says when a stimulus comes after the end, or before anyone who takes it', () => {
  const { diagnostics } = simulate(model, { stimuli: 'job\n2s push', until: 1_000_000_000n });
  expect(diagnostics.map(({ code }) => code)).toEqual(['run-unused', 'run-undelivered']);
});

test('a name that no handler has goes to the longest prefix, or else to any', () => {
  const open = lowered(`
    def A class[actor] {
      do error { print("error"); }
      do[name:"error.disk"] disk { print("disk"); }
      do[private] rest { print("rest"); }
    }
    main { A a(); }`);
  const [error, disk, rest] = open.classes[0].handlers;
  [error.accepts, disk.accepts, rest.accepts] = ['prefixed', 'prefixed', 'any'];
  const reactions = reactionsTo('error.disk.full\nerror.disks\nerrors', open);
  expect(reactions.map(({ event, out }) => `${event} ${out}`)).toEqual([
    'error.disk.full disk',
    'error.disks error',
    'errors rest',
  ]);
});

describe('scripted choices', () => {
  const race = lowered(`
    def Sink class[actor] { do put(text: string) { print(text); } }
    def Source class[actor] { var to: Sink; var mark: string; do initialize { to!put(mark); to!put(toUpper(mark)); } }
    main { Sink sink(); Source left(to: sink, mark: "l"); Source right(to: sink, mark: "r"); }`);

  test.each([
    ['', 'lLrR'],
    ['choose sink <- right', 'rlLR'],
    ['choose sink <- right\nchoose sink <- left\nchoose sink <- right', 'rlRL'],
  ])('%j gives %s', (stimuli, out) => {
    expect(simulate(race, { stimuli })).toMatchObject({ out, diagnostics: [] });
  });

  test('that do not fit the run are reported', () => {
    const codesOf = (stimuli) => simulate(race, { stimuli }).diagnostics.map(({ code }) => code);
    expect(codesOf('choose sink <- user')).toEqual(['run-choice']);
    expect(codesOf('choose left <- right')).toEqual(['run-unused']);
  });

  test('seeds reach every order that keeps each sender in order', () => {
    const orders = new Set(Array.from({ length: 60 }, (_, seed) => simulate(race, { seed }).out));
    expect([...orders].sort()).toEqual(['lLrR', 'lrLR', 'lrRL', 'rRlL', 'rlLR', 'rlRL']);
  });
});

describe('scripted draws and ends', () => {
  const dice = lowered(`
    def A class[actor] { do[every(1s)] roll { print("\${randomInt(1, 1000)} \${bernoulli(0.5)},"); } }
    main { A a(); }`);

  test('draws come first, and leave the stream as it was', () => {
    const free = simulate(dice, { stimuli: 'until 1s' }).out;
    const stimuli = 'draw a <- 7\ndraw a <- true\nuntil 2s';
    expect(simulate(dice, { stimuli })).toMatchObject({ out: `7 true,${free}`, diagnostics: [] });
    expect(simulate(dice, { stimuli, until: 1_000_000_000n }).out).toBe('7 true,');
  });

  test.each([
    ['draw a <- 0\nuntil 1s', 'run-choice'],
    ['draw a <- x\nuntil 1s', 'run-stimulus'],
    ['draw a <- 1\nuntil 0s', 'run-unused'],
  ])('%j is %s', (stimuli, code) => {
    expect(simulate(dice, { stimuli }).diagnostics).toMatchObject([{ code, line: 1 }]);
  });
});

test('resolved stimuli are plain data, and equal lines share theirs', () => {
  const reporter = new Reporter();
  const lines = parseStimuli('2s insert coin(5)\ninsert coin(5)', reporter);
  const { stimuli } = resolveStimuli(model, lines, reporter);
  const deliveries = [{ class: 'Door', handler: 2, values: [5], event: 'insert coin' }];
  expect(stimuli).toMatchObject([
    { time: 2e9, waits: false, to: { deliveries } },
    { time: 2e9, waits: true },
  ]);
  expect(stimuli[0].to).toBe(stimuli[1].to);
});

test('any mix of the signs of stimuli gives a script or diagnostics', () => {
  const words =
    `push paint front locked choose draw until insert coin RED Person 1 -2 1e999 3s 0x true null
    ! . = <- ( ) [ ] { } , : " ' \\ \\u{ # ; __proto__`.split(/\s+/);
  const line = fc.array(fc.constantFrom(...words, ' ', ' ', '\n'), { maxLength: 14, size: 'max' });
  const property = fc.property(fc.constantFrom('', 'paint(', 'locked = '), line, (start, parts) => {
    const reporter = new Reporter();
    const script = resolveStimuli(model, parseStimuli(start + parts.join(''), reporter), reporter);
    return (script === undefined) === reporter.hasErrors;
  });
  fc.assert(property, { seed: 3, numRuns: Number(process.env.MHUB_RUNS ?? 3000) });
});
