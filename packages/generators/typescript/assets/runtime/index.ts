// What an application uses to run a model.
export type { Actor, Model } from './behaviour/description.js';
export type { Limits } from './behaviour/host.js';
export { toJson, type Datum } from './behaviour/text.js';
export { ValueMap, ValueSet } from './behaviour/values.js';
export { BadInput } from './simulation/literal.js';
export { RealTime } from './simulation/real-time.js';
export type { Diagnostic, Reaction, Snapshot } from './simulation/report.js';
export { Simulation, type Options, type Status } from './simulation/simulation.js';
