import { displayName, type ClassDeclaration } from '@mhub/core';
import { expandChart } from '@mhub/core/chart';
import { lineagesOf } from '../../trace/lineage.js';
import type { TraceSource } from '../../trace/writers.js';
import type { Drawing } from '../data.js';
import { PAGE_LIMITS } from '../limits.js';
import { effortFor } from './effort.js';
import { Labels } from './labels.js';
import { layOut } from './layout.js';

/** For each lowered class with a chart: its drawing, or a sentence that says why there is none. */
export type Drawings = Map<ClassDeclaration, Drawing | string>;

export async function drawCharts(
  classes: readonly ClassDeclaration[],
  { checked, printer }: TraceSource,
): Promise<Drawings> {
  const lineageOf = lineagesOf(checked);
  const drawings: Drawings = new Map();
  let left: number = PAGE_LIMITS.allCharts;
  for (const declaration of classes) {
    const chart = lineageOf(declaration).find((each) => each.chart)?.chart;
    if (!chart) continue;
    const expanded = expandChart(chart);
    const size = expanded.nodes.length - 1 + expanded.edges.length;
    const omitted = `The chart of ${displayName(declaration)} is not drawn`;
    if (size > Math.min(PAGE_LIMITS.chart, left)) {
      const bound =
        size > PAGE_LIMITS.chart
          ? `${PAGE_LIMITS.chart} in one chart`
          : `${PAGE_LIMITS.allCharts} in all`;
      drawings.set(
        declaration,
        `${omitted}: it has ${size} vertices and transitions, and a page draws ${bound}.`,
      );
      continue;
    }
    const effort = effortFor(expanded);
    if (!effort) {
      drawings.set(declaration, `${omitted}: too many arrows join the states of one region.`);
      continue;
    }
    left -= size;
    const members = lineageOf(declaration).flatMap(({ fields, functions }) => [
      ...fields,
      ...functions,
    ]);
    const labels = new Labels(
      chart,
      [...checked.constants, ...checked.functions, ...members],
      printer,
    );
    const drawing = await layOut(expanded, labels, effort);
    drawings.set(declaration, drawing ?? `${omitted}: no layout was found for it.`);
  }
  return drawings;
}
