// The words and operators on which the parser and the printer have to agree.
import { M_KEYWORDS, type Binary, type Requirement, type Type } from '@mhub/core';

/** Words that are names only between backticks. */
export const RESERVED_WORDS: ReadonlySet<string> = new Set([...M_KEYWORDS, 'Infinity', 'NaN']);

/** Words that make a literal when a parenthesis follows. */
export const LITERAL_WORDS: ReadonlySet<string> = new Set(['array', 'list', 'set', 'tuple', 'map']);

export const IDENTIFIER = /^[\p{L}_][\p{L}\p{M}\p{Nd}_]*$/u;

/** How tightly each form of expression binds. Binary operators lie between `conditional` and `cast`. */
export const Precedence = {
  assignment: 0,
  conditional: 1,
  or: 2,
  cast: 12,
  prefix: 13,
  postfix: 14,
} as const;

const BINARY_LEVELS: Binary['operator'][][] = [
  ['||'],
  ['&&'],
  ['|'],
  ['^'],
  ['&'],
  ['==', '!='],
  ['<', '<=', '>', '>='],
  ['<<', '>>'],
  ['+', '-'],
  ['*', '/', '%'],
];

export const BINARY_PRECEDENCE: ReadonlyMap<string, number> = new Map(
  BINARY_LEVELS.flatMap((operators, level) =>
    operators.map((operator) => [operator, Precedence.or + level] as const),
  ),
);

/** The annotations that state requirements, by their word. */
export const REQUIREMENT_KINDS: ReadonlyMap<string, Requirement['kind']> = new Map([
  ['always', 'always'],
  ['reachable', 'reachable'],
  ['eventually', 'eventually'],
  ['whenever', 'leadsTo'],
]);

/** The annotation whose `name` property names the model. */
export const MODEL_ANNOTATION = 'model';

/** `mcore::f()` calls the prelude's function. */
export const PRELUDE_QUALIFIER = 'mcore';

const PLAIN_KINDS = [
  'any',
  'void',
  'bool',
  'char',
  'string',
  'timespan',
  'float',
  'double',
  'actor',
  'connection',
  'object',
] as const;

/** The types that are one word. */
export const WORD_TYPES: ReadonlyMap<string, Type> = new Map<string, Type>([
  ...PLAIN_KINDS.map((kind): [string, Type] => [kind, { kind }]),
  ...([8, 16, 32, 64] as const).flatMap((bits): [string, Type][] => [
    [`int${bits}`, { kind: 'integer', bits, signed: true }],
    [`uint${bits}`, { kind: 'integer', bits, signed: false }],
  ]),
]);

/** The properties and keys that mean something to M, by where they stand. Others are only kept. */
export const OWN_PROPERTIES = {
  named: ['name'],
  field: ['name', 'state', 'input', 'region'],
  recordField: ['name', 'state', 'input', 'region', 'constant'],
  enumMember: ['name', 'hidden'],
  function: ['name', 'resultInput'],
  class: ['name', 'actor', 'connection', 'object'],
  handler: ['name', 'every', 'on', 'receive', 'miss', 'open', 'private', 'internal', 'accepts'],
  with: ['after', 'deadline', 'sender'],
} as const;
