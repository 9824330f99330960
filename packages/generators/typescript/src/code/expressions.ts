import {
  typeOf,
  type Call,
  type Construct,
  type Expression,
  type Index,
  type Member,
  type Template,
} from '@mhub/core';
import {
  argumentsOf,
  choice,
  invoke,
  isAggregate,
  listOf,
  rootOf,
  textOf,
  tight,
  type Code,
  type Locals,
  type Routine,
} from '@mhub/core/program';
import type { Unit } from '../unit.js';
import { inTemplate, literal, quoted } from './literals.js';
import { binary, cast, unary } from './operators.js';
import { preludeCall } from './prelude.js';

const AGGREGATE_LITERALS = new Set(['array', 'list', 'set', 'tuple', 'map']);

/** Whether no variable holds the value or a part of it. */
function isFresh(node: Expression): boolean {
  if (node.kind === 'call')
    return node.scope !== 'prelude' || node.name === 'repeat' || node.name === 'split';
  return node.kind === 'construct' || AGGREGATE_LITERALS.has(node.kind);
}

/** The expressions of one routine. */
export class Expressions {
  /** Operands of earlier comparisons, whose types the compiler may have narrowed to one value. */
  readonly compared = new Set<string>();

  constructor(
    readonly unit: Unit,
    readonly routine: Routine,
    private readonly locals: Locals,
  ) {}

  /** A value to read at once. The compiler infers its type without help. */
  of(node: Expression): Code {
    const isUntyped =
      (node.kind === 'construct' && !this.unit.program.factoryOf(node)) ||
      (AGGREGATE_LITERALS.has(node.kind) && !['set', 'map'].includes(typeOf(node).kind));
    const code = this.given(node);
    return isUntyped ? `(${textOf(code)} as ${this.unit.type(typeOf(node))})` : code;
  }

  all(nodes: readonly Expression[]): Code[] {
    return nodes.map((node) => this.of(node));
  }

  /** A value to keep: later changes to what it came from do not reach it. */
  stored(node: Expression): Code {
    if (isFresh(node)) return this.given(node);
    if (this.isShared(node)) return invoke('m.copy', this.of(node));
    const isJoined =
      node.kind === 'template' || (node.kind === 'binary' && typeOf(node).kind === 'string');
    return isJoined ? invoke('m.bounded', this.of(node)) : this.of(node);
  }

  /** A value for a place whose type is declared. */
  given(node: Expression): Code {
    const { unit } = this;
    const type = typeOf(node);
    const bracketed = (parts: Expression[]): string =>
      `[${listOf(parts.map((part) => this.stored(part)))}]`;
    const table = (parts: string): string =>
      `new ${unit.type(type)}(${parts === '[]' ? '' : parts})`;
    switch (node.kind) {
      case 'template':
        return this.template(node);
      case 'array':
      case 'list':
      case 'set':
      case 'tuple':
        return type.kind === 'set' ? table(bracketed(node.elements)) : bracketed(node.elements);
      case 'map':
        return table(`[${listOf(node.entries.map(({ key, value }) => bracketed([key, value])))}]`);
      case 'name':
        if (node.scope === 'constant') return unit.names.constant(node.name);
        if (node.scope === 'local') return this.locals.use(node.name, 'isRead');
        return `${this.self}.${unit.names.field(this.routine.owner!, node.name)}`;
      case 'self':
        return this.self;
      case 'message':
        return 'm.sender()';
      case 'member':
        return this.member(node);
      case 'index':
        return this.element(node);
      case 'call':
        return node.scope === 'prelude'
          ? preludeCall(this, node)
          : invoke(this.callee(node), ...this.lent(node));
      case 'construct':
        return this.construct(node);
      case 'unary':
        return unary(this, node);
      case 'binary':
        return binary(this, node);
      case 'conditional':
        return choice(this.of(node.condition), this.of(node.then), this.of(node.else));
      case 'cast':
        return cast(this, node);
      default:
        return literal(unit, node) ?? unplanned(node);
    }
  }

  /** What is assigned to as a whole, or has a part changed. */
  place(node: Expression, how: 'isAssigned' | 'isChanged' = 'isChanged'): Code {
    const root = rootOf(node);
    if (root.kind === 'name' && root.scope === 'local')
      this.locals.use(root.name, root === node ? how : 'isChanged');
    return this.of(node);
  }

