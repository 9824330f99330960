import { didYouMean, displayName, type Model, type Reporter, type Type } from '@mhub/core';
import { codes } from '../codes.js';
import { admit, Mismatch } from '../values/admit.js';
import { TypeTable } from '../values/type-table.js';
import type { Value } from '../values/value.js';
import { Malformed, Scanner } from './scanner.js';

/** Values for constants by their names. A string is read as `--set` reads it, and the rest as data. */
export type Settings = Readonly<Record<string, unknown>>;

/** The values by identifier. Those that are wrong are reported and left out. */
export function resolveSettings(
  model: Model,
  settings: Settings,
  reporter: Reporter,
): Map<string, Value> {
  const values = new Map<string, Value>();
  for (const [name, given] of Object.entries(settings)) {
    const constant =
      model.constants.find((each) => displayName(each) === name) ??
      model.constants.find((each) => each.name === name);
    try {
      if (/^SIM_TIME_?UNIT$/.test(name)) {
        throw new Mismatch('The unit of time is fixed when the model is checked. Change it there.');
      }
      if (!constant) {
        const hint = didYouMean(name, model.constants.map(displayName));
        throw new Mismatch(`The model has no such constant.${hint}`);
      }
      const needsUnits = typeof given === 'string';
      const around = { types: new TypeTable(model), actor: () => undefined, needsUnits };
      const value = needsUnits ? read(given, constant.type) : given;
      values.set(constant.name, admit(value, constant.type, around));
    } catch (error) {
      if (!(error instanceof Mismatch || error instanceof Malformed)) throw error;
      reporter.report(codes.setting, `--set ${name}: ${error.message}`);
    }
  }
  return values;
}

/** A shell takes quotes away, so text needs none. */
function read(text: string, type: Type): unknown {
  const isText = type.kind === 'string' || type.kind === 'char' || type.kind === 'enum';
  if (isText && !/^(["']).*\1$/s.test(text)) return text;
  const scanner = new Scanner(text);
  const value = scanner.value();
  return scanner.peek() === '' ? value : scanner.fail('the end of the value');
}
