import {
  checkInScope,
  ir,
  rewriteStatements,
  types,
  visit,
  type Chart,
  type Expression,
  type Parameter,
  type Statement,
  type Type,
} from '@mhub/core';
import type { Lifted, Snippet } from './contract.js';
import { solved } from './inference.js';
import { reachableFrom } from './reachable.js';
import type { ClassScope } from './translate/scope.js';
import { giveUp } from './unliftable.js';

/** Has the checker try each lifted text on its own, in the class as it will be. */
export class Trial {
  private readonly checker: ReturnType<typeof checkInScope>;

  /** `code` holds all that will be tried. */
  constructor(
    private readonly shared: ClassScope,
    code: object,
  ) {
    const { context, guesses } = shared;
    const { owner } = context;
    const functions = owner.functions.map((one) => ({
      ...one,
      parameters: this.typed(one.parameters),
    }));
    const completed = {
      ...owner,
      fields: [...this.typed(owner.fields), ...guesses.fields],
      functions: [...functions, ...guesses.functions],
      ...(owner.kind !== 'object' && { chart: this.outlineOfChart() }),
    };
    const reached = reachableFrom(
      [code, [...shared.standIns.values()]],
      completed,
      shared.declared,
    );
    const whole = ir.model('trial', {
      ...reached,
      types: [...reached.types, ...guesses.types],
      classes: [completed, ...reached.classes],
    });
    this.checker = checkInScope(whole, owner.name);
  }

  /** Gives up with the checker's first error. */
  check(snippet: Snippet, { expression, statements }: Lifted, verbatim: boolean): void {
    // The keys of messages are known only from the whole model.
    if (verbatim && readsMessage({ expression, body: statements })) return;
    const parameters = this.parametersOf(snippet);
    const expected = {
      guard: types.bool,
      time: types.timespan,
      value: snippet.type,
      action: undefined,
    }[snippet.kind];
    if (expression) {
      const type = expected?.kind === 'any' ? undefined : expected;
      this.expectNone(this.checker.expression(expression, { parameters, type }).errors);
    } else this.checkBody(snippet, statements, snippet.type ?? types.void, verbatim);
  }

  checkBody(snippet: Snippet, body: Statement[], result: Type, verbatim = false): void {
    if (body.length === 0) return;
    const tried = rewriteStatements(withStandIns(body, this.shared.standIns), {
      statement(statement) {
        if (statement.kind === 'return' && statement.value && result.kind !== 'void') {
          return [evaluated(statement.value, result), ir.returns()];
        }
        // The receiver's class may not have its events yet.
        if (!verbatim || statement.kind !== 'tell' || statement.receiver.kind === 'self')
          return statement;
        return evaluated(statement.receiver, types.any);
      },
    });
    this.expectNone(
      this.checker.statements(tried, { parameters: this.parametersOf(snippet) }).errors,
    );
  }

  private expectNone(errors: readonly { message: string }[]): void {
    if (errors.length > 0) giveUp(errors[0].message.replace(/\.$/, ''));
  }

  private parametersOf({ parameters = [] }: Snippet): Parameter[] {
    return this.typed([...new Map(parameters.toReversed().map((one) => [one.name, one])).values()]);
  }

  private typed<Declaration extends Parameter>(
    declarations: readonly Declaration[],
  ): Declaration[] {
    return declarations.map((declaration) => {
      const term = this.shared.untyped.get(declaration);
      return term ? { ...declaration, type: solved(term) } : declaration;
    });
  }

  /** As much of the chart as code can name. */
  private outlineOfChart(): Chart | undefined {
    const { events = [], states = [] } = this.shared.context;
    if (events.length === 0 && states.length === 0) return undefined;
    const names = new Set(states.map(({ name }) => name));
    const vertices = [...names].map((name) => ({ kind: 'state' as const, name }));
    return {
      semantics: 'uml',
      events: events.map((event) => ({ ...event, parameters: this.typed(event.parameters) })),
      machine: { name: 'outline', regions: [{ vertices }], transitions: [] },
    };
  }
}

function evaluated(value: Expression, type: Type): Statement {
  return { kind: 'block', body: [ir.variable('tried', type, value)] };
}

function readsMessage(code: object): boolean {
  let found = false;
  visit(code, {
    expression(node) {
      found ||= node.kind === 'message' && node.key !== 'sender';
    },
  });
  return found;
}

/** What the adapter built may name ports and events that it has yet to declare. */
function withStandIns(
  body: readonly Statement[],
  standIns: ReadonlyMap<Statement, Statement[]>,
): Statement[] {
  const within = (inner: readonly Statement[] = []): Statement[] => withStandIns(inner, standIns);
  return body.flatMap((statement): Statement[] => {
    const standIn = standIns.get(statement);
    if (standIn) return standIn;
    if (statement.kind === 'if')
      return [ir.ifThen(statement.condition, within(statement.then), within(statement.else))];
    if (statement.kind !== 'cases')
      return ['body' in statement ? { ...statement, body: within(statement.body) } : statement];
    const cases = statement.cases.map((one) => ({ ...one, body: within(one.body) }));
    return [{ ...statement, cases, otherwise: statement.otherwise && within(statement.otherwise) }];
  });
}
