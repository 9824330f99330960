import adapter from '../src/index.js';
import { document, play, read } from './support.js';

const log = (expr) => `<log expr="${expr}"/>`;
const on = (event, body) => `<transition event="${event}">${body}</transition>`;
const entering = (actions) => `<state id="s"><onentry>${actions}</onentry></state>`;

describe('events', () => {
  test('raised events come before sent ones', async () => {
    const body = `<state id="s"><onentry><send event="b"/><raise event="a"/></onentry>${on('a', log(1))}${on('b', log(2))}</state>`;
    expect((await play(body)).log).toEqual(['1', '2']);
  });

  test('a descriptor matches whole parts of a name', async () => {
    const body = `<state id="s">${on('a.b.*', log(1))}${on('a.', log(2))}${on('*', log(3))}</state>`;
    expect((await play(body, ['"a.b.c"', '"a.bc"', 'ab', 'a'])).log).toEqual(['1', '2', '3', '2']);
  });

  test('data from outside is typed by its use, and lasts until the next event', async () => {
    const body = `<state id="s"><transition event="pay" cond="_event.data.sum > 1 &amp;&amp; _event.data.who == 'Al'" target="t"/></state>
      <state id="t"><onentry>${log("_event.name + ' ' + _event.data.sum")}</onentry></state>`;
    const { log: lines, trace } = await play(body, ['pay(1, "Al")', 'pay(2.5, "Al")']);
    expect([lines, trace[1].discarded]).toEqual([['pay 2.5'], true]);
  });

  test('a generated id cancels only its own send', async () => {
    const body = `<datamodel><data id="id"/><data id="wait" expr="'1.5s'"/></datamodel><state id="s">
      ${on('arm', '<send event="ring" idlocation="id" delayexpr="wait"/>')}${on('stop', '<cancel sendidexpr="id"/>')}${on('ring', log(1))}</state>`;
    const { trace } = await play(body, ['arm', '1s arm', '1200ms stop']);
    expect(trace.filter(({ out }) => out).map(({ t }) => t)).toEqual([1.5e9]);
  });

  test.each(['2', "'2'", '2.0'])('a delay is made of %s and a unit', async (count) => {
    const data = `<datamodel><data id="n" expr="${count}"/></datamodel>`;
    const { final } = await play(data + entering(`<send event="e" delayexpr="n + 'ms'"/>`));
    expect(final.t).toBe(2e6);
  });

  test('a send to another session is a hook', async () => {
    const { trace, codes } = await play(
      entering('<send event="ready" target="#_parent"><param name="n" expr="2"/></send>'),
    );
    expect([trace[0].calls, codes]).toEqual([['send ready(2)'], ['scxml-approximated']]);
  });
});

describe('states', () => {
  test('a parallel with one child is left by a transition of that child', async () => {
    const body = `<parallel id="p"><onexit>${log(1)}</onexit><state id="a"><transition event="e" target="a"/></state></parallel>`;
    expect(await play(body, ['e'])).toMatchObject({
      log: ['1'],
      states: ['p', 'a'],
      codes: ['scxml-leaves-parallel'],
    });
  });

  test('a top final state runs its exit actions', async () => {
    expect(
      (await play(`<final id="z"><onentry>${log(1)}</onentry><onexit>${log(2)}</onexit></final>`))
        .log,
    ).toEqual(['1', '2']);
  });

  test('late data is bound on the first entry', async () => {
    const body = `<datamodel><data id="n" expr="1"/></datamodel>
      <state id="s"><transition event="e" target="t"><assign location="n" expr="n + 1"/></transition></state>
      <state id="t"><datamodel><data id="m" expr="n"/></datamodel><transition event="e" target="s"/></state>`;
    expect((await play(body, ['e', 'e', 'e'], { attributes: 'binding="late"' })).vars).toEqual({
      n: 3,
      m: 2,
    });
    expect((await play(body, ['e', 'e', 'e'])).vars).toEqual({ n: 3, m: 1 });
  });

  test('data and scripts come from files', async () => {
    const files = { 'd.json': '{"k": [1, 2]}', 's.js': 'var sum = d.k[0] + d.k[1];' };
    const body =
      '<datamodel><data id="d" src="file:d.json"/></datamodel><script src="s.js"/><state/>';
    expect((await play(body, [], { files })).vars.sum).toBe(3);
  });

  test('any text can be a name', async () => {
    const body = `<datamodel><data id="constructor" expr="1"/></datamodel>
      <state id="__proto__"><transition event="initialize" target="Tür-1"/></state><state id="Tür-1"/>`;
    expect(await play(body, ['initialize'], { attributes: 'name="class"' })).toMatchObject({
      states: ['Tür-1'],
    });
  });
});

test.each(
  [
    ['scxml-invoke', '<state id="s">\n<invoke src="other.scxml"/></state>'],
    [
      'scxml-invalid',
      '<state id="open">\n<transition target="opem"/></state>',
      "Did you mean 'open'?",
    ],
    ['scxml-invalid', '<state id="s"/>\n<state id="s"/>'],
    ['scxml-invalid', '<state id="s"/>\n<transition target="s"/>'],
    ['scxml-invalid', '<final id="f">\n<state id="s"/></final>'],
    ['scxml-invalid', '<state id="s">\n<onEntry/></state>', "Did you mean 'onentry'?"],
    ['scxml-invalid', '<state id="s"/>\n<state id="t" initial="s"><state id="u"/></state>'],
    ['scxml-invalid', entering('\n<send event="e" delay="soon"/>')],
    ['scxml-syntax', entering('\n<log expr="1 +"/>')],
    ['scxml-undeclared', entering('\n<assign location="x" expr="1"/>')],
    ['scxml-type', `<script>var x = 1;\nx = 'one';</script><state/>`],
    ['scxml-type', `<script>var x = {};\nx = { a: x, b: x };</script><state/>`],
    ['scxml-unsupported', '<script>1;\nvar d = new Date();</script><state/>'],
    [
      'scxml-unsupported',
      '<datamodel>\n<data id="d" src="https://example.org/d"/></datamodel><state/>',
    ],
    [
      'scxml-ignored',
      '<state id="s">\n<transition events="e" cond="false"/></state>',
      "Did you mean 'event'?",
    ],
    ['scxml-approximated', '<script>var a = [1];\nvar b = a; a.push(2);</script><state/>'],
    [
      'chart-targets',
      '<state id="s">\n<transition event="e" target="s t"/></state><state id="t"/>',
    ],
    ['scxml-xml', '<state id="s">\n</stat>'],
    ['core-limit', `\n${'<state>'.repeat(500)}${'</state>'.repeat(500)}`],
  ].map(([code, body, hint = '']) => [code, body.slice(0, 60).replace('\n', ' '), body, hint]),
)('%s for %s', async (code, _title, body, hint) => {
  expect((await read(document(body))).diagnostics).toMatchObject([
    { code, line: 2, message: expect.stringContaining(hint) },
  ]);
});

test.each(['', '<scxml', '<html/>', 'text'])('%j is refused', async (text) => {
  expect(await read(text)).toMatchObject({
    model: undefined,
    diagnostics: [{ code: 'scxml-xml' }],
  });
});

test('a document is recognised by its root', () => {
  const texts = ['<?xml version="1.0"?>\n<!-- <a> -->\n<s:scxml xmlns:s="x">', '<a><scxml/></a>'];
  expect(texts.map((text) => adapter.recognises({ path: 'x', text }))).toEqual([true, false]);
});
