// Pairs up the channels on the two sides of each connection.
import type { Reporter } from '@mhub/core';
import { codes } from '../codes.js';
import type * as ast from '../syntax/ast.js';
import { referenceText } from '../syntax/ast.js';
import type { Evaluator } from './constants.js';
import { channelsOf, typeIn, type Channel, type Instance } from './instances.js';

export function connect(container: Instance, evaluator: Evaluator, reporter: Reporter): void {
  const { reactions, connections } = container.definition;
  for (const reaction of reactions) {
    for (const effect of reaction.effects) {
      for (const channel of channelsOf(container, effect)) channel.sources.push(reaction);
    }
  }
  for (const connection of connections) {
    const { at, iterated, physical } = connection;
    const left = connection.left.flatMap((end) => channelsOf(container, end));
    const right = connection.right.flatMap((end) =>
      channelsOf(container, end).map((to) => ({ to, end })),
    );
    if (left.length === 0) continue;
    if (iterated ? right.length % left.length !== 0 : left.length !== right.length) {
      const message = `The left side has ${left.length} channels and the right side ${right.length}. Those left over stay unconnected.`;
      reporter.report(codes.widths, message, at);
    }
    const written = connection.delay && evaluator.whole(connection.delay, container, 'time');
    const delay = written ?? (physical ? 0n : undefined);
    right.slice(0, iterated ? undefined : left.length).forEach(({ to, end }, index) => {
      const from = left[index % left.length];
      if (to.sources.length > 0 && repeatsInherited(from, to, connection, delay)) return;
      if (to.sources.some((other) => !excludeEachOther(other, connection))) {
        const message = `'${referenceText(end)}' already has a source: a connection, or a reaction that writes it.`;
        return reporter.report(codes.duplicate, message, end.at);
      }
      checkTypes(from, to, end, reporter);
      to.sources.push(connection);
      from.links.push({ to, connection, container, delay });
    });
  }
}

/** A reactor may state a connection again that it has from a base. */
function repeatsInherited(
  from: Channel,
  to: Channel,
  { mode }: ast.Connection,
  delay?: bigint,
): boolean {
  return from.links.some(
    (link) => link.to === to && link.delay === delay && link.connection.mode === mode,
  );
}

function excludeEachOther(a: ast.Modal, b: ast.Modal): boolean {
  return a.mode !== undefined && b.mode !== undefined && a.mode !== b.mode;
}

function checkTypes(from: Channel, to: Channel, end: ast.Reference, reporter: Reporter): void {
  const [sent, taken] = [from, to].map(({ owner, port }) => port.type && typeIn(owner, port.type));
  if (!sent || !taken || comparable(sent) === comparable(taken)) return;
  const message = `'${from.port.name}' of '${from.owner.definition.name}' carries ${sent}, but '${referenceText(end)}' takes ${taken}.`;
  reporter.report(codes.typeMismatch, message, end.at);
}

/** Arrays and pointers are one kind of type to LF, and so are the names of time. */
function comparable(type: string): string {
  return type
    .replace(/\b(interval_t|instant_t)\b/g, 'time')
    .replace(/\[\d*\]/g, '*')
    .replace(/\s/g, '');
}
