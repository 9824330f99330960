import { displayName, NameScope, paragraphs, rewrite } from '@mhub/core';
import type { Chart, ClassDeclaration, Lines, Machine } from '@mhub/core';
import { handlerText, statesNamedInCode } from '@mhub/syntax';
import { escapeLine } from '../escape.js';
import { drawBehaviour } from '../layout.js';
import { Aliases, introduce, titleOf } from '../names.js';
import { drawMachine, type ChartStyle } from './machine.js';
import { isState, verticesOf } from './outline.js';
import type { Wording } from './wording.js';

export function hasStateDiagram({ chart, handlers }: ClassDeclaration): boolean {
  return handlers.length > 0 || (chart !== undefined && verticesOf(chart.machine).length > 0);
}

/** The machine that runs, and then those that its states stand for, in the order of their use. */
export function machinesOf({ machine, submachines = [] }: Chart): Machine[] {
  const byName = new Map(submachines.map((one) => [one.name, one]));
  const used = new Set([machine]);
  for (const user of used) {
    for (const { submachine } of verticesOf(user).filter(isState)) {
      if (submachine) used.add(byName.get(submachine)!);
    }
  }
  return [...used];
}

function aliasesOf({ chart }: ClassDeclaration): Aliases {
  const vertices = (chart ? machinesOf(chart) : []).flatMap((machine) => verticesOf(machine));
  return new Aliases(vertices.map(({ name }) => name));
}

/** The class with its code naming each state as the lines of its diagram do. */
export function withStateAliases(owner: ClassDeclaration): ClassDeclaration {
  if (!owner.chart || statesNamedInCode(owner).size === 0) return owner;
  const aliases = aliasesOf(owner);
  return rewrite(owner, {
    expression: (node) =>
      node.kind === 'inState' ? { ...node, state: aliases.of(node.state) } : node,
  });
}

/** One diagram for the class's machine and its handlers, and one for each submachine. `name` joins them to the class. */
export function stateDiagrams(owner: ClassDeclaration, name: string, wording: Wording): Lines[] {
  if (!hasStateDiagram(owner)) return [];
  const { chart } = owner;
  const aliases = aliasesOf(owner);
  const handlers = drawHandlers(owner, aliases);
  if (!chart) return [diagram(name, name, handlers)];
  const machines = machinesOf(chart);
  const scope = new NameScope(new Set(), (text) => text);
  const titles = machines.map((machine) => scope.fresh(titleOf(machine)));
  const namedInCode = statesNamedInCode(owner);
  const style: ChartStyle = {
    semantics: chart.semantics,
    aliases,
    events: new Map(chart.events.map((event) => [event.name, event])),
    wording,
    titles: new Map(machines.slice(1).map((machine, index) => [machine.name, titles[index + 1]])),
    namedInCode,
  };
  const mark = chart.semantics === 'scxml' ? ' <<scxml>>' : '';
  return machines.map((machine, index) => {
    const title = titles[index] === name && index === 0 ? name : `${name}::${titles[index]}`;
    const body = paragraphs(index === 0 && handlers, drawMachine(machine, style));
    return diagram(index === 0 ? name : `${name}.${titles[index]}`, title, body, mark);
  });
}

function diagram(name: string, title: string, body: Lines, mark = ''): Lines {
  const head = [`@startuml ${name}`, `title ${escapeLine(title)}${mark}`, 'hide empty description'];
  return paragraphs(head, [body, '@enduml']);
}

/** Plain handlers are the internal transitions of a state that is always active. */
function drawHandlers(owner: ClassDeclaration, aliases: Aliases): Lines {
  if (owner.handlers.length === 0) return false;
  const alias = aliases.fresh('handlers');
  const lines = owner.handlers.map((handler) => {
    const { trigger, action } = handlerText(handler);
    return `${alias} : ${drawBehaviour(trigger, action)}`;
  });
  const shown = owner.chart ? 'In every state' : displayName(owner);
  return [
    `state ${introduce(shown, alias)} <<handlers>>`,
    lines,
    !owner.chart && `[*] --> ${alias}`,
  ];
}
