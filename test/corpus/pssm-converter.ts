// Reads the PSSM-derived tests, which are not UML XMI, into charts that print the segments of their traces.
import { ir, NameScope, types } from '@mhub/core';
import { parseMembers } from '@mhub/syntax';
import { XMLParser } from 'fast-xml-parser';

const KINDS = {
  entrypoint: 'entryPoint',
  exitpoint: 'exitPoint',
  fork: 'fork',
  join: 'join',
  terminate: 'terminate',
};

/** Behaviours show the data of the event of their step, which guards put aside for them. */
const RECORDER = `
  var data: string;
  function keep(text: string): bool { data = text; return true; }`;

export function convert(xml, reporter) {
  const parser = new XMLParser({
    ignoreAttributes: false,
    attributeNamePrefix: '',
    isArray: (_name, _path, _leaf, isAttribute) => !isAttribute,
  });
  const [system] = parser.parse(xml)['statemachines:CustomSystem'];
  const resolve = (path) =>
    path
      .slice(3)
      .split('/@')
      .map((step) => step.split('.'))
      .reduce((parent, [name, index = 0]) => parent[name][index], system);

  const events = new Map(
    [...(system.signals ?? []), ...(system.operations ?? [])].map((event) => {
      const parameters = (event.attributes ?? event.inParameters ?? []).map((attribute, index) =>
        ir.parameter(
          `value${index}`,
          attribute['xsi:type'].includes('Boolean') ? types.bool : types.int,
        ),
      );
      return [event, { name: event.name, parameters }];
    }),
  );
  const eventOf = ({ eventType: [type] }) => events.get(resolve(type.signal ?? type.operation));

  const scope = new NameScope();
  const names = new Map();
  const nameOf = (vertex) =>
    names.get(vertex) ?? names.set(vertex, scope.fresh(vertex.name ?? 'v')).get(vertex);
  const behaviour = (owner, [found] = []) => {
    if (!found) return undefined;
    const results = (found.attributeValues ?? [])
      .map(({ value = 'false' }) => `[out=${value}]`)
      .join('');
    return [
      ir.invoke('println', ir.template(`${owner.name}(${found.name})`, ir.name('data'), results)),
    ];
  };

  const transitions = [];
  const transition = (found) => {
    const triggers = (found.triggers ?? []).map(eventOf);
    const source = resolve(found.source);
    const data = (triggers[0]?.parameters ?? []).flatMap(({ name }) => [
      '[in=',
      ir.name(name),
      ']',
    ]);
    return {
      kind: found.kind ?? 'internal',
      source: nameOf(source),
      targets: found.kind ? [nameOf(resolve(found.target))] : [],
      triggers: triggers.map(({ name }) => ({ kind: 'event', event: name })),
      guard: source['xsi:type']?.endsWith(':State')
        ? ir.call('keep', ir.template('', ...data))
        : undefined,
      effect: behaviour(found, found.effect),
    };
  };
  const region = (found) => {
    transitions.push(...(found.transitions ?? []).map(transition));
    return { vertices: (found.vertice ?? []).map(vertex) };
  };
  const vertex = (found) => {
    const name = nameOf(found);
    if (!/:(Final)?State$/.test(found['xsi:type'] ?? ''))
      return { kind: KINDS[found.kind] ?? 'initial', name };
    return {
      kind: found['xsi:type'].includes('Final') ? 'final' : 'state',
      name,
      regions: found.regions?.map(region),
      points: found.connectionPoint?.map(vertex),
      entry: behaviour(found, found.entry),
      activity: behaviour(found, found.doActivity),
      exit: behaviour(found, found.exit),
      defers: found.deferrableTriggers?.map((trigger) => eventOf(trigger).name),
    };
  };

  const machine = {
    name: 'Target',
    regions: system.statemachine[0].regions.map(region),
    transitions,
  };
  const members = parseMembers(RECORDER, { file: 'recorder', line: 1, column: 1 }, reporter);
  const target = ir.actorClass('Target', {
    ...members,
    chart: { semantics: 'uml', events: [...events.values()], machine },
  });
  const main = [ir.variable('target', types.any, ir.construct('Target'))];
  return JSON.parse(JSON.stringify(ir.model('pssm', { classes: [target], main })));
}

/** The trace in the suite's form. The results of a call follow the step that took it. */
export function segmentsOf(trace) {
  return trace.flatMap(({ out = '' }) => {
    const segments = out.split('\n').slice(0, -1);
    const last = segments.findLastIndex((segment) => segment.includes('[out='));
    return last < 0
      ? segments
      : segments.toSpliced(last + 1, 0, /\[out=.*/.exec(segments[last])[0]);
  });
}
