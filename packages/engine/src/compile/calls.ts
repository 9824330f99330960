import {
  typeOf,
  type Call,
  type Expression,
  type FunctionDeclaration,
  type Type,
} from '@mhub/core';
import type { Site } from '../values/fault.js';
import { operands, value } from './expressions.js';
import type { Frame, Owner } from './frame.js';
import { rootOf } from './mutations.js';
import type { Operand } from './operators.js';
import { preludeCall } from './prelude.js';
import type { Hook } from './program.js';
import type { Code, Unit } from './unit.js';
import { zero } from './zero.js';

export function functionName(unit: Unit, name: string, owner?: Owner): Code {
  return `${unit.identifier('function', name)}${owner ? `_${owner.compiled.index}` : ''}`;
}

export function call(frame: Frame, node: Call): Code {
  if (node.scope === 'prelude') return preludeCall(frame, node);
  const { unit, depth } = frame;
  const nodes = node.arguments.map((argument) => argument.value);
  const given = operands(frame, nodes);
  const lent = given.map(({ code, type }, index) =>
    isShared(nodes[index]) && unit.mutations.callMayChange(node.name, type)
      ? unit.copy(code, type)
      : code,
  );
  if (node.scope === 'object') {
    const held = frame.temporary();
    const receiver = `(${held} = present(${value(frame, node.receiver!)}, ${frame.site(node)}))`;
    return `${receiver}.${functionName(unit, node.name)}(${[held, depth, ...lent].join(', ')})`;
  }
  const owner = node.scope === 'class' ? frame.owner : undefined;
  const declaration = (owner?.methods ?? unit.functions).get(node.name)!;
  if (!declaration.body) {
    return hookCall(frame, declaration, owner, given, typeOf(node), frame.site(node));
  }
  const all = owner ? ['self', depth, ...lent] : [depth, ...lent];
  return `${functionName(unit, node.name, owner)}(${all.join(', ')})`;
}

/** Whether a function that is lent this value could reach it by another way too. */
function isShared(node: Expression): boolean {
  const root = rootOf(node);
  return root.kind !== 'name' || root.scope === 'field';
}

export function hookCall(
  frame: Frame,
  declaration: FunctionDeclaration,
  owner: Owner | undefined,
  given: Operand[],
  result: Type,
  site: Site,
): Code {
  const { unit } = frame;
  const parameters = given.map((operand) => operand.type);
  const hook: Hook = { declaration, owner: owner?.compiled.declaration, parameters, result, site };
  const called = `host.call(${unit.refer(hook)}, [${given.map(({ code }) => code).join(', ')}])`;
  if (result.kind === 'void') return called;
  const { resultInput } = declaration;
  const fallback = resultInput ? unit.copy(frame.field(resultInput), result) : zero(frame, result);
  const held = frame.temporary();
  return `((${held} = ${called}) !== undefined ? ${held} : ${fallback})`;
}
