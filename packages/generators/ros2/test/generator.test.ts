import { generate, loadText } from '@mhub/cli';

async function exported(text, options = {}, name = 'sample') {
  const diagnostics = [];
  const model = { ...(await loadText(text, { from: 'm' })), name };
  const files = await generate(model, 'ros2', {
    options,
    onDiagnostic: (each) => diagnostics.push(each),
  });
  const codes = diagnostics.map(({ code }) => code).filter((code) => code.startsWith('ros2-'));
  return { files, codes, text: (path) => files.find((file) => file.path === path).text };
}

const sink = (handlers) => `def Sink class[actor] { var a: int; var b: int; ${handlers} }`;
const source = (name, tell) =>
  `def ${name} class[actor] { var to: Sink; do[every(1s)] go { to!${tell}; } }`;
const system = (handlers, ...sources) =>
  `${sink(handlers)} ${source('One', 'first()')} ${source('Two', 'second()')}
   main { var sink = Sink(); ${sources.map((each) => `${each}(to: sink);`).join(' ')} }`;
const SHARING = 'do first { a = 1; } do second { b = a; }';

describe('the warning of order', () => {
  test.each([
    ['two senders, of which one writes what the other reads', system(SHARING, 'One', 'Two')],
    ['two senders of one class', system(SHARING, 'One', 'One')],
    [
      'a change in a method',
      system('function f() { a++; } do first { f(); } do second { b = a; }', 'One', 'Two'),
    ],
    ['output', system('do first { print(1); } do second { print(2); }', 'One', 'Two')],
    ['a sender and a timer', system(`${SHARING} do[every(1s)] own { b = a; }`, 'One')],
    [
      'a timeout that is cancelled',
      system(
        'do initialize { self!second() with(after: 1s); } do first { cancel second; } do second {}',
        'One',
      ),
    ],
  ])('is given for %s', async (_, text) => {
    expect((await exported(text)).codes).toEqual(['ros2-order']);
    expect((await exported(text, { order: 'exact' })).codes).toEqual([]);
  });

  test.each([
    [
      'a channel that calls its listener by name',
      `def Channel class[connection] { var to: actor; var name: string; do pass(n: int) { to!name(n); } }
       def Source class[actor] { var to: Channel; do[every(1s)] go { to!pass(1); } }
       ${sink('do take(n: int) { a = n; }')}
       main { Source(to: Channel(to: Sink(), name: "take")); }`,
    ],
    ['one sender', system(SHARING, 'One')],
    [
      'handlers that share nothing',
      system('do first { a = 1; } do second { b = 1; }', 'One', 'Two'),
    ],
    [
      'a single actor',
      `${sink('do[every(1s)] x { a++; } do[every(2s)] y { a *= 2; terminate(); }')} main { Sink(); }`,
    ],
  ])('is not given for %s', async (_, text) => {
    expect((await exported(text)).codes).toEqual([]);
  });
});

test.each([
  ['ros2-terminate', `${sink('do initialize { terminate(); }')} main { Sink(); Sink(); }`],
  ['ros2-new-actors', `${sink('do[open] grow { Sink(); }')} main { Sink(); Sink(); }`],
  [
    'ros2-hook-in-main',
    `external function f(): int; def A class[actor] { var x: int = f(); } main { A(); }`,
  ],
  ['ros2-no-main', sink('')],
])('warns with %s', async (code, text) => {
  expect((await exported(text)).codes).toEqual([code]);
});

test('code that is too deep for Python is refused, and is taken as C++', async () => {
  const text = `main { ${'while (false) { '.repeat(21)}${'}'.repeat(21)} }`;
  await expect(exported(text, { language: 'python' })).rejects.toThrow('ros2-too-deep');
  expect((await exported(text)).codes).toEqual([]);
});

test("names follow the rules of ROS 2, and differ where the model's do", async () => {
  const { files, text } = await exported(
    `def A class[actor] {
       do[open] setUp(class: int, Class: int, _x__Y_: bool, größe: real, envelope: string) {}
       do[open] set_up(a: int) {}
       do[open] setup(a: int) {}
       do[open] None(_1: int) {}
     }
     main { A(); }`,
    {},
    '3 Türen/../x',
  );
  expect(text('package.xml')).toMatch(/<name>[a-z][a-z\d]*(_[a-z\d]+)*<\/name>/);
  const messages = files.filter(({ path }) => path.endsWith('.msg'));
  expect(new Set(messages.map(({ path }) => path.toLowerCase())).size).toBe(5);
  for (const message of messages) {
    expect(message.path).toMatch(/^msg\/(?!None\.)[A-Z][A-Za-z\d]*\.msg$/);
    const fields = [...message.text.matchAll(/^\w+ (\S+)/gm)].map((match) => match[1]);
    expect(new Set(fields).size).toBe(fields.length);
    for (const field of fields) expect(field).toMatch(/^(?!class$)[a-z][a-z\d]*(_[a-z\d]+)*$/);
  }
});

test.each([
  ['cpp', 'src/hooks.cpp'],
  ['python', 'sample_ros_nodes/hooks.py'],
])('in %s only the hooks are kept', async (language, path) => {
  const { files } = await exported(
    'external function beep(); def A class[actor] { do initialize { beep(); } } main { A(); }',
    { language },
  );
  expect(files.filter(({ keep }) => keep)).toEqual([
    { path, keep: true, text: expect.stringContaining('beep') },
  ]);
});
