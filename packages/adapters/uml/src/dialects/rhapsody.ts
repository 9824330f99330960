import type { XmiDocument } from '../xmi/document.js';
import { rewriteBodies } from './code.js';

const PORT = /\bOUT_PORT\(\s*(\w+)\s*\)/g;
const GENERATE = /(?:\b(\w+)\s*->\s*)?\bGEN\(\s*(\w+)\s*(\([^;]*\))?\s*\)(?=\s*(?:;|$))/g;

/** Rhapsody's code sends events and asks for states through macros. */
export function mendRhapsody(document: XmiDocument): void {
  rewriteBodies(document, (text) =>
    text
      .replace(PORT, '$1')
      .replace(GENERATE, (_, target = 'this', event, payload = '()') => {
        return `send ${event}${payload} to ${target === 'this' ? 'self' : target}`;
      })
      .replace(/\bIS_IN\(/g, 'isInState('),
  );
}
