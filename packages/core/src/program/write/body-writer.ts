// The statements of a routine, for languages with the blocks of C.
import type {
  Assign,
  CasesStatement,
  Expression,
  ForeachStatement,
  IfStatement,
  Parameter,
  RaiseStatement,
  Statement,
  TellStatement,
  Type,
} from '../../ir/nodes.js';
import { typeOf } from '../../ir/types.js';
import { visitStatements } from '../../ir/walk.js';
import { block, indent, type Lines } from '../../text/lines.js';
import { alwaysReturns, equals, isLiteral } from '../nodes.js';
import type { EventPlan, Program, Routine } from '../program.js';
import { textOf, type Code } from './code.js';
import { Locals, type Local } from './locals.js';
import type { ProgramNames } from './names.js';
import { comment, type SourceText } from './source-text.js';

const SWITCHED = new Set(['integer', 'enum', 'char']);
const LONGEST_INLINE_IF = 80;
const INLINED = new Set(['expression', 'return', 'break', 'continue', 'tell', 'raise']);

export interface Writing {
  program: Program;
  names: ProgramNames;
  source: SourceText;
  /** The events of each class's handlers, by the names of the class and the handler. */
  events: ReadonlyMap<string, EventPlan>;
}

export function writingOf(program: Program, names: ProgramNames, source: SourceText): Writing {
  const events = program.classes.flatMap(({ declaration, handlers }) =>
    handlers.flatMap(({ event }) =>
      event ? [[`${declaration.name} ${event.name}`, event] as const] : [],
    ),
  );
  return { program, names, source, events: new Map(events) };
}

/** Whether a `break` in it belongs to a loop around it, which a switch would take for its own. */
function breaksOut(node: Statement): boolean {
  let found = false;
  visitStatements([node], {
    expression: () => false,
    statement({ kind }) {
      found ||= kind === 'break';
      return kind !== 'while' && kind !== 'doWhile' && kind !== 'foreach';
    },
  });
  return found;
}

/** What a target says in its own way. */
export interface Phrases {
  expression(node: Expression): Code;
  /** An expression whose value is stored. */
  stored(node: Expression): Code;
  declaration(variable: Local, value: string | undefined): string;
  assignment(node: Assign): string;
  /** An expression as a statement, without the semicolon. */
  evaluation(node: Expression): string;
  /** Gives the head of the loop, once it is known what happens to the variable. */
  foreach(node: ForeachStatement): (variable: Local) => string;
  tell(node: TellStatement): string;
  /** Without an event, of all. */
  cancel(event: EventPlan | undefined): string;
  raise(event: EventPlan, node: RaiseStatement): string;
  canSwitch(subject: Expression): boolean;
}

export class BodyWriter {
  readonly locals: Locals;
  private readonly phrases: Phrases;

  constructor(
    private readonly writing: Writing,
    private readonly routine: Routine,
    phrasesFor: (locals: Locals) => Phrases,
  ) {
    this.locals = new Locals(writing.names);
    this.phrases = phrasesFor(this.locals);
  }

  /** The body, and then the parameters with what it does to them. */
  write(): { body: Lines; parameters: Local[] } {
    return this.locals.scoped(() => {
      const parameters = this.routine.parameters.map((each) => this.locals.declare(each));
      return { body: this.statements(this.routine.body), parameters };
    });
  }

  private statements(body: readonly Statement[]): Lines[] {
    return this.locals.scoped(() => body.map((node) => this.statement(node)));
  }

  private code(node: Expression): string {
    return textOf(this.phrases.expression(node));
  }

  private located(text: string, { at }: { at?: Statement['at'] }): string {
    return this.writing.source.locate(text, at);
  }

  private statement(node: Statement): Lines {
    switch (node.kind) {
      case 'variable':
        return this.variable(node);
      case 'block':
        return block('', this.statements(node.body));
      case 'if':
        return this.branches(node);
      case 'cases':
        return this.cases(node);
      case 'while': {
        const head = this.located(`while (${this.code(node.condition)}) {`, node);
        return [head, indent(this.statements(node.body)), '}'];
      }
      case 'doWhile': {
        const tail = this.located(`} while (${this.code(node.condition)});`, node.condition);
        return block('do', this.statements(node.body), tail);
      }
      case 'foreach':
        return this.foreach(node);
      case 'cancel':
        if (!node.events) return `${this.phrases.cancel(undefined)};`;
        return node.events
          .flatMap((name) => this.eventNamed(name) ?? [])
          .map((event) => `${this.phrases.cancel(event)};`);
      case 'comment':
        return comment(node.text);
      default:
        return this.located(this.simple(node), node);
    }
  }

