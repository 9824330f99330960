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
  ['sequence', /^(participant|activate|deactivate|autonumber|alt|loop|destroy)\b(?!\s*[-:<.])/i],
  ['use case', /^usecase\b|^\([^)]+\)|^:[^:]+:|^[^:]*[->.]\s*\([^)]+\)/i],
  ['C4', /^(Person|System|Container|Component|Rel|Deployment_Node)\w*\(/],
  ['ArchiMate', /^archimate\s/i],
  [
    'component',
    /^(component|interface|package|namespace|node|folder|frame|cloud|rectangle|artifact|card|storage|agent|port(in|out)?)\s+["[\p{L}_]|^\[[^\]]+\]|^\(\)\s|^entity\s.*\{$/iu,
  ],
  ['sequence', /^(actor|boundary|control|entity|database|collections|queue)\s+["\p{L}_]/iu],
];

const MESSAGE = /^("[^"]*"|[\p{L}\p{N}_.@]+|\[)\s*([ox]?-+(\[#\w+\])?-*[>\\/]|<+-)/u;
const DIVIDER = /^(==|\.\.\.|\|\|\|)/;

/** The kind of a diagram, as its manual names it, from the word after `@start` and its elements. */
export function kindOf(tag: string, elements: readonly Line[]): string {
  if (tag !== 'uml') return TAGS.get(tag) ?? tag;
  if (elements.length === 0) return 'empty';
  const signed = SIGNS.find(([, sign]) => elements.some((line) => sign.test(line.text)));
  if (signed) return signed[0];
  const onlyMessages = elements.every(({ text }) => MESSAGE.test(text) || DIVIDER.test(text));
  return onlyMessages ? 'sequence' : 'class';
}

export function isStructure(kind: string): boolean {
  return kind === 'class' || kind === 'object' || kind === 'component';
}
