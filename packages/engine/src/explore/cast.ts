// The actors of a state. Each one's variables are stored once, and states refer to them by number.
import type { Field } from '@mhub/core';
import type { Actor, CompiledClass, Instance } from '../compile/program.js';
import { Stream } from '../random/stream.js';
import type { Value } from '../values/value.js';
import type { Coverage } from './coverage.js';
import { ValueCodec } from './value-codec.js';
import { Words, WordTable } from './words.js';

/** In place of the number of a local state: the instance has changed since it was stored. */
const CHANGED = -1;
const STALE = -2;

/** Who has a number. For actors that are created on the way, that differs from run to run. */
export interface Identity {
  readonly index: number;
  readonly number: number;
  readonly name: string;
  readonly type: CompiledClass;
  instance: Instance;
}

export class Player implements Actor {
  name!: string;
  type!: CompiledClass;
  instance!: Instance;
  identity!: Identity;
  /** Only where draws are real. */
  stream: Stream | undefined = undefined;
  /** Its local state, and the one that the instance holds. */
  local = CHANGED;
  loaded = CHANGED;

  constructor(readonly number: number) {}

  become(identity: Identity): void {
    this.identity = identity;
    this.name = identity.name;
    this.type = identity.type;
    this.instance = identity.instance;
  }
}

/** A variable that states leave out, unless it is so large that it may soon overflow. */
interface Omission {
  position: number;
  field: Field;
  largest: number;
}

export class Cast {
  readonly present: Player[] = [];
  readonly identities: Identity[] = [];
  /** The counters that were left out while they held something. */
  readonly omitted = new Set<Field>();
  /** How many `main` made. These are the same in all states. */
  permanent = Infinity;
  coverage: Coverage | undefined = undefined;
  private readonly players: Player[] = [];
  readonly codec = new ValueCodec(this.players);
  private readonly locals = new WordTable();
  private readonly known = new Map<string, Identity>();
  private readonly names = new Set<string>();
  private readonly headcounts = new Map<CompiledClass, number>();
  private readonly omissions: Omission[][] = [];
  private readonly row = new Words();
  private readonly values: Value[] = [];

  constructor(private readonly unread: ReadonlySet<Field>) {}

  get bytes(): number {
    return this.locals.bytes + this.codec.bytes + 256 * this.identities.length;
  }

  create(instance: Instance, given: string | undefined): Player {
    const { present, players } = this;
    const { type } = instance;
    const number = present.length + 1;
    let siblings = this.headcounts.get(type) ?? 0;
    if (this.permanent === Infinity) this.headcounts.set(type, siblings + 1);
    for (let at = this.permanent; at < present.length; at++)
      if (present[at].type === type) siblings++;
    const name =
      given !== undefined && !this.names.has(given) ? given : `${type.name}#${siblings + 1}`;
    if (name === given) this.names.add(name);

    const key = `${number} ${type.index} ${name}`;
    if (!this.known.has(key)) {
      const identity = { index: this.identities.length, number, name, type, instance };
      this.known.set(key, identity);
      this.identities.push(identity);
    }
    const identity = this.known.get(key)!;
    identity.instance = instance;
    const player = (players[number - 1] ??= new Player(number));
    player.become(identity);
    player.local = player.loaded = CHANGED;
    player.stream = undefined;
    present.push(player);
    return player;
  }

  load(from: Words): void {
    const { present, players } = this;
    const count = from.read();
    while (present.length > count) present.pop();
    while (present.length < count) present.push(players[present.length]);
    for (let at = 0; at < count; at++) present[at].local = from.read();
    for (let at = this.permanent; at < count; at++) {
      const player = present[at];
      const identity = this.identities[this.locals.open(player.local).read() >> 1];
      if (identity === player.identity) continue;
      player.become(identity);
      player.loaded = STALE;
    }
  }

  save(out: Words): void {
    const { present } = this;
    out.push(present.length);
    for (let at = 0; at < present.length; at++) out.push(this.localOf(present[at]));
  }

  localOf(player: Player): number {
    return player.local === CHANGED ? this.store(player) : player.local;
  }

  /** Makes the instance hold the actor's variables. */
  show(player: Player): void {
    if (player.loaded === player.local) return;
    const { codec, values } = this;
    const from = this.locals.open(player.local);
    const hasStream = (from.read() & 1) === 1;
    const count = player.type.declaration.fields.length;
    codec.begin();
    for (let at = 0; at < count; at++) values[at] = codec.read(from);
    player.type.restore(player.instance, values);
    player.stream = hasStream ? (player.stream ?? new Stream(0n, player.number)) : undefined;
    player.stream?.restore([from.read(), from.read(), from.read(), from.read()]);
    player.loaded = player.local;
  }

  showAll(): void {
    for (const player of this.present) this.show(player);
  }

  /** Before the instance is changed. */
  open(player: Player): void {
    this.show(player);
    player.local = player.loaded = CHANGED;
  }

  private store(player: Player): number {
    const { codec, row, locals } = this;
    const { type, stream } = player;
    const values = type.save(player.instance);
    const isWhole = this.omit(values, (this.omissions[type.index] ??= this.omissionsOf(type)));
    row.length = 0;
    row.push((player.identity.index << 1) | (stream ? 1 : 0));
    codec.begin();
    for (let at = 0; at < values.length; at++) codec.write(values[at], row);
    if (stream) for (const word of stream.save()) row.push(word);
    const local = locals.intern(row);
    if (local === locals.size - 1) this.coverage?.seeValues(type, row);
    player.loaded = isWhole ? local : STALE;
    return (player.local = local);
  }

  /** True if there was nothing to leave out. */
  private omit(values: Value[], omissions: Omission[]): boolean {
    let isWhole = true;
    for (let at = 0; at < omissions.length; at++) {
      const { position, field, largest } = omissions[at];
      const value = values[position];
      const blank = typeof value === 'string' ? '' : typeof value === 'boolean' ? false : 0;
      if (value === blank || (blank === 0 && Math.abs(Number(value)) > largest)) continue;
      if (largest < Infinity) this.omitted.add(field);
      values[position] = blank;
      isWhole = false;
    }
    return isWhole;
  }

  private omissionsOf({ declaration }: CompiledClass): Omission[] {
    return declaration.fields.flatMap((field, position) => {
      const { type, role } = field;
      const bits = type.kind === 'integer' ? type.bits : type.kind === 'timespan' ? 64 : 0;
      const largest = bits >= 32 && role !== 'input' ? 2 ** (bits - 12) : Infinity;
      return this.unread.has(field) ? { position, field, largest } : [];
    });
  }
}
