// Evaluates M before the model runs: `main`, the constants, and code whose result is fixed.
import type {
  Assign,
  Call,
  Construct,
  Expression,
  Field,
  Increment,
  Index,
  Type,
} from '../../ir/nodes.js';
import { integerRange, typeOf } from '../../ir/types.js';
import { execute } from './execute.js';
import type { Frame, Variables } from './frame.js';
import { convert, distinct, fitted, operate, textOf } from './operations.js';
import { callPrelude, MUTATORS } from './prelude.js';
import {
  attempt,
  copyOf,
  isEqual,
  known,
  Undetermined,
  type Instance,
  type StaticValue,
} from './values.js';

interface Place {
  read(): StaticValue;
  write(value: StaticValue): void;
}

/** The result may be part of a variable: copy it to keep it. */
export function evaluate(frame: Frame, node: Expression): StaticValue {
  const { directory } = frame.surroundings;
  const of = (part: Expression): StaticValue => evaluate(frame, part);
  switch (node.kind) {
    case 'integer':
    case 'timespan':
      return BigInt(node.value);
    case 'real':
      return fitted(Number(node.value), typeOf(node));
    case 'bool':
    case 'string':
    case 'char':
      return node.value;
    case 'null':
      return null;
    case 'enumValue':
      return directory.codesOf(node.enum).get(node.member)!;
    case 'template':
      return node.parts.map((part) => textOf(directory, of(part), typeOf(part), part.at)).join('');
    case 'array':
    case 'list':
    case 'tuple':
      return node.elements.map((element) => copyOf(of(element)));
    case 'set':
      return distinct(node.elements.map((element) => copyOf(of(element))));
    case 'map': {
      const pairs: StaticValue[] = [];
      for (const { key, value } of node.entries) entryOf(pairs, of(key)).write(copyOf(of(value)));
      return pairs;
    }
    case 'self':
      return frame.self ?? null;
    case 'name':
    case 'member':
    case 'index':
      return placeOf(frame, node, false).read();
    case 'call':
      return call(frame, node);
    case 'construct':
      return construct(frame, node);
    case 'unary': {
      const [operand, type] = [of(node.operand), typeOf(node)];
      if (node.operator === '!') return !operand;
      if (node.operator === '-') return fitted(-(operand as bigint), type, node.at);
      return (
        (type.kind === 'integer' && !type.signed ? integerRange(type).max : -1n) -
        (operand as bigint)
      );
    }
    case 'binary':
      if (node.operator === '&&') return of(node.left) && of(node.right);
      if (node.operator === '||') return of(node.left) || of(node.right);
      if (['set', 'map'].includes(typeOf(node.left).kind)) break;
      return operate(of(node.left), node.operator, of(node.right), typeOf(node), node.at);
    case 'conditional':
      return of(of(node.condition) ? node.then : node.else);
    case 'cases': {
      const subject = of(node.subject);
      const found = node.cases.find(({ matches }) =>
        matches.some((match) => isEqual(of(match), subject)),
      );
      const result = found?.value ?? node.otherwise;
      if (!result) throw new Undetermined('no alternative matches', node.at);
      return of(result);
    }
    case 'cast':
      return convert(directory, of(node.operand), typeOf(node.operand), typeOf(node), node.at);
    case 'assign':
    case 'increment':
      return assign(frame, node);
    default:
      break;
  }
  throw new Undetermined('only a run can tell this value', node.at);
}

function placeOf(frame: Frame, node: Expression, writing: boolean): Place {
  const { surroundings } = frame;
  const inside = (variables: Variables | undefined, name: string): Place => {
    if (!variables?.has(name)) throw new Undetermined(`only a run can tell '${name}'`, node.at);
    return {
      read: () => known(variables.get(name)!),
      write: (value) => variables.set(name, value),
    };
  };
  if (node.kind === 'name') {
    if (node.scope === 'constant') return inside(surroundings.constants, node.name);
    if (node.scope === 'field')
      return inside(surroundings.fieldsOf(frame.self!, writing, node.at), node.name);
    return inside(
      frame.scopes.findLast((scope) => scope.has(node.name)),
      node.name,
    );
  }
  if (node.kind === 'index') return elementOf(frame, node, writing);
  if (node.kind !== 'member') return cell([evaluate(frame, node)], 0);
  const type = typeOf(node.target);
  const holder = placeOf(frame, node.target, writing && type.kind === 'record').read();
  if (holder === null) throw new Undetermined(`the holder of '${node.name}' is null`, node.at);
  if (type.kind !== 'record')
    return inside(surroundings.fieldsOf(holder as Instance, writing, node.at), node.name);
  const position = surroundings.directory
    .fieldsOf(type.name)
    .findIndex(({ name }) => name === node.name);
  return cell(holder as StaticValue[], position);
}

function cell(elements: StaticValue[], position: number): Place {
  return { read: () => elements[position], write: (value) => (elements[position] = value) };
}

function elementOf(frame: Frame, node: Index, writing: boolean): Place {
  const holder = placeOf(frame, node.target, writing).read();
  const elements = typeof holder === 'string' ? Array.from(holder) : (holder as StaticValue[]);
  const index = evaluate(frame, node.index);
  if (typeOf(node.target).kind === 'map') return entryOf(elements, index, node);
  const position = Number(index);
  if (position >= 0 && position < elements.length) return cell(elements, position);
  throw new Undetermined(`the position ${position} is outside the collection`, node.at);
}

