import { M_KEYWORDS, M_TYPE_NAMES, NameScope } from '@mhub/core';
import type { AdapterContext, Model, SourceFile } from '@mhub/core';
import { reportApproximations } from './approximations.js';
import { emitModel } from './emit/model.js';
import { liftProgram } from './lift/lift.js';
import { CALLED } from './lift/names.js';
import { elaborate } from './program/elaborate.js';
import { parseFile } from './syntax/parse.js';

const RESERVED = new Set([
  ...M_KEYWORDS,
  ...M_TYPE_NAMES,
  ...CALLED,
  'main',
  'int',
  'uint',
  'real',
]);

export async function read(
  source: SourceFile,
  context: AdapterContext,
): Promise<Model | undefined> {
  const program = await elaborate(parseFile(source, context.limits), context);
  if (!program) return undefined;
  const scope = new NameScope(RESERVED);
  const lifted = liftProgram(program, scope, context.reporter);
  reportApproximations(lifted, context.reporter);
  return emitModel(lifted, scope, context.reporter);
}
