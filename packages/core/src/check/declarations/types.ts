import type { Field, Type } from '../../ir/nodes.js';
import { codes } from '../codes.js';
import type { Environment } from '../environment.js';
import { dependenciesFirst } from '../ordering.js';
import type { ClassSymbol, EnumSymbol, FieldSymbol, RecordSymbol } from '../symbols.js';
import { declareSlot } from '../types/coerce.js';

export function declareEnumMembers(env: Environment, { declaration, members }: EnumSymbol): void {
  if (declaration.members.length === 0) {
    env.report(
      codes.badType,
      `The enumeration '${declaration.name}' has no members.`,
      declaration.at,
    );
  }
  const owners = new Map<bigint, string>();
  let code = -1n;
  for (const member of declaration.members) {
    const { name, value, at = declaration.at } = member;
    code = value === undefined ? code + 1n : BigInt(value);
    env.checkIdentifier({ name, at });
    if (members.has(name)) {
      env.report(codes.duplicate, `'${name}' is already a member of '${declaration.name}'.`, at);
    } else if (owners.has(code)) {
      env.report(
        codes.duplicate,
        `'${name}' has the code ${code}, as '${owners.get(code)}' has.`,
        at,
      );
    } else if (BigInt.asIntN(64, code) !== code) {
      env.report(codes.outOfRange, `The code of '${name}' does not fit in int64.`, at);
    }
    members.set(name, code);
    owners.set(code, name);
  }
}

export function declareField(
  env: Environment,
  declaration: Field,
  library: string | undefined,
  owner?: ClassSymbol,
): FieldSymbol {
  env.checkIdentifier(declaration);
  const slot = declareSlot(env, declaration, library);
  slot.constant = declaration.role === 'constant';
  return { declaration, slot, owner };
}

export function declareRecordFields(env: Environment, { declaration, fields }: RecordSymbol): void {
  for (const field of declaration.fields) {
    if (fields.has(field.name)) {
      const message = `'${field.name}' is already a field of '${declaration.name}'.`;
      env.report(codes.duplicate, message, field.at);
    } else {
      fields.set(field.name, declareField(env, field, declaration.library));
    }
  }
}

/** A record may hold its own kind only in a collection that can be empty. */
export function refuseEndlessRecords(env: Environment): void {
  const embedded = (type: Type): RecordSymbol[] => {
    if (type.kind === 'record') return [env.records.get(type.name)!];
    if (type.kind === 'tuple') return type.elements.flatMap(embedded);
    return type.kind === 'array' && type.size !== undefined ? embedded(type.element) : [];
  };
  dependenciesFirst(
    env.records.values(),
    (record) => [...record.fields.values()].flatMap((field) => embedded(field.slot.type)),
    ({ name, declaration }) => {
      const message = `The record '${name}' contains itself, so it has no end. Hold it in a list, or use an object.`;
      env.report(codes.cycle, message, declaration.at);
    },
  );
}
