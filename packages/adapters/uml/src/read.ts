import {
  ir,
  Refusal,
  stemOf,
  types,
  type AdapterContext,
  type Model,
  type SourceFile,
} from '@mhub/core';
import { parseDuration, parseTimeUnit } from '@mhub/syntax';
import { codes } from './codes.js';
import { readExportedModel } from './exported/model.js';
import { Properties } from './exported/properties.js';
import { globalScope, type Reading } from './reading.js';
import { ClassReader } from './structure/class.js';
import { Inventory } from './structure/inventory.js';
import { reportLeftOut } from './structure/left-out.js';
import { findSubjects, type Subject } from './structure/subjects.js';
import { TypeTable } from './structure/types.js';
import { instantiate } from './system/instances.js';
import { buildMain } from './system/main.js';
import { readRequirements } from './system/requirements.js';
import { Sends } from './system/sends.js';
import { Wiring } from './system/wiring.js';
import type { Element } from './xmi/element.js';
import { Workspace } from './xmi/workspace.js';

/** Names that tools give to every model. */
const STOCK_NAME = /^(|model|root|rootmodel|rootelement|data|ea[ _]model|uml model|untitled.*)$/i;

export function read(source: SourceFile, context: AdapterContext): Model | undefined {
  const { reporter, limits, options } = context;
  const errorsBefore = reporter.errorCount;
  try {
    const document = new Workspace(source, context).main;
    const inventory = new Inventory(document);
    const reading: Reading = {
      reporter,
      limits,
      timeUnit: parseTimeUnit(String(options['time-unit'] ?? 'ms'))!,
      latency: latencyOf(String(options.latency ?? '0s')),
      inventory,
      properties: new Properties(inventory, reporter),
      typeOf: () => types.any,
    };
    const [root] = document.models;
    const model = reading.properties.isExported
      ? readExportedModel(root, reading)
      : readModel(root, STOCK_NAME.test(root.name) ? stemOf(source.path) : root.name, reading);
    return reporter.errorCount === errorsBefore ? model : undefined;
  } catch (error) {
    if (!Refusal.is(error)) throw error;
    reporter.add(error.diagnostic);
    return undefined;
  }
}

function latencyOf(text: string): bigint {
  const duration = parseDuration(text);
  if (duration) return duration.nanoseconds;
  throw new Refusal(codes.option, `The latency "${text}" is no time. Write one such as 5ms.`);
}

function readModel(root: Element, name: string, reading: Reading): Model {
  const names = globalScope();
  const subjects = findSubjects(reading.inventory, names);
  const table = new TypeTable(subjects, names, reading);
  reading.typeOf = (element) => table.typeOf(element);

  const model = ir.model(name);
  const readers = new Map<Subject | undefined, ClassReader>();
  for (const subject of table.declare(model)) {
    readers.set(subject, new ClassReader(subject, reading, readers.get(subject.parent)));
  }
  const classes = [...readers.values()];
  if (classes.length === 0 && model.types.length === 0) {
    const message =
      'The model has no state machine, class or type. Export the package that holds them.';
    throw new Refusal(codes.empty, message, root.at);
  }
  model.classes = classes.map(({ declaration }) => declaration);

  const instances = instantiate(classes, reading);
  const sends = new Sends(instances, new Wiring(instances, reading), reading);
  for (const reader of classes) reader.lift(model, sends.routerFor(reader));
  if (instances.some(({ actor }) => actor)) {
    names.reserve(model.types.map((type) => type.name));
    model.main = buildMain(instances, { model, sends, names, reading });
    const requirements = readRequirements(instances, model, reading);
    if (requirements.length > 0) model.requirements = requirements;
  }
  reportLeftOut(reading);
  return model;
}
