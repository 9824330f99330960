import * as ir from '../../ir/build.js';
import type { Expression, Parameter, Statement } from '../../ir/nodes.js';
import {
  rewriteExpression,
  rewriteStatements,
  visit,
  visitStatements,
  type Rewriter,
} from '../../ir/walk.js';
import { isState, type Edge, type Instance, type Node } from '../shape/tree.js';
import { anyOf, type Condition } from './control.js';
import type { Lowering } from './lowering.js';
import { Memo } from './members.js';

/** The source's own guards and actions, as plain M. */
export class Actions {
  private statesByName?: Memo<string, Node[]>;

  /** The payload that a transition's guard and effect read. */
  readonly parameters = new Memo((edge: Edge): Parameter[] => {
    const trigger = edge.transition.triggers.find(({ kind }) => kind === 'event');
    if (trigger?.kind !== 'event') return [];
    const read = new Set<string>();
    visit(edge.transition, {
      expression: (each) => {
        if (each.kind === 'name' && each.scope === 'local') read.add(each.name);
      },
    });
    return this.chart.events.get(trigger.event)!.parameters.filter(({ name }) => read.has(name));
  });

  /** The effect of a transition, with its mark. */
  readonly effect = new Memo((edge: Edge): Statement[] => {
    const { effect } = edge.transition;
    const parameters = this.parameters.get(edge);
    const body = this.action(`effect_${edgeName(edge)}`, effect, edge.instance, parameters);
    return [...this.chart.marks.of(edge), ...body];
  });

  constructor(private readonly chart: Lowering) {}

  guard({ transition, instance }: Edge): Condition {
    const { guard } = transition;
    if (!guard || (guard.kind === 'bool' && guard.value)) return undefined;
    return this.expression(guard, instance);
  }

  expression(expression: Expression, instance: Instance): Expression {
    return rewriteExpression(expression, this.rewriter(instance));
  }

  /** An action, such that its variables and its `return` do not touch the code around it. */
  action(
    hint: string,
    statements: Statement[] | undefined,
    instance: Instance,
    parameters: Parameter[] = [],
  ): Statement[] {
    if (!statements) return [];
    const body = rewriteStatements(statements, this.rewriter(instance));
    let returns = false;
    visitStatements(body, { statement: ({ kind }) => void (returns ||= kind === 'return') });
    if (returns) return [ir.evaluate(this.chart.members.routine(hint, () => body, { parameters }))];
    return body.some(({ kind }) => kind === 'variable') ? [{ kind: 'block', body }] : body;
  }

  rewriter(instance: Instance): Rewriter {
    const { configuration, queues } = this.chart;
    return {
      expression: (expression) => {
        if (expression.kind !== 'inState') return expression;
        const states = this.statesCalled(expression.state, instance);
        return ir.at(expression.at, anyOf(states.map((state) => configuration.isActive(state))));
      },
      statement: (statement) => (statement.kind === 'raise' ? queues.raise(statement) : statement),
    };
  }

  /** A submachine's code means its own use of a state; other code means any use. */
  private statesCalled(name: string, instance: Instance): Node[] {
    for (let scope: Instance | undefined = instance; scope; scope = scope.host?.instance) {
      const node = scope.nodes.get(name);
      if (node && isState(node)) return [node];
    }
    if (!this.statesByName) {
      this.statesByName = new Memo((): Node[] => []);
      for (const state of this.chart.allStates) this.statesByName.get(state.name).push(state);
    }
    return this.statesByName.get(name);
  }
}

export function edgeName({ source, targets }: Edge): string {
  return targets.length > 0 ? `${source.name}_to_${targets[0].name}` : `within_${source.name}`;
}
