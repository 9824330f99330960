const HOSTILE = [
  '(',
  ')',
  '{',
  '}',
  '[',
  ']',
  '<',
  '>',
  '"',
  "'",
  '\\',
  '\n',
  ';',
  ',',
  '/*',
  '{=',
  '=}',
  '${',
  '-',
  '.',
  '0',
  '-1',
  '99999999999999999999999',
  '1e999',
  '__proto__',
  'constructor',
  'toString',
  'self',
  'null',
  'initialize',
  'ü',
  '😀',
  '\u2028',
  '&#0;',
  '&x;',
  '!include ',
  '%',
  '#',
  '@',
  '*',
];

export function seededRandom(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1) | 1;
  const below = (count) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) % Math.max(count, 1);
  };
  return { below, pick: (choices) => choices[below(choices.length)] };
}

/** The text with a few random changes. Most keep its syntax, so that they get past the parser. */
export function mutateText(text, { below, pick }) {
  const onParts = (pattern, change) => (current) => {
    const parts = current.split(pattern);
    const anyPart = () => 1 + 2 * below(parts.length >> 1);
    if (parts.length > 1) change(parts, anyPart(), anyPart());
    return parts.join('');
  };
  const splice = (removed, inserted) => (current) => {
    const offset = below(current.length);
    return current.slice(0, offset) + inserted() + current.slice(offset + removed);
  };
  const [word, quoted, line] = [/([\p{L}\d_]+)/u, /(?<=[=:] ?)("[^"\n]*")/, /([^\n]*\n)/];
  const replace = (parts, here, there) => (parts[here] = parts[there]);
  const remove = (parts, here) => (parts[here] = '');
  const changes = [
    onParts(word, replace),
    onParts(word, (parts, here) => (parts[here] = pick(HOSTILE))),
    onParts(quoted, replace),
    onParts(quoted, replace),
    onParts(line, remove),
    onParts(line, (parts, here, there) => (parts[here] += parts[there])),
    splice(1, () => ''),
    splice(0, () => pick(HOSTILE).repeat(pick([1, 1, 1, 1, 1, 2, 2, 3000]))),
    (current) => (below(4) === 0 ? current.slice(0, below(current.length)) : current),
  ];
  let mutant = text;
  for (let count = pick([1, 1, 2, 3]); count > 0; count--) mutant = pick(changes)(mutant);
  return mutant;
}

/** JSON with members dropped, or replaced by others of the same name, so that most still fits a schema. */
export function mutateJson(text, { below, pick }) {
  const document = JSON.parse(text);
  const slots = [];
  const slotsByName = new Map();
  const collect = (holder, name) => {
    for (const key in holder) {
      if (key === 'at') continue;
      const slot = { holder, key, name: Array.isArray(holder) ? `${name}[]` : key };
      slots.push(slot);
      if (!slotsByName.get(slot.name)?.push(slot)) slotsByName.set(slot.name, [slot]);
      if (typeof holder[key] === 'object') collect(holder[key], slot.name);
    }
  };
  collect(document, '');
  for (let count = pick([1, 1, 2, 3]); count > 0; count--) {
    const { holder, key, name } = pick(slots);
    const donor = pick(slotsByName.get(name));
    if (below(3) > 0) holder[key] = structuredClone(donor.holder[donor.key]);
    else if (Array.isArray(holder)) holder.splice(Number(key), 1);
    else delete holder[key];
  }
  return JSON.stringify(document);
}
