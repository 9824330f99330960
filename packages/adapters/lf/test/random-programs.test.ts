// Random programs against a direct interpreter of LF's tags, which shares no code with the adapter.
import fc from 'fast-check';
import { execute } from './support.js';

const TIMEOUT = 12;

const node = fc.record({
  offset: fc.nat(3),
  period: fc.constantFrom(0, 3, 5),
  delay: fc.nat(2),
  echoes: fc.nat(2),
  sources: fc.tuple(
    ...[0, 1].map(() =>
      fc.record({ from: fc.nat(5), after: fc.constantFrom(undefined, undefined, 0, 1, 2) }),
    ),
  ),
});

/** A connection that leads backwards gets a delay, so that no time is without end. */
function wired(nodes) {
  return nodes.map((it, index) => ({
    ...it,
    sources: it.sources.map(({ from, after }) => {
      const source = from % nodes.length;
      return { from: source, after: source >= index ? (after || 2) + 2 : after };
    }),
  }));
}

function text(nodes) {
  const reactors = nodes.map(
    ({ offset, period, delay, echoes }, index) => `reactor N${index} {
      input a: int  input b: int  output out: int
      timer tick(${offset} ms, ${period} ms)
      logical action echo(${delay} ms): int
      state hash: int = ${index}
      reaction(tick) -> echo {= ${'lf_schedule_int(echo, 0, self->hash++);'.repeat(echoes)} =}
      reaction(tick, echo, a, b, shutdown) -> out {=
        int seen = (a->is_present ? a->value : 1) + (b->is_present ? 2 * b->value : 3) + (echo->is_present ? echo->value : 5);
        self->hash = (self->hash * 31 + seen + lf_tag().microstep * 7 + lf_tag().time / MSEC(1)) % 10007;
        if (self->hash % 4 != 0) lf_set(out, self->hash);
      =} }`,
  );
  const connections = nodes.flatMap(({ sources }, index) =>
    sources.map(
      ({ from, after }, port) =>
        `n${from}.out -> n${index}.${'ab'[port]}${after === undefined ? '' : ` after ${after} ms`};`,
    ),
  );
  const instances = nodes.map((_, index) => `n${index} = new N${index}()`).reverse();
  return `target C { timeout: ${TIMEOUT} ms }\n${reactors.join('\n')}\nmain reactor { ${[...instances, ...connections].join('\n')} }`;
}

function interpret(nodes) {
  const hashes = nodes.map((_, index) => index);
  let events = [];
  const post = (key, time, step, value?) => {
    while (events.some((it) => it.key === key && it.time === time && it.step === step)) step++;
    if (time <= TIMEOUT) events.push({ key, time, step, value });
  };
  nodes.forEach(({ offset }, index) => post(`${index}.tick`, offset, 0));
  for (let [time, step, last] = [0, 0, false]; ;) {
    const isNow = (it) => it.time === time && it.step === step;
    const present = new Map(events.filter(isNow).map(({ key, value }) => [key, value]));
    events = events.filter((it) => !isNow(it));
    const later = (key, delay, value?) => post(key, time + delay, delay > 0 ? 0 : step + 1, value);
    nodes.forEach(({ period, delay, echoes }, index) => {
      const has = (name) => present.has(`${index}.${name}`);
      const get = (name) => present.get(`${index}.${name}`);
      if (has('tick') && period > 0) later(`${index}.tick`, period);
      for (let count = 0; has('tick') && count < echoes; count++)
        later(`${index}.echo`, delay, hashes[index]++);
      if (!last && !['tick', 'echo', 'a', 'b'].some(has)) return;
      const seen =
        (has('a') ? get('a') : 1) + (has('b') ? 2 * get('b') : 3) + (has('echo') ? get('echo') : 5);
      hashes[index] = (hashes[index] * 31 + seen + step * 7 + time) % 10007;
      if (hashes[index] % 4 === 0) return;
      nodes.forEach(({ sources }, reader) =>
        sources.forEach(({ from, after }, port) => {
          const key = `${reader}.${'ab'[port]}`;
          if (from === index && after === undefined) present.set(key, hashes[index]);
          else if (from === index) later(key, after, hashes[index]);
        }),
      );
    });
    if (last) return hashes;
    const [next] = events.sort((x, y) => x.time - y.time || x.step - y.step);
    [time, step] = next ? [next.time, next.step] : [time, step + 1];
    last = !next || time === TIMEOUT;
  }
}

test('random programs behave as their tags say, whatever the order of ties', async () => {
  const programs = fc.array(node, { minLength: 1, maxLength: 4 }).map(wired);
  const behaves = async (nodes, seed) => {
    const { final, diagnostics } = await execute(text(nodes), { seed });
    expect(diagnostics).toEqual([]);
    expect(nodes.map((_, index) => final.actors[`n${index}`].vars.hash)).toEqual(interpret(nodes));
  };
  const numRuns = Number(process.env.MHUB_RUNS ?? 30);
  await fc.assert(fc.asyncProperty(programs, fc.integer({ min: 1, max: 1000 }), behaves), {
    seed: 5,
    numRuns,
    endOnFailure: true,
  });
}, 120_000);
