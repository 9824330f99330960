import {
  ir,
  M_KEYWORDS,
  M_TYPE_NAMES,
  NameScope,
  Refusal,
  Reporter,
  types,
  type AdapterContext,
  type Expression,
  type Field,
  type Files,
  type Handler,
  type Limits,
  type Model,
  type Named,
  type Type,
} from '@mhub/core';
import type * as js from 'acorn';
import { ChartBuilder } from './chart.js';
import { codes } from './codes.js';
import { Content } from './content.js';
import { Data } from './data.js';
import type { Outline } from './document/outline.js';
import { childrenOf, type Element } from './document/xml.js';
import { Events } from './events.js';
import { Functions } from './script/functions.js';
import type { Inference } from './script/inference.js';
import type { Parser } from './script/parse.js';
import { TypeTable } from './script/shapes.js';
import { Sends } from './sends.js';

const RESERVED = new Set([
  ...M_KEYWORDS,
  ...M_TYPE_NAMES,
  'initialize',
  'int',
  'uint',
  'real',
  'main',
]);
const DATA_MODELS = /^(ecmascript|javascript|js|null|minimal)$/i;

/** One pass over a document, with what has been inferred so far. */
export class Translation {
  /** Its own, since only the last pass's diagnostics count. */
  readonly reporter = new Reporter();
  readonly limits: Limits;
  readonly files: Files;
  readonly names = new NameScope(RESERVED);
  readonly vertexNames: NameScope;
  readonly types: TypeTable;
  /** Plain variables that the translation adds. */
  readonly fields: Field[] = [];
  readonly handlers: Handler[] = [];

  readonly content = new Content(this);
  readonly data = new Data(this);
  readonly events = new Events(this);
  readonly functions = new Functions(this);
  readonly sends = new Sends(this);

  constructor(
    readonly name: string,
    readonly outline: Outline,
    readonly inference: Inference,
    readonly parser: Parser,
    { limits, files }: AdapterContext,
  ) {
    this.limits = limits;
    this.files = files;
    this.vertexNames = new NameScope(outline.vertexNames);
    const memberNames = new NameScope();
    const members = new Map<string, Named>();
    this.types = new TypeTable(this.names, (key) => {
      if (!members.has(key)) members.set(key, memberNames.declare(key));
      return members.get(key)!;
    });
  }

  model(): Model {
    const { content, data, events, functions, names, outline } = this;
    const { at } = outline.root;
    data.declareAll();
    this.sends.declareAll();
    for (const script of outline.all('script')) {
      try {
        const { program, at: start } = content.program(script);
        this.attempt(() => functions.declareAll(program, start));
      } catch (error) {
        // It is reported where the script is translated.
        if (!Refusal.is(error)) throw error;
      }
    }

    const start = [
      ...data.atStart(),
      ...content.block(childrenOf(outline.root, 'script'), (script) => content.action(script, [])),
    ];
    const builder = new ChartBuilder(this);
    const { regions, transitions } = builder.machine();
    functions.translateAll();
    const recording = builder.hiddenRegion('recording');
    const recorders = events.recorders(recording.vertices[0].name);

    const className = names.fresh(this.name.replace(/^\p{Ll}/u, (letter) => letter.toUpperCase()));
    const machine = {
      name: className,
      ...(className !== this.name && { sourceName: this.name }),
      regions: recorders.length > 0 ? [recording, ...regions] : regions,
      transitions: [...recorders, ...transitions],
      at,
    };
    const declaration = ir.actorClass(className, {
      fields: [...data.fields, ...this.fields],
      functions: functions.declarations,
      handlers: [
        ...(start.length > 0 ? [ir.handler('initialize', [], start)] : []),
        ...this.handlers,
      ],
      chart: { semantics: 'scxml', events: events.all, machine },
      at,
    });
    const instance = new NameScope(RESERVED)
      .reserve([className])
      .declare(this.name.replace(/^\p{Lu}/u, (letter) => letter.toLowerCase()));
    const main = [
      {
        ...ir.variable(instance.name, types.named(className), ir.construct(className)),
        ...instance,
      },
    ];
    return ir.model(instance.name, {
      types: this.types.declarations,
      classes: [declaration],
      main,
    });
  }

  addField(hint: string, type: Type): Expression {
    const name = this.names.fresh(hint);
    this.fields.push(ir.field(name, type));
    return ir.name(name);
  }

  parse(code: string, element: Element): js.Expression {
    this.requireEcmaScript(element);
    return this.parser.expression(code, element.at);
  }

  requireEcmaScript({ at }: Element): void {
    const language = this.outline.root.attributes.get('datamodel') ?? 'ecmascript';
    if (DATA_MODELS.test(language)) return;
    const message = `The data model '${language}' has no translation. Write expressions in ECMAScript.`;
    throw new Refusal(codes.unsupported, message, at);
  }

  /** Runs a step, and reports instead of stopping if it is refused. */
  attempt(step: () => unknown): void {
    try {
      step();
    } catch (error) {
      if (!Refusal.is(error)) throw error;
      this.reporter.add(error.diagnostic);
    }
  }
}
