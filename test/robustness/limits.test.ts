import { spawnSync } from 'node:child_process';
import { mhub, mhubCommand } from '../support/command.js';
import { scratch } from '../support/paths.js';

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join('');
const nested = (count, open, close, inner = '') => times(count, open) + inner + close.repeat(count);
const uml = (body, doctype = '') =>
  `<?xml version="1.0"?>${doctype}<uml:Model xmlns:xmi="http://www.omg.org/spec/XMI/20131001" xmlns:uml="http://www.eclipse.org/uml2/5.0.0/UML" ${body}</uml:Model>`;
const plantuml = (body) => `@startuml\n${body}\n[*] --> A\n@enduml\n`;
const actor = (members) => `def A class[actor] { ${members} } main { var a = A(); }`;
const laughs = `<!DOCTYPE m [<!ENTITY e0 "lol">${times(12, (level) => `<!ENTITY e${level + 1} "${`&e${level};`.repeat(10)}">`)}]>`;
const DEEP = 20_000;

/** Each row: the limit that must stop it, a file, and any further words of the command. */
const RUNAWAYS = [
  ['nesting', 'blocks.m', `main ${nested(DEEP, () => '{', '}')}`],
  ['nesting', 'brackets.m', `const X = ${nested(DEEP, () => '(', ')', '1')};`],
  [
    'nesting',
    'elements.uml',
    uml(`>${nested(DEEP, () => '<packagedElement>', '</packagedElement>')}`),
  ],
  ['nesting', 'states.puml', plantuml(nested(DEEP, (level) => `state S${level} {\n`, '}\n'))],
  [
    'nesting',
    'states.scxml',
    `<scxml xmlns="http://www.w3.org/2005/07/scxml">${nested(DEEP, () => '<state>', '</state>')}</scxml>`,
  ],
  [
    'nesting',
    'deep.json',
    `{"m": {"ta": "1", "delta_int": ${nested(DEEP, () => '{"true": ', '}', '{}')}}}`,
  ],
  [
    'nesting',
    'ir.json',
    `{"format": "mhub-ir", "main": ${nested(DEEP, () => '[{"body":', '}]', '[]')}}`,
  ],
  [
    'entities',
    'entities.uml',
    uml(`name="${'&e;'.repeat(100_000)}">`, `<!DOCTYPE m [<!ENTITY e "${'x'.repeat(9000)}">]>`),
  ],
  ['expansion', 'macros.puml', plantuml(`!$a = "A : x"\n${'!$a = $a + $a\n'.repeat(60)}$a`)],
  ['expansion', 'loop.puml', plantuml(`!while 1\nA : ${'x'.repeat(2000)}\n!endwhile`)],
  ['width', 'bank.lf', 'target C\nreactor R {}\nmain reactor { r = new[2000000000] R() }'],
  [
    'queue',
    'flood.m',
    actor('do initialize { while (true) { self!later with(after: 1s); } } do later {}'),
  ],
  [
    'elements',
    'doubling.m',
    actor('do initialize { var text = "x"; while (true) { text += text; } }'),
  ],
  ['loop', 'endless.m', actor('do initialize { while (true) {} }')],
  [
    'calls',
    'recursion.m',
    actor('function f(n: int): int { return f(n + 1); } do initialize { f(0); }'),
  ],
  ['rounds', 'zeno.m', actor('do initialize { self!again; } do again { self!again; }')],
  ['actors', 'crowd.m', 'def A class[actor] {} main { while (true) { A(); } }'],
  [
    'includes',
    'many.m',
    times(20, (index) => `include "part${index}.m";`),
    '--limit',
    'includes=10',
  ],
  ['file-size', 'large.m', ' '.repeat(2000), '--limit', 'file-size=1000'],
];

test.each(RUNAWAYS)('the limit %s stops %s, within 1 GB', (limit, file, text, ...more) => {
  const parts = Array.from({ length: 20 }, (_, index) => [
    `part${index}.m`,
    `const C${index} = 1;`,
  ]);
  const cwd = scratch({ [file]: text, ...(limit === 'includes' && Object.fromEntries(parts)) });
  const [program, ...words] = mhubCommand;
  const env = { ...process.env, NODE_OPTIONS: '--max-old-space-size=1024' };
  const { status, stderr } = spawnSync(
    program,
    [...words, 'run', file, '--trace', 'none', ...more],
    { cwd, env, encoding: 'utf8', timeout: 170_000 },
  );
  expect({ status, stderr }).toEqual({
    status: 1,
    stderr: expect.stringContaining(`--limit ${limit}=`),
  });
  expect(stderr).not.toMatch(/^\s+at /m);
});

test('entities that hold entities are refused without being expanded', () => {
  const result = mhub(['check'], { input: uml('name="&e12;">', laughs) });
  expect(result).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('&e12; is not declared as plain text'),
  });
});
