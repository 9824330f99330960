// DEVStone as one DEVSMap document. Atomic models count their transitions.
const atomic = {
  x: { in: 'int' },
  y: { out: 'int' },
  s: { active: 'bool', internals: 'int', externals: 'int' },
  delta_int: { active: 'false', internals: 'internals + 1' },
  delta_ext: { active: 'true', externals: 'externals + 1' },
  lambda: { out: '0' },
  ta: { active: '0', otherwise: 'inf' },
};

const seeder = {
  x: {},
  y: { out: 'int' },
  s: { done: 'bool' },
  delta_int: { done: 'true' },
  lambda: { out: '0' },
  ta: { done: 'inf', otherwise: '0' },
};

const range = (count) => Array.from({ length: count }, (_, index) => index);
const into = (port_from, component_to, port_to = 'in') => ({ port_from, component_to, port_to });
const outOf = (component_from, port_to) => ({ component_from, port_from: 'out', port_to });
const between = (component_from, component_to, port_to = 'in') => ({
  ...outOf(component_from, port_to),
  component_to,
});
const chain = (names) => names.slice(1).map((name, index) => between(names[index], name));
const row = (name, count) => range(count).map((index) => `${name}_${index}`);

/** What each kind adds to a level, beside `in` to the child and the child to `out`. */
const LEVELS = {
  LI(prefix, width) {
    const atomics = row(prefix, width - 1);
    return { atomics, eic: atomics.map((name) => into('in', name)), ic: [], eoc: [] };
  },
  HI(prefix, width) {
    const level = LEVELS.LI(prefix, width);
    return { ...level, ic: chain(level.atomics) };
  },
  HO(prefix, width) {
    const atomics = row(prefix, width - 1);
    const eic = [into('in', 'child', 'in2'), ...atomics.map((name) => into('in2', name))];
    return { atomics, eic, ic: chain(atomics), eoc: atomics.map((name) => outOf(name, 'out2')) };
  },
  HOmod(prefix, width) {
    const rows = range(width).map((index) => row(`${prefix}_${index}`, width - Math.max(index, 1)));
    const [first, second = [], ...later] = rows;
    const fed = [...first, ...rows.slice(1).map(([name]) => name)];
    const ic = [
      ...first.map((name) => between(name, 'child', 'in2')),
      ...second.flatMap((name) => first.map((target) => between(name, target))),
      ...later.flatMap((names, index) =>
        names.map((name, place) => between(name, rows[index + 1][place + 1])),
      ),
    ];
    return { atomics: rows.flat(), eic: fed.map((name) => into('in2', name)), ic, eoc: [] };
  },
};

export function devstone(kind, width, depth) {
  const ports = { x: { in: 'int', in2: 'int' }, y: { out: 'int', out2: 'int' } };
  const idle = { active: 'false', internals: '0', externals: '0' };
  const document = { atomic, seeder };
  document.level1 = {
    ...ports,
    components: { atomic: 'a1' },
    eic: [into('in', 'a1')],
    eoc: [outOf('a1', 'out')],
  };
  for (let level = 2; level <= depth; level++) {
    const { atomics, eic, ic, eoc } = LEVELS[kind](`a${level}`, width);
    document[`level${level}`] = {
      ...ports,
      components: { [`level${level - 1}`]: 'child', atomic: atomics },
      eic: [into('in', 'child'), ...eic],
      ic,
      eoc: [outOf('child', 'out'), ...eoc],
    };
  }
  document.devstone = {
    components: { seeder: 'seeder', [`level${depth}`]: 'model' },
    ic: [between('seeder', 'model'), between('seeder', 'model', 'in2')],
  };
  document.init_states = { devstone: { seeder: { done: 'false' }, atomic: idle } };
  return JSON.stringify(document);
}

/** The totals of a final snapshot. */
export function transitionsIn({ actors }) {
  const atomics = Object.values(actors).filter(({ vars }) => 'internals' in vars);
  const total = (name) => atomics.reduce((sum, { vars }) => sum + Number(vars[name]), 0);
  return { atomics: atomics.length, internals: total('internals'), externals: total('externals') };
}
