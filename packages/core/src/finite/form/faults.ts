import type { Position } from '../../ir/nodes.js';
import { choice, op, set, variable } from './build.js';
import type { Assign, Fault, Variable } from './nodes.js';

/** Numbers the places at which a run can fail. Code goes on harmlessly to the end of the step. */
export class Faults {
  readonly variable = variable('fault', 'state', {
    range: { min: -(2 ** 24), max: 2 ** 24 },
    remark:
      'positive: a run-time error of the model; negative: a bound of this encoding was passed',
  });
  readonly all = new Map<number, Fault>();
  private readonly codes = new Map<string, number>();

  raise(kind: Fault['kind'], message: string, at?: Position, serves?: Variable): Assign {
    const place = at ? `${at.file}:${at.line}: ` : '';
    const key = `${at?.column} ${place}${message}`;
    if (!this.codes.has(key)) {
      const code = (kind === 'error' ? 1 : -1) * (this.all.size + 1);
      this.codes.set(key, code);
      this.all.set(code, { code, kind, message, at });
    }
    const first = choice(op(this.variable, '==', 0), this.codes.get(key)!, this.variable);
    return { ...set(this.variable, first), remark: place + message, serves };
  }
}
