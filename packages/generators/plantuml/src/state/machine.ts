import { block, displayName, paragraphs } from '@mhub/core';
import type {
  Chart,
  ChartEvent,
  Lines,
  Machine,
  Region,
  State,
  Transition,
  Vertex,
} from '@mhub/core';
import { escapeLine } from '../escape.js';
import { drawBehaviour } from '../layout.js';
import { introduce, type Aliases } from '../names.js';
import { Labels } from './labels.js';
import { isState, Outline, regionsOf } from './outline.js';
import type { Wording } from './wording.js';

/** What the machines of one class share. */
export interface ChartStyle {
  semantics: Chart['semantics'];
  aliases: Aliases;
  events: ReadonlyMap<string, ChartEvent>;
  wording: Wording;
  /** The titles of the submachines' diagrams, by their identifiers. */
  titles: ReadonlyMap<string, string>;
  /** The states that code refers to, which therefore need a name. */
  namedInCode: ReadonlySet<string>;
}

/** PlantUML draws the first stereotype. A second says what it has no shape for. */
const STEREOTYPES: Record<Vertex['kind'], string> = {
  state: '',
  final: '<<end>>',
  initial: '<<start>>',
  choice: '<<choice>>',
  junction: '<<start>> <<junction>>',
  fork: '<<fork>>',
  join: '<<join>>',
  shallowHistory: '<<history>>',
  deepHistory: '<<history*>>',
  entryPoint: '<<entryPoint>>',
  exitPoint: '<<exitPoint>>',
  terminate: '<<terminate>>',
};

const PHASES = [
  ['entry', 'entry'],
  ['activity', 'do'],
  ['exit', 'exit'],
] as const;

export function drawMachine(machine: Machine, style: ChartStyle): Lines {
  return new MachineDrawer(machine, style).draw();
}

class MachineDrawer {
  private readonly outline: Outline;
  private readonly labels: Labels;
  /** The initial and final vertices that are written `[*]`. */
  private readonly dots = new Set<string>();

  constructor(
    private readonly machine: Machine,
    private readonly style: ChartStyle,
  ) {
    this.outline = new Outline(machine, style.semantics);
    this.labels = new Labels(this.outline, style.events, style.wording);
  }

  draw(): Lines {
    const { machine } = this;
    const points = (machine.points ?? []).map(
      ({ kind, name }) => `state ${this.alias(name)} ${STEREOTYPES[kind]}`,
    );
    const regions = this.regions(machine);
    // Outside any state, PlantUML refuses a point and draws no divider.
    const isDivided = regionsOf(machine).length > 1 && !this.outline.isBoxed(machine);
    if (points.length === 0 && !isDivided) return paragraphs(regions, this.transitions(undefined));
    const frame = introduce('', this.style.aliases.fresh('machine'));
    return paragraphs(
      block(`state ${frame} <<machine>>`, [points, regions]),
      this.transitions(undefined),
    );
  }

  private alias(identifier: string): string {
    return this.style.aliases.of(identifier);
  }

  private regions(owner: State | Machine): Lines {
    const regions = regionsOf(owner);
    if (!this.outline.isBoxed(owner)) {
      return regions.map((region, index) => [index > 0 && '--', this.region(region)]);
    }
    return regions.map((region) => {
      const name = introduce(region.name?.trim() ?? '', this.style.aliases.fresh('region'));
      return block(`state ${name} <<region>> ##[dashed]`, this.region(region));
    });
  }

  private region(region: Region): Lines {
    for (const kind of ['initial', 'final']) {
      const candidates = region.vertices.filter((vertex) => vertex.kind === kind);
      if (candidates.length === 1 && this.canBeDot(candidates[0], region)) {
        this.dots.add(candidates[0].name);
      }
    }
    const declared = region.vertices.filter(({ name }) => !this.dots.has(name));
    return [declared.map((vertex) => this.vertex(vertex)), this.transitions(region)];
  }

