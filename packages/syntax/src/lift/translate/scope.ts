import {
  ir,
  NameScope,
  M_KEYWORDS,
  types,
  type DiagnosticCode,
  type Expression,
  type Field,
  type Parameter,
  type Position,
  type Statement,
  type Type,
} from '@mhub/core';
import type { LiftContext, Snippet } from '../contract.js';
import type { Value } from '../convert.js';
import type { Declared } from '../declared.js';
import { Guesses, type Identifiers } from '../guesses.js';
import { Inference, solved, type Term, type Unknown } from '../inference.js';
import type { Dialect } from '../read/dialect.js';
import { giveUp } from '../unliftable.js';
import { Variables } from '../variables.js';

/** An expression whose uses have been recorded. Its IR can be made once all types are inferred. */
export interface Pending {
  term: Term;
  emit: () => Value;
}

export type PendingStatements = () => Statement[];

export function ready(expression: Expression, term: Term): Pending {
  return { term, emit: () => ({ expression, type: solved(term) }) };
}

const LITERAL_TYPES = new Map<Expression['kind'] | undefined, Type>([
  ['integer', types.int],
  ['real', types.double],
  ['bool', types.bool],
  ['string', types.string],
  ['timespan', types.timespan],
]);

/** What the texts of one class share in one attempt at lifting them. */
export class ClassScope {
  readonly inference = new Inference();
  readonly guesses: Guesses;
  readonly variables: Variables;
  /** The declarations that came without a type. */
  readonly untyped = new Map<Parameter | Field, Unknown>();
  /** Statements that the adapter built, each with what the checker is to try in its place. */
  readonly standIns = new Map<Statement, Statement[]>();
  /** Undeclared arrays. One is dynamic if it is indexed by something else than a literal. */
  readonly tables = new Map<string, { key: Term; element: Unknown; dynamic: boolean }>();
  /** Variables that hold what arming a timer returned. */
  readonly timerIds = new Set<string>();

  constructor(
    readonly context: LiftContext,
    readonly declared: Declared,
    readonly identifiers: Identifiers,
  ) {
    this.guesses = new Guesses(identifiers, (name) => declared.own.fields.find(name) !== undefined);
    this.variables = new Variables(this.inference, this.guesses);
  }

  termOf(declaration: Parameter | Field): Term {
    if (!needsInference(declaration)) return this.declared.resolve(declaration.type);
    let term = this.untyped.get(declaration);
    if (!term) {
      term = this.inference.fresh();
      this.untyped.set(declaration, term);
      const initial = LITERAL_TYPES.get((declaration as Field).value?.kind);
      if (initial) this.inference.flow(initial, term);
    }
    return term;
  }
}

/** The checker infers the type of a field from a value that is more than a literal. */
export function needsInference({ type, value }: Field): boolean {
  return type.kind === 'any' && (!value || LITERAL_TYPES.has(value.kind));
}

export interface Local {
  term: Term;
  /** Known once the members of the class have theirs. */
  identifier(): string;
}

const STEPS_PER_CHARACTER = 20;

/** The scope of one text. */
export class Scope {
  readonly at: Position | undefined;
  /** The parameters that the text reads. */
  readonly usedParameters = new Set<Parameter>();
  /** The texts that give the index of the port on which the message came, in UML-RT. */
  readonly senderIndexes = new Set(['msg.sapIndex0_', 'msg.sapIndex0']);
  /** What `return` must give. */
  result: Type = types.void;
  private readonly parameters = new Map<string, Parameter>();
  private readonly blocks = [new Map<string, Local>()];
  private readonly localNames: NameScope;
  private stepsLeft: number;

  constructor(
    readonly shared: ClassScope,
    readonly snippet: Snippet,
    readonly dialect: Dialect,
  ) {
    this.at = snippet.at;
    this.stepsLeft = STEPS_PER_CHARACTER * (snippet.text.length + 20);
    for (const parameter of snippet.parameters ?? []) {
      const namesake = this.parameters.get(parameter.name);
      if (namesake) {
        this.inference.flow(shared.termOf(namesake), shared.termOf(parameter));
        this.inference.flow(shared.termOf(parameter), shared.termOf(namesake));
      } else this.parameters.set(parameter.name, parameter);
      if (parameter.sourceName) this.parameters.set(parameter.sourceName, namesake ?? parameter);
    }
    this.localNames = new NameScope({
      has: (word) =>
        M_KEYWORDS.has(word) || this.parameters.has(word) || shared.identifiers.has(word),
    });
  }

  get inference(): Inference {
    return this.shared.inference;
  }

  get declared(): Declared {
    return this.shared.declared;
  }

  remark(code: DiagnosticCode, message: string): void {
    this.shared.guesses.remark(code, message, this.at);
  }

  /** Some operands are translated twice, which nesting would make exponential. */
  countStep(): void {
    if (--this.stepsLeft < 0) giveUp('it is nested too deeply');
  }

  block<Result>(translate: () => Result): Result {
    this.blocks.push(new Map());
    const result = translate();
    this.blocks.pop();
    return result;
  }

  declare(name: string, type: Type): Local {
    const term = type.kind === 'any' ? this.inference.fresh(true) : this.declared.resolve(type);
    let identifier: string | undefined;
    const local = { term, identifier: (): string => (identifier ??= this.localNames.fresh(name)) };
    this.blocks.at(-1)!.set(name, local);
    return local;
  }

  local(name: string): Pending | undefined {
    const local = this.blocks.findLast((block) => block.has(name))?.get(name);
    if (!local) return this.parameter(name);
    const { term } = local;
    return { term, emit: () => ({ expression: ir.name(local.identifier()), type: solved(term) }) };
  }

  parameter(name: string): Pending | undefined {
    const parameter = this.parameters.get(name);
    if (!parameter) return undefined;
    this.usedParameters.add(parameter);
    return ready(ir.name(parameter.name), this.shared.termOf(parameter));
  }

  /** A field by its identifier, also where a parameter hides it. */
  field(identifier: string): Expression {
    return this.parameters.has(identifier) ? ir.member(ir.self(), identifier) : ir.name(identifier);
  }

  /** A default value is worked out before there is an actor with variables and hooks. */
  mayGuess(name: string): void {
    if (this.snippet.kind === 'value') giveUp(`${name} is not declared`);
  }
}
