// The typing rules of the paper that defines M, under the names that it gives them.
import { testRules } from './typing-support.js';

const PERSON = 'def P record { name: string; age: int; };';
const MODES = 'def Mode enum { Off = 2, On };';
const ACTOR =
  'def A class[actor] { var[state] level: double; do set(to: double) { level = to; } };';

describe('coercion and conversion', () => {
  testRules([
    [
      'generic-coercion',
      'var a: int8 = 1; var b: int = a;',
      ['var b: int = "1";', 'type-mismatch'],
    ],
    [
      'explicit-conversion',
      'var d = 1.5; var i: int = d as int;',
      ['var i = "1" as int;', 'bad-cast parseInt'],
    ],
    [
      'numeric widening',
      `var a: int8; var b: int16 = a; var c: int32 = b; var d: int64 = c; var f: float = c; var g: double = d; g = f;
       var u: uint8; var v: uint16 = u; var w: uint32 = v; var x: uint64 = w;`,
      ['var i: int64; var f: float = i;', 'narrowing'],
      ['var u: uint8; var i: int16 = u;', 'narrowing'],
      ['var u: uint32; var d: double = u;', 'narrowing'],
      ['var i: int8; var u: uint64 = i;', 'narrowing'],
    ],
    [
      'bool, char and string',
      "var c = 'a'; var s: string = c; c = (c as int + 1) as char;",
      ['var i: int = 1 + true;', 'operator'],
      ['var c: char = "a";', 'type-mismatch'],
    ],
    [
      'coerce-rec2tup',
      `${PERSON} ## var t: tuple{string, double} = P("a", 1);`,
      [`${PERSON} ## var t: tuple{int, string} = P("a", 1);`, 'type-mismatch'],
    ],
    [
      'coerce-tup2rec',
      `${PERSON} ## var t = tuple("a", 1 as int8); var p: P = t; p = tuple("b", 2);`,
      [`${PERSON} ## var t = tuple("a", 1.5); var p: P = t;`, 'type-mismatch'],
      [`${PERSON} def Q record { name: string; age: int; }; ## var q: Q = P();`, 'type-mismatch'],
    ],
    [
      'conv-numeric',
      'var d = 1.5; var f = d as float; var b = 7 as int8;',
      ['var d = 1.5; var f: float = d;', 'narrowing as float'],
    ],
    [
      'conv-int2enum',
      `${MODES} ## var m: Mode = 3 as Mode;`,
      [`${MODES} ## var m = 0 as Mode;`, 'out-of-range'],
      [`${MODES} ## var m: Mode = 3;`, 'type-mismatch'],
    ],
    [
      'conv-enum2int',
      `${MODES} ## var i: int = Mode.On as int;`,
      [`${MODES} ## var i: int = Mode.On;`, 'type-mismatch'],
    ],
    [
      'alias',
      'def Meter double; ## var d = 1.5; var m: Meter = d; d = m;',
      ['def Meter double; ## var m: Meter = "far";', 'type-mismatch Meter'],
    ],
    [
      'context-diff',
      'def Meter double; def Second double; ## var m: Meter; var s: Second; var d = 1.0; var b = m < d && m == s as Meter && m > 0;',
      [
        'def Meter double; def Second double; ## var m: Meter; var s: Second; var b = m < s;',
        'alias-comparison',
      ],
    ],
    ['timespan-to-num', 'var d: double = 1s as double;', ['var d: double = 1s;', 'type-mismatch']],
    [
      'num-to-timespan',
      'var t: timespan = 1.5 as timespan;',
      ['var t: timespan = 5;', 'type-mismatch unit'],
    ],
  ]);
});

