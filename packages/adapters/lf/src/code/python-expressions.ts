import type { SyntaxNode } from '@lezer/common';
import { unescape } from './literals.js';
import { powersOf, prefix, regroup, type Piece, type Precedence } from './precedence.js';
import { childrenOf, partsOf, TreeReader } from './reader.js';
import { constantTerm, stringTerm, type Term, type TermOf } from './tree.js';

const powers = powersOf(
  '||',
  '&&',
  '!',
  '== != < <= > >= in notin',
  '|',
  '^',
  '&',
  '<< >>',
  '+ -',
  '* / // % @',
  '**',
);
const PYTHON: Precedence = { powers, chained: powers.get('==') };
const SPELLINGS = new Map(Object.entries({ or: '||', and: '&&', is: '==', isnot: '!=' }));

export abstract class PythonExpressionReader extends TreeReader {
  term(node: SyntaxNode): Term {
    const pieces: Piece[] = [];
    this.flatten(node, pieces);
    return swapped(regroup(pieces, PYTHON), pieces);
  }

  private flatten(node: SyntaxNode, pieces: Piece[]): void {
    const parts = childrenOf(node);
    const at = this.at(node);
    if (node.name === 'BinaryExpression') {
      const written = parts.slice(1, -1).map((part) => this.source(part));
      const operator = SPELLINGS.get(written.join('')) ?? written.join('');
      this.flatten(parts[0], pieces);
      pieces.push({ kind: 'infix', operator, at });
    } else if (node.name === 'UnaryExpression') {
      const operator = parts[0].name === 'not' ? '!' : this.source(parts[0]);
      pieces.push(prefix(operator, powers.get(operator === '!' ? '!' : '**')!, at));
    } else if (node.name === 'ConditionalExpression') {
      this.flatten(parts[0], pieces);
      pieces.push({ kind: 'infix', operator: '?', middle: this.term(parts[2]), at });
    } else {
      pieces.push({ kind: 'operand', term: this.primary(node) });
      return;
    }
    this.flatten(parts[parts.length - 1], pieces);
  }

  private primary(node: SyntaxNode): Term {
    const at = this.at(node);
    const parts = partsOf(node);
    switch (node.name) {
      case 'VariableName':
      case 'self':
        return { kind: 'name', name: this.source(node), at };
      case 'Number':
        return this.number(node);
      case 'Boolean':
        return constantTerm({ kind: 'bool', value: this.source(node) === 'True' }, at);
      case 'None':
        return constantTerm({ kind: 'none' }, at);
      case 'String':
      case 'FormatString':
        return this.strings([node]);
      case 'ContinuedString':
        return this.strings(parts);
      case 'ParenthesizedExpression':
        return this.term(parts[0]);
      case 'ArrayExpression':
      case 'TupleExpression': {
        const items = parts.map((part) => this.term(part));
        return { kind: 'list', items, tuple: node.name === 'TupleExpression', at };
      }
      case 'ArrayComprehensionExpression':
      case 'ComprehensionExpression':
        return this.comprehension(parts);
      case 'MemberExpression': {
        const target = this.term(parts[0]);
        if (parts[1].name === '.')
          return { kind: 'member', target, name: this.source(parts[2]), at };
        const indexes = parts[1].name === 'Subscript' ? partsOf(parts[1]) : parts.slice(1);
        if (indexes.length !== 1) return this.unsupported(node, 'this subscript');
        return { kind: 'index', target, index: this.term(indexes[0]), at };
      }
      case 'CallExpression':
        return this.call(parts[0], partsOf(parts[1]));
      default:
        return this.unsupported(node);
    }
  }

  /** The variables of a loop, unless they are more than plain names. */
  protected targets(nodes: SyntaxNode[]): string[] | undefined {
    const flat = nodes.flatMap((node) =>
      node.name === 'TupleExpression' ? partsOf(node) : [node],
    );
    if (flat.some(({ name }) => name !== 'VariableName')) return undefined;
    return flat.map((node) => this.source(node));
  }

  private comprehension(parts: SyntaxNode[]): Term {
    const split = parts.findIndex(({ name }) => name === 'in');
    const names = this.targets(parts.slice(2, split));
    const [source, keyword, test, more] = parts.slice(split + 1);
    if (!names || more || (keyword && keyword.name !== 'if')) {
      return this.unsupported(parts[0], 'this comprehension');
    }
    const [item, filter] = [this.term(parts[0]), test && this.term(test)];
    return { kind: 'comprehension', item, names, source: this.term(source), filter, at: item.at };
  }

  private call(callee: SyntaxNode, given: SyntaxNode[]): Term {
    const generates = given[1]?.name === 'for';
    const parts = generates ? [] : given;
    const values = generates ? [this.comprehension(given)] : [];
    const keywords = new Map<string, Term>();
    for (let index = 0; index < parts.length; index++) {
      if (parts[index + 1]?.name === 'AssignOp') {
        keywords.set(this.source(parts[index]), this.term(parts[index + 2]));
        index += 2;
      } else values.push(this.term(parts[index]));
    }
    const at = this.at(callee);
    return { kind: 'call', callee: this.term(callee), arguments: values, keywords, at };
  }

  /** Literals side by side, with or without replacement fields. */
  private strings(nodes: SyntaxNode[]): Term {
    const at = this.at(nodes[0]);
    const parts: TermOf<'text'>['parts'] = [];
    let plain = '';
    for (const node of nodes) {
      const [opening, letters, quote] = /^(\w*)("""|'''|"|')/.exec(this.source(node))!;
      if (/b/i.test(letters)) return this.unsupported(node, 'bytes');
      let from = node.from + opening.length;
      const takeUpTo = (to: number): void => {
        const raw = this.source({ from, to });
        const text = /r/i.test(letters) ? raw : unescape(raw);
        plain += /f/i.test(letters) ? text.replace(/([{}])\1/g, '$1') : text;
      };
      for (const field of node.getChildren('FormatReplacement')) {
        takeUpTo(field.from);
        const [value, ...extras] = partsOf(field);
        const other = extras.find(({ name }) => name !== 'FormatSpec');
        if (other) return this.unsupported(other);
        const format = extras[0] && this.source(extras[0]).slice(1);
        parts.push({ term: stringTerm(plain, at) }, { term: this.term(value), format });
        plain = '';
        from = field.to;
      }
      takeUpTo(node.to - quote.length);
    }
    const last = stringTerm(plain, at);
    return parts.length === 0 ? last : { kind: 'text', parts: [...parts, { term: last }], at };
  }
}

/** Python has the condition in the middle, where C has the first branch. */
function swapped(term: Term, pieces: Piece[]): Term {
  const middles = new Set(pieces.map((piece) => piece.kind === 'infix' && piece.middle));
  const swap = (part: Term): Term =>
    part.kind === 'conditional' && middles.has(part.then)
      ? { ...part, condition: part.then, then: part.condition, otherwise: swap(part.otherwise) }
      : part;
  return swap(term);
}
