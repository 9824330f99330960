import {
  typeOf,
  types,
  type Binary,
  type Call,
  type Construct,
  type Expression,
  type Index,
  type Member,
  type Name,
  type SequenceLiteral,
  type Template,
  type Type,
} from '@mhub/core';
import { argumentsOf, isReal, rootOf } from '@mhub/core/program';
import { POINTER, type Value } from '../mlir/syntax.js';
import { OFFSETS } from '../module/runtime-interface.js';
import { callMethod, element, fieldOf, present } from './access.js';
import { asText, cast, type Operand } from './casts.js';
import { mlirType, resultType, type Emitter } from './emitter.js';
import type { Frame } from './frame.js';
import { binary, unary } from './operators.js';
import { preludeCall } from './prelude.js';
import { isHeldElsewhere, share } from './sharing.js';

/** The number that a literal of a type held as an integer stands for. */
export function wholeLiteral(out: Emitter, node: Expression): bigint | undefined {
  if (node.kind === 'char') return BigInt(node.value.codePointAt(0)!);
  if (node.kind === 'enumValue') {
    return BigInt(out.module.enumerations.get(node.enum)!.positions.get(node.member)!);
  }
  const isWhole = node.kind === 'timespan' || (node.kind === 'integer' && !isReal(typeOf(node)));
  return isWhole ? BigInt(node.value) : undefined;
}

/** The value is only lent: it may be what a variable holds. */
export function evaluate(frame: Frame, node: Expression): Value {
  const type = typeOf(node);
  const site = (): Value => frame.siteOf(node);
  switch (node.kind) {
    case 'integer':
    case 'real':
      if (!isReal(type)) return frame.integer(BigInt(node.value));
      return frame.real(
        type.kind === 'float' ? Math.fround(Number(node.value)) : Number(node.value),
      );
    case 'timespan':
    case 'char':
      return frame.integer(wholeLiteral(frame, node)!);
    case 'enumValue':
      return frame.integer(wholeLiteral(frame, node)!, `${node.enum}.${node.member}`);
    case 'bool':
      return frame.truth(node.value);
    case 'string':
      return frame.text(node.value);
    case 'null':
      return frame.null();
    case 'self':
      return frame.self;
    case 'message':
      return frame.runtime('m_sender');
    case 'template':
      return template(frame, node);
    case 'tuple':
      return newTuple(frame, type, keptAll(frame, node.elements));
    case 'array':
    case 'list':
    case 'set':
      return sequence(frame, node);
    case 'map': {
      const map = frame.runtime('m_new_table', frame.typeId(type));
      for (const { key, value } of node.entries) {
        frame.runtime('m_store', map, ...keptAll(frame, [key, value]), site());
      }
      return map;
    }
    case 'name': {
      const local = node.scope === 'local' ? frame.local(node.name) : undefined;
      return local && !local.isAddress ? local.value : frame.read(addressOf(frame, node), type);
    }
    case 'member':
      return frame.read(memberAddress(frame, node, evaluate(frame, node.target)), type);
    case 'index':
      return index(frame, node);
    case 'call':
      return node.scope === 'prelude' ? preludeCall(frame, node) : call(frame, node);
    case 'construct':
      return construct(frame, node);
    case 'unary':
      return unary(frame, node.operator, operand(frame, node.operand), site);
    case 'binary':
      return operation(frame, node);
    case 'cast':
      return cast(frame, operand(frame, node.operand), type, site);
    case 'conditional': {
      const condition = evaluate(frame, node.condition);
      const [then, otherwise] = [node.then, node.else].map((part) => () => evaluate(frame, part));
      if (type.kind !== 'void') return frame.choose(condition, mlirType(type), then, otherwise);
      frame.when(condition, then, otherwise);
      return condition;
    }
    default:
      throw new Error(`A planned program has no ${node.kind} expression.`);
  }
}

export function operand(frame: Frame, node: Expression): Operand {
  return { value: evaluate(frame, node), type: typeOf(node) };
}

/** A value that can be stored. */
export function kept(frame: Frame, node: Expression): Value {
  const value = evaluate(frame, node);
  if (isHeldElsewhere(node)) share(frame, value);
  return value;
}

export function keptAll(frame: Frame, nodes: Expression[]): Value[] {
  return nodes.map((node) => kept(frame, node));
}

export function addressOf(frame: Frame, { name, scope }: Name): Value {
  if (scope === 'constant') return frame.constant(name);
  return scope === 'field' ? frame.field(name) : frame.local(name).value;
}

