import type { CasesStatement, Expression, Statement } from '../../ir/nodes.js';
import { typeOf } from '../../ir/types.js';
import { visitStatements } from '../../ir/walk.js';
import type { Environment } from '../environment.js';

/** Whether running checked statements can reach their end. */
export function canComplete(env: Environment, statements: readonly Statement[]): boolean {
  return statements.every((statement) => canGoOn(env, statement));
}

function canGoOn(env: Environment, statement: Statement): boolean {
  switch (statement.kind) {
    case 'return':
      return false;
    case 'block':
      return canComplete(env, statement.body);
    case 'if':
      return canComplete(env, statement.then) || canComplete(env, statement.else ?? []);
    case 'cases':
      return (
        statement.cases.some(({ body }) => canComplete(env, body)) ||
        (!coversAll(env, statement) && canComplete(env, statement.otherwise ?? []))
      );
    case 'while':
      return !isTrue(statement.condition) || jumps(statement.body, 'break');
    case 'doWhile': {
      const reachesTest = canComplete(env, statement.body) || jumps(statement.body, 'continue');
      return (reachesTest && !isTrue(statement.condition)) || jumps(statement.body, 'break');
    }
    default:
      return true;
  }
}

function isTrue(condition: Expression): boolean {
  return condition.kind === 'bool' && condition.value;
}

function coversAll(env: Environment, { subject, cases }: CasesStatement): boolean {
  const type = typeOf(subject);
  const covered = new Set<string | boolean>();
  for (const match of cases.flatMap(({ matches }) => matches)) {
    if (match.kind === 'enumValue') covered.add(match.member);
    if (match.kind === 'bool') covered.add(match.value);
  }
  if (type.kind === 'enum') return covered.size === env.enums.get(type.name)!.members.size;
  return type.kind === 'bool' && covered.size === 2;
}

/** Whether a loop's body has this jump, other than in an inner loop. */
function jumps(body: readonly Statement[], jump: 'break' | 'continue'): boolean {
  let found = false;
  visitStatements(body, {
    expression: () => false,
    statement: ({ kind }) => {
      found ||= kind === jump;
      return kind !== 'while' && kind !== 'doWhile' && kind !== 'foreach';
    },
  });
  return found;
}
