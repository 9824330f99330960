import { M_KEYWORDS, NameScope, type Named } from '@mhub/core';
import { remembered } from '../code/language.js';
import type { Definition } from '../program/definitions.js';
import { reactionName } from '../program/levels.js';

/** What translated code calls, and a method or a class must therefore not hide. */
export const CALLED = new Set(
  `abs add assert atan2 ceil clear clock contains cos div endsWith exp first fixed floor format indexOf
  insert isEmpty join last length log max min nanoseconds parseInt parseReal pow prev print println random randomInt uniform
  remove removeAt repeat round sin sqrt startsWith substring tan terminate toLower toString toUpper trim
  values`.split(/\s+/),
);

/** The identifiers in the classes of one reactor. The source's own names come first. */
export class Names {
  private readonly scope = new NameScope();
  private readonly modes = new NameScope();
  private readonly given = new Map<string, Named>();

  constructor(definition: Definition) {
    this.scope.reserve(['initialize', 'shutdown', 'enter', 'end_tag']);
    for (const { name } of [...definition.states, ...definition.parameters]) this.variable(name);
    for (const { name } of [...definition.events, ...definition.ports]) this.trigger(name);
    for (const index of definition.reactions.keys())
      this.reaction(reactionName({ definition }, index));
  }

  variable(name: string): Named {
    return this.declare('variable', name);
  }

  /** The handler of a port, a timer or an action. */
  trigger(name: string): Named {
    return this.declare('trigger', name);
  }

  reaction(name: string): Named {
    return this.declare('reaction', name);
  }

  /** A member of the enumeration of modes. */
  mode(name: string): Named {
    return remembered(this.given, `mode ${name}`, () => this.modes.declare(name));
  }

  routine(name: string): Named {
    return remembered(this.given, `routine ${name}`, () => {
      const identifier = this.scope.fresh(CALLED.has(name) ? `${name}_` : name);
      return identifier === name ? { name } : { name: identifier, sourceName: name };
    });
  }

  /** A name of the translation's own, made of words: `of('in', 'present')` is `in_present`. */
  of(...words: string[]): string {
    const make = (): Named => ({ name: this.scope.fresh(words.join('_')) });
    return remembered(this.given, `own ${words.join(' ')}`, make).name;
  }

  /** A scope for the locals of one body, none of which hides a member. */
  locals(): NameScope {
    return new NameScope({ has: (word) => M_KEYWORDS.has(word) || this.scope.has(word) });
  }

  private declare(kind: string, name: string): Named {
    return remembered(this.given, `${kind} ${name}`, () => this.scope.declare(name));
  }
}
