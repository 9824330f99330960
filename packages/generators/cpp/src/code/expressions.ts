import { typeOf, type Call, type Construct, type Expression, type Member } from '@mhub/core';
import {
  argumentsOf,
  choice,
  invoke,
  isLiteral,
  listOf,
  textOf,
  tight,
  type Code,
  type Locals,
  type Routine,
} from '@mhub/core/program';
import { assets } from '../generated/assets.js';
import type { Unit } from '../unit.js';
import { literal, quoted } from './literals.js';
import { binary, cast, unary } from './operators.js';
import { preludeCall } from './prelude.js';

/** A call of a function with one of these names would also find the runtime's, by its arguments. */
const RUNTIME_FUNCTIONS = new Set(
  Object.entries(assets).flatMap(([path, text]) =>
    path.endsWith('.hpp') ? (text.match(/\w+(?=\()/g) ?? []) : [],
  ),
);

/** The expressions of one routine. */
export class Expressions {
  constructor(
    readonly unit: Unit,
    private readonly routine: Routine,
    private readonly locals: Locals,
  ) {}

  /** In C++, a literal or `self` may have another type, which converts to the right one. */
  of(node: Expression): Code {
    const { unit } = this;
    const type = typeOf(node);
    switch (node.kind) {
      case 'template':
        if (node.parts.length === 1) return this.exactText(node.parts[0]);
        return `m::concatenate({${listOf(node.parts.map((part) => this.text(part)))}})`;
      case 'array':
      case 'list':
      case 'set':
      case 'tuple':
        return `${unit.type(type)}{${listOf(this.all(node.elements))}}`;
      case 'map': {
        const entries = node.entries.map(({ key, value }) => `{${listOf(this.all([key, value]))}}`);
        return `${unit.type(type)}{${listOf(entries)}}`;
      }
      case 'name':
        return this.variable(node, 'isRead');
      case 'self':
        return type.kind === 'object' ? `${unit.type(type)}(${this.self})` : this.self;
      case 'message':
        return 'm::sender()';
      case 'member':
        return this.member(node, this.exact(node.target));
      case 'index':
        if (typeOf(node.target).kind === 'tuple')
          return this.placeOfTuple(node.index, this.of(node.target));
        return this.method(node.target, 'at', node.index);
      case 'call':
        return node.scope === 'prelude' ? preludeCall(this, node) : this.call(node);
      case 'construct':
        return this.construct(node);
      case 'unary':
        return unary(this, node);
      case 'binary':
        return binary(this, node);
      case 'conditional':
        return choice(this.of(node.condition), this.exact(node.then), this.exact(node.else));
      case 'cast':
        return cast(this, node);
      default: {
        const code = literal(unit, node);
        if (code === undefined)
          throw new Error(`A ${node.kind} expression was left in the program.`);
        return code;
      }
    }
  }

  all(nodes: readonly Expression[]): Code[] {
    return nodes.map((node) => this.of(node));
  }

  /** With its own type in C++, for a template to deduce or a method to be called on. */
  exact(node: Expression): Code {
    const [code, type] = [this.of(node), typeOf(node)];
    if ((!isLiteral(node) && node.kind !== 'self') || type.kind === 'object') return code;
    if (type.kind === 'integer' || type.kind === 'string')
      return `${this.unit.type(type)}{${textOf(code)}}`;
    return node.kind === 'self' || node.kind === 'null'
      ? invoke('static_cast<m::Actor*>', code)
      : code;
  }

  /** M's `toString`. */
  text(node: Expression): Code {
    return typeOf(node).kind === 'string' ? this.of(node) : this.exactText(node);
  }

  exactText(node: Expression): Code {
    return typeOf(node).kind === 'string' ? this.exact(node) : invoke('m::text', this.exact(node));
  }

  method(target: Expression, name: string, ...values: Expression[]): string {
    return invoke(`${tight(this.exact(target))}.${name}`, ...this.all(values));
  }

  /** What is assigned to, or has a part changed. */
  place(node: Expression, how: 'isAssigned' | 'isChanged' = 'isChanged'): Code {
    if (node.kind === 'name') return this.variable(node, how);
    if (node.kind === 'member' && typeOf(node.target).kind === 'record') {
      return this.member(node, this.place(node.target));
    }
    if (node.kind !== 'index') return this.of(node);
    const holder = this.place(node.target);
    if (typeOf(node.target).kind === 'tuple') return this.placeOfTuple(node.index, holder);
    return invoke(`${tight(holder)}.edit`, this.of(node.index));
  }

  /** A pointer to the instance whose code this is. */
  get self(): string {
    return this.routine.role === 'factory' ? 'self' : 'this';
  }

  private placeOfTuple(index: Expression, tuple: Code): string {
    return invoke(`m::get<${textOf(this.of(index))}>`, tuple);
  }

  private ownMember(identifier: string): string {
    const { role, result } = this.routine;
    if (role === 'hook' || (role === 'factory' && result.kind === 'record'))
      return `self.${identifier}`;
    return role === 'factory' || this.locals.has(identifier)
      ? `${this.self}->${identifier}`
      : identifier;
  }

  private variable(node: Expression & { kind: 'name' }, how: Parameters<Locals['use']>[1]): string {
    const { names } = this.unit;
    if (node.scope === 'constant') return names.constant(node.name);
    if (node.scope === 'field') return this.ownMember(names.field(this.routine.owner!, node.name));
    return this.locals.use(node.name, how);
  }

  private member(node: Member, holder: Code): string {
    const { names } = this.unit;
    const type = typeOf(node.target);
    if (type.kind === 'record') return `${tight(holder)}.${names.field(type.name, node.name)}`;
    const owner = (type as { class: string }).class;
    const use = type.kind === 'object' ? 'm::use' : `m::use<${names.type(owner)}>`;
    return `${invoke(use, holder)}->${names.field(owner, node.name)}`;
  }

  private call(node: Call): string {
    return invoke(this.callee(node), ...this.all(argumentsOf(node)));
  }

  private callee({ name, scope, receiver }: Call): string {
    const { names, namespace } = this.unit;
    if (receiver) {
      const owner = (typeOf(receiver) as { class: string }).class;
      return `${invoke('m::use', this.of(receiver))}->${names.function(name, owner)}`;
    }
    if (scope === 'class') return this.ownMember(names.function(name, this.routine.owner));
    const identifier = names.function(name);
    return RUNTIME_FUNCTIONS.has(identifier) ? `::${namespace}::${identifier}` : identifier;
  }

  private construct(node: Construct): string {
    const { names, program, declarations } = this.unit;
    const factory = program.factoryOf(node);
    const type = names.type(node.name);
    if (!factory) {
      const given = new Map(node.arguments.map(({ name, value }) => [name, value]));
      const values = declarations.record(node.name).fields.map(({ name }) => given.get(name)!);
      return `${type}{${listOf(this.all(values))}}`;
    }
    const isActor = !['record', 'object'].includes(typeOf(node).kind);
    const actorName = node.actorName === undefined ? 'nullptr' : quoted(node.actorName);
    const values = this.all(argumentsOf(node));
    return `${type}::${names.routine(factory)}(${listOf(isActor ? [actorName, ...values] : values)})`;
  }
}
