import { ir, types } from '@mhub/core';
import { dottedName, Unliftable, type Term, type TermOf } from '../../code/tree.js';
import { unitOfCall } from '../../program/constants.js';
import { arithmetic } from '../arithmetic.js';
import { value, type Body, type Meaning } from '../values.js';
import { Call, time, type Translation } from './call.js';
import { LIBRARY } from './library.js';
import { OUTPUT } from './output.js';
import { RUNTIME } from './runtime.js';

const TAKE_KEYWORDS = new Set(['print', '.format', 'Tag', 'lf.Tag']);

let translations: Map<string, Translation> | undefined;

function translationOf(name: string): Translation | undefined {
  translations ??= new Map(
    Object.entries({ ...RUNTIME, ...OUTPUT, ...LIBRARY }).flatMap(([names, translate]) =>
      names.split(' ').map((each) => [each, translate] as const),
    ),
  );
  const unit = unitOfCall(name);
  if (!unit) return translations.get(name);
  return (call) => {
    const product = arithmetic(call.body, call.value(0), '*', time(ir.timespan(unit)));
    return product.type.kind === 'timespan'
      ? product
      : value(ir.cast(product.code, types.int), types.int);
  };
}

export function liftCall(body: Body, term: TermOf<'call'>): Meaning {
  const { callee, arguments: values, keywords = new Map<string, Term>(), at } = term;
  const written = dottedName(callee) ?? '';
  const known = (name: string, terms: Term[]): Meaning | undefined => {
    if (keywords.size > 0 && !TAKE_KEYWORDS.has(name)) return undefined;
    return translationOf(name)?.(new Call(body, name, terms, keywords, at));
  };
  const [, receiver, routine] = /^(self\.|this\.)?(\w+)$/.exec(written) ?? [];
  const own =
    routine && keywords.size === 0 ? body.callRoutine(routine, values, !!receiver) : undefined;
  // Python code reaches a module that its reactor's preamble imports through `self`.
  const global = body.isDeclared(written.split('.')[0])
    ? ''
    : written.replace(/^self\.(?=\w+\.)/, '');
  const meaning =
    own ??
    known(global, values) ??
    (callee.kind === 'member' ? known(`.${callee.name}`, [callee.target, ...values]) : undefined);
  if (meaning) return meaning;
  throw new Unliftable(`a call of ${written || (callee.kind === 'member' ? callee.name : 'this')}`);
}
