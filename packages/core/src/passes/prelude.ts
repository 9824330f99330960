import { canonicalName, PRELUDE_CONSTANTS } from '../check/prelude/declarations.js';
import type { Model } from '../ir/nodes.js';
import { rewrite, visit } from '../ir/walk.js';
import { FormatExpander } from './format.js';

/** Leaves one name for each prelude function, no `format`, and no constant that is not declared. */
export function resolvePrelude(model: Model): Model {
  const declared = new Set(model.constants.map(({ name }) => name));
  const borrowed = new Set<string>();
  let hasRewrites = false;
  visit(model, {
    expression: (node) => {
      const isConstant = node.kind === 'name' && node.scope === 'constant';
      if (isConstant && !declared.has(node.name)) borrowed.add(node.name);
      if (node.kind !== 'call' || node.scope !== 'prelude') return;
      hasRewrites ||= node.name === 'format' || canonicalName(node.name) !== node.name;
    },
  });
  const rewritten = hasRewrites ? resolveCalls(model) : model;
  if (borrowed.size === 0) return rewritten;
  const added = PRELUDE_CONSTANTS.filter(({ name }) => borrowed.has(name));
  return { ...rewritten, constants: [...added, ...rewritten.constants] };
}

function resolveCalls(model: Model): Model {
  const formats = new FormatExpander(model);
  const rewritten = rewrite(model, {
    expression: (node) => {
      if (node.kind !== 'call' || node.scope !== 'prelude') return node;
      return node.name === 'format'
        ? formats.expand(node)
        : { ...node, name: canonicalName(node.name) };
    },
  });
  return { ...rewritten, functions: [...rewritten.functions, ...formats.helpers.values()] };
}
