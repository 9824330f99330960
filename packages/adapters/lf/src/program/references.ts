// Checks what the connections and reactions of a reactor class name.
import { didYouMean, type DiagnosticCode, type Reporter } from '@mhub/core';
import { codes } from '../codes.js';
import type * as ast from '../syntax/ast.js';
import { referenceText } from '../syntax/ast.js';
import { byName, type Definition } from './definitions.js';

const BUILT_IN_TRIGGERS = new Set(['startup', 'shutdown', 'reset']);
const POLICIES = ['defer', 'drop', 'replace', 'update'];

export function isBuiltIn(reference: ast.Reference): boolean {
  return !reference.container && BUILT_IN_TRIGGERS.has(reference.name);
}

/** The port that a reference names, if it names one. */
export function portOf(definition: Definition, reference: ast.Reference): ast.Port | undefined {
  const { container, name } = reference;
  if (container === undefined) return definition.portsByName.get(name);
  const child = definition.childrenByName.get(container);
  return child && definition.classes.get(child)?.portsByName.get(name);
}

/** A reactor reads its inputs and its children's outputs, and writes the other two kinds. */
export function isReadable(port: ast.Port, reference: ast.Reference): boolean {
  return (port.kind === 'input') === (reference.container === undefined);
}

export class ReferenceChecker {
  private readonly events: Map<string, ast.Members['events'][number]>;
  private readonly modes: Map<string, ast.Mode>;

  constructor(
    private readonly definition: Definition,
    private readonly reporter: Reporter,
  ) {
    this.events = byName(definition.events);
    this.modes = byName(definition.modes);
  }

  check(): void {
    const { connections, reactions, modes, events, classes, name } = this.definition;
    for (const connection of connections) {
      for (const end of connection.left) this.checkPort(end, true);
      for (const end of connection.right) this.checkPort(end, false);
    }
    for (const { triggers, sources, effects } of reactions) {
      for (const read of [...triggers, ...sources]) this.checkRead(read);
      for (const effect of effects) this.checkEffect(effect);
    }
    const initial = modes.filter((mode) => mode.initial);
    if (modes.length > 0 && initial.length !== 1) {
      const message = `'${name}' has ${initial.length} initial modes. Mark exactly one as 'initial'.`;
      this.report(codes.modes, message, initial[1] ?? modes[0]);
    }
    for (const event of events) {
      if (event.kind !== 'action' || !event.policy || POLICIES.includes(event.policy.name))
        continue;
      this.report(codes.value, `The policy must be one of ${POLICIES.join(', ')}.`, event.policy);
    }
    for (const [child, { parameters }] of classes) this.checkArguments(child, byName(parameters));
  }

  private checkArguments(child: ast.Instantiation, parameters: Map<string, unknown>): void {
    for (const given of child.arguments) {
      if (parameters.has(given.name)) continue;
      const hint = didYouMean(given.name, parameters.keys());
      const message = `'${child.reactor.name}' has no parameter '${given.name}'.${hint}`;
      this.report(codes.unknownName, message, given);
    }
  }

  private checkRead(reference: ast.Reference): void {
    if (isBuiltIn(reference) || (!reference.container && this.events.has(reference.name))) return;
    this.checkPort(reference, true, [...this.events.keys(), ...BUILT_IN_TRIGGERS]);
  }

  private checkEffect(reference: ast.Reference): void {
    const { name, container, transition } = reference;
    if (!container && this.modes.has(name)) return;
    const event = container ? undefined : this.events.get(name);
    if (transition) {
      const hint = didYouMean(name, this.modes.keys());
      this.report(codes.unknownName, `There is no mode '${name}'.${hint}`, reference);
    } else if (event?.kind === 'timer') {
      const message = `The timer '${name}' cannot be an effect. Use a logical action.`;
      this.report(codes.direction, message, reference);
    } else if (!event)
      this.checkPort(reference, false, [...this.events.keys(), ...this.modes.keys()]);
  }

  /** `others` are the names, besides ports, that could stand here. */
  private checkPort(reference: ast.Reference, reading: boolean, others?: string[]): void {
    const { container, name } = reference;
    const { childrenByName, classes } = this.definition;
    const child = container === undefined ? undefined : childrenByName.get(container);
    if (container !== undefined && !child) {
      const hint = didYouMean(container, childrenByName.keys());
      const message = `'${this.definition.name}' has no instance '${container}'.${hint}`;
      return this.report(codes.dangling, message, reference);
    }
    const owner = child ? classes.get(child) : this.definition;
    if (!owner) return;
    const port = owner.portsByName.get(name);
    if (!port) {
      const candidates = [...owner.portsByName.keys(), ...((!child && others) || [])];
      const what = !child && others ? 'port, timer or action' : 'port';
      const message = `'${owner.name}' has no ${what} '${name}'.${didYouMean(name, candidates)}`;
      this.report(codes.unknownPort, message, reference);
    } else if (isReadable(port, reference) !== reading) {
      const verb = reading ? 'read' : 'write';
      const message = `'${referenceText(reference)}' is an ${port.kind}, which '${this.definition.name}' cannot ${verb}.`;
      this.report(codes.direction, message, reference);
    }
  }

  private report(code: DiagnosticCode, message: string, { at }: ast.Located): void {
    this.reporter.report(code, message, at);
  }
}
