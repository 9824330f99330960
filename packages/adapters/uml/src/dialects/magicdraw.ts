import { toIdentifier } from '@mhub/core';
import type { XmiDocument } from '../xmi/document.js';
import { rewriteBodies } from './code.js';

const SEND = /\bALH\.sendSignal\(\s*(["'])([^"'\n]+)\1\s*(?:,\s*([\w$]+)\s*)?\)/g;
const IN_STATE = /\bALH\.inState\(\s*(?:self|this|\$context\$)\s*,\s*(["'])([^"'\n]+)\1\s*\)/g;
const SELF = /^(self|this|\$context\$)$/;

/** Scripts for Cameo's simulator send signals and ask for states through its helper `ALH`. */
export function mendMagicDraw(document: XmiDocument): void {
  if (!document.source.text.includes('ALH.')) return;
  rewriteBodies(document, (text) =>
    text
      .replace(SEND, (_, _quote, signal: string, target = 'self') => {
        const name = toIdentifier(signal.split('::').at(-1)!);
        return `send ${name}() to ${SELF.test(target) ? 'self' : target}`;
      })
      .replace(IN_STATE, (_, _quote, state: string) => `isInState(${toIdentifier(state)})`),
  );
}
