import { displayName, ir, M_KEYWORDS, M_TYPE_NAMES, NameScope, types } from '@mhub/core';
import type { ClassDeclaration, Model, Named, PluginContext, Position, Type } from '@mhub/core';
import { parseTypeName } from '@mhub/syntax';
import { Events } from '../chart/events.js';
import type { BuiltMachine } from '../chart/machine.js';
import { Texts } from '../chart/texts.js';
import { codes } from '../codes.js';
import type { Element } from '../structure/elements.js';
import type { Operation } from '../structure/members.js';
import { excerpt } from '../text/lines.js';

/** A class while the diagrams that tell of it are being read. */
export interface Draft {
  declaration: ClassDeclaration;
  /** The identifiers of its fields and functions. */
  names: NameScope;
  parents: Draft[];
  /** Those that turn out not to be events become hooks. */
  operations: Map<string, Operation & { at: Position }>;
  events: Events;
  texts: Texts;
  machines: BuiltMachine[];
  /** The latest class diagram that shows it. */
  lastDiagram?: Element['diagram'];
  isAbstract: boolean;
  /** True once a state diagram has been joined to it. */
  hasDiagram: boolean;
  isStateSmith: boolean;
}

/** The model under construction, and its parts by the names that the diagrams use. */
export class Drafts {
  readonly classes: Draft[] = [];
  readonly byElement = new Map<Element, Draft>();
  readonly typeNames = new NameScope({
    has: (word) => M_KEYWORDS.has(word) || M_TYPE_NAMES.has(word),
  });
  private readonly byName = new Map<string, Draft>();
  private readonly byLooseName = new Map<string, Draft>();
  private readonly declaredTypes = new Map<string, string>();

  constructor(
    readonly model: Model,
    readonly context: PluginContext,
  ) {
    this.typeNames.reserve(['int', 'uint', 'real']);
  }

  addClass(named: Named, kind: ClassDeclaration['kind'], areTextsM: boolean, at: Position): Draft {
    const declaration = ir.actorClass(named.name, { ...named, kind, at });
    const operations: Draft['operations'] = new Map();
    const events = new Events({
      typeOf: (written, place) => this.typeOf(written, place) ?? types.any,
      claimOperation(name) {
        const operation = operations.get(name);
        operations.delete(name);
        return operation?.parameters;
      },
    });
    const draft: Draft = {
      declaration,
      names: new NameScope(),
      parents: [],
      operations,
      events,
      texts: new Texts(areTextsM),
      machines: [],
      isAbstract: false,
      hasDiagram: false,
      isStateSmith: false,
    };
    this.classes.push(draft);
    this.model.classes.push(declaration);
    this.addType(named);
    this.byName.set(named.name, draft);
    this.alsoCall(draft, displayName(named));
    return draft;
  }

  alsoCall(draft: Draft, name: string): void {
    if (!this.byName.has(name)) this.byName.set(name, draft);
    if (!this.byLooseName.has(loose(name))) this.byLooseName.set(loose(name), draft);
  }

  addType(named: Named): void {
    this.typeNames.reserve([named.name]);
    this.declaredTypes.set(displayName(named), named.name).set(named.name, named.name);
  }

  classCalled(name: string): Draft | undefined {
    return this.byName.get(name);
  }

  /** Case, spaces and punctuation aside: `traffic_light` is the class `TrafficLight`. */
  classLike(name: string): Draft | undefined {
    return this.byName.get(name) ?? (loose(name) ? this.byLooseName.get(loose(name)) : undefined);
  }

  /** Undefined, with a warning, for a type that M has no counterpart of. */
  typeOf(written: string | undefined, at: Position): Type | undefined {
    if (written === undefined) return undefined;
    const declared = (name: string): Type | undefined => {
      const pointee = /^(?:std::)?(?:shared|unique|weak)_ptr<(.+)>$/.exec(name)?.[1] ?? name;
      const identifier = this.declaredTypes.get(pointee.replace(/\*$/, ''));
      return identifier === undefined ? undefined : types.named(identifier);
    };
    const type = parseTypeName(written.replace(/\s*\[(1|0\.\.1)\]$/, ''), declared);
    if (type) return type;
    const message = `The type ${excerpt(written)} is neither a usual one nor drawn here, so it is inferred from use.`;
    this.context.reporter.report(codes.unknownType, message, at);
    return undefined;
  }
}

export function loose(name: string): string {
  return name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
}

/** The class, and then its ancestors, each once. */
export function lineageOf(draft: Draft): Draft[] {
  const lineage = new Set([draft]);
  for (const member of lineage) for (const parent of member.parents) lineage.add(parent);
  return [...lineage];
}

/** `TrafficLight` gives `trafficLight`, and `LED` gives `led`. */
export function instanceNameFor(className: string): string {
  return className.replace(/^\p{Lu}+(?!\p{Ll})|^\p{Lu}/u, (capitals) => capitals.toLowerCase());
}
