import type { ClassDeclaration, Model, Named } from '@mhub/core';
import type { Declared } from './declared.js';

type Declarations = Pick<Model, 'constants' | 'types' | 'functions' | 'classes'>;

/** Names that the checker looks for whatever the code says. */
const ALWAYS = ['int', 'uint', 'real', 'SIM_TIME_UNIT'];
const NAMING = new Set(['name', 'enum', 'class', 'event']);

/**
 * The declarations of the model that some IR of a class can reach: by name, or through the type of
 * a member that it names. With all of them, lifting a model would take time in its size squared.
 */
export function reachableFrom(
  code: object,
  owner: ClassDeclaration,
  declared: Declared,
): Declarations {
  const inCode = addNames(code, new Set<string>());
  const isNamed = ({ name }: Named): boolean => inCode.has(name);
  const names = addNames([owner.fields, owner.chart?.events], new Set([...ALWAYS, ...inCode]));
  const found: Declarations = { constants: [], types: [], functions: [], classes: [] };
  const follow = (declaration: ClassDeclaration): void => {
    const { fields, functions, handlers, chart, extends: parents = [] } = declaration;
    for (const parent of parents) names.add(parent);
    const callable = [...functions, ...handlers, ...(chart?.events ?? [])];
    addNames(
      [isNamed(declaration) ? fields : fields.filter(isNamed), callable.filter(isNamed)],
      names,
    );
  };
  follow(owner);
  for (const name of names) {
    const constant = declared.constants.identified(name);
    const callee = declared.modelFunctions.identified(name);
    const type = name === owner.name ? undefined : declared.types.identified(name);
    if (constant) found.constants.push(constant);
    if (callee) found.functions.push(callee);
    if (type && 'handlers' in type) {
      found.classes.push(type);
      follow(type);
    } else if (type) {
      found.types.push(type);
      if (type.kind !== 'enum') addNames(type, names);
    }
    addNames([constant, callee?.parameters, callee?.result], names);
  }
  return found;
}

function addNames(node: unknown, names: Set<string>): Set<string> {
  if (typeof node !== 'object' || node === null) return names;
  if (Array.isArray(node)) {
    for (const element of node) addNames(element, names);
    return names;
  }
  for (const key in node) {
    const value = (node as Record<string, unknown>)[key];
    if (typeof value !== 'string') {
      if (key !== 'at') addNames(value, names);
    } else if (NAMING.has(key)) names.add(value);
  }
  return names;
}
