// Statements as Promela. A step is a d_step as far as Spin's limits on those and on inlines allow.
import { block, indent, render, type Lines } from '@mhub/core';
import {
  blocksOf,
  eachStatement,
  form,
  printExpression,
  remarkOf,
  stepCode,
  type Finite,
} from '@mhub/core/finite';
import type { PromelaNames } from './names.js';

/** Spin refuses a d_step of 2048 elements, inlines nested 16 deep, and an inline of 64 kB. */
export const LONGEST_D_STEP = 1800;
const DEEPEST_INLINE = 12;
const LONGEST_INLINE_TEXT = 60_000;
/** A procedure whose copies would add up to more than this is jumped to instead. */
const MOST_COPIED = 20_000;

interface Subroutine {
  label: string;
  /** The variable that tells where to go back to. */
  caller: string;
  returns: string[];
}

export class Statements {
  readonly inlines: Lines[] = [];
  readonly subroutines = new Map<Finite.Procedure, Subroutine>();
  private readonly sizes = new Map<Finite.Procedure, number>();

  constructor(
    model: Finite.FiniteModel,
    private readonly names: PromelaNames,
  ) {
    const calls = new Map<Finite.Procedure, number>();
    const depths = new Map<Finite.Procedure, number>();
    for (const body of [...model.procedures.map((each) => each.body), ...stepCode(model)]) {
      eachStatement(
        body,
        (node) =>
          node.kind === 'call' && calls.set(node.procedure, (calls.get(node.procedure) ?? 0) + 1),
      );
    }
    for (const procedure of model.procedures) {
      let depth = 1;
      eachStatement(
        procedure.body,
        (node) =>
          node.kind === 'call' && (depth = Math.max(depth, (depths.get(node.procedure) ?? 0) + 1)),
      );
      depths.set(procedure, depth);
      this.define(procedure, depth, calls.get(procedure) ?? 1);
    }
  }

  /** For use inside `atomic`. The first lines join the first d_step. */
  atomic(statements: readonly Finite.Statement[], first: Lines[] = []): Lines {
    const parts: Lines[] = [];
    let [pending, size] = [first, 0];
    const flush = (): void => {
      // A loop cannot be the last thing in a d_step.
      if (pending.length > 0) parts.push(block('d_step', [pending, 'skip'], '};'));
      [pending, size] = [[], 0];
    };
    for (const node of statements) {
      const own = this.sizeOf(node);
      if (size + own > LONGEST_D_STEP) flush();
      if (own > LONGEST_D_STEP) parts.push(this.divided(node));
      else {
        pending.push(this.whole(node));
        size += own;
      }
    }
    flush();
    return parts;
  }

  /** Call this last, when all calls are known. Callers come before those that they call. */
  printSubroutines(): Lines {
    const bodies = [...this.subroutines]
      .reverse()
      .map(([procedure, each]) => ({ ...each, body: this.atomic(procedure.body) }));
    return bodies.map(({ label, caller, returns, body }) => [
      `${label}: skip;`,
      indent(
        body,
        returns.map((back, at) =>
          at < returns.length - 1
            ? `if :: ${caller} == ${at} -> goto ${back} :: else fi;`
            : `goto ${back};`,
        ),
      ),
    ]);
  }

  private define(procedure: Finite.Procedure, depth: number, calls: number): void {
    const name = this.names.procedures.of(procedure);
    const size = this.sizeOfAll(procedure.body);
    const fits =
      size <= LONGEST_D_STEP / 2 &&
      depth <= DEEPEST_INLINE &&
      (size < 100 || size * calls <= MOST_COPIED);
    const text = fits ? block(`inline ${name}()`, this.sequence(procedure.body)) : undefined;
    if (text && render(text).length <= LONGEST_INLINE_TEXT) {
      this.sizes.set(procedure, size);
      if (procedure.body.length > 0) this.inlines.push(text);
    } else
      this.subroutines.set(procedure, {
        label: `sub_${name}`,
        caller: this.names.scope.fresh(`tmp_${name}_caller`),
        returns: [],
      });
  }

