/** Words that are no identifiers in M. Others, such as `list` and `state`, are keywords only in their place. */
export const M_KEYWORDS: ReadonlySet<string> = new Set(
  `as break cancel case cases const continue def do else external false foreach function if in include message null
  otherwise return self true var while`.split(/\s+/),
);

/** The names of M's own types, which no declared type or class can have. */
export const M_TYPE_NAMES: ReadonlySet<string> = new Set(
  `any bool char string timespan float double int8 int16 int32 int64 uint8 uint16 uint32 uint64 array list set map
  tuple record enum class actor connection object void`.split(/\s+/),
);

export interface Named {
  name: string;
  sourceName?: string;
}

/** The name that users see and type. */
export function displayName(element: Named): string {
  return element.sourceName ?? element.name;
}

const PLAIN_IDENTIFIER = /^[A-Za-z_]\w*$/;

/** An identifier that stays close to any text: `insert coin` gives `insert_coin`. */
export function toIdentifier(text: string, fallback = 'unnamed'): string {
  if (PLAIN_IDENTIFIER.test(text)) return text;
  const words = text.normalize('NFC').match(/[\p{L}\p{M}\p{Nd}_]+/gu);
  const joined = words?.join('_') ?? fallback;
  return /^[\p{L}_]/u.test(joined) ? joined : `_${joined}`;
}

/** For targets whose names are ASCII: accents go, and other letters become their code. */
export function toAsciiIdentifier(text: string, fallback = 'unnamed'): string {
  const plain = toIdentifier(text, fallback)
    .normalize('NFD')
    .replace(/[\u0300-\u036f]/g, '');
  return plain
    .normalize('NFC')
    .replace(/[^\w]/gu, (letter) => `u${letter.codePointAt(0)!.toString(16)}`);
}

/** Hands out identifiers that differ from each other and from reserved words. */
export class NameScope {
  private readonly taken = new Set<string>();
  private readonly nextNumber = new Map<string, number>();

  constructor(
    private readonly reserved: { has(word: string): boolean } = M_KEYWORDS,
    private readonly spell: (text: string) => string = toIdentifier,
  ) {}

  has(identifier: string): boolean {
    return this.taken.has(identifier) || this.reserved.has(identifier);
  }

  /** Marks identifiers as used elsewhere. */
  reserve(identifiers: Iterable<string>): this {
    for (const identifier of identifiers) this.taken.add(identifier);
    return this;
  }

  /** A new identifier close to the text. */
  fresh(text: string): string {
    const base = this.spell(text);
    let identifier = this.reserved.has(base) ? `${base}_` : base;
    let number = this.nextNumber.get(base) ?? 2;
    while (this.has(identifier)) identifier = `${base}_${number++}`;
    this.nextNumber.set(base, number);
    this.taken.add(identifier);
    return identifier;
  }

  /** A new identifier, with the source's name beside it where the two differ. */
  declare(sourceName: string): Named {
    const name = this.fresh(sourceName);
    return name === sourceName ? { name } : { name, sourceName };
  }
}
