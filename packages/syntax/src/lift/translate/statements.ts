import {
  ir,
  types,
  type CasesStatement,
  type Expression,
  type ForeachStatement,
  type Statement,
  type Type,
  type VariableStatement,
} from '@mhub/core';
import { convert } from '../convert.js';
import { known, solved } from '../inference.js';
import { pathOf } from '../read/written.js';
import { giveUp } from '../unliftable.js';
import { translateIncrement } from './assignments.js';
import { hookCall, operationNamed, translateCall } from './calls.js';
import { condition, converted, translate } from './expressions.js';
import { resolve } from './names.js';
import { streamOutput } from './output.js';
import type { Pending, PendingStatements, Scope } from './scope.js';
import { translateSendCall, translateTell, translateTimerAssignment } from './sends.js';

export function translateBlock(scope: Scope, written: readonly Statement[]): PendingStatements {
  const parts = scope.block(() => written.map((statement) => translateStatement(scope, statement)));
  return () => parts.flatMap((part) => part()).map((one) => (one.at ? one : ir.at(scope.at, one)));
}

function translateStatement(scope: Scope, written: Statement): PendingStatements {
  switch (written.kind) {
    case 'expression':
      return translateEffect(scope, written.expression);
    case 'variable':
      return translateVariable(scope, written);
    case 'block': {
      const body = translateBlock(scope, written.body);
      return () => [{ kind: 'block', body: body() }];
    }
    case 'if': {
      const test = condition(scope, written.condition);
      const [then, otherwise] = [
        translateBlock(scope, written.then),
        translateBlock(scope, written.else ?? []),
      ];
      return () => [ir.ifThen(test(), then(), otherwise())];
    }
    case 'while':
    case 'doWhile': {
      const [test, body] = [
        condition(scope, written.condition),
        translateBlock(scope, written.body),
      ];
      return () => [{ kind: written.kind, condition: test(), body: body() }];
    }
    case 'foreach':
      return translateForeach(scope, written);
    case 'cases':
      return translateCases(scope, written);
    case 'return':
      return translateReturn(scope, written.value);
    case 'tell':
      return translateTell(scope, written);
    case 'raise':
      return translateTell(scope, {
        ...ir.tell({ kind: 'null' }, written.event, written.arguments),
        keyword: 'raise',
      });
    default:
      return () => [written];
  }
}

function translateEffect(scope: Scope, written: Expression): PendingStatements {
  const special =
    written.kind === 'call'
      ? translateSendCall(scope, written)
      : written.kind === 'assign' && translateTimerAssignment(scope, written.target, written.value);
  if (special) return special;
  if (written.kind === 'conditional') {
    const { then, else: otherwise } = written;
    return translateStatement(
      scope,
      ir.ifThen(written.condition, [ir.evaluate(then)], [ir.evaluate(otherwise)]),
    );
  }
  const effect = effectOf(scope, written);
  return () => [ir.evaluate(ir.at(scope.at, effect.emit().expression))];
}

function effectOf(scope: Scope, written: Expression): Pending {
  if (written.kind === 'assign') return translate(scope, written);
  if (written.kind === 'increment') return translateIncrement(scope, written, false);
  if (written.kind === 'call' && /^[\p{L}_]\S*$/u.test(written.name))
    return translateCall(scope, written, false);
  const path = pathOf(written);
  if (path !== undefined && !resolve(scope, written)) {
    return operationNamed(scope, path) ?? hookCall(scope, path, [], false);
  }
  return streamOutput(scope, written) ?? giveUp('a statement has no effect');
}

