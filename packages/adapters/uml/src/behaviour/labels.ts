import type { Element } from '../xmi/element.js';

interface Label {
  triggers: string[];
  guard: string;
  effect: string;
}

/** Gives a transition the triggers, guard and effect of a label `a, b [guard] / effect`. */
export function applyLabel(transition: Element, text: string): void {
  const { triggers, guard, effect } = splitLabel(text);
  for (const name of triggers) transition.create('trigger', 'Trigger').set('label', name);
  if (guard !== '' && !transition.one('guard')) {
    const constraint = transition.create('guard', 'Constraint');
    constraint.create('specification', 'OpaqueExpression').set('body', guard);
  }
  if (effect !== '' && !transition.child('effect')) {
    transition.create('effect', 'OpaqueBehavior').set('name', effect);
  }
}

function splitLabel(text: string): Label {
  const triggers = [''];
  let guard = '';
  let depth = 0;
  let inGuard = false;
  let offset = 0;
  for (; offset < text.length && (depth > 0 || text[offset] !== '/'); offset++) {
    const character = text[offset];
    if ('(['.includes(character) && depth++ === 0 && character === '[') inGuard = true;
    else if (')]'.includes(character) && depth > 0 && --depth === 0 && inGuard) inGuard = false;
    else if (inGuard) guard += character;
    else if (character === ',' && depth === 0) triggers.push('');
    else triggers[triggers.length - 1] += character;
  }
  return {
    triggers: triggers.map((name) => name.replace(/\s+/g, ' ').trim()).filter(Boolean),
    guard: guard.trim(),
    effect: text.slice(offset + 1).trim(),
  };
}
