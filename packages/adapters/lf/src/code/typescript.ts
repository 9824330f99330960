import type { SyntaxNode } from '@lezer/common';
import { parser } from '@lezer/javascript';
import type { Limits } from '@mhub/core';
import type { Code } from '../syntax/ast.js';
import { unescape } from './literals.js';
import { childrenOf, partsOf, TreeReader } from './reader.js';
import { constantTerm, stringTerm } from './tree.js';
import type { Declaration, FrontEnd, Slot, Step, StepOf, Term, TermOf } from './tree.js';

class TypeScriptReader extends TreeReader {
  statement(node: SyntaxNode): Step[] {
    const at = this.at(node);
    const parts = partsOf(node);
    switch (node.name) {
      case 'ExpressionStatement':
        return parts.flatMap((part) => this.effects(part));
      case 'Block':
        return [{ kind: 'block', body: this.statements(parts), at }];
      case 'VariableDeclaration':
        return this.slots(parts.slice(1)).map((slot) => ({ kind: 'declare', ...slot, at }));
      case 'IfStatement': {
        const otherwise = node.getChild('else') ? this.branch(parts[parts.length - 1]) : [];
        const then = parts[2]?.name === 'else' ? [] : this.branch(parts[2]);
        return [{ kind: 'if', condition: this.term(parts[1]), then, otherwise, at }];
      }
      case 'WhileStatement':
      case 'DoStatement': {
        const testsLast = node.name === 'DoStatement';
        const condition = this.term(parts[testsLast ? 3 : 1]);
        const body = this.branch(parts[testsLast ? 1 : 2]);
        return [{ kind: 'loop', condition, body, update: [], testsLast, at }];
      }
      case 'ForStatement':
        return [this.forLoop(parts[1], this.branch(parts[2]))];
      case 'SwitchStatement':
        return [{ kind: 'switch', subject: this.term(parts[1]), cases: this.cases(parts[2]), at }];
      case 'BreakStatement':
      case 'ContinueStatement':
        if (parts.length > 1) return [this.unsupported(node, 'a label')];
        return [{ kind: node.name === 'BreakStatement' ? 'break' : 'continue', at }];
      case 'ReturnStatement':
        return [{ kind: 'return', value: parts[1] && this.term(parts[1]), at }];
      case 'ThrowStatement': {
        const thrown = this.term(parts[1]);
        return [
          { kind: 'fail', message: thrown.kind === 'call' ? thrown.arguments[0] : thrown, at },
        ];
      }
      default:
        return [this.unsupported(node)];
    }
  }

  term(node: SyntaxNode): Term {
    const at = this.at(node);
    const parts = partsOf(node);
    const part = (index: number): Term => this.term(parts[index]);
    const text = (index: number): string => this.source(parts[index]);
    switch (node.name) {
      case 'VariableName':
      case 'this':
      case 'null': {
        const name = this.source(node);
        const none = name === 'undefined' || name === 'null';
        return none
          ? constantTerm({ kind: 'none', isNull: name === 'null' }, at)
          : { kind: 'name', name, at };
      }
      case 'Number':
        return this.number(node);
      case 'BooleanLiteral':
        return constantTerm({ kind: 'bool', value: this.source(node) === 'true' }, at);
      case 'String':
        return stringTerm(unescape(this.source(node).slice(1, -1)), at);
      case 'TemplateString':
        return this.template(node);
      case 'ParenthesizedExpression':
      case 'InstantiationExpression':
        return part(0);
      case 'PrefixCast':
        return part(parts.length - 1);
      case 'ArrayExpression':
        return { kind: 'list', items: parts.map((item) => this.term(item)), at };
      case 'ObjectExpression':
        return this.object(node);
      case 'MemberExpression':
        if (node.getChild('['))
          return { kind: 'index', target: part(0), index: part(parts.length - 1), at };
        return { kind: 'member', target: part(0), name: text(2), at };
      case 'CallExpression':
      case 'NewExpression': {
        const list = node.getChild('ArgList');
        const values = list ? partsOf(list).map((value) => this.term(value)) : [];
        const callee = part(node.name === 'NewExpression' ? 1 : 0);
        return { kind: 'call', callee, arguments: values, at };
      }
      case 'UnaryExpression':
      case 'PostfixExpression': {
        const prefix = node.name === 'UnaryExpression';
        const [operator, operand] = prefix ? [text(0), part(1)] : [text(1), part(0)];
        if (operator === '++' || operator === '--') {
          return { kind: 'increment', operator, prefix, target: operand, at };
        }
        return prefix ? { kind: 'unary', operator, operand, at } : operand;
      }
      case 'BinaryExpression':
        if (text(1) === 'as') return part(0);
        return { kind: 'binary', operator: text(1), left: part(0), right: part(2), at };
      case 'AssignmentExpression': {
        const operator = text(1).slice(0, -1) || undefined;
        return { kind: 'assign', operator, target: part(0), value: part(2), at };
      }
      case 'ConditionalExpression':
        return { kind: 'conditional', condition: part(0), then: part(2), otherwise: part(4), at };
      default:
        return this.unsupported(node);
    }
  }

