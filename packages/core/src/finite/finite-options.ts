import type { Generator, Manifest } from '../plugin/contract.js';

/** The options of every target that starts from the finite form. */
export const FINITE_OPTIONS = {
  queue: {
    type: 'integer',
    description: 'Messages that can wait for one actor. By default a guess from trial runs',
  },
  collection: {
    type: 'integer',
    default: 4,
    description: 'Elements that a list, set or map has room for',
  },
  scale: {
    type: 'integer',
    description: 'Rounds reals to this many parts of 1, as var[discretize] does',
  },
  tick: {
    type: 'string',
    description: 'The time between the moments at which the environment acts, such as 100ms',
  },
} as const satisfies Manifest['options'];

/** What the manifests of those targets share. */
export const FINITE_TARGET = {
  kind: 'generator',
  irVersions: [1],
  options: FINITE_OPTIONS,
  input: 'lowered',
  // What has no finite form is refused only where behaviour depends on it.
  features: [
    'reals',
    'strings',
    'collections',
    'objects',
    'random',
    'dynamic-tell',
    'cancel',
    'conditions',
  ],
} as const satisfies Partial<Generator>;
