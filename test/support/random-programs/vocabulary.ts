// The types and helpers that every random program shares. A type is its text in M.

export const SMALL_INTEGERS = ['int8', 'int16', 'int32', 'uint8', 'uint16', 'uint32', 'uint'];
export const SCALARS = [
  'int',
  'int',
  'double',
  'bool',
  'string',
  'float',
  'char',
  'timespan',
  'Colour',
];

export interface Collection {
  kind: 'array' | 'list' | 'set' | 'map';
  element: string;
  key?: string;
  size?: number;
}

export const COLLECTIONS = new Map<string, Collection>([
  ['array{int}', { kind: 'array', element: 'int' }],
  ['array{string}', { kind: 'array', element: 'string' }],
  ['array{Point}', { kind: 'array', element: 'Point' }],
  ['array{array{int}}', { kind: 'array', element: 'array{int}' }],
  ['array{double, 3}', { kind: 'array', element: 'double', size: 3 }],
  ['list{int}', { kind: 'list', element: 'int' }],
  ['list{char}', { kind: 'list', element: 'char' }],
  ['set{int}', { kind: 'set', element: 'int' }],
  ['set{Pair}', { kind: 'set', element: 'Pair' }],
  ['map{string, int}', { kind: 'map', key: 'string', element: 'int' }],
  ['map{Colour, list{int}}', { kind: 'map', key: 'Colour', element: 'list{int}' }],
  ['map{Pair, bool}', { kind: 'map', key: 'Pair', element: 'bool' }],
]);

/** The parts of each tuple and record: how to select one, and its type. */
export const STRUCTURES = new Map<string, [selector: string, type: string][]>([
  [
    'Pair',
    [
      ['[0]', 'int'],
      ['[1]', 'string'],
    ],
  ],
  [
    'Point',
    [
      ['.x', 'int'],
      ['.tag', 'string'],
    ],
  ],
  [
    'Path',
    [
      ['.start', 'Point'],
      ['.steps', 'array{int}'],
      ['.weight', 'double'],
    ],
  ],
]);

export const VALUE_TYPES = [
  ...SCALARS,
  ...SCALARS,
  ...SMALL_INTEGERS,
  ...STRUCTURES.keys(),
  ...COLLECTIONS.keys(),
];

export const LITERALS = new Map<string, string[]>([
  ['int', ['0', '1', '2', '3', '7', '(-1)', '(-12)', '255', 'LIMIT']],
  ['double', ['0.0', '0.1', '1.5', '(-2.5)', '1e-7', '123.456', 'PI']],
  ['float', ['(0.1 as float)', '(3 as float)', '((-2.5) as float)']],
  ['bool', ['true', 'false']],
  ['char', ["'a'", "'Z'", "'é'", "'😀'", "'\\n'"]],
  ['string', ['""', '"a"', '"b,c"', '" Tür "', '"x😀y"', '"\\"q\\"\\\\"', '"__proto__"']],
  ['timespan', ['0s', '1ms', '250us', '1s', '3ns']],
  ['Colour', ['Colour.Red', 'Colour.Green', 'Colour.Blue']],
]);

/** Whole numbers that a double cannot hold. */
export const HUGE = ['9007199254740993', '9223372036854775807', '(-9223372036854775807)'];

/** `tame` and `clip` keep doubles finite and strings short. */
export const SHARED = `const LIMIT: int = 5;
def Colour enum { Red, Green = 5, Blue };
def Pair tuple{int, string};
def Point record { x: int; tag: string; };
def Path record { start: Point; steps: array{int}; weight: double; };
external function probe(value: #T);
external function sense(channel: int): int;
function tame(x: double): double { return x > 1e6 || x < -1e6 ? 0.25 : x; }
function clip(s: string): string { return s.length() > 12 ? s.substring(1, 12) : s; }
function noted(n: int): int { print("<\${n}>"); return n; }
function factorial(n: int): int { if (n <= 1) { return 1; } return n * factorial(n - 1); }
def Counter class[object] {
  var count: int;
  function step(): int { return 1; }
  function bump(by: int): int { count = (count + by * step()) % 1000; return count; }
};
def Doubler class[object] extends Counter {
  function step(): int { return 2; }
};`;
