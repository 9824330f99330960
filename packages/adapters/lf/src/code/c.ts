import type { SyntaxNode } from '@lezer/common';
import { parser } from '@lezer/cpp';
import type { Limits } from '@mhub/core';
import type { Code } from '../syntax/ast.js';
import { CExpressionReader } from './c-expressions.js';
import { childrenOf, partsOf } from './reader.js';
import { constantTerm } from './tree.js';
import type { Declaration, FrontEnd, Slot, Step, StepOf, Term } from './tree.js';

const TYPE_NODES =
  /^(PrimitiveType|TypeIdentifier|\w+Specifier|ScopedTypeIdentifier|TemplateType)$/;

type Declared = Required<Slot> & { value?: Term; parameters?: SyntaxNode };

class CReader extends CExpressionReader {
  statement(node: SyntaxNode): Step[] {
    const at = this.at(node);
    const parts = partsOf(node);
    switch (node.name) {
      case 'ExpressionStatement':
        return parts.flatMap((part) => this.effects(part));
      case 'CompoundStatement':
        return [{ kind: 'block', body: this.statements(parts), at }];
      case 'Declaration':
        if (node.getChild('static')) return [this.unsupported(node, 'a static variable')];
        return this.declared(node).map((variable) => ({ kind: 'declare', ...variable, at }));
      case 'IfStatement': {
        const [then, otherwise] = [this.branch(parts[2]), this.branch(parts[4])];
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
        return [this.forLoop(node)];
      case 'SwitchStatement':
        return [this.switchStatement(parts[1], parts[2])];
      case 'BreakStatement':
        return [{ kind: 'break', at }];
      case 'ContinueStatement':
        return [{ kind: 'continue', at }];
      case 'ReturnStatement':
        return [{ kind: 'return', value: parts[1] && this.term(parts[1]), at }];
      default:
        return /^#\s*include/.test(this.source(node)) ? [] : [this.unsupported(node)];
    }
  }

  /** Adds what a node of a preamble declares. */
  declare(node: SyntaxNode, found: Declaration[]): void {
    if (node.name === 'LinkageSpecification' || node.name === 'DeclarationList') {
      for (const part of partsOf(node)) this.declare(part, found);
    }
    const struct = node.name === 'StructSpecifier' ? node : node.getChild('StructSpecifier');
    const fields = struct?.getChild('FieldDeclarationList');
    if (struct && fields) {
      const slots = partsOf(fields).flatMap((field) => this.declared(field));
      found.push({ kind: 'struct', name: this.typeName(struct), fields: slots });
    }
    const enumeration = node.name === 'EnumSpecifier' ? node : node.getChild('EnumSpecifier');
    if (enumeration) this.enumerators(enumeration, found);

    if (node.name === 'TypeDefinition') {
      for (const { name, type } of this.declared(node)) found.push({ kind: 'alias', name, type });
    } else if (node.name === 'Declaration' && !node.getChild('extern')) {
      for (const variable of this.declared(node)) {
        if (!variable.parameters) found.push({ kind: 'global', ...variable });
      }
    } else if (node.name === 'FunctionDefinition') {
      const [head] = this.declared(node);
      const block = node.getChild('CompoundStatement');
      if (!head?.parameters || !block) return;
      const parameters = partsOf(head.parameters).flatMap((slot) => this.declared(slot));
      const routine = { name: head.name, parameters, result: head.type, at: this.at(node) };
      found.push({ kind: 'routine', ...routine, body: this.branch(block) });
    }
  }

  private enumerators(node: SyntaxNode, found: Declaration[]): void {
    const at = this.at(node);
    const one = constantTerm({ kind: 'integer', value: 1n }, at);
    let next = constantTerm({ kind: 'integer', value: 0n }, at);
    for (const member of node.getChild('EnumeratorList')?.getChildren('Enumerator') ?? []) {
      const [word, given] = childrenOf(member);
      const name = this.source(word);
      found.push({ kind: 'global', name, type: 'int', value: given ? this.term(given) : next });
      next = { kind: 'binary', operator: '+', left: { kind: 'name', name, at }, right: one, at };
    }
  }

  private typeName(node: SyntaxNode): string {
    if (node.name === 'EnumSpecifier') return 'int';
    if (node.name !== 'StructSpecifier') return this.source(node);
    const tag = node.getChild('TypeIdentifier');
    const { line, column } = this.at(node);
    return `struct ${tag ? this.source(tag) : `at_${line}_${column}`}`;
  }

  private declared(node: SyntaxNode): Declared[] {
    const parts = partsOf(node).filter(({ name }) => !/^(const|CompoundStatement)$/.test(name));
    const start = parts.findIndex((part) => TYPE_NODES.test(part.name));
    if (start < 0) return [];
    const type = this.typeName(parts[start]);
    return parts.slice(start + 1).map((part) => this.declarator(part, type));
  }

  private declarator(node: SyntaxNode, type: string): Declared {
    const [inner, second] = partsOf(node).filter((part) => part.name !== 'const');
    switch (node.name) {
      case 'InitDeclarator':
        return { ...this.declarator(inner, type), value: this.term(second) };
      case 'PointerDeclarator':
        return this.declarator(inner, `${type}*`);
      case 'ArrayDeclarator':
        return this.declarator(inner, `${type}[${second ? this.source(second) : ''}]`);
      case 'FunctionDeclarator':
        return { ...this.declarator(inner, type), parameters: second };
      default:
        return { name: this.source(node), type };
    }
  }

  private effects(node: SyntaxNode): Step[] {
    if (node.name === 'Declaration') return this.statement(node);
    if (node.name !== 'CommaExpression') return [this.evaluate(node)];
    return partsOf(node).flatMap((part) => this.effects(part));
  }

  private branch(node?: SyntaxNode): Step[] {
    if (!node) return [];
    return this.statements(node.name === 'CompoundStatement' ? partsOf(node) : [node]);
  }

  /** The tree has no semicolons, so the text between the clauses tells which is which. */
  private forLoop(node: SyntaxNode): Step {
    const at = this.at(node);
    const parts = partsOf(node);
    const loop: StepOf<'loop'> = { kind: 'loop', body: this.branch(parts.pop()), update: [], at };
    let start: Step[] = [];
    let clause = 0;
    let end = parts[0].to;
    for (const part of parts.slice(1)) {
      clause += this.source({ from: end, to: part.from }).split(';').length - 1;
      if (clause === 0) start = this.effects(part);
      else if (clause === 1) loop.condition = this.term(part);
      else loop.update = this.effects(part);
      if (part.name === 'Declaration') clause++;
      end = part.to;
    }
    return { kind: 'block', body: [...start, loop], at };
  }

  private switchStatement(subject: SyntaxNode, block: SyntaxNode): Step {
    const cases: StepOf<'switch'>['cases'] = [];
    for (const part of partsOf(block)) {
      if (part.name !== 'CaseStatement') {
        if (cases.length === 0) return this.unsupported(part);
        cases[cases.length - 1].body.push(...this.statement(part));
        continue;
      }
      const [keyword, ...rest] = partsOf(part);
      const match = keyword.name === 'case' ? this.term(rest.shift()!) : undefined;
      cases.push({ match, body: this.statements(rest) });
    }
    return { kind: 'switch', subject: this.term(subject), cases, at: this.at(subject) };
  }
}

/** Conditional compilation is not followed, so a name with several definitions gets none. */
function withoutAlternatives(declarations: Declaration[]): Declaration[] {
  const named = declarations.filter((it) => it.kind !== 'effect');
  const counts = new Map<string, number>();
  for (const { name } of named) counts.set(name, (counts.get(name) ?? 0) + 1);
  return named.filter(({ name }) => counts.get(name) === 1);
}

export function frontEnd(limits: Limits): FrontEnd {
  function parse(code: Code, before: string, after: string): [CReader, SyntaxNode, (Step & Term)?] {
    const text = before + code.text + after;
    // The grammar is that of C++, which would take `a < b && c > (d)` for a template.
    const tree = parser.parse(text.replace(/^[ \t]*#.*|</gm, (it) => (it === '<' ? '>' : it)));
    const reader = new CReader(code, text, before.length, limits);
    return [reader, tree.topNode, reader.fault(tree)];
  }

  function block(code: Code, before: string, after: string): Step[] {
    const [reader, top, fault] = parse(code, `void f(){${before}`, `\n${after}}`);
    const body = top.firstChild?.getChild('CompoundStatement');
    if (fault) return [fault];
    if (body && !top.firstChild!.nextSibling) return reader.statements(partsOf(body));
    return [{ kind: 'unsupported', what: 'unbalanced braces', at: code.at }];
  }

  function expression(code: Code): Term {
    const [step] = block(code, 'int x = ', ';');
    if (step.kind === 'declare' && step.value) return step.value;
    return { kind: 'unsupported', what: 'code that does not parse', at: code.at };
  }

  function macros(code: Code): Declaration[] {
    return [...code.text.matchAll(/^([ \t]*#\s*define\s+(\w+)[ \t]+)(\S.*)/gm)].map((match) => {
      const [, head, name, text] = match;
      const start = match.index + head.length;
      const inner: Code = { ...code, text, locate: (offset) => code.locate(start + offset) };
      const value = expression(inner);
      // Without parentheses, what such a macro means depends on the operators around its use.
      const open = value.kind === 'binary' && value.operator !== '*' && !text.startsWith('(');
      const what = `the macro '${name}', which lacks parentheses`;
      return {
        kind: 'macro',
        name,
        value: open ? { kind: 'unsupported', what, at: value.at } : value,
      };
    });
  }

  return {
    body: (code) => block(code, '', ''),
    expression,
    preamble(code) {
      const [reader, top] = parse(code, '', '\n');
      const found = macros(code);
      for (const node of childrenOf(top)) {
        if (!reader.fault(node.toTree())) reader.declare(node, found);
      }
      return /^\s*#\s*el(se|if)/m.test(code.text) ? withoutAlternatives(found) : found;
    },
  };
}
