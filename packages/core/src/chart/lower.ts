import type { Reporter } from '../diagnostics/reporter.js';
import * as ir from '../ir/build.js';
import type { ClassDeclaration, Handler, Model, Statement } from '../ir/nodes.js';
import { rewrite, rewriteStatements, visit } from '../ir/walk.js';
import { M_KEYWORDS, M_TYPE_NAMES, NameScope } from '../text/names.js';
import { Lowering, type ChartOptions } from './emit/lowering.js';
import { Members } from './emit/members.js';

export type { ChartOptions };

/**
 * Turns each chart of a checked model into plain M, which is to be checked again. It has nothing to
 * report: `checkChartStructure` has said all that is wrong with a chart.
 */
export function lowerCharts(model: Model, _reporter: Reporter, options: ChartOptions = {}): Model {
  if (!model.classes.some((declaration) => declaration.chart)) return model;
  const globals = new Set([
    ...M_KEYWORDS,
    ...M_TYPE_NAMES,
    ...namesOf([...model.constants, ...model.types, ...model.functions, ...model.classes]),
  ]);
  const typeNames = new NameScope(globals);
  const family = new Set(model.classes.flatMap((declaration) => declaration.extends ?? []));
  for (const declaration of model.classes) {
    if (declaration.chart) typeNames.reserve(namesIn(declaration));
    if (!declaration.extends?.length && !family.has(declaration.name)) continue;
    for (const name of namesIn(declaration)) globals.add(name);
  }

  const types = [...model.types];
  const classes = model.classes.map((declaration) => {
    if (!declaration.chart) return declaration;
    const members = new Members(new NameScope(globals).reserve(namesIn(declaration)), typeNames);
    const lowered = lowerClass(declaration, new Lowering(declaration, members, options));
    for (const enumeration of members.enums) types.push(enumeration);
    return lowered;
  });
  return { ...model, types, classes };
}

function lowerClass(declaration: ClassDeclaration, chart: Lowering): ClassDeclaration {
  const { actions, changes, members, moves, queues, receptions, settling, timers, tree } = chart;
  const { chart: _lowered, ...rest } = declaration;
  const plain = rewrite(rest, actions.rewriter(tree.root.instance));

  const isInitialize = (handler: Handler): boolean => handler.name === 'initialize';
  const start = [
    ...moves.enterAreas({ owner: tree.root, areas: tree.root.areas }, []),
    ...settling.call,
  ];
  const initialize = plain.handlers.find(isInitialize) ?? ir.handler('initialize', [], []);
  const afterOthers = changes.exist || queues.exist ? settling.call : [];
  const handlers = [
    // Private, since a stimulus would start the chart a second time.
    { ...endingWith(initialize, start), access: 'private' as const },
    ...plain.handlers
      .filter((each) => !isInitialize(each))
      .map((each) => endingWith(each, afterOthers)),
  ];
  receptions.writeHandlers();
  timers.writeHandlers();
  changes.writeHandler(declaration.fields);
  members.finish();
  return {
    ...plain,
    fields: [...plain.fields, ...members.fields],
    functions: [...plain.functions, ...members.functions],
    handlers: [...handlers, ...members.handlers],
    marks: chart.marks.all,
  };
}

/** The handler, with statements that run however it ends. */
function endingWith(handler: Handler, ending: Statement[]): Handler {
  const body = rewriteStatements(handler.body, {
    statement: (statement) => (statement.kind === 'return' ? [...ending, statement] : statement),
  });
  return { ...handler, body: [...body, ...ending] };
}

function namesOf(elements: { name: string }[]): string[] {
  return elements.map(({ name }) => name);
}

/** Every identifier that a class declares or calls, so that no new member hides one or is hidden. */
function namesIn(declaration: ClassDeclaration): Set<string> {
  const { fields, functions, handlers, chart } = declaration;
  const callables = [...functions, ...handlers, ...(chart?.events ?? [])];
  const parameters = callables.flatMap((callable) => callable.parameters);
  const names = new Set(namesOf([...fields, ...callables, ...parameters]));
  visit(declaration, {
    expression: (expression) => {
      if ('name' in expression) names.add(expression.name);
    },
    statement: (statement) => {
      if (statement.kind === 'variable') names.add(statement.name);
      if (statement.kind === 'foreach') for (const { name } of statement.variables) names.add(name);
    },
  });
  return names;
}
