import fc from 'fast-check';
import { Endless, Scxml, Uml } from './reference.js';
import { play, sketch } from './sketch.js';

const EVENTS = ['e', 'f', 'g'];
const RUNS = Number(process.env.MHUB_PROPERTY_RUNS ?? 40);

/** A chart with nesting, regions, histories, guards and raised events, drawn from a stream of numbers. */
function randomChart(draw, isScxml) {
  const pick = (options) => options[draw(options.length)];
  const vertices = [];
  const add = (parent, region, rest) => {
    const vertex = {
      name: `s${vertices.length}`,
      order: vertices.length,
      parent,
      region,
      regions: [],
      ...rest,
    };
    vertices.push(vertex);
    region.push(vertex);
    return vertex;
  };
  const fill = (state, depth, count) => {
    state.regions = Array.from({ length: count }, () => []);
    const isParallel = isScxml && count > 1;
    for (const region of state.regions) {
      for (let left = isParallel ? 1 : 1 + draw(3); left > 0; left--) {
        const child = add(state, region, {
          defers: !isScxml && draw(8) === 0 ? pick(EVENTS) : undefined,
        });
        if (depth < 3 && vertices.length < 18) fill(child, depth + 1, pick([0, 0, 1, 2, 2, 3]));
      }
      if (depth > 0 && !isScxml && draw(3) === 0) add(state, region, { final: true });
      if (depth > 0 && draw(3) === 0) add(state, region, { history: pick(['deep', 'shallow']) });
    }
  };
  const root = { regions: [] };
  fill(root, 0, 1);

  const sources = vertices.filter(({ final, history }) => !final && !history);
  const isUnder = (vertex, ancestor) =>
    vertex && (vertex === ancestor || isUnder(vertex.parent, ancestor));
  const arrows = Array.from({ length: 3 + draw(25) }, (_, index) => {
    const source = pick(sources);
    const target = pick(draw(2) === 0 ? source.region : vertices);
    // SCXML's algorithm enters states that are already active for a history from inside its parent.
    const isInternal =
      draw(6) === 0 || (isScxml && target.history && isUnder(source, target.parent));
    const event = draw(8) === 0 ? (isScxml ? 'eventless' : undefined) : pick(EVENTS);
    return {
      name: `t${index}`,
      source,
      targets: isInternal ? [] : [target],
      local: target !== source && draw(3) === 0,
      event,
      remainder: draw(3) === 0 || event === 'eventless' ? draw(3) : undefined,
      raises: draw(10) === 0 ? pick(EVENTS) : undefined,
    };
  });
  return { root, vertices, arrows };
}

function toModel({ root, vertices, arrows }, semantics) {
  const regionsText = ({ regions }) =>
    regions.map((region) => region.map(vertexText).join(' ')).join(' | ');
  const vertexText = (vertex) => {
    const kind = vertex.history ? `:${vertex.history}History` : vertex.final ? ':final' : '';
    return vertex.name + kind + (vertex.regions.length > 0 ? `{${regionsText(vertex)}}` : '');
  };
  const arrowText = ({ name, source, targets: [target], local, event, remainder, raises }) =>
    [
      source.name,
      target && `${local ? '=>' : '->'} ${target.name}`,
      event && `: ${event}`,
      remainder !== undefined && `[x % 3 == ${remainder}]`,
      `/ print("${name} "); x++;`,
      raises && `raise_${raises}();`,
    ]
      .filter(Boolean)
      .join(' ');
  const extras = Object.fromEntries(
    vertices.map(({ name, defers }) => [name, { defers: defers && [defers] }]),
  );
  return sketch(regionsText(root), arrows.map(arrowText), {
    members: 'var x: int;',
    extras,
    semantics,
  });
}

test.each([
  ['uml', Uml],
  ['scxml', Scxml],
])('random %s charts act as a reference interpreter does', (semantics, Reference) => {
  const property = fc.property(fc.infiniteStream(fc.noBias(fc.nat())), (numbers) => {
    const draw = (count) => numbers.next().value % count;
    const chart = randomChart(draw, semantics === 'scxml');
    const events = Array.from({ length: 25 }, () => EVENTS[draw(3)]);
    const reference = new Reference(chart.root, chart.arrows);
    let expected;
    try {
      expected = [undefined, ...events].map((event) => reference.react(event));
    } catch (error) {
      fc.pre(!(error instanceof Endless));
      throw error;
    }
    const { start, steps } = play(toModel(chart, semantics), events.join(', '));
    expect([start, ...steps]).toEqual(expected);
  });
  fc.assert(property, { seed: 2, numRuns: RUNS });
});
