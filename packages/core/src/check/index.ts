import { checkChartStructure } from '../chart/index.js';
import type { Reporter } from '../diagnostics/reporter.js';
import type { Model, Requirement } from '../ir/nodes.js';
import { codes } from './codes.js';
import { Environment, type Finding } from './environment.js';
import { lintModel } from './lints.js';
import { checkModel } from './model.js';

/** Each round settles at least one more link of a chain of types that wait for later code. */
const MOST_ROUNDS = 25;

export interface CheckOptions {
  /** Also warns of code that is legal but probably a slip. */
  lint?: boolean;
  /** Stimuli will drive the model, so a handler that nothing in it triggers is no slip. */
  driven?: boolean;
}

/**
 * Resolves names, types every expression and makes coercions explicit. Takes undecorated or
 * decorated IR, which it leaves as it is, and gives a decorated copy, or undefined after errors.
 */
export function check(
  model: Model,
  reporter: Reporter,
  options: CheckOptions = {},
): Model | undefined {
  return checkWithSymbols(model, reporter, options)?.model;
}

export function checkWithSymbols(
  model: Model,
  reporter: Reporter,
  { lint, driven }: CheckOptions = {},
): { model: Model; env: Environment } | undefined {
  const errorsBefore = reporter.errorCount;
  let env = new Environment(lint);
  let checked: Model;
  try {
    checked = checkModel(env, model);
    for (let round = 1; round < MOST_ROUNDS && env.inference.needsAnotherRound; round++) {
      env = new Environment(lint, env.inference.nextRound());
      checked = checkModel(env, model);
    }
    if (lint && env.errorCount === 0) lintModel(env, checked, driven);
  } catch (error) {
    if (!isStackOverflow(error)) throw error;
    const message = 'An expression, or a chain of definitions, is too deep to check. Split it up.';
    reporter.report(codes.tooDeep, message, env.lastPlace);
    return undefined;
  }
  for (const { code, message, at } of inSourceOrder(env.findings))
    reporter.report(code, message, at);
  for (const declaration of model.classes) {
    if (declaration.chart) checkChartStructure(declaration, reporter);
  }
  return reporter.errorCount === errorsBefore ? { model: checked, env } : undefined;
}

/**
 * Checks one more requirement against a checked model. It can name main's actors, their
 * variables and enum members by their source names.
 */
export function checkRequirement(
  model: Model,
  requirement: Requirement,
  reporter: Reporter,
): Requirement | undefined {
  return check({ ...model, requirements: [requirement] }, reporter)?.requirements?.[0];
}

function isStackOverflow(error: unknown): boolean {
  return /call stack|too much recursion/i.test((error as Error).message);
}

/** Files come in the order of their first finding. */
function inSourceOrder(findings: Finding[]): Finding[] {
  const files = new Map<string | undefined, number>();
  for (const { at } of findings) if (!files.has(at?.file)) files.set(at?.file, files.size);
  return findings.toSorted(
    ({ at: a }, { at: b }) =>
      files.get(a?.file)! - files.get(b?.file)! ||
      (a && b ? a.line - b.line || a.column - b.column : 0),
  );
}
