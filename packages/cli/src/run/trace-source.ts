import type { Model } from '@mhub/core';
import type { TraceSource } from '@mhub/engine';

/** What a page needs to draw the charts of a checked model. */
export async function traceSourceOf(checked: Model): Promise<TraceSource> {
  const { actionText, expressionText } = await import('@mhub/syntax');
  return { checked, printer: { action: actionText, expression: expressionText } };
}