export function memberAddress(frame: Frame, node: Member, holder: Value): Value {
  const type = typeOf(node.target);
  if (type.kind !== 'record')
    return fieldOf(frame, holder, node.name, typeOf(node), frame.siteOf(node));
  return frame.word(holder, frame.module.layout.slot(type.name, node.name).offset, node.name);
}

/** In a tuple, an array, a list or a map. */
export function elementAddress(frame: Frame, node: Index, holder: Value, key: Value): Value {
  const { kind } = typeOf(node.target);
  if (kind === 'tuple')
    return frame.word(holder, OFFSETS.parts + Number(wholeLiteral(frame, node.index)));
  if (kind === 'map') return frame.runtime('m_look_up', holder, key, frame.siteOf(node));
  return element(frame, holder, key, frame.siteOf(node));
}

function index(frame: Frame, node: Index): Value {
  const [holder, key] = [evaluate(frame, node.target), evaluate(frame, node.index)];
  const { kind } = typeOf(node.target);
  if (kind === 'string') return frame.runtime('m_character_at', holder, key, frame.siteOf(node));
  if (kind !== 'set') return frame.read(elementAddress(frame, node, holder, key), typeOf(node));
  const word = frame.runtime('m_table_at', holder, key, frame.siteOf(node));
  return frame.fromWord(word, mlirType(typeOf(node)));
}

function template(frame: Frame, node: Template): Value {
  let text: Value | undefined;
  for (const part of node.parts) {
    const piece = asText(frame, operand(frame, part));
    text = text ? frame.runtime('m_concatenate', text, piece, frame.siteOf(node)) : piece;
  }
  return text ?? frame.text('');
}

export function newTuple(out: Emitter, type: Type, parts: Value[]): Value {
  const tuple = out.runtime('m_new_tuple', out.typeId(type));
  parts.forEach((part, position) => out.write(part, out.word(tuple, OFFSETS.parts + position)));
  return tuple;
}

function sequence(frame: Frame, node: SequenceLiteral): Value {
  const isSet = typeOf(node).kind === 'set';
  const result = frame.runtime(isSet ? 'm_new_table' : 'm_new_array', frame.typeId(typeOf(node)));
  for (const part of node.elements) {
    frame.runtime(isSet ? 'm_include' : 'm_append', result, kept(frame, part), frame.siteOf(node));
  }
  return result;
}

function operation(frame: Frame, node: Binary): Value {
  const { operator } = node;
  const left = operand(frame, node.left);
  if (operator !== '&&' && operator !== '||') {
    const right = operand(frame, node.right);
    return binary(frame, left, operator, right, typeOf(node), () => frame.siteOf(node));
  }
  const [settled, rest] = [() => left.value, () => evaluate(frame, node.right)];
  const type = mlirType(types.bool);
  if (operator === '&&') return frame.choose(left.value, type, rest, settled);
  return frame.choose(left.value, type, settled, rest);
}

/** An argument is lent as it is, unless the callee could change the field that it comes from. */
function argumentsFor(frame: Frame, node: Call): Value[] {
  return argumentsOf(node).map((argument) => {
    const root = rootOf(argument);
    const isExposed =
      isHeldElsewhere(argument) &&
      (root.kind !== 'name' || root.scope === 'field') &&
      frame.module.program.writesFields(node, frame.routine);
    return isExposed ? kept(frame, argument) : evaluate(frame, argument);
  });
}

function call(frame: Frame, node: Call): Value {
  const { module, routine } = frame;
  if (node.receiver) {
    const object = present(frame, evaluate(frame, node.receiver), frame.siteOf(node));
    return callMethod(frame, object, typeOf(node.receiver), node.name, argumentsFor(frame, node));
  }
  const isMethod = node.scope === 'class';
  const callee = (isMethod ? module.layout.class(routine.owner!).methods : module.functions).get(
    node.name,
  )!;
  const values = [...(isMethod ? [frame.self] : []), ...argumentsFor(frame, node)];
  return frame.call(module.symbolOf(callee), values, resultType(callee.result));
}

function construct(frame: Frame, node: Construct): Value {
  const { module } = frame;
  const type = typeOf(node);
  const factory = module.program.factoryOf(node);
  if (!factory) {
    const parts: Value[] = [];
    for (const { name, value } of node.arguments) {
      parts[module.layout.slot(node.name, name!).position] = kept(frame, value);
    }
    return newTuple(frame, type, parts);
  }
  const values = argumentsOf(node).map((argument) => evaluate(frame, argument));
  if (type.kind === 'actor' || type.kind === 'connection') {
    values.push(node.actorName === undefined ? frame.null() : frame.text(node.actorName));
    values.push(frame.siteOf(node));
  }
  return frame.call(module.symbolOf(factory), values, POINTER);
}
