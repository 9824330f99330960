import { run } from './run.js';

test('a negative delay fails only after the rest of the with clause is evaluated', () => {
  const { out, diagnostics } = run(`
    function noted(): int { print("noted"); return 1; }
    def A class[actor] { do go { println(message.key); } };
    main { A a(); var delay = -1ms; a!go() with(after: delay, key: noted()); }`);
  expect(out).toBe('noted');
  expect(diagnostics).toMatchObject([{ code: 'run-negative-delay' }]);
});
