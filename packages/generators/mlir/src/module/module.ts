import { toAsciiIdentifier, type Lines, type Type } from '@mhub/core';
import { Declarations, type Program, type Routine } from '@mhub/core/program';
import { localName, quoted, symbolReference, UniqueNames, visibleName } from '../mlir/syntax.js';
import { Description } from './description.js';
import { enumerationsOf, type Enumeration } from './enumerations.js';
import { Layout, type ClassLayout } from './layout.js';
import { signatureFor, type RuntimeFunction, type Signature } from './runtime-interface.js';

export interface Global {
  symbol: string;
  type: Type;
}

const LONGEST_TEXT_NAME = 24;

function wordsFor(code: Routine | ClassLayout): [string, ...string[]] {
  if ('plan' in code) return [code.name, 'react'];
  const { owner = 'model', role, name } = code;
  return role === 'handler' ? [owner, 'do', name] : [owner, name];
}

/** The symbols of one MLIR module, and what its functions share. */
export class Module {
  readonly declarations: Declarations;
  readonly layout: Layout;
  readonly enumerations: Map<string, Enumeration>;
  readonly description: Description;
  readonly timeUnit: bigint;
  readonly functions: Map<string, Routine>;
  readonly constants: Map<string, Global>;
  readonly mainVariables: Map<string, Global>;
  readonly messageKeys: Map<string, number>;
  /** The name of the C function for each hook. */
  readonly hookNames = new Map<Routine, string>();

  readonly texts = new Map<string, { number: number; name: string; definition: string }>();
  readonly runtime = new Map<RuntimeFunction, Signature>();
  readonly helpers: Lines[] = [];
  private readonly symbols = new UniqueNames();
  private readonly known = new Map<Routine | ClassLayout | string, string>();

  constructor(readonly program: Program) {
    const { model, functions, mainVariables, hooks } = program;
    this.declarations = new Declarations(model);
    this.layout = new Layout(program);
    this.enumerations = enumerationsOf(model);
    this.description = new Description(program, this.declarations, this.layout, this.enumerations);
    this.timeUnit = BigInt(model.timeUnit!);
    this.functions = new Map(functions.map((each) => [each.name, each]));
    this.constants = this.globals('constant', model.constants);
    this.mainVariables = this.globals('main', mainVariables);
    this.messageKeys = new Map(model.messageKeys?.map(({ name }, number) => [name, number]));
    const inC = new UniqueNames('_');
    for (const routine of hooks) {
      const words = ['hook', routine.owner, routine.name].filter((word) => word !== undefined);
      this.hookNames.set(routine, inC.take(toAsciiIdentifier(words.map(visibleName).join('_'))));
    }
  }

  private globals(group: string, all: { name: string; type: Type }[]): Map<string, Global> {
    return new Map(
      all.map(({ name, type }) => [name, { symbol: this.newSymbol(group, name), type }]),
    );
  }

  /** Each has a dot, which no name of C has. LLVM keeps those that start with `llvm.` for itself. */
  newSymbol(group: string, ...words: string[]): string {
    const wish = [group === 'llvm' ? 'llvm_' : group, ...words].map(visibleName).join('.');
    return symbolReference(this.symbols.take(wish));
  }

  /** That of a class is the function that runs one of its reactions. */
  symbolOf(code: Routine | ClassLayout): string {
    if (!this.known.has(code)) this.known.set(code, this.newSymbol(...wordsFor(code)));
    return this.known.get(code)!;
  }

  /** The symbol of a function that is written when it is first needed. */
  helper(words: string[], write: (symbol: string) => Lines): string {
    const key = words.join(' ');
    if (!this.known.has(key)) {
      const symbol = this.newSymbol('m', ...words);
      this.known.set(key, symbol);
      this.helpers.push(write(symbol));
    }
    return this.known.get(key)!;
  }

  text(value: string): { number: number; name: string } {
    if (!this.texts.has(value)) {
      const title = localName(value.slice(0, LONGEST_TEXT_NAME)).replace(/[.-]/g, '_');
      const name = this.symbols.take(`text.${title}`);
      const definition = `llvm.mlir.global private constant @${name}(${quoted(value)})`;
      this.texts.set(value, { number: this.texts.size, name, definition });
    }
    return this.texts.get(value)!;
  }

  use(name: RuntimeFunction): Signature {
    if (!this.runtime.has(name)) this.runtime.set(name, signatureFor(name));
    return this.runtime.get(name)!;
  }
}
