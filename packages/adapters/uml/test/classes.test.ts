import { info } from '@mhub/cli';
import { printModel, printDeclarations } from '@mhub/syntax';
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

const literals = (...names) => names.map((name) => element('ownedLiteral', { name }));
const colour = element(
  'packagedElement:Enumeration#Colour',
  { name: 'Colour' },
  literals('red', 'dark green'),
);
const part = (name, type, ...bounds) =>
  element(
    `ownedAttribute:Property#${name}`,
    { name, type, aggregation: 'composite' },
    bounds.map((value, index) =>
      element(`${index ? 'upper' : 'lower'}Value:LiteralInteger`, { value }),
    ),
  );
const instance = (name, type, ...slots) =>
  element(`packagedElement:InstanceSpecification#${name}`, { name, classifier: type }, ...slots);

test('a model without machines gives its types and classes, and no main', async () => {
  const point = element(
    'packagedElement:DataType#Point',
    { name: 'Point' },
    attribute('x', 'Real'),
  );
  const shape = classifier(
    'Shape',
    attribute('fill', 'Colour', 'dark green'),
    part('corners', 'Point', 0, '*'),
    element('ownedOperation', { name: 'draw' }),
  );
  const square = classifier(
    'Square',
    element('generalization', { general: 'Shape' }),
    attribute('side', 'Integer', '2'),
  );
  const { model } = await read(xmi([square, colour, point, shape]));
  expect(model.main).toBeUndefined();
  const text = printModel(model).replace(/\s+/g, ' ');
  expect(text).toContain('def Point record { x: double; }');
  expect(text).toContain(
    'var fill: Colour = Colour.dark_green; var corners: array{Point}; external function draw();',
  );
  expect(text).toContain('def Square class[object] extends Shape { var side: int64 = 2; }');
});

test('attributes are variables, constants or inputs, and operations functions or hooks', async () => {
  const result = element(
    'ownedParameter',
    { direction: 'return' },
    element('type', { href: 'types.xmi#Integer' }),
  );
  const text = xmi(
    classifier(
      'C',
      attribute('total', 'Integer'),
      attribute('step', 'Integer', '3', { isReadOnly: true }),
      attribute('armed', 'Boolean'),
      element('ownedOperation', { name: 'doubled', method: 'body' }, result),
      element('ownedBehavior:OpaqueBehavior#body', { body: 'return 2 * step;' }),
      element('ownedOperation', { name: 'sensor' }, result),
      machine(
        'M',
        state('A'),
        arrow(
          'A',
          'A',
          on('go'),
          guard('armed'),
          action('effect', 'total += doubled() + sensor();'),
        ),
      ),
    ),
  );
  const { model, actors, calls } = await play(text, ['go', 'armed = true', 'sensor = 10', 'go']);
  expect(info(model)).toMatchObject({ inputs: ['armed', 'sensor'], hooks: ['sensor'] });
  expect([calls, actors.c.vars]).toEqual([['sensor()'], { total: 16, armed: true, sensor: 10 }]);
});

test('constraints and state invariants become requirements, and prose gets a warning', async () => {
  const rule = (role, name, body) =>
    element(`${role}#${name}`, { name }, element('specification:OpaqueExpression', { body }));
  const text = xmi(
    classifier(
      'Tank',
      attribute('level', 'Integer', '0'),
      rule('ownedRule', 'bounded', 'inv: self.level <= 10'),
      rule('ownedRule', 'wish', 'should be easy to clean'),
      machine('M', state('Empty', rule('stateInvariant', 'dry', 'level == 0'))),
    ),
  );
  const { model, diagnostics } = await read(text);
  const requirements = printDeclarations({ requirements: model.requirements });
  expect(requirements).toMatch(/bounded of tank.*tank\.level <= 10/);
  expect(requirements).toMatch(/dry of tank.*!tank\.in\(Empty\) \|\| tank\.level == 0/);
  expect(diagnostics).toMatchObject([{ code: 'uml-unchecked-constraint', element: 'wish' }]);
});

describe('sends', () => {
  const bell = classifier(
    'Bell',
    machine('Bell', state('Still'), state('Rung'), arrow('Still', 'Rung', on('ring'))),
  );
  const button = (code, ...members) =>
    classifier(
      'Button',
      ...members,
      machine('Button', state('Up'), arrow('Up', 'Up', on('press'), action('effect', code))),
    );

  test.each([
    ['an attribute', button('chime.ring();', attribute('chime', 'Bell'))],
    ['a class', button('^Bell.ring')],
    ['nobody', button('send ring;')],
  ])('reach the only bell when they name %s', async (_, sender) => {
    expect((await play(xmi([sender, bell]), ['press'])).actors.bell.states).toEqual(['Rung']);
  });

  test('follow the slots of instances', async () => {
    const slot = element(
      'slot',
      { definingFeature: 'chime' },
      element('value:InstanceValue', { instance: 'back' }),
    );
    const text = xmi([
      button('chime.ring();', attribute('chime', 'Bell')),
      bell,
      instance('front', 'Bell'),
      instance('back', 'Bell'),
      instance('key', 'Button', slot),
    ]);
    const { actors } = await play(text, ['press']);
    expect([actors.front.states, actors.back.states]).toEqual([['Still'], ['Rung']]);
  });

  test('go to one part of a bank, and take the latency', async () => {
    const text = xmi([button('bells[1].ring();', part('bells', 'Bell', 3, 3)), bell]);
    const { trace } = await play(text, ['press'], { options: { latency: '5ms' } });
    expect(trace.filter(({ event }) => event === 'ring')).toMatchObject([
      { actor: 'bells_1', t: 5e6 },
    ]);
  });

  test('to an attribute that could be either of two bells are hooks, not guesses', async () => {
    const text = xmi([
      button('chime.ring();', attribute('chime', 'Bell')),
      bell,
      instance('a', 'Bell'),
      instance('b', 'Bell'),
    ]);
    expect((await play(text, ['press'])).calls).toEqual(['chime.ring()']);
  });
});

test('a class inside itself is an error, and a wide part passes a limit', async () => {
  const looping = await read(
    xmi(classifier('Box', part('inner', 'Box'), machine('M', state('A')))),
  );
  expect(looping.diagnostics).toMatchObject([{ code: 'uml-recursion', element: 'inner' }]);
  const wide = await read(
    xmi([
      classifier('Cell', machine('M', state('A'))),
      classifier('Grid', part('cells', 'Cell', 1, 1e9)),
    ]),
  );
  expect(wide.diagnostics).toMatchObject([{ message: expect.stringContaining('--limit width') }]);
});

test('behaviour outside the machines is not left out in silence', async () => {
  const scenario = element(
    'packagedElement:Interaction#story',
    { name: 'Story' },
    element('lifeline'),
  );
  const { diagnostics } = await read(xmi([scenario, machine('M', state('A'))]));
  expect(diagnostics).toMatchObject([
    { code: 'uml-skipped', severity: 'warning', element: 'story' },
  ]);
});
