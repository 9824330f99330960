import type { Adapter } from '@mhub/core';

/** Space, a comment, an instruction or a document type. */
const PROLOGUE = /\s+|<!--[^]*?-->|<\?[^]*?\?>|<!DOCTYPE[^>[]*(?:\[[^]*?\]\s*)?>/y;
const ROOT = /<(?:[\w.-]+:)?scxml[\s/>]/y;

function startsWithRoot(text: string): boolean {
  let offset = 0;
  for (PROLOGUE.lastIndex = 0; PROLOGUE.test(text);) offset = PROLOGUE.lastIndex;
  ROOT.lastIndex = offset;
  return ROOT.test(text);
}

const adapter: Adapter = {
  kind: 'adapter',
  name: 'scxml',
  description: 'W3C State Chart XML, with the ECMAScript data model',
  irVersions: [1],
  extensions: ['.scxml'],
  recognises: ({ text }) => startsWithRoot(text),
  async read(source, context) {
    const { readScxml } = await import('./read.js');
    return readScxml(source, context);
  },
};

export default adapter;
