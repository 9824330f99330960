import type { DiagnosticCode } from '../diagnostics/define.js';
import { didYouMean } from '../diagnostics/suggest.js';
import type { Expression, Position } from '../ir/nodes.js';
import { M_KEYWORDS } from '../text/names.js';
import { codes } from './codes.js';
import { Namespace } from './declarations/namespace.js';
import { ReferenceFlow } from './flow.js';
import { HandlerIndex } from './handler-index.js';
import type {
  ClassSymbol,
  ConstantSymbol,
  EnumSymbol,
  FunctionSymbol,
  RecordSymbol,
  Slot,
  TypeSymbol,
} from './symbols.js';
import { Inference } from './types/inference.js';
import { UNKNOWN } from './types/predicates.js';

/** A search for a suggestion reads every candidate, so only the first errors get one. */
const ERRORS_WITH_SUGGESTIONS = 100;

export interface Finding {
  code: DiagnosticCode;
  message: string;
  at: Position | undefined;
}

/** All that one round of checking knows about a model. */
export class Environment {
  // By the names that the input uses.
  readonly types = new Namespace<TypeSymbol>(this);
  readonly constants = new Namespace<ConstantSymbol>(this);
  readonly functions = new Namespace<FunctionSymbol>(this);
  readonly libraries = new Set<string>();

  // By the names of checked IR. Classes come after their parents.
  readonly classes = new Map<string, ClassSymbol>();
  readonly records = new Map<string, RecordSymbol>();
  readonly enums = new Map<string, EnumSymbol>();

  readonly handlers = new HandlerIndex();
  /** The classes of which some code makes an instance. */
  readonly created = new Set<ClassSymbol>();
  readonly methodNames = new Set<string>();
  readonly messageKeys = new Map<string, Slot>();
  /** The keys that some `with` clause gives. */
  readonly givenKeys = new Set<string>();
  readonly flow = new ReferenceFlow(this.classes);

  /** Without a main, the model may be completed by one that includes it. */
  isLibrary = false;
  suggests = true;

  /** Held back, since a later round of inference replaces them. */
  readonly findings: Finding[] = [];
  errorCount = 0;
  /** Where the checker is, for the one error that cannot say so itself: running out of stack. */
  lastPlace: Position | undefined;
  private readonly deferred: (() => void)[] = [];

  constructor(
    readonly lint = false,
    readonly inference = new Inference(),
  ) {}

  report(code: DiagnosticCode, message: string, at: Position | undefined): void {
    if (code.severity === 'error') this.errorCount++;
    else if (!this.lint) return;
    this.findings.push({ code, message, at });
  }

  /** Reports, and gives a stand-in that causes no further errors. */
  fail(code: DiagnosticCode, message: string, at: Position | undefined): Expression {
    this.report(code, message, at);
    return failed(at);
  }

  get givesSuggestions(): boolean {
    return this.suggests && this.errorCount < ERRORS_WITH_SUGGESTIONS;
  }

  suggest(name: string, candidates: () => Iterable<string>): string {
    if (!this.givesSuggestions) return '';
    const all = [...candidates()];
    const longer =
      name.length < 2 ? [] : all.filter((other) => other !== name && other.startsWith(name));
    return (
      didYouMean(name, all) || (new Set(longer).size === 1 ? ` Did you mean '${longer[0]}'?` : '')
    );
  }

  checkIdentifier({ name, at }: { name: string; at?: Position }): void {
    if (!M_KEYWORDS.has(name)) return;
    this.report(codes.reservedName, `'${name}' is a keyword. Choose another name.`, at);
  }

  /** Puts off a check that needs all types, or the whole flow of references. */
  defer(check: () => void): void {
    this.deferred.push(check);
  }

  runDeferred(): void {
    for (const check of this.deferred) check();
    this.deferred.length = 0;
  }
}

/** Stands for an expression whose error has been reported. */
export function failed(at: Position | undefined): Expression {
  return { kind: 'self', type: UNKNOWN, at };
}
