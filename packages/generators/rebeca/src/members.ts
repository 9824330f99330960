// What the classes of the actors and that of the scheduler have in common.
import { block, type Lines } from '@mhub/core';
import { printExpression, printStatements, remarkOf, type Finite } from '@mhub/core/finite';
import type { ClassNames } from './names.js';

const typeOf = ({ isBool, size }: Finite.Variable): string =>
  `${isBool ? 'boolean' : 'int'}${size ? `[${size}]` : ''}`;

const literal = ({ isBool }: Finite.Variable, value: number): string =>
  isBool ? String(value === 1) : String(value);

export class Members {
  constructor(readonly names: ClassNames) {}

  typed(variable: Finite.Variable, name = this.names.nameOf(variable)): string {
    return `${typeOf(variable)} ${name}`;
  }

  declare(variables: Iterable<Finite.Variable>): Lines {
    return [...variables].map((each) => `${this.typed(each)};${remarkOf(each)}`);
  }

  /** State variables cannot have initialisers, and RMC does not clear them. */
  initialise(variables: readonly Finite.Variable[]): Lines {
    const lines = variables.map((each) => {
      const [name, initial] = [this.names.nameOf(each), each.initial ?? []];
      if (!each.size) return `${name} = ${literal(each, initial[0] ?? 0)};`;
      return [
        this.fill(each),
        initial.map((value, at) => value !== 0 && `${name}[${at}] = ${literal(each, value)};`),
      ];
    });
    return ['int at;', lines];
  }

  /** Needs a local `at`. Without a source it clears the variable. */
  fill(variable: Finite.Variable, source?: string): string {
    const [name, index] = [this.names.nameOf(variable), variable.size ? '[at]' : ''];
    const assignment = `${name}${index} = ${source ? source + index : literal(variable, 0)};`;
    return variable.size ? `for (at = 0; at < ${variable.size}; at++) ${assignment}` : assignment;
  }

  /** Parameters that bring the values of these variables, and the lines that store them. */
  receive(variables: readonly Finite.Variable[]): { parameters: string[]; stores: Lines } {
    const given = variables.map((each) => this.names.scope.fresh(`new_${this.names.nameOf(each)}`));
    return {
      parameters: variables.map((each, at) => this.typed(each, given[at])),
      stores: variables.map((each, at) => this.fill(each, given[at])),
    };
  }

  values(given: readonly Finite.Expression[]): string[] {
    return given.map((each) => printExpression(this.names, each));
  }

  statements(body: readonly Finite.Statement[]): Lines {
    return printStatements(
      this.names,
      body,
      (node) =>
        `${this.names.procedures.of(node.procedure)}(${this.values(node.arguments).join(', ')});`,
    );
  }

  heading(procedure: Finite.Procedure): string {
    return `void ${this.names.procedures.of(procedure)}(${procedure.parameters.map((each) => this.typed(each)).join(', ')})`;
  }

  method(procedure: Finite.Procedure, locals: readonly Finite.Variable[]): Lines {
    return block(this.heading(procedure), [this.declare(locals), this.statements(procedure.body)]);
  }
}
