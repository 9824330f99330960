// M has 64 bits and the checkers have 32. What would not fit is a fault, and never wraps.
import type { Position } from '../../ir/nodes.js';
import { all, any, choice, LARGEST, op, set, term, variable, when } from '../form/build.js';
import type { Faults } from '../form/faults.js';
import type {
  Assign,
  Expression,
  Operation,
  Procedure,
  Range,
  Statement,
  Variable,
} from '../form/nodes.js';
import { eachVariable, mapBlocks, mapExpressions, mapParts } from '../form/walk.js';
import { intersection, intervalOf, isEmpty, reachOf, union } from './intervals.js';
import { foldExpression } from './ranges.js';

const STORED: Range = { min: -LARGEST, max: LARGEST };
const LARGEST_OF_32_BITS = 2 ** 31 - 1;
const MESSAGE = `a value leaves the range of ±${LARGEST}`;

const rangeOf = ({ range }: Variable): Range => range;
const intervalIn = (node: Expression): Range => intervalOf(node, rangeOf);

function stored(range: Range): Range {
  const inside = intersection(range, STORED);
  if (isEmpty(inside)) return { min: 0, max: 0 };
  // A value that did not fit is replaced by zero.
  return reachOf(range) > LARGEST ? union(inside, { min: 0, max: 0 }) : inside;
}

function isOutside(node: Expression): Expression {
  const { min, max } = intervalIn(node);
  return any(min < -LARGEST && op(node, '<', -LARGEST), max > LARGEST && op(node, '>', LARGEST));
}

export function guardRanges(procedures: readonly Procedure[], faults: Faults): void {
  const clamp = (each: Variable): void => void (each.range = stored(each.range));
  for (const { parameters, body } of procedures) {
    parameters.forEach(clamp);
    eachVariable(body, clamp);
  }
  for (const procedure of procedures)
    procedure.body = new Guard(procedure, faults).block(procedure.body);
}

class Guard {
  private checks: Statement[] = [];
  private at?: Position;

  constructor(
    private readonly procedure: Procedure,
    private readonly faults: Faults,
  ) {}

  /** The condition of a `while` is a variable, and the count of a `repeat` is small: neither needs a check. */
  block(statements: readonly Statement[]): Statement[] {
    return statements.flatMap((original) => {
      const checks: Statement[] = (this.checks = []);
      this.at = original.at;
      if (original.kind === 'assign') {
        const guarded = this.assignment(
          mapExpressions(original, (part) => this.safe(part)) as Assign,
        );
        return [...checks, ...guarded];
      }
      const node = mapExpressions(original, (part) => this.narrow(this.safe(part)));
      return [...checks, mapBlocks(node, (block) => this.block(block))];
    });
  }

  /** The expression, such that no part of it leaves 32 bits. */
  private safe(original: Expression): Expression {
    const node = foldExpression(
      mapParts(original, (part) => this.safe(part)),
      rangeOf,
    );
    if (node.kind === 'choice')
      return choice(node.condition, this.fitting(node.then), this.fitting(node.else));
    if (node.kind !== 'operation') return node;
    const operation = { ...node, left: this.fitting(node.left), right: this.fitting(node.right) };
    if (reachOf(intervalIn(operation)) <= LARGEST_OF_32_BITS) return operation;
    const narrowed = {
      ...node,
      left: this.narrow(operation.left),
      right: this.narrow(operation.right),
    };
    return reachOf(intervalIn(narrowed)) <= LARGEST_OF_32_BITS ? narrowed : this.product(narrowed);
  }

  private fitting(node: Expression): Expression {
    return node.kind === 'constant' && Math.abs(node.value) > LARGEST_OF_32_BITS
      ? this.narrow(node)
      : node;
  }

  private assignment(node: Assign): Statement[] {
    return when(isOutside(node.value), [this.faults.raise('range', MESSAGE, this.at)], [node]);
  }

  private narrow(node: Expression): Expression {
    return reachOf(intervalIn(node)) <= LARGEST ? node : this.unless(isOutside(node), node);
  }

  private product(node: Operation): Expression {
    const [a, b] =
      node.left.kind === 'constant' ? [node.right, node.left] : [node.left, node.right];
    const size = (value: Expression): Expression =>
      foldExpression(choice(op(value, '<', 0), op(0, '-', value), value), rangeOf);
    return this.unless(all(op(b, '!=', 0), op(size(a), '>', op(LARGEST, '/', size(b)))), node);
  }

  private unless(isTooLarge: Expression, value: Expression): Expression {
    const result = variable('fitting', 'scratch', {
      owner: this.procedure.owner,
      range: stored(intervalIn(value)),
    });
    this.checks.push(
      ...when(
        isTooLarge,
        [this.faults.raise('range', MESSAGE, this.at), set(result, 0)],
        [set(result, value)],
      ),
    );
    return term(result);
  }
}
