import { codes } from '../codes.js';
import { eventCue } from '../state/cues.js';
import { shownName, type Node } from '../state/drawing.js';
import { isGuarded } from '../state/labels.js';
import { movesBy, type Move, type Sketch } from './sketch.js';

/** Decides what fires the transitions that leave a state without naming an event. */
export function readEventlessMoves(sketch: Sketch): void {
  const waiting = sketch.moves.filter(
    ({ source, label }) =>
      source.kind === 'state' && label.cues.length === 0 && !label.marks.has('completion'),
  );
  const plain = new Map<Node, Move[]>();
  for (const move of waiting) {
    if (isGuarded(move.label)) takeWhenTrue(move, sketch);
    else if (move.target && !plain.get(move.source)?.push(move)) plain.set(move.source, [move]);
  }
  for (const moves of plain.values()) {
    if (moves.length > 1) for (const move of moves) giveEvent(move, 'compete', sketch);
  }
  const open = new Set([...plain.values()].flat().filter((move) => move.label.cues.length === 0));
  const components = componentsOf(immediateSteps(sketch));
  for (const move of open) {
    const isOnCycle = components.get(move) === components.get(move.source);
    if (isOnCycle) giveEvent(move, 'form a cycle', sketch);
  }
}

function takeWhenTrue({ label, at }: Move, sketch: Sketch): void {
  label.cues = [{ kind: 'eventless' }];
  const message = 'An arrow with a guard and no event is taken as soon as the guard is true.';
  if (sketch.semantics === 'uml') sketch.reporter.report(codes.eventless, message, at);
}

function giveEvent({ label, target, at }: Move, reason: string, sketch: Sketch): void {
  const name = `to ${target!.id === '[*]' ? 'final' : shownName(target!)}`;
  label.cues = [eventCue(name)];
  const message = `Arrows without an event ${reason} here, so this one waits for the event '${name}'. Label it, or mark it <<completion>>.`;
  sketch.reporter.report(codes.unlabelledArrow, message, at);
}

/** A state stands for its completion, and a move for its being taken. */
type Step = Node | Move;

/** What follows from what without any event or condition. */
function immediateSteps(sketch: Sketch): Map<Step, Step[]> {
  const steps = new Map<Step, Step[]>();
  const outgoing = movesBy(sketch, 'source');
  for (const node of sketch.nodes) {
    const moves = (outgoing.get(node) ?? []).filter(
      ({ label }) => node.kind !== 'state' || (label.cues.length === 0 && !isGuarded(label)),
    );
    const { owner } = node.parent!;
    steps.set(node, node.kind === 'final' ? [owner] : isDecided(node, moves) ? [] : moves);
  }
  for (const move of sketch.moves) if (move.target) steps.set(move, reachedBy(move.target));
  return steps;
}

/** A loop through a choice may well end, and is the author's to get right. */
function isDecided(node: Node, moves: Move[]): boolean {
  return node.kind !== 'state' && moves.some((move) => isGuarded(move.label));
}

const entered = new WeakMap<Node, Node[]>();

function reachedBy(target: Node): Node[] {
  const known = entered.get(target);
  if (known) return known;
  const starts = target.areas.flatMap(({ nodes }) => {
    const initial = nodes.find((node) => node.kind === 'initial');
    const first = initial ?? nodes.find((node) => node.kind === 'state');
    return first ? reachedBy(first) : [];
  });
  const reached = starts.length > 0 ? starts : [target];
  entered.set(target, reached);
  return reached;
}

/** Tarjan's strongly connected components, without recursion. Each is named by one of its steps. */
function componentsOf(steps: Map<Step, Step[]>): Map<Step, Step> {
  const components = new Map<Step, Step>();
  const numbers = new Map<Step, number>();
  const unassigned: Step[] = [];
  const path: { step: Step; next: number; low: number }[] = [];
  const open = (step: Step): void => {
    path.push({ step, next: 0, low: numbers.size });
    numbers.set(step, numbers.size);
    unassigned.push(step);
  };
  for (const start of steps.keys()) {
    if (!numbers.has(start)) open(start);
    for (let top = path.at(-1); top; top = path.at(-1)) {
      const next = steps.get(top.step)?.[top.next++];
      if (next && !numbers.has(next)) open(next);
      else if (next && !components.has(next)) top.low = Math.min(top.low, numbers.get(next)!);
      if (next) continue;
      path.pop();
      const below = path.at(-1);
      if (below) below.low = Math.min(below.low, top.low);
      if (top.low < numbers.get(top.step)!) continue;
      while (!components.has(top.step)) components.set(unassigned.pop()!, top.step);
    }
  }
  return components;
}
