import {
  ir,
  TIME_UNITS,
  types,
  type AdapterContext,
  type ClassDeclaration,
  type Expression,
  type Model,
  type Named,
  type Position,
  type Statement,
} from '@mhub/core';
import { codes } from '../codes.js';
import type { Atomic, Definition, System } from '../network/definitions.js';
import type { Instance, Network } from '../network/flatten.js';
import { AtomicClass } from './atomic-class.js';
import { attempt, type ClassNames, type Emission } from './context.js';
import { constantValue, defaultValues, initialValues } from './initial-values.js';
import { handlerScope, HANDLERS, modelScope } from './names.js';
import { rootActor } from './root-class.js';
import { delayOf } from './time.js';

/** Plain M: a class for each atomic model, an actor for each instance, and one for the root's ports. */
export function emitModel(
  system: System,
  network: Network,
  { reporter, options }: AdapterContext,
): Model {
  const unit = TIME_UNITS.get(String(options['time-unit'] ?? 's'))!;
  const { timeSpan } = system;
  const endAfter = (delay: Expression): Statement => ir.tell(ir.self(), HANDLERS.end, [], delay);
  const end =
    (timeSpan &&
      attempt(reporter, () => delayOf(constantValue(timeSpan), unit, timeSpan.at, endAfter))) ??
    [];

  const isLone = system.root.definition.kind === 'atomic';
  const root = isLone ? portlessRoot(system.root.at) : system.root.definition;
  const waitsForRoot = root.inputs.size > 0;
  const usesMinstd = options.rand === 'minstd';
  const emission: Emission = {
    reporter,
    unit,
    usesMinstd,
    isLone,
    waitsForRoot,
    root,
    ...naming(root, network),
  };

  const declarations: ClassDeclaration[] = [];
  const main: Statement[] = [];
  const create = (
    instance: Instance | undefined,
    definition: Definition,
    values: [string, Expression][],
    at: Position,
  ): void => {
    const className = emission.namesOf(definition).class.name;
    const value: Expression = {
      kind: 'construct',
      name: className,
      arguments: values.map(([name, given]) => ({ name, value: given })),
    };
    main.push({
      kind: 'variable',
      ...emission.variableOf(instance),
      type: types.named(className),
      value,
      at,
    });
  };

  // The root comes first, so that an experiment ends before any event at its horizon.
  if (waitsForRoot || root.outputs.size > 0 || end.length > 0) {
    const actor = rootActor(root, network.rootRoutes, end, emission);
    declarations.push(actor.declaration);
    create(undefined, root, actor.arguments, root.at);
  }
  const classes = new Map<Atomic, AtomicClass>();
  for (const [atomic, instances] of byAtomic(network.instances)) {
    classes.set(atomic, new AtomicClass(atomic, instances, emission));
    declarations.push(classes.get(atomic)!.declaration(defaultValues(atomic, reporter)));
  }
  for (const instance of network.instances) {
    const { variables, links } = classes.get(instance.atomic)!;
    const values = initialValues(instance, reporter).map(([name, value]): [string, Expression] => [
      variables.get(name)!.name,
      value,
    ]);
    create(
      instance,
      instance.atomic,
      [...values, ...links.argumentsOf(instance.routes)],
      instance.component.at,
    );
  }
  warnOfOrder(network, classes, emission);
  return ir.model(system.root.name, { classes: declarations, main });
}

/** A lone atomic model keeps its own ports, and needs a root only to end an experiment. */
function portlessRoot(at: Position): Definition {
  return {
    kind: 'coupled',
    name: 'experiment',
    at,
    inputs: new Map(),
    outputs: new Map(),
    components: new Map(),
    couplings: [],
  };
}

function byAtomic(instances: readonly Instance[]): Map<Atomic, Instance[]> {
  const groups = new Map<Atomic, Instance[]>();
  for (const instance of instances) {
    if (!groups.get(instance.atomic)?.push(instance)) groups.set(instance.atomic, [instance]);
  }
  return groups;
}

function naming(
  root: Definition,
  { instances }: Network,
): Pick<Emission, 'namesOf' | 'variableOf'> {
  const scope = modelScope();
  const variables = new Map<Instance | undefined, Named>();
  for (const instance of instances) {
    const name = scope.fresh(instance.name.split('.').slice(-2).join('_'));
    variables.set(
      instance,
      name === instance.name ? { name } : { name, sourceName: instance.name },
    );
  }
  variables.set(undefined, scope.declare(root.name));

  const classes = new Map<Definition, ClassNames>();
  const namesOf = (definition: Definition): ClassNames => {
    if (!classes.has(definition)) {
      const handlers = handlerScope();
      const ports = [
        ...(definition.kind === 'atomic' ? definition.inputs : definition.outputs).keys(),
      ];
      const name = scope.fresh(definition.name.replace(/^./u, (initial) => initial.toUpperCase()));
      classes.set(definition, {
        class: name === definition.name ? { name } : { name, sourceName: definition.name },
        ports: new Map(ports.map((port) => [port, handlers.declare(port)])),
      });
    }
    return classes.get(definition)!;
  };
  return { namesOf, variableOf: (instance) => variables.get(instance)! };
}

/** DEVS leaves the order in a bag open, and C has one sequence of `rand()` for all its callers. */
function warnOfOrder(
  { instances }: Network,
  classes: Map<Atomic, AtomicClass>,
  { reporter }: Emission,
): void {
  const firstSenders = new Map<Instance, Map<string, Instance>>();
  for (const sender of instances) {
    for (const { instance, port } of [...sender.routes.values()].flat()) {
      const bag = instance && classes.get(instance.atomic)!.bags.get(port)!;
      if (!instance || !bag?.isReadByPosition) continue;
      const ports = firstSenders.get(instance) ?? new Map<string, Instance>();
      firstSenders.set(instance, ports);
      if (!ports.has(port)) ports.set(port, sender);
      if (ports.get(port) === sender) continue;
      const message = `'${instance.atomic.name}' reads the bag of '${port}' by position, and several models send to it. DEVS leaves their order open; here it is that of the components.`;
      reporter.report(codes.bagOrder, message, bag.port.at);
    }
  }
  const callers = instances.filter(({ atomic }) => classes.get(atomic)!.behaviour.minstd);
  if (callers.length > 1) {
    reporter.report(
      codes.sharedRand,
      'Each instance gets a minstd sequence of its own, where C has one for all. Leave the option out for independent draws.',
      callers[1].component.at,
    );
  }
}
