// What the checker decides beyond the paper's rules.
import { lower, Reporter } from '@mhub/core';
import { load, run } from './support.js';
import { program, testRules } from './typing-support.js';

const TWO =
  'def A class[actor] { var[state] n: int; do inA {} do both(x: int) {} }; def B class[actor] { do inB {} do both(x: double) {} };';
const RELAY =
  'def R class[actor] { var all: array{actor}; do join(who: actor) { all.add(who); } do go { foreach (var w in values(all)) { w!inB; } } };';
const BOX = 'def O class[object] { var n: int; function get(): int { return n; } };';
const SHAPES =
  'library geo { def Kind enum { Round }; const unit = 2; function area(r: real): real { return r * unit; } }';

describe('tells to plain actors', () => {
  testRules([
    [
      'the classes that reach the receiver',
      `${TWO} ${RELAY} ## var a: actor = A(); a!inA; a!both(1); var b: actor = B(); b!both(1); var r = R(); r!join(b);`,
      [`${TWO} ## var a: actor = A(); a!inB;`, 'unknown-handler is a A'],
      [`${TWO} ${RELAY} ## var r = R(); r!join(A());`, 'unknown-handler'],
      [
        `${TWO} def H record { who: actor; }; function pick(h: H): actor { return h.who; } ## pick(H(A()))!inB;`,
        'unknown-handler',
      ],
      [
        `${TWO} ## var m: map{actor, int}; m[A()] = 1; foreach (var k in keys(m)) { k!inB; }`,
        'unknown-handler',
      ],
    ],
    [
      'signatures that differ',
      `${TWO} ## var all = [A(), B()]; var i = 1; all[0]!both(i); all[1]!both(1.5);`,
      [`${TWO} ## var all = [A(), B()]; all[0]!both(1);`, 'ambiguous'],
    ],
    [
      'a sender can be anyone',
      `${TWO} def C class[actor] { do ask { message.sender!inB; } }; ## C();`,
      [
        'def C class[actor] { do ask { message.sender!answer; } }; ## C();',
        'unknown-handler No class',
      ],
    ],
    [
      'keys of with',
      'def C class[actor] { do go { var s: string = message.reply; } }; ## C()!go with(reply: "x");',
      ['def C class[actor] { do go { println(message.reply); } }; ## C();', 'unknown-member'],
    ],
    [
      'nothing is shared',
      `${BOX} ## var o: object = O(); o.n = o.get();`,
      [`${BOX} def C class[actor] { do go {} }; ## C()!go with(box: [O()]);`, 'shared-object'],
      [`${BOX} const shared = O(); ##`, 'shared-object'],
      [`${TWO} def C class[actor] { var a: A; do go { println(a.n); } }; ##`, 'misplaced'],
      [
        `${BOX} def Q class[object] {}; ## var o: object = O(); println(o.n); o = Q();`,
        'type-mismatch can also be a Q',
      ],
    ],
  ]);
});

