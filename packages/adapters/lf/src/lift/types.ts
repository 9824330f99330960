// Types of the target languages as types of M, and their inference where none is declared.
import { NameScope, sameType, typeName, types } from '@mhub/core';
import type { RecordDeclaration, Type } from '@mhub/core';
import type { Dialect } from '../code/language.js';
import { Unliftable } from '../code/tree.js';
import type { Named } from '../program/constants.js';

export const INT32 = types.integer(32);

const C_TYPES: [RegExp, Type][] = [
  [/^(time|interval_t|instant_t)$/, types.timespan],
  [/^(bool|_Bool)$/, types.bool],
  [/^(string|std::string|char ?(\*|\[\w*\]))$/, types.string],
  [/^char$/, types.char],
  [/^(long )?double$/, types.double],
  [/^float$/, types.float],
  [/^void$/, types.void],
  [/^(int|signed|signed int|int32_t|trigger_handle_t)$/, INT32],
  [/^(unsigned|unsigned int|uint|uint32_t|microstep_t)$/, types.integer(32, false)],
  [/^((signed )?long( long)?( int)?|int64_t|s?size_t)$/, types.int],
  [/^(unsigned long( long)?( int)?|uint64_t)$/, types.integer(64, false)],
  [/^(short( int)?|int16_t)$/, types.integer(16)],
  [/^(unsigned short( int)?|uint16_t)$/, types.integer(16, false)],
  [/^(signed char|int8_t)$/, types.integer(8)],
  [/^(unsigned char|uint8_t)$/, types.integer(8, false)],
];

/** Where inference starts. A `number` is whole until it is given a fraction. */
const SCRIPT_TYPES = new Map<string, Type>([
  ['time', types.timespan],
  ['TimeValue', types.timespan],
  ['number', types.int],
  ['boolean', types.bool],
  ['string', types.string],
]);

const DEEPEST_TYPE = 8;

/** What is known of the type of one variable, or of ports that are connected. */
export class Cell {
  type?: Type;
  /** Declared, so values are converted to it. */
  fixed = false;
  /** It can hold `None` or `undefined`. */
  optional = false;
  /** An action of C that some call schedules without a value. */
  lacksValueAtTimes = false;
  /** Why it has no type in M. */
  opaque?: string;
  private link?: Cell;

  get root(): Cell {
    let root = this.link;
    if (!root) return this;
    while (root.link) root = root.link;
    this.link = root;
    return root;
  }

  unite(other: Cell): void {
    const [ours, theirs] = [this.root, other.root];
    if (ours === theirs) return;
    if (ours.type || ours.opaque) theirs.link = ours;
    else ours.link = theirs;
  }
}

/** Ends a statement that reads a variable whose type a later pass will know. */
export class Pending extends Error {}

export class TypeTable {
  readonly records = new Map<string, RecordDeclaration>();
  /** Counts what inference learns, so that a pass can tell whether another is needed. */
  changes = 0;
  private readonly awaited = new Set<Cell>();
  private readonly recordsByKey = new Map<unknown, Type>();

  constructor(
    private readonly dialect: Dialect,
    private readonly names: NameScope,
  ) {}

  cell(text: string | undefined, declarations: Map<string, Named>): Cell {
    const cell = new Cell();
    if (text === undefined) return cell;
    if (this.dialect === 'python' || this.dialect === 'typescript') {
      cell.type = SCRIPT_TYPES.get(text);
      return cell;
    }
    try {
      cell.type = this.resolve(text, declarations);
      cell.fixed = true;
    } catch (error) {
      if (!(error instanceof Unliftable)) throw error;
      cell.opaque = error.what;
    }
    return cell;
  }

