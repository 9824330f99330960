// Seeded models with few states that use all that decides a verdict: ties, timers, cancel, periods,
// conditions, inputs, draws, collections, run-time errors and each kind of requirement.

class Dice {
  constructor(private state) {
    for (let warming = 0; warming < 5; warming++) this.below(2);
  }

  below(count) {
    this.state = (this.state * 48_271) % 2_147_483_647;
    return Math.floor((this.state / 2_147_483_647) * count);
  }

  chance(share) {
    return this.below(100) < 100 * share;
  }

  of(...options) {
    const option = options[this.below(options.length)];
    return typeof option === 'function' ? option() : option;
  }

  several(least, most, make) {
    return Array.from({ length: least + this.below(most - least + 1) }, (_, at) => make(at));
  }
}

const HANDLERS = 3;

const PRELUDE = `
def Mode enum { Idle, Busy, Done };
def Pair record { low: int; high: int = 2; };

function search(among: list{int}, wanted: int): int {
    foreach (var at, var each in pairs(among)) {
        if (each == 0) continue;
        if (each == wanted) return at;
    }
    return 2;
}

function halvings(start: int): int {
    var left = start;
    var count = 0;
    while (true) {
        if (left == 0) break;
        left = left >> 1;
        count++;
    }
    return count;
}
`;

/** Each has a field, numbers from 0 to 2 that it gives, and statements that keep it small. */
const EXTRAS = [
  {
    field: 'var[state] queue: list{int};',
    values: ['length(queue)', 'search(queue, x)', '(isEmpty(queue) ? 1 : last(queue))'],
    changes: (value) => [
      `if (length(queue) < 2) add(queue, ${value});`,
      `if (length(queue) < 2) insert(queue, 0, ${value});`,
      'if (!isEmpty(queue)) x = removeAt(queue, 0);',
      `on = remove(queue, ${value});`,
      'queue = sort(queue);',
      'queue = reverse(queue);',
    ],
    risk: 'x = first(queue);',
  },
  {
    field: 'var[state] seen: map{bool, int};',
    values: ['length(seen)', '(contains(seen, on) ? seen[on] : 0)'],
    changes: (value) => [`seen[on] = ${value};`, 'remove(seen, true);', 'clear(seen);'],
    risk: 'x = seen[true];',
  },
  {
    field: 'var[state] pair: Pair;',
    values: ['pair.low', 'pair.high', '(pair == Pair() ? 1 : 2)'],
    changes: (value) => [`pair.low = ${value};`, 'pair = Pair(low: pair.high, high: pair.low);'],
    risk: 'x = div(2, pair.high);',
  },
  {
    field: 'var[state] marks: array{bool, 2};',
    values: ['(marks[x % 2] ? 2 : 0)', 'indexOf(marks, true) + 1'],
    changes: (value) => [`marks[(${value}) % 2] = on;`, 'marks = [marks[1], !marks[0]];'],
    risk: 'on = marks[x];',
  },
  {
    field: 'var[state] word: string = "a";',
    values: ['(word == "a" ? 0 : 2)'],
    changes: () => ['word = on ? "a" : "b";', 'println("${word} ${x}");'],
    risk: 'assert(word != "b" || x < 2);',
  },
  {
    field: 'var[state] small: uint8 = 254;',
    values: ['(small as int) % 3', '((small as int) & 2)'],
    changes: () => ['small = on ? 255 : 253;', 'if (small > 253) small--;'],
    risk: 'if (small > 253) small++;',
  },
];

