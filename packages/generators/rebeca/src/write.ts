import { block, paragraphs, Refusal, render, type OutputFile } from '@mhub/core';
import { fileNameOf, legendOf, nameScope, stepCode, Symbols, type Finite } from '@mhub/core/finite';
import { printActorClass, type Rebec } from './actor-class.js';
import { codes } from './codes.js';
import { Members } from './members.js';
import { ClassNames, isReserved } from './names.js';
import { printProperties } from './properties.js';
import { SchedulerClass } from './scheduler-class.js';
import { LONGEST_ARRAY, sideOf, usesOf } from './sides.js';

export { OUTBOX_MESSAGE } from './actor-class.js';
export { assertionOf, ASSERTIONS, ATOMS, owedAtomOf } from './properties.js';

/** RMC numbers rebecs, and the message servers of a class, with a signed byte. */
const MOST_ACTORS = 100;
const MOST_SERVERS = 126;

export function write(
  model: Finite.FiniteModel,
  isWanted?: (assertion: string) => boolean,
): OutputFile[] {
  if (model.actors.length > MOST_ACTORS) {
    throw new Refusal(
      codes.size,
      `The model has ${model.actors.length} actors, and this target takes ${MOST_ACTORS}. Use promela.`,
    );
  }
  const global = nameScope({ has: isReserved });
  const counts = new Map<string, number>();
  for (const { className } of model.actors) counts.set(className, (counts.get(className) ?? 0) + 1);
  const classNames = model.actors.map(({ className, name }) =>
    global.fresh(counts.get(className) === 1 ? className : `${className}_${name}`),
  );
  const instances = model.actors.map(({ name }) => global.fresh(name));
  const symbols = new Symbols(model, global);

  const scheduler = new Members(new ClassNames(symbols, global));
  const uses = usesOf([
    ...model.procedures.filter(({ owner }) => !owner),
    ...stepCode(model).map((body) => ({ body })),
  ]);
  for (const each of [
    model.pick,
    model.wait,
    ...model.watches.flatMap(({ flag, owed }) => (owed ? [flag, owed] : flag)),
  ])
    uses.all.add(each);
  const rebecs = model.actors.map((actor, at): Rebec => {
    const members = new Members(new ClassNames(symbols, global, actor));
    const reactions = model.steps.flatMap(({ reaction }) =>
      reaction?.procedure.owner === actor ? reaction.procedure : [],
    );
    if (reactions.length > MOST_SERVERS) {
      throw new Refusal(
        codes.size,
        `'${actor.name}' has ${reactions.length} handlers, and this target takes ${MOST_SERVERS}. Use promela.`,
      );
    }
    const servers = new Map(reactions.map((each) => [each, members.names.server(each.name)]));
    const done = scheduler.names.server(`${instances[at]}_done`);
    const side = sideOf(model, actor, uses);
    const long = side.reported.find(({ size = 1 }) => size > LONGEST_ARRAY);
    if (long) {
      throw new Refusal(
        codes.size,
        `A requirement reads '${long.name}' of '${actor.name}', which has more than ${LONGEST_ARRAY} elements. Use promela.`,
      );
    }
    return { ...side, className: classNames[at], instance: instances[at], members, servers, done };
  });

  const name = fileNameOf(model);
  const usage = `Check it with: java -jar rmc.jar -s ${name}.rebeca -p ${name}.property -e TIMED_REBECA -o checker`;
  const text = paragraphs(
    ['/*', [...legendOf(model), usage].map((line) => ` * ${line}`), ' */'],
    symbols.all.map(({ name: symbol, value }) => `env int ${symbol} = ${value};`),
    ...rebecs.map(printActorClass),
    new SchedulerClass(model, rebecs, scheduler, uses).print(),
    block('main', [
      rebecs.map(({ className, instance }) => `${className} ${instance}(scheduler):();`),
      `Scheduler scheduler(${instances.join(', ')}):();`,
    ]),
  );
  return [
    { path: `${name}.rebeca`, text: render(text, '    ') },
    {
      path: `${name}.property`,
      text: printProperties(model, scheduler.names, isWanted),
      companion: true,
    },
  ];
}
