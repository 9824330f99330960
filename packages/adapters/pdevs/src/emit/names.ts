import { M_KEYWORDS, M_TYPE_NAMES, NameScope } from '@mhub/core';

/** The handlers that drive a step. Ports get other identifiers. */
export const HANDLERS = {
  start: 'start',
  due: 'due',
  output: 'output',
  wake: 'wake',
  transition: 'transition',
  forward: 'forward',
  end: 'end',
} as const;

/** Prelude functions that the emitted code calls, and that a member must not hide. */
const CALLED =
  'abs add assert atan2 ceil clear clock contains cos div exp floor log max min pow randomInt round sin sqrt tan terminate';

export function memberScope(): NameScope {
  return new NameScope(new Set([...M_KEYWORDS, ...CALLED.split(' '), 'position']));
}

export function handlerScope(): NameScope {
  return new NameScope().reserve(['initialize', ...Object.values(HANDLERS)]);
}

export function modelScope(): NameScope {
  return new NameScope(
    new Set([...M_KEYWORDS, ...M_TYPE_NAMES, ...CALLED.split(' '), 'int', 'uint', 'real', 'main']),
  );
}
