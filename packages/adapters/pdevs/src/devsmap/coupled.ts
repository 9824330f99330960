import { codes } from '../codes.js';
import type { Shapes } from '../json/shapes.js';
import { memberOf, type Json } from '../json/value.js';
import { checkCoupling } from '../network/couplings.js';
import {
  byName,
  type Coupled,
  type Coupling,
  type Definition,
  type Text,
} from '../network/definitions.js';
import { readDeclarations } from './atomic.js';
import type { ModelEntry } from './library.js';

const COUPLING_LISTS = {
  eic: ['component_to'],
  ic: ['component_from', 'component_to'],
  eoc: ['component_from'],
};

export function readCoupled(
  entry: ModelEntry,
  shapes: Shapes,
  definitionOf: (type: Text) => Definition | undefined,
): Coupled {
  const { name, body, doc, at } = entry;
  const members = [
    'x',
    'y',
    'components',
    'parameters',
    'include_sets',
    ...Object.keys(COUPLING_LISTS),
  ];
  shapes.warnOfOthers(body, members, `The coupled model '${name}'`);
  const coupled: Coupled = {
    kind: 'coupled',
    name,
    doc,
    at,
    inputs: byName(readDeclarations(body, 'x', shapes)),
    outputs: byName(readDeclarations(body, 'y', shapes)),
    components: new Map(),
    couplings: [],
  };

  const undefinedOnes = new Set<string | undefined>();
  for (const { type, instance } of componentsOf(body, shapes)) {
    const definition = definitionOf(type);
    if (coupled.components.has(instance.text))
      shapes.reporter.report(
        codes.duplicate,
        `'${name}' has two components called '${instance.text}'.`,
        instance.at,
      );
    else if (definition)
      coupled.components.set(instance.text, { name: instance.text, definition, at: instance.at });
    else undefinedOnes.add(instance.text);
  }

  for (const [list, needed] of Object.entries(COUPLING_LISTS)) {
    for (const written of shapes.elements(memberOf(body, list), `'${list}'`)) {
      const coupling = readCoupling(written, needed, `A coupling in '${list}'`, shapes);
      if (
        !coupling ||
        [coupling.from, coupling.to].some(({ component }) => undefinedOnes.has(component?.text))
      )
        continue;
      // Some files name the coupled model itself where the format leaves it out.
      for (const end of [coupling.from, coupling.to]) {
        if (end.component?.text === name && !coupled.components.has(name)) delete end.component;
      }
      if (checkCoupling(coupled, coupling, shapes.reporter)) coupled.couplings.push(coupling);
    }
  }
  return coupled;
}

export function readCoupling(
  written: Json,
  needed: readonly string[],
  what: string,
  shapes: Shapes,
): Coupling | undefined {
  shapes.warnOfOthers(written, ['port_from', 'port_to', 'component_from', 'component_to'], what);
  const [from, to, ...components] = ['port_from', 'port_to', ...needed].map((key) =>
    shapes.required(written, key, what),
  );
  if (!from || !to || components.includes(undefined)) return undefined;
  return {
    from: { component: shapes.optional(written, 'component_from'), port: from },
    to: { component: shapes.optional(written, 'component_to'), port: to },
  };
}

/** All three spellings: type to name, type to names, and a list of `model` and `id`. */
export function componentsOf(body: Json, shapes: Shapes): { type: Text; instance: Text }[] {
  const written = memberOf(body, 'components');
  if (written?.kind === 'object') {
    return written.members.flatMap(({ key, value, at }) =>
      (value.kind === 'list' ? value.elements : [value]).flatMap((element) => {
        const instance = shapes.text(element, 'The name of a component');
        return instance ? { type: { text: key, at }, instance } : [];
      }),
    );
  }
  return shapes.elements(written, "'components'").flatMap((element) => {
    const [type, instance] = ['model', 'id'].map((key) =>
      shapes.required(element, key, 'A component'),
    );
    return type && instance ? { type, instance } : [];
  });
}
