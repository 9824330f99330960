import { displayName, type Parameter, type Statement, type Type } from '@mhub/core';
import type { Snippet } from '@mhub/syntax';
import { codes } from '../codes.js';
import type { Reading } from '../reading.js';
import { MACHINES } from '../structure/inventory.js';
import type { Element } from '../xmi/element.js';
import { readActivity } from './activities.js';
import type { Code, Pending } from './code.js';
import { bodyOf, nameAsCode, type Text } from './texts.js';

/** Where a guard or a behaviour stands. */
export interface CodeScope {
  code: Code;
  reading: Reading;
  parameters?: readonly Parameter[];
  /** Names by which texts may refer to the event that carries the parameters. */
  carriers?: readonly string[];
  /** For the method of an operation: its result and its name. */
  result?: Type;
  self?: string;
  /** The behaviours that called this one. */
  callers?: readonly Element[];
}

const USUAL_CARRIERS = ['params', 'event', 'evt', 'signal', 'msg', 'e'];

/** Adds a text to the code of the class. `event.x` is the parameter `x`. */
export function snippetOf(
  kind: Snippet['kind'],
  { text, ...rest }: Text & { inName?: boolean },
  element: Element,
  { parameters, carriers = [] }: CodeScope,
): Snippet {
  const snippet: Snippet = { kind, text, ...rest, at: element.at };
  if (!parameters?.length) return snippet;
  if (rest.language !== 'M') {
    const isParameter = (name: string): boolean => parameters.some((p) => displayName(p) === name);
    const isCarrier = (name: string): boolean =>
      !isParameter(name) && (USUAL_CARRIERS.includes(name) || carriers.includes(name));
    snippet.text = text.replace(
      /"(?:[^"\\\n]|\\.)*"|(?<![\w.>])(\w+)(?:\.|->)(\w+)\b(?!\s*\()/g,
      (whole, carrier?: string, name?: string) =>
        carrier && isCarrier(carrier) && isParameter(name!) ? name! : whole,
    );
  }
  return { ...snippet, parameters };
}

/** An effect, the entry, exit or do behaviour of a state, or the method of an operation. */
export function readBehaviour(behaviour: Element, outer: CodeScope): Pending<Statement[]> {
  const { reporter, inventory } = outer.reading;
  if (behaviour.isMissing) {
    const message = `The behaviour ${behaviour.link} is not there, so it does nothing. Put its file beside the model.`;
    reporter.report(codes.missingElement, message, behaviour.at);
    return () => [];
  }
  inventory.used.add(behaviour);
  const scope = withOwnParameters(behaviour, outer);
  const steps = behaviour.owned('action').map((action) => readBehaviour(action, scope));
  if (steps.length > 0) return () => steps.flatMap((step) => step());

  const body = bodyOf(behaviour);
  if (body) return readAction(body, behaviour, scope);
  if (behaviour.value('language') === 'M') return () => [];
  const activity = behaviour.type === 'Activity' && readActivity(behaviour, scope);
  if (activity) return activity;
  if (MACHINES.includes(behaviour.type)) {
    const message = `A behaviour runs to its end at once, so ${behaviour.description} is a hook. Make it the submachine of the state.`;
    reporter.report(codes.unsupported, message, behaviour.at);
  }
  let name = nameAsCode(behaviour) || (behaviour.one('specification')?.name ?? '');
  // A method without a body would call its own operation.
  if (name === scope.self) name = `${name}_method`;
  return name === '' ? () => [] : readAction({ text: name, inName: true }, behaviour, scope);
}

export function readAction(
  text: Text & { inName?: boolean },
  element: Element,
  scope: CodeScope,
): Pending<Statement[]> {
  const snippet = snippetOf('action', text, element, scope);
  if (scope.result) snippet.type = scope.result;
  const lifted = scope.code.add(snippet);
  return () => lifted().statements;
}

/** A behaviour can take the signal as a parameter of its own. */
function withOwnParameters(behaviour: Element, scope: CodeScope): CodeScope {
  if (!behaviour.child('ownedParameter')) return scope;
  const own = behaviour.owned('ownedParameter').map(({ name }) => name);
  return { ...scope, carriers: [...(scope.carriers ?? []), ...own] };
}
