export { defineCodes, type DiagnosticCode, type Severity } from './diagnostics/define.js';
export type { Diagnostic } from './diagnostics/diagnostic.js';
export { Refusal, Reporter } from './diagnostics/reporter.js';
export { didYouMean } from './diagnostics/suggest.js';

export { firstOf, type Branch } from './ir/branches.js';
export * as ir from './ir/build.js';
export type * from './ir/nodes.js';
export * from './ir/types.js';
export * from './ir/version.js';
export * from './ir/walk.js';

export type * from './plugin/contract.js';
export * from './plugin/features.js';
export * from './plugin/limits.js';
export * from './plugin/memory-files.js';

export * from './text/decode.js';
export * from './text/lines.js';
export * from './text/names.js';
export * from './text/paths.js';
export * from './text/positions.js';
export * from './text/timespan.js';

export { countChart, lowerCharts, type ChartCount, type ChartOptions } from './chart/index.js';

export { check, checkRequirement, type CheckOptions } from './check/index.js';
export { isPreludeFunction } from './check/prelude/declarations.js';
export { checkInScope, type SnippetOptions, type SnippetScope } from './check/snippets.js';
export { lower, type LowerOptions } from './passes/lower.js';

export { FINITE_TARGET } from './finite/finite-options.js';