  /** A type of C. A pointer is an array. */
  resolve(written: string, declarations: Map<string, Named>, depth = 0): Type {
    const text = written
      .replace(/\b(const|volatile)\b/g, '')
      .replace(/\s+/g, ' ')
      .trim();
    const known = C_TYPES.find(([pattern]) => pattern.test(text));
    if (known) return known[1];
    if (text === 'tag_t') return this.tag();
    const inner = (part: string): Type => this.resolve(part, declarations, depth + 1);
    const [, element, size] = /^(.*?) ?(?:\*|\[([^\]]*)\])$/.exec(text) ?? [];
    const declaration = declarations.get(text);
    if (depth < DEEPEST_TYPE && text.length < 1000) {
      if (element && element !== 'void')
        return types.array(inner(element), sizeOf(size, declarations));
      if (declaration?.kind === 'alias') return this.renamed(inner(declaration.type), text);
      if (declaration?.kind === 'macro' && declaration.value.kind === 'name')
        return inner(declaration.value.name);
      if (declaration?.kind === 'struct') {
        const fields = declaration.fields.map(({ name, type }): [string, Type] => [
          name,
          inner(type!),
        ]);
        return this.record(text.replace('struct ', ''), fields);
      }
    }
    throw new Unliftable(`the type '${text}'`);
  }

  tag(): Type {
    return this.record('Tag', [
      ['time', types.timespan],
      ['microstep', types.int],
    ]);
  }

  isTag(type: Type): boolean {
    return (
      this.recordOf(type)
        ?.fields.map(({ name }) => name)
        .join() === 'time,microstep'
    );
  }

  /** Records with the same fields are one type. */
  record(name: string, members: [string, Type][]): Type {
    const key = members.map(([field, type]) => `${field}: ${typeName(type)}`).join();
    const known = this.recordsByKey.get(key);
    if (known) return known;
    if (members.length === 0) throw new Unliftable('a record without fields');
    const scope = new NameScope();
    const fields = members.map(([field, type]) => ({ ...scope.declare(field), type }));
    const declared = this.names.declare(name);
    this.records.set(declared.name, { kind: 'record', ...declared, fields });
    this.recordsByKey.set(key, types.named(declared.name));
    return types.named(declared.name);
  }

  recordOf(type: Type): RecordDeclaration | undefined {
    return type.kind === 'named' ? this.records.get(type.name) : undefined;
  }

  read({ root }: Cell): Type {
    if (root.opaque) throw new Unliftable(root.opaque);
    if (root.type) return root.type;
    this.awaited.add(root);
    throw new Pending();
  }

  /** Lets the cell hold values of this type too. */
  widen({ root }: Cell, type: Type): void {
    if (root.opaque) throw new Unliftable(root.opaque);
    if (root.fixed || type.kind === 'void') return;
    const joined = root.type ? join(root.type, type) : type;
    if (root.type && sameType(root.type, joined)) return;
    if (typeName(joined).split('{').length > DEEPEST_TYPE)
      throw new Unliftable('lists nested without end');
    root.type = joined;
    this.changes++;
  }

  allowNone({ root }: Cell): void {
    if (!root.optional) this.changes++;
    root.optional = true;
  }

  /** Makes whole numbers of the cells that are read and never written. False if there are none. */
  settle(): boolean {
    const unknown = [...this.awaited].filter((cell) => !cell.type);
    for (const cell of unknown) cell.type = types.int;
    this.awaited.clear();
    return unknown.length > 0;
  }

  /** A struct without a tag goes by the name of its typedef. */
  private renamed(type: Type, alias: string): Type {
    const record = this.recordOf(type);
    if (record && /^at_\d+_\d+$/.test(record.sourceName ?? record.name)) record.sourceName = alias;
    return type;
  }
}

function sizeOf(text: string | undefined, declarations: Map<string, Named>): number | undefined {
  const declaration = declarations.get(text ?? '');
  const value = declaration && 'value' in declaration ? declaration.value : undefined;
  const constant = value?.kind === 'constant' ? value.constant : undefined;
  const size = constant?.kind === 'integer' ? Number(constant.value) : Number(text || NaN);
  return Number.isInteger(size) && size > 0 ? size : undefined;
}

const NUMERIC_RANK: Type['kind'][] = ['bool', 'integer', 'timespan', 'float', 'double'];

export function isNumeric(type: Type): boolean {
  return NUMERIC_RANK.includes(type.kind);
}

/** The type that holds the values of both. */
export function join(a: Type, b: Type): Type {
  if (sameType(a, b) || b.kind === 'any') return a;
  if (a.kind === 'any') return b;
  if (a.kind === 'array' && b.kind === 'array') return types.array(join(a.element, b.element));
  if (a.kind === 'integer' && b.kind === 'integer') return types.int;
  if (!isNumeric(a) || !isNumeric(b)) {
    throw new Unliftable(`a variable or port that holds both ${typeName(a)} and ${typeName(b)}`);
  }
  return NUMERIC_RANK.indexOf(a.kind) > NUMERIC_RANK.indexOf(b.kind) ? a : b;
}

/** The type to declare: a list that never gets an element is one of whole numbers. */
export function declarable(type: Type): Type {
  if (type.kind === 'any') return types.int;
  return type.kind === 'array' ? { ...type, element: declarable(type.element) } : type;
}
