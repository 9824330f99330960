import { codes } from '../codes.js';
import { newArea, shownName, type Area, type Node } from '../state/drawing.js';
import { isGuarded } from '../state/labels.js';
import { dominatorsOf } from './dominators.js';
import { areasAround, areConcurrent, commonArea, standIn } from './regions.js';
import { addHidden, addHiddenMove, isPoint, movesBy, removeNodes } from './sketch.js';
import type { Move, Sketch } from './sketch.js';

/** SCXML has no forks, and a bar there stands for one transition with several targets. */
export function mergeForks(sketch: Sketch): void {
  const outgoing = movesBy(sketch, 'source');
  const bars = new Set(sketch.nodes.filter((node) => node.kind === 'fork' && outgoing.has(node)));
  sketch.moves = sketch.moves.filter((move) => !bars.has(move.source));
  for (const move of sketch.moves) {
    if (!move.target || !bars.has(move.target)) continue;
    const targets = outgoing.get(move.target)!.flatMap((branch) => branch.target ?? []);
    [move.target, move.alsoEnters] = [targets[0], targets.slice(1)];
  }
  removeNodes(sketch, bars);
}

/** A fork and a join look the same, so the arrows decide which a bar is. */
export function classifyBars(sketch: Sketch): void {
  const incoming = movesBy(sketch, 'target');
  const outgoing = movesBy(sketch, 'source');
  for (const bar of sketch.nodes.filter(({ kind }) => kind === 'fork' || kind === 'join')) {
    const arriving = incoming.get(bar) ?? [];
    const leaving = outgoing.get(bar) ?? [];
    if (leaving.length <= 1) {
      bar.kind = arriving.length > 1 ? 'join' : 'junction';
    } else if (arriving.length <= 1) {
      bar.kind =
        bar.kind === 'join' && leaving.some((m) => isGuarded(m.label)) ? 'junction' : 'fork';
    } else if (!bar.stereotypes.has('fork') && !leaving.some((move) => isGuarded(move.label))) {
      bar.kind = 'join';
      const between = addHidden(sketch, 'state', `${bar.id}_passed`, bar.parent!, bar);
      const fork = addHidden(sketch, 'fork', `${bar.id}_fork`, bar.parent!, bar);
      for (const move of leaving) move.source = fork;
      addHiddenMove(sketch, bar, between);
      addHiddenMove(sketch, between, fork);
    }
  }
}

/** Where a fork leads to states of one region, all that only one branch reaches becomes a region. */
export function regionsFromForks(sketch: Sketch): void {
  const outgoing = movesBy(sketch, 'source');
  const heads = new Map<Area, Map<Node, Node>>();
  for (const fork of sketch.nodes.filter((node) => node.kind === 'fork')) {
    const branches = outgoing.get(fork)!.filter((move) => move.target);
    if (branches.length < 2 || areConcurrent(branches.map((move) => move.target!))) continue;
    for (const move of branches) if (!isState(move.target!)) restBefore(move, sketch);
    const area = commonArea(branches.map((move) => move.target!));
    const firsts = new Set(branches.map((move) => area && standIn(move.target!, area)));
    if (!area || firsts.size < branches.length) {
      refuse(sketch, fork, 'two of its arrows lead into one state');
      continue;
    }
    const forks = heads.get(area) ?? new Map<Node, Node>();
    for (const first of firsts) if (!forks.has(first!)) forks.set(first!, fork);
    heads.set(area, forks);
  }
  const graphs = graphsOf(sketch, heads);
  for (const [area, forks] of heads) divide(sketch, area, forks, graphs.get(area)!);
}

function isState(node: Node): boolean {
  return node.kind === 'state';
}

/** A branch that begins with a pseudostate gets a hidden state to begin with. */
function restBefore(move: Move, sketch: Sketch): void {
  const target = move.target!;
  const area = (isPoint(target) && target.parent!.owner.parent) || target.parent!;
  move.target = addHidden(sketch, 'state', `before_${target.id}`, area, target);
  addHiddenMove(sketch, move.target, target);
}