describe('declarations', () => {
  testRules([
    [
      'libraries',
      `${SHAPES} use geo.area; const unit = "own"; ## var k: geo.Kind = geo.Kind.Round; var d: real = area(geo.unit) + geo.area(1);`,
      [`${SHAPES} ## area(1);`, 'unknown-name use geo.area'],
      [`${SHAPES} use gio.*; ##`, "unknown-name 'geo'"],
      [`${SHAPES} use geo.volume; ##`, 'unknown-member'],
      [
        `${SHAPES} library si { const unit = 1; } use geo.*; use si.*; ## println(unit);`,
        'ambiguous',
      ],
    ],
    [
      'extends',
      `def Base class[actor] { const speed = 1; do go(x: int) { self!inChild; } };
       def L class[actor] extends Base { const speed = 2; do go(x: int) {} do inChild {} };
       def R class[actor] extends Base {}; def D class[actor] extends L, R {}; ## var b: Base = D(); b!go(1);`,
      ['def A class[actor] extends B {}; def B class[actor] extends A {}; ##', 'cycle'],
      ['def O class[object] {}; def A class[actor] extends O {}; ##', 'inheritance'],
      [
        'def A class[actor] { do go(x: int) {} }; def B class[actor] extends A { do go {} }; ##',
        'inheritance',
      ],
      [
        'def A class[actor] { var x: int; }; def B class[actor] { var x: int; }; def C class[actor] extends A, B {}; ##',
        'inheritance both',
      ],
      [
        'def A class[actor] {}; def B class[actor] extends A {}; ## var b: B = A();',
        'type-mismatch',
      ],
    ],
    [
      'inference',
      `const a = b + 1; const b = 2; function twice(x: any): any { return x * 2; }
       def C class[actor] { var xs: list; var m: map; do show { println(xs[0] + m["k"]); } do put { xs.add(twice(1.5)); m["k"] = a; } }; ##`,
      ['var x = null;', 'cannot-infer'],
      ['println([]);', 'cannot-infer'],
      ['var a: any; var b: any; a = b; b = a;', 'cannot-infer'],
    ],
    [
      'cycles',
      'def Tree record { children: list{Tree}; }; function even(n: int): bool { return n == 0 || !even(n - 1); } const e = even(2); ##',
      ['def X Y; def Y array{X}; ##', 'cycle'],
      ['def R record { next: tuple{R}; }; ##', 'cycle'],
      ['const a: int = f(); function f(): int { return a; } ##', 'cycle'],
      ['const a = b; const b = a; ##', 'cycle'],
    ],
    [
      'order',
      'def C class[actor] { var a = 1; var b = a; var peer: actor; }; ## var c = C(peer: d); var d = C(peer: d);',
      ['def C class[actor] { var b: int = a; var a = 1; }; ##', 'used-too-early'],
      ['def C class[actor] { do go {} }; ## c!go; var c = C();', 'used-too-early'],
      [
        'def C class[actor] { var peer: actor; }; ## var c = C(peer: d); var d = Cc();',
        "unknown-name 'C'",
      ],
    ],
    [
      'redefined prelude names',
      'def int int8; function abs(s: string): string { return s; } ## var i: int = 1; var b: int8 = i; abs("x");',
      ['def int int8; ## var i: int = 200;', 'out-of-range'],
    ],
    [
      'generic externals',
      'external function pick(a: #T, b: #T): #T; external function head(xs: list{#E}): #E; ## var f: float; f = pick(1, f); var s: string = head(list("a"));',
      ['external function pick(a: #T, b: #T): #T; ## pick("a", true);', 'type-mismatch'],
      ['external function make(): #T; ##', 'cannot-infer'],
    ],
    [
      'the prelude',
      'external function push_back(a: #T, e: #E): #T; external function pow(x: real, y: real): real; ## var a = [1]; push_back(a, 4); a = reverse(a); var t: real = pow(10, 5);',
      ['add([1], 2);', 'not-assignable'],
      ['var a: array{int, 1}; a.add(1);', 'arguments'],
      ['var s: set{list{int}};', 'bad-type'],
      ['sort([true]);', 'arguments'],
      ['format("%d", 1.5);', 'format'],
      ['format("%d %d", 1);', 'format'],
      ['format("100%");', 'format'],
    ],
    [
      'the time unit',
      'const N = 5; const SIM_TIMEUNIT = N * 2ms; ## println(SIM_TIME_UNIT);',
      ['const SIM_TIME_UNIT = 0s; ##', 'time-unit'],
      ['const SIM_TIME_UNIT = 1; ##', 'time-unit'],
    ],
  ]);
});

test('one run gives every error in source order, and none follows from another', () => {
  const { errors } = load(`function f(x: Missing): int { return x.y + nowhere; }
    main { var a = unknown(1); a.b = a + 1; a!go; foreach (var v in values(a)) { v++; }
    var i: int = "s"; i++; }`);
  expect(errors.map(({ code, line }) => `${line} ${code}`)).toEqual([
    '1 check-unknown-type',
    '1 check-unknown-name',
    '2 check-unknown-name',
    '3 check-type-mismatch',
  ]);
});

