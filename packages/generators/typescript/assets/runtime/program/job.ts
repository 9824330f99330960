// The job that `mhub run --via` gives a program, in which mhub has checked all stimuli and settings.
import type { Class, Model, Place } from '../behaviour/description.js';
import { DEFAULT_LIMITS } from '../behaviour/host.js';
import {
  BadInput,
  entryOf,
  partsOf,
  Scanner,
  textIn,
  type Literal,
} from '../simulation/literal.js';
import type { Simulation } from '../simulation/simulation.js';
import type { Address, Delivery } from '../simulation/stimuli.js';
import type { Request } from './request.js';

const textAt = (given: Literal | undefined, key: string): string => textIn(entryOf(given, key));

function placeIn(given: Literal): Place {
  const at = entryOf(given, 'at');
  return [textAt(at, 'file'), Number(textAt(at, 'line')), Number(textAt(at, 'column'))];
}

function deliveryIn(given: Literal, classes: ReadonlyMap<string, Class>): Delivery {
  const [type, input, values] = [
    classes.get(textAt(given, 'class')),
    entryOf(given, 'input'),
    entryOf(given, 'values'),
  ];
  const handler = input
    ? type?.handlers.find(
        (each) => each.input !== undefined && each.parameters?.[0]?.[0] === textIn(input),
      )
    : type?.handlers[Number(textAt(given, 'handler'))];
  if (!type || !handler || !values) throw new BadInput('The job is for another model.');
  return { type, handler, values, event: textAt(given, 'event') };
}

/** Puts the job in the place of the other options. */
export function readJob(json: string, request: Request): void {
  const job = new Scanner(json).value();
  const [record, seed, until] = [textAt(job, 'record'), textAt(job, 'seed'), textAt(job, 'until')];
  request.job = job;
  request.record = record === 'trace' || record === 'output' ? record : undefined;
  if (seed) request.seed = BigInt(seed);
  if (until) request.until = BigInt(until);
  for (const name of Object.keys(DEFAULT_LIMITS))
    request.limits[name] = Number(textAt(entryOf(job, 'limits'), name));
}

/** Passes on the settings, the stimuli and the choices. */
export function applyJob(job: Literal, simulation: Simulation, model: Model): void {
  const { script } = simulation;
  const all = (key: string): Literal[] => partsOf(entryOf(job, key));
  script.needsUnits = false;
  for (const [name, value] of all('set').map(partsOf)) {
    const constant = model.constants.find(({ identifier }) => identifier === textIn(name));
    if (constant && value) simulation.setConstant(constant, value);
  }
  const classes = new Map(model.classes.map((type) => [type.identifier, type]));
  const addresses = all('addresses').map((given): Address => ({
    actor: entryOf(given, 'actor') && textAt(given, 'actor'),
    deliveries: partsOf(entryOf(given, 'deliveries')).map((each) => deliveryIn(each, classes)),
    at: placeIn(given),
  }));
  for (const [time, waits, index] of all('stimuli').map(partsOf)) {
    const to = addresses[Number(textIn(index))] as Address;
    script.add({ time: BigInt(textIn(time)), waits: textIn(waits) === 'true', to });
  }
  for (const choice of all('choices')) {
    script.addChoice({
      receiver: textAt(choice, 'receiver'),
      sender: textAt(choice, 'sender'),
      at: placeIn(choice),
    });
  }
}
