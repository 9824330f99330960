// What must hold before a chart can be expanded into a tree.
import type { Reporter } from '../../diagnostics/reporter.js';
import { didYouMean } from '../../diagnostics/suggest.js';
import type { Chart, Machine, Region, State } from '../../ir/nodes.js';
import { limitPassed, type Limits } from '../../plugin/limits.js';
import { displayName } from '../../text/names.js';
import { codes } from '../codes.js';
import { componentsOf, listLabels } from './cycles.js';
import { verticesOf } from './vertices.js';

/** What a vertex counts as against the limit on expansion, which is in characters. */
const VERTEX_SIZE = 200;

export function checkReferences(chart: Chart, reporter: Reporter, limits: Limits): void {
  const submachines = new Map<string, Machine>();
  for (const machine of chart.submachines ?? []) {
    if (submachines.has(machine.name)) {
      const message = `Two submachines are called '${machine.name}'. Rename one.`;
      reporter.report(codes.duplicate, message, machine.at);
    }
    submachines.set(machine.name, machine);
  }
  const machines = [chart.machine, ...submachines.values()];
  for (const machine of machines) {
    checkTransitions(machine, chart, reporter);
    for (const state of statesOf(machine)) checkSubmachine(state, submachines, reporter);
  }
  checkExpansion(machines, submachines, reporter, limits);
}

function statesOf(machine: Machine): State[] {
  return verticesOf(machine).filter(
    (vertex): vertex is State => vertex.kind === 'state' || vertex.kind === 'final',
  );
}

function checkTransitions(machine: Machine, chart: Chart, reporter: Reporter): void {
  const names = new Set<string>();
  for (const { name, at } of verticesOf(machine)) {
    if (names.has(name)) {
      const message = `Two vertices of '${displayName(machine)}' have the identifier '${name}'. Rename one.`;
      reporter.report(codes.duplicate, message, at);
    }
    names.add(name);
  }
  const states = new Set(statesOf(machine).map((state) => state.name));
  for (const { kind, source, targets, at = machine.at } of machine.transitions) {
    for (const end of [source, ...targets].filter((name) => !names.has(name))) {
      const hint = reporter.errorCount < 20 ? didYouMean(end, names) : '';
      const message = `This transition touches '${end}', which is no vertex of '${displayName(machine)}'.${hint}`;
      reporter.report(codes.dangling, message, at);
    }
    if (targets.length === 0 && !(kind === 'internal' && states.has(source))) {
      const message = `This transition from '${source}' has no target. Only an internal transition of a state may lack one.`;
      reporter.report(codes.targets, message, at);
    } else if (targets.length > 1 && chart.semantics === 'uml') {
      reporter.report(codes.targets, 'A UML transition has one target. Use a fork.', at);
    }
  }
}

function checkSubmachine(state: State, machines: Map<string, Machine>, reporter: Reporter): void {
  if (!state.submachine) return;
  const machine = machines.get(state.submachine);
  if (!machine) {
    const message = `State '${displayName(state)}' uses '${state.submachine}', which is no submachine of this chart.`;
    reporter.report(codes.dangling, message, state.at);
    return;
  }
  const points = new Set(machine.points?.map((point) => point.name));
  for (const { refersTo, at = state.at } of state.points ?? []) {
    if (refersTo === undefined || points.has(refersTo)) continue;
    const message = `Submachine '${displayName(machine)}' has no entry or exit point '${refersTo}'.`;
    reporter.report(codes.dangling, message, at);
  }
}

function checkExpansion(
  machines: Machine[],
  submachines: Map<string, Machine>,
  reporter: Reporter,
  limits: Limits,
): void {
  const usedBy = (state: State): Machine | undefined => submachines.get(state.submachine ?? '');
  const uses = (machine: Machine): Machine[] => statesOf(machine).flatMap((s) => usedBy(s) ?? []);
  const extents = new Map<Machine | undefined, { size: number; depth: number }>();
  for (const { members, cyclic } of componentsOf(machines, uses)) {
    const [machine] = members;
    if (cyclic) {
      const labels = listLabels(members.map((member) => ({ label: displayName(member) })));
      const culprit = statesOf(machine).find((state) => members.includes(usedBy(state)!));
      const message = `A submachine contains itself, through ${labels}. Remove one of these uses.`;
      reporter.report(codes.recursive, message, culprit?.at ?? machine.at);
      return;
    }
    const extent = { size: 0, depth: 0 };
    const waiting = machine.regions.map((region): [Region, number] => [region, 1]);
    for (const [{ vertices }, depth] of waiting) {
      for (const vertex of vertices) {
        if (vertex.kind !== 'state' && vertex.kind !== 'final') continue;
        const inner = extents.get(usedBy(vertex)) ?? { size: 0, depth: 0 };
        extent.size += 1 + inner.size;
        extent.depth = Math.max(extent.depth, depth + inner.depth);
        for (const region of vertex.regions ?? []) waiting.push([region, depth + 1]);
      }
    }
    extents.set(machine, extent);
  }

  const [main] = machines;
  const { size, depth } = extents.get(main)!;
  if (depth > limits.nesting) {
    const what = `The nesting of states in '${displayName(main)}'`;
    reporter.add(limitPassed(limits, 'nesting', what, main.at).diagnostic);
  } else if (submachines.size > 0 && size * VERTEX_SIZE > limits.expansion) {
    const what = `Expanding the submachines of '${displayName(main)}' to ${size} states`;
    reporter.add(limitPassed(limits, 'expansion', what, main.at).diagnostic);
  }
}
