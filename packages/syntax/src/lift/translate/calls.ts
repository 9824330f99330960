import {
  ir,
  isPreludeFunction,
  typeName,
  types,
  type Call,
  type Expression,
  type Field,
  type FunctionDeclaration,
  type Type,
} from '@mhub/core';
import { codes } from '../codes.js';
import { convert, type Value } from '../convert.js';
import { quoted } from '../guesses.js';
import { isReal, known, solved } from '../inference.js';
import { pathOf, type ScopedMember } from '../read/written.js';
import { giveUp } from '../unliftable.js';
import { translate } from './expressions.js';
import { libraryCall } from './library.js';
import { isMethod, methodCall } from './methods.js';
import { resolve } from './names.js';
import { outputCall } from './output.js';
import { ready, type Pending, type Scope } from './scope.js';

export const argumentsOf = (call: Call): Expression[] => call.arguments.map(({ value }) => value);

/** What the call is called: `beep`, `timer.start`, `lamp().on`. */
export function calleeText(call: Call): string | undefined {
  const { receiver, name } = call;
  if (!receiver || receiver.kind === 'self') return name;
  const holder = holderText(receiver);
  return (
    holder && `${holder}${(call as Call & Pick<ScopedMember, 'scoped'>).scoped ? '::' : '.'}${name}`
  );
}

function holderText(holder: Expression): string | undefined {
  if (holder.kind === 'call') {
    const callee = holder.arguments.length === 0 ? calleeText(holder) : undefined;
    return callee && `${callee}()`;
  }
  if (holder.kind !== 'index') return pathOf(holder);
  const array = holderText(holder.target);
  return array && holder.index.kind === 'integer' ? `${array}[${holder.index.value}]` : undefined;
}

export function translateCall(scope: Scope, call: Call, valueUsed: boolean): Pending {
  if (call.scope || call.arguments.some(({ name }) => name !== undefined))
    return asInM(scope, call);
  const callee = calleeText(call);
  const written = argumentsOf(call);
  const found =
    declaredCall(scope, call, valueUsed) ??
    preludeCall(scope, call, valueUsed) ??
    outputCall(scope, callee ?? '', written) ??
    libraryCall(scope, callee ?? '', written, valueUsed) ??
    methodCall(scope, call, valueUsed);
  if (found) return found;
  if (callee === undefined) giveUp(`the receiver of ${call.name} is not known`);
  return hookCall(scope, callee, written, valueUsed);
}

/** The call for which the bare name of a declared operation stands. */
export function operationNamed(scope: Scope, name: string, valueUsed = false): Pending | undefined {
  return declaredCall(scope, { kind: 'call', name, arguments: [] }, valueUsed);
}

/** In text that only may be M, a name such as `add` is the prelude's if it is applied to a declared collection. */
function preludeCall(scope: Scope, call: Call, valueUsed: boolean): Pending | undefined {
  if (call.receiver || !isPreludeFunction(call.name)) return undefined;
  const [first] = argumentsOf(call);
  if (scope.dialect === 'm') {
    return libraryCall(scope, call.name, argumentsOf(call), valueUsed) ?? asInM(scope, call);
  }
  if (scope.dialect !== 'common' || !first || pathOf(first) === undefined) return undefined;
  const subject = resolve(scope, first);
  const type = subject && known(subject.term);
  if (subject && call.name === 'prev' && valueUsed) {
    const { emit } = asInM(scope, call);
    return { term: subject.term, emit: () => ({ ...emit(), type: solved(subject.term) }) };
  }
  if (!type || call.name.startsWith('print')) return undefined;
  const applies = 'element' in type || type.kind === 'map' || (type.kind === 'string' && valueUsed);
  if (!applies) return undefined;
  if (!isMethod(call.name)) return asInM(scope, call);
  return methodCall(
    scope,
    { ...call, receiver: first, arguments: call.arguments.slice(1) },
    valueUsed,
  );
}

/** A call that only the checker can type. */
export function asInM(scope: Scope, call: Call): Pending {
  const receiver = call.receiver && translate(scope, call.receiver);
  const values = argumentsOf(call).map((value) => translate(scope, value));
  const emit = (): Value => {
    const target = receiver && { receiver: receiver.emit().expression };
    const given = call.arguments.map((one, index) => ({
      ...one,
      value: values[index].emit().expression,
    }));
    return {
      expression: {
        kind: 'call',
        name: call.name,
        ...target,
        ...(call.scope && { scope: call.scope }),
        arguments: given,
      },
      type: types.any,
    };
  };
  return { term: types.any, emit };
}

