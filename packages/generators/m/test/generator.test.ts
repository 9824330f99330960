import { check, DEFAULT_LIMITS, ir, memoryFiles, Reporter } from '@mhub/core';
import { parseModel } from '@mhub/syntax';
import generator from '../src/index.js';

async function exported(model) {
  const reporter = new Reporter();
  const files = await generator.generate(check(model, reporter), {
    reporter,
    options: {},
    limits: DEFAULT_LIMITS,
  });
  expect(reporter.diagnostics).toEqual([]);
  return files[0];
}

function parsed(text) {
  const context = { reporter: new Reporter(), limits: DEFAULT_LIMITS, files: memoryFiles() };
  return parseModel({ path: '<stdin>', text }, context);
}

test('writes checked code as a person would', async () => {
  const { text } = await exported(
    parsed(`
      def Metre double;
      const size = 2;
      def Base class[actor] { var[state] x: Metre; function abs(n: int): int { return mcore::abs(n); } }
      def Heir class extends Base {
        do move(x: int32) { self.x = ((x)) + (self.x * ::size); }
        do shrink(size: int) { self.x = ::size - self.abs(size); }
      }`),
  );
  expect(text).toContain('def Heir class[actor] extends Base {');
  expect(text).toContain('var[state] x: Metre;');
  expect(text).toContain('return mcore::abs(n);');
  expect(text).toContain('self.x = x + self.x * size;');
  expect(text).toContain(' x = ::size - abs(size);');
  expect((await exported(parsed(text))).text).toBe(text);
});

test('writes a chart as plain M, under the names of its source', async () => {
  const chart = {
    semantics: 'uml',
    events: [{ name: 'push_hard', sourceName: 'push hard', parameters: [] }],
    machine: {
      name: 'Door',
      regions: [
        {
          vertices: [
            { kind: 'state', name: 'Shut' },
            { kind: 'state', name: 'Ajar', sourceName: 'a bit open' },
          ],
        },
      ],
      transitions: [
        {
          kind: 'external',
          source: 'Shut',
          targets: ['Ajar'],
          triggers: [{ kind: 'event', event: 'push_hard' }],
        },
      ],
    },
  };
  const { path, text } = await exported(
    ir.model('../front door', { classes: [ir.actorClass('Door', { chart })] }),
  );
  expect(path).toBe('front_door.m');
  expect(text).toContain('Ajar[name: "a bit open"]');
  expect(text).toMatch(/do\[.*name: "push hard"\] push_hard/);
  expect((await exported(parsed(text))).text).toBe(text);
});
