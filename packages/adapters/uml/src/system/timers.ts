import { ir, types, type Expression, type Statement } from '@mhub/core';
import type { Send, SendRoute } from '@mhub/syntax';
import type { ClassReader } from '../structure/class.js';
import { fromPrelude } from './prelude.js';

const TIMEOUT = { name: 'timeout', parameters: [] };
/** A timer for a time that has passed fires at the next tick of the clock. */
const TICK = 1_000_000n;

/** The timing ports of UML-RT: a timer is a delayed `timeout` that a capsule sends to itself. */
export class Timers {
  /** The handler that repeats the periodic timers of each port. */
  private readonly ticks = new Map<string, string>();
  private readonly cancellations = new Map<string, string[][]>();

  constructor(private readonly owner: ClassReader) {}

  route({ target, signal: method }: Send): SendRoute | undefined {
    if (target === undefined) return undefined;
    const port = target.replace(/^(this|self)\./, '');
    return { build: ([time]) => this.statements(method, port, time) };
  }

  private statements(method: string, port: string, time: Expression): Statement[] {
    const event = this.owner.events.arriving(TIMEOUT, port);
    event.access = 'private';
    switch (method) {
      case 'informIn':
        return [ir.tell(ir.self(), event.name, [], time)];
      case 'informAt': {
        const left = ir.binary(time, '-', fromPrelude('clock'));
        return [ir.tell(ir.self(), event.name, [], fromPrelude('max', left, ir.timespan(TICK)))];
      }
      case 'informEvery':
        return [ir.tell(ir.self(), this.tick(port, event.name), [time], time)];
      default:
        return [this.cancel(port, event.name)];
    }
  }

  private tick(port: string, timeout: string): string {
    let name = this.ticks.get(port);
    if (name === undefined) {
      this.ticks.set(port, (name = this.owner.names.fresh(`${port}_tick`)));
      const period = ir.name('period');
      const body = [ir.tell(ir.self(), timeout), ir.tell(ir.self(), name, [period], period)];
      const parameters = [ir.parameter('period', types.timespan)];
      this.owner.declaration.handlers.push(
        ir.handler(name, parameters, body, { access: 'internal' }),
      );
      for (const events of this.cancellations.get(port) ?? []) events.push(name);
    }
    return name;
  }

  /** Cancels all timers of the port. A text further on may yet turn out to start a periodic one. */
  private cancel(port: string, timeout: string): Statement {
    const tick = this.ticks.get(port);
    const events = tick ? [timeout, tick] : [timeout];
    this.cancellations.set(port, [...(this.cancellations.get(port) ?? []), events]);
    return { kind: 'cancel', events };
  }
}