function declaredCall(scope: Scope, call: Call, valueUsed: boolean): Pending | undefined {
  const { declared } = scope;
  const { receiver, name } = call;
  const fitting = (all: readonly FunctionDeclaration[]): FunctionDeclaration[] =>
    all.filter(({ parameters }) => parameters.length === call.arguments.length);
  const qualifier = receiver && declared.types.find(pathOf(receiver) ?? '');
  if (receiver && receiver.kind !== 'self' && qualifier !== scope.shared.context.owner) {
    const holder = pathOf(receiver) === undefined ? undefined : resolve(scope, receiver);
    const type = holder && known(holder.term);
    if (type?.kind !== 'object' || !type.class) return undefined;
    return callOf(scope, fitting(declared.membersOf(type.class).functions.all(name)), call, holder);
  }
  const candidates = fitting([
    ...declared.own.functions.all(name),
    ...declared.modelFunctions.all(name),
  ]);
  // A declared hook without an input would give zero for ever.
  const answers = ({ body, resultInput, result }: FunctionDeclaration): boolean =>
    (body !== undefined || resultInput !== undefined) && result.kind !== 'void';
  if (
    valueUsed &&
    scope.dialect !== 'm' &&
    candidates.length === 1 &&
    !candidates[0].body &&
    !answers(candidates[0])
  ) {
    const result = declared.resolve(candidates[0].result);
    scope.inference.flow(result, scope.shared.variables.resultOf(name));
    return hookCall(scope, name, argumentsOf(call), true);
  }
  return callOf(scope, candidates, call) ?? construction(scope, call);
}

function construction(scope: Scope, call: Call): Pending | undefined {
  const declaration = scope.declared.types.find(call.name);
  if (declaration?.kind !== 'record' && (scope.dialect !== 'm' || !declaration)) return undefined;
  const type = scope.declared.resolve(types.named(declaration.name));
  if (call.arguments.length === 0) return ready(ir.construct(declaration.name), type);
  const { emit } = asInM(scope, { ...call, name: declaration.name });
  return { term: type, emit: () => ({ expression: emit().expression, type }) };
}

function callOf(
  scope: Scope,
  overloads: FunctionDeclaration[],
  call: Call,
  holder?: Pending,
): Pending | undefined {
  if (overloads.length === 0) return undefined;
  const values = argumentsOf(call).map((value) => translate(scope, value));
  const matches = ({ parameters }: FunctionDeclaration): boolean =>
    parameters.every(
      ({ type }, index) => known(values[index].term)?.kind === scope.declared.resolve(type).kind,
    );
  const callee = overloads.length === 1 ? overloads[0] : overloads.find(matches);
  if (!callee) return giveUp(`several operations are called ${call.name}`);
  const terms = callee.parameters.map((parameter) => scope.shared.termOf(parameter));
  values.forEach(({ term }, index) => scope.inference.flow(term, terms[index]));
  const type = scope.declared.resolve(callee.result);
  const emit = (): Value => {
    const receiver = holder && { receiver: holder.emit().expression };
    const given = values.map((value, index) => convert(value.emit(), solved(terms[index])));
    return { expression: { ...ir.call(callee.name, ...given), ...receiver } as Expression, type };
  };
  return { term: type, emit };
}

export function hookCall(
  scope: Scope,
  name: string,
  written: Expression[],
  valueUsed: boolean,
): Pending {
  const values = written.map((value) => translate(scope, withoutAddress(scope, name, value)));
  return hookCallWith(scope, name, values, valueUsed);
}

export function hookCallWith(
  scope: Scope,
  name: string,
  values: Pending[],
  valueUsed: boolean,
): Pending {
  scope.mayGuess(name);
  const { variables, guesses } = scope.shared;
  const term = valueUsed ? variables.resultOf(name) : types.void;
  const emit = (): Value => {
    const given = values.map((value) => value.emit());
    const payload = given.map(({ type }) => hookParameterType(type));
    const type = solved(term);
    const hook = guesses.hook(
      name,
      payload,
      scope.at,
      valueUsed ? resultInput(scope, name, type) : undefined,
    );
    return {
      expression: ir.call(
        hook.name,
        ...given.map((value, index) => convert(value, payload[index])),
      ),
      type,
    };
  };
  return { term, emit };
}

function resultInput(scope: Scope, hook: string, type: Type): Field {
  const { variables, guesses } = scope.shared;
  const taken = variables.has(hook) || scope.declared.own.fields.find(hook);
  const name = taken ? `${hook}()` : hook;
  const existing = guesses.fieldNamed(name);
  if (existing) return existing;
  const message = `The result of ${quoted(hook)} is not known. It is the input ${quoted(name)} of type ${typeName(type)}, which stimuli can set.`;
  scope.remark(codes.input, message);
  return guesses.field(name, type, { role: 'input', at: scope.at }, `${hook}_result`);
}

/** Numbers are widened, so that calls with different widths share a hook. */
function hookParameterType(type: Type): Type {
  if (type.kind === 'any' || type.kind === 'void') giveUp('the type of an argument is not known');
  if (type.kind === 'null') return types.actor;
  if (type.kind === 'integer' && type.bits < 64) return types.int;
  return isReal(type) ? types.double : type;
}

function withoutAddress(scope: Scope, hook: string, value: Expression): Expression {
  if (value.kind !== 'call' || value.name !== '&') return value;
  const [{ value: variable }] = value.arguments;
  const message = `${quoted(hook)} gets the value of ${quoted(pathOf(variable) ?? 'a variable')}, and cannot change it.`;
  scope.remark(codes.byReference, message);
  return variable;
}
