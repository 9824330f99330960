import type * as M from '../../ir/nodes.js';
import { typeOf } from '../../ir/types.js';
import { call } from '../form/build.js';
import type { Expression, Procedure, Read } from '../form/nodes.js';
import { NO_OBJECTS, translate, translateAll } from './expressions.js';
import type { Value } from './layout.js';
import { translatePrelude } from './prelude.js';
import { Routine } from './routine.js';
import { translateBody } from './statements.js';

const DEEPEST_RECURSION = 8;

/** A function, as one actor runs it. */
export interface Callee {
  procedure: Procedure;
  /** Scalar leaves are parameters of the procedure. The caller fills the arrays. */
  parameters: Value[];
  result: Value;
  isComplete: boolean;
}

export function translateCall(code: Routine, node: M.Call): Value {
  if (node.scope === 'prelude') return translatePrelude(code, node);
  const type = typeOf(node);
  if (node.receiver) {
    code.refuse(NO_OBJECTS);
    return code.opaque(type, NO_OBJECTS);
  }
  const holder = node.scope === 'class' ? code.self!.instance.declaration : undefined;
  const declaration = code.layout.directory.function(node.name, holder);
  if (!declaration.body) {
    discard(code, node);
    if (declaration.resultInput) return code.self!.field(declaration.resultInput);
    return code.encoding.value(code.translation.zeroOf(type), type, code.owner, code.at);
  }
  const given = translateAll(
    code,
    node.arguments.map(({ value }) => value),
  );
  const callee = calleeOf(code, declaration);
  if (!callee) {
    code.fail('loop', `'${node.name}' calls itself more than ${DEEPEST_RECURSION} deep`);
    const nothing = code.allocate(node.name, type);
    code.clear(nothing);
    return nothing;
  }
  const scalars: Expression[] = [];
  callee.parameters.forEach((parameter, at) => {
    if (isFlat(code, parameter)) scalars.push(...given[at].leaves);
    else code.copy(parameter, given[at]);
  });
  code.emit(call(callee.procedure, ...scalars));
  return code.snapshot(callee.result, node.name);
}

/** For a call that only shows its arguments: keeps what they change, and how they can fail. */
export function discard(code: Routine, node: M.Call): void {
  const pending = node.arguments.map(({ value }) => value).reverse();
  for (let part = pending.pop(); part; part = pending.pop()) {
    if (part.kind === 'template') pending.push(...part.parts.toReversed());
    else if (code.fixed(part) === undefined) translate(code, part);
  }
}

const isFlat = (code: Routine, { type }: Value): boolean =>
  code.layout.leavesOf(type).every(({ size }) => size === undefined);

/** A checker has no stack, so each level of a recursion gets its own copy of the function. */
function calleeOf(caller: Routine, declaration: M.FunctionDeclaration): Callee | undefined {
  const known = (caller.self ?? caller.translation).callees;
  const copies = known.get(declaration) ?? known.set(declaration, []).get(declaration)!;
  const idle = copies.find(({ isComplete }) => isComplete);
  if (idle || copies.length === DEEPEST_RECURSION) return idle;
  const code = new Routine(caller.translation, caller.self);
  code.at = declaration.at ?? caller.at;
  const parameters = declaration.parameters.map(({ name, type }) => code.allocate(name, type));
  declaration.parameters.forEach(({ name }, at) => code.scopes[0].set(name, parameters[at]));
  const scalars = parameters
    .filter((each) => isFlat(code, each))
    .flatMap(({ leaves }) => leaves as Read[]);
  const procedure: Procedure = {
    name: declaration.name,
    owner: code.owner,
    parameters: scalars.map((leaf) => leaf.variable),
    body: [],
  };
  const callee = {
    procedure,
    parameters,
    result: code.allocate(`${declaration.name}_result`, declaration.result),
    isComplete: false,
  };
  copies.push(callee);
  code.result = callee.result;
  procedure.body = code.block(() => translateBody(code, declaration.body!));
  callee.isComplete = true;
  return callee;
}
