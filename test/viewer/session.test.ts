import { Reporter } from '@mhub/core';
import { simulate } from '@mhub/engine';
import { Menu, Session } from '@mhub/engine/session';
import { Dice } from '../support/random-programs/dice.js';
import { both } from './support.js';

const GATE = `<scxml xmlns="http://www.w3.org/2005/07/scxml" version="1.0" name="Gate">
  <state id="Shut"><transition event="open" target="Open"/></state>
  <state id="Open">
    <onentry><send event="late" delay="2s"/></onentry>
    <transition event="late shut" target="Shut"/>
  </state></scxml>`;

const TILL = `@startuml Till
[*] --> Idle
Idle --> Paid : coin(value: int) [value >= 50]
Idle --> Idle : kick [alarmed]
Paid --> Idle : take
@enduml`;

function steered(model, options) {
  const session = new Session(model, options);
  const trace = [...session.simulation];
  const type = (line) => {
    const reporter = new Reporter();
    if (session.send(line, reporter)) trace.push(...session.simulation);
    return reporter.diagnostics.map(({ message }) => message);
  };
  const offers = () =>
    new Menu(session)
      .status(() => true, 1)
      .actors[0].offers.map(({ text, outcome }) => `${text} ${outcome}`);
  return { session, trace, type, offers };
}

test('whatever is typed, the saved stimuli replay it reaction for reaction', async () => {
  const { model } = await both('gate.scxml', GATE);
  for (let seed = 1; seed <= 30; seed++) {
    const dice = new Dice(seed);
    const { session, trace, type } = steered(model, {
      opening: '1s open\nshut\n500ms shut\nuntil 1s',
    });
    for (let step = 0; step < 12; step++) {
      const time = `${session.time + BigInt(dice.pick([0, 1e9, 2e9]))}ns`;
      const event = dice.pick(['open', 'shut']);
      expect(type(dice.pick([event, time, `${time} ${event}`, `until ${time}`]))).toEqual([]);
    }
    expect(simulate(model, { stimuli: session.stimuli }).trace).toEqual(trace);
  }
});

test('only events that the chart would take are offered, guards and payloads considered', async () => {
  const { session, type, offers } = steered((await both('till.puml', TILL)).model);
  expect(offers()).toEqual([expect.stringMatching(/^coin\(value: int\d*\) taken$/)]);
  type('alarmed = true');
  expect(offers()).toContain('kick taken');
  type('coin(50)');
  expect(offers()).toEqual(['take taken']);
  session.undo();
  expect(offers()).toHaveLength(2);
});

test('a refused line is no step', async () => {
  const { session, type } = steered((await both('till.puml', TILL)).model, { until: 5n });
  expect(
    ['1ns take', 'coin', 'choose till <- user', '"open'].map((line) => type(line).length),
  ).toEqual([1, 1, 1, 1]);
  expect(session.undo()).toBeUndefined();
  expect(session.stimuli).toBe('5ns\nuntil 5ns\n');
});

test('undoing and trying call no external function again', async () => {
  const text = `
    external function ticket(): int;
    def Desk class[actor] { var[state] sum: int; do ask { sum += ticket(); } }
    main { Desk desk(); }`;
  let calls = 0;
  const { session, type } = steered((await both('desk.m', text)).model, {
    externals: { ticket: () => ++calls },
  });
  const sum = (simulation) => simulation.snapshot().actors.desk.vars.sum;
  type('ask');
  type('ask');
  session.undo();
  expect([calls, sum(session.simulation), sum(session.trial())]).toEqual([2, 1, 1]);
  type('ask');
  expect([calls, sum(session.simulation), sum(session.trial())]).toEqual([3, 4, 4]);
});