  /** No less than the elements that Spin counts. */
  sizeOfAll(statements: readonly Finite.Statement[]): number {
    return statements.reduce((sum, node) => sum + this.sizeOf(node), 2);
  }

  private sizeOf(node: Finite.Statement): number {
    if (node.kind === 'assign') return 1;
    if (node.kind === 'call')
      return node.arguments.length + (this.sizes.get(node.procedure) ?? Infinity);
    return blocksOf(node).reduce((sum, body) => sum + this.sizeOfAll(body), 6);
  }

  private of(node: Finite.Expression): string {
    return printExpression(this.names, node);
  }

  sequence(statements: readonly Finite.Statement[]): Lines {
    return statements.map((node) => this.whole(node));
  }

  private option(guard: string, body: Lines, isEmpty: boolean): Lines {
    return isEmpty ? `:: ${guard}` : [`:: ${guard} ->`, indent(body)];
  }

  private matching({ subject }: Finite.Switch, values: Finite.Constant[]): Finite.Expression {
    return form.any(...values.map((value) => form.op(subject, '==', value)));
  }

  private passing({ procedure, arguments: given }: Finite.Call): Finite.Assign[] {
    return procedure.parameters.map((parameter, at) => form.set(parameter, given[at]));
  }

  private whole(
    node: Finite.Statement,
    print = (body: Finite.Statement[]): Lines => this.sequence(body),
  ): Lines {
    const option = (guard: string, body: Finite.Statement[]): Lines =>
      this.option(guard, print(body), body.length === 0);
    switch (node.kind) {
      case 'assign':
        return `${this.of(node.target)} = ${this.of(node.value)};${remarkOf(node)}`;
      case 'if':
        return ['if', option(this.of(node.condition), node.then), option('else', node.else), 'fi;'];
      case 'switch':
        return [
          'if',
          node.cases.map(({ values, body }) => option(this.of(this.matching(node, values)), body)),
          option('else', node.otherwise),
          'fi;',
        ];
      case 'while':
        return ['do', option(this.of(node.condition), node.body), ':: else -> break', 'od;'];
      case 'repeat': {
        const { counter, count, body } = node;
        const pass = [...body, form.set(counter, form.op(counter, '+', 1))];
        return [
          print([form.set(counter, 0)]),
          this.whole({ kind: 'while', condition: form.op(counter, '<', count), body: pass }, print),
        ];
      }
      case 'call': {
        const given = this.passing(node).map(
          ({ target, value }) => `${this.of(target)} = ${this.of(value)}; `,
        );
        return (
          given.join('') +
          (node.procedure.body.length > 0
            ? `${this.names.procedures.of(node.procedure)}();`
            : 'skip;')
        );
      }
    }
  }

  /**
   * Outside a d_step Spin backtracks into branches, when hidden variables no longer have their
   * values. So every branch has two ways, one of them `else`, and every assignment is in a d_step.
   */
  private divided(node: Finite.Statement): Lines {
    const print = (body: Finite.Statement[]): Lines => this.atomic(body);
    if (node.kind === 'switch') {
      const end = this.names.scope.fresh('after_cases');
      const cases = node.cases.map(({ values, body }) => [
        'if',
        `:: ${this.of(this.matching(node, values))} ->`,
        indent(print(body), `goto ${end}`),
        ':: else',
        'fi;',
      ]);
      return [cases, print(node.otherwise), `${end}: skip;`];
    }
    if (node.kind !== 'call') return [this.whole(node, print), 'skip;'];
    const { label, caller, returns } = this.subroutines.get(node.procedure)!;
    const back = this.names.scope.fresh('back');
    const lines = [
      this.atomic(this.passing(node), [`${caller} = ${returns.length};`]),
      `goto ${label};`,
      `${back}: skip;`,
    ];
    returns.push(back);
    return lines;
  }
}
