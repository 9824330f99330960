import { EQUIV_BOUNDS } from '@mhub/engine';
import { EXIT, UsageError } from '../errors.js';
import { equivalenceLines } from '../exploration/equiv-report.js';
import { boundFlags, boundsFrom } from '../exploration/flags.js';
import { compareModels } from '../exploration/jobs.js';
import { differencePage, isPage } from '../exploration/pages.js';
import { withProgress } from '../exploration/progress.js';
import { jsonText } from '../exploration/wording.js';
import { print } from '../files/descriptors.js';
import { writeResult } from '../files/output.js';
import { JSON_FLAG, type Command } from './command.js';

const command: Command = {
  operands: ['<a>', '<b>'],
  description:
    'Tells whether two models, of any formats, give the same output, hook calls, state variables and active states for the same stimuli.',
  flags: {
    output: {
      short: 'o',
      value: '<file>',
      help: 'Write the stimuli that show a difference here, for mhub run --input; or an .html page of both runs',
    },
    json: JSON_FLAG,
    ...boundFlags(EQUIV_BOUNDS),
  },
  drives: true,
  examples: [
    'mhub equiv door.xmi door.puml',
    'mhub export m door.xmi | mhub equiv door.xmi -',
    'mhub equiv old.m new.m --until 1h --json',
  ],
  async run(given, hub) {
    const [paths, bounds, output] = [given.operands, boundsFrom(given), given.text('output')];
    if (paths.every((path) => path === '-'))
      throw new UsageError('Only one of the models can come from standard input.');
    const [a, b] = [await hub.load(paths[0]), await hub.load(paths[1])];
    hub.options.refuseUnknown();
    const { lowered, result } = await withProgress(given.has('quiet'), (onProgress) =>
      compareModels(hub, a, b, { ...bounds, onProgress }),
    );
    if (result.difference && isPage(output)) {
      const models = [a, b].map((checked, side) => ({
        path: paths[side],
        checked,
        lowered: lowered[side],
      }));
      writeResult(output, [
        await differencePage(result.difference, models, { limits: hub.limits }),
      ]);
    } else if (result.stimuli !== undefined && output !== undefined)
      writeResult(output, [result.stimuli]);
    if (given.has('json')) print(jsonText(result));
    else if (output !== '-' || result.stimuli === undefined)
      print(`${(await equivalenceLines(result, paths, lowered)).join('\n')}\n`);
    return result.verdict === 'different' ? EXIT.modelAtFault : EXIT.success;
  },
};

export default command;
