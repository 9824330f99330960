import { check, ir, Reporter, types } from '@mhub/core';
import {
  actionText,
  declarationTexts,
  handlerText,
  instancesOf,
  isMemberText,
  mainOf,
  memberText,
  nameText,
  parseDeclarations,
  printDeclarations,
  printMembers,
  readDeclarationTexts,
  readHandlerText,
  readMemberText,
  readName,
  readTriggerText,
  triggerLength,
  triggerText,
  withoutHiding,
} from '../src/index.js';

const at = { file: 'diagram', line: 1, column: 1 };

function checked(text) {
  const reporter = new Reporter();
  const model = check(ir.model('m', parseDeclarations(text, at, reporter)), reporter);
  expect(reporter.diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  return model;
}

const MODEL = `
  @note{= two
  lines =}
  const LIMIT: int = 3;
  def Mode enum {OFF, ON};
  def Point record { /// Across.
    x: int; y: int; };
  function twice(n: int): int { // Doubles.
    return 2 * n; }
  def Lamp class[actor] {
    /// How bright.
    var[state] level: int = 1;
    var[input, name: "is it dark?"] dark: bool;
    const step: int = 2;
    external function[resultInput: dark] sense(): bool;
    function next(): int { return level + step; }
    do[every(1s), private] tick { level = next(); }
    do[on(level > LIMIT && !dark)] dim { println("a / b [c] {d}"); }
    do[name: "set level"] set_level(level: int, why: array{string}) { self.level = level; }
    @note{= kept
 as it is =} do[accepts: any, name: "other (any)"] rest {}
  }`;

describe('handlers as internal transitions', () => {
  const { handlers } = checked(MODEL).classes[0];

  test('a trigger shows the source name, the parameters and the properties', () => {
    expect(handlers.slice(0, 3).map(handlerText)).toEqual([
      { trigger: 'tick {every(1s), private}', action: 'level = next();' },
      { trigger: 'dim {on(level > LIMIT && !dark)}', action: 'println("a / b [c] {d}");' },
      { trigger: 'set level(level: int64, why: array{string})', action: 'self.level = level;' },
    ]);
  });

  test.each(handlers)('$name comes back as it was', (handler) => {
    const text = handlerText(handler);
    const back = readHandlerText(text, at, new Reporter());
    expect(printMembers({ handlers: [back] })).toBe(printMembers({ handlers: [handler] }));
    expect(triggerLength(`${text.trigger} [guard] / ${text.action}`)).toBe(text.trigger.length);
  });

  test.each([
    'after',
    'after 5s',
    'after5s',
    'entry',
    'do',
    'else',
    'a/b',
    'x [y]',
    '"',
    'a\nb',
    ' a',
    '1. a',
    'a  b',
    '',
    'a {id=b}',
    'Tür zu',
    'error.io',
  ])('an event can be called %j', (sourceName) => {
    const text = triggerText({ name: 'e', sourceName, parameters: [] });
    expect(text).not.toMatch(/\n/);
    expect(readTriggerText(text, at, new Reporter())).toMatchObject({ name: 'e', sourceName });
  });

  test.each(['go(', 'go(a: int) more', '"\\q"', 'go {every(}', ''])('%j is an error', (text) => {
    const reporter = new Reporter();
    expect(readTriggerText(text, at, reporter)).toBeUndefined();
    expect(reporter.hasErrors).toBe(true);
  });
});

test('members and declarations are lines that read back', () => {
  const model = checked(MODEL);
  const [{ fields, functions }] = model.classes;
  for (const member of [...fields, ...functions]) {
    const text = memberText(member);
    const back = readMemberText(text, at, new Reporter());
    expect(text).not.toMatch(/\n|\/\//);
    expect(isMemberText(text)).toBe(true);
    expect([...back.fields, ...back.functions].map((one) => memberText(one))).toEqual([text]);
  }
  const lines = declarationTexts(model);
  expect(lines).toHaveLength(4);
  expect(lines.join('')).not.toMatch(/\n|\/\//);
  const back = readDeclarationTexts(
    lines.map((text) => ({ text, at })),
    new Reporter(),
  );
  expect(printDeclarations(back, { oneLine: true })).toBe(
    printDeclarations({ ...model, classes: [] }, { oneLine: true }),
  );
  expect(['level : int', '+ function() : void', 'constant : int;'].some(isMemberText)).toBe(false);
});

test('a name gives its identifier only where that does not follow', () => {
  const elements = [
    { name: 'Idle' },
    { name: 'door_open', sourceName: 'door open' },
    { name: 'Idle_2', sourceName: 'Idle' },
    { name: 'do_', sourceName: 'do' },
  ];
  expect(elements.map(nameText)).toEqual(['Idle', 'door open', 'Idle {id=Idle_2}', 'do']);
  expect(elements.map(nameText).map(readName)).toEqual(elements);
});

describe('main as instances', () => {
  const withMain = (main, more = '') =>
    checked(
      `def Node class[actor] { var id: int; var next: Node; var all: list{Node}; ${more} } main { ${main} }`,
    );

  test('slots and links, also to later instances and by assignment', () => {
    const model = withMain(
      'var a: Node = Node(id: 1, next: b); var b: Node = Node(all: [a, b]); b.next = a;',
    );
    const instances = instancesOf(model);
    expect(instances).toMatchObject([
      {
        name: 'a',
        class: 'Node',
        slots: [{ field: 'id' }],
        links: [{ field: 'next', targets: ['b'], many: false }],
      },
      {
        name: 'b',
        slots: [],
        links: [
          { field: 'all', targets: ['a', 'b'], many: true },
          { field: 'next', targets: ['a'] },
        ],
      },
    ]);
    const again = check({ ...model, main: mainOf(instances) }, new Reporter());
    expect(actionText(mainOf(instancesOf(again)))).toBe(actionText(mainOf(instances)));
  });

  test.each([
    ['a tell', 'var a: Node = Node(); a!go();', 'do go {}'],
    ['a variable', 'var n: int = 1; var a: Node = Node(id: n);', ''],
    ['a value read from an instance', 'var a: Node = Node(); var b: Node = Node(id: a.id);', ''],
    [
      'a link that is set twice',
      'var a: Node = Node(); var b: Node = Node(next: a); b.next = b;',
      '',
    ],
    [
      'a link that an initial value reads',
      'var a: Node = Node(); a.next = a;',
      'var alone: bool = next == null;',
    ],
  ])('%s is more than instances', (_, main, more) => {
    expect(instancesOf(withMain(main, more))).toBeUndefined();
  });

  test('an instance keeps its source name', () => {
    const [statement] = mainOf([
      { name: 'a_b', sourceName: 'a b', class: 'Node', slots: [], links: [] },
    ]);
    expect(statement).toMatchObject({ name: 'a_b', sourceName: 'a b', type: types.named('Node') });
  });
});

test('what a member hides is renamed, so that texts need no qualifier', () => {
  const model = checked(`
    const level: int = 5;
    function twice(n: int): int { return 2 * n; }
    def Lamp class[actor] {
      var level: int = ::level;
      var all: list{int};
      function add(n: int) { mcore::add(all, n); }
      function twice(n: int): int { return ::twice(n) + 1; }
      do go { add(twice(level + ::level)); }
    }`);
  const plain = check(withoutHiding(model), new Reporter());
  const [{ functions, handlers }] = plain.classes;
  expect([...functions, ...handlers].map(({ body }) => actionText(body))).toEqual([
    'add(all, n);',
    'return twice_2(n) + 1;',
    'add_3(twice(level + level_2));',
  ]);
  expect(
    [plain.constants[0], plain.functions[0], functions[0]].map(({ sourceName }) => sourceName),
  ).toEqual(['level', 'twice', 'add']);
  expect(withoutHiding(plain)).toBe(plain);
});
