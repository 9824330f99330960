// The scopes of one reaction or function.
import {
  ir,
  types,
  type DiagnosticCode,
  type NameScope,
  type Position,
  type Statement,
  type Type,
} from '@mhub/core';
import { remembered, type Dialect } from '../code/language.js';
import { Unliftable, type Step, type Term, type TermOf } from '../code/tree.js';
import { NAMED_CONSTANTS } from '../program/constants.js';
import type { Reaction } from '../syntax/ast.js';
import { global, listed, storageOf, toValue, unknown } from './access.js';
import { constantValue, required, zeroOf } from './conversions.js';
import type { Helpers } from './helpers.js';
import type { Reactor } from './reactor.js';
import { liftSteps } from './steps.js';
import { liftTerm } from './terms.js';
import { declarable, type Cell } from './types.js';
import type { Body, Meaning, Storage, Value } from './values.js';

export interface Warning {
  code: DiagnosticCode;
  message: string;
  at: Position;
}

/** What all bodies of a program share in one pass. */
export interface Pass {
  helpers: Helpers;
  warnings: Warning[];
  callRoutine(caller: Body, name: string, values: Term[], isMethod: boolean): Meaning | undefined;
}

const DEEPEST_MACRO = 20;

export class Scopes implements Body {
  readonly dialect: Dialect;
  readonly helpers: Helpers;
  readonly facts = new Set<string>();
  readonly aliased = new Set<string>();
  /** Python's variables, which belong to the whole body. */
  readonly hoisted: Storage[] = [];
  inLoop = false;
  /** What must run before the statement that is being lifted, where anything can. */
  before?: { statements: Statement[]; facts: number; lists: Map<Term, Meaning> };
  /** The type of a function's result. */
  result?: Cell;
  private readonly frames = [new Map<string, Meaning>()];
  private readonly locals: NameScope;
  private readonly flags = new Map<string, string>();
  private macroDepth = 0;

  /** `owner` is what the types of the locals are remembered under. */
  constructor(
    readonly reactor: Reactor,
    private readonly pass: Pass,
    private readonly owner: object,
    readonly reaction?: Reaction,
  ) {
    this.dialect = reactor.program.evaluator.language.dialect;
    this.helpers = pass.helpers;
    this.locals = reactor.names.locals();
  }

  meaning(term: Term): Meaning {
    try {
      if (term.kind === 'assign' && term.target.kind === 'name')
        this.bindOnAssignment(term.target.name);
      return term.kind === 'name' ? this.resolve(term.name) : liftTerm(this, term);
    } catch (error) {
      if (error instanceof Unliftable) error.at ??= term.at;
      throw error;
    }
  }

  optional(term: Term): Value {
    const meaning = this.meaning(term);
    try {
      return toValue(this, meaning);
    } catch (error) {
      if (error instanceof Unliftable) error.at ??= term.at;
      throw error;
    }
  }

  value(term: Term): Value {
    return required(this, this.optional(term));
  }

  isDeclared(name: string): boolean {
    return this.frames.some((frame) => frame.has(name));
  }

  callRoutine(name: string, values: Term[], isMethod: boolean): Meaning | undefined {
    return this.pass.callRoutine(this, name, values, isMethod);
  }

  build({ item, names, source, filter, at }: TermOf<'comprehension'>): Meaning {
    const { before } = this;
    // Under a new fact, the term runs only if an `and`, an `or` or an `if` lets it.
    if (before?.facts !== this.facts.size) throw new Unliftable('a comprehension in this place');
    if (before.lists.has(source)) return before.lists.get(source)!;
    const storage = this.local('items', undefined, source);
    this.reactor.table.widen(storage.cell, types.array(types.any));
    const list: Term = { kind: 'name', name: 'the list', at };
    const callee: Term = { kind: 'member', target: list, name: 'append', at };
    const add: Step = {
      kind: 'evaluate',
      term: { kind: 'call', callee, arguments: [item], at },
      at,
    };
    const pass: Step = filter
      ? { kind: 'if', condition: filter, then: [add], otherwise: [], at }
      : add;
    const loop = this.nested(() => {
      this.bind(list.name, storage);
      return liftSteps(this, [{ kind: 'each', names, source, body: [pass], ownScope: true, at }]);
    });
    before.statements.push(...this.declarations(storage), ...loop);
    return remembered(before.lists, source, () => ({
      ...toValue(this, storage),
      place: undefined,
    }));
  }

  leave(): Statement {
    if (!this.reaction) throw new Unliftable('a normal exit from inside a function');
    return ir.returns();
  }

  warn(code: DiagnosticCode, message: string, at: Position): void {
    this.pass.warnings.push({ code, message, at });
  }

  nested<Result>(lift: () => Result): Result {
    this.frames.push(new Map());
    try {
      return lift();
    } finally {
      this.frames.pop();
    }
  }

  bind(name: string, meaning: Meaning): void {
    this.frames[this.frames.length - 1].set(name, meaning);
  }

  fresh(name: string): string {
    return this.locals.fresh(name);
  }

  /** A new local. `site` tells it from others of its name. */
  local(name: string, type: string | undefined, site: object = this.owner): Storage {
    const identifier = this.fresh(name);
    const flag = (): string =>
      remembered(this.flags, identifier, () => this.fresh(`${identifier}_defined`));
    return {
      kind: 'storage',
      name: identifier,
      flag,
      cell: this.reactor.cell(site, name, type),
      isField: false,
    };
  }

  /** The declarations of a local that starts without a value. */
  declarations({ name, cell, flag }: Storage): Statement[] {
    const type: Type = declarable(cell.type ?? types.int);
    return [ir.variable(name, type), ...(cell.optional ? [ir.variable(flag(), types.bool)] : [])];
  }

  /** What a function returns if it runs off its end, which M does not allow. */
  fallback(): Statement[] {
    const type = this.result?.type;
    return type && type.kind !== 'void' ? [ir.returns(zeroOf(this, declarable(type)))] : [];
  }

  bindOnAssignment(name: string): void {
    if (this.dialect !== 'python' || this.isDeclared(name)) return;
    if (listed(this, name)) throw new Unliftable(`an assignment to '${name}' itself`);
    const storage = this.local(name, undefined);
    this.hoisted.push(storage);
    this.frames[0].set(name, storage);
  }

  private resolve(name: string): Meaning {
    const { variables, declarations } = this.reactor;
    const found = this.frames.findLast((frame) => frame.has(name))?.get(name) ?? listed(this, name);
    if (found) return found;
    if (name === 'self' || name === 'this') return { kind: 'self' };
    if (this.dialect === 'typescript') {
      if (variables.has(name)) return storageOf(this, variables.get(name)!);
      if (name === 'actions') return { kind: 'actions' };
    }
    const declaration = declarations.get(name);
    if (declaration?.kind === 'macro' && this.macroDepth < DEEPEST_MACRO) {
      this.macroDepth++;
      try {
        return this.meaning(declaration.value);
      } finally {
        this.macroDepth--;
      }
    }
    const constant = NAMED_CONSTANTS.get(name);
    return global(this, name) ?? (constant ? constantValue(this, constant) : unknown(name));
  }
}
