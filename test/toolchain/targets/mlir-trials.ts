// Where native code parts from JavaScript most easily: the ends of ranges, the digits of doubles,
// hash tables, and memory that is freed.
import { loadText } from '@mhub/cli';
import type { Trial } from './differential.js';

const trial = (name: string, text: string, rest: Partial<Trial> = {}): Trial => ({
  name,
  load: () => loadText(text, { path: 'edge.m' }),
  ...rest,
});

const RANGES = `
  const LEAST: int = -9223372036854775807 - 1;
  const MOST: int = 9223372036854775807;
  const LARGEST: uint = 18446744073709551615;
  def Sparse enum { low = -5, high = 4000000000, middle = 7 };
  def Plain enum { one, two };`;

const FAILURES = [
  'MOST + 1',
  'LEAST - 1',
  '-LEAST',
  'abs(LEAST)',
  'div(LEAST, -1)',
  'MOST % (MOST - MOST)',
  'LARGEST + 1',
  '(LARGEST - LARGEST) - 1',
  'LARGEST * 2',
  'LARGEST as int',
  'LEAST as uint',
  'div((LEAST % 1 - 128) as int8, -1 as int8)',
  '(LARGEST >> 32) as uint32 * ((LARGEST >> 32) as uint32)',
  'MOST << 1',
  '(LARGEST >> 63) << 64',
  'MOST >> LEAST',
  '(MOST as double) as int',
  '(LARGEST as double) as uint',
  '(PI - 4.2) as uint8',
  'sqrt(-PI) as int',
  'MOST as timespan',
  '1s * (MOST as double)',
  '1s / (PI - PI)',
  '(MOST % 5) as Sparse',
  '(MOST % 5) as Plain',
  '(MOST % 5 + 55296) as char',
  'parseInt("9223372036854775808")',
  'parseInt("1 ")',
  'parseReal("0x10")',
  'parseReal("inf")',
  'fixed(PI, 1101)',
  'substring("añb", 2, 4)',
  'last(keys({"a": 1}))[1]',
  '{"a": 1}["b"]',
  'repeat(repeat(0, 10000), 10000)',
  'poisson(-PI)',
];

const LIMITS = `${RANGES}
  main {
    println("\${LEAST % -1} \${LEAST >> 200} \${LARGEST >> 64} \${LARGEST >> 63} \${(MOST - MOST) << 900}");
    println("\${(LEAST >> 63) << 63} \${~LARGEST} \${~(LARGEST % 7) as uint8} \${hex(LEAST)} \${hex(LARGEST)}");
    println("\${div(LARGEST, 3)} \${LARGEST % 10} \${LARGEST > 1} \${max(LARGEST, 1)} \${LARGEST as double}");
    println("\${(LEAST as double) as int} \${(PI - 4.0) as uint8} \${(PI + 252.0) as uint8} \${MOST as float}");
    println("\${sort([LARGEST, 1, LARGEST - 1])} \${Sparse.high as int}");
    println("\${(MOST % 2 + 6) as Sparse} \${1ns * 0.5} \${1ns * -2.5} \${1ns * 0.49999999999999994}");
    var zero = PI - PI;
    println(sort([zero / zero, 1.0 / zero, -zero, -1.0 / zero, 2.0]));
    var reals = set(zero / zero, zero / zero, zero, -zero);
    println("\${reals} \${reals == reals} \${[zero / zero] == [zero / zero]} \${1.0 / last(reals)}");
    println("\${parseReal("1.e2")} \${parseReal("-.5")} \${parseReal("+Infinity")} \${fixed(-zero, 1)}");
  }`;

const DOUBLES = `
  main {
    var power = 5e-324;
    while (power < 1e308) { print("\${power} "); power *= 2.0; }
    var ten = 1e-9;
    while (ten < 1e23) { print("\${ten} \${ten * random()} \${significant(ten * random(), 5)} "); ten *= 10.0; }
    foreach (var mean in values([0.0, 4.0, 15.0, 1000.0, 1e12])) { println(poisson(mean)); }
    println("\${normal(1, 2)} \${randomInt(-9223372036854775807 - 1, 9223372036854775807)}");
  }`;

