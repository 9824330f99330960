// The listings of the paper that defines M: as printed, and with their mistakes mended.
import { readFileSync } from 'node:fs';
import { Reporter } from '@mhub/core';
import { formatSource, printModel } from '@mhub/syntax';
import { load, run, seconds } from '../language/support.js';
import { shared } from '../support/paths.js';

const paper = readFileSync(shared('paper/m-language.tex'), 'utf8').replaceAll('\r', '');

function listing(label) {
  const start = paper.indexOf('\n', paper.indexOf(`\\begin{lstlisting}[label=lst:${label},`));
  return paper.slice(start + 1, paper.indexOf('\\end{lstlisting}', start));
}

function mended(text, wrong, right) {
  expect(text).toContain(wrong);
  return text.replace(wrong, right);
}

/** The line and column of the first `part` from the start of `context` on. */
function placeOf(text, context, part = context) {
  expect(text).toContain(context);
  const lines = text.slice(0, text.indexOf(part, text.indexOf(context))).split('\n');
  return { line: lines.length, column: lines.at(-1).length + 1 };
}

function runClean(text, options) {
  const result = run(text, options);
  expect(result.diagnostics).toEqual([]);
  return result;
}

const reactions = (trace, name) => trace.filter(({ event }) => event === name);
const printed = (trace) => trace.filter(({ out }) => out).map(({ t, out }) => [t, out]);
const saying = (words) => expect.stringContaining(words);

const tank = listing('watertank');
const talkers = listing('talker');
const coffeeAsPrinted = listing('cfm');
const coffee = () =>
  mended(mended(coffeeAsPrinted, 'Drippper', 'Dripper'), '+= dripSpeed', '+= dripSpeed as int');
const panel = `${listing('stm')}\nmain { var panel: actor = ControlPanel(); }`;
const lightAsPrinted = listing('pdevs');
const light = () =>
  `${mended(lightAsPrinted, 'Modes.', 'States.')}\nmain { var light: actor = TrafficLight(); }`;
const [, connectionAsPrinted, publisher, subscriberAsPrinted] =
  listing('ros2').split(/^\/\/file .*\n/m);
const rosFiles = () => ({
  'connection.m': mended(connectionAsPrinted, 'entries(){', 'entries()){'),
});
const subscriber = () => mended(subscriberAsPrinted, 'channel:ch)', 'channel:channel)');
const ball = listing('m2rebec');

describe('as printed', () => {
  test('the coffee machine misspells a class, and narrows without a cast', () => {
    const errors = load(coffeeAsPrinted).errors.sort((a, b) => a.line - b.line);
    expect(errors).toMatchObject([
      {
        code: 'check-narrowing',
        line: placeOf(coffeeAsPrinted, '+= dripSpeed').line,
        message: saying('as int'),
      },
      {
        code: 'check-unknown-name',
        ...placeOf(coffeeAsPrinted, 'Dripper(controller'),
        message: saying("'Drippper'"),
      },
    ]);
  });

  test('the traffic light names an enumeration that it lacks', () => {
    expect(load(lightAsPrinted).errors).toMatchObject([
      {
        code: 'check-unknown-name',
        ...placeOf(lightAsPrinted, 'Modes.'),
        message: saying('States'),
      },
    ]);
  });

  test('the ROS 2 connection lacks a parenthesis', () => {
    expect(load(publisher, { 'connection.m': connectionAsPrinted }).errors).toMatchObject([
      {
        code: 'm-syntax',
        file: 'connection.m',
        ...placeOf(connectionAsPrinted, 'entries(){', '{'),
        message: saying("Expected ')'"),
      },
    ]);
  });

  test('the ROS 2 subscriber uses a variable that it does not declare', () => {
    expect(load(subscriberAsPrinted, rosFiles()).errors).toMatchObject([
      {
        code: 'check-unknown-name',
        ...placeOf(subscriberAsPrinted, 'channel:ch)', 'ch)'),
        message: saying("'channel'"),
      },
    ]);
  });
});

