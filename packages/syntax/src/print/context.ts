import type { Call, ClassDeclaration, Model, Name } from '@mhub/core';
import { PRELUDE_QUALIFIER } from '../grammar.js';

export interface PrintOptions {
  /** True for text without line ends. Comments and documentation are then left out. */
  oneLine?: boolean;
  /** Parameters in scope around the code. A field that one of them hides is written `self.x`. */
  locals?: Iterable<string>;
}

const PRELUDE_ALIASES = ['int', 'uint', 'real'];

const namesOf = (declared: readonly { name: string }[] = []): string[] =>
  declared.map(({ name }) => name);

interface MemberNames {
  fields: ReadonlySet<string>;
  functions: ReadonlySet<string>;
}

function memberNames(classes: readonly Partial<ClassDeclaration>[]): MemberNames {
  return {
    fields: new Set(classes.flatMap(({ fields }) => namesOf(fields))),
    functions: new Set(classes.flatMap(({ functions }) => namesOf(functions))),
  };
}

/** What the printer knows about the place of the code that it writes. */
export class PrintContext {
  readonly oneLine: boolean;
  /** How many of the open scopes declare each name. */
  private readonly locals = new Map<string, number>();
  private readonly declared: string[] = [];
  private readonly aliases: ReadonlySet<string> | undefined;
  private readonly callables: ReadonlySet<string>;
  /** Those of all classes that have heirs: more than any one class inherits, which does no harm. */
  private readonly inheritable: MemberNames;
  private members: MemberNames[] = [];

  constructor(options: PrintOptions = {}, model?: Model) {
    this.oneLine = options.oneLine ?? false;
    for (const name of options.locals ?? []) this.declare(name);
    const { types = [], functions = [], classes = [] } = model ?? {};
    const aliases = namesOf(types.filter((type) => type.kind === 'alias'));
    this.aliases = model && new Set([...PRELUDE_ALIASES, ...aliases]);
    this.callables = new Set(namesOf([...types, ...functions, ...classes]));
    const parents = new Set(classes.flatMap((declared) => declared.extends ?? []));
    this.inheritable = memberNames(classes.filter(({ name }) => parents.has(name)));
  }

  /** Without a model, all aliases are taken to be declared. */
  hasAlias(name: string): boolean {
    return this.aliases?.has(name) ?? true;
  }

  declare(name: string): void {
    this.declared.push(name);
    this.locals.set(name, (this.locals.get(name) ?? 0) + 1);
  }

  hasLocal(name: string): boolean {
    return (this.locals.get(name) ?? 0) > 0;
  }

  /** What has to stand before a checked name or call, because something nearer hides it. */
  qualifierOf({ name, scope }: Name | Call): string {
    const isMember = (sort: keyof MemberNames): boolean =>
      this.members.some((names) => names[sort].has(name));
    switch (scope) {
      case 'field':
        return this.hasLocal(name) ? 'self.' : '';
      case 'constant':
        return this.hasLocal(name) || isMember('fields') ? '::' : '';
      case 'model':
        return isMember('functions') ? '::' : '';
      case 'prelude':
        return isMember('functions') || this.callables.has(name) ? `${PRELUDE_QUALIFIER}::` : '';
      default:
        return '';
    }
  }

  /** Prints in a new scope that starts with these variables. */
  scoped<Result>(variables: readonly { name: string }[], print: () => Result): Result {
    const outer = this.declared.length;
    for (const { name } of variables) this.declare(name);
    const result = print();
    for (const name of this.declared.splice(outer))
      this.locals.set(name, this.locals.get(name)! - 1);
    return result;
  }

  inClass<Result>(owner: Partial<ClassDeclaration>, print: () => Result): Result {
    this.members = [memberNames([owner]), ...(owner.extends?.length ? [this.inheritable] : [])];
    const result = print();
    this.members = [];
    return result;
  }
}
