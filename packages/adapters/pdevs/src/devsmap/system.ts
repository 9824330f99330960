import { Refusal, Reporter, type AdapterContext, type Position } from '@mhub/core';
import { codes } from '../codes.js';
import { Shapes } from '../json/shapes.js';
import { isEmpty, memberOf, type Json } from '../json/value.js';
import { checkCoupling } from '../network/couplings.js';
import {
  byName,
  type Component,
  type Coupled,
  type Declared,
  type Definition,
  type System,
  type Text,
} from '../network/definitions.js';
import { componentsOf, readCoupling } from './coupled.js';
import { InitialStates } from './initial-states.js';
import type { Document, Library, ModelEntry } from './library.js';
import { Resolver } from './resolver.js';

/** Works out what the DEVSMap files ask to run: an experiment, or else the outermost model. */
export class SystemReader {
  private readonly shapes: Shapes;
  private readonly resolver: Resolver;
  private readonly states: InitialStates;

  constructor(
    private readonly library: Library,
    private readonly context: AdapterContext,
  ) {
    this.shapes = new Shapes(context.reporter);
    this.resolver = new Resolver(library, this.shapes, context);
    this.states = new InitialStates(this.shapes);
  }

  read(start: Position): System | undefined {
    const { given } = this.library;
    const asked = this.context.options.root as string | undefined;
    const [experiment, ...others] = asked ? [] : given.filter(({ isExperiment }) => isExperiment);
    if (others.length > 0) {
      const message = `Took the experiment ${experiment.path}. To run another, name its file: ${others.map(({ path }) => path).join(', ')}.`;
      this.context.reporter.report(codes.chosen, message, experiment.content.at);
    }
    const root = experiment
      ? this.readExperiment(experiment.content)
      : this.readOutermost(asked, start);
    if (!root) return undefined;
    const timed = experiment ?? given.find(({ path }) => path === root.at.file);
    return {
      root,
      valuesOf: (path) => this.states.valuesOf(path),
      finish: () => this.states.reportUnused(),
      timeSpan: timed && this.shapes.optional(timed.content, 'time_span'),
    };
  }

  private readOutermost(asked: string | undefined, start: Position): Component | undefined {
    const { given } = this.library;
    const [entry, ...others] = asked ? [] : outermost(given);
    if (entry) {
      if (others.length > 0) {
        const message = `Took '${entry.name}' as the root. To run another, add --option root= with one of: ${others.map(({ name }) => name).join(', ')}.`;
        this.context.reporter.report(codes.chosen, message, entry.at);
      }
      return this.withInitialState(this.resolver.read(entry));
    }
    const state = given.flatMap(({ initialStates }) => initialStates)[0];
    if (!asked && !state) {
      throw new Refusal(
        codes.noModel,
        'Found no atomic or coupled model, initial state or experiment of DEVSMap, and no xDEVS model.',
        start,
      );
    }
    const definition = this.resolver.named(
      asked ? { text: asked, at: start } : { text: state.key, at: state.at },
    );
    return definition && this.withInitialState(definition);
  }

  private withInitialState(definition: Definition, named?: Document): Component {
    const { name, at } = definition;
    const component = { name, definition, at };
    const own = (documents: Document[]): Document['initialStates'] =>
      documents.flatMap(({ initialStates }) => initialStates.filter(({ key }) => key === name));
    const found = named
      ? (own([named])[0] ?? named.initialStates[0])
      : this.resolver.firstOf(this.library.nearest(own), `the initial state of '${name}'`, at);
    if (found) this.states.attach(component, found.value);
    else if (named)
      this.shapes.refuse(named.content, `This file has no 'init_states' for '${name}'.`);
    return component;
  }