describe('literals', () => {
  testRules([
    [
      'literal',
      'const f: float = 1000; var b: int8 = -128; var u: uint = 18446744073709551615; var i = -9223372036854775808; b = 2 * 3; var d: double = 100000000000000000000;',
      ['var b: int8 = 128;', 'out-of-range'],
      ['var u: uint = -1;', 'out-of-range'],
      ['var f: float = 1e39;', 'out-of-range'],
      ['var i = 100000000000000000000;', 'out-of-range'],
      ['var i: int = 1.0;', 'narrowing'],
    ],
    [
      'coerce-coll',
      'var a: array{int, 3} = [1, 2, 3]; var d: array{double} = array(1.1, 2); var l: list{int8} = [1]; var s: set{int} = set(); var m: map{string, float} = {"a": 1};',
      ['var a: array{int, 3} = [1, 2];', 'type-mismatch needs 3 elements'],
      ['var a = [1, "a"];', 'type-mismatch no common type'],
      ['var a: array{int} = [1, "a"];', 'type-mismatch'],
      ['var a = [1]; var d: array{double} = a;', 'type-mismatch'],
    ],
    [
      'tupleval-inline',
      'var t = tuple(true, 1); var u: tuple{bool, int} = t;',
      ['var u: tuple{bool, int} = tuple(true);', 'type-mismatch'],
    ],
    [
      'tupleval-def',
      'def T tuple{bool, double}; ## var t: T = T(true, 1);',
      ['def T tuple{bool, double}; ## var t = T(1, 1);', 'type-mismatch'],
    ],
    [
      'recordval',
      `${PERSON} ## var p: P = P(age: 30, name: "Ann");`,
      [`${PERSON} ## var p = P(age: "old");`, 'type-mismatch'],
      [`${PERSON} ## var p = P(nmae: "Ann");`, "unknown-member Did you mean 'name'"],
      [`${PERSON} ## var p = P(age: 1, age: 2);`, 'duplicate'],
    ],
    [
      'classval',
      `${ACTOR} ## var a: actor = A(level: 0);`,
      [`${ACTOR} ## var a: actor = A(level: true);`, 'type-mismatch'],
      [`${ACTOR} ## var c: connection = A();`, 'type-mismatch'],
    ],
  ]);
});

