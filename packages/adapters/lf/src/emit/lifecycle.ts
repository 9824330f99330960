// Startup, shutdown, the end of a tag, and the modes that take effect there.
import { block, ir, render, types, type Lines } from '@mhub/core';
import type { Mode } from '../syntax/ast.js';
import type { Draft } from './draft.js';
import { when } from './m-text.js';
import { isModal, reactsTo } from './plan.js';

export function emitLifecycle(draft: Draft): void {
  const { reactor, plan, members } = draft;
  const { enclosed } = draft.instances[0];
  const updates = isModal(reactor) ? emitModes(draft) : undefined;
  const start = [
    !enclosed && [draft.transitions(undefined).start, reactionsTo(draft, 'startup')],
    updates,
    draft.starting,
  ];
  if (render(start)) members.push(block('do[internal] initialize()', start));

  const started = (mode?: Mode): string | undefined =>
    draft.activity(mode) && flag(draft, mode, 'started');
  const closing = draft.enableAll((reaction) => reactsTo(reaction, 'shutdown'), started);
  if (render(closing)) members.push(block('do[internal] shutdown()', closing));

  if (plan.endsTags(reactor))
    members.push(block('do[internal] end_tag()', [draft.clearing, updates, draft.advancing]));
}

function reactionsTo(draft: Draft, trigger: 'startup' | 'reset', mode?: Mode): Lines {
  return draft.enableAll(
    (reaction) => reaction.mode === mode && reactsTo(reaction, trigger),
    () => undefined,
  );
}

function flag(draft: Draft, mode: Mode | undefined, word: string): string {
  return mode ? draft.names.of(mode.name, word) : draft.names.of(word);
}

/** Gives the call that puts a change of mode into effect, here or further out. */
function emitModes(draft: Draft): Lines {
  const { names, members, reactor } = draft;
  const { modes } = reactor.definition;
  const steps: Lines[] = [];
  let outer: { active: string; reset: string } | undefined;
  if (draft.instances[0].enclosed) {
    const active = draft.vary(names.of('outer_active'), types.bool, (it) =>
      ir.bool(it.startsActive),
    );
    outer = { active, reset: draft.field('bool', 'outer_reset') };
    const enter = [`${active} = on;`, `${outer.reset} = fresh;`, draft.enable()];
    members.push(block('do[internal] enter(on: bool, fresh: bool)', enter));
    steps.push(`${emitScope(draft, undefined)}(${active}, ${outer.reset});`);
  }
  if (modes.length > 0) {
    const member = (mode: Mode): string => `${reactor.modeType}.${names.mode(mode.name).name}`;
    const initial = member(modes.find((mode) => mode.initial)!);
    const [current, next] = [names.of('mode'), names.of('next_mode')];
    members.push(
      `var[region] ${current}: ${reactor.modeType} = ${initial};`,
      `var ${next}: ${reactor.modeType} = ${initial};`,
    );
    const reset = draft.field('bool', 'next_is_reset');
    const set = [`${next} = target;`, `${reset} = fresh;`, draft.enable()];
    members.push(
      block(`function ${names.of('set_mode')}(target: ${reactor.modeType}, fresh: bool)`, set),
    );
    steps.push(
      outer && when(outer.reset, [`${next} = ${initial};`, `${reset} = true;`]),
      `${current} = ${next};`,
    );
    for (const mode of modes) {
      const chosen = `${current} == ${member(mode)}`;
      steps.push(
        `${emitScope(draft, mode)}(${outer ? `${outer.active} && ` : ''}${chosen}, ${reset} && ${chosen});`,
      );
    }
    steps.push(`${reset} = false;`);
  }
  const change = names.of('change_modes');
  members.push(block(`function ${change}()`, [steps, outer && `${outer.reset} = false;`]));
  return `${change}();`;
}

/** The function that freezes, resets and wakes what is in a mode. Gives its name. */
function emitScope(draft: Draft, mode: Mode | undefined): string {
  const { start, suspend, resume, discard } = draft.transitions(mode);
  const active = draft.activity(mode)!;
  const onStartup = reactionsTo(draft, 'startup', mode);
  const onReset = reactionsTo(draft, 'reset', mode);
  const closes = draft.reactor.definition.reactions.some(
    (it) => it.mode === mode && reactsTo(it, 'shutdown'),
  );
  const started = (closes || render([start, onStartup]) !== '') && flag(draft, mode, 'started');
  const restarts = render([start, onReset]) !== '' && flag(draft, mode, 'restarts');
  for (const name of [active, started, restarts]) draft.members.push(name && `var ${name}: bool;`);

  const update = flag(draft, mode, 'update');
  draft.members.push(
    block(`function ${update}(on: bool, fresh: bool)`, [
      when(`fresh || on != ${active}`, tellChildren(draft, mode)),
      when(`${active} && (fresh || !on)`, [`${active} = false;`, suspend]),
      when('fresh', [discard, restarts && `${restarts} = true;`]),
      when(`on && !${active}`, [
        `${active} = true;`,
        resume,
        when(`${restarts} || !${started}`, start),
        when(`!${started}`, onStartup),
        when(`${restarts}`, onReset),
        started && `${started} = true;`,
        restarts && `${restarts} = false;`,
      ]),
    ]),
  );
  return update;
}

function tellChildren(draft: Draft, mode: Mode | undefined): Lines {
  const { plan, referTo, instances } = draft;
  const { length } = plan.frozenWith(instances[0], mode);
  if (length === 0) return undefined;
  const children = draft.vary(
    flag(draft, mode, 'children'),
    types.array(types.actor, length),
    (instance) => ir.array(plan.frozenWith(instance, mode).map(referTo)),
  );
  return `foreach (var child in values(${children})) { child!enter(on, fresh); }`;
}
