import {
  DEFAULT_LIMITS,
  displayName,
  ir,
  NameScope,
  typeName,
  types,
  type Expression,
} from '@mhub/core';
import { codes } from './codes.js';
import type { Behaviour, LiftContext, Lifted, Snippet } from './contract.js';
import { Declared } from './declared.js';
import { fallBack } from './fallback.js';
import { Identifiers, quoted } from './guesses.js';
import { readSnippet, type Code, type Reading } from './read/snippet.js';

import { MILLISECOND } from './time-text.js';
import { ClassScope, Scope } from './translate/scope.js';
import { translateSnippet, type Translated } from './translate/snippet.js';
import { remarkOnUnit } from './translate/times.js';
import { Trial } from './trial.js';
import { attempt, Unliftable } from './unliftable.js';
import { needsNoGuess } from './verbatim.js';

/** A text that fails takes its uses with it, so the rest are inferred again: this often at most. */
const ROUNDS = 4;

/** Translation takes several frames of the stack for each level of a text. */
const DEEPEST = 200;

/** Translation has already seen to it that such a literal fits its place. */
function isPlainLiteral(expression: Expression | undefined): boolean {
  if (expression?.kind === 'integer') return expression.value.length < 19;
  return ['bool', 'real', 'string', 'char', 'enumValue'].includes(expression?.kind ?? '');
}

interface Job extends Reading {
  snippet: Snippet;
  result?: Translated;
}

const codeOf = ({ content }: Job): Code | undefined =>
  typeof content === 'object' && 'dialect' in content ? content : undefined;

/**
 * Turns all guards, actions, times and values of one class into IR, and infers what they use without declaring it.
 * A text that is prose, or that cannot be translated, becomes a hook or an input. It reports no errors.
 */
export function liftBehaviour(snippets: readonly Snippet[], context: LiftContext): Behaviour {
  const declared = new Declared(context);
  const identifiers = new Identifiers(context.names ?? new NameScope(), declared);
  const nesting = Math.min(DEEPEST, (context.limits ?? DEFAULT_LIMITS).nesting);
  const surroundings = { nesting, declaredType: (name: string) => declared.typeNamed(name) };
  const jobs: Job[] = snippets.map((snippet) => ({
    snippet,
    ...readSnippet(snippet, surroundings, context.timeUnit ?? MILLISECOND),
  }));
  for (let round = 1; ; round++) {
    const shared = new ClassScope(context, declared, identifiers);
    if (liftRound(jobs, shared, round === ROUNDS)) return conclude(jobs, shared);
  }
}

/** Whether the round stands: all code was lifted, or this is the last round. What fails is marked on its job. */
function liftRound(jobs: Job[], shared: ClassScope, isLast: boolean): boolean {
  let failed = false;
  const step = (all: Job[], work: (job: Job, code: Code) => void): boolean => {
    for (const job of all) {
      const code = codeOf(job);
      const outcome = code && attempt(() => work(job, code));
      if (!(outcome instanceof Unliftable)) continue;
      job.content = outcome;
      failed = true;
    }
    return isLast || !failed;
  };
  const emitters = new Map<Job, () => Translated>();
  const translate = (job: Job, code: Code): void => {
    const scope = new Scope(shared, job.snippet, code.dialect);
    if (!needsNoGuess(code, job.snippet, shared.declared))
      emitters.set(job, translateSnippet(scope, code, job.unit));
  };
  if (!step(jobs, translate)) return false;
  inferTypes(jobs, shared);
  const emit = (job: Job, { expression, statements = [] }: Code): void => {
    job.result = emitters.get(job)?.() ?? {
      reading: 'lifted',
      ...(expression && { expression }),
      statements,
    };
  };
  if (!step(jobs, emit)) return false;
  let trial: Trial | undefined;
  return step(jobs, (job) => {
    const result = job.result!;
    if (emitters.has(job) && isPlainLiteral(result.expression)) return;
    trial ??= new Trial(
      shared,
      jobs.map(({ snippet, result }) => [snippet.parameters, snippet.type, result]),
    );
    if (result.guardBody) trial.checkBody(job.snippet, result.guardBody, types.bool);
    else trial.check(job.snippet, result, !emitters.has(job));
  });
}

function inferTypes(jobs: Job[], shared: ClassScope): void {
  const { context, variables, identifiers } = shared;
  const { owner, events = [] } = context;
  const holders = [...jobs.map(({ snippet }) => snippet), ...events, ...owner.functions];
  for (const declaration of [
    ...owner.fields,
    ...holders.flatMap(({ parameters = [] }) => parameters),
  ]) {
    shared.termOf(declaration);
  }
  let count = 0;
  const enumerationName = (text: string): string =>
    identifiers.named(`enumeration ${count++}`, `${owner.name}_${text}`).name;
  shared.inference.solve(() => {
    variables.extendEnumerations(shared.declared);
    variables.findEnumerations(enumerationName);
  });
  variables.name(identifiers);
}

function conclude(jobs: Job[], shared: ClassScope): Behaviour {
  const { guesses, untyped, context } = shared;
  const lifted = jobs.map((job) => ({
    ...liftedOf(job, shared),
    ...(job.trigger && { trigger: job.trigger }),
  }));
  for (const [declaration, { type }] of untyped) {
    const message = `${quoted(displayName(declaration))} has no type that is known. It is taken to be ${typeName(type)}.`;
    guesses.remark(codes.parameterType, message, declaration.at);
  }
  for (const { code, message, at } of guesses.remarks) context.reporter.report(code, message, at);
  const failedGuards = new Set(
    jobs.map((job) => (codeOf(job) ? undefined : job.result?.guardBody)),
  );
  return {
    lifted,
    fields: guesses.fields,
    functions: guesses.functions.filter(({ body }) => !body || !failedGuards.has(body)),
    types: guesses.types,
    inferred: new Map([...untyped].map(([declaration, { type }]) => [declaration, type])),
  };
}

function liftedOf({ snippet, text, content, result }: Job, shared: ClassScope): Lifted {
  const { kind, at } = snippet;
  if (content instanceof Unliftable) return fallBack(shared, snippet, text, content.message);
  if (content === 'else') return { reading: 'lifted', statements: [], otherwise: true };
  if (content === 'empty') {
    if (kind === 'action' && snippet.type && snippet.type.kind !== 'void') {
      return fallBack(shared, snippet, 'result', 'it is empty');
    }
    return {
      reading: 'lifted',
      statements: [],
      ...(kind === 'guard' && { expression: ir.bool(true) }),
    };
  }
  if ('dialect' in content) {
    const { guardBody: _guardBody, ...lifted } = result!;
    return lifted;
  }
  if (content.unitless) remarkOnUnit(shared.guesses, shared.context.timeUnit ?? MILLISECOND, at);
  return {
    reading: 'lifted',
    expression: ir.at(at, ir.timespan(content.nanoseconds)),
    statements: [],
  };
}
