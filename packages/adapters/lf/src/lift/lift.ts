// Lifts all code of a program. Passes repeat until they learn nothing new about types.
import { ir, type NameScope, type Reporter, type Statement } from '@mhub/core';
import { remembered } from '../code/language.js';
import { Unliftable, type Step } from '../code/tree.js';
import { codes } from '../codes.js';
import type { Definition } from '../program/definitions.js';
import type { Program } from '../program/elaborate.js';
import type { Instance } from '../program/instances.js';
import { reactionName } from '../program/levels.js';
import type { Reaction } from '../syntax/ast.js';
import { Scopes, type Pass } from './body.js';
import { Helpers } from './helpers.js';
import { Names } from './names.js';
import { Reactor } from './reactor.js';
import { callRoutine } from './routines.js';
import { liftSteps } from './steps.js';
import { TypeTable } from './types.js';
import type { Typing } from './values.js';
import { inferFromStart } from './variables.js';

export interface Lifted {
  program: Program;
  reactors: Reactor[];
  reactorOf: Map<Instance, Reactor>;
  /** The body of each reaction of each reactor, or undefined for one that is a hook. */
  bodies: Map<Reactor, (Statement[] | undefined)[]>;
  table: TypeTable;
  helpers: Helpers;
}

export function typingOf(reactor: Reactor, helpers: Helpers): Typing {
  const { dialect } = reactor.program.evaluator.language;
  return { reactor, helpers, dialect, facts: new Set() };
}

/** `scope` has the names of the model's types and functions. */
export function liftProgram(program: Program, scope: NameScope, reporter: Reporter): Lifted {
  const table = new TypeTable(program.evaluator.language.dialect, scope);
  const reactors = groupInstances(program, table, scope);
  const reactorOf = new Map(
    reactors.flatMap((it) => it.instances.map((one) => [one, it] as const)),
  );
  uniteConnected(program, reactorOf);

  const helpers = new Helpers(scope);
  const pass: Pass = {
    helpers,
    warnings: [],
    callRoutine: (...call) => callRoutine(pass, ...call),
  };
  const bodies = new Map<Reactor, (Statement[] | undefined)[]>();
  const inferred = new Set<object>();
  // The second pass is never skipped: its locals avoid the members' names that the first one made.
  for (let count = 1, known = -1; count <= 2 || known < table.changes || table.settle(); count++) {
    known = table.changes;
    pass.warnings = [];
    for (const reactor of reactors) {
      for (const variable of [...reactor.variables.values(), ...reactor.globals.values()]) {
        if (!inferred.has(variable)) inferFromStart(typingOf(reactor, helpers), variable);
        inferred.add(variable);
      }
      reactor.startPass();
      bodies.set(
        reactor,
        reactor.definition.reactions.map((_, index) => liftReaction(reactor, index, pass)),
      );
    }
  }
  for (const { code, message, at } of pass.warnings) reporter.report(code, message, at);
  return { program, reactors, reactorOf, bodies, table, helpers };
}

function liftReaction(reactor: Reactor, index: number, pass: Pass): Statement[] | undefined {
  const reaction = reactor.definition.reactions[index];
  const body = new Scopes(reactor, pass, reaction, reaction);
  try {
    const statements = liftSteps(body, stepsOf(reactor, reaction));
    return [
      ...body.hoisted
        .flatMap((local) => body.declarations(local))
        .map((it) => ir.at(reaction.at, it)),
      ...statements,
    ];
  } catch (error) {
    if (!(error instanceof Unliftable)) throw error;
    const name = `${reactor.definition.name}.${reactionName(reactor, index)}`;
    const message = `Cannot translate ${error.what}, so ${name} becomes a hook, and has no effect on the model.`;
    body.warn(codes.notLifted, message, error.at ?? reaction.at);
    return undefined;
  }
}

function stepsOf({ program, instances }: Reactor, reaction: Reaction): Step[] {
  const { evaluator, router } = program;
  const builtIn = router.builtInBodies.get(reaction);
  if (builtIn) return builtIn;
  const code = missesDeadline(program, instances[0], reaction)
    ? reaction.deadline!.code
    : reaction.code;
  if (!code) throw new Unliftable('a reaction whose body is in another file');
  return evaluator.language.body(code);
}

/** The C runtime, which Python's is built on, counts a deadline of zero as missed. */
export function missesDeadline(
  { evaluator }: Program,
  instance: Instance,
  { deadline }: Reaction,
): boolean {
  const { dialect } = evaluator.language;
  if (!deadline || (dialect !== 'c' && dialect !== 'python')) return false;
  return evaluator.whole(deadline.delay, instance, 'time') === 0n;
}

function groupInstances(program: Program, table: TypeTable, scope: NameScope): Reactor[] {
  const numbers = new Map<unknown, number>();
  const numberOf = (thing: unknown): number => remembered(numbers, thing, () => numbers.size);
  const typed = program.evaluator.language.dialect !== 'python';
  const groups = new Map<string, Instance[]>();
  for (const instance of program.instances) {
    const { definition, declaration, typeArguments, channels, children, enclosed } = instance;
    const widths = (member: Instance): number[] =>
      [...member.channels.values()].map(({ length }) => length);
    const key = JSON.stringify([
      numberOf(definition),
      // Python's types are inferred for each place where a reactor is instantiated.
      typed || !declaration ? [...typeArguments.values()] : numberOf(declaration.reactor),
      enclosed,
      channels.size > 0 && widths(instance),
      [...children.values()].map((bank) => bank.map(widths)),
      definition.reactions.map((reaction) => missesDeadline(program, instance, reaction)),
    ]);
    remembered(groups, key, () => []).push(instance);
  }
  const shared = new Map<Definition, [Names, string]>();
  return [...groups.values()].map((instances) => {
    const { definition } = instances[0];
    const [names, modeType] = remembered(shared, definition, (): [Names, string] => [
      new Names(definition),
      definition.modes.length > 0 ? scope.fresh(`${definition.name}Mode`) : '',
    ]);
    return new Reactor(instances, names, program, table, modeType);
  });
}

function uniteConnected({ router }: Program, reactorOf: Map<Instance, Reactor>): void {
  for (const [writer, ports] of router.routes) {
    const { signals, definition } = reactorOf.get(writer)!;
    for (const [name, routes] of ports) {
      const { cell } = signals.get(name)!;
      for (const { reader, port } of routes)
        cell.unite(reactorOf.get(reader)!.signals.get(port)!.cell);
    }
    if (!router.builtInBodies.has(definition.reactions[0])) continue;
    for (const { cell } of signals.values()) cell.unite(signals.get('in')!.cell);
  }
}
