import type { Reporter } from '../diagnostics/reporter.js';
import type { Binary, ClassDeclaration, Expression } from '../ir/nodes.js';
import { DEFAULT_LIMITS, limitPassed, type Limits } from '../plugin/limits.js';
import { codes } from './codes.js';
import { componentsOf, listLabels } from './shape/cycles.js';
import { firstClash } from './shape/domain.js';
import { prune } from './shape/prune.js';
import { forkBranches, joinAt, onwardFrom } from './shape/pseudostates.js';
import { checkReferences } from './shape/references.js';
import { buildTree, isState, type Edge, type Node, type Tree } from './shape/tree.js';

const OPPOSITES = new Map<Binary['operator'], Binary['operator']>([
  ['!=', '=='],
  ['>=', '<'],
  ['>', '<='],
]);

/** Reports what is wrong with the shape of a class's chart. Its code and its events are the checker's job. */
export function checkChartStructure(
  { chart }: ClassDeclaration,
  reporter: Reporter,
  limits: Limits = DEFAULT_LIMITS,
): void {
  if (!chart) return;
  const errors = reporter.errorCount;
  checkReferences(chart, reporter, limits);
  if (reporter.errorCount > errors) return;

  const tree = buildTree(chart);
  for (const [{ transition }, reason] of prune(tree)) {
    reporter.report(codes.ignored, `This transition is ignored: ${reason}.`, transition.at);
  }
  for (const edge of tree.edges) checkEdge(edge, reporter);
  for (const node of tree.nodes) if (node.parent) checkPseudostate(node, reporter);
  checkChains(tree, reporter, limits);
}

function checkEdge({ source, targets, transition }: Edge, reporter: Reporter): void {
  const at = transition.at ?? source.at;
  const clash = targets.length > 1 && firstClash(targets);
  if (clash) {
    const message = `'${clash.label}' cannot be active together with the other targets. Name one state for each region.`;
    reporter.report(codes.targets, message, at);
  }
  if (!isState(source) && transition.triggers.some(({ kind }) => kind !== 'eventless')) {
    const message = `The trigger is ignored: the machine does not wait in the pseudostate '${source.label}'. Put a state there.`;
    reporter.report(codes.ignored, message, at);
  }
  if (source.kind === 'fork' && transition.guard) {
    const message = `The guard is ignored: the fork '${source.label}' takes all its branches. Put a choice after it.`;
    reporter.report(codes.ignored, message, at);
  }
}

function checkPseudostate(node: Node, reporter: Reporter): void {
  const { kind, label, at, incoming, outgoing } = node;
  if (outgoing.length === 0 && incoming.length > 0) {
    const outcome = deadEndOutcome(node);
    const message = `No transition leaves '${label}', so ${outcome}. Add one.`;
    if (outcome) reporter.report(codes.deadEnd, message, at);
  }
  if (kind === 'fork' && forkBranches(node).length < outgoing.length) {
    const message = `Several branches of the fork '${label}' end in one region, and only the first of them is taken. Put their targets in separate regions.`;
    reporter.report(codes.fork, message, at);
  }
  if (kind === 'join' && incoming.length > 1 && !joinAt(node)) {
    const message = `The sources of the join '${label}' are not in separate regions, so each passes it without waiting.`;
    reporter.report(codes.join, message, at);
  }
  if ((kind === 'choice' || kind === 'initial') && !alwaysHasBranch(outgoing)) {
    const message = `If no guard holds at '${label}', its first branch is taken. Add an [else] branch.`;
    reporter.report(codes.noElse, message, at);
  }
}

function deadEndOutcome({ kind, parent }: Node): string | undefined {
  switch (kind) {
    case 'junction':
      return 'the transitions that lead to it never fire';
    case 'choice':
    case 'fork':
    case 'join':
      return 'its region is left without an active state';
    case 'exitPoint':
      return parent?.kind === 'root' ? undefined : `reaching it completes '${parent?.label}'`;
    default:
      return undefined;
  }
}

/** True if a branch has no guard, or if two guards are plainly each other's opposite. */
function alwaysHasBranch(edges: Edge[]): boolean {
  const signs = new Map<string, boolean>();
  for (const { transition } of edges) {
    if (!transition.guard) return true;
    const [test, sign] = withoutNegation(transition.guard);
    const key = JSON.stringify(test, (name, value: unknown) => (name === 'at' ? undefined : value));
    if (signs.get(key) === !sign) return true;
    signs.set(key, sign);
  }
  return edges.length === 0;
}

function withoutNegation(guard: Expression): [Expression, boolean] {
  if (guard.kind === 'unary' && guard.operator === '!') {
    const [test, sign] = withoutNegation(guard.operand);
    return [test, !sign];
  }
  const operator = guard.kind === 'binary' && OPPOSITES.get(guard.operator);
  return operator ? [{ ...guard, operator }, false] : [guard, true];
}

/** A run of pseudostates without a choice is followed in one go, so it must end, and soon. */
function checkChains(tree: Tree, reporter: Reporter, limits: Limits): void {
  const isLink = (node: Node): boolean => !isState(node) && node.kind !== 'choice';
  const next = (node: Node): Node[] => onwardFrom(node).filter(isLink);
  const lengths = new Map<Node, number>();
  for (const { members, cyclic } of componentsOf(tree.nodes.filter(isLink), next)) {
    const [node] = members;
    if (cyclic) {
      const message = `The pseudostates ${listLabels(members)} form a cycle. Put a state or a choice into it.`;
      reporter.report(codes.cycle, message, node.at);
      continue;
    }
    const length = next(node).reduce((most, each) => Math.max(most, lengths.get(each) ?? 0), 0) + 1;
    lengths.set(node, length);
    if (length > limits.nesting) {
      const what = `The chain of pseudostates from '${node.label}'`;
      reporter.add(limitPassed(limits, 'nesting', what, node.at).diagnostic);
      return;
    }
  }
}
