// Methods, and the functions of preambles. Each is lifted when a body first calls it.
import { ir, types, type Expression, type FunctionDeclaration } from '@mhub/core';
import { Unliftable, type Routine, type Term } from '../code/tree.js';
import { Scopes, type Pass } from './body.js';
import { convert } from './conversions.js';
import type { Reactor } from './reactor.js';
import { liftSteps } from './steps.js';
import { declarable, Pending } from './types.js';
import { effect, value, type Body, type Meaning } from './values.js';

export function callRoutine(
  pass: Pass,
  caller: Body,
  name: string,
  terms: Term[],
  isMethod: boolean,
): Meaning | undefined {
  const { reactor } = caller;
  const { table } = reactor;
  const routine = findRoutine(caller, name, isMethod);
  if (!routine) return undefined;
  if (terms.length !== routine.parameters.length) {
    throw new Unliftable(`a call of ${name} with ${terms.length} arguments`);
  }
  const values = routine.parameters.map((parameter, index) => {
    const cell = reactor.cell(routine.body, parameter.name, parameter.type);
    const given = caller.value(terms[index]);
    table.widen(cell, given.type);
    return { value: convert(caller, given, table.read(cell)) };
  });
  const lifted = liftOnce(pass, reactor, routine);
  if (lifted instanceof Error) throw lifted;

  const code: Expression = {
    kind: 'call',
    name: reactor.names.routine(name).name,
    arguments: values,
    scope: 'class',
  };
  const result = reactor.cell(routine.body, 'return', routine.result);
  if (result.type === types.void || (!result.type && !returnsValue(routine.body)))
    return effect(ir.evaluate(code));
  return value(code, table.read(result));
}

function findRoutine(
  { reactor, dialect }: Body,
  name: string,
  isMethod: boolean,
): Routine | undefined {
  const method = reactor.definition.methods.find((it) => it.name === name);
  if (method && (isMethod || dialect !== 'python')) {
    return {
      kind: 'routine',
      name,
      at: method.at,
      parameters: method.parameters.map((it) => ({ name: it.name, type: it.type?.text })),
      result: method.result?.text,
      body: reactor.program.evaluator.language.body(method.code),
    };
  }
  const declaration = reactor.declarations.get(name);
  return declaration?.kind === 'routine' ? declaration : undefined;
}

function returnsValue(steps: Routine['body']): boolean {
  return steps.some((step) => {
    if (step.kind === 'return') return step.value !== undefined;
    if (step.kind === 'if') return returnsValue(step.then) || returnsValue(step.otherwise);
    if (step.kind === 'switch') return step.cases.some(({ body }) => returnsValue(body));
    return 'body' in step && returnsValue(step.body);
  });
}

/** Undefined for a call from inside the routine itself. */
function liftOnce(
  pass: Pass,
  reactor: Reactor,
  routine: Routine,
): FunctionDeclaration | Error | undefined {
  const { functions } = reactor;
  if (functions.has(routine.name)) return functions.get(routine.name);
  if (functions.size >= reactor.program.limits.nesting)
    throw new Unliftable('so many functions in one reactor');
  functions.set(routine.name, undefined);
  try {
    functions.set(routine.name, lift(pass, reactor, routine));
  } catch (error) {
    if (!(error instanceof Unliftable || error instanceof Pending)) throw error;
    functions.set(routine.name, error);
  }
  return functions.get(routine.name);
}

function lift(pass: Pass, reactor: Reactor, routine: Routine): FunctionDeclaration {
  const body = new Scopes(reactor, pass, routine.body);
  body.result = reactor.cell(routine.body, 'return', routine.result);
  const parameters = routine.parameters.map(({ name, type }) => {
    const storage = body.local(name, type);
    if (storage.cell.optional)
      throw new Unliftable(`the parameter '${name}', which can become empty`, routine.at);
    body.bind(name, storage);
    // The caller has the same list under its own name.
    if (storage.cell.type?.kind !== 'named' || body.dialect !== 'c') body.aliased.add(storage.name);
    return ir.parameter(storage.name, declarable(reactor.table.read(storage.cell)));
  });
  const statements = liftSteps(body, routine.body);
  const ending = statements.at(-1)?.kind === 'return' ? [] : body.fallback();
  return {
    ...reactor.names.routine(routine.name),
    parameters,
    result: declarable(body.result.type ?? types.void),
    body: [...body.hoisted.flatMap((local) => body.declarations(local)), ...statements, ...ending],
    at: routine.at,
  };
}
