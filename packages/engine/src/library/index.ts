// What compiled code can call, each under its name here.
export { isActive } from '../compile/program.js';
export { copy, equal, newSet, newTable } from '../values/structure.js';
export * from './checks.js';
export * from './collections.js';
export * from './integers.js';
export * from './reals.js';
export * from './strings.js';
export { route, tellWith } from './tells.js';
