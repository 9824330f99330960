import { types, type Type } from '@mhub/core';

const SPELLINGS: [Type, string][] = [
  [types.bool, 'bool, boolean, _bool, eboolean, bool_t'],
  [
    types.int,
    'int, integer, long, long int, long long, long long int, signed, signed int, signed long, unlimitednatural, ' +
      'natural, eint, elong, biginteger, bigint, ssize_t, size_t, time_t',
  ],
  [types.integer(16), 'short, short int, signed short, eshort'],
  [types.integer(8), 'signed char, sbyte'],
  [types.integer(8, false), 'unsigned char, uchar, octet'],
  // A byte is signed in Java and unsigned in C# and Arduino: this holds both.
  [types.integer(16), 'byte, ebyte'],
  [types.integer(16, false), 'unsigned short, unsigned short int, ushort'],
  [types.integer(64, false), 'uint, ulong, unsigned long, unsigned long int, unsigned long long'],
  [types.integer(32, false), 'unsigned, unsigned int'],
  [types.float, 'float, efloat, float32'],
  [types.double, 'double, long double, real, number, edouble, float64, decimal, bigdecimal'],
  [types.char, 'char, character, wchar_t, echar'],
  [
    types.string,
    'string, str, estring, qstring, wstring, string_view, charsequence, char*, char[]',
  ],
  [types.timespan, 'timespan, duration, umlrttimespec, rttimespec'],
  [types.void, 'void'],
];

const PRIMITIVES = new Map(
  SPELLINGS.flatMap(([type, words]) => words.split(', ').map((word) => [word, type] as const)),
);

const COLLECTIONS = new Map<string, (element: Type) => Type>([
  ...['vector', 'array', 'arraylist', 'list', 'linkedlist', 'deque', 'sequence', 'collection'].map(
    (word) => [word, types.array] as const,
  ),
  ...['set', 'hashset', 'orderedset', 'unordered_set'].map((word) => [word, types.set] as const),
]);

const MAPS = new Set(['map', 'hashmap', 'unordered_map', 'dict', 'dictionary']);
const QUALIFIERS = /\b(?:const|constexpr|volatile|static|final|struct|enum)\b|&/g;
const SIZED = /^(?:(u)|s?)(?:int|i?)(8|16|32|64)(?:_t)?$/;

/**
 * The type that C, C++, Java, Python or UML means by a name: `Integer`, `unsigned short`, `uint8_t`, `const char*`,
 * `std::vector<int>`, `double[3]`. Other names go to `declared`. Undefined if it, or a part of it, is unknown.
 */
export function parseTypeName(
  written: string,
  declared: (name: string) => Type | undefined = () => undefined,
): Type | undefined {
  if (written.length > 200) return undefined;
  const text = written
    .replace(QUALIFIERS, ' ')
    .replace(/\s+/g, ' ')
    .replace(/ ?([*[\]<>,]) ?/g, '$1')
    .trim();
  return declared(text) ?? primitive(text) ?? composite(text, declared);
}

const lastName = (path: string): string => path.split(/::|\./).at(-1)!;

function primitive(text: string): Type | undefined {
  if (text.includes('<')) return undefined;
  const word = lastName(text).toLowerCase();
  const sized = SIZED.exec(word);
  if (sized && !/^\d/.test(word))
    return types.integer(Number(sized[2]) as 8 | 16 | 32 | 64, !sized[1]);
  return /^char\[\d+\]$/.test(word) ? types.string : PRIMITIVES.get(word);
}

function composite(text: string, declared: (name: string) => Type | undefined): Type | undefined {
  const part = (name: string): Type | undefined => parseTypeName(name, declared);
  const array = /^(.+?)\[(\d{1,7}|\*|\d+\.\.\*)?\]((?:\[\d*\])*)$/.exec(text);
  if (array) {
    const element = part(array[1] + array[3]);
    const size = /^\d+$/.test(array[2] ?? '') ? Number(array[2]) : undefined;
    return element && types.array(element, size);
  }
  const generic = /^([\w:.]+)[<[(](.+)[>\])]$/.exec(text);
  if (!generic) return lastName(text) === text ? undefined : declared(lastName(text));
  const container = lastName(generic[1]).toLowerCase();
  if (MAPS.has(container)) {
    const comma = generic[2].indexOf(',');
    const key = part(generic[2].slice(0, comma));
    const value = part(generic[2].slice(comma + 1));
    return comma > 0 && key && value ? types.map(key, value) : undefined;
  }
  const element = part(generic[2]);
  return element && COLLECTIONS.get(container)?.(element);
}
