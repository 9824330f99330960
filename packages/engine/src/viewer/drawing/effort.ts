import type { Area, ExpandedChart } from '@mhub/core/chart';

/** How hard the library is asked to try. Its best placement can take minutes for many long arrows. */
export type Effort = 'careful' | 'quick';

const CAREFUL = { tangle: 300, arrows: 150 };
/** Beyond this a drawing takes long, and nobody could follow its arrows. */
const MOST_TANGLE = 15_000;

/** Undefined for a chart that is too tangled to draw. */
export function effortFor({ edges }: ExpandedChart): Effort | undefined {
  const arrows = new Map<Area, Set<string>>();
  for (const { source, targets } of edges) {
    for (const target of targets) {
      if (!source.area || target === source) continue;
      const known = arrows.get(source.area) ?? new Set<string>();
      arrows.set(source.area, known.add(`${source.start} ${target.start}`));
    }
  }
  // Each arrow beyond those of a tree may have to pass every vertex of its region.
  let tangle = 0;
  for (const [{ nodes }, { size }] of arrows)
    tangle += Math.max(size - nodes.length + 1, 0) * nodes.length;
  if (tangle > MOST_TANGLE) return undefined;
  return tangle <= CAREFUL.tangle && edges.length <= CAREFUL.arrows ? 'careful' : 'quick';
}
