// UPPAAL's parser gives up at about forty nested branches, and each `else if` is one of them.
import { call, set } from '../form/build.js';
import type { Procedure, Statement, Switch } from '../form/nodes.js';
import { mapBlocks } from '../form/walk.js';

const MOST_CASES = 10;
const DEEPEST = 20;

/** Sorts long lists of cases into groups, and moves what is still nested too deeply into procedures. */
export function limitNesting(procedure: Procedure): void {
  let hasMoved = false;
  const limit = (statements: Statement[], depth: number): Statement[] => {
    if (depth > DEEPEST && statements.some(({ kind }) => kind !== 'assign' && kind !== 'call')) {
      hasMoved = true;
      const { name, owner } = procedure;
      return [call({ name: `${name}_part`, owner, parameters: [], body: limit(statements, 0) })];
    }
    return statements.map((node) => {
      const levels = node.kind === 'switch' ? Math.min(node.cases.length, MOST_CASES) : 1;
      return mapBlocks(node.kind === 'switch' ? grouped(node) : node, (block) =>
        limit(block, depth + levels),
      );
    });
  };
  procedure.body = limit(procedure.body, 0);
  if (!hasMoved) return;
  // The parts cannot see parameters, so these become variables that all of them share.
  const shared = procedure.parameters;
  procedure.parameters = shared.map((each) => ({ ...each }));
  procedure.body = [
    ...shared.map((each, at) => set(each, procedure.parameters[at])),
    ...procedure.body,
  ];
}

function grouped(node: Switch): Switch {
  if (node.cases.length <= MOST_CASES) return node;
  const size = Math.max(Math.ceil(node.cases.length / MOST_CASES), MOST_CASES);
  const cases = Array.from({ length: Math.ceil(node.cases.length / size) }, (_, at) => {
    const members = node.cases.slice(at * size, (at + 1) * size);
    const inner: Switch = { ...node, cases: members, otherwise: [] };
    return { values: members.flatMap(({ values }) => values), body: [inner] };
  });
  return { ...node, cases };
}
