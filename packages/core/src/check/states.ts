import type { Chart, Expression, InState, Region, Vertex } from '../ir/nodes.js';
import { isActorType, typeOf, types } from '../ir/types.js';
import { displayName } from '../text/names.js';
import { codes } from './codes.js';
import type { Environment } from './environment.js';
import { checkValue } from './expressions/expression.js';
import type { Scope } from './scope.js';
import { familyOf, type ClassSymbol } from './symbols.js';
import { coerce } from './types/coerce.js';

export function checkInState(scope: Scope, { state, actor: written, at }: InState): Expression {
  const { env, owner } = scope;
  const refuse = (names: Iterable<string>): Expression => {
    const hint = env.suggest(state, () => names);
    return env.fail(codes.unknownName, `There is no state '${state}'.${hint}`, at);
  };
  if (scope.place !== 'requirement') {
    if (!owner?.declaration.chart || written) {
      const message = "'inState' is allowed only in a class with a chart, and in requirements.";
      return env.fail(codes.misplaced, message, at);
    }
    owner.states ??= new Set(statesOf(owner.declaration.chart).map(({ name }) => name));
    if (!owner.states.has(state)) return refuse(owner.states);
    return { kind: 'inState', state, type: types.bool, at };
  }
  const given = written && checkValue(scope, written);
  const actor = given && (isActorType(typeOf(given)) ? given : coerce(env, given, types.actor));
  const names = new Set(classesOf(env, actor).flatMap((symbol) => shownStates(env, symbol)));
  if (!names.has(state)) return refuse(names);
  return { kind: 'inState', state, ...(actor && { actor }), type: types.bool, at };
}

function classesOf(env: Environment, actor: Expression | undefined): readonly ClassSymbol[] {
  const type = actor?.type;
  if (type && 'class' in type) return familyOf(env.classes.get(type.class!)!);
  const flowing = actor && isActorType(type!) ? env.flow.classesOf(actor) : 'any';
  return flowing === 'any' || flowing.length === 0 ? [...env.classes.values()] : flowing;
}

/** The source names of a class's states, whether they are in a chart or in region variables. */
function shownStates(env: Environment, { chartOwner, fields }: ClassSymbol): string[] {
  const members = [...fields.values()].flatMap(({ declaration, slot: { type } }) =>
    declaration.role === 'region' && type.kind === 'enum'
      ? env.enums.get(type.name)!.declaration.members.filter((member) => !member.hidden)
      : [],
  );
  const chart = chartOwner?.declaration.chart;
  return [...members, ...(chart ? statesOf(chart) : [])].map(displayName);
}

function statesOf({ machine, submachines = [] }: Chart): Vertex[] {
  const regions: Region[] = [machine, ...submachines].flatMap((each) => each.regions);
  const states: Vertex[] = [];
  for (const { vertices } of regions) {
    for (const vertex of vertices) {
      if (vertex.kind !== 'state' && vertex.kind !== 'final') continue;
      states.push(vertex);
      for (const region of vertex.regions ?? []) regions.push(region);
    }
  }
  return states;
}
