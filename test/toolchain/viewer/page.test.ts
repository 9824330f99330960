import { join } from 'node:path';
import { mhub } from '../../support/command.js';
import { scratch } from '../../support/paths.js';
import { activeStates, goTo, open, painted, pixelColumn, texts, variables } from './browser.js';
import {
  COUNTER,
  example,
  KETTLE_STIMULI,
  MARKUP,
  MARKUP_IN_CHART,
  MARKUP_IN_M,
} from './models.js';

const cwd = scratch({
  'kettle.puml': example('kettle.puml'),
  'hotter.puml': example('kettle.puml').replace('>= 100', '> 100'),
  'kettle.txt': KETTLE_STIMULI,
  'election.m': example('election.m'),
  'counter.m': COUNTER,
  'markup.m': MARKUP_IN_M,
  'markup.scxml': MARKUP_IN_CHART,
});

let pages = 0;
function written(args, status = 0) {
  const path = join(cwd, `${pages++}.html`);
  expect(mhub([...args, '-q', '-o', path], { cwd })).toMatchObject({ status });
  return path;
}

describe('a chart', () => {
  let path;
  beforeAll(() => void (path = written(['run', 'kettle.puml', '--input', 'kettle.txt'])));

  test('moving to a time shows its states, values, transitions and calls', async () => {
    const page = await open(path);
    const moments = [
      ['4.999s', ['Off'], 0],
      ['5s', ['On', 'Heating'], 20],
      ['31', ['On', 'Heating'], 60],
      ['1m10s', ['Off'], 100],
      ['45s', ['On', 'Warm'], 100],
    ] as const;
    for (const [time, states, degrees] of moments) {
      await goTo(page, time);
      expect(await activeStates(page)).toEqual(states);
      expect(await variables(page)).toEqual([
        `kettle: ${states.join(', ')}`,
        `degrees: ${degrees}`,
        'water inside: true',
      ]);
    }
    expect((await texts(page, '.arrow.fired')).join().replace(/\s+/g, ' ')).toBe(
      '[degrees >= 100] / beep()',
    );
    expect(await texts(page, '#output .current .text')).toEqual(['heater(false)', 'beep()']);
    expect(await texts(page, '#sequence .current title')).toEqual([
      '45s, step 0: every(10s) → Warm',
    ]);
    expect(await texts(page, '#sequence .lost .result')).toEqual(['discarded']);
  });

  test('the keyboard and the mouse move the cursor and zoom', async () => {
    const page = await open(path);
    const after = async (...keys) => {
      for (const key of keys) await page.keyboard.press(key);
      return page.inputValue('#time');
    };
    expect(await after('ArrowRight', 'ArrowRight')).toBe('15s');
    expect(await after('End')).toBe('90s');
    expect(await after('ArrowLeft')).toBe('70s');
    expect(await after('Home', 'ArrowRight')).toBe('0s');
    expect(await after('Home', 'Shift+ArrowRight')).toBe('5s');
    expect(await after('g', '3', '5', 'Enter', 'Shift+ArrowLeft')).toBe('25s');

    await after('+', '+');
    await painted(page);
    const [from, to] = (await page.textContent('#window')).split(' to ').map(parseFloat);
    expect(to - from).toBeCloseTo(90 / 0.95 / 4);
    const { width, height } = await page.locator('canvas').boundingBox();
    await page.click('canvas', { position: { x: width - 2, y: height / 2 } });
    expect(parseFloat(await page.inputValue('#time'))).toBeCloseTo(to, 0);

    await page.locator('#sequence .row').last().click();
    expect(await activeStates(page)).toEqual(['Off']);
    await after('0', 'Space');
    await page.waitForSelector('#play[aria-pressed=false]');
    expect(await page.inputValue('#time')).toBe('90s');
  });

  test('the theme follows the system, and a key switches it', async () => {
    const page = await open(path, { colorScheme: 'dark' });
    const redOfBackground = async () => (await pixelColumn(page, 2))[2][0];
    expect(await redOfBackground()).toBeLessThan(60);
    await page.keyboard.press('t');
    await painted(page);
    expect(await redOfBackground()).toBe(255);
  });

  test('the timeline has a band for each state, and a plot that rises', async () => {
    const page = await open(path);
    await page.evaluate(`
      window.words = [];
      const { prototype } = CanvasRenderingContext2D, { fillText } = prototype;
      prototype.fillText = function (text, x, y) { words.push([text, x]); fillText.call(this, text, x, y); };
      0`);
    await page.keyboard.press('End');
    await painted(page);
    const words = await page.evaluate('words');
    const places = (word) => words.filter(([text]) => text === word).map(([, x]) => x);
    const secondsAt = (x) =>
      Math.round((10 * (x - places('0s')[0])) / (places('10s')[0] - places('0s')[0])) + 0;
    expect(['Off', 'On', 'Heating', 'Warm'].map((state) => places(state).map(secondsAt))).toEqual([
      [0, 70],
      [5],
      [5],
      [45],
    ]);

    const plotTop = async (seconds) => {
      const x = places('0s')[0] + ((places('10s')[0] - places('0s')[0]) * seconds) / 10;
      return (await pixelColumn(page, x)).findIndex(
        ([red, , blue, alpha]) => red < 60 && blue > 200 && alpha > 128,
      );
    };
    const [cold, half, hot] = [await plotTop(2), await plotTop(27), await plotTop(55)];
    expect((cold - half) / (cold - hot)).toBeCloseTo(0.6, 1);
  });
});

