import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { isAboutState, type Finite, type Move } from '@mhub/core/finite';
import generator from '@mhub/generator-promela';
import {
  CHECKS,
  claimOf,
  hasClaims,
  NO_CLAIM,
  TIME_CLAIM,
  write,
} from '@mhub/generator-promela/write';
import type { Tool } from '../via/tools.js';
import { searchInTurn, type Answers, type Checker, type Search } from './checker.js';
import { failure, type Workshop } from './workshop.js';

const SPIN: Tool = {
  program: 'spin',
  advice: 'Install Spin and a C compiler (apt-get install spin gcc).',
};
const COMPILER: Tool = { program: 'cc', advice: 'Install a C compiler (apt-get install gcc).' };
const PAN: Tool = {
  program: './pan',
  advice: 'The temporary folder must allow programs to run. Set TMPDIR.',
};

/** Lets one verifier test any choice of the assertions: MHUB_CHECKS has a digit for each. */
const SELECTOR = '#define CHECKED(n) c_expr { is_checked[n] }\n';
const SELECTOR_IN_C = `
#include <stdlib.h>
static char is_checked[65536];
__attribute__((constructor)) static void select_checks(void) {
  const char *digits = getenv("MHUB_CHECKS");
  for (int n = 0; digits[n]; n++) is_checked[n] = digits[n] == '1';
}
`;

/** Shallow searches come first: they give short trails, and do not get lost in an endless branch. */
const [SHALLOW, DEEPER] = [500, 100_000];
/** An optimised verifier is worth building once a search takes this many times as long as a plain build. */
const BUILDS_OF_PATIENCE = 4;
/** For each megabyte allowed. A level takes about 64 bytes, so this gives the stack a quarter. */
const DEPTH_PER_MEGABYTE = 4000;

const TOO_DEEP =
  'Some runs are too long for the search. It follows longer ones with more --memory.';

class Verifier {
  private isGenerated = false;
  private patience = 0;

  constructor(
    private readonly model: Finite.FiniteModel,
    private readonly workshop: Workshop,
  ) {}

  async build(optimisation: string): Promise<void> {
    const { model, workshop } = this;
    if (!this.isGenerated) {
      writeFileSync(join(workshop.folder, 'model.pml'), SELECTOR + write(model)[0].text);
      writeFileSync(join(workshop.folder, 'select.h'), SELECTOR_IN_C);
      await workshop.build(
        SPIN,
        [...(hasClaims(model) ? ['-DLIVENESS'] : []), '-a', 'model.pml'],
        /Error:/,
      );
      this.isGenerated = true;
    }
    const bytes = model.variables.reduce(
      (sum, { storage, size = 1 }) => sum + (storage === 'state' ? 4 * size : 0),
      256,
    );
    const flags = [
      '-DNOREDUCE',
      '-DNOBOUNDCHECK',
      '-DNOFAIR',
      `-DVECTORSZ=${Math.max(bytes, 1024)}`,
      `-DMEMLIM=${workshop.megabytes}`,
    ];
    if (!hasClaims(model)) flags.push('-DSAFETY');
    const start = Date.now();
    await workshop.build(COMPILER, [
      '-w',
      optimisation,
      ...flags,
      '-include',
      'select.h',
      '-o',
      'pan',
      'pan.c',
    ]);
    this.patience = Math.min(
      (BUILDS_OF_PATIENCE * (Date.now() - start)) / 1000,
      workshop.seconds / 4,
    );
  }

  async searchQuickly(questions: readonly Finite.Question[]): Promise<Search> {
    const shallow = await this.attempt(questions, ['-w18', `-m${SHALLOW}`], this.patience);
    const isTooDeep =
      'rest' in shallow && shallow.rest.kind === 'open' && shallow.rest.reason === TOO_DEEP;
    return isTooDeep ? this.attempt(questions, ['-w18', `-m${DEEPER}`], this.patience) : shallow;
  }

  searchThoroughly(questions: readonly Finite.Question[]): Promise<Search> {
    const { megabytes } = this.workshop;
    const table = Math.max(18, Math.min(Math.floor(Math.log2(megabytes)) + 14, 28));
    return this.attempt(questions, [`-w${table}`, `-m${megabytes * DEPTH_PER_MEGABYTE}`]);
  }

