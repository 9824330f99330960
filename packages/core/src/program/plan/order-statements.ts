import type {
  CasesStatement,
  Expression,
  ReturnStatement,
  Statement,
  TellStatement,
  WhileStatement,
} from '../../ir/nodes.js';
import { types } from '../../ir/types.js';
import { assign, equals, evaluate, not, prelude, truth } from '../nodes.js';
import { ExpressionOrder } from './order-expressions.js';

/** Makes the order of evaluation explicit in one routine. */
export class StatementOrder extends ExpressionOrder {
  block(body: readonly Statement[]): Statement[] {
    const out: Statement[] = [];
    for (const node of body) this.statement(node, out);
    return out;
  }

  protected statement(node: Statement, out: Statement[]): void {
    const outer = this.at;
    this.at = node.at ?? outer;
    const rest = this.remainderOf(node, out);
    if (rest) out.push({ ...rest, at: this.at });
    this.at = outer;
  }

  /** What is left of a statement once that which has to precede it is out. */
  private remainderOf(node: Statement, out: Statement[]): Statement | void {
    switch (node.kind) {
      case 'variable':
        return { ...node, value: node.value && this.value(node.value, out) };
      case 'expression':
        return this.perform(node.expression, out);
      case 'block':
        return { ...node, body: this.block(node.body) };
      case 'if': {
        const condition = this.value(node.condition, out);
        return {
          ...node,
          condition,
          then: this.block(node.then),
          else: this.block(node.else ?? []),
        };
      }
      case 'cases':
        return this.alternatives(node, out);
      case 'while':
      case 'doWhile':
        return this.loop(node, out);
      case 'foreach':
        return {
          ...node,
          collection: this.value(node.collection, out),
          body: this.block(node.body),
        };
      case 'return':
        return this.leave(node, out);
      case 'tell':
        return this.tell(node, out);
      case 'raise':
        return { ...node, arguments: this.operands(node.arguments, out) };
      default:
        return node;
    }
  }

  private leave(node: ReturnStatement, out: Statement[]): Statement | void {
    if (!node.value) return node;
    if (this.routine.result.kind === 'void') {
      this.perform(node.value, out);
      return { kind: 'return' };
    }
    if (node.value.kind !== 'cases') return { ...node, value: this.value(node.value, out) };
    this.cases(node.value, (value) => ({ kind: 'return', value, at: value.at }), out);
  }

  private alternatives(node: CasesStatement, out: Statement[]): Statement | void {
    const tests = node.cases.flatMap(({ matches }) => matches.map((match) => evaluate(match)));
    const subject = this.stable(node.subject, this.effectsOf(tests), out);
    const usable = node.cases.filter(({ matches }) => matches.length > 0);
    const before: Statement[] = [];
    const matches = usable.map((each) => each.matches.map((match) => this.value(match, before)));
    if (before.length === 0) {
      const cases = usable.map(({ body }, at) => ({
        matches: matches[at],
        body: this.block(body),
      }));
      return { ...node, subject, cases, otherwise: this.block(node.otherwise ?? []) };
    }
    const either = (left: Expression, right: Expression): Expression => ({
      kind: 'binary',
      operator: '||',
      left,
      right,
      type: types.bool,
    });
    const chain = usable.reduceRight((rest: Statement[], each): Statement[] => {
      const condition = each.matches.map((match) => equals(subject, match)).reduce(either);
      return [{ kind: 'if', condition, then: each.body, else: rest }];
    }, node.otherwise ?? []);
    this.statement(chain[0], out);
  }

  private loop(node: WhileStatement, out: Statement[]): Statement {
    const test: Statement[] = [];
    const condition = this.value(node.condition, test);
    const body = [evaluate(prelude('countPass', types.void), this.at), ...this.block(node.body)];
    if (test.length === 0) return { ...node, condition, body };

    test.push({ kind: 'if', condition: not(condition), then: [{ kind: 'break' }], at: this.at });
    const endless = { kind: 'while', condition: truth(true) } as const;
    if (node.kind === 'while') return { ...endless, body: [...test, ...body] };
    // The test is at the top, where `continue` reaches it.
    const begun = this.declare('begun', types.bool, truth(false), out);
    const guarded: Statement = { kind: 'if', condition: begun, then: test };
    return { ...endless, body: [guarded, assign(begun, truth(true)), ...body] };
  }

  private tell(node: TellStatement, out: Statement[]): Statement {
    const { receiver, dynamic, after, deadline, sender, extras = [] } = node;
    const parts = [receiver, dynamic, ...node.arguments, after, deadline, sender];
    const present = [
      ...parts.filter((part) => part !== undefined),
      ...extras.map(({ value }) => value),
    ];
    const values = this.operands(present, out);
    let index = 0;
    const next = (): Expression => values[index++];
    return {
      ...node,
      receiver: next(),
      dynamic: dynamic && next(),
      arguments: node.arguments.map(next),
      after: after && next(),
      deadline: deadline && next(),
      sender: sender && next(),
      extras: extras.map(({ name }) => ({ name, value: next() })),
    };
  }
}
