import { block, indent, paragraphs, render, type Lines, type OutputFile } from '@mhub/core';
import {
  fileNameOf,
  form,
  legendOf,
  plain,
  printExpression,
  remarkOf,
  type Finite,
} from '@mhub/core/finite';
import { claimOf, printAssertions, printClaims, printSelection } from './checks.js';
import { PromelaNames } from './names.js';
import { Statements } from './statements.js';

export { CHECKS, claimOf, hasClaims, NO_CLAIM, TIME_CLAIM } from './checks.js';

const LONGEST_LABEL = 200;
const PICKS_IN_A_LINE = 8;

export function write(model: Finite.FiniteModel): OutputFile[] {
  const names = new PromelaNames(model);
  names.scope.reserve(model.watches.map((_, at) => claimOf(at)));
  const declarations = (storage: Finite.Variable['storage']): Lines =>
    model.variables
      .filter((each) => each.storage === storage)
      .sort((a, b) => (a.owner?.number ?? Infinity) - (b.owner?.number ?? Infinity) || 0)
      .map((each) => declare(each, names));
  const [state, tables, scratch] = [
    declarations('state'),
    declarations('constant'),
    declarations('scratch'),
  ];
  const statements = new Statements(model, names);
  const process = printProcess(model, names, statements);
  const path = `${fileNameOf(model)}.pml`;
  const usage = `Check it with: spin -a ${path} && cc -O2 -DSAFETY -o pan pan.c && ./pan -m1000000`;
  const text = paragraphs(
    ['/*', [...legendOf(model), usage].map((line) => ` * ${line}`), ' */'],
    printSelection(model),
    names.symbols.all.map(
      ({ name, value }) => `#define ${name} ${value < 0 ? `(${value})` : value}`,
    ),
    state,
    tables,
    [
      '/* These hold nothing between steps. */',
      scratch,
      [...statements.subroutines.values()].map(({ caller }) => `hidden int ${caller};`),
    ],
    paragraphs(...statements.inlines),
    process,
    printClaims(model, names),
  );
  return [{ path, text: render(text) }];
}

/** Spin takes a list of first values only if none is negative. */
const isListed = ({ size, initial }: Finite.Variable): boolean =>
  size === undefined || (initial ?? []).every((each) => each >= 0);

function declare(variable: Finite.Variable, names: PromelaNames): string {
  const { storage, isBool, size, range, initial = [] } = variable;
  const [isByte, isShort] = [
    range.min >= 0 && range.max < 2 ** 8,
    range.min >= -(2 ** 15) && range.max < 2 ** 15,
  ];
  const type =
    isBool && storage === 'state' && !size ? 'bool' : isByte ? 'byte' : isShort ? 'short' : 'int';
  const values = (size ?? 1) === 1 ? `${initial[0]}` : `{ ${initial.join(', ')} }`;
  const start = isListed(variable) && initial.some(Boolean) ? ` = ${values}` : '';
  return `${storage === 'state' ? '' : 'hidden '}${type} ${names.nameOf(variable)}${size ? `[${size}]` : ''}${start};${remarkOf(variable)}`;
}

function printProcess(
  model: Finite.FiniteModel,
  names: PromelaNames,
  statements: Statements,
): Lines {
  const start = model.variables
    .filter((each) => !isListed(each))
    .flatMap((each) => each.initial!.map((value, at) => form.set(form.cell(each, at), value)));
  const steps = model.steps.map((step, number) =>
    printStep(model, step, number, names, statements),
  );
  const settle = statements.atomic([form.call(model.settle)]);
  const hasSubroutines = statements.subroutines.size > 0;
  return [
    block('inline check()', printAssertions(model, names)),
    '',
    block('active proctype model()', [
      block('atomic', [statements.atomic(start), 'check()'], '};'),
      'end:',
      'do',
      ':: atomic {',
      indent(
        'if',
        steps,
        'fi;',
        settle,
        hasSubroutines && ['goto settled;', statements.printSubroutines(), 'settled: skip;'],
        'd_step { check() }',
      ),
      '}',
      'od',
    ]),
  ];
}

function printStep(
  model: Finite.FiniteModel,
  step: Finite.Step,
  number: number,
  names: PromelaNames,
  statements: Statements,
): Lines {
  const { turns, alternatives, body, reaction } = step;
  const guard = printExpression(
    names,
    form.any(...turns.map((turn) => form.op(model.turn, '==', turn))),
  );
  const pick = names.nameOf(model.pick);
  const label = plain(step.label).replaceAll('%', ' ').slice(0, LONGEST_LABEL);
  const code = reaction ? [...body, reaction] : body;
  if (alternatives === 1) {
    return [
      '::',
      indent(statements.atomic(code, [`${guard} ->`, `printf("step ${number}.0 ${label}\\n");`])),
    ];
  }
  const picks = Array.from({ length: Math.ceil(alternatives / PICKS_IN_A_LINE) }, (_, line) =>
    Array.from(
      { length: Math.min(PICKS_IN_A_LINE, alternatives - line * PICKS_IN_A_LINE) },
      (__, at) => `:: ${pick} = ${line * PICKS_IN_A_LINE + at}`,
    ).join(' '),
  );
  return [
    `:: ${guard} ->`,
    indent(
      'if',
      picks,
      'fi;',
      statements.atomic(code, [`printf("step ${number}.%d ${label}\\n", ${pick});`]),
    ),
  ];
}
