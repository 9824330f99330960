import {
  typeOf,
  type Call,
  type Construct,
  type Expression,
  type Member,
  type Name,
} from '@mhub/core';
import { argumentsOf, holderOf, isAggregate, type Locals, type Routine } from '@mhub/core/program';
import { choice, invoke, quantity, textOf, tight, type Code } from './code.js';
import { quoted, real, timespan } from './literals.js';
import { binary, cast, unary } from './operators.js';
import { givesSharedValue, preludeCall } from './prelude.js';
import type { Unit } from './unit.js';

const MADE_ANEW = new Set(['array', 'list', 'set', 'tuple', 'map', 'construct']);

function isFresh(node: Expression): boolean {
  if (node.kind === 'conditional') return isFresh(node.then) && isFresh(node.else);
  return node.kind === 'call' ? !givesSharedValue(node) : MADE_ANEW.has(node.kind);
}

/** The expressions of one routine. */
export class Expressions {
  constructor(
    readonly unit: Unit,
    readonly routine: Routine,
    readonly locals: Locals,
  ) {}

  all(nodes: Expression[]): Code[] {
    return nodes.map((node) => this.of(node));
  }

  /** A value that gets a new owner. */
  stored(node: Expression): Code {
    return isAggregate(typeOf(node)) && !isFresh(node)
      ? invoke('m.copy', this.of(node))
      : this.of(node);
  }

  /** M's `toString`. */
  text(node: Expression): Code {
    const type = typeOf(node);
    if (type.kind === 'string' || type.kind === 'char') return this.of(node);
    return invoke(`${this.unit.type(type)}.text`, this.of(node));
  }

  /** A value of which a part is about to change. */
  changed(node: Expression): Code {
    let root = node;
    for (let holder = holderOf(root); holder; holder = holderOf(root)) root = holder;
    if (root.kind === 'name' && root.scope === 'local') this.locals.use(root.name, 'isChanged');
    return this.of(node);
  }

  of(node: Expression): Code {
    const { names } = this.unit;
    const elements = (parts: Expression[]): string =>
      parts.map((part) => textOf(this.stored(part))).join(', ');
    switch (node.kind) {
      case 'integer':
      case 'real':
        return quantity(this.number(node.value, typeOf(node).kind));
      case 'bool':
        return node.value ? 'True' : 'False';
      case 'string':
      case 'char':
        return quoted(node.value);
      case 'timespan':
        return quantity(timespan(BigInt(node.value)));
      case 'null':
        return 'None';
      case 'self':
        return 'self';
      case 'template':
        return `m.concat(${node.parts.map((part) => textOf(this.text(part))).join(', ')})`;
      case 'array':
      case 'list':
      case 'tuple':
        return `[${elements(node.elements)}]`;
      case 'set':
        return `m.Set(${elements(node.elements)})`;
      case 'map':
        return `m.Map(${node.entries.map(({ key, value }) => `(${elements([key, value])})`).join(', ')})`;
      case 'name':
        return this.name(node);
      case 'enumValue':
        return `${names.type(node.enum)}.${this.unit.member(node.enum, node.member)}`;
      case 'message':
        return 'm.sender()';
      case 'member':
        return `${this.holder(node.target)}.${this.field(node)}`;
      case 'index': {
        const [target, index] = this.all([node.target, node.index]);
        const { kind } = typeOf(node.target);
        return kind === 'map' || kind === 'tuple'
          ? `${tight(target)}[${textOf(index)}]`
          : invoke('m.at', target, index);
      }
      case 'call':
        return this.call(node);
      case 'construct':
        return this.construct(node);
      case 'unary':
        return unary(this, node);
      case 'binary':
        return binary(this, node);
      case 'cast':
        return cast(this, node);
      case 'conditional':
        return choice(this.of(node.condition), this.of(node.then), this.of(node.else));
      default:
        throw new Error(`A planned program has no ${node.kind} expression.`);
    }
  }

  private number(text: string, kind: string): string {
    if (kind === 'float') return real(Math.fround(Number(text)));
    return kind === 'double' ? real(Number(text)) : `${BigInt(text)}`;
  }

  private name({ name, scope }: Name): string {
    const { names } = this.unit;
    if (scope === 'field') return `self.${names.field(this.routine.owner!, name)}`;
    return scope === 'constant' ? names.constant(name) : this.locals.use(name, 'isRead');
  }

  /** What stands before the dot of a field or a method. */
  holder(node: Expression): string {
    const isThere = typeOf(node).kind === 'record' || node.kind === 'self';
    return isThere ? tight(this.of(node)) : invoke('m.present', this.of(node));
  }

  field({ target, name }: Member): string {
    return this.unit.names.field(ownerOf(target), name);
  }

  private call(node: Call): Code {
    const { name, receiver, scope } = node;
    const { names } = this.unit;
    if (scope === 'prelude') return preludeCall(this, node);
    const values = this.all(argumentsOf(node));
    if (receiver)
      return invoke(
        `${this.holder(receiver)}.${names.function(name, ownerOf(receiver))}`,
        ...values,
      );
    return invoke(
      scope === 'class' ? `self.${names.function(name, this.routine.owner)}` : names.function(name),
      ...values,
    );
  }

  private construct(node: Construct): string {
    const { names, program } = this.unit;
    const [type, factory] = [names.type(node.name), program.factoryOf(node)];
    if (!factory) {
      const fields = node.arguments.map(
        ({ name, value }) => `${names.field(node.name, name!)}=${textOf(this.stored(value))}`,
      );
      return `${type}(${fields.join(', ')})`;
    }
    const isActor = !['record', 'object'].includes(typeOf(node).kind);
    const name = node.actorName === undefined ? 'None' : quoted(node.actorName);
    return invoke(
      `${type}.${names.routine(factory)}`,
      ...(isActor ? [name] : []),
      ...this.all(argumentsOf(node)),
    );
  }
}

function ownerOf(holder: Expression): string {
  const type = typeOf(holder);
  return type.kind === 'record' ? type.name : (type as { class: string }).class;
}
