import { ir, Reporter, types } from '@mhub/core';
import { liftBehaviour } from '../src/index.js';
import { action, guard, lift, time, value } from './lift-support.js';

const C = { language: 'C++' };
const M = { language: 'M' };

describe('undeclared names', () => {
  test('what is assigned is a state variable, and the rest are inputs', () => {
    const { added, codes } = lift([action('count++'), guard('count > LIMIT && armed')]);
    expect(added).toEqual([
      'var[state] count: int64;',
      'var[input] LIMIT: int64;',
      'var[input] armed: bool;',
    ]);
    expect(codes).toEqual(['lift-variable', 'lift-input', 'lift-input']);
  });

  test.each([
    [['a = b', 'b = c', 'c = 0.5'], 'a', 'double'],
    [['mean = sum * 0.5', 'sum = 1'], 'sum', 'int64'],
    [['[heat > 36.6]'], 'heat', 'double'],
    [['[n > 2.5]', 'n++'], 'n', 'int64'],
    [['x = n % 2 + n * 0.5'], 'n', 'int64'],
    [['[flag]', 'flag = 1'], 'flag', 'int64'],
    [['flag = true', 'flag = 2'], 'flag', 'int64'],
    [['line = name + n', 'n++', 'name = "x"'], 'line', 'string'],
    [['line = name + n', 'n++', 'name = "x"'], 'n', 'int64'],
    [["s = 'a'", "s = s + 'b'"], 's', 'string'],
    [['[waited > 5s]'], 'waited', 'timespan'],
    [['twice = waited * 2', 'waited = 1s'], 'twice', 'timespan'],
  ])('%j makes %s a %s', (texts, name, type) => {
    const snippets = texts.map((text) => (text.startsWith('[') ? guard(text) : action(text)));
    for (const order of [snippets, snippets.toReversed()]) {
      const { added, readings } = lift(order);
      expect(added.find((line) => line.includes(` ${name}:`))).toMatch(new RegExp(`: ${type};$`));
      expect(readings).not.toContain('hook');
    }
  });

  test('symbolic names differ from each other', () => {
    const lifted = lift([
      action('mode = FAST'),
      guard('mode == SLOW'),
      action('setPower(Power::LOW)'),
    ]);
    expect(lifted.texts).toEqual([
      'mode = C_mode.FAST;',
      'mode == C_mode.SLOW',
      'setPower(C_Power.LOW);',
    ]);
    expect(lifted.types[0].members.map(({ name }) => name)).toEqual(['unset', 'FAST', 'SLOW']);
  });

  test('of names in capitals, the one that is tested is the input', () => {
    const { added } = lift([guard('MODE == AUTO'), guard('MODE != MANUAL')]);
    expect(added).toEqual(['var[input] MODE: C_MODE;']);
  });

  test('another class adds its symbols to an enumeration', () => {
    const model = { types: lift([action('mode = FAST; mode = SLOW')]).types };
    const snippets = [action('gear = FAST'), guard('gear == ECO')];
    const { fields } = liftBehaviour(snippets, {
      owner: ir.actorClass('D'),
      model,
      reporter: new Reporter(),
    });
    expect(fields.map(({ name }) => name)).toEqual(['gear']);
    expect(model.types[0].members.map(({ name }) => name)).toEqual([
      'unset',
      'FAST',
      'SLOW',
      'ECO',
    ]);
  });

  test('a declaration that its own text does not use is for the others', () => {
    const { added } = lift([
      action('double level = 0;'),
      guard('level > 2'),
      action('int i = 1; f(i);'),
    ]);
    expect(added).toEqual(['var[state] level: double;', 'external function f(value: int64);']);
  });

  test.each([
    'if (k == Key::UP) x = 7 / 2;',
    'for (int i : xs) x = 7 / 2;',
    'if (k) // note: so\n x = 7 / 2;',
  ])('%j is not taken for Python', (text) => {
    expect(lift([action(text)], { members: 'var xs: array{int};' }).texts[0]).toContain(
      'div(7, 2)',
    );
  });

  test('parts of an undeclared object are variables under their whole name', () => {
    const { fields } = lift([action('lamp->count++'), guard('lamp.count > sensor[0]')]);
    expect(fields.map(({ sourceName, role }) => [sourceName, role])).toEqual([
      ['lamp.count', 'state'],
      ['sensor[0]', 'input'],
    ]);
  });

  test('an object whose parts are variables cannot be assigned as a whole', () => {
    expect(lift([action('a = b'), guard('a.x > 0')]).readings).toEqual(['hook', 'lifted']);
  });

  test.each(['constructor', '__proto__', 'toString', 'message', 'function', 'min', 'Größe', 'C'])(
    '%s is an ordinary name',
    (name) => {
      const { fields, readings } = lift([action(`${name} = ${name} + 1;`), guard(`${name} > 2`)]);
      expect(readings).toEqual(['lifted', 'lifted']);
      expect(fields.map((field) => field.sourceName ?? field.name)).toEqual([name]);
    },
  );

  test('parameters without a type are inferred, also across the triggers of a transition', () => {
    const [speed, other, label] = ['speed', 'speed', 'label'].map((name) =>
      ir.parameter(name, types.any),
    );
    const { inferred } = lift([
      guard('speed > 0.5', { parameters: [speed, other] }),
      action('shown = event.label', { parameters: [label] }),
      action('shown = ""'),
    ]);
    expect([speed, other, label].map((one) => inferred.get(one).kind)).toEqual([
      'double',
      'double',
      'string',
    ]);
  });

  test('this.x is the variable where a parameter or a local hides it', () => {
    const parameters = [ir.parameter('x', types.int)];
    const { texts } = lift([
      action('this->x = x', { parameters }),
      action('int x = 2; self.x = x;'),
    ]);
    expect(texts).toEqual(['self.x = x;', 'var x_: int64 = 2; x = x_;']);
  });
});

