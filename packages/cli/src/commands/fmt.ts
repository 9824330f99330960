import { formatSource } from '@mhub/syntax';
import { EXIT } from '../errors.js';
import { print } from '../files/descriptors.js';
import { replaceFiles, type PendingFile } from '../files/output.js';
import type { Command } from './command.js';

const command: Command = {
  operands: ['[file|-]...'],
  description:
    'Lays out M files in place, or standard input on standard output. Only white space changes. A file with syntax errors is left alone.',
  flags: {
    check: { help: 'Change nothing: list the files that would change, and fail if any would' },
  },
  examples: ['mhub fmt tank.m pump.m', 'mhub fmt --check *.m', 'mhub fmt < tank.m'],
  async run(given, hub) {
    const onlyChecks = given.has('check');
    const paths = given.operands.length > 0 ? new Set(given.operands) : [given.model()];
    const changed: PendingFile[] = [];
    await hub.step(() => {
      hub.options.refuseUnknown();
      for (const path of paths) {
        const source = hub.readText(path);
        const text = formatSource(source, hub.reporter, hub.limits);
        if (text === undefined) continue;
        if (path === '-' && !onlyChecks) print(text);
        else if (text !== source.text) changed.push({ path: source.path, chunks: [text] });
      }
      if (onlyChecks) print(changed.map(({ path }) => `${path}\n`).join(''));
      else replaceFiles(changed);
    });
    return onlyChecks && changed.length > 0 ? EXIT.modelAtFault : EXIT.success;
  },
};

export default command;
