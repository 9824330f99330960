import { cppBatch, SANITIZED } from './cpp-batch.js';
import { compareWithSimulator } from './differential.js';
import { corpusTrials, fixtureTrials, hardTrials, randomTrials, scxmlTrials } from './trials.js';

// The sanitizers treble the time of compiling. MHUB_SANITIZE=all puts them on every model.
const usual = process.env.MHUB_SANITIZE === 'all' ? SANITIZED : [];

describe('fixtures', () => compareWithSimulator('cpp', fixtureTrials(), cppBatch(usual)));

describe('hard models, sanitized', () =>
  compareWithSimulator('cpp', [...hardTrials(), ...randomTrials(10)], cppBatch(SANITIZED)));

describe('random programs', () =>
  compareWithSimulator('cpp', randomTrials(90, 11), cppBatch(usual)));

describe('corpus models', () => compareWithSimulator('cpp', corpusTrials(), cppBatch(usual)));

describe('the SCXML corpus', () => compareWithSimulator('cpp', scxmlTrials(), cppBatch(usual)));

// An optimiser finds other things to warn of.
describe('hard models, optimised', () =>
  compareWithSimulator('cpp', hardTrials(), cppBatch(['-O2'])));
