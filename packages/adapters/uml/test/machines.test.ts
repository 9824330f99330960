import { info } from '@mhub/cli';
import {
  action,
  arrow,
  attribute,
  classifier,
  element,
  guard,
  machine,
  on,
  play,
  read,
  state,
  xmi,
} from './support.js';

const signal = (name, ...members) => [
  element(`packagedElement:Signal#${name}`, { name }, ...members),
  element(`packagedElement:SignalEvent#${name}Event`, { signal: name }),
];
const receives = (name) => element('trigger', { event: `${name}Event` });

test('a trigger takes the signals that specialise its own, with the inherited attributes', async () => {
  const text = xmi([
    signal('Alarm', attribute('level', 'Integer')),
    signal('Fire', element('generalization', { general: 'Alarm' }), attribute('room', 'String')),
    machine(
      'M',
      state('A'),
      arrow('A', 'A', receives('Alarm'), action('effect', 'ring(Alarm.level);')),
    ),
  ]);
  expect((await play(text, ['Alarm(1)', 'Fire(3, "hall")'])).calls).toEqual(['ring(1)', 'ring(3)']);
});

test('a name can state parameters, a time or a condition', async () => {
  const text = xmi(
    machine(
      'M',
      ['A', 'B', 'C', 'D'].map((name) => state(name)).join(''),
      arrow('A', 'B', on('coin(cents: int)'), guard('cents > 10')),
      arrow('B', 'C', on('after(2 s)')),
      arrow('C', 'D', on('when(ready)')),
    ),
  );
  const { trace } = await play(text, ['coin(5)', '1s coin(50)', '9s ready = true']);
  const firstIn = (name) => trace.find(({ states }) => states.includes(name)).t / 1e9;
  expect(['B', 'C', 'D'].map(firstIn)).toEqual([1, 3, 9]);
});

test('the option time-unit applies to times without a unit', async () => {
  const when = element('when:TimeExpression', {}, element('expr:LiteralInteger', { value: 3 }));
  const trigger = element('trigger', {}, element('event:TimeEvent', { isRelative: true }, when));
  const text = xmi(machine('M', state('A'), state('B'), arrow('A', 'B', trigger)));
  expect((await play(text)).trace.at(-1).t).toBe(3e6);
  expect((await play(text, [], { options: { 'time-unit': 's' } })).trace.at(-1).t).toBe(3e9);
});

test('a trigger whose event is missing does not become a completion', async () => {
  const text = xmi(
    machine('M', state('A'), state('B'), arrow('A', 'B', element('trigger', { event: 'gone' }))),
  );
  expect(await play(text)).toMatchObject({ states: ['A'], codes: ['uml-bad-trigger'] });
  expect((await play(text, ['"unnamed event"'])).states).toEqual(['B']);
});

test('in a machine without triggers, the names of transitions are their labels', async () => {
  const labelled = element('transition', {
    name: 'open, force [n < 1] / n++; creak()',
    source: 'A',
    target: 'B',
  });
  const stock = element('transition', { name: 'Transition1', source: 'B', target: 'C' });
  const text = xmi(machine('M', state('A'), state('B'), state('C'), labelled, stock));
  expect((await play(text)).states).toEqual(['A']);
  expect(await play(text, ['force'])).toMatchObject({ states: ['C'], calls: ['creak()'] });
});

test('arrows without triggers wait for events only where they would spin for ever', async () => {
  const states = ['Start', 'A', 'B'].map((name) => state(name));
  const endless = xmi(
    machine('M', ...states, arrow('Start', 'A'), arrow('A', 'B'), arrow('B', 'A')),
  );
  const { model, states: reached } = await play(endless, ['"to B"']);
  expect([info(model).events, reached]).toEqual([['to B', 'to A'], ['B']]);

  const counted = arrow('B', 'A', guard('n < 2'), action('effect', 'again(++n);'));
  const bounded = xmi(machine('M', ...states, arrow('Start', 'A'), arrow('A', 'B'), counted));
  expect((await play(bounded)).calls).toEqual(['again(1)', 'again(2)']);
});