describe('expressions', () => {
  testRules([
    [
      'assign',
      'var d: double; var e: double = d = 1;',
      ['var i: int; i = "a";', 'type-mismatch'],
      ['const i = 1; i = 2;', 'not-assignable'],
      ['const a = [1]; a[0] = 2;', 'not-assignable'],
      ['var s = set(1); s[0] = 2;', 'not-assignable'],
    ],
    [
      'assign-any',
      'var x: any; x = 1.5; var a: array; a = array(1.1, 2, 3); x = a[0];',
      ['var x: any;', 'cannot-infer'],
      ['var x: any; x = 1; x = "a";', 'type-mismatch'],
    ],
    [
      'assign-ext',
      `var d = 1.0; d += 1; d /= 2; var b: int8; b -= 1; b <<= 1; var s = ""; s += 'c'; var t = 1s; t *= 2; t /= 0.5; t += 1s;`,
      ['var i = 1; var r: real = 5; i += r;', 'narrowing'],
      ['var i = 4; i /= 2;', 'narrowing div'],
    ],
    [
      'ifexpr-true, ifexpr-false, ifexpr-undecided',
      'var i: int8 = true ? 1 : 2; var d: double = i > 0 ? i : 0.5;',
      ['var i = 1 ? 1 : 2;', 'type-mismatch'],
      ['var b = true; var x = b ? 1 : "a";', 'type-mismatch'],
    ],
    [
      'member',
      `${PERSON} ## var a: int = P().age;`,
      [`${PERSON} ## var a = P().agee;`, "unknown-member 'age'"],
      ['var i = 1; var x = i.x;', 'unknown-member'],
    ],
    [
      'member-enum',
      `${MODES} ## var m: Mode = Mode.On;`,
      [`${MODES} ## var m = Mode.Of;`, "unknown-member 'Off'"],
      [`${MODES} ## var m = States.On;`, "unknown-name 'Mode'"],
    ],
    [
      'index-int',
      'var i: int = [1][0] + list(1)[0] + set(1)[0 as uint8];',
      ['var i = [1]["a"];', 'type-mismatch'],
      ['var i = 1; i = i[0];', 'operator'],
    ],
    [
      'index-tuple',
      'var s: string = tuple(1, "a")[1];',
      ['var x = tuple(1, "a")[2];', 'out-of-range'],
      ['var i = 0; var x = tuple(1, "a")[i];', 'out-of-range'],
    ],
    [
      'index-key',
      `var m = {"a": 1}; var i: int = m['a'];`,
      ['var m = {"a": 1}; var i = m[1];', 'type-mismatch'],
    ],
    [
      'call-ref',
      'function f(a: double, b: string): int { return 1; } ## var i: int = f(1, "a") + f(b: "a", a: 1) + (2).f("a");',
      ['function f(a: int) {} ## f("a");', 'type-mismatch'],
      ['function f(a: int) {} ## f();', 'arguments'],
      ['function f(a: int) {} ## f(1, 2);', 'arguments'],
      ['function f() {} ## var x = f();', 'type-mismatch no result'],
    ],
    [
      'binary-arith1',
      'var a: int8; var b: int32; var c: int32 = a + b;',
      ['var a: int8; var b: int32; a = a * b;', 'narrowing'],
    ],
    [
      'binary-arith2',
      'var a: float; var b: int16; var c: float = a - b * 2;',
      ['var a: uint8; var b: int8; var c = a + b;', 'operator'],
    ],
    [
      'binary-div',
      'var u: uint; var d: double = 1 / 2 + u / 2;',
      ['var i: int = 4 / 2;', 'narrowing'],
      ['var d = "a" / 2;', 'operator'],
    ],
    ['binary-mod', 'var i: int = 7 % 2;', ['var d = 7.5 % 2;', 'operator']],
    ['unary-arith', 'var f: float; f = -f; var t = 1s; t = -t;', ['var b = -true;', 'operator']],
    [
      'binary-logic',
      'var b: bool = true && false || true;',
      ['var b = 1 && true;', 'type-mismatch'],
    ],
    ['unary-logic', 'var b: bool = !true;', ['var b = !1;', 'type-mismatch']],
    ['bitwise-binary', 'var u: uint8; u = u & 1 | u ^ 2;', ['var d = 1.5 & 1;', 'operator']],
    ['bitwise-unary', 'var i: int = ~1;', ['var d = ~1.5;', 'operator']],
    [
      'shift',
      'var n: uint8; var i: int = 1 << n >> 1;',
      ['var i = 1 << 1.5;', 'operator'],
      ['var i = 1 << -1;', 'out-of-range'],
    ],
    [
      'cmp-eq',
      `${ACTOR} ## var a: actor = A(); var b: bool = 1 == 1.0 && [1] != [] && a != null && a == A();`,
      ['var b = 1 == "1";', 'operator'],
    ],
    [
      'cmp-rel',
      `var u: uint; var i: int8; var b: bool = u < i && 1 <= 1.5 && "a" < 'b';`,
      ['var b = true < false;', 'operator'],
    ],
    [
      'cmp-timespan',
      'var b: bool = 1s > 999ms && 1m == 60s;',
      ['var b = 1s > 5;', 'operator unit'],
    ],
    [
      'timespan arithmetic',
      'var t: timespan = 2 * (1s + 1s - 1ms) * 1.5 / 2 % 1s; var d: double = t / 1s;',
      ['var t = 1s * 1s;', 'operator'],
      ['var t = 1 / 1s;', 'operator'],
    ],
  ]);
});

