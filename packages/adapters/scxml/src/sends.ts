import { ir, parseTimespan, types, type Expression, type Statement } from '@mhub/core';
import { codes } from './codes.js';
import { valueOf } from './data.js';
import { childrenOf, invalid, required, wordsOf, type Element } from './document/xml.js';
import { WHOLE, type Payload } from './events.js';
import { expression, place } from './script/expressions.js';
import { assignment } from './script/operators.js';
import { prelude, type Scope } from './script/scope.js';
import { isNumber, STRING, type Value } from './script/shapes.js';
import type { Translation } from './translation.js';

const OWN_TYPES = new Set(['scxml', 'http://www.w3.org/TR/scxml/#SCXMLEventProcessor']);
const OWN_TARGETS = new Set(['#_internal', '#_scxml_1']);

/** <send> and <cancel>. A send that can be cancelled has a handler of its own, which raises the event. */
export class Sends {
  private readonly handlers = new Map<Element, string>();
  private readonly handlersById = new Map<string, string[]>();
  private readonly hooks = new Map<string, string>();
  private counter?: Expression;
  /** The generated ids of the sends that are under way. */
  private pending?: Expression;

  constructor(private readonly translation: Translation) {}

  declareAll(): void {
    const { names, outline } = this.translation;
    const cancels = outline.all('cancel');
    const cancelled = new Set(cancels.map(({ attributes }) => attributes.get('sendid')?.trim()));
    const isAnyCancelled = cancels.some(({ attributes }) => attributes.has('sendidexpr'));
    for (const send of outline.all('send')) {
      const { attributes } = send;
      const id = attributes.get('id')?.trim();
      const isDelayed = attributes.has('delay') || attributes.has('delayexpr');
      const canBeCancelled = id
        ? isAnyCancelled || cancelled.has(id)
        : isAnyCancelled && attributes.has('idlocation');
      if (!isDelayed || !canBeCancelled) continue;
      const handler = names.fresh(`send_${id ?? attributes.get('event') ?? 'later'}`);
      this.handlers.set(send, handler);
      if (!id) this.pending ??= this.translation.addField('pendingSends', types.set(types.string));
      else if (this.handlersById.has(id)) this.handlersById.get(id)!.push(handler);
      else this.handlersById.set(id, [handler]);
    }
  }

  send(scope: Scope, element: Element): Statement[] {
    const { events } = this.translation;
    const name = this.constant(scope, element, 'event');
    if (!name) throw invalid(element, "<send> needs the attribute 'event' or 'eventexpr'.");
    const target = this.constant(scope, element, 'target');
    const type = this.constant(scope, element, 'type');
    const payload = payloadOf(scope, element);
    const delay = this.delay(scope, element);
    const naming = this.generateId(scope, element);

    if ((target && !OWN_TARGETS.has(target)) || (type && !OWN_TYPES.has(type))) {
      if (delay) throw scope.unsupported('A delayed <send> to another session');
      return [...naming, this.callHook(scope, name, payload)];
    }
    if (target === '#_internal') {
      if (delay) throw invalid(element, "A <send> to '#_internal' cannot have a delay.");
      return [...naming, events.raise(scope, name, payload)];
    }
    const values = events.argumentsFor(scope, name, payload);
    const event = events.get(name, element.at);
    const handler = this.handlers.get(element);
    if (!handler) return [...naming, ir.tell(ir.self(), event.name, values, delay)];

    const passed = event.parameters.map((parameter) => ir.name(parameter.name));
    const raise: Statement = { kind: 'raise', event: event.name, arguments: passed };
    const id = element.attributes.get('id')?.trim();
    const rest = { sourceName: `send(${name})`, at: element.at };
    if (id) {
      this.translation.handlers.push(
        ir.handler(handler, event.parameters, [raise], { ...rest, access: 'private' }),
      );
      return [ir.tell(ir.self(), handler, values, delay)];
    }
    const ticket = ir.parameter(this.translation.names.fresh('sendid'), types.string);
    const body = [ir.ifThen(prelude('remove', this.pending!, ir.name(ticket.name)), [raise])];
    this.translation.handlers.push(
      ir.handler(handler, [ticket, ...event.parameters], body, { ...rest, access: 'internal' }),
    );
    const remember = ir.evaluate(prelude('add', this.pending!, this.generatedId()));
    return [
      ...naming,
      remember,
      ir.tell(ir.self(), handler, [this.generatedId(), ...values], delay),
    ];
  }

