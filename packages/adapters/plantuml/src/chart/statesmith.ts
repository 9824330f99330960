// StateSmith generates code from PlantUML files, and reads them in a way of its own.
import { eventCue, type EventCue } from '../state/cues.js';
import type { Node } from '../state/drawing.js';
import { emptyLabel, isGuarded, type Label } from '../state/labels.js';
import type { Block } from '../text/blocks.js';
import type { Line } from '../text/lines.js';
import { isVertical } from './pseudostates.js';
import { interiorOf, movesBy, removeNodes, type Move, type Sketch } from './sketch.js';

const POLLED_EVENT = 'do';

/** A label with this mark sets, tests or clears the note that a state has used up the event. */
export type Consumption = 'consumes' | 'consumed' | 'unconsumed';

/** Its settings, its alias, or its word `enter` in a diagram that has nothing it would refuse. */
export function looksLikeStateSmith(block: Block, elements: readonly Line[]): boolean {
  if (block.lines.some(({ text }) => /\$CONFIG\s*:|"\$parent_alias"/i.test(text))) return true;
  const has = (pattern: RegExp): boolean => elements.some(({ text }) => pattern.test(text));
  const foreign = /^(--+|\|\|+)$|>\s*\[\*\]|<<(fork|join|end)>>|:\s*entry\s*\//i;
  return has(/^[^:>]*(<<\w+>>\s*)?:\s*enter\s*(\[.*\]\s*)?\//) && !has(foreign);
}

/** The C declarations of variables in the diagram's settings. */
export function declaredVariables(block: Block): Line[] {
  const declarations: Line[] = [];
  let isInside = false;
  for (const { text, at } of block.lines) {
    const opening = /\b(?:AutoExpandedVars|VariableDeclarations)\s*=\s*("""|")/.exec(text);
    if (!opening && !isInside) continue;
    const rest = opening ? text.slice(opening.index + opening[0].length) : text;
    isInside = opening?.[1] !== '"' && !rest.includes('"""');
    for (const part of rest
      .replace(/\/\/.*|\/\*.*\*\/|"+\s*$/g, '')
      .split(';')
      .slice(0, -1)) {
      declarations.push({ text: part.replace(/:\s*\d+\s*$/, '').trim(), at });
    }
  }
  return declarations;
}

export function applyStateSmith(sketch: Sketch): void {
  replaceAliases(sketch);
  pollActivities(sketch);
  for (const move of sketch.moves) {
    if (move.source.kind !== 'state') continue;
    if (move.label.cues.length === 0) move.label.cues = [eventCue(POLLED_EVENT)];
    if (isVertical(move)) move.label.marks.add('local');
  }
  sketch.moves.sort(byPrecedence);
  const outgoing = movesBy(sketch, 'source');
  const handled = new Map([...outgoing].map(([node, moves]) => [node, eventsOf(moves)]));
  sketch.moves = [...outgoing].flatMap(([node, moves]) => withAllRunning(node, moves, handled));
}

/** Numbered behaviours come first and `else` last. Otherwise a state's lines precede its arrows. */
function byPrecedence(a: Move, b: Move): number {
  const isArrow = (move: Move): number => Number(move.target !== undefined);
  return rankOf(a) - rankOf(b) || isArrow(a) - isArrow(b) || a.order - b.order;
}

function rankOf({ label }: Move): number {
  return label.otherwise ? Number.MAX_VALUE : (label.rank ?? Number.MAX_SAFE_INTEGER);
}

function replaceAliases(sketch: Sketch): void {
  const isAlias = (node: Node): boolean =>
    node.display?.toLowerCase() === '$parent_alias' && node.parent!.owner !== sketch.root;
  const meant = (node: Node): Node => (isAlias(node) ? node.parent!.owner : node);
  for (const move of sketch.moves) {
    move.source = meant(move.source);
    move.target &&= meant(move.target);
  }
  const aliases = sketch.nodes.filter(isAlias);
  for (const alias of aliases.filter((node) => sketch.interiors.has(node))) {
    const [own, parents] = [interiorOf(sketch, alias), interiorOf(sketch, meant(alias))];
    parents.behaviours.push(...own.behaviours);
    parents.defers.push(...own.defers);
    parents.documentation.push(...own.documentation);
    sketch.interiors.delete(alias);
  }
  removeNodes(sketch, new Set(aliases));
}

function pollActivities(sketch: Sketch): void {
  for (const [source, interior] of sketch.interiors) {
    for (const { phase, label, at } of interior.behaviours) {
      if (phase !== 'activity') continue;
      const polled = { ...label, marks: new Set<string>(), cues: [eventCue(POLLED_EVENT)] };
      sketch.moves.push({ source, label: polled, order: -1, at });
    }
    interior.behaviours = interior.behaviours.filter(({ phase }) => phase !== 'activity');
  }
}

/** The moves for each event, by its name in lower case. */
function eventsOf(moves: readonly Move[]): Map<string, Move[]> {
  const events = new Map<string, Move[]>();
  for (const move of moves) {
    for (const cue of move.label.cues) {
      const name = cue.kind === 'event' ? cue.name.toLowerCase() : '';
      if (name && !events.get(name)?.push(move)) events.set(name, [move]);
    }
  }
  return events;
}

/**
 * All behaviours of a state for an event run, until one of them is an arrow. If any ran, the
 * enclosing states do not see the event, unless it is `do`.
 */
function withAllRunning(
  state: Node,
  moves: Move[],
  handled: Map<Node, Map<string, Move[]>>,
): Move[] {
  const before: Move[] = [];
  const after: Move[] = [];
  const events = handled.get(state)!;
  for (const [name, group] of events) {
    const running = name === POLLED_EVENT ? group : group.slice(0, -1);
    for (const { target, label } of running) if (!target) label.marks.add('propagates');
  }
  for (const [name, group] of events) {
    const passing = group.filter(({ label }) => label.marks.has('propagates'));
    if (name === POLLED_EVENT || passing.length === 0) continue;
    const cue = eventCue(name);
    if (passing.some(({ label }) => !isGuarded(label))) {
      after.push(bookkeeping(state, cue));
    } else if (isHandledAbove(state, name, handled)) {
      for (const { label } of passing) label.marks.add('consumes');
      before.push(bookkeeping(state, cue, 'unconsumed', 'propagates'));
      after.push(bookkeeping(state, cue, 'consumed'));
    }
  }
  return [...before, ...moves, ...after];
}

function isHandledAbove(
  state: Node,
  event: string,
  handled: Map<Node, Map<string, Move[]>>,
): boolean {
  for (let area = state.parent; area; area = area.owner.parent) {
    if (handled.get(area.owner)?.has(event)) return true;
  }
  return false;
}

function bookkeeping(source: Node, cue: EventCue, ...marks: (Consumption | 'propagates')[]): Move {
  const label: Label = { ...emptyLabel(), cues: [cue], marks: new Set(marks) };
  return { source, label, synthetic: true, order: source.order, at: source.at };
}
