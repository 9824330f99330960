export interface PrintOptions {
  /** True for text without line ends. Comments and documentation are then left out. */
  oneLine?: boolean;
  /** Parameters in scope around the code. A field that one of them hides is written `self.x`. */
  locals?: Iterable<string>;
}

/** What the printer knows about the place of the code that it writes. */
export class PrintContext {
  readonly oneLine: boolean;
  /** How many of the open scopes declare each name. */
  private readonly locals = new Map<string, number>();
  private readonly declared: string[] = [];

  /** `aliases` are those that the text can refer to. Without it, all are taken to be declared. */
  constructor(
    options: PrintOptions = {},
    readonly aliases?: ReadonlySet<string>,
  ) {
    this.oneLine = options.oneLine ?? false;
    for (const name of options.locals ?? []) this.declare(name);
  }

  declare(name: string): void {
    this.declared.push(name);
    this.locals.set(name, (this.locals.get(name) ?? 0) + 1);
  }

  hasLocal(name: string): boolean {
    return (this.locals.get(name) ?? 0) > 0;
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
}
