import type {
  Construct,
  Expression,
  Requirement,
  Statement,
  Type,
  VariableStatement,
} from '../ir/nodes.js';
import { isActorType, types } from '../ir/types.js';
import { displayName, toIdentifier } from '../text/names.js';
import { codes } from './codes.js';
import type { Environment } from './environment.js';
import { checkAs } from './expressions/expression.js';
import { isPreludeFunction } from './prelude/declarations.js';
import type { Scope } from './scope.js';
import { checkStatement, checkVariable } from './statements/statement.js';
import type { Slot } from './symbols.js';
import { declareSlot } from './types/coerce.js';
import { OPEN, UNKNOWN } from './types/predicates.js';
import { typeOfSymbol } from './types/resolve.js';

export function withoutCasts(value: Expression): Expression {
  return value.kind === 'cast' ? withoutCasts(value.operand) : value;
}

/** Checks main in the scope, and leaves its variables there for the requirements. */
export function checkMain(scope: Scope, main: readonly Statement[]): Statement[] {
  const { env } = scope;
  const slots = new Map<Statement, Slot>();
  scope.laterActors = new Map();
  for (const statement of main) {
    const made = statement.kind === 'variable' && statement.value && typeMade(env, statement.value);
    if (!made || !(isActorType(made) || made === UNKNOWN)) continue;
    const slot = declareSlot(env, statement, undefined);
    if (slot.type === OPEN) slot.type = made;
    slots.set(statement, slot);
    scope.laterActors.set(slot.name, slot);
  }

  const unnamed = new Map<string, VariableStatement>();
  return main.map((statement) => {
    const slot = slots.get(statement);
    let checked: Statement;
    if (slot && statement.kind === 'variable') {
      scope.forwardUses = new Set();
      collectForwardUses(env, withoutCasts(statement.value!), scope.forwardUses);
      checked = checkVariable(scope, statement, slot);
    } else {
      checked = checkStatement(scope, statement);
    }
    nameActor(checked, unnamed);
    return checked;
  });
}

/** The type that an unchecked `Name(...)` makes, unless that is a function. UNKNOWN if it is neither. */
function typeMade(env: Environment, written: Expression): Type | undefined {
  const value = withoutCasts(written);
  if (value.kind !== 'construct' && value.kind !== 'call') return undefined;
  if (value.kind === 'call' && !value.receiver && env.functions.find(value.name, undefined))
    return undefined;
  const receiver = value.kind === 'call' ? value.receiver : undefined;
  if (receiver && receiver.kind !== 'name') return undefined;
  const symbol = receiver
    ? env.types.findIn(receiver.name, value.name)
    : env.types.find(value.name, undefined, value.at);
  if (symbol) return typeOfSymbol(env, symbol);
  return receiver || isPreludeFunction(value.name) ? undefined : UNKNOWN;
}

/** The names that are fields' values, directly or inside literals and records. */
function collectForwardUses(env: Environment, construction: Expression, uses: Set<object>): void {
  const waiting = (construction as Construct).arguments.map((argument) => argument.value);
  for (const value of waiting) {
    if (value.kind === 'name') uses.add(value);
    else if (value.kind === 'cast') waiting.push(value.operand);
    else if ('elements' in value) for (const element of value.elements) waiting.push(element);
    else if ('entries' in value)
      for (const entry of value.entries) waiting.push(entry.key, entry.value);
    else if (typeMade(env, value)?.kind === 'record') {
      for (const argument of (value as Construct).arguments) waiting.push(argument.value);
    }
  }
}

/** An actor is called after the variable of main that it is the first value of. */
function nameActor(checked: Statement, unnamed: Map<string, VariableStatement>): void {
  const name = (value: Expression, variable: VariableStatement): void => {
    const made = withoutCasts(value);
    if (made.kind === 'construct' && isActorType(made.type!))
      made.actorName = displayName(variable);
  };
  if (checked.kind === 'variable') {
    if (checked.value && checked.value.kind !== 'null') name(checked.value, checked);
    else unnamed.set(checked.name, checked);
  } else if (checked.kind === 'expression' && checked.expression.kind === 'assign') {
    const { target, value } = checked.expression;
    const variable = target.kind === 'name' ? unnamed.get(target.name) : undefined;
    if (variable && unnamed.delete(variable.name)) name(value, variable);
  }
}

/** `scope` is main's, after its last statement. */
export function checkRequirements(
  scope: Scope,
  main: readonly Statement[],
  requirements: readonly Requirement[],
): Requirement[] {
  scope.place = 'requirement';
  scope.sourceNames = new Map();
  for (const statement of main) {
    if (statement.kind !== 'variable' || statement.sourceName === undefined) continue;
    const slot = scope.local(statement.name)!;
    scope.sourceNames.set(statement.sourceName, slot).set(toIdentifier(statement.sourceName), slot);
  }
  return requirements.map((requirement) => {
    const { kind, condition, response, within, at } = requirement;
    const checked = { ...requirement, condition: checkAs(scope, condition, types.bool) };
    if (response) checked.response = checkAs(scope, response, types.bool);
    if (within) checked.within = checkAs(scope, within, types.timespan);
    if ((kind === 'leadsTo') !== (response !== undefined)) {
      scope.env.report(codes.arguments, 'A leadsTo requirement, and no other, has a response.', at);
    } else if (within && kind !== 'leadsTo' && kind !== 'eventually') {
      scope.env.report(codes.arguments, `'within' does not apply to '${kind}'.`, at);
    }
    return checked;
  });
}
