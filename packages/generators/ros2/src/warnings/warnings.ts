// Where nodes may do something else than the simulator.
import { displayName, featuresOf, Refusal, type Model, type Reporter } from '@mhub/core';
import { topologyOf } from '@mhub/core/finite';
import { Declarations } from '@mhub/core/program';
import { codes } from '../codes.js';
import { Footprints, type Footprint } from './footprint.js';
import { describeArrival, racesIn, type Reactions } from './races.js';

const REMEDY = "For the simulator's run, export with --option order=exact.";

const startOf = ({ main, constants }: Model): object => ({ body: main, constants });

export function warnOfHooksInMain(model: Model, reporter: Reporter): void {
  for (const hook of new Footprints(model).of(startOf(model)).hooks) {
    const message = `Every process runs main and the initial values of its actors, and so calls '${displayName(hook)}'. It must give them all the same result. Call it in initialize instead.`;
    reporter.report(codes.hookInMain, message, hook.at);
  }
}

/** How many actors of each class `main` makes. */
function countActors(model: Model, start: Footprint): Map<string, number> {
  try {
    const counts = new Map<string, number>();
    for (const { declaration } of topologyOf(model).actors) {
      counts.set(declaration.name, (counts.get(declaration.name) ?? 0) + 1);
    }
    return counts;
  } catch (error) {
    if (!Refusal.is(error)) throw error;
    return new Map(start.creations.map(({ name }) => [name, Infinity]));
  }
}

export function warnOfFreeOrder(model: Model, reporter: Reporter): void {
  const footprints = new Footprints(model);
  const counts = countActors(model, footprints.of(startOf(model)));
  const actorsOfMain = [...counts.values()].reduce((sum, count) => sum + count, 0);
  if (actorsOfMain < 2 && !featuresOf(model).has('dynamic-actors')) return;

  const declared = model.classes.map((declaration) => ({
    declaration,
    footprints: new Map(
      declaration.handlers.map((each) => [each, footprints.of(each, declaration)]),
    ),
  }));
  const all = declared.flatMap((each) => [...each.footprints.values()]);
  const creations = [...new Set(all.flatMap((footprint) => footprint.creations))];
  for (const { name } of creations) counts.set(name, Infinity);

  const classes = declared
    .map((each): Reactions => ({ ...each, instances: counts.get(each.declaration.name) ?? 0 }))
    .filter(({ instances }) => instances > 0);
  const declarations = new Declarations(model);
  for (const { receiver, first, second, subject } of racesIn(classes, (name) =>
    declarations.ancestorsOf(name),
  )) {
    const rivals = `${describeArrival(first)} and ${describeArrival(second, first)}`;
    const message = `In ${displayName(receiver)}, ${rivals} both bear on ${subject}. If they are due at nearly the same time, ROS 2 may deliver them in either order. ${REMEDY}`;
    reporter.report(
      codes.order,
      message,
      (second.sender ? second : first).handler.at ?? receiver.at,
    );
  }
  for (const at of new Set(all.flatMap(({ terminations }) => terminations))) {
    reporter.report(
      codes.terminate,
      `Other nodes go on until they hear of this end of the run. ${REMEDY}`,
      at,
    );
  }
  if (actorsOfMain > 1 && creations.length > 0) {
    const message = `Each process numbers the actors that it creates, so their names and random draws are not the simulator's. ${REMEDY}`;
    reporter.report(codes.newActors, message, creations[0].at);
  }
}
