import type { Adapter } from '@mhub/core';

/** The start of a declaration that only M has. */
const DECLARATIONS = [
  /def(?:\[[^\n]{0,200}\])?[ \t]+[\p{L}\p{N}_`]+\s+[\p{L}_]/u,
  /main\s*\{/,
  /include\s*"[^"\n]*"\s*;/,
  /const(?:\[[^\n]{0,200}\])?[ \t]+[\p{L}\p{N}_`]+\s*[:=]/u,
  /(?:external\s+)?function[ \t[][^\n(]{1,200}\(/,
  /library\s+[\p{L}\p{N}_]+\s*\{/u,
  /use\s+[\p{L}\p{N}_]+\.[\p{L}\p{N}_*]+\s*;/u,
  /@(?:model|always|reachable|eventually|whenever)[[{]/,
].map(({ source }) => source);

const STARTS_WITH_DECLARATION = new RegExp(`^(?:${DECLARATIONS.join('|')})`, 'u');

/** Space, a comment or an annotation. */
const LEAD_IN = /\s+|\/\/.*|\/\*[^]*?\*\/|@[\p{L}\p{N}_]+(?:\[.*\])?(?:\s*\{=[^]*?=\})?;?/uy;

function startsLikeM(text: string): boolean {
  for (let offset = 0; !STARTS_WITH_DECLARATION.test(text.slice(offset, offset + 500));) {
    LEAD_IN.lastIndex = offset;
    if (!LEAD_IN.test(text)) return false;
    offset = LEAD_IN.lastIndex;
  }
  return true;
}

const adapter: Adapter = {
  kind: 'adapter',
  name: 'm',
  description: 'M, the actor language of the hub, as text',
  irVersions: [1],
  extensions: ['.m'],
  recognises: ({ text }) => startsLikeM(text),
  async read(source, context) {
    const { parseModel } = await import('@mhub/syntax');
    return parseModel(source, context);
  },
};

export default adapter;