describe('warnings', () => {
  const warningsOf = (members, main = 'var a = A();') =>
    load(
      `def A class[actor] { var[state] x: int; var y: int; ${members} }; main { ${main} }`,
    ).diagnostics.map(({ code }) => code);
  test.each([
    ['do[on(x > 0)] high { y = 1; }', 'check-endless-condition'],
    ['do[on(x > 0)] high { x = 0; }', undefined],
    ['do[on(x > 0)] high { reset(); } function reset() { x = 0; }', undefined],
    ['do[on(x > 0)] high { self!reset; } do reset { x = 0; }', undefined],
    [
      'do[on(x > 0)] high { self!reset with(after: 1s); } do reset { x = 0; }',
      'check-endless-condition',
    ],
    ['do[on(x > 0)] high { terminate(); }', undefined],
    ['do[on(x > prev(x))] up { y = 1; }', undefined],
    ['do[on(y > prev(y))] up {}', 'check-prev-of-non-state'],
    ['do idle {}', 'check-unused-handler'],
    ['do[open] idle {}', undefined],
    ['do initialize { var n = "idle"; self!n; } do idle {}', undefined],
    ['do initialize { self!tick; } do[every(1s)] tick {}', 'check-second-series'],
    ['do initialize { cancel tick; self!tick; } do[every(1s)] tick {}', undefined],
    ['do initialize { var go = "x"; self!go; } do go {}', 'check-handler-hides-variable'],
  ])('%s gives %s', (members, code) => expect(warningsOf(members)).toEqual(code ? [code] : []));

  test('an inherited condition is judged with the overrides', () => {
    const base =
      'def B class[actor] { var[state] x: int; function act() {} do[on(x > 0)] high { act(); } };';
    const codesOf = (body) =>
      load(
        `${base} def C class[actor] extends B { function act() { ${body} } }; main { C(); }`,
      ).diagnostics.map(({ code }) => code);
    expect(codesOf('x = 0;')).toEqual([]);
    expect(codesOf('println();')).toEqual(['check-endless-condition']);
  });

  test('a class that is never created may talk to classes of other models', () => {
    expect(warningsOf('var peer: actor; do initialize { peer!elsewhere; }', '')).toEqual([]);
  });

  test('a class that is never created has no unused handlers', () => {
    expect(warningsOf('do idle {}', '')).toEqual([]);
  });
});

describe('lowered models keep their meaning', () => {
  const out = (text) => run(program(text)).out;

  test('an inherited handler calls the override, and sees the overriding constant', () => {
    expect(
      out(`function name(): string { return "global"; } const k = "constant";
        def A class[actor] { const n = 1; function f(): int { return n; } do initialize { print("\${f()} \${name()} \${k};"); } };
        def B class[actor] extends A { const n = 2; var k = "field"; function f(): int { return 10 * n; } function name(): string { return "method"; } };
        ## A(); B();`),
    ).toBe('1 global constant;20 global constant;');
  });

  test('a forward reference keeps the values and the order of the other arguments', () => {
    expect(
      out(`def C class[actor] { const peers: map{actor, int} = {}; var n: int; do initialize { print("\${peers} \${n};"); } };
        ## var i = 1; var a = C(peers: {b: i++}, n: i++); i = 9; var b = C(peers: {a: i, b: 0});`),
    ).toBe('{b: 1} 2;{a: 9, b: 0} 0;');
  });

  test.each(['peer', 'known()'])(
    'a forward reference that the initialiser %s would miss is refused',
    (value) => {
      const { model } = load(`def C class[actor] { var peer: actor; var copy: actor = ${value};
      function known(): actor { return peer; } }; main { var a = C(peer: b); var b = C(); }`);
      const reporter = new Reporter();
      expect(lower(model, reporter)).toBeUndefined();
      expect(reporter.diagnostics).toMatchObject([{ code: 'check-used-too-early', line: 2 }]);
    },
  );

  test('constants are evaluated after those that their functions use', () => {
    expect(
      out('const a: int = f(); function f(): int { return b + 1; } const b = 41; ## print(a);'),
    ).toBe('42');
  });

  // The expected texts are those of C's printf.
  test.each([
    ['%5d|%-5d|%05d', '42, 42, -42', '   42|42   |-0042'],
    ['%+d %+d % d %+05d', '1, -1, 1, 7', '+1 -1  1 +0007'],
    ['%.3d %.3d %6.3d', '5, -5, 5', '005 -005    005'],
    ['%x %04X %ld%%', '255, 255, 3', 'ff 00FF 3%'],
    ['%.2f %8.3f %f', '1.005, 2, 0.5', '1.00    2.000 0.500000'],
    ['%e %g', '1234.5, 0.0001', '1.234500e+03 0.0001'],
    ['%.2s|%4s|%c', `"abc", "é", 'x'`, 'ab|   é|x'],
  ])('format("%s")', (pattern, values, expected) => {
    expect(out(`print(string.format("${pattern}", ${values}));`)).toBe(expected);
  });
});