const CHURN = `
  def Link class[object] { var next: Link; var text: string; };
  def Tree record { name: string; children: list{Tree}; };

  function grow(depth: int): Tree {
    var tree = Tree(name: "at \${depth}");
    while (length(tree.children) < depth) { add(tree.children, grow(depth - 1)); }
    return tree;
  }

  def Churn class[actor] {
    var[state] table: map{int, list{string}};
    var[state] members: set{tuple{int, string}};
    var[state] queue: list{int};
    var[state] log: string;
    var ring: Link = Link();

    do[every(1ms)] turn {
      var key = randomInt(0, 12);
      if (bernoulli(0.4)) { remove(table, key); } else if (contains(table, key)) { add(table[key], "é\${key}"); }
      else { table[key] = list(log); }
      add(members, tuple(randomInt(0, 30), "m"));
      if (length(members) > 9) { println(removeAt(members, randomInt(0, 9))); }
      add(queue, key);
      if (bernoulli(0.45)) { removeAt(queue, 0); } else if (bernoulli(0.2)) { insert(queue, 0, -key); }
      var before = log;
      log += "ñ";
      println(before + "!" + (log + "?")[length(log) - 1]);
      if (length(log) > 9) { log = substring(log, 3, 5); }
      var link = Link(next: ring.next, text: "\${log}\${key}");
      ring.next = bernoulli(0.1) ? ring : link;
      self!note(table, grow(2)) with(after: 1500us, remark: [ring.next.text]);
      if (key == 3) { cancel note; }
    }

    do note(given: map{int, list{string}}, tree: Tree) {
      tree.children[0] = tree;
      foreach (var key, var texts in pairs(given)) { clear(given[key]); add(texts, "x"); }
      println("\${message.remark} \${length(tree.children[0].children)} \${given == table}");
    }
  };
  main { Churn churn(); }`;

const CANCELS = `
  def Watchdog class[actor] {
    var[state] barks: int;
    do feed {
      cancel bark;
      var count = 0;
      while (count++ < 700) { self!bark() with(after: randomInt(2, 900) * 1ms); }
      if (clock() < 9ms) { self!feed() with(after: 1ms); }
    }
    do bark { if (++barks == 5) { cancel *; } }
  };
  main { Watchdog one(); Watchdog two(); one!feed(); two!feed(); }`;

const STIMULI = `
  def Mode enum { slow, fast };
  def Order record { count: uint8; price: float; mode: Mode; };
  const SETTING: map{int, Order} = {1: Order()};
  def Sink class[actor] {
    var[input] order: Order;
    do initialize { println(SETTING); }
    do take(orders: map{string, Order}, marks: set{char}, peer: Sink, span: timespan) { clear(orders); }
    do hit(count: int) {}
  };
  def Source class[actor] { var sink: Sink; do initialize { sink!hit(1); sink!hit(2); } };
  main { Sink sink(); Source left(sink: sink); Source right(sink: sink); }`;

export function nativeTrials(): Trial[] {
  const failing = FAILURES.map((expression) =>
    trial(`${expression} fails`, `${RANGES}\nmain { println(1);\nprintln(${expression}); }`, {
      check: ({ trace }) => expect(trace).toMatchObject([{ out: '1\n' }]),
    }),
  );
  const endless = 'function down(text: string): int { return down(text + "x") + 1; }';
  return [
    ...failing,
    trial('the ends of ranges', LIMITS),
    trial('the digits of doubles', DOUBLES),
    trial('collections that keep changing', CHURN, { until: 150_000_000n, seed: 3 }),
    trial('many cancelled messages', CANCELS, { seed: 4 }),
    trial('endless recursion', `${endless} main { down(""); }`),
    trial('an endless loop', 'main { var all = [""]; while (true) { all = [all[0] + "x"]; } }', {
      limits: { loop: 3000 },
    }),
    trial('stimuli, settings and choices', STIMULI, {
      set: { SETTING: '{7: Order(count: 255, price: 0.1, mode: fast)}' },
      until: 5_000_000_000n,
      stimuli: [
        'choose sink <- right',
        'choose left <- right',
        '1s take({"a\\n": Order(count: 2, price: 0, mode: slow)}, ["😀", "b"], sink, 3ms)',
        'order = Order(count: 0, price: 1.5, mode: fast)',
        '9s hit(3)',
      ],
    }),
  ];
}
