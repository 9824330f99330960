import type { FunctionDeclaration, Position, RecordDeclaration, Statement } from '@mhub/core';
import type { Site } from '../values/fault.js';
import { changedVariables } from './mutations.js';
import type { CompiledClass, CompiledHandler } from './program.js';
import type { Code, Unit } from './unit.js';

/** The class whose code is being compiled. */
export interface Owner {
  compiled: CompiledClass;
  methods: Map<string, FunctionDeclaration>;
  handlers: Map<string, CompiledHandler[]>;
}

export interface Local {
  code: Code;
  /** True if its value belongs to someone else, as an argument's does. */
  borrowed: boolean;
  /** Holds a copy of its value, for all who keep it, until it next changes. */
  snapshot?: Code;
}

/** One generated function: its variables, temporaries and loops. */
export class Frame {
  /** The depth of the calls that it makes. */
  depth: Code = '1';
  /** In the initial values of a record's fields: that record. */
  record: RecordDeclaration | undefined;
  /** What `return` does in a handler, which has work left after its body. */
  leave: Code | undefined;
  readonly loops: Code[] = [];
  /** The place of the statement being compiled, for expressions that have none. */
  at: Position | undefined;
  private readonly scopes = [new Map<string, Local>()];
  private changed: Set<string> | undefined;
  private names = 0;
  private temporaries = 0;
  private mostTemporaries = 0;

  constructor(
    readonly unit: Unit,
    readonly owner?: Owner,
    private readonly body: readonly Statement[] = [],
  ) {}

  site(node: { at?: Position }): Site {
    return this.unit.site(node.at ?? this.at);
  }

  fresh(): Code {
    return `v${this.names++}`;
  }

  /** A variable that lasts until the next statement. */
  temporary(): Code {
    this.mostTemporaries = Math.max(this.mostTemporaries, this.temporaries + 1);
    return `t${this.temporaries++}`;
  }

  beginStatement(at: Position | undefined): void {
    this.temporaries = 0;
    this.at = at ?? this.at;
  }

  declare(name: string, local: Local): Code {
    this.scopes.at(-1)!.set(name, local);
    return local.code;
  }

  local(name: string): Local {
    for (let index = this.scopes.length - 1; index >= 0; index--) {
      const local = this.scopes[index].get(name);
      if (local) return local;
    }
    throw new Error(`The variable '${name}' is not declared: the model has not been lowered.`);
  }

  scoped(compile: () => Code): Code {
    this.scopes.push(new Map());
    const code = compile();
    this.scopes.pop();
    return code;
  }

  changesInPlace(name: string): boolean {
    this.changed ??= changedVariables(this.body);
    return this.changed.has(name);
  }

  field(name: string): Code {
    if (!this.record) return `self.${this.unit.slot(name)}`;
    return `self[${this.record.fields.findIndex((field) => field.name === name)}]`;
  }

  /** The function's body, once all of its statements are compiled. */
  wrap(statements: Code[]): Code {
    const names = Array.from({ length: this.mostTemporaries }, (_, index) => `t${index}`);
    return `{\n${names.length > 0 ? `let ${names.join(', ')};\n` : ''}${statements.join('\n')}\n}`;
  }
}
