// The explorer has a scheduler of its own. Random runs through it must end as they do in the simulator.
import { join } from 'node:path';
import { load } from '@mhub/cli';
import { readCases } from '@mhub/cli/testing';
import { check, DEFAULT_LIMITS, lower, Reporter } from '@mhub/core';
import { environmentOf } from '@mhub/core/finite';
import { simulate } from '@mhub/engine';
import { activeStates } from '../../packages/engine/src/compile/program.js';
import { scenarioText } from '../../packages/engine/src/explore/scenario.js';
import { Walk } from '../../packages/engine/src/explore/space.js';
import { Stream } from '../../packages/engine/src/random/stream.js';
import { toDatum } from '../../packages/engine/src/values/datum.js';
import { ModelSpace } from '../../packages/engine/src/verify/model-space.js';
import { repository } from '../support/paths.js';
import { randomProgram } from '../support/random-programs.js';

const RUNS = Number(process.env.MHUB_PROPERTY_RUNS ?? 1);
const limits = { ...DEFAULT_LIMITS, rounds: 1500, loop: 300_000 };

function randomWay(space, chance) {
  const { moves, machine } = space;
  const walk = new Walk(space);
  const steps = [];
  let goesOn = true;
  while (
    goesOn &&
    moves.count > 0 &&
    (steps.length < 25 || machine.agenda.isBusy) &&
    steps.length < 5000
  ) {
    const move = chance.upTo(2) === 0 ? 0 : chance.upTo(moves.count - 1);
    const [wait, stimulus] = [moves.waits[move], moves.stimuli[move]];
    walk.choices.reset(chance);
    goesOn = walk.move(wait, stimulus);
    steps.push({ wait, stimulus, choices: walk.choices.list });
  }
  return steps;
}

function snapshotOf({ cast, program }) {
  cast.showAll();
  const entries = cast.present.map((actor) => {
    const vars = actor.type.variables.map(({ name, slot, declaration }) => [
      name,
      toDatum(actor.instance[slot], declaration.type, program.types),
    ]);
    return [actor.name, { states: activeStates(actor), vars: Object.fromEntries(vars) }];
  });
  return Object.fromEntries(entries);
}

function expectAgreement(checked) {
  const model = lower({ ...checked, requirements: [] }, new Reporter());
  const space = new ModelSpace(model, environmentOf(model, { observed: true }), limits, new Map());
  const { machine } = space;
  space.moves.triesTicks = true;
  for (let run = 0; run < RUNS; run++) {
    const stimuli = scenarioText(space.scenarioOf(randomWay(space, new Stream(BigInt(run), 0))));
    const { final, diagnostics } = simulate(model, { stimuli, limits });
    const error = diagnostics.find(({ severity }) => severity === 'error')?.code;
    if (machine.stage.roundedTime || (machine.agenda.isBusy && error === 'run-time-stopped'))
      continue;
    expect({ stimuli, error }).toEqual({ stimuli, error: machine.failure?.diagnostic.code });
    if (error) continue;
    expect({ stimuli, actors: final.actors }).toEqual({ stimuli, actors: snapshotOf(machine) });
    expect(
      diagnostics.filter(({ code }) => code === 'run-unused').map(({ message }) => message),
    ).toEqual([]);
  }
}

const cases = readCases(join(repository, 'fixtures'));

test.each(cases.map((each) => [each.name, each]))('%s', async (_, { model, options }) => {
  expectAgreement(await load(model, { options }));
});

test.each(Array.from({ length: 10 * RUNS }, (_, seed) => seed))('random program %i', (seed) => {
  expectAgreement(check(randomProgram(seed), new Reporter()));
});
