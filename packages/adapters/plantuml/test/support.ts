import { check, DEFAULT_LIMITS, memoryFiles, Reporter } from '@mhub/core';
import adapter from '../src/index.js';

export const uml = (body, name = 'Test') => `@startuml ${name}\n${body}\n@enduml\n`;

/** The checked model, if there is one, and what was reported. */
export async function read(text, { files = {}, options = {}, limits = {} } = {}) {
  const reporter = new Reporter();
  const context = {
    reporter,
    options,
    files: memoryFiles(files),
    limits: { ...DEFAULT_LIMITS, ...limits },
  };
  const raw = await adapter.read({ path: 'test.puml', text }, context);
  const model = raw && check(raw, reporter);
  const { diagnostics } = reporter;
  const errors = diagnostics.filter(({ severity }) => severity === 'error');
  return { model, diagnostics, errors, codes: diagnostics.map(({ code }) => code) };
}

export async function modelOf(text, settings) {
  const { model, errors } = await read(text, settings);
  expect(errors).toEqual([]);
  return model;
}

export async function machineOf(body, settings) {
  return (await modelOf(uml(body), settings)).classes[0].chart.machine;
}

/** `A(B C|D)` for a state A with two regions. Initial pseudostates are left out. */
export function treeOf({ regions = [] }) {
  const show = (vertex) => {
    const name = vertex.synthetic ? '_' : (vertex.sourceName ?? vertex.name);
    if (vertex.kind !== 'state') return `${name}:${vertex.kind}`;
    return vertex.regions ? `${name}(${treeOf(vertex)})` : name;
  };
  const shown = ({ vertices }) => vertices.filter(({ kind }) => kind !== 'initial').map(show);
  return regions.map((region) => shown(region).join(' ')).join('|');
}

/** `A>B event` for each transition that does not leave an initial pseudostate. */
export function arrowsOf({ transitions }) {
  return transitions
    .filter(({ source }) => !source.startsWith('initial'))
    .map(({ source, targets, triggers }) => {
      const causes = triggers.map((trigger) => trigger.event ?? trigger.kind);
      return [`${source}>${targets.join()}`, ...causes].join(' ');
    });
}
