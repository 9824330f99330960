// What names, members and elements refer to.
import {
  ir,
  isActorType,
  typeName,
  types,
  type Expression,
  type Index,
  type Member,
  type Type,
} from '@mhub/core';
import { codes } from '../codes.js';
import { convert, prelude, zeroOf, type Value } from '../convert.js';
import { quoted } from '../guesses.js';
import { known, LETTER, solved, type Term } from '../inference.js';
import { isRepeatable, lastSegment, pathOf } from '../read/written.js';
import { giveUp } from '../unliftable.js';
import { operationNamed } from './calls.js';
import { translate } from './expressions.js';
import { ready, type Pending, type Scope } from './scope.js';

/** Holders through which tools reach the variables of the machine, and the payload of the event. */
const OWN_VARIABLES = new Set(['sm', 'vars', 'sm.vars']);
const PAYLOADS = new Set(['event', 'params', 'e', 'evt', 'ev', 'msg', '_event.data']);

const MATHS = new Map<string | undefined, number>([
  ...['PI', 'M_PI', 'Math.PI', 'math.pi'].map((name) => [name, Math.PI] as const),
  ...['M_E', 'Math.E', 'math.e'].map((name) => [name, Math.E] as const),
]);

/** What can be assigned to. `store` gives the target where that differs from what reading gives. */
export interface Place extends Pending {
  store?(): Expression;
}

export function translateName(scope: Scope, written: Expression): Place {
  const declared = resolve(scope, written);
  if (declared) return declared;
  const path = pathOf(written) ?? giveUp('a member is not known');
  const isOperation = scope.declared.own.functions.find(path) !== undefined;
  return (isOperation ? operationNamed(scope, path, true) : undefined) ?? undeclared(scope, path);
}

/** What a name or a member refers to, unless it is undeclared. */
export function resolve(scope: Scope, written: Expression): Pending | undefined {
  if (written.kind === 'name') return resolveName(scope, written.name);
  if (written.kind !== 'member') return translate(scope, written);
  if (written.target.kind === 'self') return ownField(scope, written.name);
  const holder = resolve(scope, written.target);
  const type = holder && known(holder.term);
  if (holder && type) return memberOf(scope, holder, type, written.name);
  return holder ? undefined : resolveQualified(scope, written);
}

function resolveName(scope: Scope, name: string): Pending | undefined {
  const declared = scope.local(name) ?? ownField(scope, name) ?? constant(scope, name);
  if (declared) return declared;
  // UML-RT's names for the payload.
  if (name.startsWith('umlrtparam_')) return scope.parameter(name.slice('umlrtparam_'.length));
  if (name === 'rtdata') return scope.parameter(scope.snippet.parameters?.[0]?.name ?? name);
  return enumMember(scope, name) ?? mathsConstant(name);
}

function resolveQualified(scope: Scope, written: Member): Pending | undefined {
  const holder = pathOf(written.target) ?? '';
  const { name } = written;
  if (PAYLOADS.has(holder)) return scope.parameter(name);
  if (OWN_VARIABLES.has(holder)) return ownField(scope, name);
  const qualifier = scope.declared.types.find(lastSegment(holder));
  if (qualifier?.kind === 'enum') {
    return enumMember(scope, name, qualifier.name) ?? giveUp(`${holder} has no member ${name}`);
  }
  if (qualifier === scope.shared.context.owner) return ownField(scope, name);
  return mathsConstant(pathOf(written));
}

function mathsConstant(path: string | undefined): Pending | undefined {
  const value = MATHS.get(path);
  return value === undefined ? undefined : ready(ir.real(value), types.double);
}

function ownField(scope: Scope, name: string): Pending | undefined {
  const field = scope.declared.own.fields.find(name);
  return field && ready(scope.field(field.name), scope.shared.termOf(field));
}

function constant(scope: Scope, name: string): Pending | undefined {
  const found = scope.declared.constants.find(name);
  return found && ready(ir.name(found.name), scope.declared.resolve(found.type));
}

/** A member that several enumerations have is that of the one which its use speaks for. */
function enumMember(scope: Scope, name: string, enumeration?: string): Pending | undefined {
  const members = scope.declared
    .enumMembersNamed(name)
    .filter((one) => (enumeration ?? one.enum.name) === one.enum.name);
  if (members.length === 0) return undefined;
  const term: Term =
    members.length > 1 ? scope.inference.fresh() : { kind: 'enum', name: members[0].enum.name };
  const emit = (): Value => {
    const type = solved(term);
    const member = members.find((one) => one.enum.name === typeName(type));
    if (!member) return giveUp(`several enumerations have a member ${name}`);
    return { expression: ir.enumValue(member.enum.name, member.name), type };
  };
  return { term, emit };
}

