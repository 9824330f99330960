import { ir, types } from '@mhub/core';
import { dottedName, Unliftable, type Term, type TermOf } from '../code/tree.js';
import { NAMED_CONSTANTS } from '../program/constants.js';
import { element, member } from './access.js';
import { assignment, increment } from './assignments.js';
import { liftCall } from './calls/index.js';
import { constantValue, convert, listValue, recordValue } from './conversions.js';
import { binary, choice, condition, unary } from './operators.js';
import { specified, textValue } from './text.js';
import { assuming, effect, negate, value, whole, type Body, type Meaning } from './values.js';

/** Any term but a name, which the body's scopes resolve. */
export function liftTerm(body: Body, term: Exclude<Term, { kind: 'name' }>): Meaning {
  switch (term.kind) {
    case 'constant':
      return constantValue(body, term.constant);
    case 'member': {
      const constant = NAMED_CONSTANTS.get(dottedName(term) ?? '');
      return constant
        ? constantValue(body, constant)
        : member(body, body.meaning(term.target), term.name);
    }
    case 'index':
      return element(body, body.meaning(term.target), body.value(term.index));
    case 'call':
      return liftCall(body, term);
    case 'unary':
      if (term.operator === '*' && body.dialect === 'c') return dereference(body, term.operand);
      return unary(body, term);
    case 'binary':
      return arrayLength(body, term) ?? binary(body, term);
    case 'conditional': {
      const test = condition(body, term.condition);
      const then = assuming(body, test, () => body.value(term.then));
      return choice(
        body,
        test,
        then,
        assuming(body, negate(test), () => body.value(term.otherwise)),
      );
    }
    case 'assign':
      return assignment(body, term);
    case 'increment':
      return increment(body, term);
    case 'cast':
      return cast(body, term);
    case 'list':
      return listValue(
        body,
        term.items.map((item) => body.value(item)),
      );
    case 'record':
      return recordValue(
        body,
        new Map([...term.fields].map(([name, it]) => [name, body.value(it)])),
      );
    case 'text':
      return textValue(
        term.parts.map((part) => specified(body, body.optional(part.term), part.format)),
      );
    case 'comprehension':
      return body.build(term);
    case 'sizeof':
      throw new Unliftable('sizeof outside an allocation');
    case 'unsupported':
      throw new Unliftable(term.what);
  }
}

function dereference(body: Body, pointer: Term): Meaning {
  if (pointer.kind !== 'binary' || pointer.operator !== '+')
    return element(body, body.value(pointer), whole(0));
  return element(body, body.value(pointer.left), body.value(pointer.right));
}

/** C's `sizeof(a) / sizeof(a[0])`. */
function arrayLength(
  body: Body,
  { left, operator, right, at }: TermOf<'binary'>,
): Meaning | undefined {
  if (operator !== '/' || left.kind !== 'sizeof' || right.kind !== 'sizeof') return undefined;
  const [name, part] = [left, right].map(({ type }) => type.replace(/[()\s]/g, ''));
  if (part !== `${name}[0]` && part !== `*${name}`) return undefined;
  return value(ir.call('length', body.value({ kind: 'name', name, at }).code), types.int);
}

function cast(body: Body, term: TermOf<'cast'>): Meaning {
  const { table, declarations } = body.reactor;
  const type = table.resolve(term.type, declarations);
  if (type === types.void) {
    const unused = body.meaning(term.operand);
    if (unused.kind === 'value') return effect(ir.evaluate(unused.code));
    return unused.kind === 'effect' ? unused : effect();
  }
  const operand = body.value(term.operand);
  const code = convert(body, operand, type);
  return code === operand.code ? { ...operand, type } : value(code, type);
}
