import type { SyntaxNode } from '@lezer/common';
import { parser } from '@lezer/python';
import type { Limits } from '@mhub/core';
import type { Code } from '../syntax/ast.js';
import { PythonExpressionReader } from './python-expressions.js';
import { childrenOf, partsOf } from './reader.js';
import type { Declaration, FrontEnd, Step, Term } from './tree.js';

class PythonReader extends PythonExpressionReader {
  statement(node: SyntaxNode): Step[] {
    const at = this.at(node);
    const parts = partsOf(node);
    switch (node.name) {
      case 'PassStatement':
      case 'ImportStatement':
        return [];
      case 'StatementGroup':
        return this.statements(parts);
      case 'ExpressionStatement':
        if (parts.length > 1) return [this.unsupported(node, 'a tuple')];
        return parts[0].name === 'String' ? [] : [this.evaluate(parts[0])];
      case 'AssignStatement':
      case 'UpdateStatement':
        return this.assignment(node);
      case 'IfStatement':
        return this.branches(parts);
      case 'WhileStatement': {
        if (parts.length > 3) return [this.unsupported(parts[3], "'else' after a loop")];
        const condition = this.term(parts[1]);
        return [{ kind: 'loop', condition, body: this.suite(parts[2]), update: [], at }];
      }
      case 'ForStatement':
        return [this.forLoop(node)];
      case 'BreakStatement':
        return [{ kind: 'break', at }];
      case 'ContinueStatement':
        return [{ kind: 'continue', at }];
      case 'ReturnStatement':
        if (parts.length > 2) return [this.unsupported(node, 'a tuple')];
        return [{ kind: 'return', value: parts[1] && this.term(parts[1]), at }];
      case 'AssertStatement': {
        const condition: Term = { kind: 'unary', operator: '!', operand: this.term(parts[1]), at };
        const fail: Step = { kind: 'fail', message: parts[2] && this.term(parts[2]), at };
        return [{ kind: 'if', condition, then: [fail], otherwise: [], at }];
      }
      case 'RaiseStatement': {
        const raised = parts[1] && this.term(parts[1]);
        return [
          { kind: 'fail', message: raised?.kind === 'call' ? raised.arguments[0] : undefined, at },
        ];
      }
      default:
        return [this.unsupported(node)];
    }
  }

  suite(body: SyntaxNode): Step[] {
    return this.statements(partsOf(body).slice(1));
  }

  declarations(node: SyntaxNode): Declaration[] {
    const at = this.at(node);
    if (node.name === 'ClassDefinition') return [];
    if (node.name === 'FunctionDefinition') {
      const slots = partsOf(node.getChild('ParamList')!).filter(({ name }) => name !== 'TypeDef');
      if (slots.some((slot) => slot.name !== 'VariableName')) return [];
      const names = slots.map((slot) => this.source(slot)).filter((name) => name !== 'self');
      const name = this.source(node.getChild('VariableName')!);
      const body = this.suite(node.getChild('Body')!);
      return [{ kind: 'routine', name, parameters: names.map((it) => ({ name: it })), body, at }];
    }
    return this.statement(node).map((step) => {
      const term = step.kind === 'evaluate' ? step.term : undefined;
      if (term?.kind !== 'assign' || term.operator || term.target.kind !== 'name') {
        return { kind: 'effect', at };
      }
      return { kind: 'global', name: term.target.name, value: term.value };
    });
  }

  private assignment(node: SyntaxNode): Step[] {
    const at = this.at(node);
    const parts = partsOf(node).filter(({ name }) => name !== 'TypeDef');
    const assign = (target: Term, value: Term, operator?: string): Step => {
      return { kind: 'evaluate', term: { kind: 'assign', operator, target, value, at }, at };
    };
    if (parts.length === 3 && !node.getChild(',')) {
      const operator = this.source(parts[1]).slice(0, -1) || undefined;
      return [assign(this.term(parts[0]), this.term(parts[2]), operator)];
    }
    // `a, b = b, a` and `a = b = 0` take all values first, and then store them.
    const terms = parts.filter(({ name }) => name !== 'AssignOp').map((part) => this.term(part));
    const count = node.getChild(',') ? terms.length / 2 : 1;
    if (node.getChild(',') && parts[count]?.name !== 'AssignOp') {
      return [this.unsupported(node, 'unpacking')];
    }
    const held = (index: number): Term => {
      return { kind: 'name', name: `value ${at.line} ${index % count}`, at };
    };
    return [
      ...terms.slice(-count).map((value, index) => assign(held(index), value)),
      ...terms.slice(0, -count).map((target, index) => assign(target, held(index))),
    ];
  }

  private branches([keyword, ...rest]: SyntaxNode[]): Step[] {
    if (!keyword) return [];
    if (keyword.name === 'else') return this.suite(rest[0]);
    const [condition, then] = [this.term(rest[0]), this.suite(rest[1])];
    const otherwise = this.branches(rest.slice(2));
    return [{ kind: 'if', condition, then, otherwise, at: this.at(keyword) }];
  }

  private forLoop(node: SyntaxNode): Step {
    const parts = partsOf(node);
    const split = parts.findIndex(({ name }) => name === 'in');
    const names = this.targets(parts.slice(1, split));
    const [source, body, more] = parts.slice(split + 1);
    if (more || !names) return this.unsupported(node);
    const at = this.at(node);
    return {
      kind: 'each',
      names,
      source: this.term(source),
      body: this.suite(body),
      ownScope: false,
      at,
    };
  }
}

/**
 * The code becomes the suite of an `if`, which takes it at any indentation. A statement right after
 * the `{=` is moved into line with those below it.
 */
function opening(text: string): string {
  const [first, ...rest] = text.split('\n');
  const flush = !first.trim() && /^[^\s#]/.test(rest.find((line) => /^\s*[^\s#]/.test(line)) ?? '');
  if (!first.trim()) return flush ? 'if 1:pass' : 'if 1:';
  const margin = (line: string): number => line.search(/\S/);
  const below = rest.map(margin).filter((width) => width >= 0);
  const least = below.length > 0 ? below.reduce((a, b) => Math.min(a, b)) : 0;
  const indent = first.trimEnd().endsWith(':') ? 1 : Math.max(least, 1);
  return `if 1:\n${' '.repeat(Math.max(0, indent - margin(first)))}`;
}

export function frontEnd(limits: Limits): FrontEnd {
  function parse(
    code: Code,
    before = opening(code.text),
  ): [PythonReader, SyntaxNode[], (Step & Term)?] {
    const text = `${before}${code.text.trimEnd()}\n`;
    const reader = new PythonReader(code, text, before.length, limits);
    if (code.text.replace(/#.*/g, '').trim() === '') return [reader, []];
    const tree = parser.parse(text);
    const [wrapper, ...unindented] = childrenOf(tree.topNode);
    const nodes = [...partsOf(wrapper.getChild('Body') ?? wrapper).slice(1), ...unindented];
    return [reader, nodes, reader.fault(tree)];
  }

  function body(code: Code): Step[] {
    const [reader, nodes, fault] = parse(code);
    return fault ? [fault] : reader.statements(nodes);
  }

  return {
    body,
    expression(code) {
      const [reader, [node], fault] = parse({ ...code, text: `${code.text})` }, 'if 1:(');
      if (fault || !node?.firstChild)
        return { kind: 'unsupported', what: 'this code', at: code.at };
      return reader.term(node.firstChild);
    },
    preamble(code) {
      const [reader, nodes, fault] = parse(code);
      if (fault) return [{ kind: 'effect', at: fault.at }];
      return nodes.flatMap((node) => reader.declarations(node));
    },
  };
}
