// One chart in XState and, imported from SCXML, in the simulator. Each region is a ring of states that `next` goes
// round, and each lap is counted. Both sides get the same events from outside, one at a time.
import { assign, createActor, createMachine } from 'xstate';

const STATES = 7;
const BATCH = 1000;
const BATCHES = 500;

const ring = (region) =>
  Array.from({ length: STATES }, (_, index) => ({
    id: `${region}${index}`,
    target: `${region}${(index + 1) % STATES}`,
    endsLap: index === STATES - 1,
  }));

function scxmlOf(regions) {
  const count = '<assign location="laps" expr="laps + 1"/>';
  const states = (region) =>
    ring(region)
      .map(
        ({ id, target, endsLap }) =>
          `<state id="${id}"><transition event="next" target="${target}">${endsLap ? count : ''}</transition></state>`,
      )
      .join('');
  const wrapped = regions
    .map((region) => `<state id="${region}">${states(region)}</state>`)
    .join('');
  const body = regions.length > 1 ? `<parallel id="all">${wrapped}</parallel>` : states(regions[0]);
  return `<scxml><datamodel><data id="laps" expr="0"/></datamodel>${body}</scxml>`;
}

function machineOf(regions) {
  const count = assign({ laps: ({ context }) => context.laps + 1 });
  const state = ({ id, target, endsLap }) => [
    id,
    { on: { next: { target, actions: endsLap ? count : [] } } },
  ];
  const configOf = (region) => ({
    initial: `${region}0`,
    states: Object.fromEntries(ring(region).map(state)),
  });
  const parallel = {
    type: 'parallel',
    states: Object.fromEntries(regions.map((region) => [region, configOf(region)])),
  };
  return createMachine({
    context: { laps: 0 },
    ...(regions.length > 1 ? parallel : configOf(regions[0])),
  });
}

const comparison = (shape, regions) => ({
  name: `Imported chart, ${shape}`,
  peer: 'XState 5',
  reach: { timesFaster: 20 },
  rounds: 3,
  async prepare({ library }) {
    const { loadText, core, engine } = await import(library);
    const reporter = new core.Reporter();
    const model = core.lower(await loadText(scxmlOf(regions)), reporter);
    const { stimuli } = engine.resolveStimuli(
      model,
      engine.parseStimuli('next\n'.repeat(BATCH), reporter),
      reporter,
    );
    const machine = machineOf(regions);
    return {
      ours() {
        const simulation = new engine.Simulation(model, reporter, { record: 'nothing' });
        for (let batch = 0; batch < BATCHES; batch++) {
          simulation.send(stimuli);
          simulation.next();
        }
        const [{ states, vars }] = Object.values(simulation.snapshot().actors);
        const result = [states.filter((state) => /\d/.test(state)), vars.laps];
        return { result, note: `${(BATCH * BATCHES).toLocaleString('en')} events` };
      },
      theirs() {
        const actor = createActor(machine).start();
        const event = { type: 'next' };
        for (let sent = 0; sent < BATCH * BATCHES; sent++) actor.send(event);
        const { value, context } = actor.getSnapshot();
        return { result: [regions.length > 1 ? Object.values(value) : [value], context.laps] };
      },
    };
  },
});

export default [comparison('flat', ['a']), comparison('three regions', ['a', 'b', 'c'])];
