import type { ChartEvent, Parameter, Transition, Trigger } from '@mhub/core';
import { nameText, parseTimeTrigger } from '@mhub/syntax';
import { escapeLine } from '../escape.js';
import { drawBehaviour, WIDTH } from '../layout.js';
import { isState, type Outline } from './outline.js';
import type { Wording } from './wording.js';

/** An arrow has less room than a state. */
const ARROW_WIDTH = 48;

const PLAIN_EVENT = /^[\p{L}_][\p{L}\p{N}_]*(?:[ .-][\p{L}\p{N}_]+)*$/u;

/** With these words a label would mean something else than an event. */
const KEYWORD = /^(?:all|any|else|when)$|\sor\s/i;

/** With these, so would a line inside a state. */
const STATE_KEYWORD =
  /^(?:comment|defer|include|on|event|do|during|(?:do_?)?activity|(?:on_?)?(?:entry|enter|entering|exit|exiting|leave|leaving))(?:$|\s)/i;

/** Where an event is named. */
interface Spot {
  isInState: boolean;
  isListed?: boolean;
}

/** The labels of one machine's transitions. */
export class Labels {
  private readonly settling = new Set<string>();

  constructor(
    private readonly outline: Outline,
    private readonly events: ReadonlyMap<string, ChartEvent>,
    private readonly wording: Wording,
  ) {
    this.findSettling();
  }

  /** Escaped, and empty for an arrow that needs no label. */
  of(transition: Transition): string {
    const { kind, triggers, effect = [] } = transition;
    const parameters = this.parametersOf(transition);
    const named = triggers.filter((trigger) => trigger.kind !== 'eventless');
    const spot = { isInState: kind === 'internal', isListed: named.length > 1 };
    const trigger = named.map((one) => this.trigger(one, spot)).join(', ');
    const head = [trigger, this.guard(transition, parameters)].join(' ').trim();
    const action = this.wording.effect(effect, parameters);
    const width = kind === 'internal' ? WIDTH : ARROW_WIDTH;
    const text =
      action || kind === 'internal' ? drawBehaviour(head, action, width) : escapeLine(head);
    const marks = this.marks(transition).map((mark) => `<<${mark}>>`);
    return [...marks, text].join(' ').trim();
  }

  /** In a list, a name of several words needs quotes to be told from prose with a comma. */
  event(identifier: string, { isInState, isListed }: Spot): string {
    const event = this.events.get(identifier)!;
    const name = nameText(event);
    const isPlain = PLAIN_EVENT.test(name) && name === name.normalize('NFC');
    const isAmbiguous =
      KEYWORD.test(name) ||
      parseTimeTrigger(event.parameters.length > 0 ? `${name}(x)` : name) ||
      (isInState && STATE_KEYWORD.test(name)) ||
      (isListed && name.includes(' '));
    return isPlain && !isAmbiguous ? name : JSON.stringify(name);
  }

  private parametersOf({ triggers }: Transition): Parameter[] {
    return triggers.flatMap((one) =>
      one.kind === 'event' ? this.events.get(one.event)!.parameters : [],
    );
  }

  private trigger(trigger: Trigger, spot: Spot): string {
    switch (trigger.kind) {
      case 'event': {
        const parameters = this.events.get(trigger.event)!.parameters.map(({ name }) => name);
        const payload = parameters.length > 0 ? `(${parameters.join(', ')})` : '';
        return `${this.event(trigger.event, spot)}${trigger.prefix ? '.*' : ''}${payload}`;
      }
      case 'when':
        return `when(${this.wording.expression(trigger.condition)})`;
      case 'any':
      case 'eventless':
        return 'all';
      default:
        return `${trigger.kind}(${this.wording.expression(trigger.time)})`;
    }
  }

  private guard({ guard, otherwise }: Transition, parameters: Parameter[]): string {
    if (otherwise) return '[else]';
    const text = guard && this.wording.expression(guard, parameters);
    return text ? `[${/^after\s*\(/i.test(text) ? `(${text})` : text}]` : '';
  }

  /** What the label must say beyond UML's notation, for it not to be read as a sketch would be. */
  private marks(transition: Transition): string[] {
    const { kind, triggers, guard, otherwise, propagates, source } = transition;
    const leavesState = isState(this.outline.vertices.get(source)!);
    const isGuarded = guard !== undefined || otherwise === true;
    const marks = kind === 'local' ? ['local'] : [];
    if (propagates && kind === 'internal') marks.push('propagates');
    if (transition.synthetic) marks.push('auxiliary');
    if (!leavesState) return marks;
    if (triggers.length === 0) {
      if (isGuarded || !this.isPlainCompletion(transition)) marks.push('completion');
    } else if (triggers.some((trigger) => trigger.kind === 'eventless')) {
      if (!isGuarded || triggers.length > 1) marks.push('eventless');
    }
    return marks;
  }

  /** An arrow without a label is a completion unless it competes or may lie on a cycle. */
  private isPlainCompletion({ source, targets }: Transition): boolean {
    const isAlone = this.completionsOf(source).length === 1;
    return isAlone && targets.length > 0 && targets.every((target) => this.settling.has(target));
  }

  private completionsOf(source: string): Transition[] {
    const isPseudostate = !isState(this.outline.vertices.get(source)!);
    const outgoing = this.outline.outgoing.get(source) ?? [];
    return outgoing.filter(({ triggers }) => isPseudostate || triggers.length === 0);
  }

  /** Finds the vertices from which every run without events comes to rest. */
  private findSettling(): void {
    const waiting = new Map<string, number>();
    const dependants = new Map<string, string[]>();
    const owners = new Map<string, string>();
    for (const vertex of this.outline.vertices.values()) {
      const inner = isState(vertex) ? (vertex.regions ?? []).map(({ vertices }) => vertices) : [];
      for (const { name } of inner.flat()) owners.set(name, vertex.name);
      const starts = inner.flatMap((vertices) => {
        const initial = vertices.find(({ kind }) => kind === 'initial');
        return (initial ?? vertices.find(({ kind }) => kind === 'state'))?.name ?? [];
      });
      const completed = vertex.kind === 'final' ? owners.get(vertex.name) : vertex.name;
      const onward = completed === undefined ? [] : this.completionsOf(completed);
      const next = starts.length > 0 ? starts : onward.flatMap(({ targets }) => targets);
      waiting.set(vertex.name, next.length);
      if (next.length === 0) this.settling.add(vertex.name);
      for (const name of next) {
        if (!dependants.get(name)?.push(vertex.name)) dependants.set(name, [vertex.name]);
      }
    }
    for (const name of this.settling) {
      for (const dependant of dependants.get(name) ?? []) {
        waiting.set(dependant, waiting.get(dependant)! - 1);
        if (waiting.get(dependant) === 0) this.settling.add(dependant);
      }
    }
  }
}
