import type { Element } from '../xmi/element.js';

export interface Text {
  text: string;
  language?: string;
}

/** Where an element has a body in several languages, the first that matches is read. */
const PREFERRED = [/^M$/, /^(c|c\+\+|cpp|c#|java|javascript|js|python|jython|groovy)$/i];

/** Names that tools give to elements that nobody named. */
const STOCK_NAME =
  /^(unnamed|constraint|transition|trigger|new ?(transition|guard))[ _]?\d*$|^guard$/i;
const STOCK_BEHAVIOUR = /^(effect|entry|exit|do ?activity|(opaque|function) ?behaviou?r)\d*$/i;

/** The name, unless it is one that the tool made up. */
export function chosenName(element: Element): string {
  const { name } = element;
  return name === '' || STOCK_NAME.test(name) ? '' : name;
}

/** The name with its line breaks, which code in a name needs. A stock name over an empty body is none. */
export function nameAsCode(element: Element): string {
  const isBlank = element.value('language') !== undefined && STOCK_BEHAVIOUR.test(element.name);
  if (isBlank || chosenName(element) === '') return '';
  return element.value('name')!.replace(/\r\n?/g, '\n').trim();
}

/** The body of an opaque behaviour, action or expression. */
export function bodyOf(element: Element): Text | undefined {
  const bodies = element.values('body');
  if (bodies.length === 0) return undefined;
  const languages = element.values('language');
  const texts = bodies
    .map((body, index) => ({
      text: body.replace(/\r\n?/g, '\n'),
      language: languages[index]?.trim(),
    }))
    .filter(({ text }) => text.trim() !== '');
  if (texts.length <= 1) return texts[0];
  const preferred = PREFERRED.map((pattern) =>
    texts.find(({ language }) => pattern.test(language ?? '')),
  );
  return preferred.find(Boolean) ?? texts[0];
}

/** A value specification as text. */
export function textOf(value: Element, depth = 0): Text {
  if (value.isMissing || depth > 100) return { text: '' };
  switch (value.type) {
    case 'LiteralBoolean':
      return { text: value.value('value') ?? 'false' };
    case 'LiteralInteger':
    case 'LiteralReal':
    case 'LiteralUnlimitedNatural':
      return { text: value.value('value') ?? '0' };
    case 'InstanceValue':
      return { text: value.one('instance')?.name ?? '' };
    case 'ElementValue':
      return { text: value.one('element')?.name ?? '' };
    case 'Expression':
      return { text: operation(value, depth) };
    default: {
      const inner = value.one('expr');
      if (inner)
        return inner.isMissing ? { text: value.attribute('expr') ?? '' } : textOf(inner, depth + 1);
      return bodyOf(value) ?? { text: value.value('value') ?? '' };
    }
  }
}

function operation(expression: Element, depth: number): string {
  const symbol = expression.value('symbol') ?? expression.value('body') ?? '';
  const operands = expression.owned('operand').map((operand) => textOf(operand, depth + 1).text);
  if (operands.length === 0) return symbol;
  if (/^\w+$/.test(symbol) && !/^(and|or|not)$/.test(symbol))
    return `${symbol}(${operands.join(', ')})`;
  const enclosed = operands.map((operand) => `(${operand})`);
  return enclosed.length === 1 ? `${symbol} ${enclosed[0]}` : enclosed.join(` ${symbol} `);
}

/** What a guard or an invariant says: its specification, or else its name. */
export function conditionOf(constraint: Element): (Text & { inName?: boolean }) | undefined {
  const specification = constraint.one('specification') ?? constraint;
  const stated = textOf(specification);
  if (stated.text.trim() !== '') return stated;
  const name = nameAsCode(constraint) || nameAsCode(specification);
  return name === '' ? undefined : { text: name, inName: true };
}
