// Seeded programs over the whole of M, for property tests and for comparing targets.
import { DEFAULT_LIMITS, memoryFiles, Reporter, type Model } from '@mhub/core';
import { parseModel } from '@mhub/syntax';
import { Dice } from './random-programs/dice.js';
import { program } from './random-programs/program.js';

/**
 * The text of a well-typed program whose run ends by itself. It uses only maths that is the same
 * bit for bit on every target. With a seed that 5 divides, it may end in a run-time error.
 */
export function randomProgramText(seed: number): string {
  return program(new Dice(seed, seed % 5 === 0));
}

/** That program as undecorated IR. */
export function randomProgram(seed: number): Model {
  const reporter = new Reporter();
  const source = { path: `random${seed}.m`, text: randomProgramText(seed) };
  const model = parseModel(source, { reporter, limits: DEFAULT_LIMITS, files: memoryFiles() });
  if (!model) throw new Error(`Seed ${seed}: ${JSON.stringify(reporter.diagnostics[0])}`);
  return model;
}
