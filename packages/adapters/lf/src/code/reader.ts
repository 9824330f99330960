import type { SyntaxNode, Tree } from '@lezer/common';
import { limitPassed, type Limits, type Position } from '@mhub/core';
import type { Code } from '../syntax/ast.js';
import { numberConstant } from './literals.js';
import { constantTerm, type Step, type Term } from './tree.js';

const PUNCTUATION = new Set(['(', ')', '[', ']', '{', '}', ',', ';']);

export function childrenOf(node: SyntaxNode): SyntaxNode[] {
  const children: SyntaxNode[] = [];
  for (let child = node.firstChild; child; child = child.nextSibling) {
    if (!child.name.endsWith('Comment')) children.push(child);
  }
  return children;
}

/** The children apart from brackets, commas and semicolons. */
export function partsOf(node: SyntaxNode): SyntaxNode[] {
  return childrenOf(node).filter((child) => !PUNCTUATION.has(child.name));
}

/** What the front ends share in reading a Lezer tree. */
export abstract class TreeReader {
  /** `text` is what was parsed: the code, after `shift` characters that wrap it. */
  constructor(
    private readonly code: Code,
    protected readonly text: string,
    private readonly shift: number,
    private readonly limits: Limits,
  ) {}

  abstract term(node: SyntaxNode): Term;
  abstract statement(node: SyntaxNode): Step[];

  statements(nodes: SyntaxNode[]): Step[] {
    return nodes.flatMap((node) => this.statement(node));
  }

  /** The first syntax error. Refuses a tree that is too deep to walk. */
  fault(tree: Tree): (Step & Term) | undefined {
    let error: number | undefined;
    let depth = 0;
    tree.iterate({
      enter: (node) => {
        if (node.type.isError) error ??= node.from;
        if (++depth > this.limits.nesting) {
          throw limitPassed(this.limits, 'nesting', 'The nesting of this code', this.at(node));
        }
      },
      leave: () => {
        depth--;
      },
    });
    if (error === undefined) return undefined;
    return { kind: 'unsupported', what: 'code that does not parse', at: this.at({ from: error }) };
  }

  protected at(node: { from: number }): Position {
    return this.code.locate(Math.min(node.from - this.shift, this.code.text.length));
  }

  protected source(node: { from: number; to: number }): string {
    return this.text.slice(node.from, node.to);
  }

  protected number(node: SyntaxNode): Term {
    const constant = numberConstant(this.source(node));
    return constant ? constantTerm(constant, this.at(node)) : this.unsupported(node);
  }

  protected evaluate(node: SyntaxNode): Step {
    return { kind: 'evaluate', term: this.term(node), at: this.at(node) };
  }

  protected unsupported(node: SyntaxNode, what?: string): Step & Term {
    const words = node.name.replace(/(?<=[a-z])(?=[A-Z])/g, ' ').toLowerCase();
    return { kind: 'unsupported', what: what ?? `this ${words}`, at: this.at(node) };
  }
}
