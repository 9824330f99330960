export * from './diagram/index.js';
export { formatSource } from './format/format.js';
export * from './lift/index.js';
export * from './parse/index.js';
export * from './print/index.js';
