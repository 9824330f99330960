import type { Line } from './lines.js';

const TAGS = new Map([
  ['mindmap', 'mind map'],
  ['wbs', 'work breakdown'],
  ['gantt', 'Gantt'],
  ['json', 'JSON'],
  ['yaml', 'YAML'],
  ['salt', 'wireframe (Salt)'],
  ['dot', 'Graphviz'],
  ['ebnf', 'EBNF'],
  ['nwdiag', 'network'],
  ['chen', 'entity relationship'],
]);

/** In order: the first kind that has a line of its own wins. */
const SIGNS: readonly (readonly [string, RegExp])[] = [
  ['timing', /^(robust|concise|clock|binary|analog)\s+["\w]/i],
  [
    'state',
    /^state\s+["\p{L}\p{N}_]|^\[\*\]\s*(x?-|<)|^[^:"]*[->]\s*\[\*\]|^[^:"]*>\s*\w+\[H\*?\]/iu,
  ],
  ['network', /^nwdiag\s*\{/i],
  ['wireframe (Salt)', /^salt$/i],
  ['Graphviz', /^(di)?graph\s.*\{$/i],
  ['class', /^(abstract|annotation|class|enum|struct|protocol|exception|dataclass)\s+["\p{L}_]/iu],
  ['object', /^(object|map)\s+["\p{L}_]/iu],
  [
    'activity',
    /^(start|stop|fork|repeat|endif|detach)$|^:[^:]*;$|^(if|while)\s*[("]|\(\*(top)?\)/i,
  ],
  [
    'sequence',
    /^(participant|(auto|de)?activate|autonumber|alt|opt|par|loop|group|box|ref|create|destroy)\b(?!\s*[-:<.])/i,
  ],
  ['component', /^(component|port(in|out)?)\s+["[\p{L}_]|^\[[^\]]+\]/iu],
  ['use case', /^usecase\b|^\([^)]+\)|^:[^:]+:|^[^:]*[->.]\s*\([^)]+\)/i],
  ['C4', /^(Person|System|Container|Component|Rel|Deployment_Node)\w*\(/],
  ['ArchiMate', /^archimate\s/i],
  [
    'component',
    /^(interface|package|namespace|node|folder|frame|cloud|rectangle|artifact|card|storage|agent)\s+["[\p{L}_]|^\(\)\s|^entity\s.*\{$/iu,
  ],
  ['sequence', /^(actor|boundary|control|entity|database|collections|queue)\s+["\p{L}_]/iu],
];

const MESSAGE = /^[^:]*(-(\[[^\]]*\])?-*[>\\/]|[<\\/]-)/;

/** A member, or an arrow that no sequence diagram has. */
const OF_CLASSES =
  /^[\p{L}\p{N}_.]+\s*:|^[^:"]*(<\||\|>|\*[-.]|[-.]\*|\so-|\w\s*<?\.\.>?\s*\w|-(left|right|up|down|[lrud])-|\s--\s*\w)/iu;

/** The start of a line tells what it is. */
const TELLING_LENGTH = 400;

/** The kind of a diagram, as its manual names it, from the word after `@start` and its elements. */
export function kindOf(tag: string, elements: readonly Line[]): string {
  if (tag !== 'uml') return TAGS.get(tag) ?? tag;
  if (elements.length === 0) return 'empty';
  const starts = elements.map(({ text }) => text.slice(0, TELLING_LENGTH));
  const signed = SIGNS.find(([, sign]) => starts.some((text) => sign.test(text)));
  if (signed) return signed[0];
  const has = (pattern: RegExp): boolean => starts.some((text) => pattern.test(text));
  return has(MESSAGE) && !has(OF_CLASSES) ? 'sequence' : 'class';
}

export function isStructure(kind: string): boolean {
  return kind === 'class' || kind === 'object' || kind === 'component';
}