function memberOf(scope: Scope, holder: Pending, type: Type, name: string): Pending {
  const select = (build: (target: Expression) => Expression, result: Type): Pending => ({
    term: result,
    emit: () => ({ expression: build(holder.emit().expression), type: result }),
  });
  if (type.kind === 'any') return select((target) => ir.member(target, name), types.any);
  if (name === 'length' && (type.kind === 'string' || 'element' in type)) {
    return select((target) => prelude('length', target), types.int);
  }
  if (isActorType(type)) giveUp(`it reads ${name} of another actor`);
  const declaration = type.kind === 'record' ? type.name : 'class' in type ? type.class : undefined;
  const field =
    declaration === undefined ? undefined : scope.declared.membersOf(declaration).fields.find(name);
  if (!field) return giveUp(`a ${typeName(type)} has no member ${name}`);
  return select((target) => ir.member(target, field.name), scope.declared.resolve(field.type));
}

export function undeclared(scope: Scope, written: string): Pending {
  const path = written.replace(/^(?:sm\.)?vars\.|^sm\./, '');
  const root = /^[^.:[]*/.exec(path)![0];
  scope.mayGuess(path);
  if (root !== path && scope.local(root) && !scope.parameter(root))
    giveUp(`the members of ${root} are not known`);
  const { variables } = scope.shared;
  const variable = variables.use(path, scope.at);
  const emit = (): Value => {
    if (variable.term.assigned && variables.hasParts(path))
      giveUp(`the members of ${path} are not known`);
    const { expression, type } = variables.value(variable);
    return {
      expression: expression.kind === 'name' ? scope.field(expression.name) : expression,
      type,
    };
  };
  return { term: variable.term, emit };
}

export function translateIndex(scope: Scope, written: Index): Place {
  const holder = resolve(scope, written.target);
  if (!holder)
    return tableElement(
      scope,
      pathOf(written.target) ?? giveUp('a member is not known'),
      written.index,
    );
  const index = translate(scope, written.index);
  const type = known(holder.term) ?? giveUp('it indexes something of unknown type');
  const key = type.kind === 'map' ? type.key : type.kind === 'any' ? type : types.int;
  const element = elementType(type, written.index);
  if (key.kind === 'integer') scope.inference.whole(index.term);
  else scope.inference.flow(index.term, key);
  const emit = (): Value => ({
    expression: ir.index(holder.emit().expression, convert(index.emit(), key)),
    type: element,
  });
  return { term: element, emit };
}

function elementType(type: Type, index: Expression): Type {
  if (index.kind === 'integer' && index.value.startsWith('-') && type.kind !== 'map') {
    giveUp('it indexes from the end');
  }
  if ('element' in type) return type.element;
  if (type.kind === 'map') return type.value;
  return type.kind === 'string' ? types.char : types.any;
}

/**
 * An element of an undeclared array. While all indexes are literals, each element is a variable, such as `a[0]`;
 * otherwise the array is a map, whose missing elements are zero.
 */
function tableElement(scope: Scope, path: string, writtenIndex: Expression): Place {
  const { tables, guesses } = scope.shared;
  const { inference } = scope;
  const table = tables.get(path) ?? {
    key: inference.fresh(),
    element: inference.fresh(),
    dynamic: false,
  };
  tables.set(path, table);
  if (!isRepeatable(writtenIndex)) giveUp(`${path} is not declared, and its index has an effect`);
  const index = translate(scope, writtenIndex);
  inference.flow(index.term === LETTER ? types.string : index.term, table.key);
  const literal = writtenIndex.kind === 'integer' || writtenIndex.kind === 'string';
  const single = undeclared(scope, literal ? `${path}[${writtenIndex.value}]` : `${path}[]`);
  table.dynamic ||= !literal;
  inference.flow(single.term, table.element);
  inference.flow(table.element, single.term);
  const parts = (): [Expression, Expression] => {
    const type = types.map(solved(table.key), table.element.type);
    const name = `${path}[]`;
    if (!guesses.fieldNamed(name)) {
      guesses.remark(
        codes.variable,
        `${quoted(path)} is not declared. It is a ${typeName(type)}, at first empty.`,
        scope.at,
      );
    }
    const role = table.element.feeds.some(({ assigned }) => assigned) ? 'state' : 'input';
    const field = guesses.fieldNamed(name) ?? guesses.field(name, type, { role, at: scope.at });
    return [scope.field(field.name), convert(index.emit(), solved(table.key))];
  };
  const emit = (): Value => {
    if (!table.dynamic) return single.emit();
    const [map, key] = parts();
    const { type } = table.element;
    return {
      expression: ir.conditional(prelude('contains', map, key), ir.index(map, key), zeroOf(type)),
      type,
    };
  };
  return {
    term: single.term,
    emit,
    store: () => (table.dynamic ? ir.index(...parts()) : single.emit().expression),
  };
}
