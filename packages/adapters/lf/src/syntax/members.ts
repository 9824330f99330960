// What stands between the braces of a reactor or a mode.
import { didYouMean, Refusal } from '@mhub/core';
import { codes } from '../codes.js';
import type * as ast from './ast.js';
import type { Scanner } from './scanner.js';
import {
  parseAttributes,
  parseInitializer,
  parseOptionalType,
  parseReference,
  parseType,
  parseValue,
  parseWidth,
  startsConnection,
} from './values.js';

const OUTSIDE_MODES = 'input output mutable method const preamble public private mode initial';
const ANYWHERE = 'state reset timer action logical physical watchdog reaction mutation';
const NOT_IN_MODES = new Set(OUTSIDE_MODES.split(' '));
const KEYWORDS = new Set(`${OUTSIDE_MODES} ${ANYWHERE}`.split(' '));

export function parseBody(scanner: Scanner, members: ast.Members, mode?: ast.Mode): void {
  scanner.expect('{');
  while (!scanner.accept('}')) {
    parseMember(scanner, members, mode);
    scanner.accept(';');
  }
}

function parseMember(scanner: Scanner, members: ast.Members, mode?: ast.Mode): void {
  const attributes = parseAttributes(scanner);
  const keyword = scanner.peekWord() ?? '';
  if (mode && NOT_IN_MODES.has(keyword)) {
    const message = `'${keyword}' cannot stand inside a mode. Move it to the reactor.`;
    throw new Refusal(codes.syntax, message, scanner.at);
  }
  switch (keyword) {
    case 'public':
    case 'private':
    case 'preamble':
      members.preambles.push(parsePreamble(scanner));
      break;
    case 'reset':
    case 'state': {
      const reset = scanner.accept('reset');
      scanner.expect('state');
      members.states.push({ ...parseVariable(scanner), reset, mode });
      break;
    }
    case 'const':
    case 'method':
      members.methods.push(parseMethod(scanner));
      break;
    case 'mutable':
    case 'input':
    case 'output':
      members.ports.push(parsePort(scanner));
      break;
    case 'timer':
      members.events.push({ ...parseTimer(scanner), mode });
      break;
    case 'logical':
    case 'physical':
    case 'action':
      members.events.push({ ...parseAction(scanner), mode });
      break;
    case 'watchdog':
      members.events.push({ ...parseWatchdog(scanner), mode });
      break;
    case 'reaction':
    case 'mutation':
      members.reactions.push({ ...parseReaction(scanner), mode });
      break;
    case 'initial':
    case 'mode':
      parseMode(scanner, members);
      break;
    default:
      if (startsInstantiation(scanner)) {
        members.instantiations.push({ ...parseInstantiation(scanner, attributes), mode });
      } else members.connections.push({ ...parseConnection(scanner), mode });
  }
}

export function parsePreamble(scanner: Scanner): ast.Code {
  if (!scanner.accept('public')) scanner.accept('private');
  scanner.expect('preamble');
  return scanner.code();
}

export function parseVariable(scanner: Scanner): ast.Variable {
  return { ...scanner.word(), type: parseOptionalType(scanner), value: parseInitializer(scanner) };
}

export function skipHost(scanner: Scanner): void {
  if (scanner.accept('at') && !scanner.match(/[\w.:@%[\]-]+/y)) throw scanner.expected('a host');
}

function parseMode(scanner: Scanner, members: ast.Members): void {
  const { at } = scanner;
  const initial = scanner.accept('initial');
  scanner.expect('mode');
  const word = scanner.sees('{') ? { name: `mode_${members.modes.length}`, at } : scanner.word();
  const mode = { ...word, initial };
  members.modes.push(mode);
  parseBody(scanner, members, mode);
}

function parseMethod(scanner: Scanner): ast.Method {
  scanner.accept('const');
  scanner.expect('method');
  const word = scanner.word();
  scanner.expect('(');
  const parameters = scanner.until(')', () => parseVariable(scanner));
  return { ...word, parameters, result: parseOptionalType(scanner), code: scanner.code() };
}

function parsePort(scanner: Scanner): ast.Port {
  const mutable = scanner.accept('mutable');
  const kind = !mutable && scanner.sees('output') ? 'output' : 'input';
  scanner.expect(kind);
  const width = parseWidth(scanner);
  return { kind, mutable, width, ...scanner.word(), type: parseOptionalType(scanner) };
}

function parseTiming(scanner: Scanner, most: number): ast.Value[] {
  if (startsConnection(scanner) || !scanner.accept('(')) return [];
  const values = [parseValue(scanner)];
  while (values.length < most && scanner.accept(',')) values.push(parseValue(scanner));
  scanner.expect(')');
  return values;
}

