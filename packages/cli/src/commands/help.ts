import { paragraphs, render } from '@mhub/core';
import { twoColumns } from '../terminal/table.js';
import type { Command, Flag } from './command.js';
import { COMMANDS } from './index.js';
import { SHARED_FLAGS } from './shared-flags.js';

export function overview(): string {
  return render(
    paragraphs(
      'mhub runs, checks and translates state machines and timed models.',
      'Usage: mhub <command> [options]',
      ['Commands:', twoColumns([...COMMANDS].map(([name, { summary }]) => [name, summary]))],
      examples([
        "mhub import uml door.xmi | mhub run --send push --send '2s lock' --until 10s",
        'mhub export plantuml door.xmi',
        'mhub verify door.xmi',
      ]),
      '`mhub <command> --help` says more, and `mhub --version` gives the version.',
    ),
  );
}

export function usageOf(name: string, command: Command): string {
  return ['mhub', name, ...command.operands, '[options]'].join(' ');
}

export function helpOf(name: string, command: Command): string {
  return render(
    paragraphs(
      `Usage: ${usageOf(name, command)}`,
      command.description,
      flagList('Options:', command.flags),
      flagList('Options of every command:', SHARED_FLAGS),
      examples(command.examples),
    ),
  );
}

function flagList(title: string, flags: Readonly<Record<string, Flag>>): string[] {
  const rows = Object.entries(flags).map(([name, { short, value, repeatable, help }]) => {
    const term = `${short ? `-${short}, ` : ''}--${name}${value ? ` ${value}` : ''}`;
    return [repeatable ? `${term}...` : term, help] as const;
  });
  return rows.length > 0 ? [title, ...twoColumns(rows)] : [];
}

function examples(lines: readonly string[]): string[] {
  return ['Examples:', ...lines.map((line) => `  ${line}`)];
}
