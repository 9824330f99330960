import { expectKnownVerdict, KNOWN } from './known.js';

test('half of the models are violated, and they come from every source', () => {
  expect(KNOWN.length).toBeGreaterThanOrEqual(20);
  expect(2 * KNOWN.filter(({ verdict }) => verdict === 'violated').length).toBeGreaterThanOrEqual(
    KNOWN.length,
  );
  expect(new Set(KNOWN.map(({ model }) => model.split('.').at(-1)))).toEqual(
    new Set(['m', 'xmi', 'puml', 'json', 'lf', 'scxml']),
  );
});

test.each(KNOWN)('the built-in engine: $model, $verdict', (known) =>
  expectKnownVerdict(known, 'builtin'),
);
