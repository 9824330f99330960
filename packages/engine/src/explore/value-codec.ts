import type { Actor, Instance } from '../compile/program.js';
import { isTable, KeyedTable, newTable } from '../values/structure.js';
import type { Value } from '../values/value.js';
import type { Words } from './words.js';

// An even word is a small integer, doubled. An odd one has a tag in its low four bits, and a number above them.
const CONSTANT = 1;
const DOUBLE = 3;
const ATOM = 5;
const SEQUENCE = 7;
const TABLE = 9;
const ACTOR = 11;
const OBJECT = 13;
const OBJECT_AGAIN = 15;
const CONSTANTS = [false, true, null, undefined];

/** Writes values as words and reads them back. Equal words mean that nothing tells two values apart. */
export class ValueCodec {
  /** About how much the strings take. */
  bytes = 0;
  /** The most elements of a collection written since this was last set. Eight characters count as one. */
  longest = 0;
  private readonly atoms: (string | bigint)[] = [];
  private readonly atomNumbers = new Map<string | bigint, number>();
  /** By the index of their class. */
  private readonly specimens: Instance[] = [];
  /** The objects met since `begin`, so that sharing and cycles survive. */
  private readonly written = new Map<Instance, number>();
  private readonly made: Instance[] = [];

  constructor(private readonly actors: readonly Actor[]) {}

  begin(): void {
    if (this.written.size > 0) this.written.clear();
    if (this.made.length > 0) this.made.length = 0;
  }

  write(value: Value | undefined, out: Words): void {
    if (typeof value === 'number') {
      if ((value << 1) >> 1 === value && (value !== 0 || 1 / value > 0))
        return out.push(value << 1);
      out.push(DOUBLE);
      out.pushDouble(Number.isNaN(value) ? NaN : value);
    } else if (typeof value === 'boolean') out.push(value ? 16 | CONSTANT : CONSTANT);
    else if (value === null || value === undefined)
      out.push((CONSTANTS.indexOf(value) << 4) | CONSTANT);
    else if (typeof value !== 'object') out.push((this.atom(value) << 4) | ATOM);
    else if (Array.isArray(value)) {
      if (value.length > this.longest) this.longest = value.length;
      out.push((value.length << 4) | SEQUENCE);
      for (const part of value) this.write(part, out);
    } else if ('instance' in value) out.push((value.number << 4) | ACTOR);
    else if (isTable(value)) {
      if (value.size > this.longest) this.longest = value.size;
      out.push((value.size << 5) | (value instanceof KeyedTable ? 16 : 0) | TABLE);
      for (const [key, part] of value) {
        this.write(key, out);
        this.write(part, out);
      }
    } else this.writeObject(value, out);
  }

  read(from: Words): Value {
    const word = from.read();
    if ((word & 1) === 0) return word >> 1;
    const number = word >>> 4;
    switch (word & 15) {
      case CONSTANT:
        return CONSTANTS[number] as Value;
      case DOUBLE:
        return from.readDouble();
      case ATOM:
        return this.atoms[number];
      case SEQUENCE: {
        const parts: Value[] = [];
        while (parts.length < number) parts.push(this.read(from));
        return parts;
      }
      case TABLE: {
        const table = newTable((number & 1) === 1);
        for (let left = number >> 1; left > 0; left--) table.set(this.read(from), this.read(from));
        return table;
      }
      case ACTOR:
        return this.actors[number - 1];
      case OBJECT:
        return this.readObject(this.specimens[number], from);
      default:
        return this.made[number];
    }
  }

  private atom(value: string | bigint): number {
    if (typeof value === 'string') this.longest = Math.max(this.longest, value.length >> 3);
    let number = this.atomNumbers.get(value);
    if (number === undefined) {
      number = this.atoms.push(value) - 1;
      this.atomNumbers.set(value, number);
      this.bytes += 64 + (typeof value === 'string' ? value.length : 0);
    }
    return number;
  }

  private writeObject(object: Instance, out: Words): void {
    const earlier = this.written.get(object);
    if (earlier !== undefined) return out.push((earlier << 4) | OBJECT_AGAIN);
    const { type } = object;
    this.written.set(object, this.written.size);
    this.specimens[type.index] ??= object;
    out.push((type.index << 4) | OBJECT);
    this.write(type.save(object), out);
  }

  private readObject(specimen: Instance, from: Words): Instance {
    const { type } = specimen;
    const blank = Object.create(Object.getPrototypeOf(specimen) as object) as object;
    const object: Instance = Object.assign(blank, { type });
    this.made.push(object);
    type.restore(object, this.read(from) as Value[]);
    return object;
  }
}