describe('declared names', () => {
  const context = {
    declarations:
      'def Mode enum {OFF, ON}; def Lamp enum {ON, DIM}; def Box record { size: int; }; const MAX: int = 9;',
    members: `var mode: Mode; var box: Box; var[name: "größe"] height: double; var items: array{int};
      function twice(n: double): double { return 2 * n; } function ready(): bool { return true; } external function sense(): int;`,
    states: [{ name: 'door_open', sourceName: 'Open' }],
  };

  test.each([
    ['mode == ON', 'mode == Mode.ON'],
    ['mode = Mode::OFF', 'mode == Mode.OFF'],
    ['box.size <> MAX', 'box.size != MAX'],
    ['twice(1) > größe', 'twice(1.0) > height'],
    ['ready', 'ready()'],
    ['box.size', 'box.size != 0'],
    ['not items.empty() and items[0] = 1', '!isEmpty(items) && items[0] == 1'],
    ['oclIsInState(Door::Open)', 'in(door_open)'],
    ['0 < box.size <= 5', '0 < box.size && box.size <= 5'],
  ])('[%s] is %s', (text, expected) => {
    const { texts, added } = lift([guard(text)], context);
    expect([texts[0], added]).toEqual([expected, []]);
  });

  test('an operation without a body gives an input', () => {
    const { functions, fields } = lift([guard('sense() > 1')], context);
    expect(functions).toMatchObject([{ sourceName: 'sense', resultInput: fields[0].name }]);
  });

  test('values', () => {
    const typed = [
      ['3', types.double],
      ['True', types.bool],
      ['OFF', types.named('Mode')],
      ['hello world', types.string],
      ['2 sec', types.timespan],
      ['Pin("4")', types.int],
    ];
    const { texts, added } = lift(
      typed.map(([text, type]) => value(text, { type })),
      context,
    );
    expect([texts, added]).toEqual([['3.0', 'true', 'Mode.OFF', '"hello world"', '2s', ''], []]);
  });
});

