// Puts classes, the scheduler and `main` together.
import { ir, NameScope, stemOf, types, visitExpression } from '@mhub/core';
import type {
  Argument,
  ClassDeclaration,
  Expression,
  Model,
  Named,
  Reporter,
  Statement,
  TypeDeclaration,
} from '@mhub/core';
import { remembered } from '../code/language.js';
import type { Lifted } from '../lift/lift.js';
import type { Reactor } from '../lift/reactor.js';
import type { Instance } from '../program/instances.js';
import { translateProperties } from '../properties/requirements.js';
import { FOREVER } from '../syntax/values.js';
import { Draft } from './draft.js';
import { declarationsFrom, membersFrom } from './m-text.js';
import { Plan } from './plan.js';
import { bundlesOf } from './ports.js';
import { reactorClass } from './reactor-class.js';
import { SchedulerText } from './scheduler.js';

/** A class, and the values that each of its instances gives to its fields. */
interface Variant {
  declaration: ClassDeclaration;
  values: Map<Instance, Map<string, Expression | undefined>>;
}

/** `scope` has the names of the model's types and functions. */
export function emitModel(lifted: Lifted, scope: NameScope, reporter: Reporter): Model {
  const { program, reactors, table, helpers } = lifted;
  const { at } = program.reactor;
  const plan = new Plan(lifted);
  const actors = new NameScope();
  const variables = new Map(program.instances.map((it) => [it, actors.declare(it.path)]));
  const referTo = (instance: Instance): Expression => ir.name(variables.get(instance)!.name);
  const { requirements, watched } = translateProperties(lifted, referTo, reporter);

  const taken = new Set(program.instances.map(({ definition }) => definition.name));
  const scheduler = {
    type: scope.fresh(taken.has('Scheduler') ? 'LfScheduler' : 'Scheduler'),
    variable: actors.fresh('scheduler'),
  };
  const variants = new Map<string, Variant>();
  for (const reactor of reactors) {
    for (const instances of wiredAlike(plan, reactor)) {
      const draft = new Draft(reactor, instances, plan, referTo);
      const declaration = reactorClass(draft, {
        scheduler,
        watched: watched.get(reactor) ?? new Set(),
      });
      const { values } = remembered(variants, JSON.stringify(declaration), () => ({
        declaration,
        values: new Map(),
      }));
      for (const instance of instances) {
        values.set(
          instance,
          new Map([...draft.varying].map(([name, it]) => [name, it.valueIn(instance)])),
        );
      }
    }
  }

  const classes: ClassDeclaration[] = [];
  const creations = new Map<Instance, Statement>();
  const classOf = new Map<Instance, string>();
  for (const variant of variants.values()) {
    const declaration = {
      ...withCommonValues(variant),
      ...scope.declare(variant.declaration.name),
    };
    classes.push(declaration);
    for (const [instance, values] of variant.values) {
      const given = [...values].flatMap(([name, value]) => (value ? [{ name, value }] : []));
      const creation = create(variables.get(instance)!, declaration.name, given);
      creations.set(instance, ir.at(instance.declaration?.at ?? at, creation));
      classOf.set(instance, declaration.name);
    }
  }

  const text = new SchedulerText(plan);
  const own = membersFrom(text.members(), at);
  const references = [...text.references];
  const fields = references.map(([instance, name]) =>
    ir.field(name, types.named(classOf.get(instance)!)),
  );
  const doc = 'Runs the reactions of each tag in the order that their dependencies demand.';
  classes.push(
    ir.actorClass(scheduler.type, { ...own, fields: [...fields, ...own.fields], doc, at }),
  );
  const known = references.map(([instance, name]) => ({ name, value: referTo(instance) }));

  return ir.model(stemOf(program.file.path) || program.reactor.name, {
    types: [...modeTypes(reactors), ...table.records.values()],
    functions: helpers.usedIn(classes).flatMap((helper) => declarationsFrom(helper, at).functions),
    classes,
    main: [
      ir.at(at, create({ name: scheduler.variable }, scheduler.type, known)),
      ...program.instances.map((instance) => creations.get(instance)!),
    ],
    ...(requirements.length > 0 && { requirements }),
  });
}

/** Splits instances by all that changes the code of their class. */
function wiredAlike(plan: Plan, reactor: Reactor): Iterable<Instance[]> {
  const { events, modes } = reactor.definition;
  const written = reactor.ports.filter((port) => port.written);
  const groups = new Map<string, Instance[]>();
  for (const instance of reactor.instances) {
    const key = JSON.stringify([
      written.map((port) =>
        bundlesOf(plan.lifted, instance, port).map(
          (it) => `${it.handler} ${it.toChannel} ${it.delay} ${it.oneEach} ${it.routes.length}`,
        ),
      ),
      events.map(
        (it) =>
          it.kind === 'timer' && [
            plan.period(instance, it) > 0n,
            plan.time(instance, it.offset) === FOREVER,
          ],
      ),
      [undefined, ...modes].map((mode) => plan.frozenWith(instance, mode).length),
    ]);
    remembered(groups, key, () => []).push(instance);
  }
  return groups.values();
}

/** Moves the values that all instances share into the class, unless they name an actor. */
function withCommonValues({ declaration, values }: Variant): ClassDeclaration {
  const all = [...values.values()];
  const fields = declaration.fields.map((field) => {
    const value = all[0].get(field.name);
    if (!value || namesActor(value)) return field;
    const text = JSON.stringify(value);
    if (all.some((given) => JSON.stringify(given.get(field.name)) !== text)) return field;
    for (const given of all) given.delete(field.name);
    return { ...field, value };
  });
  return { ...declaration, fields };
}

function namesActor(value: Expression): boolean {
  let found = false;
  visitExpression(value, {
    expression({ kind }) {
      found ||= kind === 'name';
    },
  });
  return found;
}

function create(variable: Named, type: string, given: Argument[]): Statement {
  const value: Expression = { kind: 'construct', name: type, arguments: given };
  return { kind: 'variable', ...variable, type: types.named(type), value };
}

function modeTypes(reactors: Reactor[]): TypeDeclaration[] {
  const modal = new Map(reactors.filter((it) => it.modeType).map((it) => [it.modeType, it]));
  return [...modal].map(([name, { definition, names }]) => ({
    kind: 'enum',
    name,
    members: definition.modes.map((mode) => ({ ...names.mode(mode.name), at: mode.at })),
    at: definition.at,
  }));
}
