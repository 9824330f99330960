// From a checker's answers to a verdict. Each counterexample is first replayed in the simulator.
import {
  formatTimespan,
  type DiagnosticCode,
  type Model,
  type Position,
  type Requirement,
} from '@mhub/core';
import { counterexampleOf, isAboutState, shorten, type Finite, type Move } from '@mhub/core/finite';
import {
  judgeRun,
  replay,
  runCodes,
  verdictOf,
  verifyCodes,
  type Finding,
  type RequirementVerdict,
  type Verification,
  type VerifyOptions,
  type Witness,
} from '@mhub/engine';
import type { Answer, Answers } from './checker.js';
import { codes } from './codes.js';

type Found = Extract<Answer, { kind: 'found' }>;

export class Judge {
  private readonly findings: Finding[] = [];
  /** Why the search proves nothing about what it did not find. */
  private readonly gaps = new Set<string>();

  constructor(
    private readonly engine: string,
    private readonly model: Model,
    private readonly finite: Finite.FiniteModel,
    private readonly result: Answers,
    private readonly options: VerifyOptions,
  ) {}

  verification(): Verification {
    const { engine, finite, findings, gaps } = this;
    let isWithinBounds = true;
    for (const [question, answer] of this.result.answers) {
      if (answer.kind === 'open') gaps.add(answer.reason);
      if (question.kind === 'bound') isWithinBounds = answer.kind === 'absent';
      if (answer.kind !== 'found') continue;
      if (question.kind === 'error') this.reportError(question, answer);
      if (question.kind === 'bound') this.reportBound(answer);
      if (question.kind === 'timeless') this.reportTimeless(question, answer);
    }
    const requirements = finite.watches.map((watch) => this.judge(watch, isWithinBounds));
    this.noteUnchecked();
    const complete = gaps.size === 0;
    return {
      verdict: verdictOf(findings, requirements, complete),
      engine,
      findings: ['error', 'warning', 'note'].flatMap((wanted) =>
        findings.filter(({ severity }) => severity === wanted),
      ),
      requirements,
      complete,
      states: this.result.states,
      steps: 0,
      ...(!complete && { bound: [...gaps].join(' ') }),
      sampled: finite.sampled,
      omitted: finite.omitted,
    };
  }

  private add(
    { severity, code }: DiagnosticCode,
    message: string,
    at?: Position,
    counterexample?: Witness,
  ): void {
    this.findings.push({
      severity,
      code,
      message,
      ...at,
      ...(counterexample && { counterexample }),
    });
  }

  /** Undefined if the simulator does not show the same. */
  private confirm(
    question: Finite.Question,
    moves: Move[],
    shows: (witness: Witness) => boolean,
    at?: Position,
  ): Witness | undefined {
    const { finite, model, options } = this;
    // A cycle may end among the reactions of one time, where the simulator would go its own way.
    const end =
      question.kind === 'wait'
        ? moves.findLastIndex(({ step }) => step.kind === 'tick')
        : undefined;
    const way = isAboutState(question) ? shorten(finite, question, moves) : moves.slice(0, end);
    const { lines, until } = counterexampleOf(finite, way);
    // With rounded reals the same thing may happen a little later.
    for (const time of finite.rounds ? [until, until + until / 4n + finite.unit] : [until]) {
      const witness = replay(
        model,
        `${[...lines, `until ${formatTimespan(time)}`].join('\n')}\n`,
        options,
      );
      if (shows(witness)) return witness;
    }
    const cause = finite.rounds
      ? 'It may come from the rounding of reals; try a finer scale.'
      : 'That is a fault of mhub.';
    this.add(
      codes.unconfirmed,
      `The simulator does not confirm a run that ${this.engine} found. ${cause}`,
      at,
    );
    this.gaps.add('A counterexample was not confirmed.');
    return undefined;
  }

  private reportError(question: Finite.Question, { moves }: Found): void {
    if (!moves)
      return this.add(codes.error, 'Some run ends in a run-time error or a failed assertion.');
    const counterexample = this.confirm(
      question,
      moves,
      ({ error }) => error !== undefined,
      counterexampleOf(this.finite, moves).fault?.at,
    );
    if (counterexample) this.findings.push({ ...counterexample.error!, counterexample });
  }

  private reportBound({ moves }: Found): void {
    const fault = moves && counterexampleOf(this.finite, moves).fault;
    this.add(
      codes.bound,
      `In some run ${fault?.message ?? 'a queue, a collection or an integer overflows'}.`,
      fault?.at,
    );
    this.gaps.add('Runs were followed only up to an overflow.');
  }

  private reportTimeless(question: Finite.Question, { moves }: Found): void {
    const witness =
      moves &&
      this.confirm(
        question,
        moves,
        ({ error }) => !error || error.code === runCodes.timeStopped.code,
      );
    if (moves && !witness) return;
    const remark = 'The last reactions can repeat for ever, with the same choices.';
    const message = 'Time can stop: reactions cause each other without a delay.';
    const { file, line, column } = witness?.error ?? {};
    const at = file === undefined ? undefined : { file, line: line!, column: column! };
    this.add(runCodes.timeStopped, message, at, witness && { ...witness, remark });
  }

  private judge(watch: Finite.Watch, isWithinBounds: boolean): RequirementVerdict {
    const { requirement, label: name } = watch;
    const { kind, at } = requirement;
    const own = [...this.result.answers].filter(
      ([question]) => 'watch' in question && question.watch === watch,
    );
    const [question, answer] = own.find(([, each]) => each.kind === 'found') ?? [];
    if (!question || answer?.kind !== 'found') {
      const isProved = isWithinBounds && own.every(([, each]) => each.kind === 'absent');
      if (kind !== 'reachable') return { name, kind, verdict: isProved ? 'holds' : 'unknown' };
      if (!isProved || this.finite.sampled.length > 0) return { name, kind, verdict: 'unknown' };
      this.add(verifyCodes.requirement, `No run reaches: ${name}`, at);
      return { name, kind, verdict: 'violated' };
    }
    const witness =
      answer.moves &&
      this.confirm(question, answer.moves, (each) => this.shows(each, requirement), at);
    if (answer.moves && !witness) return { name, kind, verdict: 'unknown' };
    if (kind === 'reachable')
      return { name, kind, verdict: 'holds', ...(witness && { example: witness }) };
    const remark =
      question.kind === 'wait'
        ? 'The end of this run can repeat for ever, and the response never comes.'
        : 'The run is over or the deadline has passed, and the response has not come.';
    if (kind === 'always')
      this.add(verifyCodes.requirement, `This does not always hold: ${name}`, at, witness);
    else
      this.add(
        verifyCodes.requirement,
        `This can fail: ${name}`,
        at,
        witness && { ...witness, remark },
      );
    return { name, kind, verdict: 'violated' };
  }

  private shows({ stimuli }: Witness, requirement: Requirement): boolean {
    const { decidedAt, owedSince } = judgeRun(this.model, stimuli, requirement, this.options);
    return (decidedAt ?? owedSince) !== undefined;
  }

  private noteUnchecked(): void {
    const { engine, finite, model } = this;
    if (finite.watches.length === 0 && model.classes.some(({ marks }) => marks?.length)) {
      this.add(
        codes.unchecked,
        `Only the built-in engine looks for conflicts, traps and parts of a chart that never run, and ${engine} does not.`,
      );
    }
  }
}
