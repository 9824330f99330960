// Joins state diagrams to classes by name, and makes their charts.
import { didYouMean, displayName, ir, NameScope, types } from '@mhub/core';
import type { Chart, Machine, Reporter } from '@mhub/core';
import { buildMachine, type BuiltMachine } from '../chart/machine.js';
import { settle } from '../chart/settle.js';
import { interiorOf, removeNodes, sketchOf, type Sketch } from '../chart/sketch.js';
import { declaredVariables, looksLikeStateSmith } from '../chart/statesmith.js';
import type { ChartParts } from '../chart/transitions.js';
import { codes } from '../codes.js';
import { parseDrawing } from '../state/parse.js';
import { plainText } from '../text/markup.js';
import { addMember } from './classes.js';
import type { Diagram } from './diagrams.js';
import type { Draft, Drafts } from './drafts.js';
import { readHandlers } from './m-boxes.js';

export interface StateDiagram {
  diagram: Diagram;
  name: string;
  /** The class that a title `Class::Machine` names. */
  ownerName?: string;
  sketch: Sketch;
}

const SCXML_MARK = /\s*(<<|«)scxml(>>|»)$/i;

export function readStateDiagrams(
  diagrams: Diagram[],
  fileName: string,
  drafts: Drafts,
): StateDiagram[] {
  const { context } = drafts;
  const headings = diagrams.map((diagram) => headingOf(diagram, fileName));
  const names = new Set(headings.map(({ name }) => name));
  return diagrams.map((diagram, index) => {
    const { block, content, title = '', at } = diagram;
    const heading = headings[index];
    const isExact = drafts.classCalled(heading.ownerName ?? heading.name)?.texts.areM ?? false;
    const dialect = isExact ? 'uml' : (context.options.dialect ?? 'auto');
    const isStateSmith =
      dialect === 'auto' ? looksLikeStateSmith(block, content.elements) : dialect === 'statesmith';
    if (isStateSmith && dialect === 'auto') {
      const message =
        "This looks like a StateSmith diagram: an arrow without an event waits for the event 'do'. If it is none, use --option dialect=uml.";
      context.reporter.report(codes.statesmith, message, at);
    }
    const sketch = sketchOf(parseDrawing(content, at, isStateSmith, context), {
      semantics: SCXML_MARK.test(title) ? 'scxml' : 'uml',
      isStateSmith,
      reporter: context.reporter,
      isExact,
      isMachine: (name) => !isExact && names.has(name) && name !== heading.name,
    });
    attachNotes(diagram, sketch);
    return { diagram, sketch, ...heading };
  });
}

function headingOf(
  { block, title }: Diagram,
  fileName: string,
): Pick<StateDiagram, 'name' | 'ownerName'> {
  const heading = title?.replace(SCXML_MARK, '');
  const [, ownerName, name] = /^([^:]+)::([^:]+)$/.exec(heading ?? '') ?? [];
  return name ? { ownerName, name } : { name: block.name ?? (heading || fileName) };
}

function attachNotes({ content }: Diagram, sketch: Sketch): void {
  const byId = new Map(sketch.nodes.map((node) => [node.id, node]));
  for (const { subject, lines } of content.notes) {
    const node = byId.get(subject ?? '');
    if (!node) continue;
    for (const { text } of lines) interiorOf(sketch, node).documentation.push(plainText(text));
  }
}

/** Finds or makes the class of each diagram that is not only a submachine of others. */
export function assignOwners(diagrams: StateDiagram[], drafts: Drafts): Map<Draft, StateDiagram> {
  const included = new Set(diagrams.flatMap((user) => inclusionsOf(user, diagrams)));
  const owners = new Map<Draft, StateDiagram>();
  const mains = diagrams.filter((diagram) => !included.has(diagram));
  for (const main of mains.length > 0 ? mains : diagrams.slice(0, 1)) {
    const { title = '', at } = main.diagram;
    const name = main.ownerName ?? main.name;
    const bare = (text: string): string =>
      text.replace(/[\s_-]*(state[\s_-]*(machine|diagram|chart)|states|f?sm)$/i, '');
    const candidates = main.ownerName ? [name] : [name, title, bare(name), bare(title)];
    const drawn = candidates
      .map((text) => drafts.classLike(text))
      .filter((draft) => draft !== undefined);
    let draft = drawn.find((candidate) => !candidate.hasDiagram);
    if (!draft) {
      const named = drafts.typeNames.declare(name);
      const isRepeat = drafts.classCalled(name) !== undefined;
      draft = drafts.addClass(isRepeat ? { name: named.name } : named, 'actor', false, at);
      if (isRepeat && (main.diagram.block.name ?? main.diagram.title) !== undefined) {
        const message = `Another diagram is called ${name} too, so this machine is called ${named.name}. Give it a name of its own.`;
        drafts.context.reporter.report(codes.sameName, message, at);
      }
      if (isRepeat && !main.ownerName) main.name = named.name;
    }
    if (!draft.texts.areM) draft.declaration.kind = 'actor';
    draft.hasDiagram = true;
    owners.set(draft, main);
  }
  return owners;
}

