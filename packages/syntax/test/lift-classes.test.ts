import { ir, Reporter, types } from '@mhub/core';
import { Declared } from '../src/lift/declared.js';
import { reachableFrom } from '../src/lift/reachable.js';

test('code is tried with only the declarations that it can reach', () => {
  const holding = (name, field, type) =>
    ir.actorClass(name, { fields: [ir.field(field, types.array(types.named(type)))] });
  const owner = holding('Car', 'wheels', 'Wheel');
  const wheel = { ...holding('Wheel', 'tyres', 'Tyre'), extends: ['Part'] };
  const classes = [owner, wheel, ...['Tyre', 'Part', 'Road'].map((name) => ir.actorClass(name))];
  const declared = new Declared({ owner, model: { classes }, reporter: new Reporter() });
  const reachedBy = (code) => reachableFrom(code, owner, declared).classes.map(({ name }) => name);

  expect(reachedBy(ir.name('speed'))).toEqual(['Wheel', 'Part']);
  expect(reachedBy(ir.member(ir.name('wheels'), 'tyres'))).toEqual(['Wheel', 'Part', 'Tyre']);
  expect(reachedBy(ir.construct('Road'))).toEqual(['Road', 'Wheel', 'Part']);
});
