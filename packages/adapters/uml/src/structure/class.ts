import {
  displayName,
  ir,
  NameScope,
  types,
  type ClassDeclaration,
  type Field,
  type FunctionDeclaration,
  type Model,
  type Parameter,
  type Type,
} from '@mhub/core';
import type { LiftContext } from '@mhub/syntax';
import { readBehaviour } from '../behaviour/behaviours.js';
import { ChartReader } from '../behaviour/chart.js';
import { Code } from '../behaviour/code.js';
import { Events } from '../behaviour/events.js';
import { directionOf, readParameters } from '../behaviour/signals.js';
import { codes } from '../codes.js';
import { declare, documentation, type Reading } from '../reading.js';
import type { Element } from '../xmi/element.js';
import { ownAttributes } from './inventory.js';
import { isScalar, settleRoles } from './roles.js';
import type { Subject } from './subjects.js';
import { typeOfLiteral } from './types.js';
import { readValue } from './values.js';

/** Builds one class: first its declarations, and once all classes have theirs, its code. */
export class ClassReader {
  readonly declaration: ClassDeclaration;
  readonly names = new NameScope().reserve(['initialize']);
  readonly events: Events;
  readonly chart: ChartReader;
  /** The field that each attribute became. */
  readonly fields = new Map<Element, Field>();
  private readonly code = new Code();
  /** Fields by source name and functions by signature, inherited ones too. */
  private readonly members = new Map<string, Field | FunctionDeclaration>();

  constructor(
    readonly subject: Subject,
    private readonly reading: Reading,
    readonly parent: ClassReader | undefined,
  ) {
    const { classifier, machine, kind, named } = subject;
    const head = { kind, ...named, ...documentation(classifier), at: classifier.at };
    this.declaration = ir.actorClass(named.name, head);
    if (parent) this.inherit(parent);

    this.events = new Events(this.names, reading);
    this.chart = new ChartReader(this.declaration, this.names, this.events, this.code, reading);
    const holders = this.holders(machine ? this.chart.find(machine) : []);
    const attributes = holders.toReversed().flatMap(ownAttributes);
    for (const attribute of attributes) this.addAttribute(attribute);
    if (machine) this.chart.read(machine, holders);
    for (const holder of holders) {
      for (const operation of holder.owned('ownedOperation')) this.addOperation(operation);
    }
    // What lifting adds to an ancestor must not clash with these.
    const { fields, functions } = this.declaration;
    for (let ancestor = parent; ancestor; ancestor = ancestor.parent) {
      ancestor.names.reserve([...fields, ...functions].map(({ name }) => name));
    }
  }

  lift(model: Model, route: LiftContext['route']): void {
    const { declaration, names, reading } = this;
    for (const [attribute, field] of this.fields) this.addDefault(attribute, field, model);
    const { states } = this.chart;
    const events = this.events.list;
    this.code.lift({ owner: declaration, model, names, states, events, route }, reading);
    for (const { parameters } of [...declaration.functions, ...events])
      parameters.forEach(settleType);
    declaration.fields.forEach(settleType);
    if (declaration.chart) settleRoles(declaration, this.fields);
  }

  /** The classifiers and machines whose members this class declares. */
  private holders(machines: Element[]): Element[] {
    const { classifier, parent } = this.subject;
    const { inventory } = this.reading;
    const inherited = new Set(parent ? inventory.lineage(parent.classifier) : []);
    const all = new Set([...inventory.lineage(classifier), ...machines]);
    return [...all].filter((holder) => !inherited.has(holder));
  }

  private inherit(parent: ClassReader): void {
    this.declaration.extends = [parent.declaration.name];
    for (const [key, member] of parent.members) {
      this.members.set(key, member);
      this.names.reserve([member.name]);
    }
  }

