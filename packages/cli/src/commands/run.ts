import { constants } from 'node:os';
import { extname } from 'node:path';
import { isatty } from 'node:tty';
import { jsonLine, readableTime, Simulation, TRACE_FORMATS, type TraceFormat } from '@mhub/engine';
import { EXIT, UsageError } from '../errors.js';
import { print, STANDARD, writeAll } from '../files/descriptors.js';
import { Destination } from '../run/destination.js';
import { loadExternals, readScript, readSeed } from '../run/inputs.js';
import { Progress } from '../run/progress.js';
import { SimulatorSource, type ReactionSource } from '../run/source.js';
import { streamTrace } from '../run/stream.js';
import { VIA_TARGETS } from '../via/targets.js';
import type { Arguments } from './arguments.js';
import type { Command } from './command.js';

const FORMAT_NAMES = [...TRACE_FORMATS.keys()];
const VIA_NAMES = [...VIA_TARGETS.keys()];

/** Undefined if `--final` takes the place of the trace. */
function traceFormat(given: Arguments): TraceFormat | undefined {
  const [named, output] = [given.choice('trace', FORMAT_NAMES), given.text('output')];
  if (given.has('final') && (!named || output === undefined || output === '-')) return undefined;
  return TRACE_FORMATS.get(named ?? extname(output ?? '').slice(1)) ?? TRACE_FORMATS.get('text');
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
    via: { value: '<target>', help: `Build and run generated code: ${VIA_NAMES.join(', ')}` },
  },
  examples: [
    "mhub import uml door.xmi | mhub run --send push --send '2s lock' --until 10s",
    'mhub run tank.m --until 1h --set RATE=2.5 -o level.csv',
    'mhub run queue.m --seed 7 --until 1d --final',
  ],
  async run(given, hub) {
    const [path, format] = [given.model(), traceFormat(given)];
    const [until, seed, set] = [given.timespan('until'), readSeed(given), given.pairs('set')];
    const via = given.choice('via', VIA_NAMES);
    if (path === '-' && given.list('input').includes('-')) {
      throw new UsageError('The model and the stimuli cannot both come from standard input.');
    }
    if (via && given.has('externals')) {
      throw new UsageError(
        `--externals is for the simulator. Use mhub export ${via}, and fill in its file of hooks.`,
      );
    }
    const model = await hub.lower(await hub.load(path));
    if (!via) hub.options.refuseUnknown();
    const script = await readScript(given, hub, model);
    if (via && script.draws) {
      throw new UsageError('Only the simulator takes `draw` lines. Leave out --via, or them.');
    }
    const record = format?.record ?? 'nothing';
    const end = until ?? script.until;
    const options = { script, until: end, seed, set, limits: hub.limits, record } as const;
    const show = async (source: ReactionSource): Promise<number> => {
      const destination = new Destination(given.text('output'));
      const colour = destination.isTerminal && !process.env.NO_COLOR;
      const final = (): string => jsonLine(source.snapshot());
      const writer = (await format?.create({ model, colour })) ?? { write: () => '', end: final };
      const chatty = isatty(STANDARD.error) && !given.has('quiet');
      const progress = chatty ? new Progress(source, end) : undefined;
      const signal = await streamTrace({ source, writer, destination, progress });
      if (format && given.has('final')) print(final());

      if (signal && chatty) writeAll(STANDARD.error, `Stopped at ${readableTime(source.time)}.\n`);
      hub.stopIfFatal();
      return signal ? 128 + constants.signals[signal] : EXIT.success;
    };
    if (via) return (await import('../via/run-via.js')).runVia(via, hub, model, options, show);

    const externals = await loadExternals(given.text('externals'));
    const simulation = await hub.step(
      () => new Simulation(model, hub.reporter, { ...options, externals }),
    );
    return show(new SimulatorSource(simulation));
  },
};

export default command;
