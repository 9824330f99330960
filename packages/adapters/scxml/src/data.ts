import {
  ir,
  Refusal,
  types,
  type Field,
  type Position,
  type SourceFile,
  type Statement,
} from '@mhub/core';
import { codes } from './codes.js';
import { childrenOf, invalid, required, type Element } from './document/xml.js';
import { expression } from './script/expressions.js';
import { assignment } from './script/operators.js';
import { Scope, type Variable } from './script/scope.js';
import { STRING, type Value } from './script/shapes.js';
import type { Translation } from './translation.js';

const LITERALS = new Set(['integer', 'real', 'bool', 'string']);

/** The data model: what <data> declares, and the globals that scripts and loops imply. */
export class Data {
  private readonly variables = new Map<string, Variable & { at?: Position }>();
  private readonly constants = new Map<string, Field['value']>();

  constructor(private readonly translation: Translation) {}

  declareAll(): void {
    const { inference, outline } = this.translation;
    for (const element of outline.all('data')) {
      this.translation.attempt(() => {
        const id = required(element, 'id');
        if (this.variables.has(id)) throw invalid(element, `The data '${id}' is declared twice.`);
        this.declare(id, element.at);
      });
    }
    for (const name of inference.facts('globals')) this.imply(name);
  }

  find(name: string): Variable | undefined {
    return this.variables.get(name);
  }

  declared(): Iterable<string> {
    return this.variables.keys();
  }

  imply(name: string): void {
    if (this.variables.has(name)) return;
    this.translation.inference.learn('globals', name);
    this.declare(name);
  }

  get fields(): Field[] {
    const { inference, types: table } = this.translation;
    return [...this.variables].map(([id, { slot, ...variable }]) => {
      const value = this.constants.get(id);
      return {
        ...variable,
        type: table.typeOf(inference.shapeOf(slot)),
        ...(value && { value }),
        role: 'state',
      };
    });
  }

  /** What gives data their values before the chart starts. */
  atStart(): Statement[] {
    const { root } = this.translation.outline;
    const all = this.translation.outline.all('data');
    const early = this.isLate ? all.filter((element) => element.parent!.parent === root) : all;
    return early.flatMap((element) => this.initialise(element, true));
  }

  /** With late binding, what gives a state's data their values when it is first entered. */
  onEntry(state: Element): Statement[] {
    const own = this.isLate
      ? childrenOf(state, 'datamodel').flatMap((model) => childrenOf(model, 'data'))
      : [];
    if (own.length === 0) return [];
    const isBound = this.translation.addField(
      `${this.translation.outline.names.get(state)!.name}_bound`,
      types.bool,
    );
    const binding = own.flatMap((element) => this.initialise(element, false));
    return [ir.ifThen(ir.not(isBound), [ir.assign(isBound, ir.bool(true)), ...binding])];
  }

  private get isLate(): boolean {
    return this.translation.outline.root.attributes.get('binding') === 'late';
  }

  private declare(id: string, at?: Position): void {
    this.variables.set(id, {
      ...this.translation.names.declare(id),
      slot: `data ${id}`,
      ...(at && { at }),
    });
  }

  private initialise(element: Element, isAtStart: boolean): Statement[] {
    const { content, reporter } = this.translation;
    return content.block([element], () => {
      const id = required(element, 'id');
      const scope = new Scope(this.translation, element.at);
      const value = valueOf(scope, element);
      if (!value) {
        const message = `'${id}' has no value. It starts as 0, false or empty, where ECMAScript has undefined.`;
        reporter.report(codes.startsAtZero, message, element.at);
        return [];
      }
      const { code } = assignment(scope, scope.read(id), value);
      if (!isAtStart || code.kind !== 'assign' || !LITERALS.has(code.value.kind))
        return [ir.evaluate(code)];
      this.constants.set(id, code.value);
      return [];
    });
  }
}

/** The value that an element gives in `expr`, in a file or as its text, which is JSON or else a string. */
export function valueOf(scope: Scope, element: Element): Value | undefined {
  const { translation } = scope;
  const code = element.attributes.get('expr');
  if (code?.trim()) return expression(scope, translation.parse(code, element));
  const text = (sourceOf(translation, element)?.text ?? element.text).trim();
  if (!text) return undefined;
  if (isJson(text)) return expression(scope, translation.parse(text, element));
  return { shape: STRING, code: ir.string(text.replace(/\s+/g, ' ')) };
}

/** The file that `src` names. */
export function sourceOf({ files }: Translation, element: Element): SourceFile | undefined {
  const address = element.attributes.get('src');
  if (address === undefined) return undefined;
  const path = address.replace(/^file:/, '');
  if (/^[a-z][\w+.-]+:/i.test(path)) {
    throw new Refusal(
      codes.unsupported,
      `mhub reads nothing from the network. Save '${address}' beside this file.`,
      element.at,
    );
  }
  const file = files.read(path, element.at);
  if (!file) throw invalid(element, `There is no file '${path}'.`);
  return file;
}

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}
