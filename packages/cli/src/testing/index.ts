// The conformance runner. Each check throws an AssertionError, so it suits any test framework.
export { readCases, type ConformanceCase, type Expectation } from './cases.js';
export type { Outcome } from './expectation.js';
export { checkExecution, checkRoundTrip, checkSimulation, loadCase, roundTrip } from './routes.js';
