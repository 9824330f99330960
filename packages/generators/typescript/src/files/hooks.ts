import { block, paragraphs } from '@mhub/core';
import { listOf, renderCode } from '@mhub/core/program';
import { doc, hookParameters } from '../code/routines.js';
import type { Unit } from '../unit.js';

/** The file that the user fills in. A hook with a result starts as a comment, so that it has its default. */
export function userHooks(unit: Unit): string {
  const members = unit.program.hooks.map((hook) => {
    const head = `${unit.names.hook(hook)}(${listOf(hookParameters(unit, hook).map(([name]) => name))})`;
    return [
      doc(hook.doc),
      hook.result.kind === 'void' ? `${head} {},` : `// ${head}: ${unit.type(hook.result)} {},`,
    ];
  });
  return renderCode(
    paragraphs(
      [
        '// This file is yours: mhub never overwrites it. The interface Hooks lists all that you can implement.',
        "import type { Hooks } from './model.js';",
      ],
      block('export const hooks: Hooks =', paragraphs(...members), '};'),
    ),
  );
}
