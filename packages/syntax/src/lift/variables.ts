import {
  ir,
  toIdentifier,
  typeName,
  type EnumDeclaration,
  type Expression,
  type Field,
  type Position,
} from '@mhub/core';
import { codes } from './codes.js';
import type { Value } from './convert.js';
import type { Declared } from './declared.js';
import { quoted, type Guesses, type Identifiers } from './guesses.js';
import type { Family, Inference, Unknown } from './inference.js';
import { lastSegment } from './read/written.js';

/** Something that texts use and nothing declares. */
export interface Variable {
  /** As written: `count`, `lamp.on`, `Mode::FAST`. */
  path: string;
  term: Unknown;
  at?: Position;
  /** True for `MODE` in `MODE == AUTO`. */
  tested?: boolean;
  /** Set if it turned out to be a member of a new enumeration. */
  member?: Expression;
  /** The value that it starts with, if that is not zero. */
  initial?: (unknown: Unknown) => Expression;
}

const UNSET = 'unset';
const SYMBOL = /^\p{Lu}[\p{Lu}\p{Nd}_]+$/u;
const QUALIFIED_SYMBOL = /^(.+)::\p{Lu}[^.:]*$|^(\p{Lu}[^.]*)\.\p{Lu}[\p{Lu}\p{Nd}_]*$/u;

/** The undeclared variables of a class, and the results of its hooks. */
export class Variables {
  private readonly byPath = new Map<string, Variable>();
  private readonly results = new Map<string, Unknown>();
  private readonly holders = new Set<string>();

  constructor(
    private readonly inference: Inference,
    private readonly guesses: Guesses,
  ) {}

  use(path: string, at?: Position): Variable {
    let variable = this.byPath.get(path);
    if (!variable) {
      variable = { path, term: this.inference.fresh(), at };
      this.byPath.set(path, variable);
      for (const { index } of path.matchAll(/[.[]/g)) this.holders.add(path.slice(0, index));
    }
    return variable;
  }

  /** Where both look like symbols, the one that is tested is the variable. */
  noteTest(subject: string | undefined, match: string | undefined): void {
    const variable = this.byPath.get(subject ?? '');
    if (variable && SYMBOL.test(variable.path) && looksLikeSymbol(match ?? ''))
      variable.tested = true;
  }

  has(path: string): boolean {
    return this.byPath.has(path);
  }

  /** True if texts use parts of it, which are variables of their own. */
  hasParts(path: string): boolean {
    return this.holders.has(path);
  }

  resultOf(hook: string): Unknown {
    const term = this.results.get(hook) ?? this.inference.fresh();
    this.results.set(hook, term);
    return term;
  }

  /** Reserves their identifiers, so that no local variable gets one. */
  name(identifiers: Identifiers): void {
    for (const { path, member } of this.byPath.values())
      if (!member) identifiers.named('field', path);
  }

  value(variable: Variable): Value {
    const { type } = variable.term;
    return { expression: variable.member ?? ir.name(this.fieldOf(variable).name), type };
  }

  private fieldOf({ path, term, at, initial }: Variable): Field {
    const existing = this.guesses.fieldNamed(path);
    if (existing) return existing;
    const type = typeName(term.type);
    if (term.assigned) {
      this.guesses.remark(
        codes.variable,
        `${quoted(path)} is not declared. It is a state variable of type ${type}.`,
        at,
      );
      return this.guesses.field(path, term.type, { role: 'state', at });
    }
    const message = `Nothing declares or assigns ${quoted(path)}. It is an input of type ${type}, which stimuli can set.`;
    this.guesses.remark(codes.input, message, at);
    return this.guesses.field(path, term.type, {
      role: 'input',
      ...(initial && { value: initial(term) }),
      at,
    });
  }

  /**
   * Names such as `IDLE` and `Mode::FAST` that are only assigned to variables and compared with them stand for
   * different values. As inputs they would all be 0, and so equal.
   */
  findEnumerations(newName: (text: string) => string): void {
    const open = [...this.byPath.values()].filter(({ term }) => !term.evidence);
    const byQualifier = new Map<string, Unknown>();
    for (const { path, term } of open) {
      const qualifier = term.assigned ? undefined : qualifierOf(path);
      if (qualifier === undefined) continue;
      byQualifier.get(qualifier)?.join(term);
      byQualifier.set(qualifier, term);
    }
    const families = new Map<Family, Variable[]>();
    for (const variable of open) {
      const family = families.get(variable.term.family) ?? [];
      family.push(variable);
      families.set(variable.term.family, family);
    }
    for (const family of families.values()) this.declareEnumeration(family, newName);
  }

  /** Texts of another class may have started the enumeration, which then takes the further symbols of this one. */
  extendEnumerations(declared: Declared): void {
    for (const symbol of this.byPath.values()) {
      const type = symbol.term.evidence;
      const declaration = type?.kind === 'enum' ? declared.types.identified(type.name) : undefined;
      if (declaration?.kind !== 'enum' || !isGuessed(declaration) || !isSymbol(symbol)) continue;
      const name = toIdentifier(lastSegment(symbol.path));
      if (!declaration.members.some((member) => member.name === name))
        declared.addEnumMember(declaration, name);
      symbol.member = ir.enumValue(declaration.name, name);
      const message = `${quoted(symbol.path)} is not declared. It is a member of the enumeration ${declaration.name}.`;
      this.guesses.remark(codes.enumeration, message, symbol.at);
    }
  }

  private declareEnumeration(family: Variable[], newName: (text: string) => string): void {
    const symbols = family.filter(isSymbol);
    const qualifier = symbols.map(({ path }) => qualifierOf(path)).find((one) => one !== undefined);
    if (qualifier === undefined && symbols.length < 2) return;
    const holder = family.find((variable) => !isSymbol(variable));

    const name = newName(lastSegment(qualifier ?? holder?.path ?? 'symbol'));
    const members = new Set(symbols.map(({ path }) => toIdentifier(lastSegment(path))));
    const declaration: EnumDeclaration = {
      kind: 'enum',
      name,
      members: [UNSET, ...members].map((member) => ({ name: member })),
    };
    for (const symbol of symbols)
      symbol.member = ir.enumValue(name, toIdentifier(lastSegment(symbol.path)));
    family[0].term.suggest({ kind: 'enum', name }, Infinity);
    this.guesses.types.push(declaration);
    const listed = quoted([...members].join(', '));
    const message = `The names ${listed} are not declared. They are the members of the enumeration ${name}, whose variables start as "unset".`;
    this.guesses.remark(codes.enumeration, message, symbols[0].at);
  }
}

function isGuessed({ members, at }: EnumDeclaration): boolean {
  return !at && members[0]?.name === UNSET;
}

function qualifierOf(path: string): string | undefined {
  const match = QUALIFIED_SYMBOL.exec(path);
  return match?.[1] ?? match?.[2];
}

function looksLikeSymbol(path: string): boolean {
  return SYMBOL.test(path) || qualifierOf(path) !== undefined;
}

function isSymbol({ path, term, tested }: Variable): boolean {
  return !term.assigned && !tested && looksLikeSymbol(path);
}
