/** What a page holds at most. It says what it left out. docs/viewer.md states these. */
export const PAGE_LIMITS = {
  reactions: 250_000,
  /** Of events, values and output, in one run. */
  characters: 30_000_000,
  /** Characters of one value or event, and of the output of one reaction. */
  value: 500,
  output: 20_000,
  /** Vertices and transitions. */
  chart: 600,
  allCharts: 2000,
} as const;
