import { displayName } from '@mhub/core';
import type { Chart, Expression, Named, State, Statement, Transition, Trigger } from '@mhub/core';
import type { CodePrinter } from '../../trace/writers.js';
import type { TextLine } from '../data.js';
import { shortened, wrapped } from './measure.js';

const ARROW_COLUMNS = 24;
const ARROW_LINES = 3;
const STATE_COLUMNS = 36;
const LONGEST_TOOLTIP = 1000;
/** Tells the rest of a label from the next one on the same arrow. */
const INDENT = '\u00a0\u00a0';
const STRING_OR_NAME = /"(?:[^"\\]|\\.)*"|[\p{L}_][\p{L}\p{M}\p{N}_]*/gu;

/** The texts of a chart, as UML writes them. */
export class Labels {
  private readonly events: Map<string, string>;

  private readonly sourceNames: Map<string, string>;

  /** `members` are the variables and functions that the chart's code can name. */
  constructor(
    chart: Chart,
    members: readonly Named[],
    private readonly printer: CodePrinter,
  ) {
    this.events = new Map(chart.events.map((event) => [event.name, displayName(event)]));
    this.sourceNames = new Map(members.map((member) => [member.name, displayName(member)]));
  }

  ofArrow(transition: Transition, mark: number | undefined): TextLine[] {
    const parts = this.transition(transition);
    const whole = parts.join(' ');
    const lines = wrapped(parts, ARROW_COLUMNS, ARROW_LINES);
    const full = lines.join(' ') === whole ? undefined : shortened(whole, LONGEST_TOOLTIP);
    return lines.map((text, row) => ({ text: row === 0 ? text : `${INDENT}${text}`, full, mark }));
  }

  ofInternal(transition: Transition, mark: number | undefined): TextLine {
    return { ...stateLine(this.transition(transition).join(' ')), mark };
  }

  ofState({ entry, activity, exit, defers = [] }: State): TextLine[] {
    const actions = Object.entries({ entry, do: activity, exit }).flatMap(([word, code]) =>
      code?.length ? `${word} / ${this.action(code)}` : [],
    );
    const deferred = defers.map((event) => `${this.events.get(event)} / defer`);
    return [...actions, ...deferred].map(stateLine);
  }

  private transition({ triggers, guard, otherwise, effect = [] }: Transition): string[] {
    const parts = [
      triggers.flatMap((trigger) => this.trigger(trigger) ?? []).join(', '),
      otherwise ? '[else]' : guard && `[${this.expression(guard)}]`,
      effect.length > 0 && `/ ${this.action(effect)}`,
    ];
    return parts.flatMap((part) => (part ? part.replace(/\s+/g, ' ') : []));
  }

  private action(code: Statement[]): string {
    return this.inSourceNames(this.printer.action(code).replace(/;$/, ''));
  }

  private expression(code: Expression): string {
    return this.inSourceNames(this.printer.expression(code));
  }

  private inSourceNames(code: string): string {
    return code.replace(STRING_OR_NAME, (word) => this.sourceNames.get(word) ?? word);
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
        return `when(${this.expression(trigger.condition)})`;
      default:
        return `${trigger.kind}(${this.expression(trigger.time)})`;
    }
  }
}

function stateLine(whole: string): TextLine {
  const text = shortened(whole, STATE_COLUMNS);
  return text === whole ? { text } : { text, full: shortened(whole, LONGEST_TOOLTIP) };
}
