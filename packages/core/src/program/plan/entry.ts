// What runs before the first reaction.
import type { Model, Parameter, Statement } from '../../ir/nodes.js';
import { types } from '../../ir/types.js';
import { assign, call, evaluate, isSynthetic, local, not, prelude, text } from '../nodes.js';
import type { Routine } from '../program.js';

/** Compilers take more than linear time for one long function. */
const LONGEST_MAIN = 200;

export function entryPoint(name: string, body: Statement[]): Routine {
  return { name, role: 'function', parameters: [], result: types.void, body };
}

export function constantSetter({ constants }: Model): Routine {
  const body = constants.map(({ name, type, value, at }): Statement => {
    const condition = not(prelude('isSet', types.bool, text(name)));
    const then = [assign({ kind: 'name', name, scope: 'constant', type }, value, at)];
    return { kind: 'if', condition, then, at };
  });
  return entryPoint('setConstants#', body);
}

/** Turns a long `main` into calls of its parts, which share its variables. */
export function splitMain(main: Routine): { parts: Routine[]; variables: Parameter[] } {
  const [parts, variables]: [Routine[], Parameter[]] = [[], []];
  if (main.body.length <= LONGEST_MAIN) return { parts, variables };
  main.body.forEach((node, index) => {
    if (index % LONGEST_MAIN === 0) {
      parts.push({ ...entryPoint(`mainPart${parts.length + 1}#`, []), runsOnce: true });
    }
    const { body } = parts.at(-1)!;
    if (node.kind !== 'variable') return void body.push(node);
    const { name, type, value, at } = node;
    variables.push({ name, type });
    if (value) body.push(assign(local(name, type), value, at));
  });
  main.body = parts.map(({ name }) => evaluate(call('model', name, types.void, [])));
  // The model's own names go first, so that they keep their spelling.
  variables.sort((a, b) => Number(isSynthetic(a.name)) - Number(isSynthetic(b.name)));
  return { parts, variables };
}
