// The expected findings are model-labelled, from reading each drawing. The comments give the reasons.
import { load, run, verify } from '@mhub/cli';
import { shared } from '../support/paths.js';

const DRAWINGS = {
  // State2 has a plain arrow to State3, which it takes at once. State3 has none.
  'plantuml/state/lecrapouille/BadSwitch1.plantuml': [
    'trap State3',
    'dead-transition State2 -> State1',
  ],
  // The same with StateA. No arrow leaves StateC or StateD.
  'plantuml/state/hsmcpp/03_multi_substate_final.plantuml': [
    'trap StateC',
    'trap StateD',
    'dead-transition StateA -> final',
  ],
  // Cons ends at once, before any event.
  'plantuml/state/upml/recv.plantuml': [
    'dead-transition Cons -> Cons',
    'dead-transition Cons -> Cons',
  ],
  // S11 is the only state in Super1, and takes D itself.
  'plantuml/state/upml/samek-g.plantuml': ['dead-transition Super1 -> SuperSuper'],
  // Two states are called READY. The second has no way out.
  'plantuml/state/psa-api/no-trial.puml': ['trap READY'],
  // The stock of gumballs is a parameter that the drawing leaves open. Nothing leaves OutOfGumballs.
  'plantuml/state/lecrapouille/Gumball.plantuml': ['trap OutOfGumballs'],
  // Numbered handlers of one event run in turn, and are no conflict.
  'plantuml/state/statesmith-examples/LightSm.puml': [],
  // Any floor can be selected, so the lift can pass one.
  'plantuml/state/sismic/elevator.plantuml': [],
  // C has no final state of its own, so it never completes.
  'uml/argouml/test_argouml_input.xmi': ['unreachable B', 'dead-transition C -> B'],
  // A failed self-test at the start leads to Error.
  'uml/modelio/oven.xmi': [],
  'uml/enterprise-architect/oven-hierarchical-uml241.xml': [],
  // CHOICE2 leads to S1, and nothing leads out of it or of DOSTUFF.
  'uml/papyrus/choice-exit.uml': ['trap S1'],
  // S5 is only entered through its entry point. Nothing leaves S2 or S4.
  'uml/papyrus/linked-pseudostates.uml': ['trap S2', 'trap S4', 'unreachable S51'],
  // EV can come while the do-activity of A lasts.
  'uml/staruml/test_do_input.xmi': [],
};

test.each(Object.entries(DRAWINGS))('%s', async (path, expected) => {
  const model = await load(shared('corpus', path));
  const { complete, findings } = await verify(model);
  const faults = findings.filter(({ severity }) => severity === 'error');
  const subjectOf = (message) => (/'([^']+)'/.exec(message) ?? /(\w+ -> \w+)/.exec(message))[1];
  const found = faults.map(
    ({ code, message }) => `${code.replace('verify-', '')} ${subjectOf(message)}`,
  );
  expect([complete, found.toSorted()]).toEqual([true, expected.toSorted()]);

  for (const { message, counterexample } of faults.filter(({ code }) => code === 'verify-trap')) {
    const { final } = await run(model, { stimuli: counterexample.stimuli });
    expect(Object.values(final.actors).flatMap(({ states }) => states)).toContain(
      subjectOf(message),
    );
  }
});
