import { code, machine, play, say, sketch } from './sketch.js';

const SECOND = 1_000_000_000;
const X = { members: 'var[state] x: int;' };
const defers = (...events) => ({ defers: events });

/** Each row: the rule, the states, the arrows, the stimuli, what each of them does, and options. */
function rules(rows) {
  test.each(rows.map((row) => [row[0], row]))(
    '%s',
    (_rule, [, states, arrows, stimuli, steps, options]) => {
      const result = play(sketch(states, arrows, options), stimuli);
      expect(result.diagnostics).toEqual([]);
      expect(result.steps).toEqual(steps);
    },
  );
}

describe('transitions', () => {
  // prettier-ignore
  rules([
    ['exits go outwards, then the effect, then entries inwards', 'A{a{i}} B{b c{j}}', ['i -> j : e / t'], 'e', ['-i -a -A t +B +c +j']],
    ['an external self-transition re-enters', 'A{a b}', ['a -> b : f', 'A -> A : e / t'], 'f, e', ['-a +b', '-b -A t +A +a']],
    ['an internal one leaves nothing', 'A{a}', ['A : e / t'], 'e', ['t']],
    ['a local one stays in its source', 'A{a b}', ['A => b : e / t', 'A -> b : f / u'], 'e, f', ['-a t +b', '-b -A u +A +b']],
    ['a local one stays in its target', 'A{a b}', ['a -> b : f', 'b => A : e / t'], 'f, e', ['-a +b', '-b t +a']],
    ['the inner one wins', 'A{a b} B', ['A -> B : e', 'a -> b : e'], 'e, e', ['-a +b', '-b -A +B']],
    ['the first on a level wins, and else comes last', 'A B C D', ['A -> D : e [else]', 'A -> B : e [true]', 'A -> C : e'], 'e', ['-A +B']],
    ['an event that enables nothing is discarded', 'A B', ['A -> B : e [false]'], 'e, f', ['discarded', 'discarded']],
    ['guards and effects see the payload', 'A B', ['A -> B : n [k > 1] / print("${k} ");'], 'n(1), n(5)', ['discarded', '-A 5 +B']],
    ['any event is one that the state does not name', 'A B', ['A : any / t', 'A -> B : e [false]'], 'e, f, unheard', ['discarded', 't', 't']],
    ['a propagating one lets the event go on', 'A{a} B', ['a ~ : e, f / t', 'A -> B : e'], 'f, e', ['t', 't -a -A +B']],
    ['return ends only its action', 'A B', ['A -> B : n / if (k > 0) return; print("no");'], 'n(1)', ['-A +B']],
    ['no state of the region is active during the effect', 'A B', ['A -> B : e / print("${in_A} ${in_B} ");'], 'e', ['-A false false +B']],
    ['the do-activity follows the entry', 'A B{b}', ['A -> B : e'], 'e', ['-A +B do +b'], { extras: { B: { activity: [say('do')] } } }],
    ['a payload does not hide a variable from an entry action', 'A B', ['A -> B : n'], 'n(7)', ['-A 1'], { members: 'var k: int = 1;', extras: { B: { entry: code('print(k);') } } }],
  ]);
});

describe('regions', () => {
  // prettier-ignore
  rules([
    ['are entered and left in document order', 'A P{a | b c}', ['A -> c : e', 'P -> A : f'], 'e, f', ['-A +P +a +c', '-a -c -P +A']],
    ['each see an event, with guards tested first', 'P{a b | c d}', ['c -> d : e [x == 0] / u', 'a -> b : e / x = 1;'], 'e', ['-a +b -c u +d'], X],
    ['keep an event from their state if one takes it', 'P{a b | c} Q', ['P -> Q : e', 'a -> b : e'], 'e, e', ['-a +b', '-b -c -P +Q']],
    ['give way to an earlier one that leaves', 'P{a | c d} Q', ['a -> Q : e', 'c -> d : e'], 'e', ['-a -c -P +Q']],
    ['cannot leave after an earlier one moved', 'P{a b | c} Q', ['a -> b : e', 'c -> Q : e'], 'e', ['-a +b']],
    ['are not entered once a choice has led out', 'A P{i:initial c:choice | b}', ['A -> P : e', 'i -> c', 'c -> A'], 'e', ['-A +P -P +A']],
    ['do not fire once a choice has led out', 'P{a c:choice | b d} Q', ['a -> c : e', 'c -> Q', 'b -> d : e'], 'e', ['-a -b -P +Q']],
    ['are all restarted by an arrow between them', 'P{a | b c}', ['a -> c : e'], 'e', ['-a -b -P +P +a +c']],
  ]);
});

