import { ir, type Model, type Requirement } from '@mhub/core';
import { parseDeclarations, parseExpression } from '@mhub/syntax';
import { conditionOf } from '../behaviour/texts.js';
import { codes } from '../codes.js';
import { documentation, type Reading } from '../reading.js';
import { reportLeftOut } from '../structure/left-out.js';
import type { Element } from '../xmi/element.js';
import { ExportedClassReader } from './class.js';
import { exportedTypeOf, readConstant, readFunction, readTypeDeclaration } from './declarations.js';
import { readMain } from './main.js';

const isPackaged = ({ role }: Element): boolean => role === 'packagedElement';

/** Reads a model that follows the conventions of the `uml` generator: it says all, so nothing is inferred. */
export function readExportedModel(root: Element, reading: Reading): Model {
  const { inventory, properties } = reading;
  reading.typeOf = (element) => exportedTypeOf(element, reading);
  const aliases = inventory.all('PrimitiveType').filter((type) => type.child('generalization'));
  const declaredTypes = [...inventory.all('Enumeration'), ...inventory.all('DataType'), ...aliases];
  const system = inventory.all('Class').find((element) => properties.flag(element, 'main'));
  const classes = inventory
    .all('Class')
    .filter((element) => element !== system)
    .map((element) => new ExportedClassReader(element, reading));
  const { annotations } = properties.remaining(root);
  const requirements = root.owned('ownedRule').flatMap((rule) => readRequirement(rule, reading));
  const model = ir.model(root.value('name') ?? 'model', {
    ...(annotations && { annotations }),
    constants: inventory
      .all('OpaqueExpression')
      .filter(isPackaged)
      .map((element) => readConstant(element, reading)),
    types: declaredTypes
      .sort((a, b) => a.offset - b.offset)
      .map((type) => readTypeDeclaration(type, reading)),
    functions: inventory
      .all('OpaqueBehavior')
      .filter(isPackaged)
      .map((element) => readFunction(element, reading)),
    classes: classes.map(({ declaration }) => declaration),
    ...(system && { main: readMain(system, reading) }),
    ...(requirements.length > 0 && { requirements }),
    ...documentation(root),
  });
  for (const reader of classes) reader.lift(model);
  for (const machine of inventory.all('StateMachine').filter(isPackaged)) {
    const message = `In an exported model, a class owns each machine. Move ${machine.description} into one.`;
    reading.reporter.report(codes.convention, message, machine.at);
  }
  reportLeftOut(reading);
  return model;
}

/** A plain condition always holds. Other kinds of requirement are written as M writes them. */
function readRequirement(constraint: Element, { inventory, reporter }: Reading): Requirement[] {
  const stated = conditionOf(constraint);
  if (stated?.language !== 'M') return [];
  inventory.used.add(constraint);
  const { at } = constraint;
  const name = constraint.value('name');
  const named = name === undefined ? {} : { name };
  if (stated.text.startsWith('@')) {
    const requirements = parseDeclarations(stated.text, at, reporter)?.requirements ?? [];
    return requirements.map((requirement) => ({ ...requirement, ...named }));
  }
  const condition = parseExpression(stated.text, at, reporter);
  return condition ? [{ kind: 'always', ...named, condition, at }] : [];
}
