import { check, ir, Reporter, types } from '@mhub/core';
import {
  liftBehaviour,
  parseDeclarations,
  parseMembers,
  printExpression,
  printMembers,
  printStatements,
} from '../src/index.js';

export const at = { file: 'drawing', line: 1, column: 1 };

const snippet =
  (kind) =>
  (text, rest = {}) => ({ kind, text, at, ...rest });

export const action = snippet('action');
export const guard = snippet('guard');
export const time = snippet('time');
export const value = snippet('value');

/** Lifts the snippets in a class with the members given as M, and insists that the result passes the checker. */
export function lift(snippets, { members = '', declarations = '', ...context }: any = {}) {
  const reporter = new Reporter();
  const owner = ir.actorClass('C', parseMembers(members, at, reporter));
  const model = parseDeclarations(declarations, at, reporter);
  const behaviour = liftBehaviour(snippets, { owner, model, reporter, ...context });
  const typed = (declaration) => ({
    ...declaration,
    type: behaviour.inferred.get(declaration) ?? declaration.type,
  });
  const uses = behaviour.lifted.map(({ expression, statements }, index) => {
    const { parameters = [], type, kind } = snippets[index];
    const expected = { guard: types.bool, time: types.timespan }[kind] ?? type ?? types.any;
    const body = expression ? [ir.variable('result', expected, expression)] : statements;
    const unique = [...new Map(parameters.map((one) => [one.name, typed(one)])).values()];
    return ir.func(
      `use${index}`,
      unique,
      kind === 'action' ? (type ?? types.void) : types.void,
      body,
    );
  });
  const vertices = (context.states ?? [{ name: 'Only' }]).map((state) => ({
    kind: 'state',
    ...state,
  }));
  const complete = {
    ...owner,
    fields: [...owner.fields.map(typed), ...behaviour.fields],
    functions: [...owner.functions, ...behaviour.functions, ...uses],
    chart: {
      semantics: 'uml',
      events: (context.events ?? []).map((event) => ({
        ...event,
        parameters: event.parameters.map(typed),
      })),
      machine: { name: 'Machine', regions: [{ vertices }], transitions: [] },
    },
  };
  const checking = new Reporter();
  const whole = {
    ...model,
    types: [...model.types, ...behaviour.types],
    classes: [complete, ...model.classes],
  };
  check(ir.model('lifted', whole), checking);
  expect(
    [...reporter.diagnostics, ...checking.diagnostics].filter(
      ({ severity }) => severity === 'error',
    ),
  ).toEqual([]);
  const oneLine = { oneLine: true };
  return {
    ...behaviour,
    texts: behaviour.lifted.map(({ expression, statements }) =>
      expression ? printExpression(expression, oneLine) : printStatements(statements, oneLine),
    ),
    readings: behaviour.lifted.map(({ reading }) => reading),
    added: [
      ...behaviour.fields.map((field) => printMembers({ fields: [field] }, oneLine)),
      ...behaviour.functions.map((declared) => printMembers({ functions: [declared] }, oneLine)),
    ],
    codes: reporter.diagnostics.map(({ code }) => code),
    diagnostics: reporter.diagnostics,
  };
}
