import { block, indent, paragraphs, type Lines } from '@mhub/core';
import { invoke } from '@mhub/core/program';
import { hookSignature, parameterNames } from '../code/routines.js';
import type { Unit } from '../unit.js';
import { doc, namespace } from './frame.js';

/** The file that the user fills in. Each hook starts by doing what it would without it. */
export function userHooks(unit: Unit): Lines {
  const members = unit.program.hooks.map((routine, index) => {
    const values = [
      ...(routine.owner === undefined ? [] : ['self']),
      ...parameterNames(unit, routine),
    ];
    const inherited = invoke(`Hooks::${unit.names.hook(routine)}`, ...values);
    const body = `${routine.result.kind === 'void' ? '' : 'return '}${inherited};`;
    return [
      index > 0 && '',
      doc(routine.doc),
      block(`${hookSignature(unit, routine)} override`, body),
    ];
  });
  return paragraphs(
    [
      '// This file is yours: mhub never overwrites it. Replace the calls of Hooks:: with your own code.',
      '// If the model gains a hook, copy its declaration from the class Hooks in model.hpp.',
      '#include "model.hpp"',
    ],
    namespace(unit.namespace, [
      ['class UserHooks : public Hooks {', ' public:', indent(members), '};'],
      block('Hooks& hooks()', ['static UserHooks instance;', 'return instance;']),
    ]),
  );
}
