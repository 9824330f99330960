import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Ajv from 'ajv/dist/2020.js';
import { jsonLine, readableTime, simulate, TRACE_FORMATS } from '../src/index.js';
import { lowered } from './run.js';

const model = lowered(`
  external function beep(times: int);
  def Phase enum{Idle, Busy};
  def Pump class[actor] {
    var[region] phase: Phase;
    var[state] note: string;
    var[state] t: double = -1.5;
    var[state] waits: map{string, timespan};
    do start(text: string, wait: timespan) {
      phase = Phase.Busy;
      note = text;
      waits["2"] = wait;
      waits["1"] = 200d + 1ns;
      beep(2);
      println("one\\n" + text);
    }
    do idle { markDiscarded(); }
  }
  main { Pump pump(); }`);
const { trace, final } = simulate(model, {
  stimuli: '1500ms start("=cmd(\\"\\u001b\\")", 2s)\nidle',
});

function written(format) {
  const writer = TRACE_FORMATS.get(format).create({ model });
  return (writer.begin?.() ?? '') + trace.map((each) => writer.write(each)).join('');
}

test('text shows changes in the words of the model, and no control characters', () => {
  expect(written('text').replace(/ +/g, ' ').split('\n')).toEqual([
    ' 0s pump initialize -> Idle note = "", t = -1.5, waits = {}',
    ' 1.5s pump start("=cmd(\\"\\u001b\\")", 2s) from user -> Busy note = "=cmd(\\"\\u001b\\")", waits = {"2": 2s, "1": 17280000000000001ns} beep(2)',
    ' | one',
    ' | =cmd("\\x1b")',
    ' 1.5s pump idle from user discarded',
    '',
  ]);
});

test('csv has a row for each change, in which text stays text', () => {
  expect(written('csv').split('\n')).toEqual([
    't,step,actor,event,states,note,vars.t,waits',
    '0,0,pump,initialize,Idle,,-1.5,{}',
    '1500000000,0,pump,start,Busy,"\'=cmd(""\x1b"")",-1.5,"{""2"":2000000000,""1"":17280000000000001}"',
    '',
  ]);
});

test('jsonl keeps all digits and the order of keys, and fits its schema', () => {
  expect(written('jsonl')).toContain('"waits":{"2":2000000000,"1":17280000000000001}');
  const schema = readFileSync(join(__dirname, '../../../schemas/trace.schema.json'), 'utf8');
  const fits = new Ajv({ keywords: ['tsType'] }).compile(JSON.parse(schema));
  const lines = (written('jsonl') + jsonLine(final)).trim().split('\n');
  expect(lines.map((line) => fits(JSON.parse(line)))).toEqual([true, true, true, true]);
  expect(fits({ t: 0, step: 0, actor: 'a' })).toBe(false);
});

test('none leaves what the model prints', () => {
  expect(written('none')).toBe('one\n=cmd("\x1b")\n');
});

test('times read exactly', () => {
  const times = [0, 999, 1000, 1_250_000, 7_900_000_000, 1001e9, 17280000000000001n];
  expect(times.map(readableTime).join(' ')).toBe(
    '0s 999ns 1us 1.25ms 7.9s 1001s 17280000.000000001s',
  );
});