function actorText(dice, index, names, isOpen) {
  const extra = dice.of(...EXTRAS);
  const hasInput = isOpen && dice.chance(0.25);
  const peer = names[(index + 1 + dice.below(names.length - 1)) % names.length];
  const value = (hasArgument) =>
    dice.of(
      () => `${dice.below(3)}`,
      'x',
      '(x + 1) % 3',
      'halvings(x + 1)',
      'min(x * 2, 2)',
      'mode as int',
      () => dice.of(...extra.values),
      hasArgument ? 'n' : 'abs(x - 2)',
    );
  const condition = (hasArgument) =>
    dice.of(
      () => `${value(hasArgument)} ${dice.of('==', '!=', '<', '>=')} ${1 + dice.below(2)}`,
      hasInput ? 'gate' : 'on',
      'mode != Mode.Busy && !on',
      hasArgument ? 'message.sender == self' : 'x != prev(x)',
    );
  // Tells go only to later handlers and a timer replaces its like, so the queues stay short.
  const statement = (level, depth) => {
    const hasArgument = level >= 0 && level < HANDLERS;
    const later = () => `h${level + 1 + dice.below(HANDLERS - level - 1)}(${value(hasArgument)})`;
    const change = () =>
      dice.of(
        () => `x = ${value(hasArgument)};`,
        () => `on = ${condition(hasArgument)};`,
        () => `mode = Mode.${dice.of('Idle', 'Busy', 'Done')};`,
        () => dice.of(...extra.changes(value(hasArgument))),
      );
    const tell = () => {
      const delay = !isOpen && dice.chance(0.3) ? ` with(after: ${1 + dice.below(2)}s)` : '';
      return level < HANDLERS - 1
        ? `${dice.of('self', 'peer', 'peer')}!${later()}${delay};`
        : change();
    };
    const inner = () => (depth > 0 ? statement(level, depth - 1) : change());
    const rare = () =>
      dice.of(
        extra.risk,
        'if (x == 2 && on) terminate();',
        'on = bernoulli(0.5);',
        'cancel h2;',
        'if (x == 1 && on) { cancel spin; self!spin; }',
      );
    return dice.of(
      change,
      change,
      tell,
      tell,
      () => `{ cancel timer; self!timer with(after: ${1 + dice.below(2)}s); }`,
      () => `if (${condition(hasArgument)}) { ${inner()} } else { ${inner()} }`,
      () => `if (${condition(hasArgument)}) { ${inner()} return; }`,
      () => `cases (mode) { case Mode.Idle: ${inner()} case Mode.Done: ${inner()} }`,
      () => (dice.chance(0.6) ? rare() : change()),
    );
  };
  const body = (level, most = 3) =>
    dice.several(1, most, () => statement(level, 1)).join('\n        ');
  const members = [
    'var peer: actor;',
    `var[state] x: int = ${dice.below(3)};`,
    'var[state] on: bool;',
    'var[state] mode: Mode;',
    extra.field,
    hasInput && 'var[input] gate: bool;',
    `do initialize {\n        ${body(-1, 2)}\n    }`,
    ...Array.from(
      { length: HANDLERS },
      (_, level) => `do[private] h${level}(n: int) {\n        ${body(level, 2)}\n    }`,
    ),
    `do[private] timer {\n        ${body(HANDLERS - 2)
      .replaceAll(/\bn\b/g, 'x')
      .replaceAll('message.sender == self', 'on')}\n    }`,
    'do[private] spin {\n        if (on && mode == Mode.Done) self!spin;\n    }',
    dice.chance(0.4) && `do[every(${2 + dice.below(2)}s)] beat {\n        ${body(-1, 2)}\n    }`,
    dice.chance(0.3) &&
      `do[on(x == ${dice.below(3)} && x != prev(x))] rise {\n        on = !on;\n    }`,
    isOpen && index === 0 && `do[open] poke {\n        ${body(-1, 2)}\n    }`,
  ];
  const name = names[index];
  return {
    declaration: `def ${name.toUpperCase()} class[actor] {\n    ${members.filter(Boolean).join('\n    ')}\n};\n`,
    creation: `var ${name} = ${name.toUpperCase()}(peer: ${peer});`,
  };
}

export function randomFiniteModel(seed) {
  const dice = new Dice(seed + 1);
  const isOpen = dice.chance(0.5);
  const names = isOpen || dice.chance(0.4) ? ['a', 'b'] : ['a', 'b', 'c'];
  const actors = names.map((_, index) => actorText(dice, index, names, isOpen));
  const first = dice.chance(0.3) ? `a!h1(1) with(after: ${dice.below(2)}s);` : '';
  const atom = () =>
    `${dice.of(...names)}.${dice.of(() => `x ${dice.of('==', '!=')} ${dice.below(3)}`, 'on', 'mode == Mode.Busy', 'mode != Mode.Done')}`;
  const within = () => dice.of('', '[within: 1s]', '[within: 3s]');
  const requirements = dice.several(1, 2, () =>
    dice.of(
      () => `@always{= ${atom()} || ${atom()} || !(${atom()}) =}`,
      () => `@reachable{= ${atom()} && ${atom()} =}`,
      () => `@eventually${within()}{= ${atom()} || ${atom()} =}`,
      () => `@whenever${within()}{= ${atom()} => ${atom()} || ${atom()} =}`,
    ),
  );
  const main = `main {\n    ${[...actors.map(({ creation }) => creation), first].join('\n    ')}\n}\n`;
  return [PRELUDE, ...actors.map(({ declaration }) => declaration), main, ...requirements, ''].join(
    '\n',
  );
}
