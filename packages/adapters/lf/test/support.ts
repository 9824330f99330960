import { loadText, run } from '@mhub/cli';

/** The model, if there is one, and all diagnostics. */
export async function read(text, settings = {}) {
  const diagnostics = [];
  const onDiagnostic = (diagnostic) => diagnostics.push(diagnostic);
  try {
    const model = await loadText(text, { path: 'Test.lf', from: 'lf', onDiagnostic, ...settings });
    return { model, diagnostics };
  } catch (error) {
    if (error.name !== 'ModelError') throw error;
    return { diagnostics };
  }
}

/** Runs a program that must load without a warning. */
export async function execute(text, settings = {}) {
  const { model, diagnostics } = await read(text);
  expect(diagnostics.filter(({ severity }) => severity !== 'note')).toEqual([]);
  return run(model, settings);
}

/** A text with one `‸` in it, without that mark, and the place of the mark. */
export function marked(text) {
  const lines = text.slice(0, text.indexOf('‸')).split('\n');
  return { text: text.replace('‸', ''), line: lines.length, column: lines.at(-1).length + 1 };
}
