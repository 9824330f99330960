import { displayName, type ChartEvent, type Expression, type Handler } from '@mhub/core';
import { printMembers } from '@mhub/syntax';
import { addExpression, mark, name } from './elements.js';
import { idOf, type Node } from './node.js';
import type { Types } from './types.js';

export interface Signal {
  id: string;
  /** The id of the event of receiving it. */
  event: string;
}

/** The signals and events of the model. Classes share a signal where its name and parameters agree. */
export class Events {
  private readonly signals = new Map<string, Signal>();
  private readonly namesakes = new Map<string, number>();
  private anyEvent: string | undefined;

  constructor(
    private readonly signalPackage: Node,
    private readonly eventPackage: Node,
    private readonly types: Types,
  ) {}

  /** A signal whose name another has goes into the class that receives it. */
  signal(
    { name: identifier, sourceName, parameters, at }: ChartEvent | Handler,
    receiver: Node,
  ): Signal {
    const head = { name: identifier, sourceName, at };
    const payload =
      parameters.length === 0
        ? ''
        : printMembers({ handlers: [{ name: 'x', parameters, body: [] }] });
    const key = JSON.stringify([identifier, displayName(head), payload]);
    let signal = this.signals.get(key);
    if (!signal) {
      const count = (this.namesakes.get(identifier) ?? 0) + 1;
      this.namesakes.set(identifier, count);
      const id = idOf(this.signalPackage.id!, '', identifier) + (count > 1 ? `.${count}` : '');
      const [owner, role] =
        count > 1 ? [receiver, 'nestedClassifier'] : [this.signalPackage, 'packagedElement'];
      const node = name(owner.add(role, 'Signal', {}, id), head);
      for (const parameter of parameters) this.types.addField(node, parameter);
      const event = this.eventPackage.add(
        'packagedElement',
        'SignalEvent',
        { signal: id },
        `${id}-event`,
      );
      this.signals.set(key, (signal = { id, event: event.id! }));
    }
    return signal;
  }

  addAnyTrigger(transition: Node): void {
    this.anyEvent ??= this.eventPackage.add('packagedElement', 'AnyReceiveEvent').id;
    transition.add('trigger', 'Trigger', { event: this.anyEvent });
  }

  addTimeTrigger(transition: Node, kind: 'after' | 'at' | 'every', time: Expression): void {
    const [trigger, event] = this.addTrigger(transition, 'TimeEvent');
    addExpression(
      event.set({ isRelative: kind !== 'at' && 'true' }).add('when', 'TimeExpression'),
      'expr',
      time,
    );
    mark(trigger, kind === 'every' && 'periodic');
  }

  addChangeTrigger(transition: Node, condition: Expression): Node {
    const [trigger, event] = this.addTrigger(transition, 'ChangeEvent');
    addExpression(event, 'changeExpression', condition);
    return trigger;
  }

  private addTrigger(transition: Node, metaclass: string): [Node, Node] {
    const trigger = transition.add('trigger', 'Trigger');
    const event = this.eventPackage.add('packagedElement', metaclass, {}, `${trigger.id}-event`);
    return [trigger.set({ event: event.id }), event];
  }
}