describe('pseudostates', () => {
  const branches = (kind) => [
    `A v:${kind} B C`,
    ['A -> v : e / x = 1;', 'v -> C [else]', 'v -> B [x == 1]'],
  ];
  const history = (kind) => [
    `A{a b{i j} h:${kind}} B`,
    ['a -> j : e', 'A -> B : f', 'B -> h : g'],
    'e, f, g',
  ];
  const inner = machine('Sub', '<p:entryPoint q:exitPoint> s t', [
    'p -> t / u',
    's -> t : e',
    't -> q : f / v',
  ]);
  // prettier-ignore
  rules([
    ['a junction is tested before the effect', ...branches('junction'), 'e', ['-A +C'], X],
    ['a choice is tested after it', ...branches('choice'), 'e', ['-A +B'], X],
    ['a junction without a way disables', 'A j:junction k:junction B C', ['A -> j : e', 'j -> k', 'k -> B [false]', 'A -> C : e'], 'e', ['-A +C']],
    ['a choice without a way takes its first branch', 'A c:choice B C', ['A -> c : e', 'c -> B [x > 0]', 'c -> C [x > 1]'], 'e', ['-A +B'], X],
    ['a choice can loop', 'A c:choice B', ['A -> c : e', 'c -> c [x < 5000] / x++;', 'c -> B [else] / print("${x} ");'], 'e', ['-A 5000 +B'], X],
    ['a junction after an initial is tested on entry', 'A B{i:initial j:junction a b}', ['A -> B : e / x = 1;', 'i -> j', 'j -> a [x == 0]', 'j -> b [x == 1]'], 'e', ['-A +B +b'], X],
    ['a fork enters its targets, and other regions by default', 'A k:fork P{a b | c | d g}', ['A -> k : e / t', 'k -> g / u', 'k -> b / v'], 'e', ['-A t u v +P +b +c +g']],
    ['a join waits for all its sources', 'P{a b | c d} j:join Q', ['a -> b : e', 'c -> d : f', 'b -> j', 'd -> j', 'j -> Q / t'], 'e, f', ['-a +b', '-c +d -b -d -P t +Q']],
    ['sources with triggers reach a join one by one', 'P{a | c} j:join Q', ['a -> j : e / t', 'c -> j : f / u', 'j -> Q', 'P -> P : g'], 'e, g, f, e', ['-a t', '-c -P +P +a +c', '-c u', '-a t -P +Q']],
    ['shallow history restores one level', ...history('shallowHistory'), ['-a +b +j', '-j -b -A +B', '-B +A +b +i']],
    ['deep history restores all', ...history('deepHistory'), ['-a +b +j', '-j -b -A +B', '-B +A +b +j']],
    ['a blank history takes its default', 'B A{a b h:deepHistory}', ['B -> h : e', 'h -> b / t'], 'e', ['-B +A t +b']],
    ['a finished region has no history', 'A{a z:final h:shallowHistory} B', ['a -> z : e', 'A -> B', 'B -> h : f'], 'e, f', ['-a +z -z -A +B', '-B +A +a']],
    ['points run between the actions of their state', 'A S<p:entryPoint q:exitPoint>{a b}', ['A -> p : e / t', 'p -> b / u', 'b -> q : f / v', 'q -> A / w'], 'e, f', ['-A t +S u +b', '-b v -S w +A']],
    ['each use of a submachine is its own', 'U@Sub<uq:exitPoint=q> V@Sub<vp:entryPoint=p>', ['uq -> vp / w'], 'e, f, e', ['-s +t', '-t v -U w +V u +t', 'discarded'], { submachines: [inner] }],
    ['terminate ends the machine without exits', 'P{a k:terminate | b c}', ['a -> k : e / t', 'b -> c : e, after(1s)'], 'e, e', ['-a t', 'discarded']],
    ['a top final state ends it too', 'A z:final', ['A -> z : e', 'z -> A : f'], 'e, f', ['-A +z', 'discarded']],
  ]);
});