function parseTimer(scanner: Scanner): ast.Timer {
  scanner.expect('timer');
  const word = scanner.word();
  const [offset, period] = parseTiming(scanner, 2);
  return { kind: 'timer', ...word, offset, period };
}

function parseAction(scanner: Scanner): ast.Action {
  const physical = scanner.accept('physical');
  if (!physical) scanner.accept('logical');
  scanner.expect('action');
  const word = scanner.word();
  const [delay, spacing, third] = parseTiming(scanner, 3);
  if (third && third.kind !== 'string') {
    throw new Refusal(codes.syntax, 'A policy is a string, such as "defer".', third.at);
  }
  const policy = third && { name: third.text, at: third.at };
  const type = parseOptionalType(scanner);
  return { kind: 'action', ...word, physical, delay, spacing, policy, type };
}

function parseWatchdog(scanner: Scanner): ast.Watchdog {
  scanner.expect('watchdog');
  const word = scanner.word();
  parseParenthesised(scanner);
  if (scanner.accept('->')) parseReferences(scanner);
  scanner.code();
  return { kind: 'watchdog', ...word };
}

function parseParenthesised(scanner: Scanner): ast.Value {
  scanner.expect('(');
  const value = parseValue(scanner);
  scanner.expect(')');
  return value;
}

function parseReferences(scanner: Scanner): ast.Reference[] {
  return scanner.separated(() => parseReference(scanner));
}

function parseReaction(scanner: Scanner): ast.Reaction {
  const { at, name: keyword } = scanner.word();
  const name = scanner.sees('(') ? undefined : scanner.word("'(' and the triggers").name;
  scanner.expect('(');
  const triggers = scanner.until(')', () => parseReference(scanner));
  const sources = startsSources(scanner) ? parseReferences(scanner) : [];
  const effects = scanner.accept('->') ? parseReferences(scanner) : [];
  const reaction: ast.Reaction = { at, name, triggers, sources, effects };
  reaction.mutation = keyword === 'mutation';
  if (scanner.sees('{=') || scanner.sees('{') || name === undefined) reaction.code = scanner.code();

  const handler = scanner.at;
  if (scanner.accept('STP') || scanner.accept('STAA')) {
    parseParenthesised(scanner);
    scanner.code();
    reaction.tardy = handler;
  } else if (scanner.accept('tardy')) {
    if (scanner.sees('{=')) scanner.code();
    reaction.tardy = handler;
  }
  const deadline = scanner.at;
  if (scanner.accept('deadline')) {
    reaction.deadline = { at: deadline, delay: parseParenthesised(scanner), code: scanner.code() };
  }
  return reaction;
}

function startsSources(scanner: Scanner): boolean {
  const word = scanner.peekWord();
  if (word === undefined || KEYWORDS.has(word) || startsInstantiation(scanner)) return false;
  return !['deadline', 'STP', 'STAA', 'tardy'].includes(word);
}

function startsInstantiation(scanner: Scanner): boolean {
  return scanner.lookAhead(() => scanner.match(/\w+/y) !== undefined && scanner.sees('='));
}

function parseInstantiation(scanner: Scanner, attributes: ast.Attribute[]): ast.Instantiation {
  const word = scanner.word();
  scanner.expect('=');
  scanner.expect('new');
  const width = parseWidth(scanner);
  const reactor = scanner.word('the name of a reactor');
  const typeArguments = scanner.accept('<') ? scanner.until('>', () => parseType(scanner)) : [];
  scanner.expect('(');
  const given = scanner.until(')', () => {
    const parameter = scanner.word('the name of a parameter');
    const value = parseInitializer(scanner);
    if (!value) throw scanner.expected("'=' and a value");
    return { ...parameter, value };
  });
  skipHost(scanner);
  return { ...word, reactor, width, typeArguments, arguments: given, attributes };
}

function parseConnection(scanner: Scanner): ast.Connection {
  const { at } = scanner;
  const grouped = scanner.accept('(');
  if (!grouped && !scanner.peekWord()) throw scanner.expected("a member of the reactor or '}'");
  const left = parseReferences(scanner);
  if (grouped) scanner.expect(')');
  const iterated = grouped && scanner.accept('+');
  const physical = scanner.accept('~>');
  if (!physical && !scanner.accept('->')) {
    if (left.length > 1 || left[0].container || scanner.peek(/[^\x00-\x7f]/y))
      throw scanner.expected("'->'");
    const hint = didYouMean(left[0].name, KEYWORDS);
    throw new Refusal(codes.syntax, `'${left[0].name}' starts no member of a reactor.${hint}`, at);
  }
  const right = parseReferences(scanner);
  const delay = scanner.accept('after') ? parseValue(scanner) : undefined;
  if (scanner.accept('serializer')) scanner.string();
  return { at, left, right, iterated, physical, delay };
}
