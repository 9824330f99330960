import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Reporter } from '@mhub/core';
import { formatSource } from '@mhub/syntax';
import { repository } from '../support/paths.js';
import { load, run, seconds } from './support.js';

const folder = join(repository, 'examples');
const example = (name) => readFileSync(join(folder, name), 'utf8');

test.each(readdirSync(folder).filter((name) => name.endsWith('.m')))(
  '%s is formatted, and draws no warning',
  (path) => {
    const text = example(path);
    expect(load(text).diagnostics).toEqual([]);
    expect(formatSource({ path, text }, new Reporter())).toBe(text);
  },
);

test('the M/M/1 queue has the mean wait of queueing theory, within 3%', () => {
  const [arrivalRate, serviceRate] = [0.5, 1];
  const theory = arrivalRate / (serviceRate * (serviceRate - arrivalRate));
  const measured = Number(
    /mean wait: (\S+) s/.exec(run(example('queue.m'), { record: 'output' }).out)[1],
  );
  expect(Math.abs(measured / theory - 1)).toBeLessThan(0.03);
});

test('the flights of the ball add up as a geometric series', () => {
  const { final } = run(example('ball.m'));
  const fall = Math.sqrt((2 * 2) / 9.81);
  const bounces = Math.floor(Math.log(0.5 / (9.81 * fall)) / Math.log(0.8));
  expect(final.actors.ball.vars).toEqual({ bounces, peak: 0 });
  expect(final.t / 1e9).toBeCloseTo(fall + (2 * fall * 0.8 * (1 - 0.8 ** bounces)) / (1 - 0.8), 7);
});

test('the ring elects its highest number in two laps', () => {
  const { final } = run(example('election.m'));
  const stations = Object.entries(final.actors);
  expect(stations.map(([, { vars }]) => vars.leader)).toEqual(Array(10).fill(97));
  expect(stations.filter(([, { vars }]) => vars.role === 'Leader').map(([name]) => name)).toEqual([
    'hazel',
  ]);
  expect(final.t).toBe(seconds(0.2));
});

test('the thermostat holds the room near its band until the window opens', () => {
  const { trace, final } = run(example('thermostat.m'), {
    stimuli: '1h room.windowOpen = true',
    until: 7200n * 10n ** 9n,
  });
  const early = trace.filter(({ t, set }) => t < seconds(3600) && set?.temperature);
  expect(early).toHaveLength(60);
  for (const { set } of early) expect(Math.abs(set.temperature - 20)).toBeLessThan(1.4);
  expect(final.actors.room.vars.heating).toBe(false);
  expect(final.actors.room.vars.temperature).toBeLessThan(6);
});
