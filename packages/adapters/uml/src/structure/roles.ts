import { visit, type ClassDeclaration, type Expression, type Field, type Type } from '@mhub/core';
import type { Element } from '../xmi/element.js';

const SCALARS = new Set(['bool', 'integer', 'float', 'double', 'string', 'char', 'timespan']);

export const isScalar = (type: Type): boolean => SCALARS.has(type.kind);

/**
 * Of the attributes that no code assigns, a read-only one is a constant, and one that is read and
 * has no value is an input. The result of a hook that nothing calls is no input.
 */
export function settleRoles(
  declaration: ClassDeclaration,
  fields: ReadonlyMap<Element, Field>,
): void {
  const hooks = declaration.functions.filter(({ resultInput }) => resultInput);
  if (fields.size === 0 && hooks.length === 0) return;
  const mentioned = new Set<string>();
  const written = new Set<string | undefined>();
  visit(declaration, {
    expression(node) {
      if (node.kind === 'name' || node.kind === 'member' || node.kind === 'call')
        mentioned.add(node.name);
      if (node.kind === 'assign' || node.kind === 'increment') written.add(rootOf(node.target));
    },
  });
  for (const [attribute, field] of fields) {
    const isEnumeration =
      field.type.kind === 'named' && attribute.one('type')?.type === 'Enumeration';
    if (written.has(field.name) || !(isScalar(field.type) || isEnumeration)) continue;
    if (field.value && attribute.flag('isReadOnly')) field.role = 'constant';
    else if (!field.value && mentioned.has(field.name)) field.role = 'input';
  }
  const unused = new Set<string>();
  for (const hook of hooks) {
    if (mentioned.has(hook.name) || mentioned.has(hook.resultInput!)) continue;
    unused.add(hook.resultInput!);
    delete hook.resultInput;
  }
  declaration.fields = declaration.fields.filter(({ name }) => !unused.has(name));
}

function rootOf(place: Expression): string | undefined {
  if (place.kind === 'member' && place.target.kind === 'self') return place.name;
  if (place.kind === 'member' || place.kind === 'index') return rootOf(place.target);
  return place.kind === 'name' ? place.name : undefined;
}