function translateVariable(scope: Scope, written: VariableStatement): PendingStatements {
  if (written.value?.kind === 'call' && written.value.name.startsWith('inform')) {
    const declaration = translateVariable(scope, { ...written, value: undefined });
    const arming = translateEffect(scope, {
      kind: 'assign',
      target: ir.name(written.name),
      value: written.value,
    });
    return () => [...declaration(), ...arming()];
  }
  const copied = written.value && pathOf(written.value);
  if (scope.senderIndexes.has(copied ?? '')) scope.senderIndexes.add(written.name);
  else scope.senderIndexes.delete(written.name);
  const value = written.value && translate(scope, written.value);
  const local = scope.declare(
    written.name,
    written.type.kind === 'any' ? settledType(value) : written.type,
  );
  if (value) scope.inference.flow(value.term, local.term);
  return () => {
    const initial = value?.emit();
    const type =
      initial?.type.kind === 'any' && !known(local.term) ? types.any : solved(local.term);
    return [ir.variable(local.identifier(), type, initial && convert(initial, type))];
  };
}

/** The type of a value that later assignments cannot widen, so that its members and methods are known at once. */
function settledType(value: Pending | undefined): Type {
  const type = value && known(value.term);
  return type &&
    ['string', 'record', 'array', 'list', 'set', 'map', 'object', 'actor'].includes(type.kind)
    ? type
    : types.any;
}

function translateReturn(scope: Scope, written: Expression | undefined): PendingStatements {
  const { result } = scope;
  if ((result.kind === 'void') !== (written === undefined)) {
    giveUp(written ? 'it returns a value' : 'it returns no value');
  }
  const value = written && converted(scope, written, result);
  return () => [ir.returns(value?.())];
}

function translateForeach(scope: Scope, written: ForeachStatement): PendingStatements {
  const collection = translate(scope, written.collection);
  const type = known(collection.term);
  if (!type || (type.kind !== 'map' && !('element' in type)))
    return giveUp('it loops over something of unknown type');
  if (type.kind === 'map' && scope.dialect !== 'm') giveUp('it loops over a map');
  const [key, value] = type.kind === 'map' ? [type.key, type.value] : [types.int, type.element];
  const taken = { keys: [key], values: [value], pairs: [key, value] }[written.over];
  return scope.block(() => {
    const locals = written.variables.map(({ name }, index) =>
      scope.declare(name, taken[index] ?? types.any),
    );
    const body = translateBlock(scope, written.body);
    return () => {
      const variables = locals.map((local) => ({ name: local.identifier(), type: types.any }));
      return [
        {
          kind: 'foreach',
          over: written.over,
          variables,
          collection: collection.emit().expression,
          body: body(),
        },
      ];
    };
  });
}

function translateCases(scope: Scope, written: CasesStatement): PendingStatements {
  const subject = translate(scope, written.subject);
  for (const match of written.cases.flatMap(({ matches }) => matches)) {
    scope.shared.variables.noteTest(pathOf(written.subject), pathOf(match));
  }
  const cases = written.cases.map(({ matches, body }) => ({
    matches: matches.map((match) => translate(scope, match)),
    body: translateBlock(scope, body),
  }));
  for (const { term } of cases.flatMap(({ matches }) => matches))
    scope.inference.compare(subject.term, term);
  const otherwise = written.otherwise && translateBlock(scope, written.otherwise);
  return () => {
    const { expression, type } = subject.emit();
    const alternatives = cases.map(({ matches, body }) => ({
      matches: matches.map((match) => convert(match.emit(), type)),
      body: body(),
    }));
    return [
      {
        kind: 'cases',
        subject: expression,
        cases: alternatives,
        ...(otherwise && { otherwise: otherwise() }),
      },
    ];
  };
}

/** True if no path runs past the end of the statements. */
export function alwaysReturns(statements: readonly Statement[]): boolean {
  return statements.some((statement) => {
    if (statement.kind === 'block') return alwaysReturns(statement.body);
    if (statement.kind === 'if')
      return alwaysReturns(statement.then) && alwaysReturns(statement.else ?? []);
    if (statement.kind !== 'cases') return statement.kind === 'return';
    return (
      alwaysReturns(statement.otherwise ?? []) &&
      statement.cases.every(({ body }) => alwaysReturns(body))
    );
  });
}
