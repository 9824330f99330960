// The command line of a program.
import { DEFAULT_LIMITS } from '../behaviour/host.js';
import { BadInput, type Literal } from '../simulation/literal.js';
import { END_OF_TIME, timeIn } from '../simulation/simulation.js';

export const USAGE = `Options:
  --until <time>      Stop after everything at this time, such as 10s
  --send <line>       Add a stimulus, such as '2s door!lock'
  --input <file>      Read stimuli, one a line; - is standard input
  --set <NAME=value>  Give a constant another value
  --seed <N>          Seed the random draws, and settle ties by chance
  --limit <name=N>    Change loop, calls, rounds, queue, actors or elements
  --trace <format>    text, jsonl, or none for only what the model prints
  --final             Print only the last snapshot, as JSON
  --real-time         Follow the real clock; with --input -, take lines as they come
  --job <file>        Do what mhub run --via asks
`;

export interface Request {
  until: bigint;
  seed?: bigint;
  limits: Record<string, number>;
  format: string;
  /** Undefined if only the last snapshot is wanted. */
  record: 'trace' | 'output' | undefined;
  inputs: string[];
  sent: string[];
  settings: [name: string, value: string][];
  isRealTime: boolean;
  jobFile?: string;
  job?: Literal;
}

function pairIn(text: string): [string, string] {
  const sign = text.indexOf('=');
  if (sign < 0) throw new BadInput(`Expected name=value, but found '${text}'.`);
  return [text.slice(0, sign), text.slice(sign + 1)];
}

function countIn(text: string): bigint {
  if (!/^\d+$/.test(text) || BigInt(text) >= 2n ** 64n)
    throw new BadInput(`'${text}' is not of the type uint64.`);
  return BigInt(text);
}

function readOption(request: Request, option: string, value: string): void {
  if (option === '--until') request.until = timeIn(value);
  else if (option === '--send') request.sent.push(value);
  else if (option === '--input') request.inputs.push(value);
  else if (option === '--set') request.settings.push(pairIn(value));
  else if (option === '--seed') request.seed = countIn(value);
  else if (option === '--job') request.jobFile = value;
  else if (option === '--trace' && ['text', 'jsonl', 'none'].includes(value))
    request.format = value;
  else if (option === '--limit') {
    const [name, count] = pairIn(value);
    if (!Object.hasOwn(DEFAULT_LIMITS, name)) throw new BadInput(`There is no limit '${name}'.`);
    request.limits[name] = Number(countIn(count));
  } else throw new BadInput(`'${option} ${value}' is no option. See --help.`);
}

export function readRequest(words: readonly string[]): Request {
  const lists = { inputs: [], sent: [], settings: [] };
  const request: Request = {
    until: END_OF_TIME,
    limits: {},
    format: 'text',
    record: 'trace',
    isRealTime: false,
    ...lists,
  };
  const rest = words.values();
  for (const option of rest) {
    if (option === '--final') request.record = undefined;
    else if (option === '--real-time') request.isRealTime = true;
    else {
      const { value } = rest.next();
      if (value === undefined)
        throw new BadInput(`'${option}' is no option, or lacks its value. See --help.`);
      readOption(request, option, value);
    }
  }
  if (request.record && request.format === 'none') request.record = 'output';
  return request;
}