describe('the order of events', () => {
  // prettier-ignore
  rules([
    ['completions belong to the reaction', 'A B C D', ['A -> B : e', 'B -> D : f', 'B -> C'], 'e, f', ['-A +B -B +C', 'discarded']],
    ['a completion is tested once', 'A B', ['A -> B [x == 1]', 'A : e / x = 1;'], 'e', [''], X],
    ['a state completes with its last region', 'P{a y:final | b z:final} Q', ['a -> y : e', 'b -> z : f', 'P -> Q'], 'e, f', ['-a +y', '-b +z -y -z -P +Q']],
    ['completions are served in the order in which they arose', 'A P{a b c | d g}', ['A -> P : e', 'a -> b', 'b -> c', 'd -> g'], 'e', ['-A +P +a +d -a +b -d +g -b +c']],
    ['a completion dies with its state', 'A P{a | d g} Q', ['A -> P : e', 'a -> Q', 'd -> g'], 'e', ['-A +P +a +d -a -d -P +Q']],
    ['raised events follow completions, in order', 'A B C', ['A -> B : e / raise_n(1); raise_f(); raise_n(2);', 'B -> C', 'C : n / print("${k} ");'], 'e', ['-A +B -B +C 1 2']],
    ['deferred events return in order', 'A B', ['A -> B : e', 'B : n / print("${k} ");', 'B : f / t'], 'n(1), f, n(2), e', ['deferred', 'deferred', 'deferred', '-A +B 1 t 2'], { extras: { A: defers('n', 'f') } }],
    ['an event stays deferred while others return', 'A B C', ['A -> B : e', 'B -> C : g', 'C : f / t'], 'f, g, e', ['deferred', 'deferred', '-A +B -B +C t'], { extras: { A: defers('f', 'g'), B: defers('f') } }],
    ['deferral beats outer transitions, not inner ones', 'A{B{a b}} C', ['A -> C : e', 'a -> b : e'], 'e, e', ['-a +b', 'deferred'], { extras: { B: defers('e') } }],
    ['deferral beats other regions', 'P{a b | c d}', ['a -> b : f', 'c -> d : e'], 'e, f', ['deferred', '-a +b -c +d'], { extras: { a: defers('e') } }],
    ['an eventless transition fires once its guard holds', 'A B', ['A -> B : eventless [x == 2]', 'A : e / x++;'], 'e, e', ['', '-A +B'], X],
    ['a change fires when it turns true', 'A', ['A : when(x > 0) / t', 'A : n / x = k;'], 'n(1), n(2), n(0), n(3)', ['t', '', '', 't'], X],
    ['a change fires if it is true on entry', 'A B C', ['A -> B : e', 'B -> C : when(x == 0)'], 'e', ['-A +B -B +C'], X],
    ['conditions follow inputs', 'A B C', ['A -> B : when(up)', 'B -> C : eventless [isDown()]'], '1s up = true, 2s up = false', ['', '-A +B', '', '-B +C'], { members: 'var[input] up: bool; function isDown(): bool { return !up; }' }],
    ["conditions follow the class's own handlers", 'A B', ['A -> B : when(x == 1)'], 'poke', ['-A +B'], { members: 'var x: int; do poke() { x = 1; if (x == 1) return; x = 2; }' }],
  ]);
});

describe('timers', () => {
  const timeline = (arrows, stimuli, until = 10) =>
    play(sketch('A B C', arrows), stimuli, BigInt(until * SECOND))
      .trace.slice(1)
      .map(({ t, event, out = '' }) => `${t / SECOND} ${event} ${out}`.trim());

  test('start again on entry and die on exit', () => {
    const arrows = ['A -> B : after(2s)', 'A -> A : e', 'B -> A : after(5s)', 'B -> C : f'];
    expect(timeline(arrows, '1s e, 4s f')).toEqual(['1 e -A +A', '3 after(2s) -A +B', '4 f -B +C']);
  });

  test('every repeats, and at counts from the start', () => {
    const arrows = ['A -> B : e', 'B : every(2s) / t', 'B -> C : at(6s)', 'C -> A : at(1s)'];
    expect(timeline(arrows, '1s e')).toEqual([
      '1 e -A +B',
      '3 every(2s) t',
      '5 every(2s) t',
      '6 at(6s) -B +C',
    ]);
  });

  test('transitions with one time share a timer', () => {
    expect(timeline(['A -> B : after(1s) [false]', 'A -> C : after(1s)'], '')).toEqual([
      '1 after(1s) -A +C',
    ]);
  });
});

test("the class's initialize runs before the chart starts", () => {
  const members = 'do initialize() { print("first "); return; }';
  expect(play(sketch('A{a}', [], { members })).start).toBe('first +A +a');
});

test('each guard is evaluated once for an event', () => {
  const members = 'function ask(name: string): bool { print("${name} "); return name == "j2"; }';
  const arrows = [
    'P -> Q : e [ask("P")]',
    'a -> Q : e [ask("a")]',
    'b -> j : e',
    'j -> Q [ask("j1")]',
    'j -> b [ask("j2")]',
  ];
  expect(play(sketch('P{a | b j:junction} Q', arrows, { members }), 'e').steps).toEqual([
    'a j1 j2 -b +b',
  ]);
});

test.each([
  ['completions', 'S A B C D', ['S -> A : e', 'A -> B', 'B -> A', 'C -> D', 'D -> C'], "'A', 'B'"],
  ['raised events', 'S A', ['S -> A : e / raise_f();', 'A : f / raise_f();'], "'A'"],
  ['choices', 'S c:choice', ['S -> c : e', 'c -> c'], "'c'"],
])('an endless loop of %s is an error that names it', (_kind, states, arrows, names) => {
  const silent = { entry: [], exit: [] };
  const { diagnostics } = play(sketch(states, arrows, { extras: { A: silent, B: silent } }), 'e');
  expect(diagnostics).toMatchObject([
    { code: 'run-assertion', message: expect.stringContaining(`through ${names} without`) },
  ]);
});
