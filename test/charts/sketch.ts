// Charts in a few lines of text, which print `+S` on entering a state and `-S` on leaving it.
import { check, ir, lower, Reporter, types } from '@mhub/core';
import { simulate } from '@mhub/engine';
import { parseExpression, parseMembers, parseStatements } from '@mhub/syntax';

const AT = { file: 'sketch', line: 1, column: 1 };
const ARROW = /^(\w+)(?: (->|=>|~) ?([\w,]*))?(?: : ([^[/]+))?(?: ?\[(.*)\])?(?: ?\/ (.*))?$/;

export const say = (word) => ir.invoke('print', ir.string(`${word} `));

/**
 * `states` is like `A{a1 a2 | b1 f:final} c:choice S<p:entryPoint>{..} U@Sub<r:exitPoint=x>`.
 * An arrow is `A -> B : event [guard] / effect`, with `=>` if local, no arrow if internal and `~` if it propagates.
 * An effect is M, or one word to print. `extras` adds members to states.
 */
export function machine(name, states, arrows, extras = {}) {
  const reporter = new Reporter();
  const tokens = states.match(/[{}|<>]|[^\s{}|<>]+/g);
  const take = (token) => tokens[0] === token && tokens.shift();
  const vertices = () => {
    const found = [];
    while (tokens.length > 0 && !'|}>'.includes(tokens[0])) found.push(vertex());
    return found;
  };
  const regions = () => [{ vertices: vertices() }, ...(take('|') ? regions() : [])];
  const between = (open, close, read) => {
    if (!take(open)) return undefined;
    const inside = read();
    take(close);
    return inside;
  };
  const vertex = () => {
    const [, id, kind = 'state', submachine, refersTo] =
      /(\w+)(?::(\w+))?(?:@(\w+))?(?:=(\w+))?/.exec(tokens.shift());
    if (kind !== 'state' && kind !== 'final') return { kind, name: id, refersTo };
    const points = between('<', '>', vertices);
    const actions = { entry: [say(`+${id}`)], exit: [say(`-${id}`)] };
    return {
      kind,
      name: id,
      submachine,
      points,
      regions: between('{', '}', regions),
      ...actions,
      ...extras[id],
    };
  };

  const trigger = (text) => {
    const [, kind, argument] = /^(after|at|every|when)\((.*)\)$/.exec(text) ?? [];
    if (kind)
      return {
        kind,
        [kind === 'when' ? 'condition' : 'time']: parseExpression(argument, AT, reporter),
      };
    return text === 'any' || text === 'eventless' ? { kind: text } : { kind: 'event', event: text };
  };
  const transition = (text, index) => {
    const [, source, arrow, targets, triggers, guard, effect] = ARROW.exec(text);
    return {
      kind: { '->': 'external', '=>': 'local' }[arrow] ?? 'internal',
      propagates: arrow === '~' || undefined,
      source,
      targets: targets ? targets.split(',') : [],
      triggers: triggers?.trim().split(', ').map(trigger) ?? [],
      ...(guard === 'else'
        ? { otherwise: true }
        : guard && { guard: code(guard, parseExpression) }),
      effect: effect && (/^\w+$/.test(effect) ? [say(effect)] : code(effect)),
      at: { ...AT, line: index + 1 },
    };
  };
  const points = between('<', '>', vertices);
  return { name, points, regions: regions(), transitions: arrows.map(transition) };
}

/** M text, in which `raise_e(x)` raises an event and `in_S` tests a state. */
export function code(text, parse = parseStatements) {
  const reporter = new Reporter();
  const parsed = parse(text, AT, reporter);
  expect(reporter.diagnostics).toEqual([]);
  return JSON.parse(JSON.stringify(parsed), (_key, node) => {
    if (node?.kind === 'name' && node.name.startsWith('in_'))
      return { kind: 'inState', state: node.name.slice(3) };
    if (!node?.expression?.name?.startsWith('raise_')) return node;
    const { name, arguments: given } = node.expression;
    return { kind: 'raise', event: name.slice(6), arguments: given.map(({ value }) => value) };
  });
}

/** The events are `e`, `f`, `g` and `n(k: int)`. */
export function sketch(
  states,
  arrows,
  { members = '', extras, submachines, semantics = 'uml' } = {},
) {
  const events = ['e', 'f', 'g'].map((name) => ({ name, parameters: [] }));
  events.push({ name: 'n', parameters: [ir.parameter('k', types.int)] });
  const chart = {
    semantics,
    events,
    machine: machine('Chart', states, arrows, extras),
    submachines,
  };
  const declaration = ir.actorClass('Chart', { ...code(members, parseMembers), chart });
  const main = [ir.variable('chart', types.any, ir.construct('Chart'))];
  return JSON.parse(JSON.stringify(ir.model('sketch', { classes: [declaration], main })));
}

export function lowered(model, options) {
  const reporter = new Reporter();
  const checked = check(model, reporter);
  const plain = checked && lower(checked, reporter, options);
  expect(reporter.diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  return plain;
}

/** `stimuli` are separated by commas. `steps` has what each reaction printed, without the start. */
export function play(model, stimuli = '', until?: bigint) {
  const result = simulate(lowered(model), { stimuli: stimuli.replaceAll(', ', '\n'), until });
  const [start, ...steps] = result.trace.map(({ out = '', discarded, deferred }) =>
    `${discarded ? 'discarded ' : ''}${deferred ? 'deferred ' : ''}${out}`.trim(),
  );
  return { ...result, start, steps, states: result.final.actors.chart?.states };
}

export function diagnose(model) {
  const reporter = new Reporter();
  check(model, reporter);
  return reporter.diagnostics.filter(({ code: name }) => /^(chart|core)-/.test(name));
}
