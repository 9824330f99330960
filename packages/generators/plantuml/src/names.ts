import { displayName, NameScope, type Named } from '@mhub/core';
import { quoted } from './escape.js';

/** A line that began with one of these would be a command. */
const COMMAND =
  /^(abstract|annotation|as|caption|center|circle|class|conc\d+|diamond|end(state|note)?|entity|enum|extends|footer|frame|header|hide|implements|interface|json|left|legend|mainframe|map|namespace|newpage|[hr]?note|object|package|page|remove|restore|right|scale|set|show|skin|skinparam|sprite|state|title|together|url)$/i;

const WORD = /^[\p{L}\p{Nd}_]+$/u;

/** The names by which the lines of a diagram refer to its elements: their identifiers, where PlantUML takes those. */
export class Aliases {
  private readonly scope = new NameScope({ has: (word) => COMMAND.test(word) }, withoutMarks);
  private readonly changed = new Map<string, string>();

  constructor(identifiers: readonly string[]) {
    const isUsable = (name: string): boolean => WORD.test(name) && !COMMAND.test(name);
    this.scope.reserve(identifiers.filter(isUsable));
    for (const name of identifiers) {
      if (!isUsable(name) && !this.changed.has(name)) this.changed.set(name, this.fresh(name));
    }
  }

  of(identifier: string): string {
    return this.changed.get(identifier) ?? identifier;
  }

  /** For something that only the drawing has. */
  fresh(word: string): string {
    return this.scope.fresh(word);
  }
}

function withoutMarks(identifier: string): string {
  return identifier.replace(/[^\p{L}\p{Nd}_]/gu, '_');
}

/** `alias`, or `"shown" as alias` where the two differ or the name would be drawn as markup. */
export function introduce(shown: string, alias: string): string {
  return quoted(shown) === `"${alias}"` ? alias : `${quoted(shown)} as ${alias}`;
}

/** Words that can stand in a title and after `@startuml` as they are. */
export function isPlainTitle(text: string): boolean {
  return /^[\p{L}\p{N}_]+( [\p{L}\p{N}_]+)*$/u.test(text);
}

export function titleOf(element: Named): string {
  return isPlainTitle(displayName(element)) ? displayName(element) : element.name;
}
