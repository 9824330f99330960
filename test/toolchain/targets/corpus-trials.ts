// Models that real tools and people wrote, under stimuli drawn from their own events and inputs.
import { load } from '@mhub/cli';
import { displayName, Reporter, type Model, type Type } from '@mhub/core';
import { parseStimuli, resolveStimuli } from '@mhub/engine';
import { shared } from '../../support/paths.js';
import type { Trial } from './differential.js';

const MODELS = `
  uml/papyrus-rt/Counter.uml
  uml/papyrus-rt/ParcelRouter.uml
  uml/papyrus-rt/Replication.uml
  uml/enterprise-architect/dcf77-decoder.xml
  uml/enterprise-architect/oven-regions-uml251.xml
  uml/modelio/library-submachine.xmi
  uml/modelio/oven.xmi
  uml/magicdraw/emf-StopWatchLight.uml
  uml/magicdraw/emf-Guards2.uml
  uml/magicdraw/md16.5-Sequencer.xml
  uml/magicdraw/md17.0.5-Calculator.xml
  uml/magicdraw/md17.0.5-NestedOrthoSubm.xml
  uml/magicdraw/md18.0-Timers.xml
  uml/magicdraw/md2022x-String_Guards.xml
  uml/staruml/dhcp_client_fsm.xmi
  uml/staruml/test_deephistory_input.xmi
  uml/staruml/test_join_input.xmi
  uml/staruml/ufsm_demo_fsm.xmi
  uml/magicdraw/md16.0-NSTrafficLight.xml
  uml/enterprise-architect/etcs-chap3-5.xml
  plantuml/state/phyto-fsm/deferred.puml
  plantuml/state/phyto-fsm/guards.puml
  plantuml/state/phyto-fsm/submachine.puml
  plantuml/state/statesmith-examples/ButtonSm1Cpp.puml
  plantuml/state/statesmith-examples/LightSm.puml
  plantuml/state/psa-api/multi_part_operation.puml
  plantuml/state/psa-api/no-reboot.puml
  pdevs/devsmap/counter_system
  scxml/history/history4.scxml
  uml/staruml/test_defer_input.xmi`
  .trim()
  .split(/\s+/);

const STIMULI = 60;

function randomStimuli(model: Model, seed: number): string[] {
  let state = seed + 1;
  const pick = (choices) => choices[(state = (state * 48271) % 2147483647) % choices.length];
  const literal = (type: Type): string => {
    if (type.kind === 'bool') return pick(['true', 'false']);
    if (type.kind === 'string' || type.kind === 'char') return pick(['"a"', '"1"', '"+"']);
    if (type.kind === 'timespan') return pick(['1ms', '2s']);
    if (type.kind !== 'enum') return pick(['0', '1', '2', '7', '100']);
    const { members } = model.types.find(({ name }) => name === type.name);
    return JSON.stringify(displayName(pick(members)));
  };
  const quoted = (element) => JSON.stringify(displayName(element));
  const makers = model.classes.flatMap(({ handlers, fields }) => [
    ...handlers
      .filter(({ name }) => name !== 'initialize')
      .map(
        (each) => () =>
          `${quoted(each)}(${each.parameters.map(({ type }) => literal(type)).join(', ')})`,
      ),
    ...fields.map((each) => () => `${quoted(each)} = ${literal(each.type)}`),
  ]);
  const isTaken = (line) => {
    const reporter = new Reporter();
    return resolveStimuli(model, parseStimuli(line, reporter), reporter) !== undefined;
  };
  const usable = makers.filter((make) => isTaken(make()));
  if (usable.length === 0) return [];
  const lines = Array.from({ length: STIMULI }, (_, index) => {
    return `${pick(['', `${index * 150}ms `])}${pick(usable)()}`;
  });
  return lines.filter(isTaken);
}

export function corpusTrials(): Trial[] {
  return MODELS.map((path, seed) => ({
    name: path,
    load: () => load(shared('corpus', path)),
    stimuli: (model) => randomStimuli(model, seed),
    until: 10_000_000_000n,
    seed,
    limits: { rounds: 500 },
  }));
}