function entryOf(pairs: StaticValue[], key: StaticValue, node?: Index): Place {
  const pair = (pairs as StaticValue[][]).find(([each]) => isEqual(each, key));
  if (pair) return cell(pair, 1);
  return {
    read: () => known(new Undetermined('the map has no such key', node?.at)),
    write: (value) => pairs.push([copyOf(key), value]),
  };
}

function assign(frame: Frame, node: Assign | Increment): StaticValue {
  const place = placeOf(frame, node.target, true);
  const type = typeOf(node.target);
  if (node.kind === 'increment') {
    const old = place.read();
    place.write(operate(old, node.operator === '++' ? '+' : '-', 1n, type, node.at));
    return node.prefix ? place.read() : old;
  }
  const value = node.operator
    ? operate(place.read(), node.operator, evaluate(frame, node.value), type, node.at)
    : copyOf(evaluate(frame, node.value));
  place.write(value);
  return value;
}

function call(frame: Frame, node: Call): StaticValue {
  const { surroundings } = frame;
  const { directory } = surroundings;
  if (node.scope === 'prelude') {
    const effect = surroundings.effect(node);
    if (effect !== undefined) return effect;
    if (node.name === 'assert') {
      return (
        evaluate(frame, node.arguments[0].value) ||
        known(new Undetermined('an assertion fails', node.at))
      );
    }
    const given = node.arguments.map(({ value }, at) =>
      placeOf(frame, value, at === 0 && MUTATORS.has(node.name)).read(),
    );
    return callPrelude(directory, node, given);
  }
  const self = node.receiver ? (evaluate(frame, node.receiver) as Instance | null) : frame.self;
  if (self === null) throw new Undetermined(`the receiver of '${node.name}' is null`, node.at);
  const { body, parameters, result } = directory.function(
    node.name,
    node.scope === 'model' ? undefined : self!.declaration,
  );
  const given = node.arguments.map(({ value }) => copyOf(evaluate(frame, value)));
  if (!body) {
    surroundings.effect(node);
    return zeroOf(frame, result);
  }
  surroundings.spend(frame.depth, node.at);
  const scope: Variables = new Map(parameters.map(({ name }, at) => [name, given[at]]));
  const outcome = execute({ surroundings, self, scopes: [scope], depth: frame.depth + 1 }, body);
  return typeof outcome === 'object' ? outcome.result : null;
}

function construct(frame: Frame, node: Construct): StaticValue {
  const { surroundings } = frame;
  const type = typeOf(node);
  if (type.kind === 'record') {
    const given = new Map(
      node.arguments.map(({ name, value }) => [name!, copyOf(evaluate(frame, value))]),
    );
    return recordOf(frame, surroundings.directory.fieldsOf(type.name), given);
  }
  surroundings.spend(frame.depth, node.at);
  const given = node.arguments.map(({ value }) => attempt(() => copyOf(evaluate(frame, value))));
  const self = surroundings.create(node);
  node.arguments.forEach(({ name }, at) => self.fields.set(name!, given[at]));
  const others = self.declaration.fields.filter(({ name }) => !self.fields.has(name));
  const inner: Frame = { surroundings, self, scopes: [], depth: frame.depth + 1 };
  for (const field of others) self.fields.set(field.name, zeroOf(inner, field.type));
  for (const { name, value } of others) {
    if (value)
      self.fields.set(
        name,
        attempt(() => copyOf(evaluate(inner, value))),
      );
  }
  return self;
}

/** The initial value of a record's field can read the fields before it. */
function recordOf(frame: Frame, fields: Field[], given: Variables): StaticValue {
  const { surroundings } = frame;
  const self = { fields: given } as Instance;
  const own = Object.create(surroundings) as typeof surroundings;
  own.fieldsOf = (instance, writing, at) =>
    instance === self ? given : surroundings.fieldsOf(instance, writing, at);
  const inner: Frame = { surroundings: own, self, scopes: [], depth: frame.depth };
  const others = fields.filter(({ name }) => !given.has(name));
  for (const { name, type } of others) given.set(name, zeroOf(frame, type));
  for (const { name, value } of others) if (value) given.set(name, copyOf(evaluate(inner, value)));
  return fields.map(({ name }) => known(given.get(name)!));
}

export function zeroOf(frame: Frame, type: Type): StaticValue {
  const { directory } = frame.surroundings;
  switch (type.kind) {
    case 'bool':
      return false;
    case 'integer':
    case 'timespan':
      return 0n;
    case 'float':
    case 'double':
      return 0;
    case 'string':
      return '';
    case 'char':
      return '\0';
    case 'enum':
      return BigInt(directory.enumeration(type.name).members[0].value!);
    case 'record':
      return recordOf(frame, directory.fieldsOf(type.name), new Map());
    case 'tuple':
      return type.elements.map((element) => zeroOf(frame, element));
    case 'array':
      return Array.from({ length: type.size ?? 0 }, () => zeroOf(frame, type.element));
    case 'list':
    case 'set':
    case 'map':
      return [];
    default:
      return null;
  }
}
