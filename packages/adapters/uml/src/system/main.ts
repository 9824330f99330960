import { ir, types, type Argument, type Model, type NameScope, type Statement } from '@mhub/core';
import type { Reading } from '../reading.js';
import { readValue } from '../structure/values.js';
import type { Instance } from './instances.js';
import type { Sends } from './sends.js';

interface MainScope {
  model: Model;
  sends: Sends;
  names: NameScope;
  reading: Reading;
}

/** Makes each actor, with the values of its slots and its references to others. */
export function buildMain(instances: readonly Instance[], scope: MainScope): Statement[] {
  const actors = instances.filter(({ actor }) => actor);
  const shown = new Set<string>();
  for (const instance of actors) {
    const named = scope.names.declare(instance.name);
    // Traces and stimuli tell actors apart by name.
    instance.variable = shown.has(instance.name) ? { name: named.name } : named;
    shown.add(instance.name);
  }
  scope.sends.declareFields();
  return actors.map((instance) => {
    const { name } = instance.actor!.declaration;
    const given = [...slotsOf(instance, scope), ...scope.sends.argumentsFor(instance)];
    return {
      kind: 'variable',
      ...instance.variable!,
      type: types.named(name),
      value: { kind: 'construct', name, arguments: given },
      at: (instance.specification ?? instance.classifier).at,
    };
  });
}

function slotsOf({ specification, actor }: Instance, { model, reading }: MainScope): Argument[] {
  const given = new Map<string, Argument>();
  for (const slot of specification?.owned('slot') ?? []) {
    const field = actor!.fields.get(slot.one('definingFeature')!);
    if (!field) continue;
    const type = field.type.kind === 'array' ? field.type.element : field.type;
    const values = slot
      .owned('value')
      .flatMap((value) => readValue(value, type, model, reading) ?? []);
    if (values.length === 0) continue;
    given.set(field.name, {
      name: field.name,
      value: type === field.type ? values[0] : ir.array(values),
    });
    if (field.role === 'constant') field.role = 'state';
  }
  return [...given.values()];
}
