import { defineCodes } from '@mhub/core';

export const codes = defineCodes('scxml', {
  xml: ['error', 'The file is not well-formed XML, or its root is not <scxml>.'],
  invalid: ['error', 'An element, an attribute or a reference breaks the rules of SCXML.'],
  invoke: ['error', '<invoke> starts another session, which mhub does not do.'],
  unsupported: ['error', 'The data model, or a part of ECMAScript, has no translation.'],
  syntax: ['error', 'An expression or a script is not ECMAScript.'],
  type: ['error', 'A variable or an expression has no single type.'],
  undeclared: ['error', 'An expression uses a name that nothing declares.'],
  raisesError: [
    'warning',
    'An ill-formed expression raises error.execution, which the chart handles.',
  ],
  ignored: ['warning', 'An unknown attribute, or an action of another namespace, was left out.'],
  approximated: ['warning', 'The translation differs from the source in the way that is named.'],
  leavesParallel: [
    'warning',
    'A transition exits and re-enters a <parallel>; some interpreters stay in it.',
  ],
  startsAtZero: ['note', 'A variable without a value starts at zero instead of undefined.'],
});
