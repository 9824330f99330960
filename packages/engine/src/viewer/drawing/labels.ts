import { displayName } from '@mhub/core';
import type { Chart, State, Statement, Transition, Trigger } from '@mhub/core';
import type { CodePrinter } from '../../trace/writers.js';
import type { TextLine } from '../data.js';
import { shortened, wrapped } from './measure.js';

const ARROW_COLUMNS = 24;
const ARROW_LINES = 3;
const STATE_COLUMNS = 36;
const LONGEST_TOOLTIP = 1000;

/** The texts of a chart, as UML writes them. */
export class Labels {
  private readonly events: Map<string, string>;

  constructor(
    chart: Chart,
    private readonly printer: CodePrinter,
  ) {
    this.events = new Map(chart.events.map((event) => [event.name, displayName(event)]));
  }

  ofArrow(transition: Transition, mark: number | undefined): TextLine[] {
    const whole = this.transition(transition);
    const lines = whole === '' ? [] : wrapped(whole, ARROW_COLUMNS, ARROW_LINES);
    const full = lines.join(' ') === whole ? undefined : shortened(whole, LONGEST_TOOLTIP);
    return lines.map((text) => ({ text, full, mark }));
  }

  ofInternal(transition: Transition, mark: number | undefined): TextLine {
    return { ...stateLine(this.transition(transition)), mark };
  }

  ofState({ entry, activity, exit, defers = [] }: State): TextLine[] {
    const actions = Object.entries({ entry, do: activity, exit }).flatMap(([word, code]) =>
      code?.length ? `${word} / ${this.action(code)}` : [],
    );
    const deferred = defers.map((event) => `${this.events.get(event)} / defer`);
    return [...actions, ...deferred].map(stateLine);
  }

  private transition({ triggers, guard, otherwise, effect }: Transition): string {
    const parts = [
      triggers.flatMap((trigger) => this.trigger(trigger) ?? []).join(', '),
      otherwise ? '[else]' : guard && `[${this.printer.expression(guard)}]`,
      effect?.length && `/ ${this.action(effect)}`,
    ];
    return parts.filter(Boolean).join(' ').replace(/\s+/g, ' ');
  }

  private action(code: Statement[]): string {
    return this.printer.action(code).replace(/;$/, '');
  }

  private trigger(trigger: Trigger): string | undefined {
    switch (trigger.kind) {
      case 'event':
        return this.events.get(trigger.event);
      case 'any':
        return '*';
      case 'eventless':
        return undefined;
      case 'when':
        return `when(${this.printer.expression(trigger.condition)})`;
      default:
        return `${trigger.kind}(${this.printer.expression(trigger.time)})`;
    }
  }
}

function stateLine(whole: string): TextLine {
  const text = shortened(whole, STATE_COLUMNS);
  return text === whole ? { text } : { text, full: shortened(whole, LONGEST_TOOLTIP) };
}
