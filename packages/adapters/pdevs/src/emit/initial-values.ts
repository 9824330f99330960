import { didYouMean, ir, type Expression, type Reporter } from '@mhub/core';
import { codes } from '../codes.js';
import { translate, type Scope } from '../expressions/translate.js';
import { convert, type Value } from '../expressions/values.js';
import type { Atomic, Branch, Text, Variable } from '../network/definitions.js';
import type { Instance } from '../network/flatten.js';
import { attempt } from './context.js';

const NO_NAMES: Scope = { names: [], variable: () => undefined, bag: () => undefined };

export function constantValue(text: Text): Value {
  return translate(text, NO_NAMES);
}

/** The initial values that the model itself gives. A time advance without one starts passive. */
export function defaultValues(atomic: Atomic, reporter: Reporter): Map<string, Expression> {
  const defaults = new Map<string, Expression>();
  for (const variable of atomic.variables.values()) {
    const value = variable.initial && initialValue(variable, variable.initial, reporter);
    if (value) defaults.set(variable.name, value);
    else if (isTimeAdvance(atomic, variable)) defaults.set(variable.name, ir.real(Infinity));
  }
  return defaults;
}

/** The initial values of one instance, by the source's variable names. */
export function initialValues(
  { atomic, values, component }: Instance,
  reporter: Reporter,
): [string, Expression][] {
  const missing = [...atomic.variables.values()].filter(
    ({ name, initial, type }) => !initial && !values.has(name) && type.kind !== 'map',
  );
  if (missing.length > 0) {
    const starts = missing.map((variable) =>
      isTimeAdvance(atomic, variable) ? `${variable.name} (taken as inf)` : variable.name,
    );
    const message = `No initial state gives ${starts.join(', ')} of '${atomic.name}'. Variables start at zero, false or empty.`;
    reporter.report(codes.noInitialValue, message, component.at);
  }
  return [...values].flatMap(([name, text]): [string, Expression][] => {
    const variable = atomic.variables.get(name);
    if (!variable)
      reporter.report(
        codes.unknownName,
        `'${atomic.name}' has no variable '${name}'.${didYouMean(name, atomic.variables.keys())}`,
        text.at,
      );
    const value = variable && initialValue(variable, text, reporter);
    return value ? [[name, value]] : [];
  });
}

function initialValue({ type }: Variable, text: Text, reporter: Reporter): Expression | undefined {
  if (type.kind === 'string' && !/^\s*(".*"|'.*')\s*$/s.test(text.text))
    return ir.string(text.text);
  return attempt(reporter, () => convert(constantValue(text), type, text.at));
}

function isTimeAdvance({ advance }: Atomic, { name, type, isState }: Variable): boolean {
  const gives = (branch: Branch): boolean =>
    branch.some((step) =>
      'value' in step
        ? step.value.text.trim() === name
        : gives(step.otherwise) || step.alternatives.some((taken) => gives(taken.branch)),
    );
  return isState && type.kind === 'double' && gives(advance);
}
