import { readdirSync, readFileSync } from 'node:fs';
import { shared } from '../support/paths.js';

/** Cases that mhub does not follow, each with the diagnostic that says so. */
export const DEPARTURES = new Map([
  // It relies on exceptions at run time, and on SCION's form of their data.
  ['error/error', 'scxml-undeclared'],
  // It expects a transition inside a <parallel> to stay there. The standard's findLCCA leaves it.
  ['more-parallel/test10b', 'scxml-leaves-parallel'],
]);

/** Each case with its stimuli, and the atomic states expected after the start and after each of them. */
export function scxmlCases() {
  const files = readdirSync(shared('corpus/scxml'), { recursive: true, encoding: 'utf8' });
  return files
    .filter((file) => file.endsWith('.scxml'))
    .sort()
    .map((file) => {
      const path = shared('corpus/scxml', file);
      const script = JSON.parse(readFileSync(path.replace(/scxml$/, 'json'), 'utf8'));
      // A microsecond between events lets all that is sent without delay arrive first.
      let microseconds = 0;
      const times = script.events.map(({ after = 0 }) => (microseconds += 1 + after * 1000));
      return {
        name: file.replace(/\.scxml$/, ''),
        path,
        stimuli: script.events.map(
          ({ event }, index) => `${times[index]}us ${JSON.stringify(event.name)}`,
        ),
        times: [0, ...times].map((time) => time * 1000),
        expected: [
          script.initialConfiguration,
          ...script.events.map((step) => step.nextConfiguration),
        ].map((states) => states.toSorted()),
      };
    });
}

/** The atomic states at the end of each of the times, from the trace of any executable target. */
export function configurations(model, trace, times) {
  const composite = new Set();
  const regions = [...model.classes[0].chart.machine.regions];
  for (const { vertices } of regions) {
    for (const state of vertices.filter((vertex) => vertex.regions)) {
      composite.add(state.sourceName ?? state.name);
      regions.push(...state.regions);
    }
  }
  return times.map((time) => {
    const { states } = trace.findLast(({ t }) => t <= time);
    return states.filter((state) => !composite.has(state)).sort();
  });
}
