import { compareWithSimulator } from './differential.js';
import { executor } from './mlir-build.js';
import { nativeTrials } from './mlir-trials.js';
import { corpusTrials, fixtureTrials, hardTrials, randomTrials } from './trials.js';

// The collector runs at every chance, so that the sanitizers see any value that it frees too soon.
const STRICT = [
  '-O0',
  '-Wall',
  '-Wextra',
  '-Werror',
  '-DM_LEAST_GARBAGE=0',
  '-fsanitize=address,undefined',
  '-fno-sanitize-recover=all',
];

describe('fixtures, random programs and corpus models', () => {
  const trials = [...fixtureTrials(), ...randomTrials(), ...corpusTrials()];
  compareWithSimulator('mlir', trials, executor('-O0', STRICT));
});

// The optimiser decides what the collector finds on the stack, and acts on undefined behaviour.
describe('hard models, optimised', () => {
  const trials = [...hardTrials(), ...nativeTrials(), ...randomTrials(5, 101)];
  compareWithSimulator('mlir', trials, executor('-O2', STRICT));
});
