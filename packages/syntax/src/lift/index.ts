export type * from './contract.js';
export { liftBehaviour } from './lift.js';
export {
  parseDuration,
  parseTimeTrigger,
  parseTimeUnit,
  type Duration,
  type TimeTriggerText,
} from './time-text.js';
export { reportDoubtfulEvent } from './event-names.js';
export { parseTypeName } from './type-names.js';