  private readExperiment(experiment: Json): Component | undefined {
    const tested = this.readPart(memberOf(experiment, 'model_under_test')!, "'model_under_test'");
    const written = memberOf(experiment, 'experimental_frame');
    if (!written || isEmpty(written)) return tested;
    const frame = this.readPart(written, "'experimental_frame'");
    if (!tested || !frame) return undefined;
    if (frame.name === tested.name) frame.name += '_frame';

    const { at } = experiment;
    const joined: Coupled = {
      kind: 'coupled',
      name: 'experiment',
      at,
      inputs: new Map(),
      outputs: new Map(),
      components: byName([tested, frame]),
      couplings: [],
    };
    const nameOf = ({ name }: Component): Text => ({ text: name, at });
    for (const [list, from, to] of [
      ['cpic', frame, tested],
      ['pocc', tested, frame],
    ] as const) {
      for (const element of this.shapes.elements(memberOf(experiment, list), `'${list}'`)) {
        const coupling = readCoupling(element, [], `A coupling in '${list}'`, this.shapes);
        if (!coupling) continue;
        coupling.from.component = nameOf(from);
        coupling.to.component = nameOf(to);
        if (checkCoupling(joined, coupling, this.context.reporter)) joined.couplings.push(coupling);
      }
    }
    openPorts(joined, nameOf(tested), tested.definition);
    return { name: joined.name, definition: joined, at };
  }

  private readPart(part: Json, what: string): Component | undefined {
    this.shapes.warnOfOthers(part, ['model', 'initial_state', 'parameters'], what);
    const parameters = memberOf(part, 'parameters');
    if (parameters && !isEmpty(parameters)) {
      this.context.reporter.report(
        codes.ignored,
        "An experiment's parameters are not read. Give their values in the initial state.",
        parameters.at,
      );
    }
    const model = this.shapes.required(part, 'model', what);
    const definition = model && this.definitionIn(model);
    if (!definition) return undefined;
    const state = this.shapes.optional(part, 'initial_state');
    const isInline = this.library.given.some(
      ({ isExperiment, initialStates }) =>
        isExperiment && initialStates.some(({ key }) => key === definition.name),
    );
    return this.withInitialState(
      definition,
      state && !isInline ? this.documentNamed(state) : undefined,
    );
  }

  /** A reference is a file's name or, as when all is in one file, a model's. */
  private definitionIn(reference: Text): Definition | undefined {
    if (!/\.json$/i.test(reference.text)) return this.resolver.named(reference);
    const inline = this.library.given.filter(({ path }) => path === reference.at.file);
    const document =
      inline[0].models.length > 0
        ? (this.library.file(reference.text, reference.at) ?? inline[0])
        : this.documentNamed(reference);
    const [entry] = document ? outermost([document]) : [];
    if (document && !entry)
      this.context.reporter.report(codes.noModel, `${document.path} holds no model.`, reference.at);
    return entry && this.resolver.read(entry);
  }

  private documentNamed({ text, at }: Text): Document | undefined {
    const document = this.library.file(text, at);
    if (!document)
      this.context.reporter.report(
        codes.missingFile,
        `There is no file ${text} in this folder or those beside it.`,
        at,
      );
    return document;
  }
}

/** The models that no other holds, coupled ones first. In a cycle, the first of it. */
function outermost(documents: readonly Document[]): ModelEntry[] {
  const models = documents.flatMap((document) => document.models);
  const coupled = models.filter(({ kind }) => kind === 'coupled');
  // Faults are reported when a model is read.
  const unheard = new Shapes(new Reporter());
  const held = new Set(
    coupled.flatMap(({ body }) => componentsOf(body, unheard).map(({ type }) => type.text)),
  );
  const free = coupled.filter(({ name }) => !held.has(name));
  if (coupled.length === 0) return models;
  return free.length > 0 ? free : [coupled[0]];
}

/** The ports of the model under test stay the root's, so that stimuli and traces have them. */
function openPorts(joined: Coupled, component: Text, tested: Definition): void {
  const portOf = ({ name, at }: Declared): Text => ({ text: name, at });
  joined.inputs = tested.inputs;
  joined.outputs = tested.outputs;
  for (const port of [...tested.inputs.values()].map(portOf))
    joined.couplings.push({ from: { port }, to: { component, port } });
  for (const port of [...tested.outputs.values()].map(portOf))
    joined.couplings.push({ from: { component, port }, to: { port } });
}
