import { displayName, render, toIdentifier } from '@mhub/core';
import type { Lines, Model, OutputFile, Reporter } from '@mhub/core';
import { instancesOf, withoutHiding } from '@mhub/syntax';
import { classDiagram } from './class-diagram.js';
import { codes } from './codes.js';
import { loneWording } from './lone.js';
import { areImplied, objectDiagram } from './object-diagram.js';
import { machinesOf, stateDiagrams, withStateAliases } from './state/diagrams.js';
import { IN_M } from './state/wording.js';

export function write(model: Model, reporter: Reporter): OutputFile {
  reportOmissions(model, reporter);
  const plain = withoutHiding(model);
  const diagrams = diagramsOf({ ...plain, classes: plain.classes.map(withStateAliases) });
  const text = render(diagrams.map((diagram, index) => [index > 0 && '', diagram]));
  return { path: `${toIdentifier(model.name, 'model')}.puml`, text };
}

function diagramsOf(model: Model): Lines[] {
  const instances = instancesOf(model);
  const isImplied = instances !== undefined && areImplied(instances, model);
  const wording = isImplied ? loneWording(model) : undefined;
  if (wording) return stateDiagrams(model.classes[0], displayName(model.classes[0]), wording);
  const hasObjects = instances !== undefined && instances.length > 0;
  return [
    ...model.classes.flatMap((owner) => stateDiagrams(owner, owner.name, IN_M)),
    classDiagram(model, hasObjects ? undefined : model.main),
    ...(hasObjects && !isImplied ? [objectDiagram(instances)] : []),
  ];
}

function reportOmissions(model: Model, reporter: Reporter): void {
  for (const owner of model.classes) {
    const name = displayName(owner);
    if (owner.annotations?.length || owner.properties?.length) {
      const message = `The annotations and properties of the class ${name} are not drawn. They have no effect on its behaviour.`;
      reporter.report(codes.undrawable, message, owner.at);
    }
    const drawn = new Set(owner.chart && machinesOf(owner.chart));
    for (const unused of owner.chart?.submachines?.filter((one) => !drawn.has(one)) ?? []) {
      const message = `No state of ${name} stands for the machine ${displayName(unused)}, so it is not drawn.`;
      reporter.report(codes.undrawable, message, unused.at);
    }
  }
}
