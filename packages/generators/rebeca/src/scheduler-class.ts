// Rebeca neither keeps the order of messages nor cancels them, so one rebec holds M's queues.
import { block, indent, paragraphs, type Lines } from '@mhub/core';
import { localsOf, plain, printExpression, stepsByTurn, type Finite } from '@mhub/core/finite';
import type { Rebec } from './actor-class.js';
import type { Members } from './members.js';
import type { Uses } from './sides.js';

/** `if`, `else if` and so on. The last branch needs no condition if the others are all that is left. */
function chain(branches: readonly [string | undefined, Lines][]): Lines {
  if (branches.length === 1 && branches[0][0] === undefined) return branches[0][1];
  const head = (test: string | undefined, at: number): string =>
    `${at > 0 ? '} else ' : ''}${test ? `if (${test}) ` : ''}{`;
  return (
    branches.length > 0 && [branches.map(([test, body], at) => [head(test, at), indent(body)]), '}']
  );
}

const countOf = (steps: readonly Finite.Step[]): number =>
  steps.reduce((sum, { alternatives }) => sum + alternatives, 0);

export class SchedulerClass {
  private readonly turns: [Finite.Constant, Finite.Step[]][];
  private readonly stepNames: Map<Finite.Step, string>;
  /** By the number of alternatives: the message server that picks one. */
  private readonly choosers = new Map<number, string>();

  constructor(
    private readonly model: Finite.FiniteModel,
    private readonly rebecs: readonly Rebec[],
    private readonly members: Members,
    private readonly uses: Uses,
  ) {
    const { names } = members;
    this.turns = [...stepsByTurn(model)].map(([value, steps]) => [
      steps[0].turns.find((turn) => turn.value === value)!,
      steps,
    ]);
    this.stepNames = new Map(
      model.steps.map((step) => [
        step,
        names.scope.fresh(`${step.kind === 'stimulus' ? 'offer' : 'step'} ${step.label}`),
      ]),
    );
    for (const count of new Set(this.turns.map(([, steps]) => countOf(steps)))) {
      if (count > 1) this.choosers.set(count, names.server(`choose_from_${count}`));
    }
  }

  print(): Lines {
    const { model, members, rebecs } = this;
    const procedures = model.procedures.filter(({ owner }) => !owner);
    const lent = rebecs.flatMap((rebec) => rebec.lent);
    const bodies = model.steps.map(({ body, reaction }) => ({
      body: reaction ? [...body, reaction] : body,
    }));
    const locals = localsOf([...procedures, ...bodies], [model.pick, model.wait, ...lent]);
    const hidden = new Set([
      ...locals.flat(),
      ...procedures.flatMap(({ parameters }) => parameters),
    ]);
    const variables = [...this.uses.all].filter((each) => !hidden.has(each));
    const scratch = variables.filter(({ storage }) => storage === 'scratch');
    const parts = paragraphs(
      block(
        'knownrebecs',
        rebecs.map(({ className, instance }) => `${className} ${instance};`),
      ),
      block('statevars', members.declare(variables)),
      block('Scheduler()', [members.initialise(variables), 'self.resume();']),
      block('msgsrv resume()', 'go_on();'),
      ...[...this.choosers].map(([count, name]) =>
        block(`msgsrv ${name}()`, [
          `int choice = ?(${Array.from({ length: count }, (_, at) => at).join(', ')});`,
          'self.take(choice);',
        ]),
      ),
      block('msgsrv take(int choice)', [
        'int at;',
        this.printDispatch(),
        scratch.map((each) => members.fill(each)),
      ]),
      ...rebecs.map((rebec) => this.printDone(rebec, scratch)),
      block('void go_on()', this.printContinuation()),
      ...model.steps.map((step, at) => this.printStep(step, locals[procedures.length + at])),
      ...procedures.map((each, at) => members.method(each, locals[at])),
    );
    return block('reactiveclass Scheduler(2)', parts);
  }

  private isTurn(turn: Finite.Constant): string {
    const { names } = this.members;
    return `${names.nameOf(this.model.turn)} == ${printExpression(names, turn)}`;
  }

  /** When the run has stopped this goes on without a change, since RMC takes silence for a deadlock. */
  private printContinuation(): Lines {
    const after = `after(${this.members.names.nameOf(this.model.wait)})`;
    const choices = this.turns.filter(([, steps]) => countOf(steps) > 1);
    return chain([
      ...choices.map(([turn, steps]): [string, Lines] => [
        this.isTurn(turn),
        `self.${this.choosers.get(countOf(steps))}() ${after};`,
      ]),
      [undefined, `self.take(0) ${after};`],
    ]);
  }

  /** A step changes the turn, and a long chain of `else if` would exhaust RMC's stack: hence the copy. */
  private printDispatch(): Lines {
    const { names } = this.members;
    const pick = names.nameOf(this.model.pick);
    const among = (steps: readonly Finite.Step[]): Lines => {
      let end = 0;
      return chain(
        steps.map((step, at) => {
          const picking = step.alternatives > 1 && `${pick} = choice${end > 0 ? ` - ${end}` : ''};`;
          end += step.alternatives;
          return [
            at < steps.length - 1 ? `choice < ${end}` : undefined,
            [picking, `${this.stepNames.get(step)}();`],
          ];
        }),
      );
    };
    const turn = names.nameOf(this.model.turn);
    const branches = this.turns.map(([value, steps]) =>
      block(`if (at == ${printExpression(names, value)})`, among(steps)),
    );
    return [
      `at = ${turn};`,
      branches,
      block(`if (at == ${printExpression(names, this.model.turns.stopped)})`, 'go_on();'),
    ];
  }

  private printStep(step: Finite.Step, locals: readonly Finite.Variable[]): Lines {
    const { members } = this;
    const { reaction, actor } = step;
    const rebec = reaction && this.rebecs[actor!.number - 1];
    const given = rebec && [
      ...members.values(reaction.arguments),
      ...rebec.lent.map((each) => members.names.nameOf(each)),
    ];
    const end = rebec
      ? `${rebec.instance}.${rebec.servers.get(reaction.procedure)}(${given!.join(', ')});`
      : this.printEnd();
    return [
      `/* ${plain(step.label)} */`,
      block(`void ${this.stepNames.get(step)}()`, [
        members.declare(locals),
        members.statements(step.body),
        end,
      ]),
    ];
  }

  private printEnd(): Lines {
    return [`${this.members.names.procedures.of(this.model.settle)}();`, 'go_on();'];
  }

  private printDone(
    { done, outbox, reported, requests }: Rebec,
    scratch: readonly Finite.Variable[],
  ): Lines {
    const { members } = this;
    const { parameters, stores } = members.receive(reported);
    const calls = requests.map((request, number): [string | undefined, Lines] => {
      const given = request.parameters.map(
        ({ isBool }, at) => `calls[at + ${at + 1}]${isBool ? ' != 0' : ''}`,
      );
      const lines = [
        `${members.names.procedures.of(request)}(${given.join(', ')});`,
        `at = at + ${given.length + 1};`,
      ];
      return [number < requests.length - 1 ? `calls[at] == ${number}` : undefined, lines];
    });
    const heading = [...(outbox > 0 ? [`int[${outbox}] calls`, 'int count'] : []), ...parameters];
    return block(`msgsrv ${done}(${heading.join(', ')})`, [
      'int at;',
      stores,
      outbox > 0 && ['at = 0;', block('while (at < count)', chain(calls))],
      this.printEnd(),
      scratch.map((each) => members.fill(each)),
    ]);
  }
}
