import type { CompiledHandler, Envelope, Payload } from '../compile/program.js';
import type { ValueCodec } from './value-codec.js';
import { Words, WordTable } from './words.js';

/** The origins that are not actors. */
export const MAIN = 0;
export const USER = 2 ** 24 - 1;

/** A message apart from its time. */
export interface Letter {
  /** As in the simulator: `INITIALIZE`, `EXTERNAL`, `CONDITIONAL` or `PERIODIC`. */
  readonly kind: number;
  /** The numbers of actors. */
  readonly origin: number;
  readonly receiver: number;
  readonly handler: CompiledHandler;
  readonly payload: Payload;
  readonly envelope: Envelope | undefined;
  /** Sorts the messages of one tag. Those with equal ranks keep the order of sending. */
  readonly rank: number;
}

/** Gives equal messages one number. */
export class Letters {
  readonly all: Letter[] = [];
  private readonly table = new WordTable();
  private readonly row = new Words();

  /** Where every order at a tie is as good as any other, the order of sending need not be kept. */
  constructor(
    private readonly codec: ValueCodec,
    private readonly keepsOrderOfSending: boolean,
  ) {}

  get bytes(): number {
    return this.table.bytes + 128 * this.all.length;
  }

  number(
    kind: number,
    origin: number,
    receiver: number,
    handler: CompiledHandler,
    payload?: Payload,
    envelope?: Envelope,
  ): number {
    const { row, codec, all } = this;
    row.length = 0;
    row.push((origin << 2) | kind);
    row.push(receiver);
    row.push(handler.owner.index);
    row.push(handler.index);
    codec.write(payload, row);
    if (envelope !== undefined) {
      codec.write(envelope.sender, row);
      codec.write(Object.entries(envelope.extras ?? {}), row);
    }
    const number = this.table.intern(row);
    if (number === all.length) {
      const rank = (4 * receiver + kind) * (USER + 1) + (this.keepsOrderOfSending ? 0 : origin);
      all.push({ kind, origin, receiver, handler, payload, envelope, rank });
    }
    return number;
  }
}
