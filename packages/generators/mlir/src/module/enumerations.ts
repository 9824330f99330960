import type { EnumDeclaration, Model } from '@mhub/core';

/** A value of an enum is the position of its member. */
export interface Enumeration {
  declaration: EnumDeclaration;
  positions: Map<string, number>;
  codes: bigint[];
  /** True if each member's code is its position. */
  isPlain: boolean;
}

export function enumerationsOf(model: Model): Map<string, Enumeration> {
  const all = new Map<string, Enumeration>();
  for (const declaration of model.types) {
    if (declaration.kind !== 'enum') continue;
    const { name, members } = declaration;
    const codes = members.map(({ value }, position) => BigInt(value ?? position));
    all.set(name, {
      declaration,
      positions: new Map(members.map((member, position) => [member.name, position])),
      codes,
      isPlain: codes.every((code, position) => code === BigInt(position)),
    });
  }
  return all;
}