  private numberOf(question: Finite.Question): number {
    if (question.kind === 'flag')
      return CHECKS.firstWatch + this.model.watches.indexOf(question.watch);
    return question.kind === 'error'
      ? CHECKS.errors
      : question.kind === 'bound'
        ? CHECKS.bounds
        : 0;
  }

  private claimFor(question: Finite.Question): string[] {
    if (question.kind === 'wait')
      return ['-a', '-N', claimOf(this.model.watches.indexOf(question.watch))];
    if (question.kind === 'timeless') return ['-a', '-N', TIME_CLAIM];
    return hasClaims(this.model) ? ['-N', NO_CLAIM] : [];
  }

  private async attempt(
    questions: readonly Finite.Question[],
    words: string[],
    seconds?: number,
  ): Promise<Search> {
    const { model, workshop } = this;
    const numbers = questions.map((each) => this.numberOf(each));
    const digits = Array.from({ length: CHECKS.firstWatch + model.watches.length }, (_, at) =>
      Number(numbers.includes(at)),
    );
    const environment = { MHUB_CHECKS: digits.join('') };
    const claim = this.claimFor(questions[0]);
    rmSync(join(workshop.folder, 'model.pml.trail'), { force: true });
    const { output, timedOut } = await workshop.search(PAN, ['-n', ...claim, ...words], {
      environment,
      seconds,
    });
    const states = Number(/([\d.e+]+) states, stored/.exec(output)?.[1] ?? 0);
    const open = (reason: string): Search => ({ states, rest: { kind: 'open', reason } });
    if (timedOut) return open(workshop.outOfTime);
    const assertion = /assertion violated.*is_checked\[\s*(\d+)/.exec(output);
    if (assertion || /^pan:\d+: acceptance cycle/m.test(output)) {
      const found = questions[assertion ? numbers.indexOf(Number(assertion[1])) : 0];
      const trail = await workshop.run(PAN, ['-S', ...claim.slice(-2)], { environment });
      return { states, found, moves: movesIn(trail.output, model) };
    }
    if (/MEMLIM bound|out of memory/.test(output))
      return open(`The search needs more than ${workshop.megabytes} MB. Allow more with --memory.`);
    if (!/errors: 0\b/.test(output)) throw failure(PAN, output);
    if (output.includes('max search depth too small')) return open(TOO_DEEP);
    return /Search not completed/.test(output)
      ? open('Spin did not complete its search.')
      : { states, rest: { kind: 'absent' } };
  }
}

/** Each step prints its number and its alternative when a trail is replayed. */
function movesIn(trail: string, model: Finite.FiniteModel): Move[] {
  return [...trail.matchAll(/^step (\d+)\.(\d+) /gm)].map(([, step, pick]) => ({
    step: model.steps[Number(step)],
    pick: Number(pick),
  }));
}

export const spin: Checker = {
  generator,
  async answer(model, questions, workshop) {
    const verifier = new Verifier(model, workshop);
    const result: Answers = { answers: new Map(), states: 0 };
    const sweep = async (
      open: readonly Finite.Question[],
      search: (group: readonly Finite.Question[]) => Promise<Search>,
    ): Promise<void> => {
      // Each question about endless runs has a claim, and so a search, of its own.
      for (const group of [
        open.filter(isAboutState),
        ...open.filter((each) => !isAboutState(each)).map((each) => [each]),
      ]) {
        const { answers, states } = await searchInTurn(group, search);
        for (const [question, answer] of answers) result.answers.set(question, answer);
        if (group.every(isAboutState)) result.states = Math.max(result.states, states);
      }
    };
    await verifier.build('-O0');
    await sweep(questions, (group) => verifier.searchQuickly(group));
    const open = questions.filter((each) => result.answers.get(each)!.kind === 'open');
    if (open.length > 0) await verifier.build('-O2');
    await sweep(open, (group) => verifier.searchThoroughly(group));
    return result;
  },
};
