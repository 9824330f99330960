import { compareWithSimulator } from './differential.js';
import { executor } from './mlir-build.js';
import { corpusTrials, fixtureTrials, hardTrials, randomTrials } from './trials.js';

// The collector runs at every chance, so that the sanitizers see any value that it frees too soon.
const STRICT = [
  ...['-O1', '-Wall', '-Wextra', '-Werror', '-DM_LEAST_GARBAGE=0'],
  ...['-fsanitize=address,undefined', '-fno-sanitize-recover=all'],
];

describe("MLIR gives the simulator's trace", () => {
  const trials = [...fixtureTrials(), ...randomTrials(), ...corpusTrials(), ...hardTrials()];
  compareWithSimulator('mlir', trials, executor(STRICT));
});
