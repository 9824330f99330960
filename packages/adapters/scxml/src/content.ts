import { firstOf, ir, Refusal, type Expression, type Position, type Statement } from '@mhub/core';
import type * as js from 'acorn';
import { codes } from './codes.js';
import { sourceOf, valueOf } from './data.js';
import { invalid, required, type Element } from './document/xml.js';
import { condition, expression, place } from './script/expressions.js';
import { assignment } from './script/operators.js';
import { excerpt } from './script/parse.js';
import { prelude, Scope } from './script/scope.js';
import type { Value } from './script/shapes.js';
import { Body, loopOver } from './script/statements.js';
import type { Translation } from './translation.js';

/** Executable content. */
export class Content {
  constructor(private readonly translation: Translation) {}

  /** The actions inside a transition, an <onentry> or an <onexit>. `events` are the descriptors that lead to it. */
  of(holder: Element, events: string[]): Statement[] {
    const actions = holder.children.filter((child) => !child.foreign);
    return this.block(actions, (element) => this.action(element, events));
  }

  /**
   * An ill-formed expression ends its block and raises error.execution. That is translated if the chart waits for
   * such errors; otherwise it is surely a mistake, and refused.
   */
  block(elements: Element[], translate: (element: Element) => Statement[]): Statement[] {
    const { events, outline, reporter } = this.translation;
    const parts: Statement[][] = [];
    for (const element of elements) {
      try {
        parts.push(
          translate(element).map((statement) =>
            statement.at ? statement : ir.at(element.at, statement),
          ),
        );
      } catch (error) {
        if (!Refusal.is(error)) throw error;
        const isCertain = element.name !== 'if' && element.name !== 'foreach';
        if (
          error.diagnostic.code === codes.syntax.code &&
          isCertain &&
          outline.listensTo('error.execution')
        ) {
          reporter.report(
            codes.raisesError,
            `${error.message} It raises error.execution.`,
            element.at,
          );
          return [
            ...parts.flat(),
            events.raise(new Scope(this.translation, element.at), 'error.execution'),
          ];
        }
        reporter.add(error.diagnostic);
      }
    }
    return parts.flat();
  }

  guard(element: Element, events: string[]): Expression {
    const node = this.translation.parse(required(element, 'cond'), element);
    return ir.at(element.at, condition(new Scope(this.translation, element.at, events), node));
  }

  program(script: Element): { program: js.Program; at: Position } {
    const { translation } = this;
    const file = sourceOf(translation, script);
    const at = file ? { file: file.path, line: 1, column: 1 } : script.at;
    translation.requireEcmaScript(script);
    return { program: translation.parser.script(file?.text ?? script.text, script.at), at };
  }

  action(element: Element, events: string[]): Statement[] {
    const { sends } = this.translation;
    const scope = new Scope(this.translation, element.at, events);
    switch (element.name) {
      case 'raise':
        return [this.translation.events.raise(scope, required(element, 'event'))];
      case 'send':
        return sends.send(scope, element);
      case 'cancel':
        return sends.cancel(scope, element);
      case 'assign':
        return [this.assign(scope, element)];
      case 'log':
        return [this.log(scope, element)];
      case 'if':
        return this.branches(element, events);
      case 'foreach':
        return [this.foreach(scope, element)];
      default: {
        const { program, at } = this.program(element);
        return new Body(new Scope(this.translation, at, events)).translate(program.body);
      }
    }
  }

  private assign(scope: Scope, element: Element): Statement {
    const value = valueOf(scope, element);
    if (!value)
      throw invalid(element, "<assign> needs the attribute 'expr', or a value as its text.");
    const target = place(scope, this.translation.parse(required(element, 'location'), element));
    return ir.evaluate(assignment(scope, target, value).code);
  }

  private log(scope: Scope, element: Element): Statement {
    const label = element.attributes.get('label');
    const code = element.attributes.get('expr')?.trim();
    const parts = [
      ...(label ? [code ? `${label}: ` : label] : []),
      ...(code ? [this.logged(scope, code, element)] : []),
    ];
    const [only = ''] = parts;
    const text =
      parts.length > 1 ? ir.template(...parts) : typeof only === 'string' ? ir.string(only) : only;
    return ir.evaluate(prelude('println', text));
  }

  /** A message is no reason to refuse a chart, as long as computing it changes nothing. */
  private logged(scope: Scope, code: string, element: Element): Expression {
    const node = this.translation.parse(code, element);
    try {
      const value = expression(scope, node);
      if (value.shape.kind === 'void')
        throw scope.unsupported('Logging a call that returns nothing');
      return value.code;
    } catch (error) {
      const isUnsupported = Refusal.is(error) && error.diagnostic.code === codes.unsupported.code;
      if (!isUnsupported || !isHarmless(node)) throw error;
      const message = `The value of '${excerpt(code)}' has no translation, so the log shows this text instead.`;
      this.translation.reporter.report(codes.approximated, message, element.at);
      return ir.string(code);
    }
  }

  private branches(element: Element, events: string[]): Statement[] {
    const branches = [{ head: element, actions: [] as Element[] }];
    for (const child of element.children.filter(({ foreign }) => !foreign)) {
      const last = branches.at(-1)!;
      if (child.name !== 'elseif' && child.name !== 'else') last.actions.push(child);
      else if (last.head.name === 'else')
        throw invalid(child, `<${child.name}> cannot follow <else>.`);
      else branches.push({ head: child, actions: [] });
    }
    const translated = branches.map(({ head, actions }) => ({
      condition: head.name === 'else' ? undefined : this.guard(head, events),
      body: actions.flatMap((action) => this.located(action, events)),
    }));
    return firstOf(translated, this.translation.names);
  }

  private foreach(scope: Scope, element: Element): Statement {
    const variable = (attribute: string): Value => {
      const name = required(element, attribute);
      this.translation.data.imply(name);
      return scope.read(name);
    };
    const collection = expression(
      scope,
      this.translation.parse(required(element, 'array'), element),
    );
    const item = variable('item');
    const index = element.attributes.has('index') ? variable('index') : undefined;
    const actions = element.children.filter(({ foreign }) => !foreign);
    return loopOver(
      scope,
      collection,
      item,
      () => actions.flatMap((each) => this.located(each, scope.events)),
      index,
    );
  }

  private located(element: Element, events: string[]): Statement[] {
    return this.action(element, events).map((statement) =>
      statement.at ? statement : ir.at(element.at, statement),
    );
  }
}

/** True if the only thing that an expression calls is JSON.stringify, and it assigns nothing. */
function isHarmless(root: js.Node): boolean {
  const waiting: unknown[] = [root];
  for (const item of waiting) {
    if (typeof item !== 'object' || item === null) continue;
    const node = item as js.AnyNode;
    if (/^(Assignment|Update|New|TaggedTemplate)Expression$/.test(node.type)) return false;
    if (node.type === 'UnaryExpression' && node.operator === 'delete') return false;
    if (node.type === 'CallExpression') {
      const holder = node.callee.type === 'MemberExpression' ? node.callee.object : undefined;
      if (holder?.type !== 'Identifier' || holder.name !== 'JSON') return false;
    }
    for (const [key, child] of Object.entries(item)) if (key !== 'loc') waiting.push(child);
  }
  return true;
}
