// A machine needs no class diagram if reading its labels gives back all that one would say.
import { displayName, ir, NameScope, Reporter, typeName } from '@mhub/core';
import type {
  Chart,
  ClassDeclaration,
  Field,
  FunctionDeclaration,
  Model,
  Statement,
} from '@mhub/core';
import type { Transition, Vertex } from '@mhub/core';
import {
  actionText,
  expressionText,
  liftBehaviour,
  nameText,
  statesNamedInCode,
} from '@mhub/syntax';
import type { Snippet } from '@mhub/syntax';
import { WIDTH } from './layout.js';
import { isPlainTitle } from './names.js';
import { isState, Outline } from './state/outline.js';
import { IN_M, type Wording } from './state/wording.js';

const PROSE = /^[\p{L}\p{N}][\p{L}\p{N}_ .,?!-]*$/u;
const LABEL_WORD = /^(else|after|defer)/i;

/** How to word the model as one state diagram, or undefined if it needs more. */
export function loneWording(model: Model): Wording | undefined {
  const { classes, constants, types, functions, requirements = [], annotations = [] } = model;
  const others = [constants, types, functions, requirements, annotations, classes.slice(1)];
  const [owner] = classes;
  if (!owner?.chart || others.some((list) => list.length > 0)) return undefined;
  if (owner.kind !== 'actor' || owner.handlers.length > 0 || statesNamedInCode(owner).size > 0) {
    return undefined;
  }
  const outline = new Outline(owner.chart.machine, owner.chart.semantics);
  if (!isPlainTitle(displayName(owner)) || !isPlainChart(owner.chart, outline)) return undefined;
  const wording = inSourceWords(owner);
  return readsBack(owner, outline, wording) ? wording : undefined;
}

function isPlainChart({ semantics, events, machine }: Chart, outline: Outline): boolean {
  const vertices = [...outline.vertices.values()];
  const states = vertices.filter(isState);
  const triggers = machine.transitions.flatMap((transition) => transition.triggers);
  const used = new Set([
    ...triggers.flatMap((trigger) => (trigger.kind === 'event' ? trigger.event : [])),
    ...states.flatMap(({ defers = [] }) => defers),
  ]);
  return (
    semantics === 'uml' &&
    events.every((event) => used.has(event.name) && nameText(event) === displayName(event)) &&
    events.every(
      ({ name, parameters, access }) => !parameters.length && !access && name !== 'initialize',
    ) &&
    states.every((state) => !state.submachine && !displayName(state).includes('$')) &&
    vertices.every((vertex) => isOrdinary(vertex, outline))
  );
}

/** Whether the vertex has the arrows that UML expects, so that no reader would guess at it. */
function isOrdinary({ kind, name }: Vertex, outline: Outline): boolean {
  const leaving = outline.outgoing.get(name) ?? [];
  const isOpen = ({ guard, otherwise }: Transition): boolean => !guard && !otherwise;
  if (kind === 'state') return true;
  if (leaving.some(({ triggers, targets }) => triggers.length > 0 || targets.length === 0))
    return false;
  switch (kind) {
    case 'final':
    case 'terminate':
      return leaving.length === 0;
    case 'initial': {
      const region = outline.regionOf(name)!;
      const isOnly = region.vertices.filter((other) => other.kind === kind).length === 1;
      const staysInside = leaving.length === 1 && outline.homeOf(leaving[0]) === region;
      return isOnly && staysInside && isOpen(leaving[0]) && !outline.incoming.has(name);
    }
    case 'choice':
    case 'junction': {
      const isAnswer = ({ guard }: Transition): boolean =>
        !!guard && /^(yes|y|true)$/i.test(expressionText(guard));
      return leaving.length > 0 && !leaving.slice(0, -1).some(isOpen) && !leaving.some(isAnswer);
    }
    case 'fork':
    case 'join':
      return false;
    default:
      return leaving.length <= 1 || !kind.endsWith('History');
  }
}

