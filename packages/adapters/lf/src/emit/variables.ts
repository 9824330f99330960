// Fields for parameters, state variables and the constants of preambles.
import { ir, types, type Field } from '@mhub/core';
import { zeroOf } from '../lift/conversions.js';
import { typingOf } from '../lift/lift.js';
import { carried, type Variable } from '../lift/reactor.js';
import { initialCode } from '../lift/variables.js';
import type { Draft, Varying } from './draft.js';

export function emitVariable(draft: Draft, variable: Variable): void {
  const { names, reactor, plan } = draft;
  const { name, role, cell, declaration } = variable;
  const type = carried(variable);
  if (!type) return;
  const typing = typingOf(reactor, plan.lifted.helpers);
  const named = role === 'global' ? { name: names.of(name) } : names.variable(name);
  const kind: Partial<Field> = role === 'state' ? { role } : {};
  const valueIn: Varying['valueIn'] = (instance) => initialCode(typing, variable, instance);
  draft.vary(named.name, type, valueIn, {
    ...named,
    ...kind,
    ...(declaration && { at: declaration.at }),
  });

  const hasValue: Varying['valueIn'] = (instance) => ir.bool(valueIn(instance) !== undefined);
  const flag = cell.optional && draft.vary(names.of(name, 'defined'), types.bool, hasValue);
  if (!declaration?.reset || !draft.activity(declaration.mode)) return;
  const initial = draft.vary(
    names.of(name, 'initial'),
    type,
    (it) => valueIn(it) ?? zeroOf(typing, type),
  );
  const defined = flag && draft.vary(names.of(name, 'initially_defined'), types.bool, hasValue);
  draft
    .transitions(declaration.mode)
    .discard.push(`self.${named.name} = ${initial};`, flag && `${flag} = ${defined};`);
}
