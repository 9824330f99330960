// PlantUML draws any arrow between any two things. These steps give each such arrow a meaning in UML.
import { codes } from '../codes.js';
import { isInside, shownName, type Area, type Node } from '../state/drawing.js';
import { isGuarded, type Label } from '../state/labels.js';
import { excerpt } from '../text/lines.js';
import { standIn } from './regions.js';
import { addHidden, addHiddenMove, isPoint, movesBy, removeNodes } from './sketch.js';
import type { Move, Sketch } from './sketch.js';

/** A machine can rest only in a state, so a vertex that cannot be left as drawn becomes one. */
export function settleKinds(sketch: Sketch): void {
  const incoming = movesBy(sketch, 'target');
  const outgoing = movesBy(sketch, 'source');
  const unused = new Set<Node>();
  const becomeState = (node: Node, reason: string): void => {
    node.kind = 'state';
    const message = `${shownName(node)} is read as an ordinary state, because ${reason}.`;
    sketch.reporter.report(codes.oddPseudostate, message, node.at);
  };
  for (const node of sketch.nodes.filter(({ kind }) => kind !== 'state')) {
    const { kind } = node;
    const leaving = outgoing.get(node) ?? [];
    const interior = sketch.interiors.get(node);
    if (kind === 'final' || kind === 'terminate') {
      if (leaving.length > 0) becomeState(node, 'a transition leaves it');
    } else if (interior?.behaviours.length || leaving.some((move) => !move.target)) {
      becomeState(node, 'it has behaviour of its own');
    } else if (kind === 'initial' && incoming.has(node) && leaving.length > 0) {
      node.kind = 'junction';
      addHiddenMove(sketch, addHidden(sketch, 'initial', 'initial', node.parent!, node), node);
    } else if (leaving.length === 0 && !kind.endsWith('History') && !isPoint(node)) {
      if (kind === 'initial' && !incoming.has(node)) unused.add(node);
      else becomeState(node, 'no arrow leaves it');
    }
  }
  removeNodes(sketch, unused);
}

/** No event can be waited for in a choice, so plain text on its arrows is a condition. */
export function readBranchLabels(sketch: Sketch): void {
  for (const [source, moves] of movesBy(sketch, 'source')) {
    if ((source.kind !== 'choice' && source.kind !== 'junction') || moves.length < 2) continue;
    const hasYes = moves.some(({ label }) => /^(yes|true|y)$/i.test(answerOf(label)));
    for (const { label, at } of moves) {
      if (hasYes && answerQuestion(label, source)) continue;
      if (label.cues.length === 0 || isGuarded(label)) continue;
      [label.guard, label.cues] = [[[label.trigger]], []];
      const message = `${excerpt(label.trigger)} is read as the guard of this branch. Write it in square brackets to say so.`;
      sketch.reporter.report(codes.branchGuard, message, at);
    }
  }
}

function answerOf(label: Label): string {
  return label.cues.length > 0 ? label.trigger : label.guard.flat().join();
}

/** With `yes` and `no` on its arrows, the name of a choice is its condition. */
function answerQuestion(label: Label, choice: Node): boolean {
  const answer = answerOf(label);
  const isWord = /^(yes|y|no|n)$/i.test(answer);
  if (!isWord && !(label.cues.length > 0 && /^(true|false)$/i.test(answer))) return false;
  label.otherwise = /^[nf]/i.test(answer);
  label.guard = label.otherwise ? [] : [[shownName(choice).replace(/\s*\?$/, '')]];
  label.cues = [];
  return true;
}

/** UML allows a region one initial arrow, without a guard, to a vertex inside it. */
export function settleStarts(sketch: Sketch): void {
  const outgoing = movesBy(sketch, 'source');
  const starts = new Map<Area, Node[]>();
  for (const node of sketch.nodes.filter(({ kind }) => kind === 'initial')) {
    if (!starts.get(node.parent!)?.push(node)) starts.set(node.parent!, [node]);
  }
  const merged = new Set<Node>();
  for (const [area, [initial, ...others]] of starts) {
    const moves = [initial, ...others].flatMap((node) => outgoing.get(node) ?? []);
    for (const other of others) merged.add(other);
    for (const move of moves) keepInside(move, area, sketch);
    if (moves.length > 1 || moves.some((move) => isGuarded(move.label))) {
      chooseAmong(moves, initial, sketch);
    }
  }
  removeNodes(sketch, merged);
  for (const [node, moves] of outgoing) {
    if (node.kind.endsWith('History') && moves.length > 1) chooseAmong(moves, node, sketch);
  }
}

function keepInside(move: Move, area: Area, sketch: Sketch): void {
  const target = move.target!;
  const isOwnPoint = isPoint(target) && target.parent!.owner === area.owner;
  if (standIn(target, area) && !isOwnPoint) return;
  move.target = addHidden(sketch, 'state', 'started', area, move.source);
  addHiddenMove(sketch, move.target, target);
  if (isOwnPoint) return;
  const message = `This initial arrow leads to ${shownName(target)}, which lies outside its region. PlantUML takes states of one name for the same state: use 'state "Name" as Other' if it is not.`;
  sketch.reporter.report(codes.oddPseudostate, message, move.at);
}

function chooseAmong(moves: Move[], start: Node, sketch: Sketch): void {
  const choice = addHidden(sketch, 'choice', 'start', start.parent!, start);
  for (const move of moves) move.source = choice;
  addHiddenMove(sketch, start, choice);
  const [first, ...unreachable] = moves.filter((move) => !isGuarded(move.label));
  if (first && unreachable.length === 0 && !moves.some((move) => move.label.otherwise)) {
    first.label.otherwise = true;
  }
  if (unreachable.length === 0) return;
  const message = `Of the initial arrows without a guard, the first, to ${shownName(first.target!)}, is always taken. Divide the state with '--' to start in several.`;
  sketch.reporter.report(codes.severalStarts, message, unreachable[0].at);
}

/** A region that is only entered by arrows to its states needs no initial arrow. */
export function reportMissingStarts(sketch: Sketch): void {
  const entered = new Set([sketch.root, ...sketch.moves.map(({ target }) => target)]);
  for (const owner of sketch.nodes) if (owner.areas.length > 1) entered.add(owner);
  for (const { nodes } of [...entered].flatMap((owner) => owner?.areas ?? [])) {
    const first = nodes.find(({ kind }) => kind === 'state');
    if (!first || nodes.some(({ kind }) => kind === 'initial')) continue;
    const message = `This region has no initial arrow, so it starts in its first state, ${shownName(first)}. Add '[*] --> ${first.id}'.`;
    sketch.reporter.report(codes.noInitial, message, first.at);
  }
}

/** Among the branches of a choice, the one arrow without a guard is the fallback. */
export function settleFallbacks(sketch: Sketch): void {
  for (const [source, moves] of movesBy(sketch, 'source')) {
    if (source.kind !== 'choice' && source.kind !== 'junction') continue;
    const open = moves.filter((move) => !isGuarded(move.label));
    const isLast = open[0] === moves.at(-1);
    if (open.length !== 1 || isLast || moves.some((move) => move.label.otherwise)) continue;
    open[0].label.otherwise = true;
  }
}

/** Whether one end of the arrow holds the other. */
export function isVertical({ source, target }: Move): boolean {
  return target !== undefined && (isInside(target, source) || isInside(source, target));
}
