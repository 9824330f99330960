// What the environment can send, and the lines with which `mhub run` does the same.
import type * as M from '../../ir/nodes.js';
import { displayName } from '../../text/names.js';
import { formatTimespan } from '../../text/timespan.js';
import { combinations, type Domain, type Sample } from '../domains.js';
import { call, cell, term } from '../form/build.js';
import type { Procedure } from '../form/nodes.js';
import type { StaticValue } from '../topology/values.js';
import type { ActorPart } from './actor.js';
import type { Reaction } from './reactions.js';
import type { Translation } from './translation.js';

export interface Stimulus {
  reaction: Reaction;
  /** Sends the payload that `pick` selects. */
  procedure: Procedure;
  lines: string[];
}

export function spellName(name: string): string {
  return /^[\p{L}_][\p{L}\p{N}_]*(#\d+)?$/u.test(name) &&
    !['choose', 'draw', 'until'].includes(name)
    ? name
    : JSON.stringify(name);
}

export function translateStimuli(translation: Translation): Stimulus[] {
  const { events, inputs } = translation.environment;
  return translation.parts.flatMap((part) => {
    const isOwn = ({ owner }: { owner: M.ClassDeclaration }): boolean =>
      owner === part.instance.declaration;
    return [
      ...events
        .filter(isOwn)
        .map(({ handler, parameters }) => stimulusOf(part, handler, parameters)),
      ...inputs.filter(isOwn).map(({ field, domain }) => stimulusOf(part, field, [domain])),
    ];
  });
}

function stimulusOf(part: ActorPart, cause: M.Handler | M.Field, domains: Domain[]): Stimulus {
  const { translation } = part;
  const { encoding, pick, origins } = translation;
  const reaction = part.reactionOf(cause);
  const payloadTypes = 'body' in cause ? cause.parameters.map(({ type }) => type) : [cause.type];
  const { values: rows, coverage } = combinations(domains);
  if (coverage === 'samples')
    translation.sampled.set(`the values of '${displayName(cause)}'`, cause.at);

  const envelope = [...part.envelope.values()].flatMap(({ type }) =>
    encoding.cells(translation.zeroOf(type), type).flat(),
  );
  const cellsOfRows = rows.map((row) =>
    row.flatMap((sample, at) =>
      encoding
        .cells(valueOf(translation, sample, payloadTypes[at]), payloadTypes[at], cause.at)
        .flat(),
    ),
  );
  const payload = cellsOfRows[0].map((_, at) => {
    const { name, isBool, range } = reaction.procedure.parameters[at];
    const column = cellsOfRows.map((cells) => cells[at]);
    const leaf = { suffix: '', isBool, range, size: column.length };
    return cell(
      encoding.holder(
        `${reaction.event.label}_${name}_values`,
        'constant',
        undefined,
        leaf,
        column,
        cause.at,
      ),
      pick,
    );
  });

  const [actor, name] = [part.actor.name, displayName(cause)].map(spellName);
  const lines = rows.map((row) => {
    const texts = row.map((sample, at) => spell(translation, sample, payloadTypes[at]));
    if (!('body' in cause)) return `${actor}.${name} = ${texts[0]}`;
    return `${actor}!${name}${texts.length > 0 ? `(${texts.join(', ')})` : ''}`;
  });
  const sending = {
    ...call(reaction.send, term(0), origins.user, ...payload, ...envelope),
    at: cause.at,
  };
  return {
    reaction,
    lines,
    procedure: { name: `offer_${reaction.event.label}`, parameters: [], body: [sending] },
  };
}

function typeAt({ directory }: Translation, type: M.Type, position: number): M.Type {
  return directory.partsOf(type)?.[position] ?? directory.elementOf(type)!;
}

function valueOf(translation: Translation, sample: Sample, type: M.Type): StaticValue {
  if (Array.isArray(sample))
    return sample.map((each, at) => valueOf(translation, each, typeAt(translation, type, at)));
  if (type.kind === 'enum') {
    return BigInt(
      translation.directory
        .enumeration(type.name)
        .members.find((member) => displayName(member) === sample)!.value!,
    );
  }
  if (type.kind !== 'actor' && type.kind !== 'connection') return sample;
  return translation.topology.actors.find(({ name }) => name === sample) ?? null;
}

function spell(translation: Translation, sample: Sample, type: M.Type): string {
  if (typeof sample === 'string') return JSON.stringify(sample);
  if (!Array.isArray(sample))
    return type.kind === 'timespan' ? formatTimespan(sample as bigint) : String(sample);
  if (type.kind === 'map') {
    const entries = (sample as Sample[][]).map(
      ([key, value]) =>
        `${spell(translation, key, type.key)}: ${spell(translation, value, type.value)}`,
    );
    return `{${entries.join(', ')}}`;
  }
  const parts = sample
    .map((each, at) => spell(translation, each, typeAt(translation, type, at)))
    .join(', ');
  return type.kind === 'tuple' || type.kind === 'record' ? `(${parts})` : `[${parts}]`;
}