describe('hooks', () => {
  test('each signature has a declaration under the same source name', () => {
    const { added } = lift([action('beep(); beep(1); beep(2); beep("x")')]);
    expect(added).toEqual([
      'external function beep();',
      'external function[name: "beep"] beep_2(value: int64);',
      'external function[name: "beep"] beep_3(value: string);',
    ]);
  });

  test('a name of the library is a hook where its result is dropped, or it has no collection', () => {
    const { functions, texts } = lift([action('floor(3); add(1, 2); add(xs, 2)')], {
      members: 'var xs: array{double};',
    });
    expect(functions.map(({ sourceName }) => sourceName)).toEqual(['floor', 'add']);
    expect(texts[0]).toContain('add(xs, 2.0);');
  });

  test('a result comes from an input', () => {
    const { fields, functions } = lift([action('timer.preset()'), guard('timer.preset() > 0')]);
    expect(fields).toMatchObject([{ sourceName: 'timer.preset', role: 'input', type: types.int }]);
    expect(functions).toMatchObject([{ sourceName: 'timer.preset', resultInput: fields[0].name }]);
  });

  test.each([
    'Cleanup',
    'show the menu',
    'long press',
    'start-up',
    'continue',
    'terminate',
    'return home',
    'Initialize HAL.',
    'do nothing',
    'clear',
  ])('the action %j is one hook, with a note', (text) => {
    const { functions, fields, readings, codes } = lift([action(text)]);
    expect(functions.map(({ name, sourceName = name }) => sourceName)).toEqual([text]);
    expect([fields, readings, codes]).toEqual([[], ['hook'], ['lift-hook']]);
  });

  test.each(['ready', 'door is open', 'yes/no', 'ready?', '[a] or [b] now', '> 5'])(
    'the guard %j is one input, with a note',
    (text) => {
      const { fields, readings, codes } = lift([guard(text)]);
      expect(
        fields.map(({ name, sourceName = name, type, role }) => [sourceName, type.kind, role]),
      ).toEqual([[text, 'bool', 'input']]);
      expect([readings, codes]).toEqual([['input'], ['lift-input']]);
    },
  );

  test.each(
    [
      'int *p = &x; *p = 1;',
      'int &r = x; r = 1;',
      'static int n = 0; n++;',
      'a, b = b, a',
      'if (x = 1) { go(); }',
      'x = 010;',
      'try { go(); } catch (e) { }',
      'break;',
      'Open door; Start timer;',
      `${'a['.repeat(40)}0${']++'.repeat(40)};`,
      'x = 1; /* open',
      'x = 99999999999999999999999;',
      'cout << hex << 10;',
      `x = ${'('.repeat(100_000)}1${')'.repeat(100_000)};`,
      `x = 1${' + 1'.repeat(100_000)};`,
    ].map((text) => [text.slice(0, 40), text]),
  )('%j is a hook with a warning, and declares nothing else', (_, text) => {
    const { fields, readings, codes } = lift([action(text)]);
    expect([fields, readings]).toEqual([[], ['hook']]);
    expect(codes).toContain('lift-not-lifted');
  });

  test('None is not zero', () => {
    expect(lift([action('x = 0'), guard('x is None')]).readings).toEqual(['lifted', 'input']);
  });

  test('a text that contradicts the others fails alone', () => {
    const { readings, added } = lift([action('x = 1'), action('y = 2; x = "a"'), guard('x > y')]);
    expect(readings).toEqual(['lifted', 'hook', 'lifted']);
    expect(added.slice(0, 2)).toEqual(['var[state] x: int64;', 'var[input] y: int64;']);
  });
});

describe('guards', () => {
  test('else and empty text', () => {
    const { lifted } = lift([guard('[Else]'), guard(' ')]);
    expect(lifted).toMatchObject([{ otherwise: true }, { expression: ir.bool(true) }]);
  });

  test('a body with statements becomes a function of the parameters that it reads', () => {
    const parameters = [ir.parameter('n', types.int), ir.parameter('unused', types.int)];
    const { texts, added } = lift([
      guard('if (umlrtparam_n) return true;\nelse return false;', { ...C, parameters }),
    ]);
    expect(texts).toEqual(['guard(n)']);
    expect(added).toEqual([
      'function guard(n: int64): bool { if (n != 0) { return true; } else { return false; } }',
    ]);
  });

  test('a body that may not return is an input', () => {
    expect(lift([guard('if (n) return true;', C)]).readings).toEqual(['input']);
  });
});

describe('M', () => {
  const members = 'var n: int; var half: double; do tick {}';

  test('labelled text keeps its meaning, and is taken without a diagnostic', () => {
    const texts = ['half = n / 2;', 'print("a");', 'self!tick() with(after: 1s);', 'cancel tick;'];
    const lifted = lift(
      texts.map((text) => action(text, M)),
      { members },
    );
    expect(lifted.texts.map((text) => text.replace('()', ''))).toEqual(
      texts.map((text) => text.replace('()', '')),
    );
    expect(lifted.codes).toEqual([]);
  });

  test('without a label the same division is that of C', () => {
    const { texts, codes } = lift([action('half = n / 2;')], { members });
    expect([texts, codes]).toEqual([['half = div(n, 2) as double;'], ['lift-integer-division']]);
  });

  test('what only M parses may use undeclared names too', () => {
    const { added, readings } = lift(
      [action('var i: int = 3; ratio = i / 2; self!tick with(after: pause);')],
      { members },
    );
    expect([readings, added]).toEqual([
      ['lifted'],
      ['var[state] ratio: double;', 'var[input] pause: timespan;'],
    ]);
  });
});

