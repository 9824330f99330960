// The initial values of parameters, state variables and globals.
import { Refusal, type Expression } from '@mhub/core';
import { Unliftable, type Constant } from '../code/tree.js';
import { codes } from '../codes.js';
import type { Instance } from '../program/instances.js';
import { constantValue, convert, listValue } from './conversions.js';
import { carried, type Reactor, type Variable } from './reactor.js';
import type { Typing, Value } from './values.js';

/** Undefined where the source gives no value, or `None`. Throws for code that is not constant. */
function initialValue(typing: Typing, variable: Variable, instance: Instance): Value | undefined {
  const constant = initialConstant(typing.reactor, variable, instance);
  if (constant instanceof Unliftable) throw constant;
  if (!constant || constant.kind === 'none') return undefined;
  const given = constantValue(typing, constant);
  // `x: int[](1)` is a list of one.
  const wraps =
    variable.cell.type?.kind === 'array' && variable.cell.fixed && constant.kind !== 'list';
  return wraps && !('value' in constant && constant.value === 0n)
    ? listValue(typing, [given])
    : given;
}

function initialConstant(
  { program }: Reactor,
  variable: Variable,
  instance: Instance,
): Constant | Unliftable | undefined {
  if (variable.role === 'parameter') return instance.parameters.get(variable.name);
  const written = variable.declaration?.value;
  return written ? program.evaluator.attempt(written, instance) : variable.constant;
}

/** Lets the variable's type hold its initial value in each instance. */
export function inferFromStart(typing: Typing, variable: Variable): void {
  const { table, instances } = typing.reactor;
  const { cell } = variable;
  try {
    for (const instance of instances) {
      const given = initialValue(typing, variable, instance);
      if (given) table.widen(cell, given.type);
      else if (typing.dialect !== 'c' && typing.dialect !== 'other') table.allowNone(cell);
      if (given && cell.fixed) checkDeclared(typing, variable, given, instance);
    }
  } catch (error) {
    if (!(error instanceof Unliftable)) throw error;
    cell.opaque ??= `'${variable.name}', whose initial value needs ${error.what}`;
  }
}

function checkDeclared(typing: Typing, variable: Variable, given: Value, instance: Instance): void {
  const { declaration, cell, name } = variable;
  const type = cell.type!;
  if (
    declaration &&
    (given.type.kind === 'string') !== (type.kind === 'string') &&
    type.kind !== 'array' &&
    given.code.kind !== 'integer' &&
    !given.items
  ) {
    const argument = instance.declaration?.arguments.find((it) => it.name === name);
    const message = `'${name}' has the type ${declaration.type?.text}, which this value does not fit.`;
    throw new Refusal(codes.typeMismatch, message, (argument ?? declaration).value?.at);
  }
  convert(typing, given, type);
}

export function initialCode(
  typing: Typing,
  variable: Variable,
  instance: Instance,
): Expression | undefined {
  const given = initialValue(typing, variable, instance);
  return given && convert(typing, given, carried(variable)!);
}