function inclusionsOf(user: StateDiagram, diagrams: StateDiagram[]): StateDiagram[] {
  const names = [...user.sketch.interiors.values()].flatMap(
    ({ submachine }) => submachine?.name ?? [],
  );
  return [...new Set(names)].flatMap((name) => submachineCalled(name, user, diagrams) ?? []);
}

/** One that is drawn for the same class comes before one that is drawn for any. */
function submachineCalled(
  name: string,
  user: StateDiagram,
  diagrams: StateDiagram[],
): StateDiagram | undefined {
  const named = diagrams.filter((diagram) => diagram.name === name && diagram !== user);
  const owner = user.ownerName ?? user.name;
  return (
    named.find(({ ownerName }) => ownerName === owner) ?? named.find(({ ownerName }) => !ownerName)
  );
}

export function buildCharts(
  owners: Map<Draft, StateDiagram>,
  diagrams: StateDiagram[],
  drafts: Drafts,
): void {
  const { reporter, limits } = drafts.context;
  for (const [draft, main] of owners) takeHandlers(main.sketch, draft, reporter);
  for (const { sketch } of diagrams) settle(sketch, limits);
  if (reporter.hasErrors) return;
  for (const [draft, main] of owners) {
    if (main.sketch.nodes.length === 0) continue;
    draft.isStateSmith = draft.events.ignoresCase = main.sketch.isStateSmith;
    if (draft.isStateSmith) {
      for (const line of declaredVariables(main.diagram.block)) addMember(line, draft, drafts);
    }
    draft.declaration.chart = buildChart(main, draft, diagrams, reporter);
  }
}

function takeHandlers(sketch: Sketch, draft: Draft, reporter: Reporter): void {
  const boxes = new Set(sketch.nodes.filter((node) => node.stereotypes.has('handlers')));
  if (boxes.size === 0) return;
  draft.declaration.handlers = [...boxes].flatMap((box) =>
    readHandlers(box.descriptions, reporter),
  );
  sketch.moves = sketch.moves.filter(({ source, target, at }) => {
    if (!boxes.has(source) && !(target && boxes.has(target))) return true;
    if (source.kind === 'initial') {
      boxes.add(source);
    } else {
      const message =
        'A state <<handlers>> is always active, so no arrow can enter or leave it. Remove this one.';
      reporter.report(codes.badReference, message, at);
    }
    return false;
  });
  removeNodes(sketch, boxes);
}

function buildChart(
  main: StateDiagram,
  draft: Draft,
  diagrams: StateDiagram[],
  reporter: Reporter,
): Chart {
  const names = new NameScope();
  const parts = partsOf(draft);
  const built = new Map<StateDiagram, BuiltMachine>();
  const build = (diagram: StateDiagram): Machine => {
    if (!built.has(diagram)) {
      built.set(diagram, buildMachine(diagram.sketch, names.declare(diagram.name), parts));
    }
    return built.get(diagram)!.machine;
  };
  const machine = build(main);
  for (const [user, { inclusions }] of built) {
    for (const inclusion of inclusions) {
      const diagram = submachineCalled(inclusion.name, user, diagrams);
      if (diagram && diagram !== main) {
        include(inclusion, build(diagram), reporter);
        continue;
      }
      const others = diagrams.filter((other) => other !== user).map(({ name }) => name);
      const message = diagram
        ? `${inclusion.name} includes itself here. A machine cannot be its own submachine.`
        : `No other state diagram is called ${inclusion.name}.${didYouMean(inclusion.name, others)} Draw it in this file, after '@startuml ${inclusion.name}'.`;
      reporter.report(codes.badSubmachine, message, inclusion.at);
    }
  }
  draft.machines = [...built.values()];
  const submachines = draft.machines.slice(1).map((other) => other.machine);
  const chart = { semantics: main.sketch.semantics, events: draft.events.all, machine };
  return submachines.length > 0 ? { ...chart, submachines } : chart;
}

function partsOf({ events, texts, names, declaration }: Draft): ChartParts {
  let flag: string | undefined;
  const consumedFlag = (): string => {
    if (flag === undefined) {
      flag = names.fresh('eventConsumed');
      declaration.fields.push(ir.field(flag, types.bool));
    }
    return flag;
  };
  return { events, texts, consumedFlag };
}

/** The points of the state stand for those of the machine that have the same name. */
function include(
  { state }: BuiltMachine['inclusions'][number],
  machine: Machine,
  reporter: Reporter,
): void {
  state.submachine = machine.name;
  if (state.regions) {
    const message = `${displayName(state)} stands for the machine ${displayName(machine)}, so it cannot hold states of its own.`;
    reporter.report(codes.badSubmachine, message, state.at);
  }
  for (const point of state.points ?? []) {
    const shown = displayName(point);
    const meant = machine.points?.find(
      (other) => other.name === shown || other.sourceName === shown,
    );
    if (meant) {
      point.refersTo = meant.name;
    } else {
      const message = `The machine ${displayName(machine)} has no entry or exit point ${shown}. Draw one on a frame 'state Name <<machine>> { }' around it.`;
      reporter.report(codes.badSubmachine, message, point.at);
    }
  }
}
