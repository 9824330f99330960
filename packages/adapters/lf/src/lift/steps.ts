import { ir, types, type Expression, type Statement, type StatementCase } from '@mhub/core';
import { Unliftable, type Step, type StepOf, type Term } from '../code/tree.js';
import { noteAlias, store } from './assignments.js';
import type { Scopes } from './body.js';
import { failure } from './calls/call.js';
import { convert, NONE } from './conversions.js';
import { iterate } from './iteration.js';
import { condition } from './operators.js';
import { show, textValue } from './text.js';
import { declarable, Pending } from './types.js';
import { assuming, negate, statementsOf } from './values.js';

/** What `break` and `continue` mean here. */
export interface Jumps {
  /** What `continue` must do first: the update of a `for` loop. */
  update?: () => Statement[];
  inSwitch?: boolean;
}

export function liftSteps(body: Scopes, steps: Step[], jumps: Jumps = {}): Statement[] {
  return body.nested(() =>
    steps.flatMap((step) => {
      const outer = body.before;
      const statements: Statement[] = [];
      body.before =
        step.kind === 'loop' ? undefined : { statements, facts: body.facts.size, lists: new Map() };
      try {
        const lifted = liftStep(body, step, jumps);
        return [...statements, ...lifted].map((statement) =>
          ir.at(statement.at ?? step.at, statement),
        );
      } catch (error) {
        if (error instanceof Pending) return [];
        if (error instanceof Unliftable) error.at ??= step.at;
        throw error;
      } finally {
        body.before = outer;
      }
    }),
  );
}

function liftStep(body: Scopes, step: Step, jumps: Jumps): Statement[] {
  switch (step.kind) {
    case 'evaluate':
      return statementsOf(body.meaning(step.term));
    case 'declare':
      return declare(body, step);
    case 'block':
      // Each local has a name of its own, so the block need not stay one.
      return liftSteps(body, step.body, jumps);
    case 'if': {
      const test = testOf(body, step.condition);
      const then = assuming(body, test, () => liftSteps(body, step.then, jumps));
      const otherwise = assuming(body, negate(test), () => liftSteps(body, step.otherwise, jumps));
      if (test.kind === 'bool') return test.value ? then : otherwise;
      return [ir.ifThen(test, then, otherwise)];
    }
    case 'loop':
      return looping(body, () => loop(body, step));
    case 'each':
      return looping(body, () =>
        iterate(body, step, (update) => liftSteps(body, step.body, { update })),
      );
    case 'switch':
      return [choose(body, step, jumps)];
    case 'break':
      if (jumps.inSwitch) throw new Unliftable("'break' from the middle of a case");
      if (!jumps.update) throw new Unliftable("'break' outside a loop");
      return [{ kind: 'break' }];
    case 'continue':
      if (!jumps.update) throw new Unliftable("'continue' outside a loop");
      return [...jumps.update(), { kind: 'continue' }];
    case 'return':
      return giveBack(body, step.value);
    case 'fail': {
      const message = step.message ? show(body, body.optional(step.message)) : ir.string('failed');
      return [failure(textValue([message]).code, step.at)];
    }
    case 'unsupported':
      throw new Unliftable(step.what);
  }
}

/** While a type in the condition is unknown, the branches may still tell it. */
function testOf(body: Scopes, term: Term): Expression {
  try {
    return condition(body, term);
  } catch (error) {
    if (error instanceof Pending) return ir.name('pending');
    throw error;
  }
}

function declare(body: Scopes, step: StepOf<'declare'>): Statement[] {
  const storage = body.local(step.name, step.type, step);
  const { cell } = storage;
  body.bind(step.name, storage);
  if (cell.opaque) throw new Unliftable(cell.opaque);
  const unsized = cell.type?.kind === 'array' && cell.type.size === undefined;
  if (unsized && /\[.+\]$/.test(step.type ?? '')) throw new Unliftable('an array of this length');
  if (!step.value && body.dialect === 'c') return body.declarations(storage);

  const stored = store(body, storage, step.value ? body.optional(step.value) : NONE);
  if (stored.kind !== 'value' || stored.code.kind !== 'assign') {
    return [...body.declarations(storage), ...statementsOf(stored)];
  }
  return [ir.variable(storage.name, declarable(stored.type), stored.code.value)];
}

/** A second pass over a loop sees the aliases that its end makes for its start. */
function looping(body: Scopes, lift: () => Statement[]): Statement[] {
  const { inLoop } = body;
  const aliases = body.aliased.size;
  body.inLoop = true;
  try {
    const statements = lift();
    if (body.aliased.size > aliases) lift();
    return statements;
  } finally {
    body.inLoop = inLoop;
  }
}

function loop(body: Scopes, step: StepOf<'loop'>): Statement[] {
  const test = step.condition ? testOf(body, step.condition) : ir.bool(true);
  const last = liftSteps(body, step.update);
  const pass = liftSteps(body, step.body, { update: () => last });
  return [
    { kind: step.testsLast ? 'doWhile' : 'while', condition: test, body: [...pass, ...last] },
  ];
}

/** A case that falls through gets the statements of those below it. */
function choose(body: Scopes, step: StepOf<'switch'>, jumps: Jumps): Statement {
  const subject = body.value(step.subject);
  const cases: StatementCase[] = [];
  let otherwise: Statement[] | undefined;
  let matches: Expression[] = [];
  step.cases.forEach(({ match, body: own }, index) => {
    if (match) matches.push(convert(body, body.value(match), subject.type));
    if (match && own.length === 0 && index < step.cases.length - 1) return;
    const statements = liftSteps(body, untilBreak(step.cases, index), { ...jumps, inSwitch: true });
    if (match) cases.push({ matches, body: statements });
    else otherwise = statements;
    matches = [];
  });
  if (cases.length === 0) throw new Unliftable('a switch without cases');
  return { kind: 'cases', subject: subject.code, cases, ...(otherwise && { otherwise }) };
}

function untilBreak(cases: StepOf<'switch'>['cases'], start: number): Step[] {
  const steps: Step[] = [];
  for (let index = start; index < cases.length; index++) {
    for (const step of cases[index].body.flatMap((it) => (it.kind === 'block' ? it.body : [it]))) {
      if (step.kind === 'break') return steps;
      steps.push(step);
      if (step.kind === 'return' || step.kind === 'continue') return steps;
    }
  }
  return steps;
}

function giveBack(body: Scopes, term: Term | undefined): Statement[] {
  const { result, reactor } = body;
  if (!term) return result?.type && result.type !== types.void ? body.fallback() : [ir.returns()];
  const meaning = body.meaning(term);
  if (!result || meaning.kind === 'effect')
    return [...statementsOf(meaning), ...giveBack(body, undefined)];
  const given = body.value(term);
  if (given.type.kind === 'void' && body.dialect !== 'c')
    throw new Unliftable('a result that is empty');
  if (given.place?.isField) noteAlias(body, { root: 'result', isField: true }, given);
  reactor.table.widen(result, given.type);
  return [ir.returns(convert(body, given, reactor.table.read(result)))];
}
