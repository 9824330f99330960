import { types, type Type } from '@mhub/core';
import { codes } from '../codes.js';
import { literalType } from '../expressions/constants.js';
import { typeNamed } from '../expressions/type-names.js';
import type { Shapes } from '../json/shapes.js';
import { isEmpty, memberOf, type Json, type Member } from '../json/value.js';
import {
  byName,
  isIdle,
  type Atomic,
  type Branch,
  type Choice,
  type Declared,
  type Variable,
} from '../network/definitions.js';
import type { ModelEntry } from './library.js';

const MEMBERS = [
  'x',
  'y',
  's',
  'delta_int',
  'delta_ext',
  'delta_con',
  'lambda',
  'ta',
  'parameters',
  'include_sets',
];

export function readAtomic(
  { name, body, at, parameters, doc }: ModelEntry,
  shapes: Shapes,
): Atomic {
  const what = `The atomic model '${name}'`;
  shapes.warnOfOthers(body, MEMBERS, what);
  if (!memberOf(body, 'ta')) shapes.refuse(body, `${what} needs 'ta'.`);
  const branchOf = (key: string): Branch => readBranch(memberOf(body, key), key === 'ta', shapes);
  const confluent = branchOf('delta_con');
  const state = readDeclarations(body, 's', shapes).map((variable) => ({
    ...variable,
    isState: true,
  }));
  return {
    kind: 'atomic',
    name,
    doc,
    at,
    inputs: byName(readDeclarations(body, 'x', shapes)),
    outputs: byName(readDeclarations(body, 'y', shapes)),
    variables: byName([
      ...readParameters(memberOf(body, 'parameters') ?? parameters, shapes),
      ...state,
    ]),
    internal: branchOf('delta_int'),
    external: branchOf('delta_ext'),
    confluent: isIdle(confluent) ? undefined : confluent,
    output: branchOf('lambda'),
    advance: branchOf('ta'),
  };
}

export function readDeclarations(owner: Json, key: string, shapes: Shapes): Declared[] {
  return shapes
    .members(memberOf(owner, key), `'${key}'`)
    .map((member) => ({ name: member.key, type: readType(member, shapes), at: member.at }));
}

function readType({ key, value }: Member, shapes: Shapes): Type {
  const written = shapes.text(value, `The type of '${key}'`);
  const type = written && typeNamed(written.text);
  if (written && !type) {
    const message = `'${written.text}' is not a type that mhub knows. Use int, unsigned int, double, bool or string; sets with fields are not read.`;
    shapes.reporter.report(codes.unknownType, message, written.at);
  }
  return type ?? types.any;
}

/** A parameter is given by its value, or by its type if the initial state has the value. */
function readParameters(parameters: Json | undefined, shapes: Shapes): Variable[] {
  return shapes.members(parameters, "'parameters'").map((member) => {
    const { key: name, value, at } = member;
    const type = value.kind === 'text' ? literalType(value.text) : undefined;
    if (type && value.kind === 'text') return { name, type, at, isState: false, initial: value };
    return { name, type: readType(member, shapes), at, isState: false };
  });
}

function readBranch(value: Json | undefined, isAdvance: boolean, shapes: Shapes): Branch {
  if (value?.kind === 'text' && isAdvance) return [{ value }];
  if (!value || isEmpty(value)) return [];
  if (value.kind === 'list')
    return value.elements.flatMap((element) => readBranch(element, isAdvance, shapes));
  if (value.kind === 'text') {
    return shapes.refuse(value, 'A branch must be an object of guards or of assignments.') ?? [];
  }
  const branch: Branch = [];
  let choice: Choice | undefined;
  for (const { key, value: inner, at } of value.members) {
    const isOtherwise = key.trim() === 'otherwise';
    if (isAdvance ? key === 'time_advance' : inner.kind === 'text' && !isOtherwise) {
      const written = shapes.text(inner, `'${key}'`);
      if (written)
        branch.push(isAdvance ? { value: written } : { target: { text: key, at }, value: written });
      choice = undefined;
      continue;
    }
    if (!choice) branch.push((choice = { alternatives: [], otherwise: [] }));
    const taken = readBranch(inner, isAdvance, shapes);
    if (!isOtherwise) choice.alternatives.push({ guard: { text: key, at }, branch: taken });
    else if (choice.otherwise.length === 0) choice.otherwise = taken;
    else shapes.reporter.report(codes.duplicate, "These guards have 'otherwise' twice.", at);
  }
  return branch;
}
