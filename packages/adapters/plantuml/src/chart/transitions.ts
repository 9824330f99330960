import { ir, toIdentifier } from '@mhub/core';
import type { Expression, Parameter, Position, Statement, Transition, Trigger } from '@mhub/core';
import { parseTimeTrigger } from '@mhub/syntax';
import type { Cue } from '../state/cues.js';
import type { Node } from '../state/drawing.js';
import type { Label } from '../state/labels.js';
import { outline, splitOutside } from '../text/brackets.js';
import type { Events } from './events.js';
import type { Move } from './sketch.js';
import type { Texts } from './texts.js';

/** What the machines of one class share. */
export interface ChartParts {
  events: Events;
  texts: Texts;
  /** A variable in which a state notes that one of its behaviours has used up the event. */
  consumedFlag(): string;
}

export class TransitionBuilder {
  constructor(
    private readonly parts: ChartParts,
    private readonly nameOf: (node: Node) => string,
  ) {}

  build(moves: readonly Move[]): Transition[] {
    // An event has all its parameters only once all its triggers have been seen.
    const drawn = moves.filter(({ synthetic }) => !synthetic).sort((a, b) => a.order - b.order);
    for (const { label, at } of drawn) {
      for (const cue of label.cues) if (cue.kind === 'event') this.parts.events.use(cue, at);
    }
    return moves.map((move) => this.transition(move));
  }

  /** An entry, exit or do line, which a guard makes conditional. */
  behaviour(label: Label, at: Position, use: (statements: Statement[]) => void): void {
    let condition: Expression | undefined;
    this.guard(label, [], at, (guard) => (condition = guard));
    this.action(label, [], at, (body) => use(condition ? [ir.ifThen(condition, body)] : body));
  }

  private transition({ source, target, alsoEnters = [], label, synthetic, at }: Move): Transition {
    const isInternal = !target || (target === source && label.marks.has('internal'));
    const scopes: Parameter[][] = [];
    const transition: Transition = {
      kind: isInternal ? 'internal' : label.marks.has('local') ? 'local' : 'external',
      source: this.nameOf(source),
      targets: isInternal ? [] : [target, ...alsoEnters].map(this.nameOf),
      triggers: label.cues.map((cue) => this.trigger(cue, scopes, at)),
      ...(label.otherwise && { otherwise: true }),
      ...(isInternal && label.marks.has('propagates') && { propagates: true }),
      ...((synthetic || label.marks.has('auxiliary')) && { synthetic: true }),
      at,
    };
    const parameters = scopes
      .flat()
      .filter(({ name }) => scopes.every((scope) => scope.some((other) => other.name === name)));
    this.guard(label, parameters, at, (guard) => (transition.guard = guard));
    this.action(label, parameters, at, (effect) => {
      if (effect.length > 0) transition.effect = [...(transition.effect ?? []), ...effect];
    });
    this.trackConsumption(label, transition);
    return transition;
  }

  private trackConsumption({ marks }: Label, transition: Transition): void {
    if (marks.has('consumed')) transition.guard = ir.name(this.parts.consumedFlag());
    if (marks.has('consumes') || marks.has('unconsumed')) {
      transition.effect = [ir.assign(this.parts.consumedFlag(), ir.bool(marks.has('consumes')))];
    }
  }

  private trigger(cue: Cue, scopes: Parameter[][], at: Position): Trigger {
    const { events, texts } = this.parts;
    if (cue.kind === 'event') {
      const { event, parameters } = events.use(cue, at);
      scopes.push(parameters);
      return { kind: 'event', event: event.name, ...(cue.prefix && { prefix: true }), at };
    }
    scopes.push([]);
    if (cue.kind === 'when') {
      const trigger: Trigger = { kind: 'when', condition: ir.bool(false), at };
      texts.add({ kind: 'guard', text: cue.text, at }, ({ expression }) => {
        trigger.condition = expression ?? trigger.condition;
      });
      return trigger;
    }
    if (cue.kind !== 'time') return { kind: cue.kind, at };
    const { kind, time } = parseTimeTrigger(cue.text)!;
    const trigger: Trigger = { kind, time: ir.timespan(0), at };
    texts.add({ kind: 'time', text: texts.areM ? time : cue.text, at }, ({ expression }) => {
      trigger.time = expression ?? trigger.time;
    });
    return trigger;
  }

  private guard(
    label: Label,
    parameters: Parameter[],
    at: Position,
    use: (guard: Expression) => void,
  ): void {
    const alternatives = label.guard.map((): Expression[] => []);
    let missing = label.guard.flat().length;
    label.guard.forEach((conditions, index) => {
      for (const text of conditions) {
        this.parts.texts.add({ kind: 'guard', text, parameters, at }, ({ expression }) => {
          alternatives[index].push(expression ?? ir.bool(true));
          if (--missing === 0) use(alternatives.map((all) => ir.and(...all)).reduce(either));
        });
      }
    });
  }

  private action(
    { action }: Label,
    parameters: Parameter[],
    at: Position,
    use: (statements: Statement[]) => void,
  ): void {
    if (!action) return;
    const text = this.parts.texts.areM ? action : withPlainSends(action);
    this.parts.texts.add({ kind: 'action', text, parameters, at }, (lifted) =>
      use(lifted.statements),
    );
  }
}

function either(a: Expression, b: Expression): Expression {
  return ir.binary(a, '||', b);
}

/** The tool upml writes `send event:E to state:S\;` for an event to another region of the machine. */
function withPlainSends(action: string): string {
  if (!outline(action).includes('send event:')) return action;
  const plain = (_: string, event: string): string => `send ${toIdentifier(event)} to self`;
  return splitOutside(action, /\\?;/g)
    .map((part) => part.replace(/^send event:\s*(\w+) to state:\s*\w+$/, plain))
    .join('; ');
}
