import { paragraphs, render, type Lines, type OutputFile } from '@mhub/core';
import { fileNameOf, form, legendOf, remarkOf, type Finite } from '@mhub/core/finite';
import { claimOf, printClaims, printSelection } from './checks.js';
import { CHAIN, PromelaNames } from './names.js';
import { Process } from './process.js';
import { Statements } from './statements.js';

export { CHECKS, claimOf, hasClaims, NO_CLAIM, TIME_CLAIM } from './checks.js';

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
  const start = model.variables
    .filter((each) => !isListed(each))
    .flatMap((each) => each.initial!.map((value, at) => form.set(form.cell(each, at), value)));
  const process = new Process(model, names, statements).print(start);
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
      model.canStopTime && `hidden byte ${CHAIN};`,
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
