import { visitStatements, type Position, type Type } from '@mhub/core';
import { isAggregate, isMutator, rootOf, type Routine } from '@mhub/core/program';
import { wordAt, type Label } from '../mlir/function-builder.js';
import { POINTER, visibleName, type Value } from '../mlir/syntax.js';
import type { Module } from '../module/module.js';
import { Emitter, resultType } from './emitter.js';
import { share } from './sharing.js';

export interface Local {
  /** Its value if it never changes, and otherwise its address. */
  value: Value;
  isAddress: boolean;
  /** True if it holds a value that belongs to another variable, without that being marked. */
  isBorrowed: boolean;
}

function changedLocals({ body }: Routine): Set<string> {
  const names = new Set<string>();
  visitStatements(body, {
    expression(node) {
      const place = node.kind === 'call' && isMutator(node) ? node.arguments[0].value : undefined;
      const target = node.kind === 'assign' ? node.target : place;
      const root = target && rootOf(target);
      if (root?.kind === 'name' && root.scope === 'local') names.add(root.name);
    },
  });
  return names;
}

/** Writes one routine of the model, and knows its variables. */
export class Frame extends Emitter {
  /** The instance, or in a record's factory the record. */
  self!: Value;
  /** Where the statement that is being written stands. */
  at: Position | undefined;
  readonly loops: { next: Label; end: Label }[] = [];
  readonly changed: Set<string>;
  private readonly scopes = [new Map<string, Local>()];

  constructor(
    module: Module,
    readonly routine: Routine,
  ) {
    super(module, module.symbolOf(routine), resultType(routine.result));
    this.at = routine.at;
    this.changed = changedLocals(routine);
  }

  siteOf(node: { at?: Position }): Value {
    return this.site(node.at ?? this.at);
  }

  scoped(write: () => void): void {
    this.scopes.push(new Map());
    write();
    this.scopes.pop();
  }

  declare(name: string, initial: Value | undefined, isBorrowed = false): void {
    const isAddress = !initial || this.changed.has(name);
    const value = isAddress ? this.variable(visibleName(name)) : initial;
    if (isAddress && initial) this.write(initial, value);
    this.scopes.at(-1)!.set(name, { value, isAddress, isBorrowed });
  }

  /** Declares a parameter or the variable of a loop, whose value is only lent. */
  borrow(name: string, type: Type, value: Value): void {
    if (isAggregate(type) && this.changed.has(name)) share(this, value);
    this.declare(name, value, true);
  }

  local(name: string): Local {
    const found = this.scopes.findLast((scope) => scope.has(name))?.get(name);
    if (found) return found;
    const value = this.addressOf(this.module.mainVariables.get(name)!.symbol, visibleName(name));
    return { value, isAddress: true, isBorrowed: true };
  }

  constant(name: string): Value {
    return this.addressOf(this.module.constants.get(name)!.symbol, name);
  }

  field(name: string): Value {
    const { offset } = this.module.layout.slot(this.routine.owner!, name);
    // A factory makes its instance on the way, which the top of the function does not have yet.
    if (this.routine.role === 'factory') return this.word(this.self, offset, visibleName(name));
    return this.atTop(wordAt(this.self, offset), POINTER, visibleName(name));
  }

  /** Returns, and takes the call off the count of depth. */
  leave(result?: Value): void {
    if (this.isOpen && this.routine.countsCalls) this.runtime('m_leave');
    this.return(result);
  }
}
