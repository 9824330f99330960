/** What a variable of the preprocessor holds: a whole number, a text, or JSON. */
export type Value = number | string | boolean | null | Value[] | { [key: string]: Value };

/** A fault in a directive. The preprocessor gives it the place of the line that it is running. */
export class Fault extends Error {}

export function asText(value: Value): string {
  return typeof value === 'object' ? JSON.stringify(value) : String(value);
}

export function asNumber(value: Value): number {
  const number = typeof value === 'object' || value === '' ? NaN : Number(value);
  if (Number.isNaN(number)) throw new Fault(`'${asText(value).slice(0, 60)}' is not a number.`);
  return Math.trunc(number);
}

export function isTrue(value: Value): boolean {
  return value !== 0 && value !== '' && value !== false && value !== null;
}

export function memberOf(value: Value, key: Value): Value | undefined {
  if (typeof value !== 'object' || value === null) return undefined;
  const name = asText(key);
  if (!Object.prototype.propertyIsEnumerable.call(value, name)) return undefined;
  return (value as Record<string, Value>)[name];
}

export function sizeOf(value: Value): number {
  if (typeof value === 'string') return value.length;
  return typeof value === 'object' && value !== null ? Object.keys(value).length : 0;
}

/** Deeper JSON could not be written out again without exhausting the stack. */
const DEEPEST_JSON = 200;

/** Undefined if the text is not JSON. */
export function parseJson(text: string): Value | undefined {
  let depth = 0;
  for (const [token] of text.matchAll(/"(?:\\.|[^"\\])*"|[[\]{}]/g)) {
    if (token === '[' || token === '{') depth++;
    if (token === ']' || token === '}') depth--;
    if (depth > DEEPEST_JSON) throw new Fault(`This JSON is nested over ${DEEPEST_JSON} deep.`);
  }
  try {
    return JSON.parse(text) as Value;
  } catch {
    return undefined;
  }
}