describe('sends', () => {
  function routed(text) {
    const asked = [];
    const route = ({ at: _at, ...send }) => {
      asked.push(send);
      return { build: (payload) => [ir.invoke('print', ir.template('sent', ...payload))] };
    };
    return { texts: lift([action(text, C)], { route }).texts, send: asked.at(-1) };
  }

  test.each([
    ['out.ping(1).send();', { form: 'port', target: 'out', signal: 'ping', argumentCount: 1 }],
    [
      'out.ping().sendAt(2);',
      { form: 'port', target: 'out', signal: 'ping', argumentCount: 0, indexed: true },
    ],
    [
      'out.ping().sendAt(msg->sapIndex0_);',
      { form: 'port', target: 'out', signal: 'ping', argumentCount: 0, reply: true },
    ],
    [
      'int i = msg->sapIndex0_; out.ping().sendAt(i);',
      { form: 'port', target: 'out', signal: 'ping', argumentCount: 0, reply: true },
    ],
    ['^lamp.on', { form: 'clause', target: 'lamp', signal: 'on', argumentCount: 0 }],
    ['send dim(3) to lamp', { form: 'clause', target: 'lamp', signal: 'dim', argumentCount: 1 }],
    ['lamp->GEN(dim(3));', { form: 'clause', target: 'lamp', signal: 'dim', argumentCount: 1 }],
    [
      'ALH.sendSignal("go", self)',
      { form: 'clause', target: 'self', signal: 'go', argumentCount: 0 },
    ],
    ['lamp.dim(3)', { form: 'call', target: 'lamp', signal: 'dim', argumentCount: 1 }],
    [
      'timer.cancelTimer(id);',
      { form: 'timer', target: 'timer', signal: 'cancelTimer', argumentCount: 0 },
    ],
  ])('%s', (text, expected) => {
    expect(routed(text).send).toEqual(expected);
  });

  test('a timer gets a timespan, and its identifier is valid once it is armed', () => {
    const { texts } = routed(
      'if (!id.isValid()) id = timer.informIn(UMLRTTimespec(1, 500000000), 4);',
    );
    expect(texts).toEqual(['if (!id) { print("sent${1500ms}"); id = true; }']);
  });

  test('without a route, an own event is told and any other send is a hook', () => {
    const events = [{ name: 'go', parameters: [ir.parameter('n', types.double)] }];
    const { lifted, functions, codes } = lift(
      [action('^go(1)'), action('raise go(2)'), action('^lamp.on')],
      { events },
    );
    expect(lifted.map(({ statements }) => statements[0].kind)).toEqual([
      'tell',
      'raise',
      'expression',
    ]);
    expect(functions).toMatchObject([{ sourceName: 'lamp.on' }]);
    expect(codes).toContain('lift-not-sent');
  });
});

describe('times', () => {
  test.each([
    ['30s', '30s', undefined],
    ['after(500)', '500ms', 'after'],
    ['after5s', '5s', 'after'],
    ['After 2 seconds', '2s', 'after'],
    ['after_ms(n)', '1ms * n', 'after'],
    ['every(2 * n sec)', '1s * (2 * n)', 'every'],
    ['at 0:00:30', '30s', 'at'],
  ])('%s is %s', (text, expected, trigger) => {
    const { texts, lifted } = lift([time(text)], { members: 'var n: int;' });
    expect([texts[0], lifted[0].trigger]).toEqual([expected, trigger]);
  });

  test('the default unit applies to numbers alone', () => {
    const { texts, codes } = lift([time('5'), time('5ms')], { timeUnit: 1_000_000_000n });
    expect([texts, codes]).toEqual([['5s', '5ms'], ['lift-time-unit']]);
  });

  test('a time that is not known is an input that is not zero', () => {
    const { fields } = lift([time('TIMEOUT'), time('a little while'), time('')]);
    expect(fields.map((field) => [field.role, field.value])).toEqual([
      ['input', ir.integer(1000)],
      ['input', ir.timespan(1e9)],
      ['input', ir.timespan(1e9)],
    ]);
  });
});
