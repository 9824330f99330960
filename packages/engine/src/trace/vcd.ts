// A value change dump (IEEE 1364, section 18).
import { codes } from '../codes.js';
import { entriesOf } from '../values/datum.js';
import { Shapes } from './shapes.js';
import { Scope, SignalCodes } from './vcd-scope.js';
import type { Reaction } from './records.js';
import type { Ending, TraceContext, TraceWriter } from './writers.js';

/** The header must list every signal, so this much is held back while actors appear. */
const HELD_CHARACTERS = 4_000_000;
const MOST_SIGNALS = 500_000;
/** By the power of ten of a nanosecond. */
const TIMESCALES = ['ns', 'us', 'ms'].flatMap((unit) =>
  [1, 10, 100].map((count) => `${count} ${unit}`),
);

export class VcdWriter implements TraceWriter {
  private readonly shapes: Shapes;
  private readonly codes = new SignalCodes();
  private readonly scopes = new Map<string, Scope>();
  /** Times and their changes. Undefined once the header is written. */
  private held: [time: bigint, changes: string][] | undefined = [];
  private heldCharacters = 0;
  private unit = 1n;
  private written = 0n;
  private hasWarned = false;

  constructor(private readonly context: TraceContext) {
    this.shapes = new Shapes(context.model);
  }

  write(reaction: Reaction): string {
    const scope = this.scopeOf(reaction.actor);
    if (!scope) return '';
    let changes = scope.enter(reaction.states ?? [], this.context.marks);
    for (const [name, value] of entriesOf(reaction.set ?? {})) changes += scope.set(name, value);
    if (changes === '') return '';
    if (!this.held) return this.timed(BigInt(reaction.t), changes);
    this.held.push([BigInt(reaction.t), changes]);
    this.heldCharacters += changes.length + 16;
    return this.heldCharacters > HELD_CHARACTERS ? this.release(0) : '';
  }

  end({ time = 0, until, error, interrupted }: Ending = {}): string {
    const last = error || interrupted || until === undefined ? BigInt(time) : until;
    if (!this.held) return this.timed(last, '');
    // PulseView takes a sample for each unit of time, so the unit is as long as it can be.
    const times = [last, ...this.held.map(([each]) => each)];
    const power = TIMESCALES.findLastIndex((_, at) =>
      times.every((each) => each % 10n ** BigInt(at) === 0n),
    );
    return this.release(power) + this.timed(last, '');
  }

  private scopeOf(actor: string): Scope | undefined {
    const known = this.scopes.get(actor);
    const shape = known ? undefined : this.shapes.of(actor);
    if (!shape || (!shape.hasStates && shape.variables.size === 0)) return known;
    if (this.held && this.codes.count < MOST_SIGNALS) {
      this.scopes.set(actor, new Scope(actor, shape, this.shapes, this.codes));
    } else if (!this.hasWarned) {
      this.hasWarned = true;
      const cause = this.held
        ? `it has ${MOST_SIGNALS} signals`
        : 'its list of signals has been written';
      const message = `The VCD leaves out '${actor}' and the actors that appear after it: ${cause} by then. --trace csv has them all.`;
      this.context.reporter?.report(codes.leftOut, message);
    }
    return this.scopes.get(actor);
  }

  private release(power: number): string {
    const held = this.held!;
    this.held = undefined;
    this.unit = 10n ** BigInt(power);
    const scopes = [...this.scopes.values()];
    const taken = new Set<string>();
    return [
      `$version mhub $end\n$timescale ${TIMESCALES[power]} $end\n`,
      scopes.map((scope) => scope.declaration(taken)).join(''),
      '$enddefinitions $end\n#0\n$dumpvars\n',
      scopes.map((scope) => scope.initialValues).join(''),
      '$end\n',
      held.map(([time, changes]) => this.timed(time, changes)).join(''),
    ].join('');
  }

  private timed(time: bigint, changes: string): string {
    if (time <= this.written) return changes;
    this.written = time;
    return `#${time / this.unit}\n${changes}`;
  }
}
