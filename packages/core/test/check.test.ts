// IR that no M text gives: charts, source names, forged decorations.
import { check, checkInScope, checkRequirement, ir, lower, Reporter, types } from '../src/index.js';

function outcome(parts) {
  const reporter = new Reporter();
  const model = check(ir.model('m', parts), reporter);
  return { model, codes: reporter.diagnostics.map(({ code }) => code) };
}

const on = (event) => ({ kind: 'event', event });

function door(transition, rest = {}) {
  const vertices = [
    { kind: 'state', name: 'Shut', sourceName: 'shut tight' },
    { kind: 'state', name: 'Open' },
  ];
  return ir.actorClass('Door', {
    fields: [ir.field('tries_', types.int, { role: 'state', sourceName: 'tries' })],
    chart: {
      semantics: 'uml',
      events: [
        { name: 'push', parameters: [ir.parameter('force', types.double)] },
        { name: 'knock', parameters: [] },
      ],
      machine: {
        name: 'Door',
        regions: [{ vertices }],
        transitions: [
          {
            kind: 'external',
            source: 'Shut',
            targets: ['Open'],
            triggers: [on('push')],
            ...transition,
          },
        ],
      },
    },
    ...rest,
  });
}

describe('decorations are worked out anew', () => {
  test('a forged type', () => {
    const main = [ir.variable('x', types.int, { ...ir.string('s'), type: types.int })];
    expect(outcome({ main }).codes).toEqual(['check-type-mismatch']);
  });

  test('a forged coercion', () => {
    const main = [
      ir.variable('x', types.int, { ...ir.cast(ir.real(1.5), types.int), implicit: true }),
    ];
    expect(outcome({ main }).codes).toEqual(['check-narrowing']);
  });

  test('a forged scope, actor name and time unit', () => {
    const { model } = outcome({
      timeUnit: '0',
      classes: [ir.actorClass('A')],
      main: [
        ir.variable('x', types.int),
        ir.evaluate({ ...ir.name('x'), scope: 'field' }),
        ir.evaluate({ ...ir.construct('A'), actorName: 'forged' }),
      ],
    });
    expect(model.timeUnit).toBe('1000000');
    expect(model.main[1].expression.scope).toBe('local');
    expect(model.main[2].expression.actorName).toBeUndefined();
  });
});

describe('hostile IR', () => {
  test('keywords and built-in types are no names', () => {
    const parts = { classes: [ir.actorClass('list')], main: [ir.variable('while', types.int)] };
    expect(outcome(parts).codes).toEqual(['check-reserved-name', 'check-reserved-name']);
  });

  test('the names of Object.prototype are ordinary', () => {
    const main = [
      ir.variable('__proto__', types.int),
      ir.invoke('constructor', ir.name('__proto__')),
    ];
    expect(outcome({ main }).codes).toEqual(['check-unknown-name']);
  });

  test('aliases that double in size are refused', () => {
    const aliases = Array.from({ length: 60 }, (_, index) => {
      const half = index === 0 ? types.int : types.named(`T${index - 1}`);
      return { kind: 'alias', name: `T${index}`, type: types.tuple(half, half) };
    });
    expect(outcome({ types: aliases }).codes).toEqual(['check-bad-type']);
  });

  test('an expression too deep for the stack is an error', () => {
    const deep = Array.from({ length: 50_000 }, () => ir.bool(true)).reduce((left, right) =>
      ir.binary(left, '&&', right),
    );
    expect(outcome({ main: [ir.evaluate(deep)] }).codes).toEqual(['check-too-deep']);
  });

  test('a mark needs its entry', () => {
    expect(outcome({ main: [{ kind: 'mark', mark: 0 }] }).codes).toEqual(['check-unknown-name']);
  });
});

