import * as ir from '../../ir/build.js';
import type {
  Call,
  EnumDeclaration,
  EnumMember,
  Field,
  FunctionDeclaration,
  Handler,
  Name,
  Parameter,
  Statement,
  Type,
} from '../../ir/nodes.js';
import { types } from '../../ir/types.js';
import type { NameScope } from '../../text/names.js';

/** Code of up to this many simple statements is repeated instead of becoming a function. */
const INLINE_LENGTH = 2;
const SIMPLE = new Set<Statement['kind']>(['expression', 'tell', 'cancel', 'mark']);

/** A map that makes each value on first use. */
export class Memo<Key, Value> {
  readonly made = new Map<Key, Value>();

  constructor(private readonly make: (key: Key) => Value) {}

  get(key: Key): Value {
    if (!this.made.has(key)) this.made.set(key, this.make(key));
    return this.made.get(key)!;
  }
}

/** Collects what lowering adds to a class and to the model. */
export class Members {
  readonly enums: EnumDeclaration[] = [];
  readonly fields: Field[] = [];
  readonly functions: FunctionDeclaration[] = [];
  readonly handlers: Handler[] = [];
  private readonly unwritten: (() => void)[] = [];

  constructor(
    readonly names: NameScope,
    private readonly typeNames: NameScope,
  ) {}

  enumeration(hint: string, members: EnumMember[]): string {
    const name = this.typeNames.fresh(hint);
    this.names.reserve([name]);
    this.enums.push({ kind: 'enum', name, members });
    return name;
  }

  field(hint: string, type: Type, rest?: Partial<Field>): Name {
    const name = this.names.fresh(hint);
    this.fields.push(ir.field(name, type, rest));
    return { kind: 'name', name };
  }

  /** A call of a new function. Its body is written by `finish`, so that functions can refer to each other. */
  routine(
    hint: string,
    write: () => Statement[],
    { parameters = [], result = types.void }: { parameters?: Parameter[]; result?: Type } = {},
  ): Call {
    const declaration = ir.func(this.names.fresh(hint), parameters, result, []);
    this.functions.push(declaration);
    this.unwritten.push(() => (declaration.body = write()));
    const values = parameters.map(({ name }) => ({ value: ir.name(name) }));
    return { kind: 'call', name: declaration.name, arguments: values };
  }

  /** Statements that may stand in many places: the given ones if they are few, else a call. */
  share(hint: string, statements: Statement[], parameters: Parameter[] = []): Statement[] {
    const length = statements.filter(({ kind }) => kind !== 'mark').length;
    const isShort = length <= INLINE_LENGTH && statements.length <= 2 * INLINE_LENGTH;
    if (isShort && statements.every(({ kind }) => SIMPLE.has(kind))) return statements;
    return [ir.evaluate(this.routine(hint, () => statements, { parameters }))];
  }

  finish(): void {
    for (const write of this.unwritten) write();
  }
}
