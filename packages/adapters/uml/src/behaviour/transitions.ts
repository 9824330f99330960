import {
  displayName,
  ir,
  type ChartEvent,
  type Parameter,
  type State,
  type TimeTrigger,
  type Transition,
  type Trigger,
  type Vertex,
} from '@mhub/core';
import { parseTimeTrigger } from '@mhub/syntax';
import { codes } from '../codes.js';
import { addTo } from '../reading.js';
import type { Element } from '../xmi/element.js';
import { readBehaviour, snippetOf, type CodeScope } from './behaviours.js';
import type { ChartScope, MachineDraft } from './chart.js';
import { nameEndlessArrows } from './cycles.js';
import { applyLabel } from './labels.js';
import { keepPayloads } from './payloads.js';
import { chosenName, conditionOf } from './texts.js';
import { causesOf, type Cause } from './triggers.js';

/** A transition whose ends have been found. */
export interface Arrow {
  element: Element;
  source: Vertex;
  targets: Vertex[];
  waits: Wait[];
}

interface Wait {
  trigger: Element;
  cause: Cause;
}

const isState = (vertex: Vertex): vertex is State =>
  vertex.kind === 'state' || vertex.kind === 'final';

/** Reads the transitions and deferrals of one machine. Making it tells `Events` what they wait for. */
export class TransitionReader {
  private readonly arrows: Arrow[];
  private readonly deferrals: { state: State; waits: Wait[] }[];
  /** The targets of each fork that only spreads a transition. */
  private readonly spread = new Map<Element, Element[]>();

  constructor(
    private readonly draft: MachineDraft,
    private readonly scope: ChartScope,
  ) {
    const { layers, vertices } = draft;
    const { inventory, properties } = scope.reading;
    const elements = layers.machines
      .flatMap((machine) => inventory.transitionsOf(machine))
      .filter((element) => layers.original(element) === element && !this.takeSpread(element));
    if (!properties.isExported) this.readNamesAsLabels(elements);
    this.arrows = elements
      .map((element) => this.arrowOf(element))
      .filter((arrow) => arrow !== undefined);
    this.deferrals = vertices.states
      .map(({ state, element }) => ({ state, waits: this.waitsOf(element, 'deferrableTrigger') }))
      .filter(({ waits }) => waits.length > 0);
    if (!properties.isExported) tellJoinsFromForks(this.arrows);
  }

  read(): void {
    const transitions = new Map(this.arrows.map((arrow) => [arrow, this.transitionOf(arrow)]));
    this.draft.machine.transitions = [...transitions.values()];
    for (const { state, waits } of this.deferrals) this.defer(state, waits);
    if (this.scope.reading.properties.isExported) return;
    keepPayloads(transitions, this.draft.layers, this.scope);
    this.scope.code.later(() => markDefaultBranches(transitions));
    this.scope.code.later(() => nameEndlessArrows(transitions, this.draft.vertices, this.scope));
  }

  private takeSpread(element: Element): boolean {
    if (!this.scope.reading.properties.isExported) return false;
    const [source, target] = [element.one('source'), element.one('target')];
    if (!source || !target || !this.scope.reading.properties.flag(source, 'spreads')) return false;
    addTo(this.spread, source, target);
    return true;
  }

