import { existsSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { isAboutState, movesOf, type Finite } from '@mhub/core/finite';
import generator from '@mhub/generator-rebeca';
import {
  assertionOf,
  ASSERTIONS,
  ATOMS,
  OUTBOX_MESSAGE,
  owedAtomOf,
  write,
} from '@mhub/generator-rebeca/write';
import { UsageError } from '../errors.js';
import type { Tool } from '../via/tools.js';
import { searchInTurn, type Answer, type Checker, type Search } from './checker.js';
import { findLasso, readStates, TAKEN, type State } from './state-graph.js';
import { failure, type Workshop } from './workshop.js';

const JAVA: Tool = {
  program: 'java',
  advice: 'RMC needs Java 17 (apt-get install default-jre-headless).',
};
const COMPILER: Tool = { program: 'g++', advice: 'Install g++ (apt-get install g++).' };
const PROGRAM: Tool = {
  program: './check',
  advice: 'The temporary folder must allow programs to run. Set TMPDIR.',
};
const STATE_SPACE = 'statespace.xml';
const NO_STATE_SPACE = 'RMC did not list all states, so endless runs were not looked at.';

function jarOfRmc(): string {
  const path = process.env.MHUB_RMC;
  if (path && existsSync(path)) return resolve(path);
  const cause = path ? `MHUB_RMC is ${path}, and there is no such file.` : 'MHUB_RMC is not set.';
  throw new UsageError(
    `${cause} Install RMC 2.14, the Rebeca model checker (rebeca-lang.org), and set MHUB_RMC to its jar.`,
  );
}

function assertionFor(model: Finite.FiniteModel, question: Finite.Question): string {
  if (question.kind === 'flag') return assertionOf(model.watches.indexOf(question.watch));
  return question.kind === 'error' ? ASSERTIONS.errors : ASSERTIONS.bounds;
}

async function build(
  model: Finite.FiniteModel,
  assertions: readonly string[],
  workshop: Workshop,
): Promise<void> {
  const { folder } = workshop;
  const [source, properties] = write(model, (name) => assertions.includes(name));
  writeFileSync(join(folder, 'model.rebeca'), source.text);
  writeFileSync(join(folder, 'model.property'), properties.text);
  rmSync(join(folder, 'checker'), { recursive: true, force: true });
  const words = [
    '-s',
    'model.rebeca',
    '-p',
    'model.property',
    '-e',
    'TIMED_REBECA',
    '-o',
    'checker',
  ];
  if (model.canStopTime || model.ticked) words.push('-x');
  await workshop.build(
    JAVA,
    ['-XX:TieredStopAtLevel=1', '-Xss64m', '-jar', jarOfRmc(), ...words],
    /^Errors:|Unexpected exception/m,
  );

  // One translation unit builds three times as fast. Each class has its own macros, which go again.
  const files = readdirSync(join(folder, 'checker')).filter((name) => name.endsWith('.cpp'));
  const servers = [...source.text.matchAll(/^\s*msgsrv (\w+)/gm)]
    .map(([, name]) => `#undef ${name.toUpperCase()}\n`)
    .join('');
  const rebecs = [...source.text.matchAll(/^ +\w+ (\w+)\([\w, ]*\):\(\);$/gm)]
    .map(([, name]) => `#undef _ref_${name}\n`)
    .join('');
  writeFileSync(
    join(folder, 'all.cpp'),
    files.map((name) => `#include "checker/${name}"\n${servers}${rebecs}`).join(''),
  );
  await workshop.build(COMPILER, ['-w', '-O0', '-o', 'check', 'all.cpp']);
}

async function search(
  model: Finite.FiniteModel,
  questions: readonly Finite.Question[],
  workshop: Workshop,
): Promise<Search> {
  const assertions = questions.map((each) => assertionFor(model, each));
  await build(model, assertions, workshop);
  const { output, timedOut } = await workshop.search(PROGRAM, []);
  const textOf = (tag: string): string | undefined =>
    new RegExp(`<${tag}>([^<]*)</${tag}>`).exec(output)?.[1];
  const [states, result, message] = [
    Number(textOf('reached-states') ?? 0),
    textOf('result'),
    textOf('message') ?? '',
  ];
  const open = (reason: string): Search => ({ states, rest: { kind: 'open', reason } });
  if (timedOut) return open(workshop.outOfTime);
  if (result === undefined) throw failure(PROGRAM, output);
  if (result === 'satisfied') return { states, rest: { kind: 'absent' } };
  if (message.includes(OUTBOX_MESSAGE))
    return open(
      'A reaction sends more messages than the Rebeca model has room for. Use --engine spin.',
    );
  if (result !== 'assertion failed' || !assertions.includes(message))
    return open(`RMC ended its search with: ${result} ${message}`.trim());
  const choices = [...output.matchAll(new RegExp(TAKEN, 'g'))].map(([, choice]) => Number(choice));
  return { states, found: questions[assertions.indexOf(message)], moves: movesOf(model, choices) };
}

function answerFrom(
  states: readonly State[],
  model: Finite.FiniteModel,
  question: Finite.Question,
): Answer {
  const lasso =
    question.kind === 'wait'
      ? findLasso(states, owedAtomOf(model.watches.indexOf(question.watch)), ATOMS.ticked)
      : findLasso(states, ATOMS.busy, ATOMS.busy);
  return lasso
    ? {
        kind: 'found',
        moves: movesOf(
          model,
          lasso.flatMap(({ choice }) => choice ?? []),
        ),
      }
    : { kind: 'absent' };
}

export const rmc: Checker = {
  generator,
  async answer(model, questions, workshop) {
    const result = await searchInTurn(questions.filter(isAboutState), (open) =>
      search(model, open, workshop),
    );
    const others = questions.filter((each) => !isAboutState(each));
    if (others.length === 0) return result;
    // Only a search that finds nothing goes through all states.
    const isComplete = [...result.answers.values()].some(({ kind }) => kind === 'absent');
    const states = isComplete ? await readStates(join(workshop.folder, STATE_SPACE)) : undefined;
    for (const question of others) {
      result.answers.set(
        question,
        states ? answerFrom(states, model, question) : { kind: 'open', reason: NO_STATE_SPACE },
      );
    }
    return result;
  },
};
