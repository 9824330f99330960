// Random coupled models. Times are multiples of a quarter, so ties are frequent and exact, and
// no result depends on the order in a bag.
export function randomNetwork(seed) {
  let state = seed * 7919 + 1;
  const below = (count) => (state = (state * 48271) % 2147483647) % count;
  const pick = (choices) => choices[below(choices.length)];
  const some = (least, most, make) =>
    Array.from({ length: least + below(most - least + 1) }, (_, index) => make(index));

  const delay = () => pick(['0.25', '0.5', '1', '1.5', '2', '3', 'inf']);
  const mix = (term) => `(v * ${2 + below(5)} + ${term}) % 97`;
  const nextTime = () => ({
    [`n < 20 && v % ${2 + below(3)} == 0`]: { sigma: '0' },
    otherwise: { sigma: delay() },
  });
  const onInput = () => ({
    n: 'n + 1',
    waited: 'waited + e',
    'p.bagSize() == 1': { v: mix('p.bag(-1)'), ...nextTime() },
    'p.bagSize() == 2': { v: mix('p.bag(0) + p.bag(-1)') },
    'q.bagSize() == 3': { v: mix('q.bag(0) + q.bag(1) + q.bag(-1)'), ...nextTime() },
    'sigma > e': { v: mix('p.bagSize() + 5 * q.bagSize()'), sigma: pick(['sigma - e', 'sigma']) },
    otherwise: { sigma: delay() },
  });
  const ports = { x: { p: 'int', q: 'int' }, y: { a: 'int', b: 'int' } };
  const atomic = () => ({
    ...ports,
    s: { v: 'int', n: 'int', waited: 'double', sigma: 'double' },
    delta_int: { n: 'n + 1', v: mix('1'), ...nextTime() },
    delta_ext: onInput(),
    ...(below(2) && { delta_con: onInput() }),
    lambda: {
      'v % 3 == 0': { a: 'v', b: 'n' },
      'v % 3 == 1': { [pick(['a', 'b'])]: 'v + 1' },
      otherwise: {},
    },
    ta: { 'n > 40 && sigma == 0': '0.25', otherwise: 'sigma' },
  });

  const document = Object.fromEntries(some(1, 3, (index) => [`atom${index}`, atomic()]));
  const kinds = Object.keys(document);
  let count = 0;
  const distinct = (couplings) => [
    ...new Map(couplings.map((coupling) => [JSON.stringify(coupling), coupling])).values(),
  ];

  function coupled(name, depth) {
    const states = {};
    const components = some(2, 4, () => {
      const id = `c${count++}`;
      const isCoupled = depth < 2 && below(4) === 0;
      states[id] = isCoupled
        ? coupled(`${id}_type`, depth + 1)
        : { v: `${below(97)}`, n: '0', waited: '0', sigma: pick(['0', delay()]) };
      return { model: isCoupled ? `${id}_type` : pick(kinds), id };
    });
    const from = () => ({ component_from: pick(components).id, port_from: pick(['a', 'b']) });
    const to = () => ({ component_to: pick(components).id, port_to: pick(['p', 'q']) });
    document[name] = {
      ...ports,
      ...(depth === 0 && seed % 3 === 0 && { x: {} }),
      components,
      eic:
        depth === 0 && seed % 3 === 0
          ? []
          : distinct(some(1, 3, () => ({ port_from: pick(['p', 'q']), ...to() }))),
      ic: distinct(some(2, 8, () => ({ ...from(), ...to() }))).filter(
        (link) => link.component_from !== link.component_to,
      ),
      eoc: distinct(some(1, 2, () => ({ ...from(), port_to: pick(['a', 'b']) }))),
    };
    return states;
  }

  document.init_states = { top: coupled('top', 0) };
  const inputs =
    seed % 3 === 0 ? [] : some(2, 10, () => [below(8) / 2, pick(['p', 'q']), below(50)]);
  return { document, inputs: inputs.sort(([a], [b]) => a - b) };
}
