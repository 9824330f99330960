export { simulate, type SimulateOptions, type SimulationResult } from './simulate.js';
export type { Caller, Externals } from './simulation/externals.js';
export type { Observer, SimulationOptions } from './simulation/options.js';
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
export type { TraceContext, TraceFormat, TraceWriter } from './trace/writers.js';
export type { Datum } from './values/datum.js';

export { parseAnswer, type Answer } from './protocol/answer.js';
export { createJob, jobText, type Job, type JobOptions } from './protocol/job.js';