  private addAttribute(attribute: Element): void {
    if (attribute.type === 'Port') return;
    const type = this.reading.typeOf(attribute);
    // The wiring gives an actor its references to others.
    const isWired = elementOf(type).kind === 'actor' || attribute.one('type')?.type === 'Interface';
    if (isWired && this.subject.machine) return;
    const name = attribute.name || lowerFirst(attribute.one('type')?.name ?? '') || 'attribute';
    const redefined = attribute.name === '' ? undefined : this.members.get(name);
    if (redefined) {
      if (this.declaration.fields.includes(redefined as Field))
        this.fields.set(attribute, redefined as Field);
      return;
    }
    const field: Field = { ...this.names.declare(name), type, ...documentation(attribute) };
    if (this.subject.kind === 'actor' && elementOf(type).kind !== 'object') field.role = 'state';
    field.at = attribute.at;
    this.members.set(name, field);
    this.fields.set(attribute, field);
    this.declaration.fields.push(field);
  }

  private addDefault(attribute: Element, field: Field, model: Model): void {
    const given = attribute.child('defaultValue');
    if (field.type.kind === 'object' && this.subject.machine) {
      field.value = ir.construct(field.type.class!);
    } else if (given) {
      if (field.type.kind === 'any') field.type = typeOfLiteral(given) ?? field.type;
      const value = readValue(given, field.type, model, this.reading);
      if (value) field.value = value;
    }
  }

  /** An operation with a method is a function, and one without is a hook. */
  private addOperation(operation: Element): void {
    const { reading, declaration } = this;
    const method = operation.all('method').find(({ isMissing }) => !isMissing);
    if (!method && this.events.takes(operation)) return;
    const parameters = readParameters(operation, reading);
    const key = `${operation.name}(${parameters.length})`;
    const namesake = this.members.get(key) as FunctionDeclaration | undefined;
    if (namesake && (!method || declaration.functions.includes(namesake))) return;
    const declared: FunctionDeclaration = namesake
      ? {
          ...namesake,
          parameters: namesake.parameters.map((old, index) => ({
            ...parameters[index],
            type: old.type,
          })),
        }
      : {
          ...declare(this.names, operation, 'operation'),
          parameters,
          result: this.resultOf(operation),
        };
    Object.assign(declared, documentation(operation), { at: operation.at });
    this.members.set(key, declared);
    declaration.functions.push(declared);
    if (!method) return this.addResultInput(declared);
    declared.body = [];
    const scope = {
      parameters: declared.parameters,
      result: declared.result,
      self: operation.name,
    };
    const body = readBehaviour(method, { ...scope, code: this.code, reading });
    this.code.later(() => (declared.body = body()));
  }

  /** Until someone implements a hook, it returns an input. */
  private addResultInput(hook: FunctionDeclaration): void {
    const { result, at } = hook;
    if (!this.subject.machine || !(isScalar(result) || result.kind === 'named')) return;
    const shown = displayName(hook);
    const name = this.members.has(shown) ? `${shown} result` : shown;
    const input: Field = { ...this.names.declare(name), type: result, role: 'input', at };
    hook.resultInput = input.name;
    this.members.set(name, input);
    this.declaration.fields.push(input);
  }

  private resultOf(operation: Element): Type {
    const parameters = operation.owned('ownedParameter');

    if (parameters.some((parameter) => directionOf(parameter).endsWith('out'))) {
      const message = `M passes arguments by value, so the out parameters of ${operation.description} return nothing.`;
      this.reading.reporter.report(codes.unsupported, message, operation.at);
    }
    const result = parameters.find((parameter) => directionOf(parameter) === 'return');
    const type = result?.one('type') ? this.reading.typeOf(result) : types.void;
    return type.kind === 'any' ? types.int : type;
  }
}

/** What no use gave a type is an integer. */
function settleType(holder: Field | Parameter): void {
  if (holder.type.kind === 'any') holder.type = types.int;
}

const elementOf = (type: Type): Type => (type.kind === 'array' ? type.element : type);

/** `Door` gives `door`, and `TCPClient` gives `tcpClient`. */
export function lowerFirst(name: string): string {
  return name.replace(/^\p{Lu}+(?!\p{Ll})|^\p{Lu}/u, (letters) => letters.toLowerCase());
}
