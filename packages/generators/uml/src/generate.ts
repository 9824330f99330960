import {
  Refusal,
  toAsciiIdentifier,
  type Constant,
  type FunctionDeclaration,
  type Model,
  type OutputFile,
  type PluginContext,
  type Requirement,
} from '@mhub/core';
import { printDeclarations, withoutHiding } from '@mhub/syntax';
import { addClass } from './class.js';
import {
  describe,
  exact,
  expressionText,
  mark,
  MODEL_ID,
  name,
  statementsText,
  withBody,
} from './elements.js';
import { Events } from './events.js';
import { idOf, Node } from './node.js';
import { SystemWriter } from './system.js';
import { Types } from './types.js';

const NAMESPACES = {
  'xmi:version': '20131001',
  'xmlns:xmi': 'http://www.omg.org/spec/XMI/20131001',
  'xmlns:uml': 'http://www.eclipse.org/uml2/5.0.0/UML',
};

export function generate(model: Model, { reporter }: PluginContext): OutputFile[] {
  const lines = ['<?xml version="1.0" encoding="UTF-8"?>'];
  try {
    modelNode(withoutHiding(model)).write(lines);
  } catch (error) {
    if (!Refusal.is(error)) throw error;
    reporter.add(error.diagnostic);
    return [];
  }
  return [{ path: `${toAsciiIdentifier(model.name, 'model')}.uml`, text: `${lines.join('\n')}\n` }];
}

function modelNode(model: Model): Node {
  const root = new Node('uml:Model', 'Model', MODEL_ID).set({
    name: exact(model.name),
    ...NAMESPACES,
  });
  mark(root, 'conventions: M');
  describe(root, model);
  for (const requirement of model.requirements ?? []) addRequirement(root, requirement);

  const packages = ['Types', 'Signals', 'Events'].map((title) =>
    root.add('packagedElement', 'Package', { name: title }, title.toLowerCase()),
  );
  const [typePackage, signalPackage, eventPackage] = packages;
  const types = new Types(model, typePackage);
  const events = new Events(signalPackage, eventPackage, types);
  const system = new SystemWriter(model);
  for (const declaration of model.types) types.addDeclaration(root, declaration);
  for (const constant of model.constants) addConstant(root, constant, types);
  for (const declared of model.functions) addFunction(root, declared, types);
  for (const declaration of model.classes)
    addClass(root, declaration, { types, events, ports: system.ports });
  system.write(root);
  for (const unused of packages.filter(({ isEmpty }) => isEmpty)) root.remove(unused);
  return root;
}

function addConstant(root: Node, constant: Constant, types: Types): void {
  const node = root.add(
    'packagedElement',
    'OpaqueExpression',
    {},
    idOf(MODEL_ID, 'constant-', constant.name),
  );
  withBody(
    name(node, constant).refer('type', types.reference(constant.type)),
    expressionText(constant.value),
  );
}

/** An external function is a behaviour without a body. */
function addFunction(root: Node, declared: FunctionDeclaration, types: Types): void {
  const node = root.add(
    'packagedElement',
    'OpaqueBehavior',
    {},
    idOf(MODEL_ID, 'function-', declared.name),
  );
  types.addParameters(name(node, declared), declared);
  if (declared.body) withBody(node, statementsText(declared.body, declared.parameters));
}

/** A constraint of UML always holds. Other kinds of requirement are written as M writes them. */
function addRequirement(root: Node, { name: title, ...requirement }: Requirement): void {
  const constraint = root.add('ownedRule', 'Constraint', {
    name: title && exact(title, requirement.at),
  });
  const text =
    requirement.kind === 'always'
      ? expressionText(requirement.condition)
      : printDeclarations({ requirements: [requirement] });
  withBody(constraint.add('specification', 'OpaqueExpression'), text);
}
