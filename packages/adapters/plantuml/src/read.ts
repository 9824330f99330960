import { ir, Refusal, type AdapterContext, type Model, type SourceFile } from '@mhub/core';
import { mainOf } from '@mhub/syntax';
import { liftTexts } from './model/behaviour.js';
import { addAssociations, addHooks, addMembers, declareClasses } from './model/classes.js';
import { diagramsOf, nameOfFile, type Diagram } from './model/diagrams.js';
import { Drafts } from './model/drafts.js';
import { addParents, dropClashingParents, spreadActorKind } from './model/inheritance.js';
import { addSlots, declareActors, defaultActors } from './model/instances.js';
import { addDeclarations, boxKind } from './model/m-boxes.js';
import { assignOwners, buildCharts, readStateDiagrams } from './model/machines.js';
import { Wiring } from './model/wiring.js';
import type { Structure } from './structure/elements.js';
import { plainText } from './text/markup.js';

const REQUIREMENT = /^@(always|reachable|eventually|whenever)\b/;

export async function read(
  source: SourceFile,
  context: AdapterContext,
): Promise<Model | undefined> {
  const { reporter } = context;
  try {
    const diagrams = diagramsOf(source, context);
    const structure = await structureOf(diagrams, context);
    const model = assemble(diagrams, structure, nameOfFile(source), context);
    return reporter.hasErrors ? undefined : model;
  } catch (error) {
    if (!Refusal.is(error)) throw error;
    reporter.add(error.diagnostic);
    return undefined;
  }
}

/** All class, component and object diagrams as one. Their parser is loaded only if there is one. */
async function structureOf(diagrams: Diagram[], context: AdapterContext): Promise<Structure> {
  const drawn = diagrams.filter(({ kind }) => kind !== 'state');
  if (drawn.length === 0) return { elements: [], relations: [] };
  const { parseStructure } = await import('./structure/parse.js');
  const parts = drawn.map(({ content, kind }) => parseStructure(content, kind, context));
  return {
    elements: parts.flatMap(({ elements }) => elements),
    relations: parts.flatMap(({ relations }) => relations),
  };
}

function assemble(
  diagrams: Diagram[],
  structure: Structure,
  fileName: string,
  context: AdapterContext,
): Model {
  const drafts = new Drafts(ir.model(fileName), context);
  const { model } = drafts;
  declareClasses(structure, drafts);
  addParents(structure, drafts);
  const machines = readStateDiagrams(
    diagrams.filter(({ kind }) => kind === 'state'),
    fileName,
    drafts,
  );
  const owners = assignOwners(machines, drafts);
  const drawn = declareActors(structure, drafts);
  spreadActorKind(drafts);
  addMembers(drafts);
  addAssociations(structure, drafts);
  buildCharts(owners, machines, drafts);
  if (context.reporter.hasErrors) return model;
  addHooks(drafts);
  dropClashingParents(drafts);

  const isLibrary = structure.elements.some((element) => boxKind(element) === 'library');
  const actors = isLibrary || model.main ? drawn : [...drawn, ...defaultActors(drawn, drafts)];
  const wiring = new Wiring(actors, drafts);
  for (const actor of actors) addSlots(actor, drafts);
  wiring.link(structure);
  wiring.linkTheRest();
  liftTexts(drafts, wiring);
  const instances = [...new Set(actors.map(({ instance }) => instance))];
  if (instances.length > 0) model.main = [...mainOf(instances), ...(model.main ?? [])];

  const remarks = diagrams.flatMap(({ content }) => content.remarks);
  const drawnRemarks = remarks.map(({ text, at }) => ({ text: plainText(text), at }));
  addDeclarations(
    drawnRemarks.filter(({ text }) => REQUIREMENT.test(text)),
    drafts,
  );
  return model;
}
