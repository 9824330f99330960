import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { mhub } from '../support/command.js';
import { scratch } from '../support/paths.js';

const cwd = scratch({
  'lamp.puml':
    '@startuml Lamp\n[*] --> Off\nOff --> On : next\nOn --> Off : next\nOn --> Broken : surge\n@enduml\n',
  'heir.m': `def Base class[actor] { do ping { } do pong { } }
def Heir class[actor] extends Base { do[every(1s)] tick { } }
main { Heir heir(); }`,
});

test('--coverage lists the states and transitions that were never reached, with their places', () => {
  expect(
    mhub(['run', 'lamp.puml', '--send', 'next', '--trace', 'none', '--coverage'], { cwd }).stdout,
  ).toMatch(
    new RegExp(
      [
        '^Coverage: 2 of 3 states, 2 of 4 transitions.',
        'Never reached:',
        '  lamp.puml:5:\\d+: state Broken, in Lamp',
        '  lamp.puml:4:1: transition On -> Off on next, in Lamp',
        '  lamp.puml:5:1: transition On -> Broken on surge, in Lamp\n$',
      ].join('\n'),
    ),
  );
});

test('--coverage counts inherited handlers, and keeps out of output for programs', () => {
  const { stdout, stderr } = mhub(
    ['run', 'heir.m', '--send', 'ping', '--until', '1s', '--trace', 'jsonl', '--coverage', '-q'],
    { cwd },
  );
  expect(
    stdout
      .trimEnd()
      .split('\n')
      .map((line) => JSON.parse(line).event),
  ).toEqual(['ping', 'tick']);
  expect(stderr).toMatch(
    /^Coverage: 2 of 3 handlers.\nNever reached:\n {2}heir.m:1:\d+: handler pong, in Heir\n$/,
  );
});

test('the prompt takes piped lines, lets an event hide a command, and -o gets what was not undone', () => {
  const input = 'next\n:next\n+1s surge\nundo\n+2s next\nsave missing/\n';
  const { status, stdout } = mhub(['run', 'lamp.puml', '-i', '-o', 'lamp.csv'], { cwd, input });
  expect(status).toBe(0);
  expect(stdout).toMatch(
    /0s> :next\nNothing is due[^]*Took back: 1s surge[^]*Cannot write missing/,
  );
  expect(readFileSync(join(cwd, 'lamp.csv'), 'utf8').split('\n').slice(2)).toEqual([
    '0,1,lamp,next,On',
    '2000000000,0,lamp,next,Off',
    '',
  ]);
});

test.each([
  [['-', '-i'], /cannot both come from standard input/],
  [['lamp.puml', '--coverage', '--via', 'typescript'], /--coverage is for the simulator/],
])('run %j is wrong usage', (args, message) => {
  expect(mhub(['run', ...args], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  });
});
