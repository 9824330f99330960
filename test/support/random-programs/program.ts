import { withVariables, type Context, type Routine, type Variable } from './context.js';
import type { Dice } from './dice.js';
import { expression } from './expressions.js';
import { block, send } from './statements.js';
import { SCALARS, SHARED, VALUE_TYPES } from './vocabulary.js';

export function program(dice: Dice): string {
  const context: Context = { dice, variables: [], functions: [] };
  const functions = dice.times(1, 2, () => routine(context));
  const events = dice.times(2, 3, () => ({
    name: dice.name('e'),
    parameters: dice.times(0, 2, () => dice.pick(VALUE_TYPES)),
  }));
  const unit = dice.oneIn(3) ? ['const SIM_TIME_UNIT: timespan = 100us;'] : [];
  return [
    ...unit,
    SHARED,
    ...functions,
    ...classes(context, events),
    main(context, events),
    '',
  ].join('\n');
}

function parametersOf({ dice }: Context, types: string[]): [text: string, Variable[]] {
  const variables = types.map((type) => ({ text: dice.name('p'), type }));
  return [variables.map(({ text, type }) => `${text}: ${type}`).join(', '), variables];
}

/** Declares a function, and adds it to the context unless it overrides one. */
function routine(context: Context, overridden?: Routine): string {
  const { dice } = context;
  const signature = overridden ?? {
    name: dice.name('f'),
    parameters: dice.times(0, 2, () => dice.pick(VALUE_TYPES)),
    result: dice.pick(SCALARS),
  };
  const [text, variables] = parametersOf(context, signature.parameters);
  const body = block(
    withVariables(context, variables),
    0,
    (inner) => `return ${expression(inner, signature.result!)};`,
  );
  if (!overridden) context.functions = [...context.functions, signature];
  return `function ${signature.name}(${text}): ${signature.result} ${body}`;
}

function fields(context: Context, types: string[]): string[] {
  const { dice } = context;
  return types.map((type) => {
    const text = dice.name('s');
    const value = type === 'Counter' || dice.oneIn(2) ? ` = ${expression(context, type, 1)}` : '';
    context.variables = [...context.variables, { text, type }];
    return `var${type === 'Counter' ? '' : '[state]'} ${text}: ${type}${value};`;
  });
}

function handler(context: Context, { name, parameters }: Routine, properties = ''): string {
  const [text, variables] = parametersOf(context, parameters);
  const shown = ['message.sender', 'message.hops', ...variables.map((variable) => variable.text)];
  const inner = withVariables(context, variables);
  const body = block(inner, 2, send).replace(
    '{',
    () => `{\n  println("${shown.map((part) => `\${${part}}`).join(' ')}");`,
  );
  return `do${properties} ${name}(${text}) ${body}`;
}

function declaration(heading: string, members: string[]): string {
  return `def ${heading} {\n${members.join('\n').replace(/^/gm, '  ')}\n};`;
}

function classes(global: Context, events: Routine[]): string[] {
  const { dice } = global;
  const base = { ...global };
  const baseFields = fields(base, [
    'int',
    'Counter',
    ...dice.times(2, 4, () => dice.pick(VALUE_TYPES)),
  ]);
  const watched = base.variables[0].text;
  const beforeMethod = { ...base };
  const method = routine(base);
  const acting = { ...base, events };
  const node = declaration('Node class[actor]', [
    'var fuel = 6;',
    'var peer: actor;',
    'var ticks = 0;',
    ...baseFields,
    method,
    `do initialize ${block(acting, 1, send)}`,
    ...events.map((event) => handler(acting, event)),
    `do[miss] ${events[0].name} { println("missed"); }`,
    `do[on(prev(${watched}) != ${watched})] changed { println("changed ${watched} to \${${watched}}"); }`,
  ]);

  const child = { ...base };
  const childFields = fields(
    child,
    dice.times(1, 2, () => dice.pick(VALUE_TYPES)),
  );
  const stop = dice.oneIn(6) ? 'terminate();' : 'cancel tick;';
  const ticker = declaration('Ticker class[actor] extends Node', [
    ...childFields,
    routine(beforeMethod, base.functions.at(-1)),
    handler({ ...child, events }, dice.pick(events)),
    `do[every(${dice.pick(['1ms', '1500us'])})] tick ${block({ ...child, events }, 1, () => `if (++ticks >= 3) { ${stop} }`)}`,
  ]);

  // Made at run time. It answers once, and makes no further actors.
  const answers = events.map(({ name, parameters }) => {
    const [text, variables] = parametersOf(global, parameters);
    const payload = variables.map((variable) => variable.text).join(', ');
    return `do ${name}(${text}) { if (calls++ == 0) { peer!${name}(${payload}) with(hops: message.hops + 1); } }`;
  });
  const helper = declaration('Helper class[connection]', [
    'const peer: actor = null;',
    'var[state] calls: int;',
    ...answers,
  ]);
  return [node, ticker, helper];
}

function main(context: Context, events: Routine[]): string {
  const { dice } = context;
  const names = dice.times(2, 3, (index) => `node${index}`);
  const actors = names.map((name, index) => {
    const type = dice.pick([': actor', ': Node', '']);
    return `  var ${name}${type} = ${index === 1 ? 'Ticker' : 'Node'}(peer: ${dice.pick(names)});`;
  });
  const tells = events.map(({ name, parameters }) => {
    const payload = parameters.map((type) => expression(context, type, 1)).join(', ');
    return `  ${dice.pick(names)}!${name}(${payload}) with(after: ${dice.below(3)}ms, hops: 1);`;
  });
  return ['main {', ...actors, ...tells, block(context, 1), '}'].join('\n');
}
