import { Simulation, type SimulationOptions } from '@mhub/engine';
import { EXIT, UsageError } from '../errors.js';
import { widenInlining } from '../run/inlining.js';
import { loadExternals, readSeed, readStimuli } from '../run/inputs.js';
import { FORMAT_NAMES, Results, traceFormat } from '../run/results.js';
import { SimulatorSource } from '../run/source.js';
import { VIA_TARGETS } from '../via/targets.js';
import type { Arguments } from './arguments.js';
import type { Command } from './command.js';

const VIA_NAMES = [...VIA_TARGETS.keys()];

const INTERRUPTED = 130;
/** What has results for after the prompt. */
const RESULT_FLAGS = ['trace', 'output', 'final', 'coverage'];

function refuseClashes(given: Arguments, path: string): void {
  const readers = [
    path === '-' && 'the model',
    given.list('input').includes('-') && 'the stimuli',
    given.has('interactive') && 'the lines of --interactive',
  ].filter(Boolean);
  if (readers.length > 1) {
    const both = readers.slice(0, 2).join(' and ').replace(/^t/, 'T');
    throw new UsageError(`${both} cannot both come from standard input.`);
  }
  const via = given.text('via');
  if (via && given.has('externals')) {
    throw new UsageError(
      `--externals is for the simulator. Use mhub export ${via}, and fill in its file of hooks.`,
    );
  }
  const clash = via && ['interactive', 'coverage'].find((flag) => given.has(flag));
  if (clash) throw new UsageError(`--${clash} is for the simulator. Leave out --via.`);
}

const command: Command = {
  operands: ['[model|-]'],
  description:
    'Runs a model and prints its trace. Without --until it runs until nothing is left to do, or until Ctrl-C.',
  flags: {
    until: { value: '<time>', help: 'Stop after everything at this time, such as 10s' },
    input: { value: '<file>', repeatable: true, help: 'Read stimuli from this file, one a line' },
    send: { value: '<line>', repeatable: true, help: "Add a stimulus, such as '2s door!lock'" },
    set: { value: '<NAME=value>', repeatable: true, help: 'Give a constant another value' },
    seed: { value: '<N>', help: 'Seed the random draws, and settle ties by chance' },
    externals: { value: '<module>', help: 'Take external functions from this JavaScript module' },
    trace: { value: '<format>', help: `One of ${FORMAT_NAMES.join(', ')}; text by default` },
    output: { short: 'o', value: '<file>', help: 'Write here; its ending can pick the format' },
    final: { help: 'Print only the last snapshot, as JSON' },
    coverage: { help: 'List the states, transitions and handlers that the run never reached' },
    interactive: { short: 'i', help: 'Step through the model at a prompt' },
    via: { value: '<target>', help: `Build and run generated code: ${VIA_NAMES.join(', ')}` },
  },
  drives: true,
  examples: [
    "mhub import uml door.xmi | mhub run --send push --send '2s lock' --until 10s",
    'mhub run tank.m --until 1h --set RATE=2.5 -o level.csv',
    'mhub run lift.puml --input trip.txt -o trip.html',
    'mhub run queue.m --seed 7 --until 1d --final',
  ],
  async run(given, hub) {
    const [path, format] = [given.model(), traceFormat(given)];
    const [until, seed, set] = [given.timespan('until'), readSeed(given), given.pairs('set')];
    const via = given.choice('via', VIA_NAMES);
    refuseClashes(given, path);
    const checked = await hub.load(path);
    const model = await hub.lower(checked);
    if (!via) hub.options.refuseUnknown();
    const { script, sources } = await readStimuli(given, hub, model);
    if (via && script.draws) {
      throw new UsageError('Only the simulator takes `draw` lines. Leave out --via, or them.');
    }
    const subject = { checked, model, format };
    const record = format?.record ?? 'nothing';
    const job = {
      script,
      until: until ?? script.until,
      seed,
      set,
      limits: hub.limits,
      record,
    } as const;
    if (via) {
      const { runVia } = await import('../via/run-via.js');
      const results = await Results.create(given, hub, subject);
      return runVia(via, hub, model, job, (source) => results.show(source, job.until));
    }

    let options: SimulationOptions = {
      ...job,
      externals: await loadExternals(given.text('externals')),
    };
    if (given.has('interactive')) {
      const { prompt } = await import('../prompt/prompt.js');
      const opening = sources.map(({ text }) => text).join('\n');
      const session = await prompt(hub, model, {
        seed,
        set,
        until,
        limits: hub.limits,
        externals: options.externals,
        opening,
      });
      if (!session) return INTERRUPTED;
      if (!RESULT_FLAGS.some((flag) => given.has(flag))) {
        return session.simulation.status === 'failed' ? EXIT.modelAtFault : EXIT.success;
      }
      options = { ...session.replayOptions(), record };
    }
    const results = await Results.create(given, hub, subject);
    widenInlining();
    const simulation = await hub.step(
      () => new Simulation(model, hub.reporter, { ...options, observer: results.observer }),
    );
    return results.show(new SimulatorSource(simulation), options.until);
  },
};

export default command;
