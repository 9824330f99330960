import {
  displayName,
  ir,
  rewriteExpression,
  type Expression,
  type Model,
  type Named,
  type Requirement,
} from '@mhub/core';
import { chosenName, conditionOf } from '../behaviour/texts.js';
import { addTo, type Reading } from '../reading.js';
import type { ClassReader } from '../structure/class.js';
import { liftAlone } from '../structure/values.js';
import type { Element } from '../xmi/element.js';
import type { Instance } from './instances.js';

interface Invariant {
  constraint: Element;
  condition: Expression;
}

/** The constraints on a class and the invariants of its states hold always, in each instance. */
export function readRequirements(
  instances: readonly Instance[],
  model: Model,
  reading: Reading,
): Requirement[] {
  const { inventory } = reading;
  const constraints = new Map<Element, Element[]>();
  for (const constraint of inventory.all('Constraint')) {
    if (inventory.used.has(constraint) || constraint.role !== 'ownedRule') continue;
    const constrained = constraint.one('constrainedElement') ?? constraint.parent!;
    addTo(
      constraints,
      constrained.type === 'Property' ? constrained.parent! : constrained,
      constraint,
    );
  }
  const invariants = new Map<ClassReader, Invariant[]>();
  return instances.flatMap(({ actor, variable }) => {
    if (!actor) return [];
    if (!invariants.has(actor))
      invariants.set(actor, invariantsOf(actor, constraints, model, reading));
    return invariants.get(actor)!.map(({ constraint, condition }): Requirement => {
      const name = chosenName(constraint);
      return {
        kind: 'always',
        ...(name && { name: `${name} of ${displayName(variable!)}` }),
        condition: ofInstance(condition, actor, variable!),
        at: constraint.at,
      };
    });
  });
}

function invariantsOf(
  actor: ClassReader,
  constraints: ReadonlyMap<Element, Element[]>,
  model: Model,
  reading: Reading,
): Invariant[] {
  const { classifier, machine } = actor.subject;
  const holders = new Set([...reading.inventory.lineage(classifier), machine!]);
  const stated: { constraint: Element; state?: Named }[] = [
    ...[...holders]
      .flatMap((holder) => constraints.get(holder) ?? [])
      .map((constraint) => ({ constraint })),
    ...actor.chart.invariants,
  ];
  return stated.flatMap(({ constraint, state }) => {
    const text = conditionOf(constraint);
    if (!text) return [];
    const code = text.text.replace(/^\s*(context\s+\w+\s+)?inv\s*\w*\s*:/, '');
    const scope = { owner: actor.declaration, model, states: actor.chart.states };
    const lifted = liftAlone(
      { kind: 'guard', ...text, text: code, at: constraint.at },
      scope,
      reading,
    );
    if (!lifted || callsMethod(lifted, actor)) return [];
    reading.inventory.used.add(constraint);
    const elsewhere = state && ir.not({ kind: 'inState', state: state.name });
    return [{ constraint, condition: elsewhere ? ir.or(elsewhere, lifted) : lifted }];
  });
}

function callsMethod(condition: Expression, { declaration }: ClassReader): boolean {
  let found = false;
  rewriteExpression(condition, {
    expression(node) {
      found ||=
        node.kind === 'call' && declaration.functions.some(({ name }) => name === node.name);
      return node;
    },
  });
  return found;
}

/** A requirement stands outside the class, and names fields and states through the actor. */
function ofInstance(
  condition: Expression,
  { declaration, chart }: ClassReader,
  variable: Named,
): Expression {
  const actor = ir.name(variable.name);
  return rewriteExpression(condition, {
    expression(node) {
      if (node.kind === 'self') return actor;
      if (node.kind === 'inState') {
        const state = chart.states.find(({ name }) => name === node.state);
        return { ...node, state: state ? displayName(state) : node.state, actor };
      }
      const isField =
        node.kind === 'name' && declaration.fields.some(({ name }) => name === node.name);
      return isField ? ir.member(actor, node.name) : node;
    },
  });
}