  /** M's `toString`. */
  text(node: Expression): Code {
    const { kind } = typeOf(node);
    if (kind === 'string' || kind === 'char') return this.of(node);
    return this.specialText(node) ?? `\`\${${textOf(this.of(node))}}\``;
  }

  get self(): string {
    return this.routine.role === 'factory' ? 'self' : 'this';
  }

  /** Whether the value, or a part of it, can change through what it came from. */
  isShared(node: Expression): boolean {
    const { unit } = this;
    const [type, root] = [typeOf(node), rootOf(node)];
    if (!isAggregate(type) || isFresh(node)) return false;
    const isVariable = root.kind === 'name' || root.kind === 'member';
    return unit.needsCopy(type) || (!isVariable && unit.holdsChanging(type));
  }

  /** For the types that JavaScript does not print as M does. */
  private specialText(node: Expression): Code | undefined {
    const type = typeOf(node);
    if (type.kind === 'timespan') return invoke('m.timeText', this.of(node));
    return isAggregate(type)
      ? invoke('m.text', this.given(node), this.unit.descriptor(type))
      : undefined;
  }

  private template({ parts }: Template): string {
    const texts = parts.map((part) =>
      part.kind === 'string'
        ? inTemplate(part.value)
        : `\${${textOf(this.specialText(part) ?? this.of(part))}}`,
    );
    return `\`${texts.join('')}\``;
  }

  /** The instance behind a reference, and the name of its class. */
  private instance(reference: Expression): [code: string, owner: string] {
    const owner = (typeOf(reference) as { class: string }).class;
    return [invoke(`m.use<${this.unit.names.type(owner)}>`, this.of(reference)), owner];
  }

  private member({ target, name }: Member): string {
    const type = typeOf(target);
    const [holder, owner] =
      type.kind === 'record' ? [tight(this.of(target)), type.name] : this.instance(target);
    return `${holder}.${this.unit.names.field(owner, name)}`;
  }

  private element({ target, index }: Index): string {
    const [{ kind }, holder] = [typeOf(target), this.of(target)];
    if (kind === 'tuple') return `${tight(holder)}[${Number((index as { value: string }).value)}]`;
    if (kind === 'set' || kind === 'map') return invoke(`${tight(holder)}.at`, this.given(index));
    return invoke(kind === 'string' ? 'm.characterAt' : 'm.at', holder, this.of(index));
  }

  private callee({ name, scope, receiver }: Call): string {
    const { names } = this.unit;
    if (!receiver && scope !== 'class') return names.function(name);
    const [holder, owner] = receiver ? this.instance(receiver) : [this.self, this.routine.owner];
    return `${holder}.${names.function(name, owner)}`;
  }

  /** A routine copies what it changes or keeps. It only must not see its argument change under it. */
  private lent(node: Call | Construct): Code[] {
    const { unit, routine } = this;
    // One that has been made of shared parts may have a type that the routine keeps without a copy.
    const isExposed = (value: Expression): boolean =>
      !unit.needsCopy(typeOf(value)) ||
      (unit.program.readsFields(value, routine) && unit.program.writesFields(node, routine));
    return argumentsOf(node).map((value) =>
      isExposed(value) ? this.stored(value) : this.given(value),
    );
  }

  private construct(node: Construct): string {
    const { names, program } = this.unit;
    const factory = program.factoryOf(node);
    const { kind } = typeOf(node);
    if (!factory) {
      const fields = node.arguments.map(
        ({ name, value }) => `${names.field(node.name, name!)}: ${textOf(this.stored(value))}`,
      );
      return fields.length > 0 ? `{ ${listOf(fields)} }` : '{}';
    }
    if (kind === 'record') return invoke(names.routine(factory), ...this.lent(node));
    const actorName =
      kind === 'object' ? [] : [node.actorName === undefined ? 'null' : quoted(node.actorName)];
    return `${names.type(node.name)}.${names.routine(factory)}(${listOf([...actorName, ...this.lent(node)])})`;
  }
}

function unplanned({ kind }: Expression): never {
  throw new Error(`A ${kind} expression was left in the program.`);
}