describe('statements', () => {
  testRules([
    [
      'var-decl',
      'var x: double = 1; const y = x; { var x = "inner ${x}"; }',
      ['var x: Nothing = 1;', 'unknown-type'],
      ['var x = 1; var x = 2;', 'duplicate'],
    ],
    ['var-decl-novalue', 'var x: list{int}; x.add(1);', ['{ var x: int; } x = 1;', 'unknown-name']],
    [
      'seq-any, seq-nonany',
      'function f(): int { println(); return 1; println(); } ##',
      ['function f(): int { 1; } ##', 'missing-return'],
    ],
    [
      'return',
      'function f(): double { return 1; } ##',
      ['function f(): int { return "a"; } ##', 'type-mismatch'],
      ['function f() { return 1; } ##', 'type-mismatch'],
    ],
    [
      'return-any',
      'function f() { return; } ##',
      ['function f(): int { return; } ##', 'missing-return'],
    ],
    ['break-any', 'while (true) { break; }', ['break;', 'misplaced']],
    [
      'func-decl',
      'function f(n: int): int { return n == 0 ? 0 : f(n - 1); } ##',
      ['function f(a: int, a: int) {} ##', 'duplicate'],
    ],
    [
      'do-every',
      'const T = 1s; def A class[actor] { do[every(T)] tick {} }; ##',
      ['const T = 1; def A class[actor] { do[every(T)] tick {} }; ##', 'type-mismatch'],
    ],
    [
      'do-on',
      'def A class[actor] { var[state] x: int; do[on(x > prev(x))] up {} }; ##',
      ['def A class[actor] { do[on(1)] up {} }; ##', 'type-mismatch'],
    ],
    [
      'do-recv',
      `${ACTOR} ##`,
      ['def A class[actor] { do go(x: Missing) {} }; ##', 'unknown-type'],
      ['def A class[actor] { do go {} do go {} }; ##', 'duplicate'],
    ],
    [
      'if-true, if-false, ifelse-false, if-undecided',
      'function f(b: bool): int { if (b) { return 1; } else { return 2; } } ##',
      ['if (1) {}', 'type-mismatch'],
      ['function f(b: bool): int { if (b) { return 1; } } ##', 'missing-return'],
    ],
    [
      'cases-one, cases-other',
      `${MODES} function f(m: Mode): int { cases (m) { case Mode.On: return 1; case Mode.Off: return 0; } } ## cases (1.5) { case 1: println(); otherwise: println(); }`,
      ['cases (1) { case "a": println(); }', 'type-mismatch'],
      ['function f(i: int): int { cases (i) { case 1: return 1; } } ##', 'missing-return'],
    ],
    [
      'while-true, while-nottrue',
      'function f(): int { while (true) { return 1; } } ##',
      ['while (1) {}', 'type-mismatch'],
      ['function f(): int { while (true) { break; } } ##', 'missing-return'],
    ],
    [
      'foreach-keys',
      'foreach (var k in keys(["a"])) { var i: int = k; }',
      ['foreach (var k: string in keys(["a"])) {}', 'type-mismatch'],
    ],
    [
      'foreach-values',
      'foreach (var v: double in values({"a": 1})) { v += 0.5; }',
      ['foreach (var v in values(1)) {}', 'type-mismatch'],
    ],
    [
      'foreach-pairs',
      'foreach (var k, v in pairs({"a": 1})) { var s: string = k; var i: int = v; }',
      ['foreach (var k: int, v in pairs({"a": 1})) {}', 'type-mismatch'],
    ],
    [
      'tell',
      `${ACTOR} ## var a = A(); a!set(1) with(after: 1s, deadline: 2s, sender: a);`,
      [`${ACTOR} ## var a = A(); a!sett(1);`, "unknown-handler 'set'"],
      [`${ACTOR} ## var a = A(); a!set("x");`, 'type-mismatch'],
      [`${ACTOR} ## var a = A(); a!set;`, 'arguments'],
      [`${ACTOR} ## var a = A(); a!set(1) with(after: 1);`, 'type-mismatch'],
      [`${ACTOR} ## var a = A(); a!set(1) with(deadline: true);`, 'type-mismatch'],
      [`${ACTOR} ## var a = A(); a!set(1) with(sender: 1);`, 'type-mismatch'],
      ['var i = 1; i!go;', 'type-mismatch'],
    ],
    ['cancel-all', 'def A class[actor] { do go { cancel *; } }; ##', ['cancel *;', 'misplaced']],
    [
      'cancel-names',
      'def A class[actor] { do go { cancel go; } }; ##',
      ['def A class[actor] { do go { cancel stop; } }; ##', 'unknown-handler'],
    ],
  ]);
});
