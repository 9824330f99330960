import { render, type Lines } from '@mhub/core';
import { EXIT } from '../errors.js';
import { print, printJson } from '../files/descriptors.js';
import { summarise, type Summary } from '../hub/summary.js';
import { printable } from '../terminal/diagnostics.js';
import { JSON_FLAG, type Command } from './command.js';

const command: Command = {
  operands: ['[model|-]'],
  description:
    'Shows the charts and actors of a model, the events and inputs that stimuli can use, and its hooks.',
  flags: { json: JSON_FLAG },
  examples: ['mhub info door.xmi', 'mhub import plantuml lift.puml | mhub info --json'],
  async run(given, hub) {
    const model = await hub.load(given.model());
    hub.options.refuseUnknown();
    const summary = summarise(model);
    if (given.has('json')) printJson(summary);
    else print(render(describe(summary)));
    return EXIT.success;
  },
};

function describe({ charts, actors, events, inputs, hooks }: Summary): Lines {
  const list = (names: readonly string[]): string => printable(names.join(', ')) || 'none';
  return [
    charts.map(({ name, states, transitions }) => [
      `chart    ${printable(name)}: ${counted(states.length, 'state')}, ${counted(transitions, 'transition')}`,
      `  states ${list(states)}`,
    ]),
    Object.entries({ actors, events, inputs, hooks }).map(
      ([label, names]) => label.padEnd(9) + list(names),
    ),
  ];
}

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

export default command;
