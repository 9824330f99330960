import { ir, types } from '@mhub/core';
import { relevantClasses } from '../src/lift/relevant-classes.js';

test('lifting sees only the classes that its texts can reach', () => {
  const holding = (name, field, type) =>
    ir.actorClass(name, { fields: [ir.field(field, types.array(types.named(type)))] });
  const owner = holding('Car', 'wheels', 'Wheel');
  const wheel = { ...holding('Wheel', 'tyres', 'Tyre'), extends: ['Part'] };
  const classes = [owner, wheel, ...['Tyre', 'Part', 'Road'].map((name) => ir.actorClass(name))];
  const reachedBy = (text) =>
    relevantClasses([{ kind: 'action', text }], { owner, model: { classes } }).map(
      ({ name }) => name,
    );
  expect(reachedBy('speed++')).toEqual(['Car']);
  expect(reachedBy('wheels[0]!turn')).toEqual(['Car', 'Wheel', 'Part']);
  expect(reachedBy('wheels[0].tyres; Road()')).toEqual(['Car', 'Road', 'Wheel', 'Part', 'Tyre']);
});
