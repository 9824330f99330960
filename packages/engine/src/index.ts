export { simulate, type SimulateOptions, type SimulationResult } from './simulate.js';
export type { Caller, Externals } from './simulation/externals.js';
export type { Observer, SimulationOptions } from './simulation/options.js';
export { allObservers } from './simulation/observers.js';
export { Simulation, type Status } from './simulation/simulation.js';

export { parseStimuli, type StimulusLine } from './stimuli/parse.js';
export { resolveStimuli } from './stimuli/resolve.js';
export type {
  Address,
  Choice,
  Delivery,
  Script,
  ScriptedDraw,
  Stimulus,
} from './stimuli/resolve.js';
export type { Settings } from './stimuli/settings.js';

export { jsonLine } from './trace/json.js';
export type { Reaction, Snapshot } from './trace/records.js';
export { readableTime } from './trace/text.js';
export { TRACE_FORMATS } from './trace/writers.js';
export type {
  Ending,
  TraceContext,
  TraceFormat,
  TraceSource,
  TraceWriter,
} from './trace/writers.js';
export { MarkLog } from './trace/mark-log.js';
export { replayPage, type ReplayPage } from './viewer/index.js';
export { RunCoverage, type CoveredPart } from './coverage/run-coverage.js';
export type { Datum } from './values/datum.js';

export { parseAnswer, type Answer } from './protocol/answer.js';
export { createJob, jobText, type Job, type JobOptions } from './protocol/job.js';

export { equiv, EQUIV_BOUNDS } from './equiv/equiv.js';
export type { Difference, Equivalence, EquivOptions } from './equiv/equiv.js';
export type { Progress } from './explore/budget.js';
export type { ExploreOptions, Reach } from './explore/explore.js';
export { replay, type Replay } from './explore/replay.js';
export { prepare } from './explore/setup.js';
export { codes as verifyCodes } from './verify/codes.js';
export { codes as runCodes } from './codes.js';
export { verdictOf } from './verify/report.js';
export type {
  Finding,
  RequirementVerdict,
  Verdict,
  Verification,
  Witness,
} from './verify/report.js';
export { verify, VERIFY_BOUNDS, type VerifyOptions } from './verify/verify.js';
export { judgeRun, type RunVerdict } from './verify/judge-run.js';
