import { statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { VERIFY_BOUNDS, type Finding } from '@mhub/engine';
import { EXIT, headline } from '../errors.js';
import { ENGINES } from '../exploration/engines.js';
import { boundFlags, boundsFrom } from '../exploration/flags.js';
import { verifyModel, type VerifyJob } from '../exploration/jobs.js';
import { counterexamplePage, isPage } from '../exploration/pages.js';
import { withProgress } from '../exploration/progress.js';
import { verificationLines } from '../exploration/verify-report.js';
import { jsonText } from '../exploration/wording.js';
import { print } from '../files/descriptors.js';
import { writeResult } from '../files/output.js';
import { printable } from '../terminal/diagnostics.js';
import type { Arguments } from './arguments.js';
import { JSON_FLAG, type Command } from './command.js';

const ENGINE_NAMES = [...ENGINES.keys()];
const STATUS = { holds: EXIT.success, violated: EXIT.modelAtFault, unknown: EXIT.noVerdict };

function jobFrom(given: Arguments): VerifyJob {
  return {
    ...boundsFrom(given),
    engine: given.choice('engine', ENGINE_NAMES),
    set: given.pairs('set'),
    always: given.list('always'),
    reachable: given.list('reachable'),
    eventually: given.list('eventually'),
    whenever: given.list('whenever'),
    within: given.timespan('within'),
  };
}

/** Positions count from the model's folder, and the user's paths from the working folder. */
function located(finding: Finding, path: string): Finding {
  if (finding.file === undefined || finding.file.startsWith('--') || path === '-') return finding;
  return {
    ...finding,
    file: join(statSync(path).isDirectory() ? path : dirname(path), finding.file),
  };
}

function counterexampleFile(finding: Finding, settings: readonly string[]): string {
  const { stimuli, remark } = finding.counterexample!;
  const replay = [
    'Replay with: mhub run <model> --input <this file>',
    ...settings.map((each) => `--set ${each}`),
  ];
  const comments = [headline(finding), ...(remark ? [remark] : []), replay.join(' ')];
  return `${comments.map((line) => `# ${printable(line)}\n`).join('')}${stimuli}`;
}

const command: Command = {
  operands: ['[model|-]'],
  description:
    'Tries all that can happen to a model. Finds run-time errors, loops in which time stops, broken requirements, and in charts conflicts, traps and parts that never run.',
  flags: {
    always: {
      value: '<condition>',
      repeatable: true,
      help: "Must always hold, such as '!(in(Open) && door.locked)'",
    },
    reachable: { value: '<condition>', repeatable: true, help: 'Must hold in some run' },
    eventually: { value: '<condition>', repeatable: true, help: 'Must come to hold in every run' },
    whenever: {
      value: "<'p => q'>",
      repeatable: true,
      help: 'Each time that p holds, q must follow',
    },
    within: { value: '<time>', help: 'The deadline of --eventually and --whenever' },
    set: { value: '<NAME=value>', repeatable: true, help: 'Give a constant another value' },
    engine: { value: '<name>', help: `One of ${ENGINE_NAMES.join(', ')}; builtin by default` },
    output: {
      short: 'o',
      value: '<file>',
      help: 'Write the first counterexample here, for mhub run --input; or as an .html page',
    },
    json: JSON_FLAG,
    ...boundFlags(VERIFY_BOUNDS),
  },
  drives: true,
  examples: [
    'mhub verify lift.puml',
    "mhub verify door.xmi --always 'door.openings < 3' -o faulty.txt",
    "mhub verify door.xmi --whenever 'in(Open) => in(Closed)' --within 2s",
  ],
  async run(given, hub) {
    const [path, job, output] = [given.model(), jobFrom(given), given.text('output')];
    const checked = await hub.load(path);
    if ((job.engine ?? 'builtin') === 'builtin') hub.options.refuseUnknown();
    const { lowered, result: found } = await withProgress(given.has('quiet'), (onProgress) =>
      verifyModel(hub, checked, { ...job, onProgress }),
    );
    const findings = found.findings.map((finding) => located(finding, path));
    const result = { ...found, findings };
    const first = findings.find((each) => each.severity === 'error' && each.counterexample);
    if (first && isPage(output)) {
      const options = { set: job.set, limits: hub.limits };
      writeResult(output, [await counterexamplePage(first, { path, checked, lowered }, options)]);
    } else if (first && output !== undefined)
      writeResult(output, [counterexampleFile(first, given.list('set'))]);

    if (given.has('json'))
      print(jsonText({ ...result, counterexample: first?.counterexample!.stimuli }));
    else if (output !== '-' || !first) {
      const shown = given.has('quiet')
        ? findings.filter(({ severity }) => severity === 'error')
        : findings;
      const lines = await verificationLines({ ...result, findings: shown }, lowered);
      if (first && isPage(output)) lines.push(printable(`Open ${output} to see the first.`));
      else if (first && output !== undefined)
        lines.push(printable(`Replay the first with: mhub run ${path} --input ${output}`));
      print(`${lines.join('\n')}\n`);
    }
    return given.has('strict') && findings.length > 0 ? EXIT.modelAtFault : STATUS[result.verdict];
  },
};

export default command;