describe('charts', () => {
  const forceful = ir.binary(ir.name('force'), '>', ir.integer(1));
  test.each([
    [{ guard: forceful }, []],
    [{ guard: forceful, triggers: [on('push'), on('knock')] }, ['check-unknown-name']],
    [{ guard: ir.integer(1) }, ['check-type-mismatch']],
    [{ guard: { kind: 'inState', state: 'Open' } }, []],
    [{ guard: { kind: 'inState', state: 'Ajar' } }, ['check-unknown-name']],
    [{ triggers: [on('pull')] }, ['check-unknown-handler']],
    [{ triggers: [{ kind: 'after', time: ir.integer(1) }] }, ['check-type-mismatch']],
    [{ effect: [{ kind: 'raise', event: 'push', arguments: [ir.integer(1)] }] }, []],
    [{ effect: [{ kind: 'raise', event: 'push', arguments: [] }] }, ['check-arguments']],
  ])('%j gives %j', (transition, codes) => {
    expect(outcome({ classes: [door(transition)] }).codes).toEqual(codes);
  });

  test('a class inherits a chart in its lowered form', () => {
    const { model } = outcome({
      classes: [door({}), ir.actorClass('Gate', { extends: ['Door'] })],
      main: [
        ir.variable('gate', types.actor, ir.construct('Gate')),
        ir.tell(ir.name('gate'), 'push', [ir.integer(1)]),
      ],
    });
    const [parent, child] = lower(model, new Reporter()).classes;
    expect(child.handlers.map(({ name }) => name)).toEqual(parent.handlers.map(({ name }) => name));
    expect(child.marks).toEqual(parent.marks);
    expect(child.fields.map(({ role }) => role)).toContain('region');
  });
});

describe.each(['checked', 'lowered'])('requirements on a %s model', (form) => {
  const variable = {
    ...ir.variable('d', types.actor, ir.construct('Door')),
    sourceName: 'front door',
  };
  const conditionOf = (condition) => {
    const { model } = outcome({ classes: [door({})], main: [variable] });
    const reporter = new Reporter();
    const base = form === 'lowered' ? lower(model, reporter) : model;
    return (
      checkRequirement(base, { kind: 'always', condition }, reporter)?.condition ??
      reporter.diagnostics[0].code
    );
  };
  const isZero = (value) => ir.binary(value, '==', ir.integer(0));

  test('take source names, and find the class of a plain actor', () => {
    const field = { name: 'tries_', target: { to: { class: 'Door' }, operand: { name: 'd' } } };
    expect(conditionOf(isZero(ir.member(ir.name('front_door'), 'tries'))).left).toMatchObject(
      field,
    );
    expect(conditionOf(isZero(ir.name('tries'))).left).toMatchObject(field);
    expect(conditionOf({ kind: 'inState', state: 'shut tight', actor: ir.name('d') }).kind).toBe(
      'inState',
    );
  });

  test('refuse unknown states and changes', () => {
    expect(conditionOf({ kind: 'inState', state: 'Ajar' })).toBe('check-unknown-name');
    expect(conditionOf(isZero(ir.assign('tries', ir.integer(1)).expression))).toBe(
      'check-not-assignable',
    );
  });
});

test('lowering declares a generic external once for each way in which it is called', () => {
  const T = { kind: 'generic', name: 'T' };
  const { model } = outcome({
    functions: [{ name: 'echo', parameters: [ir.parameter('x', T)], result: T }],
    main: [ir.integer(1), ir.string('a'), ir.integer(2), ir.name('PI')].map((value) =>
      ir.invoke('echo', value),
    ),
  });
  const { functions, constants } = lower(model, new Reporter());
  expect(functions.map(({ sourceName, result }) => `${sourceName} ${result.kind}`)).toEqual([
    'echo integer',
    'echo string',
    'echo double',
  ]);
  expect(constants.map(({ name }) => name)).toEqual(['PI']);
});

test('snippets are tried one by one against the scope of a class', () => {
  const scope = checkInScope(ir.model('m', { classes: [door({})] }), 'Door');
  const sum = ir.binary(ir.name('tries_'), '+', ir.name('load'));
  expect(scope.expression(sum).errors).toMatchObject([{ code: 'check-unknown-name' }]);
  scope.addField(ir.field('load', types.double));
  expect(scope.expression(sum)).toEqual({ type: types.double, errors: [] });
  expect(scope.statements([ir.assign('tries_', sum)]).errors).toMatchObject([
    { code: 'check-narrowing' },
  ]);
});