describe('mended', () => {
  test('the tank shuts its valve once, at 1001 s', () => {
    const { trace, final } = runClean(tank, { until: 2000n * 10n ** 9n });
    expect(reactions(trace, 'shutValve')).toMatchObject([{ t: seconds(1001), step: 1 }]);
    expect(reactions(trace, 'openValve')).toEqual([]);
    expect(final.actors.controller.vars.level).toBe(1001);
  });

  test('the coffee machine drips 30 times, and then has nothing left to do', () => {
    const { trace, final } = runClean(coffee());
    const times = Array.from({ length: 30 }, (_, n) => seconds(5 + n / 10));
    expect(reactions(trace, 'drip').map(({ t }) => t)).toEqual(times);
    expect(trace.at(-1)).toMatchObject({ t: seconds(7.9), event: 'done', set: { busy: false } });
    expect(final.t).toBe(seconds(7.9));
  });

  test('ten talkers with two series each print 200 lines at 3 s', () => {
    const lines = printed(run(talkers, { until: 3n * 10n ** 9n }).trace);
    expect(lines.map(([t]) => t)).toEqual(Array(200).fill(seconds(3)));
    expect(new Set(lines.map(([, out]) => out)).size).toBe(100);
    expect(lines[0][1]).toBe('I, talker #1, heard Talker#1 said Do you hear me?!\n');
    expect(load(talkers).diagnostics.map(({ code }) => code)).toContain('check-second-series');
  });

  test('the traffic light goes through its colours', () => {
    expect(printed(runClean(light(), { until: 65n * 10n ** 9n }).trace)).toEqual([
      [seconds(30), 'show_yellow\n'],
      [seconds(35), 'show_red\n'],
      [seconds(65), 'show_green\n'],
    ]);
  });

  test('the traffic light has no next state for MANUAL', () => {
    const { diagnostics } = run(light(), { stimuli: '1s ext_manual', until: 65n * 10n ** 9n });
    expect(diagnostics).toMatchObject([
      { code: 'run-no-case', ...placeOf(lightAsPrinted, 'cases(s)') },
    ]);
  });

  test('a long press switches the bicycle panel on', () => {
    const { final } = runClean(panel, { stimuli: '0s pressDot\n4s releaseDot' });
    expect(final.actors.panel.vars).toMatchObject({ Power: true, OMode: 0 });
  });

  test('the ROS 2 publisher and subscriber each run alone', () => {
    const options = { files: rosFiles(), until: 10n ** 9n };
    expect(reactions(runClean(publisher, options).trace, 'publish')).toMatchObject([
      { t: seconds(0.5), args: ['Hello, world! 1'] },
      { t: seconds(1), args: ['Hello, world! 2'] },
    ]);
    expect(reactions(runClean(subscriber(), options).trace, 'register_sub')).toMatchObject([
      { actor: 'channel', args: ['subscriber', 'topic_callback'] },
    ]);
  });

  test('on one channel, the subscriber hears the publisher', () => {
    const withoutMain = (text) => text.slice(0, text.indexOf('main{'));
    const files = { ...rosFiles(), 'publisher.m': withoutMain(publisher) };
    const both = `include "publisher.m";\n${mended(subscriber(), 'var subscriber', 'MinimalPublisher p(channel: channel); var subscriber')}`;
    expect(runClean(both, { files, until: 10n ** 9n }).out).toBe(
      "I heard: 'Hello, world! 1'\nI heard: 'Hello, world! 2'\n",
    );
  });

  test('the ball matches a direct calculation, bit for bit', () => {
    const expected = [];
    let [y, v] = [10, 0];
    for (let step = 1; step <= 2000; step++) {
      v -= 9.81 * 0.01;
      y += v * 0.01;
      if (y < 0) [y, v] = [0, -0.9 * v];
      expected.push({ t: step * 1e7, y, v });
    }
    expect(expected.filter((point) => point.y === 0).length).toBeGreaterThan(5);

    const state = { y: 10, v: 0 };
    const updates = reactions(runClean(ball, { until: 20n * 10n ** 9n }).trace, 'update');
    expect(updates.map(({ t, set }) => ({ t, ...Object.assign(state, set) }))).toEqual(expected);
  });
});

describe.each([
  ['tank', () => tank],
  ['talkers', () => talkers],
  ['coffee machine', coffee],
  ['bicycle panel', () => panel],
  ['traffic light', light],
  ['publisher', () => publisher],
  ['subscriber', subscriber],
  ['ball', () => ball],
])('the %s', (_, textOf) => {
  const traceOf = (text) => run(text, { files: rosFiles(), until: 10n * 10n ** 9n }).trace;

  test('runs alike when exported, and exports alike again', () => {
    const exported = printModel(load(textOf(), rosFiles()).model);
    expect(traceOf(exported)).toEqual(traceOf(textOf()));
    expect(printModel(load(exported).model)).toBe(exported);
  });

  test('keeps its IR when formatted', () => {
    const format = (text) => formatSource({ path: 'model.m', text }, new Reporter());
    const formatted = format(textOf());
    expect(printModel(load(formatted, rosFiles()).model)).toBe(
      printModel(load(textOf(), rosFiles()).model),
    );
    expect(format(formatted)).toBe(formatted);
  });
});