/** A hook or an input that the source named in prose is drawn in that prose. */
function inSourceWords({ fields, functions }: ClassDeclaration): Wording {
  const prose = (members: (Field | FunctionDeclaration)[]): Map<string, string> => {
    const named = members.filter(
      ({ sourceName = '' }) => PROSE.test(sourceName) && !LABEL_WORD.test(sourceName),
    );
    return new Map(named.map((member) => [member.name, displayName(member)]));
  };
  const [inputs, hooks] = [prose(fields), prose(functions)];
  const hookOf = (statement: Statement): string | undefined => {
    const call = statement.kind === 'expression' ? statement.expression : undefined;
    return call?.kind === 'call' && call.arguments.length === 0 ? hooks.get(call.name) : undefined;
  };
  const effect = (statements: readonly Statement[]): string =>
    (statements.length === 1 && hookOf(statements[0])) || actionText(statements);
  return {
    expression: (node) => (node.kind === 'name' && inputs.get(node.name)) || expressionText(node),
    effect,
    behaviour: (statements) =>
      statements.some(hookOf) ? statements.map((one) => effect([one])) : IN_M.behaviour(statements),
  };
}

/** Lifts the texts as a reader would, and compares. */
function readsBack(owner: ClassDeclaration, outline: Outline, wording: Wording): boolean {
  const groups = textsOf(outline, wording);
  const snippets = groups.flatMap((group) => group.snippets);
  if (snippets.some(({ text }) => text.length > WIDTH && /[;{] /.test(text))) return false;
  const reporter = new Reporter();
  const { lifted, fields, functions, types } = liftBehaviour(snippets, {
    owner: ir.actorClass(owner.name),
    states: [...outline.vertices.values()].filter(isState),
    events: owner.chart!.events,
    names: new NameScope(),
    reporter,
  });
  let next = 0;
  const readAgain = (): string => {
    const { expression, statements } = lifted[next++];
    return expression ? expressionText(expression) : actionText(statements);
  };
  return (
    !reporter.hasErrors &&
    types.length === 0 &&
    groups.every((group) => group.snippets.map(readAgain).join(' ') === group.code) &&
    signatureOf({ fields, functions }) === signatureOf(owner)
  );
}

/** The texts that stand for one guard or action, and its code in M. */
interface Group {
  snippets: Snippet[];
  code: string;
}

function textsOf(outline: Outline, wording: Wording): Group[] {
  const groups: Group[] = [];
  const add = (kind: Snippet['kind'], texts: string[], code: string): void => {
    if (code !== '') groups.push({ snippets: texts.map((text) => ({ kind, text })), code });
  };
  for (const { triggers, guard, effect = [] } of outline.machine.transitions) {
    for (const trigger of triggers) {
      if ('time' in trigger) {
        add(
          'time',
          [`${trigger.kind}(${wording.expression(trigger.time)})`],
          expressionText(trigger.time),
        );
      } else if (trigger.kind === 'when') {
        add('guard', [wording.expression(trigger.condition)], expressionText(trigger.condition));
      }
    }
    if (guard) add('guard', [wording.expression(guard)], expressionText(guard));
    add('action', [wording.effect(effect)], actionText(effect));
  }
  for (const { entry, activity, exit } of [...outline.vertices.values()].filter(isState)) {
    for (const body of [entry, activity, exit]) {
      if (body) add('action', wording.behaviour(body), actionText(body));
    }
  }
  return groups;
}

function signatureOf({
  fields,
  functions,
}: Pick<ClassDeclaration, 'fields' | 'functions'>): string {
  const lines = [
    ...fields.map(({ type, role, value, properties = [], ...named }) => [
      nameText(named),
      typeName(type),
      role,
      value && expressionText(value),
      properties.length,
    ]),
    ...functions.map(({ parameters, result, body, resultInput, ...named }) => [
      nameText(named),
      parameters.map(({ type }) => typeName(type)),
      typeName(result),
      body && actionText(body),
      resultInput,
    ]),
  ];
  return lines
    .map((line) => JSON.stringify(line))
    .sort()
    .join('\n');
}