  declarations(node: SyntaxNode): Declaration[] {
    const at = this.at(node);
    const parts = partsOf(node);
    switch (node.name) {
      case 'VariableDeclaration':
        return this.slots(parts.slice(1)).map((slot) => ({ kind: 'global', ...slot }));
      case 'FunctionDeclaration': {
        const parameters = this.slots(partsOf(node.getChild('ParamList')!));
        const body = this.branch(parts[parts.length - 1]);
        return [{ kind: 'routine', name: this.source(parts[1]), parameters, body, at }];
      }
      default:
        return node.name.endsWith('Declaration') ? [] : [{ kind: 'effect', at }];
    }
  }

  /** Names, each with an optional annotation and value. Local types are inferred. */
  private slots(parts: SyntaxNode[]): (Slot & { value?: Term })[] {
    const slots: (Slot & { value?: Term })[] = [];
    parts.forEach((part, index) => {
      if (part.name === 'TypeAnnotation' || part.name === 'Equals') return;
      if (parts[index - 1]?.name === 'Equals') slots[slots.length - 1].value ??= this.term(part);
      else if (part.name === 'VariableDefinition') slots.push({ name: this.source(part) });
      else slots.push({ name: 'pattern', value: this.unsupported(part) });
    });
    return slots;
  }

  private effects(node: SyntaxNode): Step[] {
    if (node.name === 'VariableDeclaration') return this.statement(node);
    if (node.name !== 'SequenceExpression') return [this.evaluate(node)];
    return partsOf(node).flatMap((part) => this.effects(part));
  }

  private branch(node?: SyntaxNode): Step[] {
    return node ? this.statements(node.name === 'Block' ? partsOf(node) : [node]) : [];
  }

  private forLoop(head: SyntaxNode, body: Step[]): Step {
    const at = this.at(head);
    const parts = partsOf(head);
    if (head.name === 'ForOfSpec' && parts[1].name === 'VariableDefinition') {
      const source = this.term(parts[parts.length - 1]);
      return { kind: 'each', names: [this.source(parts[1])], source, body, ownScope: true, at };
    }
    if (head.name !== 'ForSpec') return this.unsupported(head, 'this kind of loop');
    const loop: StepOf<'loop'> = { kind: 'loop', body, update: [], at };
    let start: Step[] = [];
    let clause = 0;
    for (const part of childrenOf(head).slice(1, -1)) {
      if (part.name !== ';' && clause === 0) start = this.effects(part);
      else if (part.name !== ';' && clause === 1) loop.condition = this.term(part);
      else if (part.name !== ';') loop.update = this.effects(part);
      if (part.name === ';' || part.name === 'VariableDeclaration') clause++;
    }
    return { kind: 'block', body: [...start, loop], at };
  }

  private cases(body: SyntaxNode): StepOf<'switch'>['cases'] {
    const cases: StepOf<'switch'>['cases'] = [];
    for (const part of partsOf(body)) {
      if (part.name === 'CaseLabel') cases.push({ match: this.term(partsOf(part)[1]), body: [] });
      else if (part.name === 'DefaultLabel') cases.push({ body: [] });
      else cases.at(-1)?.body.push(...this.statement(part));
    }
    return cases;
  }

  private template(node: SyntaxNode): Term {
    const at = this.at(node);
    const parts: TermOf<'text'>['parts'] = [];
    let from = node.from + 1;
    const takeUpTo = (to: number): void => {
      parts.push({ term: stringTerm(unescape(this.source({ from, to })), at) });
    };
    for (const field of node.getChildren('Interpolation')) {
      takeUpTo(field.from);
      parts.push({ term: this.term(childrenOf(field)[1]) });
      from = field.to;
    }
    takeUpTo(node.to - 1);
    return { kind: 'text', parts, at };
  }

  private object(node: SyntaxNode): Term {
    const fields = new Map<string, Term>();
    for (const property of partsOf(node)) {
      const [key, colon, value] = childrenOf(property);
      if (key?.name !== 'PropertyDefinition' || colon?.name !== ':')
        return this.unsupported(property);
      fields.set(this.source(key), this.term(value));
    }
    return { kind: 'record', fields, at: this.at(node) };
  }
}

/** Blanks the cast in `(x as number) = 1`, which the grammar lacks. */
function withoutCastsOfTargets(text: string): string {
  const cast = /\(([\w.[\]]{1,200})( as \w+\))(?=\s*[-+*/]?=[^=>])/g;
  return text.replace(
    cast,
    (_, target: string, rest: string) => ` ${target}${' '.repeat(rest.length)}`,
  );
}

export function frontEnd(limits: Limits): FrontEnd {
  const typed = parser.configure({ dialect: 'ts' });

  function parse(
    code: Code,
    before = '',
    after = '',
  ): [TypeScriptReader, SyntaxNode[], (Step & Term)?] {
    const text = `${before}${code.text}\n${after}`;
    const tree = typed.parse(withoutCastsOfTargets(text));
    const reader = new TypeScriptReader(code, text, before.length, limits);
    return [reader, partsOf(tree.topNode), reader.fault(tree)];
  }

  return {
    body(code) {
      const [reader, nodes, fault] = parse(code);
      return fault ? [fault] : reader.statements(nodes);
    },
    expression(code) {
      const [reader, [node], fault] = parse(code, '(', ')');
      return fault ?? reader.term(node.firstChild!);
    },
    preamble(code) {
      const [reader, nodes, fault] = parse(code);
      if (fault) return [{ kind: 'effect', at: fault.at }];
      return nodes.flatMap((node) => reader.declarations(node));
    },
  };
}
