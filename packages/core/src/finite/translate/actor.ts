import type * as M from '../../ir/nodes.js';
import { sameType, signatureOf, types } from '../../ir/types.js';
import { visit } from '../../ir/walk.js';
import { displayName } from '../../text/names.js';
import { any, cell, constant, op, term, variable } from '../form/build.js';
import type { Actor, Expression, Procedure, Variable } from '../form/nodes.js';
import { readsClock } from '../relevance.js';
import type { Variables } from '../topology/frame.js';
import { MUTATORS } from '../topology/prelude.js';
import type { Instance } from '../topology/values.js';
import type { Callee } from './calls.js';
import { Code } from './code.js';
import type { Value } from './layout.js';
import { Reaction } from './reactions.js';
import type { Translation } from './translation.js';

/** The fields that a class assigns or reads with `prev`, and the keys of `message` that it reads. */
function usesOf(
  declaration: M.ClassDeclaration,
): Record<'assigned' | 'previous' | 'keys', Set<string>> {
  const uses = {
    assigned: new Set<string>(),
    previous: new Set<string>(),
    keys: new Set<string>(),
  };
  const assign = (place: M.Expression): void => {
    if (place.kind === 'member' || place.kind === 'index') assign(place.target);
    else if (place.kind === 'name' && place.scope === 'field') uses.assigned.add(place.name);
  };
  visit(declaration, {
    expression(node) {
      if (node.kind === 'assign' || node.kind === 'increment') assign(node.target);
      if (node.kind === 'call' && node.scope === 'prelude' && MUTATORS.has(node.name))
        assign(node.arguments[0].value);
      if (node.kind === 'prev') uses.previous.add(node.name);
      if (node.kind === 'message') uses.keys.add(node.key);
    },
  });
  return uses;
}

/** One actor. Its code is translated for it alone, so that the fields that never change are constants. */
export class ActorPart {
  readonly actor: Actor;
  readonly fixed: Variables = new Map();
  readonly variables = new Map<M.Field, Value>();
  /** By field: the time since it took the clock's value, which is all that the model uses of it. */
  readonly ages = new Map<string, Variable>();
  readonly previous = new Map<string, Value>();
  readonly envelope = new Map<string, Value>();
  readonly callees = new Map<M.FunctionDeclaration, Callee[]>();
  readonly reactions = new Map<M.Handler | M.Field, Reaction>();
  /** Procedures without a body yet, each with the reactions whose messages it removes. */
  readonly cancellations = new Map<Procedure, Reaction[]>();
  readonly passes: Variable;
  readonly initialize: M.Handler;
  private readonly fields: Map<string, M.Field>;
  private readonly handlers = new Map<string, M.Handler[]>();
  private readonly cancelling = new Map<string, Procedure>();

  constructor(
    readonly translation: Translation,
    readonly instance: Instance,
  ) {
    const { declaration, name, number } = instance;
    const { encoding, environment, faults, directory } = translation;
    const owner = (this.actor = { name, className: declaration.name, number });
    const code = new Code(encoding, faults, owner);
    const uses = usesOf(declaration);
    const { clock } = environment.timing;
    this.fields = new Map(declaration.fields.map((field) => [field.name, field]));
    this.passes = code.scratch('passes');
    for (const field of declaration.fields) {
      if (clock.kind === 'relative' && clock.stamps.has(field.name)) {
        this.ages.set(field.name, variable(`since_${field.name}`, 'state', { owner }));
      } else if (uses.assigned.has(field.name) || field.role === 'input') {
        this.variables.set(field, this.allocate(field));
        if (uses.previous.has(field.name))
          this.previous.set(field.name, code.allocate(`prev_${field.name}`, field.type));
      } else this.fixed.set(field.name, instance.fields.get(field.name)!);
    }
    for (const key of [
      { name: 'sender', type: types.actor },
      ...(directory.model.messageKeys ?? []),
    ]) {
      if (uses.keys.has(key.name))
        this.envelope.set(key.name, code.allocate(`message_${key.name}`, key.type));
    }
    for (const handler of declaration.handlers) {
      for (const each of new Set([handler.name, displayName(handler)]))
        this.handlers.set(each, [...(this.handlers.get(each) ?? []), handler]);
    }
    this.initialize = this.handlersNamed('initialize')[0] ?? {
      name: 'initialize',
      parameters: [],
      body: [],
    };
  }

