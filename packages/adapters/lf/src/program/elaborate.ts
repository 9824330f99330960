import { Refusal, type AdapterContext, type Limits } from '@mhub/core';
import { Language } from '../code/language.js';
import { codes } from '../codes.js';
import type * as ast from '../syntax/ast.js';
import { FOREVER } from '../syntax/values.js';
import { connect } from './connections.js';
import { Evaluator } from './constants.js';
import { Library } from './definitions.js';
import { sharedByC } from './headers.js';
import { Instantiator, type Instance } from './instances.js';
import { assignLevels } from './levels.js';
import { ReferenceChecker } from './references.js';
import { Router } from './routes.js';

/** A program as it runs: instances, the routes between them and the order of their reactions. */
export interface Program {
  file: ast.LfFile;
  target: string;
  reactor: ast.Reactor;
  main: Instance;
  instances: Instance[];
  evaluator: Evaluator;
  router: Router;
  levels: Map<Instance, number[]>;
  timeout?: bigint;
  keepAlive: boolean;
  limits: Limits;
  options: AdapterContext['options'];
}

/** Undefined after reporting errors. */
export async function elaborate(
  file: ast.LfFile,
  context: AdapterContext,
): Promise<Program | undefined> {
  const { reporter, limits } = context;
  const errors = reporter.errorCount;
  const failed = (): boolean => reporter.errorCount > errors;

  const library = new Library(file, context);
  if (failed()) return undefined;
  const reactor = chooseMain(file, library, context);
  for (const other of file.reactors) library.define(other);
  const definition = reactor && library.define(reactor);
  for (const known of library.definitions.values()) new ReferenceChecker(known, reporter).check();
  if (!definition || failed()) return undefined;

  const files = [...library.files.values()];
  const target = files.find((it) => it.target)?.target?.name ?? 'C';
  const language = await Language.load(target, limits);
  const shared =
    language.dialect === 'c' ? sharedByC(files, context) : files.flatMap((it) => it.preambles);
  const evaluator = new Evaluator(language, shared);
  const instantiator = new Instantiator(evaluator, limits);
  const main = instantiator.main(definition);
  const { instances } = instantiator;
  for (const instance of instances) connect(instance, evaluator, reporter);
  if (failed()) return undefined;

  const router = new Router(instantiator);
  const levels = assignLevels(instances, router);
  const limit = setting('timeout', file, reactor);
  const time = limit && evaluator.whole(limit, main, 'time');
  const timeout = time === FOREVER ? undefined : time;
  const keep = setting('keepalive', file, reactor);
  const keepAlive =
    (keep?.kind === 'bool' && keep.value) ||
    instances.some((it) =>
      it.definition.events.some((event) => event.kind === 'action' && event.physical),
    );
  return {
    file,
    target,
    reactor,
    main,
    instances,
    evaluator,
    router,
    levels,
    timeout,
    keepAlive,
    limits,
    options: context.options,
  };
}

/** A target property, or the attribute that stands for it in a program without a target. */
function setting(name: string, file: ast.LfFile, main: ast.Reactor): ast.Value | undefined {
  const attribute = main.attributes.find((it) => it.name === name);
  return attribute?.arguments.get('value') ?? file.target?.properties.get(name);
}

function chooseMain(
  file: ast.LfFile,
  library: Library,
  { options, reporter }: AdapterContext,
): ast.Reactor | undefined {
  const [first, second] = file.reactors.filter(({ role }) => role);
  if (second) throw new Refusal(codes.main, 'A file can have only one main reactor.', second.at);
  const last = file.reactors[file.reactors.length - 1];
  if (options.main !== undefined)
    return library.find(file.path, { name: String(options.main), at: last.at });
  if (first) return first;
  const message = `This file has no main reactor, so its last one, '${last.name}', was instantiated. Pick another with --option main=NAME.`;
  reporter.report(codes.noMain, message, last.at);
  return last;
}
