// Models without charts, of any size. All come to an end by themselves.
import { devstone } from './devstone.js';

const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('\n');

const relay = (name) => `def ${name} class[actor] {
  var next: actor;
  var[state] passed: bool;
  do pass {
    passed = true;
    if (next != null) { next!pass; }
  }
}`;

function chain(count, classOf) {
  const link = (index) => (index > 0 ? `next: a${index - 1}` : '');
  const actors = lines(count, (index) => `  var a${index} = ${classOf(index)}(${link(index)});`);
  return `main {\n${actors}\n  a${count - 1}!pass;\n}\n`;
}

/** Each actor has its own line in `main`. */
export const mActors = (count) => `${relay('Relay')}\n${chain(count, () => 'Relay')}`;

export const mClasses = (count) =>
  `${lines(count, (index) => relay(`Relay${index}`))}\n${chain(count, (index) => `Relay${index}`)}`;

export const mEvents = (count) => `def Counter class[actor] {
  var[state] count: int;
  do tick {
    count++;
    if (count < ${count}) { self!tick with(after: 1ms); }
  }
}
main { var counter = Counter(); counter!tick; }
`;

export const devsActors = (count) => devstone('LI', count / 10 + 1, 11);

export const devsDeep = (depth) => devstone('LI', 10, depth);

/** One atomic model that counts to `count`, with a guard for each value on the way. */
export function devsGuards(count) {
  const steps = Array.from({ length: count }, (_, n) => [`n == ${n}`, { n: `${n + 1}` }]);
  return JSON.stringify({
    counter: {
      x: {},
      y: {},
      s: { n: 'int' },
      delta_int: Object.fromEntries(steps),
      ta: { [`n < ${count}`]: '1', otherwise: 'inf' },
    },
    top: { components: { counter: 'counter' } },
    init_states: { top: { counter: { n: '0' } } },
  });
}

export const lfBank = (width) => `target C
reactor Source {
  output out: int
  reaction(startup) -> out {= lf_set(out, 7); =}
}
reactor Sink {
  input in: int
  state got: int = 0
  reaction(in) {= self->got = in->value; =}
}
main reactor {
  source = new Source()
  sinks = new[${width}] Sink()
  (source.out)+ -> sinks.in
}
`;

export const lfPipeline = (length) => `target C
reactor Stage {
  input in: int
  output out: int
  reaction(in) -> out {= lf_set(out, in->value + 1); =}
}
main reactor {
${lines(length, (index) => `  s${index} = new Stage()`)}
${lines(length - 1, (index) => `  s${index}.out -> s${index + 1}.in`)}
  reaction(startup) -> s0.in {= lf_set(s0.in, 0); =}
}
`;
