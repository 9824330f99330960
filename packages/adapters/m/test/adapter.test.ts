import { DEFAULT_LIMITS, memoryFiles, Reporter } from '@mhub/core';
import adapter from '../src/index.js';

const recognises = (text) => adapter.recognises({ path: '<stdin>', text });

test.each([
  'main{}',
  '// a tank\n/* of\nwater */ def Tank class[actor] {}',
  '@target[a: 1]{= any\ntext =}\ninclude "mcore.m";',
  '@model[name: "door"];',
  'const limit:int=1;',
  'external function beep();',
  'library units {}',
])('recognises %j', (text) => {
  expect(recognises(text)).toBe(true);
});

test.each([
  '@startuml\n[*] --> A\nnote: def x class\n@enduml',
  'target C;\nmain reactor {}',
  '<scxml><script>\nfunction f() {}</script></scxml>',
  'def f(x):\n  pass',
  '/* '.repeat(1000),
  '',
])('does not recognise other text (%#)', (text) => {
  expect(recognises(text)).toBe(false);
});

test('a model is called after its file, unless it names itself', async () => {
  const context = {
    reporter: new Reporter(),
    limits: DEFAULT_LIMITS,
    files: memoryFiles(),
    options: {},
  };
  const nameOf = async (text) => (await adapter.read({ path: 'water tank.m', text }, context)).name;
  expect(await nameOf('main {}')).toBe('water tank');
  expect(await nameOf('@model[name: "Tank"]; main {}')).toBe('Tank');
});
