// The scheduler against the rules of time and order, written down as plainly as can be.
import fc from 'fast-check';
import { simulate } from '../src/index.js';
import { Stream } from '../src/random/stream.js';
import { lowered } from './run.js';

const ACTORS = 4;
const REACTIONS = 12;
const EVENTS = ['a', 'b', 'alarm', 'tick'];
const PERIOD = 2;

// Each actor does what its plan says for its n-th reaction.
const model = lowered(`
  def Act record{what: string; to: int; event: string; wait: int;};
  const UNIT: timespan = 1ns;
  const PLANS: array{array{array{Act}}} = [];
  def A class[actor] {
    var peers: array{A};
    var plan: array{array{Act}};
    var armed: bool;
    function go() {
      armed = false;
      if (isEmpty(plan)) { cancel tick; return; }
      foreach (var act in values(removeAt(plan, 0))) {
        var name = act.event;
        if (act.what == "tell") { peers[act.to]!name() with(after: UNIT * act.wait); }
        if (act.what == "arm") { armed = true; }
        if (act.what == "all") { cancel *; }
        if (act.what == "cancel" && name == "a") { cancel a; }
        if (act.what == "cancel" && name == "b") { cancel b; }
        if (act.what == "cancel" && name == "alarm") { cancel alarm; }
        if (act.what == "cancel" && name == "tick") { cancel tick; }
      }
    }
    do initialize { go(); }
    do a { go(); }
    do b { go(); }
    do[on(armed)] alarm { go(); }
    do[every(UNIT * ${PERIOD})] tick { go(); }
  }
  main {
    var all: array{A};
    foreach (var plan in values(PLANS)) { add(all, A(plan: plan)); }
    foreach (var one in values(all)) { one.peers = all; }
  }`);

const [INITIALIZE, EXTERNAL, CONDITIONAL, PERIODIC] = [0, 1, 2, 3];

function reference(plans, stimuli, seed) {
  const ties = seed === undefined ? undefined : new Stream(BigInt(seed), 0);
  const done = plans.map(() => 0);
  const trace = [];
  let queue = [];
  let [t, step] = [0, -1];
  const send = (from, to, event, kind, wait) =>
    queue.push({ from, to, event, kind, t: t + wait, step: wait > 0 ? 0 : step + 1 });
  const cancel = (to, event) => {
    queue = queue.filter((m) => m.to !== to || (event !== undefined && m.event !== event));
  };

  function react({ to: self, event }) {
    const acts = plans[self][done[self]++] ?? [{ what: 'cancel', event: 'tick' }];
    for (const act of acts) {
      if (act.what === 'tell') send(self, act.to, act.event, EXTERNAL, act.wait);
      if (act.what === 'cancel') cancel(self, act.event);
      if (act.what === 'all') cancel(self);
    }
    const raised = queue.some((m) => m.to === self && m.kind === CONDITIONAL);
    if (acts.some((act) => act.what === 'arm') && !raised)
      send(self, self, 'alarm', CONDITIONAL, 0);
    const ended = acts.some(
      ({ what, event }) => what === 'all' || `${what} ${event}` === 'cancel tick',
    );
    if (event === 'tick' && !ended) send(self, self, 'tick', PERIODIC, PERIOD);
  }

  for (const self of plans.keys()) {
    send(self, self, 'initialize', INITIALIZE, 0);
    send(self, self, 'tick', PERIODIC, PERIOD);
  }
  let outside = stimuli.map((each) => ({ ...each, from: 'user', kind: EXTERNAL, step: 0 }));
  while (queue.length + outside.length > 0) {
    const [first] = [...queue, ...outside].sort((a, b) => a.t - b.t || a.step - b.step);
    queue.push(...outside.filter((m) => m.t === first.t));
    outside = outside.filter((m) => m.t !== first.t);
    [t, step] = first.t > t ? [first.t, 0] : [t, step + 1];
    for (const self of plans.keys()) {
      const due = queue.filter((m) => m.to === self && m.t === first.t && m.step === first.step);
      const urgent = due.filter((m) => due.every((other) => m.kind <= other.kind));
      const candidates = urgent.filter((m) => urgent.find((other) => other.from === m.from) === m);
      if (candidates.length === 0) continue;
      const message = candidates[ties?.upTo(candidates.length - 1) ?? 0];
      queue = queue.filter((m) => m !== message);
      trace.push([t, step, `A#${self + 1}`, message.event]);
      react(message);
    }
  }
  return trace;
}

const act = fc.record({
  what: fc.constantFrom(...'tell tell tell tell tell tell arm arm cancel cancel all'.split(' ')),
  to: fc.nat(ACTORS - 1),
  event: fc.constantFrom(...EVENTS),
  wait: fc.constantFrom(0, 0, 0, 1, 2, 3),
});
const plan = fc.array(fc.array(act, { maxLength: 5 }), { maxLength: REACTIONS, size: 'max' });
const stimulus = fc.record({
  t: fc.nat(5),
  to: fc.nat(ACTORS - 1),
  event: fc.constantFrom('a', 'b'),
});

test.each([
  ['nanoseconds', 1n],
  ['units that take time past 2^53', 2n ** 52n + 1n],
])('random plans run in the order that the rules give, in %s', (_, unit) => {
  const property = fc.property(
    fc.array(plan, { minLength: ACTORS, maxLength: ACTORS }),
    fc.array(stimulus, { maxLength: 5 }),
    fc.option(fc.nat(), { nil: undefined, freq: 2 }),
    (plans, stimuli, seed) => {
      const lines = stimuli.map(({ t, to, event }) => `${BigInt(t) * unit}ns A#${to + 1}!${event}`);
      const options = { set: { PLANS: plans, UNIT: unit }, stimuli: lines.join('\n'), seed };
      const { trace, diagnostics } = simulate(model, options);
      expect(diagnostics).toEqual([]);
      const seen = trace.map(({ t, step, actor, event }) => `${t} ${step} ${actor} ${event}`);
      const expected = reference(plans, stimuli, seed);
      expect(seen).toEqual(expected.map(([t, ...rest]) => [BigInt(t) * unit, ...rest].join(' ')));
    },
  );
  fc.assert(property, { seed: 5, numRuns: 150 });
});
