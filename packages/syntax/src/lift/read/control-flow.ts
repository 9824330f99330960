// C's `for` and `switch` in terms of M's `while` and `cases`.
import {
  ir,
  visitStatements,
  type CasesStatement,
  type Expression,
  type Statement,
} from '@mhub/core';
import { giveUp } from '../unliftable.js';

const LOOPS = new Set(['while', 'doWhile', 'foreach']);
const LONGEST_FALL_THROUGH = 50;

export function countingLoop(
  start: Statement[],
  condition: Expression,
  step: Statement[],
  body: Statement[],
): Statement {
  const pass = [...stepBeforeContinue(body, step), ...step];
  return { kind: 'block', body: [...start, ir.whileLoop(condition, pass)] };
}

function stepBeforeContinue(body: readonly Statement[], step: Statement[]): Statement[] {
  const within = (inner: Statement[]): Statement[] => stepBeforeContinue(inner, step);
  return body.flatMap((statement): Statement[] => {
    switch (statement.kind) {
      case 'continue':
        return [...step, statement];
      case 'block':
        return [{ ...statement, body: within(statement.body) }];
      case 'if':
        return [
          ir.ifThen(statement.condition, within(statement.then), within(statement.else ?? [])),
        ];
      case 'cases': {
        const cases = statement.cases.map((one) => ({ ...one, body: within(one.body) }));
        return [
          { ...statement, cases, otherwise: statement.otherwise && within(statement.otherwise) },
        ];
      }
      default:
        return [statement];
    }
  });
}

export interface SwitchSection {
  matches: Expression[];
  isDefault: boolean;
  body: Statement[];
}

export function switchStatement(subject: Expression, sections: SwitchSection[]): Statement {
  const bodies = withFallThrough(sections);
  const cases: CasesStatement = { kind: 'cases', subject, cases: [] };
  sections.forEach(({ matches, isDefault }, index) => {
    if (isDefault) cases.otherwise = bodies[index];
    else cases.cases.push({ matches, body: bodies[index] });
  });
  // M's `break` leaves a loop, so one from the middle of a section needs a loop to leave.
  if (!holds([cases], 'break')) return cases;
  if (holds([cases], 'continue')) giveUp('a switch has both an early break and a continue');
  return { kind: 'doWhile', body: [cases], condition: ir.bool(false) };
}

function withFallThrough(sections: SwitchSection[]): Statement[][] {
  const bodies: Statement[][] = [];
  let following: Statement[] = [];
  for (const { body: written } of sections.toReversed()) {
    const body = written.flatMap((one) =>
      one.kind === 'block' && written.length === 1 ? one.body : one,
    );
    const last = body.at(-1)?.kind;
    if (last === 'break') following = body.slice(0, -1);
    else if (last === 'return' || last === 'continue') following = body;
    else if (following.length > LONGEST_FALL_THROUGH || holds(following, 'cases', true)) {
      giveUp('a case falls through into too much code');
    } else following = [...body, ...following];
    bodies.push(following);
  }
  return bodies.reverse();
}

function holds(body: Statement[], kind: Statement['kind'], alsoInLoops = false): boolean {
  let found = false;
  visitStatements(body, {
    expression: () => false,
    statement(statement) {
      found ||= statement.kind === kind;
      return alsoInLoops || !LOOPS.has(statement.kind);
    },
  });
  return found;
}
