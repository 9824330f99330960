import { displayName, NameScope } from '@mhub/core';
import type { Machine, Named, Position, Pseudostate, Region, State, Vertex } from '@mhub/core';
import { codes } from '../codes.js';
import { isSign, shownName, type Node } from '../state/drawing.js';
import { isPoint, type Interior, type Sketch } from './sketch.js';
import { TransitionBuilder, type ChartParts } from './transitions.js';

/** A machine whose guards and actions arrive when the texts of its class are lifted. */
export interface BuiltMachine {
  machine: Machine;
  states: State[];
  /** The states that stand for another machine, by the name that the drawing gives it. */
  inclusions: { state: State; name: string; at: Position }[];
}

export function buildMachine(sketch: Sketch, named: Named, parts: ChartParts): BuiltMachine {
  return new MachineBuilder(sketch, parts).build(named);
}

class MachineBuilder {
  private readonly names = new Map<Node, Named>();
  private readonly states: State[] = [];
  private readonly inclusions: BuiltMachine['inclusions'] = [];
  private readonly transitions: TransitionBuilder;

  constructor(
    private readonly sketch: Sketch,
    private readonly parts: ChartParts,
  ) {
    const scope = new NameScope();
    const isUnnamed = (node: Node): boolean => isSign(node) || node.stereotypes.has('added');
    const { nodes } = sketch;
    for (const node of [...nodes.filter((n) => !isUnnamed(n)), ...nodes.filter(isUnnamed)]) {
      const name = scope.fresh(isSign(node) ? node.kind : node.id);
      const shown = isSign(node) ? node.kind : shownName(node);
      const isShown = shown !== name && (!isUnnamed(node) || node.kind === 'final');
      this.names.set(node, isShown ? { name, sourceName: shown } : { name });
    }
    const nameOf = (node: Node): string => this.names.get(node)!.name;
    this.transitions = new TransitionBuilder(parts, nameOf);
  }

  build(named: Named): BuiltMachine {
    const { root, moves } = this.sketch;
    const transitions = this.transitions.build(moves);
    const { regions = [], points } = this.insideOf(root);
    const machine = { ...named, regions, transitions, ...(points && { points }), at: root.at };
    return { machine, states: this.states, inclusions: this.inclusions };
  }

  private insideOf(owner: Node): Pick<State, 'regions' | 'points'> {
    const regions = owner.areas.flatMap(({ name, nodes }): Region[] => {
      const vertices = nodes.filter((node) => !isPoint(node)).map((node) => this.vertex(node));
      return vertices.length > 0 ? [{ ...(name && { name }), vertices, at: vertices[0].at }] : [];
    });
    const points = owner.areas.flatMap(({ nodes }) => nodes.filter(isPoint));
    return {
      ...(regions.length > 0 && { regions }),
      ...(points.length > 0 && { points: points.map((node) => this.vertex(node) as Pseudostate) }),
    };
  }

  private vertex(node: Node): Vertex {
    const { kind, at } = node;
    const named = this.names.get(node)!;
    if (kind !== 'state' && kind !== 'final') return { kind, ...named, at };
    const state: State = { kind, ...named, at };
    this.states.push(state);
    if (node.stereotypes.has('hidden')) state.synthetic = true;
    const interior = this.sketch.interiors.get(node);
    if (interior) this.furnish(state, interior);
    return Object.assign(state, this.insideOf(node));
  }

  private furnish(state: State, { behaviours, defers, documentation, submachine }: Interior): void {
    if (documentation.length > 0) state.doc = documentation.join('\n');
    if (submachine) this.inclusions.push({ state, ...submachine });
    for (const { phase, label, at } of behaviours) {
      this.transitions.behaviour(label, at, (statements) => {
        if (statements.length > 0) state[phase] = joinActions(state[phase], statements);
      });
    }
    const deferred = new Set<string>();
    for (const { cue, at } of defers) {
      if (cue.kind === 'event') {
        deferred.add(this.parts.events.use(cue, at).event.name);
      } else {
        const message = `Only named events can be deferred, so ${displayName(state)} does not defer this one.`;
        this.sketch.reporter.report(codes.ignoredLabel, message, at);
      }
    }
    if (deferred.size > 0) state.defers = [...deferred];
  }
}

type Action = NonNullable<State['entry']>;

/** Each line keeps its local variables to itself. */
function joinActions(earlier: Action | undefined, later: Action): Action {
  const scoped = (body: Action): Action =>
    body.some(({ kind }) => kind === 'variable') ? [{ kind: 'block', body }] : body;
  return earlier ? [...scoped(earlier), ...scoped(later)] : later;
}
