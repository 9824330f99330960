import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { mhub, mhubCommand } from '../support/command.js';
import { repository, scratch } from '../support/paths.js';

const door = join(repository, 'examples/door.xmi');
const doorText = readFileSync(door, 'utf8');
const lamp =
  '@startuml Lamp\n[*] --> Off\nOff --> On : "turn on" [powered] / beep(3)\nOn --> [*] : fail\n@enduml\n'.replaceAll(
    '"',
    '',
  );
const errorsIn = (stderr) => stderr.split('\n').filter((line) => /^\S.*\berror\b/.test(line));

test('a pipe through IR gives what the source gives directly', () => {
  const ir = mhub(['import', 'uml', door]).stdout;
  expect(ir).not.toContain(repository);
  for (const command of [
    ['export', 'm'],
    ['export', 'plantuml'],
    ['run', '--send', 'push', '--send', '2s lock', '--until', '10s'],
  ]) {
    const piped = mhub(command, { input: ir });
    expect(piped).toMatchObject({ status: 0, stdout: mhub([...command, door]).stdout });
    expect(piped.stdout).toContain('lock');
  }
});

test('info counts what the source holds', () => {
  const { charts, ...rest } = JSON.parse(mhub(['info', '--json'], { input: lamp }).stdout);
  expect(charts).toEqual([
    { name: 'Lamp', states: expect.arrayContaining(['Off', 'On']), transitions: 3 },
  ]);
  expect(rest).toMatchObject({ events: ['turn on', 'fail'], inputs: ['powered'], hooks: ['beep'] });
});

test.each(['import', 'export', 'run', 'check', 'info', 'equiv', 'verify', 'fmt', 'list'])(
  '%s has help with examples',
  (name) => {
    const { status, stdout } = mhub([name, '--help']);
    expect(status).toBe(0);
    expect(stdout).toMatch(new RegExp(`^Usage: mhub ${name}[^]*Examples:\\n.*mhub `));
  },
);

describe('bad input gets one error and exit 1', () => {
  const ir = {
    format: 'mhub-ir',
    version: '1.0',
    name: 'x',
    constants: [],
    types: [],
    functions: [],
    classes: [],
  };

  test.each([
    ['empty', ['import', 'uml'], '', /:1:1: error cli-empty-input/],
    [
      'truncated',
      ['import', 'uml'],
      doorText.slice(0, doorText.length / 2),
      /^<stdin>:\d\d+:\d+: error uml-/,
    ],
    ['not XML', ['import', 'uml'], 'hello', /error uml-/],
    ['XML but not XMI', ['import', 'uml'], '<html><body/></html>', /error uml-/],
    ['a zip archive', ['run'], 'PK\x03\x04\x14\0\0\0x', /core-encoding.*zip/],
    ['of no known format', ['run'], 'hello there', /cli-unknown-format/],
    [
      'IR that breaks the schema',
      ['run'],
      JSON.stringify({ ...ir, classes: [{ name: 'A' }] }, null, 1),
      /:9:3: error core-invalid-ir.*\/classes\/0/,
    ],
    ['truncated IR', ['run'], JSON.stringify(ir).slice(0, -9), /core-invalid-ir.*ends too early/],
    [
      'IR of a newer version',
      ['run'],
      JSON.stringify({ ...ir, version: '2.0' }),
      /core-newer-ir.*2\.0.*1\.0/,
    ],
    [
      'IR that names what it lacks',
      ['run'],
      JSON.stringify({
        ...ir,
        main: [{ kind: 'expression', expression: { kind: 'name', name: 'x' } }],
      }),
      /'x'/,
    ],
  ])('%s', (_, args, input, message) => {
    const { status, stdout, stderr } = mhub(args, { input });
    expect({ status, stdout }).toEqual({ status: 1, stdout: '' });
    expect(errorsIn(stderr)).toEqual([expect.stringMatching(message)]);
  });
});

test.each([
  [['improt'], "Did you mean 'import'?"],
  [['import'], '<format> is missing'],
  [['import', 'umll', door], "Did you mean 'uml'?"],
  [['run', 'nowhere.xmi'], 'no such file'],
  [['run', door, '--untill', '1s'], "Did you mean '--until'?"],
  [['run', door, '--until', 'soon'], 'takes a time'],
  [['check', door, '--option', 'time-unt=s'], "Did you mean 'time-unit'?"],
  [['check', door, '--limit', 'nest=1'], 'The limits are'],
  [['export', 'cpp', door], 'Name a folder with -o'],
])('wrong usage %j exits 2', (args, message) => {
  expect(mhub(args)).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
});

test('a diagnostic has the path as given, the source line and a caret', () => {
  const cwd = scratch({ 'my models/a.m': 'main {\n  var x: int = nothing;\n}\n' });
  const { status, stdout, stderr } = mhub(['check', 'my models/a.m', '--json'], { cwd });
  expect(status).toBe(1);
  expect(stderr).toMatch(
    /^my models\/a\.m:2:16: error [\w-]+: .*\n {4}var x: int = nothing;\n {17}\^\n$/,
  );
  expect(JSON.parse(stdout)).toMatchObject({
    ok: false,
    diagnostics: [{ file: 'my models/a.m', line: 2, column: 16 }],
  });
});

test('--strict makes a warning fatal', () => {
  const input = '{"m": {"s": {"n": "int"}, "ta": "inf"}}';
  expect(mhub(['check'], { input })).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('warning'),
  });
  expect(mhub(['import', 'pdevs', '--strict'], { input })).toMatchObject({ status: 1, stdout: '' });
});

test('a handler that only stimuli trigger is a warning of check, and none of run', () => {
  const input = 'def A class[actor] { do poke {} } main { var a = A(); }';
  expect(mhub(['check'], { input }).stderr).toContain('check-unused-handler');
  expect(mhub(['run', '--send', 'poke'], { input })).toMatchObject({ status: 0, stderr: '' });
});

test('a closed pipe ends the command quietly', () => {
  const input =
    'def A class[actor] { do[every(1s)] tick { println("tick"); } } main { var a = A(); }';
  const script = '{ "$@" run --trace jsonl; echo "status $?" >&2; } | head -1';
  expect(
    spawnSync('sh', ['-c', script, 'sh', ...mhubCommand], { input, encoding: 'utf8' }).stderr,
  ).toBe('status 0\n');
});

test.each([
  ['import', 'format'],
  ['export', 'target'],
])('%s with only a file asks for the %s', (command, role) => {
  const { status, stderr } = mhub([command, door]);
  expect(status).toBe(2);
  expect(stderr).toContain(`Name the ${role} before the file.`);
});
