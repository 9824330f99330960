import { Machine } from '../src/finite/form/machine.js';
import { OPERATIONS, op, variable } from '../src/finite/form/build.js';
import { Faults } from '../src/finite/form/faults.js';
import { guardRanges } from '../src/finite/reduce/bounds.js';
import { intervalOf } from '../src/finite/reduce/intervals.js';

const RANGES = [
  [-7, -2],
  [-3, 4],
  [0, 0],
  [0, 9],
  [1, 1],
  [2, 6],
].map(([min, max]) => ({ min, max }));
const valuesOf = ({ min, max }) => Array.from({ length: max - min + 1 }, (_, at) => min + at);

test.each(Object.keys(OPERATIONS).filter((each) => !['&&', '||'].includes(each)))(
  'the interval of a %s b holds each result',
  (operator) => {
    const outside = [];
    for (const left of RANGES) {
      for (const right of RANGES) {
        const node = op(
          variable('a', 'state', { range: left }),
          operator,
          variable('b', 'state', { range: right }),
        );
        const { min, max } = intervalOf(node, ({ range }) => range);
        const pairs = valuesOf(left).flatMap((a) => valuesOf(right).map((b) => [a, b]));
        const defined = pairs.filter(([, b]) => b !== 0 || !'/%'.includes(operator));
        outside.push(
          ...defined.filter(
            ([a, b]) => !(OPERATIONS[operator](a, b) >= min && OPERATIONS[operator](a, b) <= max),
          ),
        );
      }
    }
    expect(outside).toEqual([]);
  },
);

test.each([
  [31_622, 31_622, 0, 999_950_884],
  [31_623, -31_623, 0, undefined],
  [65_536, 65_536, 0, undefined],
  [1, 1e9, 1e9, undefined],
  [-1, 1e9, 1e9, 0],
  [0, 1e9, -5, -5],
])('%d * %d + %d is %s, or else a fault', (a, b, c, expected) => {
  const [x, y, z, result] = [a, b, c, 0].map((value) =>
    variable('v', 'state', { initial: [value] }),
  );
  const faults = new Faults();
  const procedure = {
    name: 'p',
    parameters: [],
    body: [
      {
        kind: 'assign',
        target: { kind: 'read', variable: result },
        value: op(op(x, '*', y), '+', z),
      },
    ],
  };
  guardRanges([procedure], faults);
  const machine = new Machine();
  machine.run(procedure.body);
  expect(machine.read(faults.variable) < 0 ? undefined : machine.read(result)).toBe(expected);
});
