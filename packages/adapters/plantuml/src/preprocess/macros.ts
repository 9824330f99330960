import { ExpressionReader, type Arguments, type Environment } from './expressions.js';
import type { Step } from './program.js';
import { Fault, type Value } from './values.js';

/** A `!procedure`, `!function`, `!definelong`, or a `!define` with parameters. */
export interface Macro {
  name: string;
  /** A procedure gives lines, a function a value, and a template its text with the arguments in. */
  kind: 'procedure' | 'function' | 'template';
  unquoted: boolean;
  /** True if it is defined, and therefore called, without parentheses. */
  isBare: boolean;
  parameters: { name: string; fallback?: Value }[];
  body: Step[];
  template: string;
}

const NAME = /\$?[\p{L}_][\p{L}\p{N}_]*/uy;

export function parseMacro(step: Step, environment: Environment): Macro {
  const { directive, argument, body } = step;
  const reader = new ExpressionReader(argument, 0, environment);
  const unquoted = reader.take(/unquoted\s/y) !== null || directive!.startsWith('define');
  const name = reader.take(NAME)?.[0];
  if (!name) throw new Fault(`This !${directive} needs a name.`);
  const parameters: Macro['parameters'] = [];
  const isBare = !reader.take(/\(/y);
  if (!isBare && !reader.take(/\)/y)) {
    do {
      const parameter = reader.take(NAME)?.[0];
      if (!parameter) throw new Fault(`A parameter of ${name} needs a name.`);
      parameters.push({
        name: parameter,
        fallback: reader.take(/=/y) ? reader.expression() : undefined,
      });
    } while (reader.take(/,/y));
    reader.expect(/\)/y, "',' or ')'");
  }
  const template = argument.slice(reader.offset).trim();
  return { name, kind: kindOf(step), unquoted, isBare, parameters, body, template };
}

/** Old files write `!function` for what gives lines, too. */
function kindOf({ directive, body }: Step): Macro['kind'] {
  if (directive === 'define') return 'template';
  const pending = directive === 'function' ? [...body] : [];
  for (let step = pending.pop(); step; step = pending.pop()) {
    if (step.directive === 'return') return 'function';
    for (const inner of step.body) pending.push(inner);
    if (step.alternative) pending.push(step.alternative);
  }
  return 'procedure';
}

/** The latest of the macros of one name that takes these arguments, and its local variables. */
export function bind(overloads: Macro[], given: Arguments): [Macro, Map<string, Value>] {
  const latestFirst = overloads.toReversed();
  const count = given.positional.length + given.named.size;
  const exact = latestFirst.filter((macro) => macro.parameters.length === count);
  for (const macro of [...exact, ...latestFirst]) {
    const remaining = given.positional.toReversed();
    const locals = new Map<string, Value>();
    for (const { name, fallback } of macro.parameters) {
      const value = given.named.get(name) ?? remaining.pop() ?? fallback;
      if (value !== undefined) locals.set(name, value);
    }
    if (remaining.length === 0 && locals.size === macro.parameters.length) return [macro, locals];
  }
  const { name, parameters } = latestFirst[0];
  throw new Fault(`${name} has ${parameters.length} parameters, and is given ${count} arguments.`);
}
