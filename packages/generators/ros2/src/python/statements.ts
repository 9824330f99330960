import {
  signatureOf,
  typeOf,
  types,
  type Assign,
  type CasesStatement,
  type Expression,
  type IfStatement,
  type Lines,
  type Position,
  type Statement,
  type TellStatement,
} from '@mhub/core';
import { isLiteral } from '@mhub/core/program';
import { infix, invoke, textOf, tight, type Code } from './code.js';
import type { Expressions } from './expressions.js';
import { quoted } from './literals.js';
import { comment, suite, tooDeep } from './source.js';

/** CPython allows 20 nested loops and `with` blocks, of which a routine may have one. */
const DEEPEST_LOOP = 19;
const PATTERNS = new Set(['integer', 'enum', 'string', 'char']);

const isPlain = (node: Expression): boolean =>
  isLiteral(node) || node.kind === 'name' || node.kind === 'self';

/** The statements of one routine. */
export class Statements {
  /** The variables of the module that it assigns. */
  readonly globals = new Set<string>();
  private loops = 0;

  constructor(private readonly write: Expressions) {}

  of(body: readonly Statement[] = []): Lines {
    return this.write.locals.scoped(() => body.map((node) => this.statement(node)));
  }

  private line(text: string, at: Position | undefined): string {
    return this.write.unit.source.locate(text, at);
  }

  private code(node: Expression): string {
    return textOf(this.write.of(node));
  }

  private statement(node: Statement): Lines {
    const { write } = this;
    const event = (name: string): string | undefined =>
      write.unit.event(write.routine.owner!, name);
    switch (node.kind) {
      case 'variable': {
        const value = node.value && textOf(write.stored(node.value));
        const { identifier } = write.locals.declare(node);
        return value !== undefined && this.line(`${identifier} = ${value}`, node.at);
      }
      case 'expression': {
        const { expression: work } = node;
        return this.line(work.kind === 'assign' ? this.assignment(work) : this.code(work), node.at);
      }
      case 'block':
        return this.of(node.body);
      case 'if':
        return this.branches(node);
      case 'cases':
        return this.cases(node);
      case 'while':
        return this.loop(`while ${this.code(node.condition)}:`, node);
      case 'doWhile':
        return write.locals.scoped(() => {
          const { identifier: isFirst } = write.locals.declare({
            name: 'is_first#',
            type: types.bool,
          });
          const head = `while ${textOf(infix(isFirst, 'or', write.of(node.condition)))}:`;
          return [
            `${isFirst} = True`,
            this.loop(head, { ...node, at: node.condition.at ?? node.at }, `${isFirst} = False`),
          ];
        });
      case 'foreach': {
        const collection = textOf(write.stored(node.collection));
        return write.locals.scoped(() =>
          this.loop(
            `for ${write.locals.declare(node.variables[0]).identifier} in ${collection}:`,
            node,
          ),
        );
      }
      case 'return':
        return this.line(
          node.value ? `return ${textOf(write.stored(node.value))}` : 'return',
          node.at,
        );
      case 'tell':
        return this.line(this.tell(node), node.at);
      case 'cancel':
        return (
          node.events?.map((name) => event(name) && `m.cancel(self, ${event(name)})`) ??
          'm.cancel(self)'
        );
      case 'raise': {
        const callee = node.arguments.length > 0 ? 'm.queue_periodic' : 'm.queue_conditional';
        return this.line(
          invoke(callee, 'self', event(node.event)!, ...write.all(node.arguments)),
          node.at,
        );
      }
      case 'comment':
        return comment(node.text);
      case 'mark':
        return [];
      default:
        return node.kind;
    }
  }

  private loop(
    head: string,
    { body, at }: { body: Statement[]; at?: Position },
    opening?: string,
  ): Lines {
    if (++this.loops > DEEPEST_LOOP) throw tooDeep(at);
    const lines = suite(this.line(head, at), [opening, this.of(body)]);
    this.loops--;
    return lines;
  }

  private branches(first: IfStatement): Lines {
    const lines: Lines[] = [];
    let rest: Statement[] = [first];
    while (rest.length === 1 && rest[0].kind === 'if') {
      const { condition, then, else: otherwise = [], at }: IfStatement = rest[0];
      const head = `${lines.length > 0 ? 'elif' : 'if'} ${this.code(condition)}:`;
      lines.push(suite(this.line(head, at), this.of(then)));
      rest = otherwise;
    }
    return [lines, rest.length > 0 && suite('else:', this.of(rest))];
  }

  private cases({ subject, cases, otherwise = [], at }: CasesStatement): Lines {
    if (cases.length === 0) return this.of(otherwise);
    if (
      PATTERNS.has(typeOf(subject).kind) &&
      cases.every(({ matches }) => matches.every(isLiteral))
    ) {
      const alternatives = cases.map(({ matches, body }) =>
        suite(`case ${matches.map((match) => this.code(match)).join(' | ')}:`, this.of(body)),
      );
      const last = otherwise.length > 0 && suite('case _:', this.of(otherwise));
      return suite(this.line(`match ${this.code(subject)}:`, at), [alternatives, last]);
    }
    const test = (operator: '==' | '||', left: Expression, right: Expression): Expression => {
      return { kind: 'binary', operator, left, right, type: types.bool };
    };
    const chain = cases.reduceRight((rest: Statement[], { matches, body }): Statement[] => {
      const condition = matches
        .map((match) => test('==', subject, match))
        .reduce((a, b) => test('||', a, b));
      return [{ kind: 'if', condition, then: body, else: rest, at }];
    }, otherwise);
    return this.of(chain);
  }

  /** Python's `=` evaluates its right side first, and M its left. A call keeps M's order. */
  private assignment({ target, value }: Assign): string {
    const { write } = this;
    const stored = write.stored(value);
    if (target.kind === 'index') {
      const [holder, index] = [write.changed(target.target), write.of(target.index)];
      if (typeOf(target.target).kind !== 'map') return invoke('m.set_at', holder, index, stored);
      const isOrderFree = isPlain(value) || (isPlain(target.target) && isLiteral(target.index));
      return isOrderFree
        ? `${tight(holder)}[${textOf(index)}] = ${textOf(stored)}`
        : invoke('m.put', holder, index, stored);
    }
    if (target.kind === 'member') {
      const isRecord = typeOf(target.target).kind === 'record';
      const holder = isRecord ? tight(write.changed(target.target)) : write.holder(target.target);
      if (isPlain(value) || (isRecord && isPlain(target.target)))
        return `${holder}.${write.field(target)} = ${textOf(stored)}`;
      return invoke('setattr', holder, quoted(write.field(target)), stored);
    }
    const name = this.code(target);
    if (target.kind === 'name' && target.scope !== 'field' && !write.locals.has(name))
      this.globals.add(name);
    return `${name} = ${textOf(stored)}`;
  }

  private tell(node: TellStatement): string {
    const { write } = this;
    const signature = `(${signatureOf(node.arguments.map(typeOf))})`;
    const event: Code = node.dynamic
      ? infix(write.of(node.dynamic), '+', quoted(signature))
      : quoted(node.event + signature);
    const options = (['after', 'deadline', 'sender'] as const).flatMap((key) =>
      node[key] ? [`${key}=${this.code(node[key])}`] : [],
    );
    const keys = (node.extras ?? []).map(
      ({ name, value }) => `${quoted(name!)}: ${this.code(value)}`,
    );
    if (keys.length > 0) options.push(`keys={${keys.join(', ')}}`);
    return invoke(
      'm.tell',
      write.of(node.receiver),
      event,
      ...write.all(node.arguments),
      ...options,
    );
  }
}