  /** In a machine without any trigger, the names of the arrows are what its author drew. */
  private readNamesAsLabels(elements: readonly Element[]): void {
    if (elements.some((element) => element.child('trigger') || element.attribute('trigger')))
      return;
    for (const element of elements) {
      const label = chosenName(element);
      const source = element.one('source');
      const leavesState = source?.type === 'State' || source?.value('kind') === 'initial';
      if (/^(tr?\d+|)$/i.test(label) || (source?.type !== 'State' && !/[[/]/.test(label))) continue;
      applyLabel(element, leavesState ? label : label.replace(/^[^[/]*/, ''));
      const message =
        'No transition of this machine has a trigger, so their names are read as their labels.';
      this.scope.reading.reporter.report(codes.labelInName, message, element.at);
    }
  }

  private arrowOf(element: Element): Arrow | undefined {
    const { layers, vertices } = this.draft;
    const isInternal = element.value('kind')?.toLowerCase() === 'internal';
    const from =
      layers.latest(element, 'source') ?? (isInternal ? element.enclosing('State') : undefined);
    const to = layers.latest(element, 'target') ?? (isInternal ? from : undefined);
    const source = from && vertices.at(from);
    const ends = to ? (this.spread.get(to) ?? [to]) : [];
    const targets = ends.map((end) => vertices.at(end)).filter((vertex) => vertex !== undefined);
    if (source && targets.length > 0)
      return { element, source, targets, waits: this.waitsOf(element, 'trigger') };
    const [end, given] = source ? ['target', to] : ['source', from];
    const problem = given
      ? `The ${end} of ${element.description} is no vertex of its machine`
      : `There is no ${end} for ${element.description}`;
    const message = `${problem}, so it is left out. Connect it or delete it.`;
    this.scope.reading.reporter.report(codes.missingEnd, message, element.at);
    return undefined;
  }

  private waitsOf(element: Element, role: string): Wait[] {
    const { reading, events } = this.scope;
    const waits: Wait[] = [];
    for (const trigger of this.draft.layers.all(element, role)) {
      for (const cause of causesOf(trigger, reading)) {
        if (cause.kind === 'signal') events.expect(cause.signal, cause.ports);
        waits.push({ trigger, cause });
      }
    }
    return waits;
  }

  private transitionOf(arrow: Arrow): Transition {
    const { element, source, targets, waits } = arrow;
    const { code, reading } = this.scope;
    const { properties } = reading;
    const kind = this.kindOf(arrow);
    const transition: Transition = {
      kind,
      source: source.name,
      targets: kind === 'internal' ? [] : targets.map(({ name }) => name),
      triggers: [],
      at: element.at,
    };
    const name = properties.isExported ? element.value('name') : chosenName(element);
    if (name) transition.sourceName = name;
    if (properties.flag(element, 'propagates')) transition.propagates = true;
    if (properties.flag(element, 'synthetic')) transition.synthetic = true;

    const events = new Set<ChartEvent>();
    for (const wait of waits) transition.triggers.push(...this.triggersOf(wait, events));
    const scope: CodeScope = { code, reading };
    if (events.size > 0 && waits.every(({ cause }) => cause.kind === 'signal')) {
      scope.parameters = sharedParameters([...events]);
      scope.carriers = [...events].map(displayName);
    }
    this.readGuard(element, transition, scope);
    const effect = this.draft.layers.latest(element, 'effect');
    if (effect) {
      const statements = readBehaviour(effect, scope);
      code.later(() => {
        const body = statements();
        if (body.length > 0) transition.effect = body;
      });
    }
    return transition;
  }

  private kindOf({ element, source, targets: [target] }: Arrow): Transition['kind'] {
    const { reporter, properties } = this.scope.reading;
    const { vertices } = this.draft;
    const written = element.value('kind')?.toLowerCase();
    if (written === 'internal') {
      if (source === target && isState(source)) return 'internal';
      const message = `An internal transition stays in its state, and ${element.description} does not. It is read as external.`;
      reporter.report(codes.misplaced, message, element.at);
    }
    if (written !== 'local') return 'external';
    const isNested =
      source === target || vertices.isInside(target, source) || vertices.isInside(source, target);
    return isNested || properties.isExported ? 'local' : 'external';
  }

  private triggersOf({ trigger, cause }: Wait, seen: Set<ChartEvent>): Trigger[] {
    const { code, events, reading } = this.scope;
    if (cause.kind === 'any') return [{ kind: 'any' }];
    if (cause.kind === 'time') return [this.timeTrigger(trigger, cause)];
    if (cause.kind === 'change') {
      if (reading.properties.flag(trigger, 'eventless')) return [{ kind: 'eventless' }];
      const change: Trigger = { kind: 'when', condition: ir.bool(true), at: cause.event.at };
      const lifted = code.add({ kind: 'guard', ...cause.text, at: cause.event.at });
      code.later(() => (change.condition = lifted().expression ?? change.condition));
      return [change];
    }
    const prefix = reading.properties.flag(trigger, 'prefix');
    const fresh = events
      .of(cause.signal, cause.ports)
      .filter((event) => !seen.has(event) || reading.properties.isExported);
    for (const event of fresh) seen.add(event);
    return fresh.map(({ name }) => ({ kind: 'event', event: name, ...(prefix && { prefix }) }));
  }

  private timeTrigger(
    trigger: Element,
    { text, event, isRelative }: Cause & { kind: 'time' },
  ): TimeTrigger {
    const { code, reading } = this.scope;
    const { properties, reporter } = reading;
    const timer: TimeTrigger = { kind: 'after', time: ir.timespan(0), at: event.at };
    const saysAt = /^at\b/i.test(event.name) || /^\s*\d{1,2}:\d\d/.test(text.text);
    if (properties.flag(trigger, 'periodic')) timer.kind = 'every';
    else if (!isRelative && (properties.isExported || saysAt)) timer.kind = 'at';
    else if (!isRelative && !parseTimeTrigger(text.text)) {
      const message =
        'This time event is not marked relative, and is read as a delay. For a point in time, write it as at(...).';
      reporter.report(codes.relativeTime, message, event.at);
    }
    const lifted = code.add({ kind: 'time', ...text, at: event.at });
    code.later(() => {
      timer.kind = lifted().trigger ?? timer.kind;
      timer.time = lifted().expression ?? timer.time;
    });
    return timer;
  }

  private readGuard(element: Element, transition: Transition, scope: CodeScope): void {
    const guard = this.draft.layers.latest(element, 'guard') ?? element.one('preCondition');
    if (!guard) return;
    scope.reading.inventory.used.add(guard);
    if (guard.isMissing) {
      const message = `The guard ${guard.link} is not there, so ${element.description} has none.`;
      scope.reading.reporter.report(codes.missingElement, message, element.at);
    }
    const condition = conditionOf(guard);
    if (!condition) return;
    const lifted = scope.code.add(snippetOf('guard', condition, guard, scope));
    scope.code.later(() => {
      const { expression, otherwise } = lifted();
      if (otherwise) transition.otherwise = true;
      else if (expression) transition.guard = expression;
    });
  }

  private defer(state: State, waits: Wait[]): void {
    const { events, reading } = this.scope;
    const names = waits.flatMap(({ trigger, cause }) => {
      if (cause.kind === 'signal') return events.of(cause.signal, cause.ports);
      if (cause.kind === 'any') return events.list;
      const message = 'Only signals and calls can be deferred, so this trigger is left out.';
      reading.reporter.report(codes.badTrigger, message, trigger.at);
      return [];
    });
    if (names.length > 0) state.defers = [...new Set(names.map(({ name }) => name))];
  }
}

/** The parameters whose name all the events have. */
function sharedParameters(events: ChartEvent[]): Parameter[] {
  if (events.length === 1) return events[0].parameters;
  const isShared = ({ name }: Parameter): boolean =>
    events.every(({ parameters }) => parameters.some((other) => other.name === name));
  return [...new Set(events.flatMap(({ parameters }) => parameters))].filter(isShared);
}

/** People leave the guard off the branch that is taken when no other is. */
function markDefaultBranches(transitions: ReadonlyMap<Arrow, Transition>): void {
  const branches = new Map<Vertex, Transition[]>();
  for (const [{ source }, transition] of transitions) {
    if (source.kind === 'choice' || source.kind === 'junction') addTo(branches, source, transition);
  }
  for (const siblings of branches.values()) {
    const unguarded = siblings.find(({ guard }) => !guard);
    const isDefault =
      siblings.some(({ guard }) => guard) && !siblings.some(({ otherwise }) => otherwise);
    if (unguarded && isDefault) unguarded.otherwise = true;
  }
}

/** Some tools have one bar for both, and always call it a fork. */
function tellJoinsFromForks(arrows: readonly Arrow[]): void {
  const balance = new Map<Vertex, { entering: number; leaving: number }>();
  const count = (vertex: Vertex, side: 'entering' | 'leaving'): void => {
    if (vertex.kind !== 'fork' && vertex.kind !== 'join') return;
    if (!balance.has(vertex)) balance.set(vertex, { entering: 0, leaving: 0 });
    balance.get(vertex)![side]++;
  };
  for (const { source, targets } of arrows) {
    count(source, 'leaving');
    count(targets[0], 'entering');
  }
  for (const [vertex, { entering, leaving }] of balance) {
    if (entering > 1 && leaving === 1) vertex.kind = 'join';
    if (entering === 1 && leaving > 1) vertex.kind = 'fork';
  }
}
