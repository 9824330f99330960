import type { CoveredPart } from '@mhub/engine';
import type { DiagnosticLog } from '../hub/diagnostic-log.js';
import { printable } from '../terminal/diagnostics.js';

const KINDS = ['state', 'transition', 'handler'] as const;

/** How much a run reached, and a line for each part that it did not. */
export function coverageText(parts: readonly CoveredPart[], log: DiagnosticLog): string {
  const counts = KINDS.flatMap((kind) => {
    const all = parts.filter((part) => part.kind === kind);
    const reached = all.filter((part) => part.reached);
    return all.length > 0
      ? `${reached.length} of ${all.length} ${kind}${all.length === 1 ? '' : 's'}`
      : [];
  });
  const missed = parts
    .filter(({ reached }) => !reached)
    .map(({ kind, owner, label, at }) => {
      const place = at ? `${log.pathOf(at.file)}:${at.line}:${at.column}: ` : '';
      return printable(`  ${place}${kind} ${label}, in ${owner}`);
    });
  const summary = counts.join(', ') || 'the model has no states, transitions or handlers';
  return [
    `Coverage: ${summary}.`,
    ...(missed.length > 0 ? ['Never reached:'] : []),
    ...missed,
    '',
  ].join('\n');
}
