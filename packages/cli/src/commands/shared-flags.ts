import { DEFAULT_LIMITS, didYouMean, type Limits } from '@mhub/core';
import { UsageError } from '../errors.js';
import type { Settings } from '../hub/settings.js';
import { showDiagnostic } from '../terminal/diagnostics.js';
import { parseCount, type Arguments } from './arguments.js';
import type { Flag } from './command.js';

export const SHARED_FLAGS: Readonly<Record<string, Flag>> = {
  from: { value: '<format>', help: 'Read the model as this format, whatever it looks like' },
  option: {
    value: '<key=value>',
    repeatable: true,
    help: 'Set an option of the adapter or generator',
  },
  plugin: { value: '<path>', repeatable: true, help: 'Use the plug-in in this module or folder' },
  strict: { help: 'Make warnings fatal' },
  quiet: { short: 'q', help: 'Show errors only' },
  limit: { value: '<name=N>', repeatable: true, help: 'Change a limit, such as nesting or queue' },
  'allow-include': {
    value: '<folder>',
    repeatable: true,
    help: 'Let the model read files outside its project',
  },
  help: { short: 'h', help: 'Show this help' },
};

export function settingsOf(given: Arguments): Settings {
  return {
    from: given.text('from'),
    options: given.pairs('option'),
    plugins: given.list('plugin'),
    strict: given.has('strict'),
    limits: limitsOf(given.pairs('limit')),
    allowInclude: given.list('allow-include'),
    onDiagnostic(diagnostic, sourceLine) {
      if (diagnostic.severity === 'error' || !given.has('quiet'))
        showDiagnostic(diagnostic, sourceLine);
    },
  };
}

function limitsOf(pairs: Record<string, string>): Partial<Limits> {
  const names = Object.keys(DEFAULT_LIMITS);
  const entries = Object.entries(pairs).map(([name, text]) => {
    if (!names.includes(name)) {
      throw new UsageError(
        `There is no limit '${name}'.${didYouMean(name, names)} The limits are: ${names.join(', ')}.`,
      );
    }
    return [name, parseCount(`--limit ${name}`, text)] as const;
  });
  return Object.fromEntries(entries);
}
