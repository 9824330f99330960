import {
  ir,
  NameScope,
  type ClassDeclaration,
  type Field,
  type FunctionDeclaration,
  type Handler,
  type Model,
} from '@mhub/core';
import { readBehaviour, snippetOf } from '../behaviour/behaviours.js';
import { ChartReader } from '../behaviour/chart.js';
import { Code } from '../behaviour/code.js';
import { Events } from '../behaviour/events.js';
import { signalOf } from '../behaviour/signals.js';
import { conditionOf } from '../behaviour/texts.js';
import { causesOf } from '../behaviour/triggers.js';
import { codes } from '../codes.js';
import { documentation, type Reading } from '../reading.js';
import { ownAttributes, parentsOf } from '../structure/inventory.js';
import type { Element } from '../xmi/element.js';
import { headOf, readField, readSignature } from './declarations.js';

const ACCESS = ['open', 'private', 'internal'] as const;
const ACCEPTS = ['prefixed', 'any'] as const;

/** Builds one class of an exported model: first its declarations, and later its code. */
export class ExportedClassReader {
  readonly declaration: ClassDeclaration;
  private readonly names = new NameScope().reserve(['initialize']);
  private readonly code = new Code();
  private readonly events: Events;
  private readonly chart: ChartReader;
  private readonly handled = new Set<Element>();

  constructor(
    private readonly element: Element,
    private readonly reading: Reading,
  ) {
    const { properties } = reading;
    const machines = element.owned('ownedBehavior').filter(({ type }) => type === 'StateMachine');
    const active = properties.flag(element, 'connection') ? 'connection' : 'actor';
    const parents = parentsOf(element).map((parent) => properties.nameOf(parent).name);
    this.declaration = {
      kind: element.flag('isActive') || machines.length > 0 ? active : 'object',
      ...headOf(element, reading),
      ...(parents.length > 0 && { extends: parents }),
      fields: ownAttributes(element).map((attribute) => this.field(attribute)),
      functions: element.owned('ownedOperation').map((operation) => this.function(operation)),
      handlers: machines
        .filter((machine) => properties.flag(machine, 'handlers'))
        .flatMap((machine) => this.handlers(machine)),
    };
    const { fields, functions, handlers } = this.declaration;
    this.names.reserve([...fields, ...functions, ...handlers].map(({ name }) => name));
    this.events = new Events(this.names, reading);
    this.chart = new ChartReader(this.declaration, this.names, this.events, this.code, reading);
    const charts = [element.one('classifierBehavior'), ...machines].filter(
      (machine) => machine?.type === 'StateMachine' && !properties.flag(machine, 'handlers'),
    );
    if (charts[0]) this.readChart(charts[0], charts as Element[]);
  }

  lift(model: Model): void {
    const { declaration, names, events, chart } = this;
    this.code.lift(
      { owner: declaration, model, names, states: chart.states, events: events.list },
      this.reading,
    );
  }

  private field(attribute: Element): Field {
    const { properties } = this.reading;
    const marked = (['input', 'region'] as const).find((key) => properties.flag(attribute, key));
    const shown = attribute.value('visibility') === 'private' ? undefined : 'state';
    const role = attribute.flag('isReadOnly') ? 'constant' : (marked ?? shown);
    return { ...readField(attribute, this.reading), ...(role && { role }) };
  }

  private function(operation: Element): FunctionDeclaration {
    const { reading, code } = this;
    const declared = readSignature(operation, reading);
    const resultInput = reading.properties.text(operation, 'result');
    if (resultInput) declared.resultInput = resultInput;
    const method = operation.one('method');
    if (method) {
      declared.body = [];
      const body = readBehaviour(method, {
        code,
        reading,
        parameters: declared.parameters,
        result: declared.result,
      });
      code.later(() => (declared.body = body()));
    }
    return declared;
  }

  private handlers(machine: Element): Handler[] {
    return this.reading.inventory.transitionsOf(machine).flatMap((transition) => {
      if (transition.one('source')?.type === 'Pseudostate' && !transition.child('effect'))
        return [];
      const handler = transition.value('kind') === 'internal' && this.handler(transition);
      if (handler) return [handler];
      const message =
        'This machine stands for plain handlers, so each of its transitions is internal and has one signal. For a chart, delete its constraint "handlers".';
      this.reading.reporter.report(codes.convention, message, transition.at);
      return [];
    });
  }

  private handler(transition: Element): Handler | undefined {
    const { reading, code } = this;
    const { properties } = reading;
    const causes = transition.owned('trigger').flatMap((trigger) => causesOf(trigger, reading));
    const [signal, another] = causes.flatMap((cause) =>
      cause.kind === 'signal' ? [cause.signal] : [],
    );
    if (!signal?.element || another) return undefined;
    this.handled.add(signal.element);
    const accepts = ACCEPTS.find((word) => word === properties.text(transition, 'accepts'));
    const handler: Handler = {
      ...properties.nameOf(signal.element),
      parameters: signal.parameters,
      ...(properties.flag(transition, 'miss') && { miss: true }),
      ...this.accessOf(transition),
      ...(accepts && { accepts }),
      body: [],
      ...documentation(transition),
      ...properties.remaining(transition),
      at: transition.at,
    };
    for (const cause of causes) {
      if (cause.kind !== 'time' && cause.kind !== 'change') continue;
      const lifted = code.add({
        kind: cause.kind === 'time' ? 'time' : 'guard',
        ...cause.text,
        at: cause.event.at,
      });
      code.later(() => (handler[cause.kind === 'time' ? 'every' : 'on'] = lifted().expression));
    }
    const scope = { code, reading, parameters: signal.parameters };
    const [effect, guard] = [transition.child('effect'), transition.one('guard')];
    const body = effect && readBehaviour(effect, scope);
    const condition = guard && conditionOf(guard);
    const test = condition && code.add(snippetOf('guard', condition, guard, scope));
    code.later(() => {
      const [statements, holds] = [body?.() ?? [], test?.().expression];
      handler.body = holds ? [ir.ifThen(holds, statements)] : statements;
    });
    return handler;
  }

  private accessOf(element: Element): Pick<Handler, 'access'> {
    const access = ACCESS.find((word) => this.reading.properties.flag(element, word));
    return access ? { access } : {};
  }

  private readChart(machine: Element, all: Element[]): void {
    const { reading } = this;
    for (const reception of this.element.owned('ownedReception')) {
      const signal = reception.one('signal');
      if (!signal || signal.isMissing || this.handled.has(signal)) continue;
      const named = reading.properties.nameOf(signal);
      const { parameters } = signalOf(signal, reading);
      this.names.reserve([named.name]);
      this.events.declare(signal, {
        ...named,
        parameters,
        ...this.accessOf(reception),
        at: reception.at,
      });
    }
    const used = new Set(this.chart.find(machine));
    this.chart.read(machine, []);
    for (const unused of all.filter((other) => !used.has(other))) {
      const message = `A class has one machine, and no state refers to ${unused.description}, so it is left out.`;
      reading.reporter.report(codes.skipped, message, unused.at);
    }
  }
}
