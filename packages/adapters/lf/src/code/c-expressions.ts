import type { SyntaxNode } from '@lezer/common';
import { unescape } from './literals.js';
import { C_LIKE, prefix, regroup, TIGHTEST, type Piece } from './precedence.js';
import { childrenOf, partsOf, TreeReader } from './reader.js';
import { constantTerm, stringTerm, type Term } from './tree.js';

const FORMAT_MACROS = new Map([
  ['PRINTF_TIME', '%lld'],
  ['PRINTF_MICROSTEP', '%u'],
  ['PRINTF_TAG', '(%lld, %u)'],
]);

const STRING_PART = /"(?:\\[^]|[^\\"])*"|\/\/.*|\/\*[^]*?\*\/|\w+/g;

/** A parenthesised name that can only be a type, which makes `(interval_t) -1` a cast. */
const TYPE_IN_PARENTHESES = /^\(\s*(\w+_t)\s*\)$/;

export abstract class CExpressionReader extends TreeReader {
  term(node: SyntaxNode): Term {
    const pieces: Piece[] = [];
    this.flatten(node, pieces);
    return regroup(pieces, C_LIKE);
  }

  private flatten(node: SyntaxNode, pieces: Piece[]): void {
    const parts = childrenOf(node);
    const [first] = parts;
    const last = parts[parts.length - 1];
    const at = this.at(node);
    const cast = (type: string): void => {
      const apply = (operand: Term): Term => ({ kind: 'cast', type, operand, at });
      pieces.push({ kind: 'prefix', power: TIGHTEST, apply });
    };
    switch (node.name) {
      case 'BinaryExpression':
      case 'AssignmentExpression': {
        const operator = this.between(first.to, last.from);
        const type = TYPE_IN_PARENTHESES.exec(this.source(first))?.[1];
        if (type) cast(type);
        else this.flatten(first, pieces);
        pieces.push(type ? prefix(operator, TIGHTEST, at) : { kind: 'infix', operator, at });
        break;
      }
      case 'ConditionalExpression':
        this.flatten(first, pieces);
        pieces.push({ kind: 'infix', operator: '?', middle: this.term(parts[1]), at });
        break;
      case 'UnaryExpression':
      case 'PointerExpression':
        pieces.push(prefix(this.between(node.from, last.from), TIGHTEST, at));
        break;
      case 'CastExpression':
        cast(this.source(parts[1]));
        break;
      case 'UpdateExpression':
        if (first.name === 'UpdateOp') {
          pieces.push(prefix(this.source(first), TIGHTEST, at));
          break;
        }
        return this.postfix(first, pieces, (target) => {
          const operator = this.source(last) as '++' | '--';
          return { kind: 'increment', operator, prefix: false, target, at };
        });
      case 'FieldExpression':
        return this.postfix(first, pieces, (target) => {
          return { kind: 'member', target, name: this.source(last), at };
        });
      case 'SubscriptExpression':
        return this.postfix(first, pieces, (target) => {
          return { kind: 'index', target, index: this.term(parts[2]), at };
        });
      case 'CallExpression':
        return this.postfix(first, pieces, (callee) => {
          const values = partsOf(last).map((value) => this.term(value));
          const type = TYPE_IN_PARENTHESES.exec(this.source(first))?.[1];
          if (type && values.length === 1) return { kind: 'cast', type, operand: values[0], at };
          return { kind: 'call', callee, arguments: values, at };
        });
      default:
        pieces.push({ kind: 'operand', term: this.primary(node) });
        return;
    }
    this.flatten(last, pieces);
  }

  /** A postfix operator belongs to the last operand before it. */
  private postfix(target: SyntaxNode, pieces: Piece[], apply: (term: Term) => Term): void {
    this.flatten(target, pieces);
    const last = pieces[pieces.length - 1];
    if (last.kind === 'operand') last.term = apply(last.term);
  }

  private between(from: number, to: number): string {
    return this.source({ from, to }).replace(/\/\*[^]*?\*\/|\/\/.*|\s/g, '');
  }

  private primary(node: SyntaxNode): Term {
    const at = this.at(node);
    const text = this.source(node);
    const parts = partsOf(node);
    switch (node.name) {
      case 'Identifier':
      case 'TypeIdentifier':
      case 'MacroName':
      case 'Macro':
        return /\(/.test(text) ? this.unsupported(node) : { kind: 'name', name: text.trim(), at };
      case 'Number':
        return this.number(node);
      case 'True':
      case 'False':
        return constantTerm({ kind: 'bool', value: node.name === 'True' }, at);
      case 'NULL':
        return constantTerm({ kind: 'none' }, at);
      case 'CharLiteral':
        return constantTerm({ kind: 'char', value: unescape(text.slice(1, -1)) }, at);
      case 'String':
        return stringTerm(unescape(text.slice(1, -1)), at);
      case 'ConcatenatedString':
      case 'UserDefinedLiteral':
        return text.startsWith('"') ? this.concatenation(node) : this.unsupported(node);
      case 'ParenthesizedExpression':
      case 'ConditionClause':
        return this.term(parts[0]);
      case 'SizeofExpression':
        return { kind: 'sizeof', type: this.source(parts[1]), at };
      case 'CompoundLiteralExpression':
        return { kind: 'cast', type: this.source(parts[0]), operand: this.term(parts[1]), at };
      case 'InitializerList':
        return this.initializer(node);
      default:
        return this.unsupported(node);
    }
  }

  private concatenation(node: SyntaxNode): Term {
    let joined = '';
    for (const [text] of this.source(node).matchAll(STRING_PART)) {
      if (text.startsWith('/')) continue;
      const conversion = /^PRI([dux])\d+$/.exec(text)?.[1];
      const piece = text.startsWith('"') ? unescape(text.slice(1, -1)) : FORMAT_MACROS.get(text);
      if ((piece ?? conversion) === undefined)
        return this.unsupported(node, `'${text}' in a string`);
      joined += piece ?? conversion;
    }
    return stringTerm(joined, this.at(node));
  }

  private initializer(node: SyntaxNode): Term {
    const parts = partsOf(node);
    const at = this.at(node);
    if (!parts.some((part) => part.name === 'InitializerPair')) {
      return { kind: 'list', items: parts.map((part) => this.term(part)), at };
    }
    const fields = new Map<string, Term>();
    for (const part of parts) {
      const [designator, value, more] = childrenOf(part);
      if (designator?.name !== 'FieldDesignator' || more) return this.unsupported(part);
      fields.set(this.source(designator.firstChild!), this.term(value));
    }
    return { kind: 'record', fields, at };
  }
}
