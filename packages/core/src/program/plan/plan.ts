import type { Model } from '../../ir/nodes.js';
import type { ClassPlan, Program, Routine } from '../program.js';
import { Events, planClass, planFunction } from './classes.js';
import { Conversions } from './conversions.js';
import { Declarations } from './declarations.js';
import { Effects, READS_FIELD, WRITES_FIELD, type Callees } from './effects.js';
import { constantSetter, entryPoint, splitMain } from './entry.js';
import { Factories } from './factories.js';
import { StatementOrder } from './order-statements.js';
import { Simplifier } from './simplify.js';

export interface PlanOptions {
  /** True if the target evaluates all operands and arguments from left to right. */
  evaluatesInOrder: boolean;
}

function calleesIn(functions: Routine[], classes: ClassPlan[], factories: Factories): Callees {
  const byKey = new Map<string, Routine[]>();
  const register = (key: string, routine: Routine): void => {
    if (!byKey.has(key)) byKey.set(key, []);
    byKey.get(key)!.push(routine);
  };
  for (const routine of functions) register(`model ${routine.name}`, routine);
  for (const { declaration, methods } of classes) {
    for (const method of methods.filter(({ role }) => role !== 'handler')) {
      register(`class ${declaration.name} ${method.name}`, method);
      if (declaration.kind === 'object') register(`object ${method.name}`, method);
    }
  }
  return (node, caller) => {
    if (node.kind === 'construct') return [factories.of(node) ?? []].flat();
    if (node.kind !== 'call') return [];
    const holder = node.scope === 'class' ? `class ${caller.owner}` : node.scope;
    return byKey.get(`${holder} ${node.name}`) ?? [];
  };
}

/** Prepares a lowered model for a generator of code. */
export function planProgram(model: Model, { evaluatesInOrder }: PlanOptions): Program {
  const declarations = new Declarations(model);
  const [events, hooks] = [new Events(), [] as Routine[]];
  const related = new Set(
    model.classes.flatMap((each) => (each.extends?.length ? [each.name, ...each.extends] : [])),
  );
  const functions = model.functions.map((each) => planFunction(each, undefined, hooks));
  const classes = model.classes.map((each) =>
    planClass(each, { declarations, events, hooks, related }),
  );
  const [setConstants, main] = [constantSetter(model), entryPoint('runMain#', model.main ?? [])];

  // Simplifying a routine can call for more, which this loop then comes to.
  const routines = [setConstants, main, ...functions, ...classes.flatMap(({ methods }) => methods)];
  const enlist = (routine: Routine): void => void routines.push(routine);
  const factories = new Factories(declarations, classes, enlist);
  const conversions = new Conversions(declarations, enlist);
  const simplifier = new Simplifier(declarations, factories, conversions, events);
  for (const routine of routines) routine.body = simplifier.bodyOf(routine);

  const free = [...functions, ...conversions.all];
  const effects = new Effects(routines, calleesIn(free, classes, factories));
  for (const routine of routines) {
    routine.body = new StatementOrder(effects, routine, evaluatesInOrder).block(routine.body);
  }
  const { parts, variables } = splitMain(main);
  return {
    model,
    functions: [...free, ...parts],
    routines: [...routines, ...parts],
    classes,
    factories: factories.byOwner,
    events: events.all,
    hooks,
    setConstants,
    main,
    mainVariables: variables,
    factoryOf: (construction) => factories.of(construction),
    eventOf: (name, payload) => events.of(name, payload),
    readsFields: (code, routine) => (effects.of(code, routine) & READS_FIELD) !== 0,
    writesFields: (code, routine) => (effects.of(code, routine) & WRITES_FIELD) !== 0,
  };
}
