// All that the code of a model uses. It reaches the scheduler only through a `Host`.
export * from './actors.js';
export * from './collections.js';
export * from './description.js';
export { countPass, enterCall, failAssertion, leaveCall, noCase, present, use } from './errors.js';
export * from './numbers.js';
export { bernoulli, exponential, normal, poisson, random, randomInt, uniform } from './random.js';
export * from './reals.js';
export * from './strings.js';
export { text, timeText } from './text.js';
export * as types from './types.js';
export * from './values.js';