/** For each area, the arrows between what lies directly in it. Its owner stands for the outside. */
function graphsOf(sketch: Sketch, areas: ReadonlyMap<Area, unknown>): Map<Area, Map<Node, Node[]>> {
  const graphs = new Map<Area, Map<Node, Node[]>>();
  for (const area of areas.keys()) {
    const initial = area.nodes.filter((node) => node.kind === 'initial');
    graphs.set(area, new Map([[area.owner, initial.length > 0 ? initial : [area.nodes[0]]]]));
  }
  for (const { source, target } of graphs.size > 0 ? sketch.moves : []) {
    for (const area of target ? areasAround(target) : []) {
      const graph = graphs.get(area);
      if (!graph) continue;
      const [from, to] = [standIn(source, area) ?? area.owner, standIn(target!, area)!];
      if (!graph.get(from)?.push(to)) graph.set(from, [to]);
    }
  }
  return graphs;
}

function divide(
  sketch: Sketch,
  area: Area,
  forks: Map<Node, Node>,
  graph: Map<Node, Node[]>,
): void {
  const dominators = dominatorsOf(area.owner, withAllReachable(graph, area));
  const homes = new Map<Node, Area>([[area.owner, area]]);
  const hidden = new Map<Node, Node>();
  const members = area.nodes;
  area.nodes = [];
  const insideHidden = (fork: Node, around: Area): Area => {
    if (!hidden.has(fork)) {
      hidden.set(fork, addHidden(sketch, 'state', `${fork.id}_branches`, around, fork));
      const message = `The branches of ${shownName(fork)} run side by side, as the regions of a hidden state.`;
      sketch.reporter.report(codes.forkRegions, message, fork.at);
    }
    return newArea(hidden.get(fork)!);
  };
  for (const [node, dominator] of dominators) {
    const fork = forks.get(node);
    const around = homes.get(dominator)!;
    homes.set(node, fork ? insideHidden(fork, around) : around);
  }
  const rank = new Map([...forks.keys()].map((head, index) => [homes.get(head), index]));
  for (const state of hidden.values()) state.areas.sort((a, b) => rank.get(a)! - rank.get(b)!);
  for (const node of members) {
    node.parent = isPoint(node) ? area : homes.get(node)!;
    if (forks.has(node)) node.parent.nodes.unshift(node);
    else node.parent.nodes.push(node);
  }
  for (const home of new Set(homes.values())) {
    home.nodes.sort((a, b) => Number(isBranches(a)) - Number(isBranches(b)));
  }
  for (const [fork, state] of hidden) {
    if (standIn(fork, state.parent!) === state) {
      refuse(sketch, fork, 'one of its arrows leads back to a state before it');
    }
  }
}

function isBranches(node: Node): boolean {
  return node.stereotypes.has('added') && node.areas.length > 0;
}

/** What no arrow leads to still needs a place, so it counts as reached from outside. */
function withAllReachable(graph: Map<Node, Node[]>, area: Area): Map<Node, Node[]> {
  const reached = new Set<Node>();
  const spread = (start: Node): void => {
    const pending = [start];
    for (let node = pending.pop(); node; node = pending.pop()) {
      if (reached.has(node)) continue;
      reached.add(node);
      for (const next of graph.get(node) ?? []) pending.push(next);
    }
  };
  spread(area.owner);
  const targets = new Set([...graph.values()].flat());
  for (const node of [...area.nodes.filter((other) => !targets.has(other)), ...area.nodes]) {
    if (reached.has(node)) continue;
    graph.get(area.owner)!.push(node);
    spread(node);
  }
  return graph;
}

function refuse(sketch: Sketch, fork: Node, reason: string): void {
  const message = `The branches of ${shownName(fork)} cannot run side by side: ${reason}. Give each branch states of its own.`;
  sketch.reporter.report(codes.badFork, message, fork.at);
}