  cancel(scope: Scope, element: Element): Statement[] {
    const id = this.attribute(scope, element, 'sendid');
    if (!id) throw invalid(element, "<cancel> needs the attribute 'sendid' or 'sendidexpr'.");
    const code = scope.expect(id, STRING);
    if (code.kind === 'string') {
      const events = this.handlersById.get(code.value);
      const message = `No delayed <send> has the id '${code.value}', so this cancels nothing.`;
      if (!events) this.translation.reporter.report(codes.ignored, message, element.at);
      return events ? [{ kind: 'cancel', events }] : [];
    }
    const named = [...this.handlersById].map(([each, events]) =>
      ir.ifThen(ir.binary(code, '==', ir.string(each)), [{ kind: 'cancel', events }]),
    );
    return [
      ...named,
      ...(this.pending ? [ir.evaluate(prelude('remove', this.pending, code))] : []),
    ];
  }

  /** The value of an attribute, or of its twin that ends in `expr`. */
  private attribute(scope: Scope, element: Element, name: string): Value | undefined {
    const text = element.attributes.get(name)?.trim();
    const code = element.attributes.get(`${name}expr`);
    if (text && code)
      throw invalid(element, `<${element.name}> cannot have both '${name}' and '${name}expr'.`);
    if (code) return expression(scope, this.translation.parse(code, element));
    return text ? { shape: STRING, code: ir.string(text) } : undefined;
  }

  private constant(scope: Scope, element: Element, name: string): string | undefined {
    const code = this.attribute(scope, element, name)?.code;
    if (code && code.kind !== 'string')
      throw scope.unsupported(`A value of '${name}expr' that is known only at run time`);
    return code?.value;
  }

  /** A constant time, or a number with a constant unit: `n + 'ms'`. */
  private delay(scope: Scope, element: Element): Expression | undefined {
    const value = this.attribute(scope, element, 'delay');
    if (!value) return undefined;
    const { code } = value;
    if (code.kind === 'string') {
      const time =
        code.value === '0' ? 0n : parseTimespan(code.value.toLowerCase().replace(/^\./, '0.'));
      if (time === undefined)
        throw invalid(element, `'${code.value}' is no delay. Write one such as 2s or 500ms.`);
      return ir.timespan(time);
    }
    const [count, unit, ...more] = value.parts ?? [];
    const hasUnit = unit && more.length === 0 && isNumber(count.shape);
    const scale = hasUnit && unit.code.kind === 'string' && parseTimespan(`1${unit.code.value}`);
    if (scale) return ir.binary(ir.timespan(scale), '*', count.code);
    const text = scope.expect(value, STRING);
    return this.translation.functions.delay(text);
  }

  private generateId(scope: Scope, element: Element): Statement[] {
    const location = element.attributes.get('idlocation');
    if (!location) return [];
    if (element.attributes.has('id'))
      throw invalid(element, "<send> cannot have both 'id' and 'idlocation'.");
    this.counter ??= this.translation.addField('sendCount', types.int);
    const target = place(scope, this.translation.parse(location, element));
    const { code } = assignment(scope, target, { shape: STRING, code: this.generatedId() });
    return [ir.assign(this.counter, ir.integer(1), '+'), ir.evaluate(code)];
  }

  /** Has a space, which no id of a document has. */
  private generatedId(): Expression {
    return ir.template('send ', this.counter!);
  }

  private callHook(scope: Scope, event: string, payload: Payload): Statement {
    const { functions, names, reporter, types: table } = this.translation;
    const message = `'${event}' goes to another session or service. It becomes a hook, which the trace records.`;
    reporter.report(codes.approximated, message, scope.at);
    const parameters = [...payload].map(([key, { shape }]) =>
      ir.parameter(table.member(key || 'data').name, table.typeOf(shape)),
    );
    const signature = JSON.stringify([event, parameters]);
    if (!this.hooks.has(signature)) {
      const hook = { ...ir.hook('', parameters), ...names.declare(`send ${event}`), at: scope.at };
      functions.declarations.push(hook);
      this.hooks.set(signature, hook.name);
    }
    return ir.invoke(this.hooks.get(signature)!, ...[...payload.values()].map(({ code }) => code));
  }
}

/** The data of a <send> or a <donedata>. */
export function payloadOf(scope: Scope, element: Element): Payload {
  const { translation } = scope;
  const payload: Payload = new Map(
    wordsOf(element, 'namelist').map((name) => [name, scope.read(name)]),
  );
  for (const param of childrenOf(element, 'param')) {
    const code = param.attributes.get('location') ?? required(param, 'expr');
    payload.set(required(param, 'name'), expression(scope, translation.parse(code, param)));
  }
  const [content] = childrenOf(element, 'content');
  const value = content && valueOf(scope, content);
  if (!value) return payload;
  if (payload.size > 0)
    throw invalid(content, '<content> cannot stand beside <param> or a namelist.');
  if (value.shape.kind === 'unknown') return payload;
  return value.shape.kind === 'object'
    ? translation.types.membersOf(value)
    : new Map([[WHOLE, value]]);
}
