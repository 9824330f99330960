import { compareWithSimulator } from './differential.js';
import { corpusTrials, fixtureTrials, hardTrials, randomTrials } from './trials.js';
import { typescriptBatch } from './typescript-batch.js';

const trials = [...fixtureTrials(), ...hardTrials(), ...randomTrials(), ...corpusTrials()];

compareWithSimulator('typescript', trials, typescriptBatch);
