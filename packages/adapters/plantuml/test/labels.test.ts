import { parseDescriptions } from '../src/state/descriptions.js';
import { parseLabel } from '../src/state/labels.js';
import { plainText } from '../src/text/markup.js';

test.each([
  ['**go** //now//', 'go now'],
  ['""start"" <color:red>__it__</color>', 'start it'],
  ['<b>a</b>\\nb\\lc', 'a\nb\nc'],
  ['[[https://example.invalid/x open]] <&key>', 'open'],
  ['a <U+003C> b &#38;&amp; c', 'a < b && c'],
  ['--a; b--', '--a; b--'],
  ['x = a ** 2 + b ** 2', 'x = a ** 2 + b ** 2'],
  ['__init__()', '__init__()'],
  ['s == "" || t == ""', 's == "" || t == ""'],
  ['f("**a**\\n", "\\\\n")', 'f("**a**\\n", "\\n")'],
  ['x = ~mask; a[b[0]] = 1', 'x = ~mask; a[b[0]] = 1'],
])('%s is drawn as %j', (written, drawn) => {
  expect(plainText(written)).toBe(drawn);
});

const event = (name, ...parameters) => ({ kind: 'event', name, parameters });

test.each([
  [
    'go [a[0] / 2 > 1] / x = 1 / 3',
    { cues: [event('go')], guard: [['a[0] / 2 > 1']], action: 'x = 1 / 3' },
  ],
  ['go[s == "]"]/f("/")', { guard: [['s == "]"']], action: 'f("/")' }],
  ["user's turn [it's late]", { cues: [event("user's turn")], guard: [["it's late"]] }],
  ['a, b | c', { cues: [event('a'), event('b'), event('c')] }],
  ['(a, b)', { cues: [event('a'), event('b')] }],
  ['yes, go on', { cues: [event('yes, go on')] }],
  ['I/O error', { cues: [event('I/O error')] }],
  [
    'set(a, b: int, long c)',
    {
      cues: [event('set', { name: 'a' }, { name: 'b', type: 'int' }, { name: 'c', type: 'long' })],
    },
  ],
  ["key('a')", { cues: [event("key('a')")] }],
  ['power off (forced)', { cues: [event('power off (forced)')] }],
  ['after(5s), stop', { cues: [{ kind: 'time', text: 'after(5s)' }, event('stop')] }],
  ['[After 5s]', { cues: [{ kind: 'time' }], guard: [] }],
  ['when(x > 1)', { cues: [{ kind: 'when', text: 'x > 1' }] }],
  ['when ready', { cues: [event('when ready')] }],
  ['[a] and\n[b] or [c]', { cues: [], guard: [['a', 'b'], ['c']] }],
  ['go\n--\nx = 1', { cues: [event('go')], action: 'x = 1' }],
  ['go / f()\n[ok]', { guard: [['ok']], action: 'f()' }],
  ['go / x = [1]', { guard: [], action: 'x = [1]' }],
  ['2. go', { rank: 2, cues: [event('go')] }],
  ['else / f()', { otherwise: true, cues: [] }],
])('the label %j', (text, expected) => {
  expect(parseLabel(text)).toMatchObject(expected);
});

const behaviour = (phase, action) => ({ kind: 'behaviour', phase, label: { action } });

test.each([
  ['entry / f()', [behaviour('entry', 'f()')]],
  ['On Entry: f()', [behaviour('entry', 'f()')]],
  ['/exit Stop it.', [behaviour('exit', 'Stop it.')]],
  ['do/work', [behaviour('activity', 'work')]],
  ['entry / a\nexit / b', [behaviour('entry', 'a'), behaviour('exit', 'b')]],
  ['entry /\nx = 4;\nx /= 2;', [behaviour('entry', 'x = 4;\nx /= 2;')]],
  ['on tick [ok] / n++', [{ kind: 'internal', label: { cues: [event('tick')], action: 'n++' } }]],
  ['a, b / defer', [{ kind: 'defer', cues: [event('a'), event('b')] }]],
  ['drives at 50 km/h', [{ kind: 'prose' }]],
  ['exit the building', [{ kind: 'prose' }]],
  ['see https://example.invalid/', [{ kind: 'prose' }]],
])('the line %j of a state', (text, expected) => {
  expect(parseDescriptions(text)).toMatchObject(expected);
});
