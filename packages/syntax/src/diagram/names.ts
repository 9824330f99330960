// A diagram shows source names while its M text uses identifiers. Where the identifier does not follow from the
// name, the diagram says it as a UML property string: `Idle {id=Idle_2}`.
import {
  displayName,
  M_KEYWORDS,
  toIdentifier,
  visit,
  type ClassDeclaration,
  type Named,
} from '@mhub/core';

const WITH_IDENTIFIER = /^([^]*) \{id=([\p{L}_][\p{L}\p{M}\p{Nd}_]*)\}$/u;

/** The identifier that a name has unless the diagram gives another. */
export function identifierFor(sourceName: string): string {
  const identifier = toIdentifier(sourceName);
  return M_KEYWORDS.has(identifier) ? `${identifier}_` : identifier;
}

/** The source name, followed by the identifier if `readName` could not work that out. */
export function nameText(element: Named): string {
  const shown = displayName(element);
  const follows = identifierFor(shown) === element.name && !statesIdentifier(shown);
  return follows ? shown : `${shown} {id=${element.name}}`;
}

/** True if the text gives its identifier, which a reader then reserves before it hands out others. */
export function statesIdentifier(text: string): boolean {
  return WITH_IDENTIFIER.test(text);
}

/** The inverse of `nameText`. */
export function readName(text: string): Named {
  const [, shown = text, name = identifierFor(shown)] = WITH_IDENTIFIER.exec(text) ?? [];
  return name === shown ? { name } : { name, sourceName: shown };
}

/** The identifiers of the vertices that code refers to. The other vertices may come back under any identifier. */
export function statesNamedInCode(owner: ClassDeclaration): Set<string> {
  const named = new Set<string>();
  visit(owner, {
    expression(expression) {
      if (expression.kind === 'inState') named.add(expression.state);
    },
  });
  return named;
}
