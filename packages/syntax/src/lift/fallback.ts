// What becomes of prose, and of code that cannot be translated.
import { ir, types, type Expression, type Type } from '@mhub/core';
import { codes } from './codes.js';
import type { Lifted, Snippet } from './contract.js';
import { quoted } from './guesses.js';
import type { ClassScope } from './translate/scope.js';
import { SECOND } from './translate/times.js';

const SIGN_OF_CODE = /[;={}]|&&|\|\||\+\+|[\p{L}\p{N}_][([]/u;

export function fallBack(
  shared: ClassScope,
  snippet: Snippet,
  written: string,
  reason: string,
): Lifted {
  const { guesses, declared } = shared;
  const { kind, at } = snippet;
  const text = written.replace(/\s+/g, ' ');
  const isCode = SIGN_OF_CODE.test(text);
  const warn = (outcome: string): void =>
    guesses.remark(
      codes.notLifted,
      `The ${kind} ${quoted(text)} cannot be translated: ${reason}. ${outcome}`,
      at,
    );
  if (kind === 'value')
    return plainValue(declared.resolve(snippet.type ?? types.any), written, warn);
  if (kind === 'time') {
    const input = guesses.inputFor(text || 'time', types.timespan, at, ir.timespan(SECOND));
    const what = text ? `The time ${quoted(text)} cannot be worked out` : 'A time is missing';
    guesses.remark(
      codes.unknownTime,
      `${what}. It is an input, at first 1s, which stimuli can set.`,
      at,
    );
    return { reading: 'input', expression: fieldValue(input.name, snippet), statements: [] };
  }
  if (kind === 'guard') {
    const input = guesses.inputFor(text, types.bool, at);
    const outcome = 'It is an input, at first false, which stimuli can set.';
    if (isCode) warn(outcome);
    else guesses.remark(codes.input, `The guard ${quoted(text)} is no code. ${outcome}`, at);
    return { reading: 'input', expression: fieldValue(input.name, snippet), statements: [] };
  }
  if (isCode) warn('It is a hook, so it changes no variable and sends nothing.');
  const result = snippet.type?.kind === 'void' ? undefined : snippet.type;
  const input = result && guesses.inputFor(text, result, at);
  const call = ir.at(at, ir.call(guesses.hook(text, [], at, input).name));
  return { reading: 'hook', statements: [ir.at(at, input ? ir.returns(call) : ir.evaluate(call))] };
}

/** Tools write the default of a string without quotes. */
function plainValue(type: Type, text: string, warn: (outcome: string) => void): Lifted {
  if (type.kind === 'string')
    return { reading: 'lifted', expression: ir.string(text), statements: [] };
  warn('The zero value of the type is used.');
  return { reading: 'input', statements: [] };
}

function fieldValue(name: string, { parameters = [], at }: Snippet): Expression {
  const hidden = parameters.some((parameter) => parameter.name === name);
  return ir.at(at, hidden ? ir.member(ir.self(), name) : ir.name(name));
}