  private canBeDot(vertex: Vertex, region: Region): boolean {
    const incoming = this.outline.incoming.get(vertex.name) ?? [];
    const outgoing = this.outline.outgoing.get(vertex.name) ?? [];
    const [arrows, others] =
      vertex.kind === 'initial' ? [outgoing, incoming] : [incoming, outgoing];
    const isHere = (arrow: Transition): boolean => this.outline.homeOf(arrow) === region;
    if (arrows.length === 0 || others.length > 0 || !arrows.every(isHere)) return false;
    if (!isState(vertex)) return true;
    const isBare = this.linesOf(vertex).length === 0 && !this.style.namedInCode.has(vertex.name);
    const isFirst = region.vertices.find(isState) === vertex;
    const decidesStart = isFirst && !region.vertices.some(({ kind }) => kind === 'initial');
    return isBare && displayName(vertex) === 'final' && !vertex.synthetic && !decidesStart;
  }

  private vertex(vertex: Vertex): Lines {
    const alias = this.alias(vertex.name);
    if (!isState(vertex)) {
      const name = vertex.kind === 'terminate' ? '✕' : displayName(vertex);
      const shown = vertex.refersTo ? this.alias(vertex.refersTo) : name;
      return `state ${introduce(shown, alias)} ${STEREOTYPES[vertex.kind]}`;
    }
    const lines = this.linesOf(vertex);
    const head = `state ${introduce(displayName(vertex), alias)}${ornamentsOf(vertex, lines)}`;
    const points = (vertex.points ?? []).map((point) => this.vertex(point));
    const isComposite = points.length > 0 || regionsOf(vertex).length > 0;
    return [
      isComposite ? block(head, [points, this.regions(vertex)]) : head,
      lines.map((line) => `${alias} : ${line}`),
    ];
  }

  private linesOf(state: State): string[] {
    const { wording, titles } = this.style;
    const remarks = (state.doc ?? '').split(/[\r\n]/).map((line) => line.trim());
    return [
      ...remarks.filter((line) => line !== '').map((line) => escapeLine(`comment / ${line}`)),
      ...(state.submachine ? [escapeLine(`include / ${titles.get(state.submachine)}`)] : []),
      ...PHASES.flatMap(([phase, word]) =>
        wording.behaviour(state[phase] ?? []).map((action) => drawBehaviour(word, action)),
      ),
      ...[...new Set(state.defers)].map((event) =>
        escapeLine(`${this.labels.event(event, { isInState: true })} / defer`),
      ),
    ];
  }

  private transitions(region: Region | undefined): Lines {
    const all = this.outline.writtenIn(region);
    const starts = all.filter(({ source }) => this.dots.has(source));
    const others = all.filter(({ source }) => !this.dots.has(source));
    return [...starts, ...others].map((transition) => this.transition(transition));
  }

  private transition(transition: Transition): Lines {
    const end = (name: string): string => (this.dots.has(name) ? '[*]' : this.alias(name));
    const source = end(transition.source);
    const targets = transition.targets.map(end);
    const label = this.labels.of(transition);
    if (targets.length === 0) return `${source} : ${label}`;
    const arrow = (target: string): string => `${source} --> ${target}${label && ` : ${label}`}`;
    if (targets.length === 1) return arrow(targets[0]);
    const bar = this.style.aliases.fresh('targets');
    return [`state ${bar} <<fork>>`, arrow(bar), targets.map((target) => `${bar} --> ${target}`)];
  }
}

/** The symbol of a final state shows neither a name nor lines, so one that has them is a bold box. */
function ornamentsOf(state: State, lines: string[]): string {
  const hidden = state.synthetic ? ' <<hidden>>' : '';
  if (state.kind === 'state') return hidden && `${hidden} ##[dotted]`;
  const isBare =
    lines.length === 0 && /^(final(\s?state)?|end)[\s_]?\d*$/i.test(displayName(state));
  return isBare ? ` <<end>>${hidden}` : ` <<final>>${hidden} ##[bold]`;
}
