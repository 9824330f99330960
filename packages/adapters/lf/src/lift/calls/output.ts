// Printing, and ending the program.
import { ir, types, type Expression, type Statement } from '@mhub/core';
import { dottedName, Unliftable } from '../../code/tree.js';
import { braceFormat, literalText, percentFormat, show, textValue } from '../text.js';
import { effect, literalOf, type Meaning } from '../values.js';
import { failure, type Call, type Translation, type Translations } from './call.js';

const STREAM = /^(sys\.)?std(out|err)$/;

/** Uses `println` where the text ends in a line feed. */
function print(...pieces: Expression[]): Meaning {
  const { code } = textValue(pieces);
  const parts = code.kind === 'template' ? code.parts : [code];
  const last = parts[parts.length - 1];
  if (last.kind !== 'string' || !last.value.endsWith('\n')) return effect(ir.invoke('print', code));
  const line = textValue([...parts.slice(0, -1), ir.string(last.value.slice(0, -1))]);
  return effect(ir.invoke('println', line.code));
}

function formatted(call: Call, index = 0): Expression {
  return percentFormat(call.body, call.term(index), call.terms.slice(index + 1)).code;
}

/** C's variants take a format, and Python's a text. */
function message(call: Call): Expression {
  if (call.body.dialect === 'c') return formatted(call);
  return textValue(call.terms.map((term) => show(call.body, call.body.optional(term)))).code;
}

function line(opening: string): Translation {
  return (call) => print(ir.string(opening), message(call), ir.string('\n'));
}

function printValues(call: Call): Meaning {
  const { body, terms, keywords } = call;
  const setting = (name: string, otherwise: string): Expression =>
    keywords.has(name) ? show(body, body.value(keywords.get(name)!)) : ir.string(otherwise);
  const file = keywords.get('file');
  if (file && !STREAM.test(dottedName(file) ?? '')) throw new Unliftable('writing to a file');
  if (
    body.dialect === 'typescript' &&
    terms.length > 1 &&
    /%[sdifoOjc]/.test(literalText(terms[0]) ?? '')
  ) {
    return print(formatted(call), ir.string('\n'));
  }
  const pieces = terms.flatMap((term, index) => [
    index > 0 ? setting('sep', ' ') : ir.string(''),
    show(body, body.optional(term)),
  ]);
  return print(...pieces, setting('end', '\n'));
}

function exit(call: Call): Meaning {
  const { body, terms, at } = call;
  const stop: Statement[] = [ir.invoke('terminate'), body.leave()];
  if (terms.length === 0) return effect(...stop);
  if (call.value(0).type.kind === 'string') return effect(failure(call.value(0).code, at));
  const status = call.as(types.int, 0);
  const fail = failure(
    textValue([
      ir.string('exit('),
      literalOf(status) ? ir.string(`${literalOf(status)}`) : status,
      ir.string(')'),
    ]).code,
    at,
  );
  if (literalOf(status) === undefined)
    return effect(ir.ifThen(ir.binary(status, '!=', ir.integer(0)), [fail]), ...stop);
  return literalOf(status) === 0n ? effect(...stop) : effect(fail);
}

export const OUTPUT: Translations = {
  printf: (call) => print(formatted(call)),
  fprintf: (call) => {
    if (!STREAM.test(dottedName(call.term(0)) ?? '')) throw new Unliftable('writing to a file');
    return print(formatted(call, 1));
  },
  puts: (call) => print(call.as(types.string, 0), ir.string('\n')),
  putchar: (call) => print(call.as(types.char, 0)),
  lf_print: line(''),
  lf_print_warning: line('WARNING: '),
  lf_print_error: line('ERROR: '),
  'lf_print_debug lf_print_log LF_PRINT_DEBUG LF_PRINT_LOG fflush sys.stdout.flush sys.stderr.flush':
    () => effect(),
  'print console.log console.info console.warn console.error': printValues,
  'sys.stdout.write sys.stderr.write process.stdout.write': (call) =>
    print(call.as(types.string, 0)),
  '.format': (call) => braceFormat(call.body, call.term(0), call.terms.slice(1), call.keywords),
  'exit sys.exit os._exit quit process.exit': exit,
  abort: ({ at }) => effect(failure(ir.string('abort()'), at)),
  'lf_print_error_and_exit print_error_and_exit util.requestErrorStop util.reportError': (call) =>
    effect(failure(message(call), call.at)),
};