test('a filter keeps some actors, and the messages to and from them', async () => {
  const page = await open(written(['run', 'election.m']));
  expect(await texts(page, '.lifelines span')).toHaveLength(10);
  await page.fill('#filter', 'Hazel');
  expect(await texts(page, '.lifelines span')).toEqual(['fir', 'hazel', 'larch']);
  // Its number needs ten hops of 10 ms to come home, and its announcement ten more.
  await goTo(page, '99ms');
  expect(await variables(page)).toEqual(['hazel: ', 'role: Candidate', 'leader: 0']);
  await goTo(page, '200ms');
  expect(await variables(page)).toEqual(['hazel: ', 'role: Leader', 'leader: 97']);
  expect(await texts(page, '#output .text')).toEqual(['hazel leads, and all know it at 200ms']);
  await page.fill('#filter', 'nobody');
  await page.press('#filter', 'Enter');
  for (const key of ['ArrowLeft', 'Shift+ArrowRight', 'Home']) await page.keyboard.press(key);
  expect(await variables(page)).toEqual([]);
});

test('a long run has few elements, shows the right values, and says what it left out', async () => {
  const page = await open(written(['run', 'counter.m', '--until', '260s']));
  expect(await page.textContent('.notice')).toMatch(
    /first 250,000 of 260,001 reactions, up to 249.999s\. It leaves out the other 10,001, up to 260s/,
  );
  for (const [time, count] of [
    ['100s', 100_000],
    ['1.5ms', 1],
    ['249.999s', 249_999],
  ]) {
    await goTo(page, time);
    await painted(page);
    expect(await variables(page)).toEqual(['counter: ', `n: ${count}`, `odd: ${count % 2 === 1}`]);
    expect(await page.locator('#sequence .current').count()).toBe(1);
    expect(await page.locator('*').count()).toBeLessThan(1000);
  }
});

test('markup in names and values stays text', async () => {
  const page = await open(written(['run', 'markup.m', '--until', '2s']));
  await goTo(page, '1s');
  expect((await variables(page)).slice(3)).toEqual([
    `${MARKUP}#2: `,
    `${MARKUP}: "<!-- data --><script>$& =cmd()"`,
    '__proto__: 1',
  ]);
  expect(await texts(page, '#output .text')).toEqual(Array(4).fill(MARKUP));
  expect(await texts(page, '.lifelines span')).toEqual(['odd', `${MARKUP}#2`]);

  const chart = await open(written(['run', 'markup.scxml', '--send', '1s "<b>go"']));
  expect(await activeStates(chart)).toEqual([MARKUP.replace(' ', '/')]);
  await goTo(chart, '1s');
  expect(await activeStates(chart)).toEqual(['constructor']);
  expect(await texts(chart, '.arrow .detail')).toEqual(['<b>go']);
  for (const each of [page, chart]) {
    expect([await each.locator('img, b').count(), await each.locator('script').count()]).toEqual([
      0, 2,
    ]);
  }
});

test('generated code gives the same states and values', async () => {
  const page = await open(
    written(['run', 'kettle.puml', '--input', 'kettle.txt', '--via', 'typescript']),
  );
  await goTo(page, '45s');
  expect(await activeStates(page)).toEqual(['On', 'Warm']);
  expect(await variables(page)).toContain('degrees: 100');
});

test('a run that fails opens at its error', async () => {
  const page = await open(written(['run', 'counter.m', '--send', '7ms fail', '--until', '1s'], 1));
  expect(await page.textContent('.notice.error')).toMatch(
    /counter.m:6:\d+: error run-assertion: At 7ms/,
  );
  expect(await page.inputValue('#time')).toBe('7ms');
});

test('a counterexample opens where the requirement breaks', async () => {
  const page = await open(written(['verify', 'kettle.puml', '--always', 'kettle.degrees < 80'], 1));
  expect(await page.textContent('.notice.error')).toMatch(/degrees < 80[^]*switch on/);
  expect(await page.inputValue('#time')).toBe('30s');
  expect(await activeStates(page)).toEqual(['On', 'Heating']);
  expect(await variables(page)).toContain('degrees: 80');
});

test('a difference shows both runs side by side', async () => {
  const page = await open(written(['equiv', 'kettle.puml', 'hotter.puml'], 1));
  const sides = async () => [
    await activeStates(page, '.run:first-child'),
    await activeStates(page, '.run:last-child'),
  ];
  expect(await page.inputValue('#time')).toBe('40s');
  expect(await sides()).toEqual([
    ['On', 'Warm'],
    ['On', 'Heating'],
  ]);
  await goTo(page, '39s');
  expect(await sides()).toEqual([
    ['On', 'Heating'],
    ['On', 'Heating'],
  ]);
});
