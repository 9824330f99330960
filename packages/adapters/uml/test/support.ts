import { loadText, run } from '@mhub/cli';

const escape = (text) => text.replace(/[&<"]/g, (character) => `&#${character.charCodeAt(0)};`);

/** An element of XMI 2: `element('subvertex:State#a', { name: 'A' }, ...children)`. */
export function element(head, attributes = {}, ...children) {
  const [, tag, type, id] = /^(\w+)(?::(\w+))?(?:#(.+))?$/.exec(head);
  const all = { 'xmi:type': type && `uml:${type}`, 'xmi:id': id, ...attributes };
  const written = Object.entries(all).filter(([, value]) => value !== undefined);
  const list = written.map(([key, value]) => ` ${key}="${escape(String(value))}"`).join('');
  return `<${tag}${list}>\n${children.flat().filter(Boolean).join('')}</${tag}>\n`;
}

export function xmi(contents, { exporter = '', after = '' } = {}) {
  return `<xmi:XMI xmlns:xmi="http://www.omg.org/spec/XMI/20131001" xmlns:uml="http://www.omg.org/spec/UML/20131001">
<xmi:Documentation exporter="${exporter}"/>
<uml:Model xmi:id="model" name="Test">${[contents].flat(2).join('')}</uml:Model>${after}</xmi:XMI>`;
}

export const state = (name, ...children) =>
  element(`subvertex:State#${name}`, { name }, ...children);
export const action = (role, body) => element(`${role}:OpaqueBehavior`, { body });
export const arrow = (source, target, ...children) =>
  element('transition', { source, target }, ...children);
export const on = (name) => element('trigger', { name });
export const guard = (body) =>
  element('guard:Constraint', {}, element('specification:OpaqueExpression', { body }));

export const machine = (name, ...contents) =>
  element(
    `ownedBehavior:StateMachine#${name}Machine`,
    { name },
    element(`region#${name}Region`, {}, ...contents),
  );

export const classifier = (name, ...members) =>
  element(`packagedElement:Class#${name}`, { name }, ...members);

export function attribute(name, type, value, more = {}) {
  const isPrimitive = ['Integer', 'Boolean', 'String', 'Real'].includes(type);
  return element(
    `ownedAttribute:Property#${name}`,
    { name, type: isPrimitive ? undefined : type, ...more },
    isPrimitive &&
      element('type', { href: `http://www.omg.org/spec/UML/20131001/PrimitiveTypes.xmi#${type}` }),
    value !== undefined && element('defaultValue:LiteralString', { value }),
  );
}

/** The model, or undefined if it has errors, with what was reported. */
export async function read(text, settings = {}) {
  const diagnostics = [];
  const onDiagnostic = (diagnostic) => diagnostics.push(diagnostic);
  let model;
  try {
    model = await loadText(text, { from: 'uml', path: 'test.xmi', ...settings, onDiagnostic });
  } catch (error) {
    if (!diagnostics.some(({ severity }) => severity === 'error')) throw error;
  }
  return { model, diagnostics, codes: diagnostics.map(({ code }) => code) };
}

/** Reads and runs. `states` are those of the first actor at the end. */
export async function play(text, stimuli = [], settings = {}) {
  const loaded = await read(text, settings);
  expect(loaded.diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  const { trace, final, diagnostics } = await run(loaded.model, { stimuli, until: '1m' });
  expect(diagnostics).toEqual([]);
  const calls = trace.flatMap((reaction) => reaction.calls ?? []);
  return {
    ...loaded,
    trace,
    calls,
    actors: final.actors,
    states: Object.values(final.actors)[0].states,
  };
}
