import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { arrow, element, machine, on, play, read, state, xmi } from './support.js';

const door = readFileSync(join(__dirname, '../../../../examples/door.xmi'), 'utf8');
const named = (name) =>
  xmi(machine('M', `<subvertex xmi:type="uml:State" xmi:id="a" name="${name}"/>`));

test.each([
  ['a lone declaration', '<?xml version="1.0"?>', 'uml-not-xml', /before its first element/, 1],
  ['plain text', '\nDear reader', 'uml-not-xml', /not XML/, 2],
  ['other XML', '<html>\n<body/></html>', 'uml-not-xmi', /<html> holds no UML model/, 1],
  ['another kind of XMI', '<xmi:XMI><ecore:EPackage/></xmi:XMI>', 'uml-not-xmi', /no UML model/, 1],
  ['an empty model', xmi(''), 'uml-empty', /no state machine, class or type/, 3],
  [
    'a wrong end tag',
    '<uml:Model>\n<a>\n</b></uml:Model>',
    'uml-not-xml',
    /<\/b> does not close the <a> of line 2/,
    3,
  ],
  ['two roots', '<uml:Model/>\n<uml:Model/>', 'uml-not-xml', /second root/, 2],
  [
    'an attribute twice',
    '<uml:Model>\n<a b="1" b="2"/></uml:Model>',
    'uml-not-xml',
    /b is given twice/,
    2,
  ],
  ['a value without quotes', '<uml:Model>\n<a b=1/></uml:Model>', 'uml-not-xml', /name="value"/, 2],
  ['an undeclared entity', '<uml:Model>\n<a b="&nbsp;"/></uml:Model>', 'uml-not-xml', /&nbsp;/, 2],
  [
    'an external entity',
    '<!DOCTYPE a [<!ENTITY e SYSTEM "other.txt">]><uml:Model name="&e;"/>',
    'uml-not-xml',
    /External/,
    1,
  ],
])('%s gets one error', async (_, text, code, message, line) => {
  const { diagnostics } = await read(text);
  expect(diagnostics).toMatchObject([
    { severity: 'error', code, line, message: expect.stringMatching(message) },
  ]);
});

test('a file that is cut short anywhere gets one error that says so', async () => {
  for (let length = 1; length < door.trimEnd().length; length += 13) {
    const { diagnostics } = await read(door.slice(0, length));
    expect(diagnostics).toMatchObject([
      { code: 'uml-not-xml', message: expect.stringMatching(/cut short/) },
    ]);
  }
});

test('references to characters and entities are decoded once', async () => {
  const text = `<!DOCTYPE x [<!ENTITY who "Ann">]>${named('&who;&#xA;&#252;&amp;lt;')}`;
  expect((await play(text)).states).toEqual(['Ann ü&lt;']);
});

test('a body joins its text and CDATA, and keeps its line ends', async () => {
  const body =
    '<body>// first&#13;\n<![CDATA[if (1 < 2) say("&amp;");]]><!-- gone --> say("007");</body>';
  const { calls } = await play(
    xmi(machine('M', state('A', element('entry:OpaqueBehavior', {}, body)))),
  );
  expect(calls).toEqual(['say("&amp;")', 'say("007")']);
});

test('names of JavaScript are ordinary names', async () => {
  const odd = '<constructor __proto__="1" constructor="2"/><__proto__/>';
  const text = xmi([
    odd,
    machine(
      'toString',
      state('constructor'),
      state('__proto__'),
      arrow('constructor', '__proto__', on('valueOf')),
    ),
  ]);
  expect((await play(text, ['valueOf'])).states).toEqual(['__proto__']);
});

test('nesting and entities have limits that name their option', async () => {
  const deep = await read(xmi(`${'<a>'.repeat(5000)}${'</a>'.repeat(5000)}`));
  expect(deep.diagnostics).toMatchObject([{ message: expect.stringContaining('--limit nesting') }]);
  const long = await read(
    `<!DOCTYPE x [<!ENTITY e "${'x'.repeat(9000)}">]>${named('&e;'.repeat(200))}`,
  );
  expect(long.diagnostics).toMatchObject([
    { message: expect.stringContaining('--limit entities') },
  ]);
});

test('elements without ids are found by their place, under any prefix', async () => {
  const place = '//@packagedElement.0/@region.0/@subvertex';
  const text = `<u:Model xmlns:u="http://www.eclipse.org/uml2/3.0.0/UML"><packagedElement xsi:type="u:StateMachine"><region>
    <subvertex xsi:type="u:State" name="A"/><subvertex xsi:type="u:State" name="B"/>
    <transition source="${place}.0" target="${place}.1"><trigger name="go"/></transition>
    </region></packagedElement></u:Model>`;
  expect((await play(text, ['go'])).states).toEqual(['B']);
});

describe('other files', () => {
  const user = (href) => xmi(machine('Outer', state('Host', element('submachine', { href }))));
  const files = { 'parts/inner one.uml': xmi(machine('Inner', state('Guest'))) };

  test('are read by relative URI', async () => {
    const { states } = await play(user('parts/inner%20one.uml#InnerMachine'), [], { files });
    expect(states).toEqual(['Host', 'Guest']);
  });

  test('can hold a part of the model, but not the model that holds them', async () => {
    const namespace = 'xmlns:uml="http://www.eclipse.org/uml2/5.0.0/UML"';
    const holding = (id, href, more = '') =>
      `<uml:Package ${namespace} xmi:id="${id}">${more}<packagedElement href="${href}"/></uml:Package>`;
    const part = holding(
      'part',
      'test.xmi#whole',
      machine('M', state('A'), state('B'), arrow('A', 'B', on('go'))),
    );
    const { model, states } = await play(holding('whole', 'part.uml#part'), ['go'], {
      files: { 'part.uml': part },
    });
    expect([states, model.classes[0].chart.machine.transitions.length]).toEqual([['B'], 1]);
  });

  test.each(['gone.uml#InnerMachine', 'https://example.org/inner.uml#InnerMachine'])(
    'give a warning with the id of the element if %s is not there',
    async (href) => {
      const { states, diagnostics } = await play(user(href), [], { files });
      expect(states).toEqual(['Host']);
      expect(diagnostics).toMatchObject([{ code: 'uml-missing-element', element: 'Host' }]);
    },
  );
});
