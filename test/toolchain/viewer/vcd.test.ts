import { execFileSync } from 'node:child_process';
import { mhub } from '../../support/command.js';
import { scratch } from '../../support/paths.js';
import { COUNTER, example, KETTLE_STIMULI, MARKUP_IN_M } from './models.js';

const cwd = scratch({
  'kettle.puml': example('kettle.puml'),
  'kettle.txt': KETTLE_STIMULI,
  'markup.m': MARKUP_IN_M,
  'late.m': COUNTER.replace('do[open] fail {', 'do[open] spawn { Counter(); } do[open] fail {'),
  'values.m': `
    def Colour enum { Red, Green };
    def Values class[actor] {
      var[state] low: int8; var[state] ratio: double; var[state] span: timespan;
      var[state] colour: Colour; var[state] items: list{int}; var[state] text: string;
      do change { low = -128; ratio = -1.0 / 0.0; span = 2us; colour = Colour.Green; items = [1, 2]; text = "a b\\n$end é"; }
    }
    main { var values = Values(); }`,
});

const tool = (name, ...args) =>
  execFileSync(name, args, {
    cwd,
    encoding: 'utf8',
    stdio: 'pipe',
    maxBuffer: 1 << 28,
    timeout: 120_000,
  });

/** Each signal by its path, with the value that it ends each time with, as `nanoseconds=value`. */
function signalsIn(vcd) {
  const [header, body] = vcd.split('$enddefinitions $end');
  const [, count, unit] = /\$timescale\s+(\d+)\s*(\w+)/.exec(header);
  const scale = count * { ns: 1, us: 1e3, ms: 1e6 }[unit];
  const [scopes, byCode, signals] = [[], new Map(), new Map()];
  for (const [word, , second, code, name] of header.split('\n').map((line) => line.split(' '))) {
    if (word === '$scope') scopes.push(second);
    if (word === '$upscope') scopes.pop();
    if (word !== '$var') continue;
    byCode.set(code, new Map());
    signals.set([...scopes, name].join('.'), byCode.get(code));
  }
  let time = 0;
  for (const [, stamp, ...parts] of body.matchAll(
    /(?<=\s)(?:#(\d+)|([01])(\S+)|[rs](\S*) (\S+))/g,
  )) {
    const [value, code] = parts.filter((part) => part !== undefined);
    if (stamp) time = stamp * scale;
    else byCode.get(code).set(time, value);
  }
  const history = (values) => Array.from(values, ([at, value]) => `${at / 1e9}=${value}`).join(' ');
  return Object.fromEntries(Array.from(signals, ([path, values]) => [path, history(values)]));
}

/** What GTKWave makes of a run. */
function throughGtkwave(...args) {
  const { status, stderr } = mhub(['run', ...args, '-o', 'run.vcd'], { cwd });
  expect(status).toBe(0);
  tool('vcd2fst', 'run.vcd', 'run.fst');
  return { signals: signalsIn(tool('fst2vcd', 'run.fst')), stderr };
}

test('GTKWave and the reader of PulseView find the states and values of a chart', () => {
  expect(throughGtkwave('kettle.puml', '--input', 'kettle.txt').signals).toMatchObject({
    'kettle.degrees': '0=0 5=20 15=40 25=60 35=80 45=100',
    'kettle.water_inside': '0=1',
    'kettle.state': '0=Off 5=On 70=Off',
    'kettle.states.Heating': '0=0 5=1 45=0',
    'kettle.states.Warm': '0=0 45=1 70=0',
  });
  const sampled = tool('sigrok-cli', '-I', 'vcd', '-i', 'run.vcd', '-O', 'vcd');
  expect(signalsIn(sampled)).toMatchObject({
    'libsigrok.Off': '0=1 5=0 70=1',
    'libsigrok.Warm': '0=0 45=1 70=0',
    'libsigrok.water_inside': '0=1',
  });
});

test('values of each kind arrive, and odd names break nothing', () => {
  const { signals } = throughGtkwave('values.m', '--send', '1.000000001s change');
  const last = Object.entries(signals).map(([path, history]) => [
    path,
    history.split(' 1.000000001=')[1],
  ]);
  expect(Object.fromEntries(last)).toEqual({
    'values.low': '-128',
    'values.ratio': '-inf',
    'values.span': '2000',
    'values.colour': 'Green',
    'values.items': '[1,\\0402]',
    'values.text': '\\"a\\040b\\\\n$end\\040\\303\\251\\"',
  });
  expect(throughGtkwave('markup.m', '--until', '2s').signals).toMatchObject({
    'odd.__proto__': '0=0 1=1 2=2',
    '_script_img_src_x_#2.__proto__': '0=0 1=1 2=2',
  });
});

test('a long run streams, and warns of an actor that comes after the list of signals', () => {
  const lines = ['--send', '1s counter!spawn', '--send', '99s counter!spawn'];
  const { signals, stderr } = throughGtkwave('late.m', ...lines, '--until', '100s');
  expect(Object.keys(signals)).toEqual([
    'counter.n',
    'counter.odd',
    'Counter#2.n',
    'Counter#2.odd',
  ]);
  expect(signals['Counter#2.n'].slice(-10)).toBe(' 100=99000');
  expect(stderr).toMatch(/warning run-left-out: The VCD leaves out 'Counter#3'/);
});
