import { toAsciiIdentifier } from '@mhub/core';
import type { Spelling } from '@mhub/core/program';

const KEYWORDS = `False None True and as assert async await break class continue def del elif else except finally for
  from global if import in is lambda nonlocal not or pass raise return try while with yield`;
/** Those that generated code declares or uses. */
const GLOBALS = `IntEnum MODEL NotImplemented abs classmethod cls float globals hooks int len m max min ord
  self setattr`;
/** Those of the runtime and of `IntEnum`. */
const MEMBERS = `as_integer_ratio bit_count bit_length classmethod conjugate denominator description from_bytes identity
  imag is_integer mro numerator on_start real to_bytes`;

const words = (...groups: string[]): Set<string> =>
  new Set(groups.flatMap((group) => group.split(/\s+/)));

export const spelling: Spelling = {
  // Python gives names that begin with an underscore meanings of its own.
  spell: (name) => toAsciiIdentifier(name).replace(/^_/, 'x_'),
  reserved: words(KEYWORDS, GLOBALS),
  reservedMembers: words(KEYWORDS, MEMBERS),
  membersHideGlobals: false,
  recordFactoriesAreGlobal: false,
};

/** An enumeration has these for itself. */
export const ENUM_ATTRIBUTES: ReadonlySet<string> = words(KEYWORDS, MEMBERS, 'name value');
