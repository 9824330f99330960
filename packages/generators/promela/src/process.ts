// The one process: a choice among the steps, and then what follows from it without any choice.
import { block, indent, type Lines } from '@mhub/core';
import { form, plain, printExpression, type Finite } from '@mhub/core/finite';
import { printAssertions } from './checks.js';
import { CHAIN, type PromelaNames } from './names.js';
import { LONGEST_D_STEP, type Statements } from './statements.js';

const LONGEST_LABEL = 200;
const PICKS_IN_A_LINE = 8;
/** After this many reactions a state is stored, so that a loop in which time stops is noticed. */
const LONGEST_CHAIN = 100;

const codeOf = ({ body, reaction }: Finite.Step): Finite.Statement[] =>
  reaction ? [...body, reaction] : body;

export class Process {
  /** Reactions that run in one d_step with the step before them, so that no state is stored between. */
  private readonly chained = new Set<Finite.Step>();
  private readonly numbers: Map<Finite.Step, number>;

  constructor(
    private readonly model: Finite.FiniteModel,
    private readonly names: PromelaNames,
    private readonly statements: Statements,
  ) {
    this.numbers = new Map(model.steps.map((step, at) => [step, at]));
    // A claim about a response has to see the state after each reaction.
    if (model.ticked) return;
    let room =
      LONGEST_D_STEP - statements.sizeOfAll([form.call(model.settle)]) - model.watches.length;
    for (const step of model.steps.filter(
      ({ kind, alternatives }) => kind === 'reaction' && alternatives === 1,
    )) {
      const size = statements.sizeOfAll(codeOf(step)) + 3;
      if (size > room) continue;
      this.chained.add(step);
      room -= size;
    }
  }

  /** `start` gives the variables those first values that their declarations cannot. */
  print(start: readonly Finite.Statement[]): Lines {
    const { model, names, statements, chained } = this;
    const first = statements.atomic(start);
    const steps = model.steps.map((step) => !chained.has(step) && this.printStep(step));
    const resumption =
      chained.size > 0 && `:: ${this.guardOf([...chained].flatMap(({ turns }) => turns))}`;
    const rest =
      chained.size > 0 ? this.printChain() : statements.atomic([form.call(model.settle)]);
    const subroutines = statements.subroutines.size > 0 && [
      'goto settled;',
      statements.printSubroutines(),
      'settled: skip;',
    ];
    const turn = [
      'if',
      steps,
      resumption,
      'fi;',
      rest,
      subroutines,
      chained.size === 0 && 'd_step { check() }',
    ];
    return [
      block('inline check()', printAssertions(model, names)),
      '',
      block('active proctype model()', [
        block('atomic', [first, 'check()'], '};'),
        'end:',
        'do',
        ':: atomic {',
        indent(turn),
        '}',
        'od',
      ]),
    ];
  }

  private guardOf(turns: readonly Finite.Constant[]): string {
    return printExpression(
      this.names,
      form.any(...turns.map((turn) => form.op(this.model.turn, '==', turn))),
    );
  }

  /** What a replayed trail shows of the step. */
  private announce(step: Finite.Step): string {
    const label = plain(step.label).replaceAll('%', ' ').slice(0, LONGEST_LABEL);
    const start = `printf("step ${this.numbers.get(step)}`;
    return step.alternatives === 1
      ? `${start}.0 ${label}\\n");`
      : `${start}.%d ${label}\\n", ${this.names.nameOf(this.model.pick)});`;
  }

  private printStep(step: Finite.Step): Lines {
    const { statements } = this;
    const guard = this.guardOf(step.turns);
    if (step.alternatives === 1)
      return ['::', indent(statements.atomic(codeOf(step), [`${guard} ->`, this.announce(step)]))];
    const picks = Array.from(
      { length: step.alternatives },
      (_, at) => `:: ${this.names.nameOf(this.model.pick)} = ${at}`,
    );
    const lines = picks.flatMap((_, at) =>
      at % PICKS_IN_A_LINE === 0 ? picks.slice(at, at + PICKS_IN_A_LINE).join(' ') : [],
    );
    return [
      `:: ${guard} ->`,
      indent('if', lines, 'fi;', statements.atomic(codeOf(step), [this.announce(step)])),
    ];
  }

  private printChain(): Lines {
    const { model, statements } = this;
    const reactions = [...this.chained].map((step) => [
      `:: ${this.guardOf(step.turns)} ->`,
      indent(this.announce(step), statements.sequence(codeOf(step))),
    ]);
    const pass = [
      statements.sequence([form.call(model.settle)]),
      'check();',
      model.canStopTime && [
        `if :: ${CHAIN} == ${LONGEST_CHAIN} -> break :: else -> ${CHAIN}++ fi;`,
      ],
      ['if', reactions, ':: else -> break', 'fi'],
    ];
    return block(
      'd_step',
      [model.canStopTime && `${CHAIN} = 0;`, 'do', ':: true ->', indent(pass), 'od;', 'skip'],
      '};',
    );
  }
}