test('a machine that extends another adds to it and redefines it', async () => {
  const base = machine(
    'Base',
    state('A', action('entry', 'plain();')),
    state('B'),
    arrow('A', 'B', on('go')),
  );
  const region = element(
    'region',
    { extendedRegion: 'BaseRegion' },
    element('subvertex:State#A2', { redefinedState: 'A' }, action('entry', 'fancy();')),
    state('C'),
    arrow('B', 'C', on('go')),
    arrow('C', 'A2', on('go')),
  );
  const text = xmi([
    classifier('Base', base),
    classifier(
      'Heir',
      element('generalization', { general: 'Base' }),
      element('ownedBehavior:StateMachine', { extendedStateMachine: 'BaseMachine' }, region),
    ),
  ]);
  const { calls, actors } = await play(text, ['go', 'go', 'go']);
  expect(calls).toEqual(['plain()', 'fancy()', 'fancy()']);
  expect([actors.base.states, actors.heir.states]).toEqual([['B'], ['A']]);
});

test('a machine inside itself is an error', async () => {
  const holding = (name, inner) =>
    machine(name, element(`subvertex:State#in${name}`, { submachine: `${inner}Machine` }));
  const { diagnostics } = await read(xmi([holding('P', 'Q'), holding('Q', 'P')]));
  expect(diagnostics).toMatchObject([{ code: 'uml-recursion', element: 'PMachine' }]);
});

describe('an activity', () => {
  const flow = (source, target) => element('edge:ControlFlow', { source, target });
  const step = (id) => element(`node:OpaqueAction#${id}`, { body: `${id}();` });
  const withEntry = (...contents) =>
    xmi(
      classifier(
        'C',
        attribute('count', 'Integer', '1'),
        machine('M', state('A', element('entry:Activity', { name: 'work' }, ...contents))),
      ),
    );

  test('runs its actions in the order of its edges', async () => {
    const text = withEntry(step('c'), step('b'), step('a'), flow('b', 'c'), flow('a', 'b'));
    expect((await play(text)).calls).toEqual(['a()', 'b()', 'c()']);
  });

  test('writes the value that flows into a pin', async () => {
    const text = withEntry(
      element(
        'node:AddStructuralFeatureValueAction',
        { structuralFeature: 'count' },
        element('value:InputPin#in'),
      ),
      element(
        'node:ValueSpecificationAction',
        {},
        element('value:LiteralInteger', { value: 7 }),
        element('result:OutputPin#out'),
      ),
      element('edge:ObjectFlow', { source: 'out', target: 'in' }),
    );
    expect((await play(text)).actors.c.vars).toEqual({ count: 7 });
  });

  test('with a loop is a hook, with a warning', async () => {
    const { calls, codes } = await play(
      withEntry(step('a'), step('b'), flow('a', 'b'), flow('b', 'a')),
    );
    expect(calls).toEqual(['work()']);
    expect(codes).toContain('uml-opaque-activity');
  });
});

test('short and ordinary names are not taken for those that tools make up', async () => {
  const named = (role, name) => element(`${role}:OpaqueBehavior`, { name });
  const blank = element('exit:OpaqueBehavior', { name: 'Exit', language: 'C++', body: '' });
  const text = xmi(
    machine(
      'M',
      state('A', named('entry', 'entry1'), blank),
      arrow('A', 'A', on('exit'), on('t'), named('effect', 't0')),
    ),
  );
  expect((await play(text, ['exit', 't'])).calls).toEqual([
    'entry1()',
    't0()',
    'entry1()',
    't0()',
    'entry1()',
  ]);
});

test('a trigger whose name only mentions a time is an event, with a note', async () => {
  const waiting = arrow('A', 'B', on('10 s elapsed'));
  const { codes, states } = await play(xmi(machine('M', state('A'), state('B'), waiting)));
  expect(states).toEqual(['A']);
  expect(codes).toContain('lift-plain-event');
});