  private eventNamed(name: string): EventPlan | undefined {
    return this.writing.events.get(`${this.routine.owner} ${name}`);
  }

  /** A statement of one line. */
  private simple(node: Statement): string {
    const { phrases } = this;
    switch (node.kind) {
      case 'expression': {
        const { expression: work } = node;
        return `${work.kind === 'assign' ? phrases.assignment(work) : phrases.evaluation(work)};`;
      }
      case 'return':
        return node.value ? `return ${textOf(phrases.stored(node.value))};` : 'return;';
      case 'tell':
        return `${phrases.tell(node)};`;
      case 'raise':
        return `${phrases.raise(this.eventNamed(node.event)!, node)};`;
      default:
        return `${node.kind};`;
    }
  }

  private variable(node: Statement & Parameter & { value?: Expression }): Lines {
    let value: string | undefined;
    const initialise = (): void =>
      void (value = node.value && textOf(this.phrases.stored(node.value)));
    const lines: string[] = [];
    this.locals.declare(node, initialise, (variable) => {
      lines.push(this.located(`${this.phrases.declaration(variable, value)};`, node));
    });
    return lines;
  }

  private foreach(node: ForeachStatement): Lines {
    const head = this.phrases.foreach(node);
    return this.locals.scoped(() => {
      const variable = this.locals.declare(node.variables[0]);
      const body = this.statements(node.body);
      return [this.located(`${head(variable)} {`, node), indent(body), '}'];
    });
  }

  private branches(first: IfStatement): Lines {
    const lines: Lines[] = [];
    let rest: Statement[] = [first];
    for (let [node] = rest; rest.length === 1 && node.kind === 'if'; [node] = rest) {
      const head = `${lines.length > 0 ? '} else ' : ''}if (${this.code(node.condition)})`;
      const { then } = node;
      rest = node.else ?? [];
      const isAlone = lines.length + rest.length === 0 && then.length === 1;
      if (isAlone && INLINED.has(then[0].kind) && then[0].at?.line === node.at?.line) {
        const only = this.simple(then[0]);
        if (head.length + only.length < LONGEST_INLINE_IF)
          return this.located(`${head} ${only}`, node);
        return [this.located(`${head} {`, node), indent(this.located(only, then[0])), '}'];
      }
      lines.push(this.located(`${head} {`, node), indent(this.statements(then)));
    }
    return [lines, rest.length > 0 && ['} else {', indent(this.statements(rest))], '}'];
  }

  private cases(node: CasesStatement): Lines {
    const { subject, cases, otherwise = [] } = node;
    if (cases.length === 0) return block('', this.statements(otherwise));
    const labels = cases.flatMap(({ matches }) => matches);
    const type: Type = typeOf(subject);
    const suitsSwitch = SWITCHED.has(type.kind) && labels.every(isLiteral) && !breaksOut(node);
    if (suitsSwitch && this.phrases.canSwitch(subject)) return this.switch(node);
    const alternatives = cases.map(({ matches, body }, index) => {
      const test = matches.map((match) => this.code(equals(subject, match))).join(' || ');
      const head = `${index > 0 ? '} else ' : ''}if (${test}) {`;
      return [this.located(head, matches[0].at ? matches[0] : node), indent(this.statements(body))];
    });
    const last = otherwise.length > 0 && ['} else {', indent(this.statements(otherwise))];
    return [alternatives, last, '}'];
  }

  private switch({ subject, cases, otherwise = [] }: CasesStatement): Lines {
    const head = `switch (${this.code(subject)})`;
    const seen = new Set<string>();
    const alternative = (labels: string[], body: Statement[]): Lines => {
      if (labels.length === 0) return false;
      const lines = [this.statements(body), !alwaysReturns(body) && 'break;'];
      const declares = body.some(({ kind }) => kind === 'variable');
      return [
        labels.slice(0, -1),
        declares ? block(labels.at(-1)!, lines) : [labels.at(-1), indent(lines)],
      ];
    };
    const alternatives = cases.map(({ matches, body }) => {
      const labels = matches.map((match) => `case ${this.code(match)}:`);
      return alternative(
        labels.filter((label) => !seen.has(label) && seen.add(label)),
        body,
      );
    });
    return block(head, [alternatives, alternative(['default:'], otherwise)]);
  }
}
