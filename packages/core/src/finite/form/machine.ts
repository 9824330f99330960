// Runs the finite form: for its first state, to size its queues, and to read a checker's trail.
import { OPERATIONS } from './build.js';
import type { Assign, Expression, FiniteModel, Statement, Step, Variable } from './nodes.js';

export class Machine {
  /** Statements that have run. */
  work = 0;
  onDraw?: (draw: Assign, value: number) => void;
  private readonly memory = new Map<Variable, number[]>();

  cellsOf(variable: Variable): number[] {
    let cells = this.memory.get(variable);
    if (!cells) {
      cells = variable.initial?.slice() ?? Array.from({ length: variable.size ?? 1 }, () => 0);
      this.memory.set(variable, cells);
    }
    return cells;
  }

  read(variable: Variable): number {
    return this.cellsOf(variable)[0];
  }

  take(model: Pick<FiniteModel, 'pick' | 'settle'>, step: Step, pick: number): void {
    this.cellsOf(model.pick)[0] = pick;
    this.run(step.body);
    if (step.reaction) this.run([step.reaction]);
    this.run(model.settle.body);
  }

  run(statements: readonly Statement[]): void {
    this.work += statements.length;
    for (const node of statements) {
      switch (node.kind) {
        case 'assign': {
          const { variable, index } = node.target;
          const value = this.evaluate(node.value);
          this.cellsOf(variable)[index ? this.evaluate(index) : 0] = value;
          if (node.outcomes) this.onDraw?.(node, value);
          break;
        }
        case 'if':
          this.run(this.evaluate(node.condition) ? node.then : node.else);
          break;
        case 'switch': {
          const subject = this.evaluate(node.subject);
          const found = node.cases.find(({ values }) =>
            values.some(({ value }) => value === subject),
          );
          this.run(found?.body ?? node.otherwise);
          break;
        }
        case 'while':
          while (this.evaluate(node.condition)) this.run(node.body);
          break;
        case 'repeat': {
          const counter = this.cellsOf(node.counter);
          for (counter[0] = 0; counter[0] < this.evaluate(node.count); counter[0]++)
            this.run(node.body);
          break;
        }
        case 'call':
          node.procedure.parameters.forEach(
            (each, at) => (this.cellsOf(each)[0] = this.evaluate(node.arguments[at])),
          );
          this.run(node.procedure.body);
      }
    }
  }

  evaluate(node: Expression): number {
    switch (node.kind) {
      case 'constant':
        return node.value;
      case 'read':
        return this.cellsOf(node.variable)[node.index ? this.evaluate(node.index) : 0] ?? 0;
      case 'not':
        return 1 - this.evaluate(node.operand);
      case 'operation':
        return OPERATIONS[node.operator](this.evaluate(node.left), this.evaluate(node.right));
      case 'choice':
        return this.evaluate(this.evaluate(node.condition) ? node.then : node.else);
      case 'opaque':
        throw new Error(`The finite form still holds an opaque value: ${node.reason}`);
    }
  }
}

/** By the value of `turn`: the steps that can be taken. */
export function stepsByTurn(model: Pick<FiniteModel, 'steps'>): Map<number, Step[]> {
  const byTurn = new Map<number, Step[]>();
  for (const step of model.steps) {
    for (const { value } of step.turns) {
      if (!byTurn.has(value)) byTurn.set(value, []);
      byTurn.get(value)!.push(step);
    }
  }
  return byTurn;
}
