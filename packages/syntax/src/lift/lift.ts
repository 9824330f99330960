import { ir } from '@mhub/core';
import type { Behaviour, LiftContext, Snippet } from './contract.js';

export function liftBehaviour(snippets: readonly Snippet[], _context: LiftContext): Behaviour {
  const lifted = snippets.map(({ kind }) => ({
    reading: 'hook' as const,
    statements: [],
    ...(kind === 'guard' && { expression: ir.bool(false) }),
    ...(kind === 'time' && { expression: ir.timespan(1e9) }),
  }));
  return { lifted, fields: [], functions: [], types: [], inferred: new Map() };
}