  hasField(name: string, type: M.Type): boolean {
    return this.fields.has(name) && sameType(this.fields.get(name)!.type, type);
  }

  field(name: string): Value {
    const field = this.fields.get(name)!;
    return (
      this.variables.get(field) ??
      this.translation.encoding.value(
        this.instance.fields.get(name)!,
        field.type,
        undefined,
        field.at,
      )
    );
  }

  stampOf(node: M.Expression): Variable | undefined {
    return node.kind === 'name' && node.scope === 'field' ? this.ages.get(node.name) : undefined;
  }

  /** For `clock() - stamp`. */
  ageOf(left: M.Expression, right: M.Expression): Expression | undefined {
    const stamp = readsClock(left) ? this.stampOf(right) : undefined;
    return stamp && term(stamp);
  }

  isIn(state: string): Expression {
    const { directory, encoding } = this.translation;
    const tests = this.instance.declaration.fields.flatMap(({ name, type, role }) => {
      if (role !== 'region' || type.kind !== 'enum') return [];
      const members = directory
        .enumeration(type.name)
        .members.filter((member) => !member.hidden && displayName(member) === state);
      return members.map(({ value }) =>
        op(
          this.field(name).leaves[0],
          '==',
          encoding.value(BigInt(value!), type, undefined).leaves[0],
        ),
      );
    });
    return any(...tests);
  }

  handlersNamed(identifier: string): M.Handler[] {
    return this.handlers.get(identifier)?.filter(({ name }) => name === identifier) ?? [];
  }

  /** An identifier goes before a source name. */
  handlerOf(event: string, signature: string, miss: boolean): M.Handler | undefined {
    const fits = (handler: M.Handler): boolean =>
      Boolean(handler.miss) === miss &&
      signatureOf(handler.parameters.map(({ type }) => type)) === signature;
    return this.handlersNamed(event).find(fits) ?? this.handlers.get(event)?.find(fits);
  }

  /** That to a handler's messages, or to the setting of an input. */
  reactionOf(cause: M.Handler | M.Field): Reaction {
    if (!this.reactions.has(cause)) {
      const label = `${this.actor.name}_${'body' in cause ? '' : 'set_'}${cause.name}`;
      const reaction = new Reaction(this, cause, constant(this.translation.nextTurn(), label));
      this.reactions.set(cause, reaction);
      this.translation.reactions.push(reaction);
    }
    return this.reactions.get(cause)!;
  }

  cancellationOf(handlers: readonly M.Handler[]): Procedure {
    const reactions = handlers.map((handler) => this.reactionOf(handler));
    const key = reactions.map(({ event }) => event.value).join();
    if (!this.cancelling.has(key)) {
      const procedure = {
        name: `cancel_${this.actor.name}_${handlers[0]?.name}${handlers.length > 1 ? '_etc' : ''}`,
        parameters: [],
        body: [],
      };
      this.cancelling.set(key, procedure);
      this.cancellations.set(procedure, reactions);
    }
    return this.cancelling.get(key)!;
  }

  private allocate({ name, type, at }: M.Field): Value {
    const { encoding } = this.translation;
    const cells = encoding.cells(this.instance.fields.get(name)!, type, at);
    const leaves = encoding.layout.leavesOf(type, at).map((leaf, index) => {
      const holder = encoding.holder(
        name + leaf.suffix,
        'state',
        this.actor,
        leaf,
        cells[index],
        at,
      );
      return leaf.size === undefined ? term(holder) : cell(holder, 0);
    });
    return { type, leaves };
  }
}
