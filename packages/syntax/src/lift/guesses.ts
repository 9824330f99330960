import {
  ir,
  isPreludeFunction,
  signatureOf,
  typeName,
  types,
  type DiagnosticCode,
  type EnumDeclaration,
  type Expression,
  type Field,
  type FunctionDeclaration,
  type Named,
  type NameScope,
  type Position,
  type Type,
} from '@mhub/core';
import { codes } from './codes.js';

export interface Remark {
  code: DiagnosticCode;
  message: string;
  at?: Position;
}

/** Shortens a text for a message. */
export function quoted(text: string): string {
  const line = text.replace(/\s+/g, ' ');
  return `"${line.length > 60 ? `${line.slice(0, 57)}...` : line}"`;
}

/** The declarations that one attempt at lifting adds to the class, and what it has to say about them. */
export class Guesses {
  readonly fields: Field[] = [];
  readonly functions: FunctionDeclaration[] = [];
  readonly types: EnumDeclaration[] = [];
  readonly remarks: Remark[] = [];
  private readonly fieldsByName = new Map<string, Field>();
  private readonly hooks = new Map<string, FunctionDeclaration>();

  constructor(
    private readonly identifiers: Identifiers,
    private readonly isDeclaredField: (sourceName: string) => boolean,
  ) {}

  remark(code: DiagnosticCode, message: string, at?: Position): void {
    this.remarks.push({ code, message, at });
  }

  fieldNamed(sourceName: string): Field | undefined {
    return this.fieldsByName.get(sourceName);
  }

  /** A state variable or an input, declared at its first use. */
  field(sourceName: string, type: Type, rest: Partial<Field>, spelling = sourceName): Field {
    let field = this.fieldsByName.get(sourceName);
    if (field) return field;
    field = { ...this.identifiers.named('field', sourceName, spelling), type, ...rest };
    if (!field.at) delete field.at;
    this.fieldsByName.set(sourceName, field);
    this.fields.push(field);
    return field;
  }

  /** An input for a text that is no variable, under a name that nothing else has. */
  inputFor(text: string, type: Type, at?: Position, value?: Expression): Field {
    const clashes = (name: string): boolean => {
      const other = this.fieldNamed(name);
      if (other) return other.role !== 'input' || typeName(other.type) !== typeName(type);
      return this.isDeclaredField(name);
    };
    let name = text;
    for (let number = 2; clashes(name); number++) name = `${text} ${number}`;
    return this.field(name, type, { role: 'input', ...(value && { value }), at });
  }

  /** The hook of that name and signature. `result` is the input that it returns. */
  hook(sourceName: string, payload: Type[], at?: Position, result?: Field): FunctionDeclaration {
    const key = `${signatureOf(payload)}\n${sourceName}`;
    let hook = this.hooks.get(key);
    if (!hook) {
      const parameters = payload.map((type, index) =>
        ir.parameter(payload.length === 1 ? 'value' : `value${index + 1}`, type),
      );
      hook = ir.at(at, {
        ...this.identifiers.named(key, sourceName),
        parameters,
        result: types.void,
      } as FunctionDeclaration);
      this.hooks.set(key, hook);
      this.functions.push(hook);
      const message = `${quoted(sourceName)} is not defined. It is a hook: traces show its calls, and generated code leaves it to you.`;
      this.remark(codes.hook, message, at);
    }
    if (result) Object.assign(hook, { result: result.type, resultInput: result.name });
    return hook;
  }
}

const LONGEST_IDENTIFIER = 48;

/** Gives each new member the same identifier in every attempt. */
export class Identifiers {
  private readonly given = new Map<string, string>();

  constructor(
    private readonly scope: NameScope,
    private readonly declared: { has(name: string): boolean },
  ) {}

  has(identifier: string): boolean {
    return this.scope.has(identifier) || this.declared.has(identifier);
  }

  /** `purpose` tells apart members with one source name. */
  named(purpose: string, sourceName: string, spelling = sourceName): Named {
    const key = `${purpose}\n${sourceName}`;
    let name = this.given.get(key);
    if (name === undefined) {
      const short = Array.from(spelling.slice(0, 2 * LONGEST_IDENTIFIER))
        .slice(0, LONGEST_IDENTIFIER)
        .join('');
      do name = this.scope.fresh(short);
      while (isPreludeFunction(name) || this.declared.has(name));
      this.given.set(key, name);
    }
    return name === sourceName ? { name } : { name, sourceName };
  }
}
