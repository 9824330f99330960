// `@mhub/engine/session`: a run that is steered a step at a time.
export { Menu, type ActorStatus, type Offer } from './menu.js';
export { Session, type SessionOptions } from './session.js';
