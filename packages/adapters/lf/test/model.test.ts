import { generate, info, run } from '@mhub/cli';
import { execute, read } from './support.js';

const BLINKER = `target C
  reactor Toggle { output out: bool  timer t(0, 1 s)  state on: bool = false
    reaction(t) -> out {= self->on = !self->on; lf_set(out, self->on); =} }
  reactor Lamp { input in: bool  physical action knock  state lit: bool = false
    reaction(in) {= self->lit = in->value; =}
    reaction(knock) {= self->lit = false; =} }
  reactor Room { input in: bool  lamps = new[2] Lamp()  (in)+ -> lamps.in }
  PROPERTIES
  main reactor { toggle = new Toggle()  room = new Room()  toggle.out -> room.in after 5 ms }`;

const blinker = (properties = '') => read(BLINKER.replace('PROPERTIES', properties));
const property = (spec) => `@property(name="p", tactic="bmc", spec="${spec}")`;

test('each instance is an actor, and only physical actions take stimuli', async () => {
  const { actors, events } = info((await blinker()).model);
  expect(actors).toEqual(['scheduler', 'Test', 'toggle', 'room', 'room.lamps[0]', 'room.lamps[1]']);
  expect(events).toEqual(['knock']);
});

test('a periodic program keeps no time, microstep or list', async () => {
  const [{ text }] = await generate((await blinker()).model, 'm');
  expect(text).not.toMatch(/clock\(|now\(|var microstep|list\{|string/);
});

test('a trace shows the reactions, and no bookkeeping', async () => {
  const { trace } = await run((await blinker()).model, { until: '5ms' });
  expect(trace.filter(({ event }) => event !== 'initialize')).toMatchObject([
    { t: 0, actor: 'toggle', event: 'reaction_0', set: { on: true } },
    { t: 5e6, actor: 'room.lamps[0]', event: 'reaction_0', set: { lit: true } },
    { t: 5e6, actor: 'room.lamps[1]', event: 'reaction_0', set: { lit: true } },
  ]);
});

test.each([
  ['G(Test_toggle_on || !Test_toggle_on)', { kind: 'always' }],
  ['G[0, 2 sec](Test_toggle_on + 1 > 0)', { kind: 'always' }],
  ['F[0, 5 ms](Test_room_lamps_1_lit)', { kind: 'eventually', within: { value: '5000000' } }],
  [
    'G(Test_toggle_reaction_0 ==> F[0, 6 ms)(Test_room_lamps_0_reaction_0))',
    { kind: 'leadsTo', within: { value: '5999999' } },
  ],
])('%s becomes a requirement', async (spec, requirement) => {
  const { model, diagnostics } = await blinker(property(spec));
  expect(diagnostics).toEqual([]);
  expect(model.requirements).toMatchObject([{ name: 'p', ...requirement }]);
});

test.each([
  'Test_toggle_on U[0, 1 s] Test_toggle_on',
  'G(Test_toggle_on ==> X(Test_toggle_on))',
  'F[1 s, 2 s](Test_toggle_on)',
  'G(Test_toggle_off)',
  'G((',
])('%s is left out with a warning', async (spec) => {
  const { model, diagnostics } = await blinker(property(spec));
  expect(diagnostics).toMatchObject([{ code: 'lf-property', line: 8 }]);
  expect(model.requirements ?? []).toEqual([]);
});

test.each([
  ['Test_room_lamps_0_reaction_0', {}, 'reaction_0_ran', []],
  ['Test_room_lamps_0_reaction_2', {}, 'reaction_1_ran', []],
  ['Test_room_lamps_0_reaction_1', {}, 'reaction_1_ran', ['lf-property']],
  ['Test_room_lamps_0_reaction_1', { 'first-reaction': '1' }, 'reaction_0_ran', []],
])('%s with the options %j is %s', async (atom, options, name, warnings) => {
  const text = BLINKER.replace('PROPERTIES', property(`F[0, 1 s](${atom})`));
  const { model, diagnostics } = await read(text, { options });
  expect(diagnostics.map(({ code }) => code)).toEqual(warnings);
  expect(model.requirements).toMatchObject([{ condition: { name } }]);
});

test('generics, widthof and arguments by bank_index are elaborated', async () => {
  const { out } = await execute(`
    reactor Give<T>(value: T = 0) { output out: T  reaction(startup) -> out {= lf_set(out, self->value); =} }
    reactor Show { input in: double  reaction(in) {= printf("%.1f ", in->value); =} }
    main reactor(base: int = 10) {
      shows = new[widthof(gives.out)] Show()
      gives = new[1 + 2] Give<double>(value = {= self->base + bank_index * 0.5 =})
      gives.out -> shows.in
    }`);
  expect(out).toBe('10.0 10.5 11.0 ');
});

test('modes pick among connections to one port', async () => {
  const { out } = await execute(`target Python { timeout: 2 s }
    reactor Switch { input a  input b  output out  timer flip(500 ms)
      initial mode A { a -> out  reaction(flip) -> reset(B) {= B.set() =} }
      mode B { b -> out } }
    main reactor { timer t(0, 1 s)  s = new Switch()
      reaction(t) -> s.a, s.b {= s.a.set("a")
                                 s.b.set("b") =}
      reaction(s.out) {= print(s.out.value, end="") =} }`);
  expect(out).toBe('abb');
});

test('a library file runs its last reactor, or the one that an option names', async () => {
  const text = 'reactor A { reaction(startup) {= printf("a"); =} } reactor B {}';
  expect((await read(text)).diagnostics).toMatchObject([{ code: 'lf-no-main' }]);
  expect((await run((await read(text, { options: { main: 'A' } })).model)).out).toBe('a');
});
