import { didYouMean, typeName, type Reporter, type Type } from '@mhub/core';
import { codes } from '../codes.js';
import type { Coupled, Coupling, Declared, End } from './definitions.js';

/** Whether a coupling joins ports that exist and whose types agree. Reports it if not. */
export function checkCoupling(owner: Coupled, { from, to }: Coupling, reporter: Reporter): boolean {
  if (!from.component && !to.component) {
    const message =
      'This coupling names no component. An input of a coupled model cannot go straight to its output.';
    reporter.report(codes.danglingCoupling, message, from.port.at);
    return false;
  }
  const source = portAt(owner, from, from.component ? 'output' : 'input', reporter);
  const target = portAt(owner, to, to.component ? 'input' : 'output', reporter);
  if (!source || !target) return false;
  if (carries(source.type, target.type)) return true;
  const message = `The port '${source.name}' gives ${typeName(source.type)}, and '${target.name}' takes ${typeName(target.type)}. Give both one type.`;
  reporter.report(codes.typeMismatch, message, to.port.at);
  return false;
}

function carries(from: Type, to: Type): boolean {
  // `any` stands for a type that was already refused.
  if (from.kind === 'any' || to.kind === 'any') return true;
  return from.kind === to.kind || (from.kind === 'integer' && to.kind === 'double');
}

function portAt(
  owner: Coupled,
  { component, port }: End,
  side: 'input' | 'output',
  reporter: Reporter,
): Declared | undefined {
  const definition = component ? owner.components.get(component.text)?.definition : owner;
  if (!definition) {
    const { text, at } = component!;
    reporter.report(
      codes.danglingCoupling,
      `'${owner.name}' has no component '${text}'.${didYouMean(text, owner.components.keys())}`,
      at,
    );
    return undefined;
  }
  const ports = side === 'input' ? definition.inputs : definition.outputs;
  if (!ports.has(port.text)) {
    const hint =
      didYouMean(port.text, ports.keys()) || ` It has: ${[...ports.keys()].join(', ') || 'none'}.`;
    reporter.report(
      codes.unknownPort,
      `'${component?.text ?? owner.name}' has no ${side} port '${port.text}'.${hint}`,
      port.at,
    );
  }
  return ports.get(port.text);
}
