// Fields, functions and handlers.
import type {
  ClassDeclaration,
  Field,
  FunctionDeclaration,
  Handler,
  Parameter,
  Type,
} from '@mhub/core';
import { ATTACHED, type Cursor } from './cursor.js';
import { readTypeAndValue } from './expressions.js';
import { Properties, readPreamble, type Preamble } from './properties.js';
import { eachItem, startsTopLevel } from './recovery.js';
import { readBlock } from './statements.js';
import { readType } from './types.js';

export type ClassMembers = Pick<ClassDeclaration, 'fields' | 'functions' | 'handlers'>;

/** Members up to a closing brace or the end of the text. */
export function readMemberList(cursor: Cursor): ClassMembers {
  const members: ClassMembers = { fields: [], functions: [], handlers: [] };
  eachItem(cursor, startsTopLevel, () => {
    const preamble = readPreamble(cursor);
    if (cursor.is('var') || cursor.is('const')) members.fields.push(readField(cursor, preamble));
    else if (cursor.is('do')) members.handlers.push(readHandler(cursor, preamble));
    else if (startsFunction(cursor)) members.functions.push(readFunction(cursor, preamble));
    else cursor.expected("'var', 'const', 'function' or 'do'");
  });
  return members;
}

export function startsFunction(cursor: Cursor): boolean {
  return cursor.is('function') || cursor.is('external');
}

/** An input and a region are state variables, so `state` may stand beside either. */
export function takeRole(properties: Properties): Field['role'] {
  const isState = properties.flag('state');
  return properties.oneOf(['input', 'region']) ?? (isState ? 'state' : undefined);
}

function readField(cursor: Cursor, preamble: Preamble): Field {
  const isConstant = cursor.next().value === 'const';
  const properties = new Properties(cursor);
  const at = cursor.position();
  const name = cursor.name('the name of the variable');
  const typed = readTypeAndValue(cursor);
  const written = takeRole(properties);
  if (isConstant && written) cursor.complain(`A constant cannot be '${written}'. Use 'var'.`, at);
  cursor.terminate('the declaration');
  const role = isConstant ? 'constant' : written;
  return { name, ...typed, ...(role && { role }), ...properties.rest(), ...preamble, at };
}

export function readFunction(cursor: Cursor, preamble: Preamble): FunctionDeclaration {
  const isExternal = cursor.accept('external');
  cursor.expect('function');
  const properties = new Properties(cursor);
  const at = cursor.position();
  const name = cursor.name('the name of the function');
  const parameters = readParameters(cursor);
  const result: Type = cursor.accept(':') ? readType(cursor) : { kind: 'void' };
  if (isExternal && cursor.is('{'))
    cursor.fail("An external function has no body. Remove 'external' or the body.");
  if (!isExternal && cursor.is(';'))
    cursor.fail("This function needs a body, or 'external' before it.");
  if (isExternal) cursor.terminate('the declaration');
  const body = isExternal ? undefined : readBlock(cursor);
  const resultInput = properties.identifier('resultInput');
  return {
    name,
    parameters,
    result,
    ...(body && { body }),
    ...(resultInput && { resultInput }),
    ...properties.rest(),
    ...preamble,
    at,
  };
}

function readHandler(cursor: Cursor, preamble: Preamble): Handler {
  cursor.next();
  const properties = new Properties(cursor);
  const at = cursor.position();
  const name = cursor.word('the name of the handler');
  const parameters = cursor.is('(') ? readParameters(cursor) : [];
  properties.flag('receive');
  const every = properties.expression('every');
  const on = properties.expression('on');
  const miss = properties.flag('miss');
  const access = properties.oneOf(['open', 'private', 'internal']);
  const accepts = properties.identifier('accepts', ['prefixed', 'any']);
  return {
    name,
    parameters,
    ...(every && { every }),
    ...(on && { on }),
    ...(miss && { miss }),
    ...(access && { access }),
    ...(accepts && { accepts }),
    body: readBlock(cursor),
    ...properties.rest(),
    ...preamble,
    at,
  };
}

function readParameters(cursor: Cursor): Parameter[] {
  return cursor.list(cursor.expect('(', ATTACHED), ')', () => readParameter(cursor));
}

/** `name: type` or `type name`. */
function readParameter(cursor: Cursor): Parameter {
  if (cursor.isWord() && (cursor.is(',', 1) || cursor.is(')', 1))) {
    cursor.fail(`The parameter '${cursor.token.value}' needs a type: write 'name: type'.`);
  }
  const nameFirst = cursor.is(':', 1) || (cursor.is('[', 1) && !cursor.is(']', 2));
  const leadingType = nameFirst ? undefined : readType(cursor);
  const at = cursor.position();
  const name = cursor.name('the name of a parameter');
  const properties = new Properties(cursor);
  if (!leadingType) cursor.expect(':');
  return { name, type: leadingType ?? readType(cursor), ...properties.rest(), at };
}
