// Functions of the model that stand in for operations of the target languages that M lacks.
import { ir, typeName, visit } from '@mhub/core';
import type { ClassDeclaration, Expression, IntegerType, NameScope, Type } from '@mhub/core';
import { remembered } from '../code/language.js';
import { declarable } from './types.js';

/** M text for how Python shows `x` inside a list. */
const ITEM_TEXTS = new Map([
  ['double', 'x == floor(x) && abs(x) < 1e16 ? fixed(x, 1) : toString(x)'],
  ['timespan', 'toString(nanoseconds(x))'],
  ['bool', 'x ? "True" : "False"'],
  ['string', `"'" + x + "'"`],
]);

export class Helpers {
  /** The M text of each function, by its identifier. */
  private readonly texts = new Map<string, string>();
  private readonly identifiers = new Map<string, string>();

  constructor(private readonly names: NameScope) {}

  /** The M text of those that the classes call. Earlier passes may have asked for more. */
  usedIn(classes: ClassDeclaration[]): string[] {
    const called = new Set<string>();
    const expression = (it: Expression): void => {
      if (it.kind === 'call') called.add(it.name);
    };
    visit({ classes }, { expression });
    return [...this.texts].filter(([name]) => called.has(name)).map(([, text]) => text);
  }

  /** Conversion to a narrower integer in C. */
  wrap(operand: Expression, type: IntegerType): Expression {
    const mask = (1n << BigInt(type.bits)) - 1n;
    const sign = (mask + 1n) / 2n;
    const bits = type.signed ? `((n & ${mask}) ^ ${sign}) - ${sign}` : `n & ${mask}`;
    const name = typeName(type);
    return this.call(`to_${name}`, `(n: int64): ${name} { return (${bits}) as ${name}; }`, operand);
  }

  defined(flag: Expression, operand: Expression, type: Type): Expression {
    const name = typeName(declarable(type));
    const text = `(has_value: bool, value: ${name}): ${name} {
      assert(has_value, "A value that is None or undefined was used.");
      return value;
    }`;
    return this.call(`defined_${name}`, text, flag, operand);
  }

  /** An operation on strings at which Python raises an exception. */
  raise(message: string): Expression {
    const text = '(text: string): string { assert(false, text); return text; }';
    return this.call('raise', text, ir.string(message));
  }

  fromEnd(index: Expression, length: Expression): Expression {
    const text = '(index: int64, size: int64): int64 { return index < 0 ? size + index : index; }';
    return this.call('position', text, index, length);
  }

  /** What fits into a buffer of C, with its closing zero. */
  cut(full: Expression, size: Expression): Expression {
    const text = `(text: string, size: int64): string {
      return substring(text, 0, max(0, min(length(text), size - 1)));
    }`;
    return this.call('cut', text, full, size);
  }

  /** A string of C ends in a zero. */
  characterAt(letters: Expression, index: Expression): Expression {
    const text = `(text: string, index: int64): char {
      return index == length(text) ? (0 as char) : text[index];
    }`;
    return this.call('char_at', text, letters, index);
  }

  floorModulo(a: Expression, b: Expression): Expression {
    const text = `(a: int64, b: int64): int64 {
      const rest: int64 = a % b;
      return rest != 0 && (rest < 0) != (b < 0) ? rest + b : rest;
    }`;
    return this.call('floor_mod', text, a, b);
  }

  floorDivide(a: Expression, b: Expression): Expression {
    const text = `(a: int64, b: int64): int64 {
      return a % b != 0 && (a < 0) != (b < 0) ? div(a, b) - 1 : div(a, b);
    }`;
    return this.call('floor_div', text, a, b);
  }

  /** Python's division, in which a zero divisor is an error. */
  divide(a: Expression, b: Expression): Expression {
    const text =
      '(a: double, b: double): double { assert(b != 0.0, "division by zero"); return a / b; }';
    return this.call('divide', text, a, b);
  }

  realRemainder(a: Expression, b: Expression, floored: boolean): Expression {
    const quotient = floored ? 'floor(a / b)' : '(a / b < 0.0 ? ceil(a / b) : floor(a / b))';
    const text = `(a: double, b: double): double { return a - b * ${quotient}; }`;
    return this.call('real_mod', text, a, b);
  }

  floatText(operand: Expression): Expression {
    const text = `(x: double): string { return ${ITEM_TEXTS.get('double')}; }`;
    return this.call('float_text', text, operand);
  }

  /** A list as Python prints it. Undefined for elements that have no such form here. */
  listText(items: Expression, element: Type): Expression | undefined {
    if (declarable(element).kind === 'integer') return items;
    const itemText = ITEM_TEXTS.get(element.kind);
    if (!itemText) return undefined;
    const text = `(items: array{${element.kind}}): string {
      var parts: array{string};
      foreach (var x in values(items)) { add(parts, ${itemText}); }
      return "[" + join(parts, ", ") + "]";
    }`;
    return this.call(`${element.kind}_list_text`, text, items);
  }

  timeValueText(operand: Expression): Expression {
    const text = `(span: timespan): string {
      return "(\${div(nanoseconds(span), 1000000000)} secs; \${nanoseconds(span % 1s)} nsecs)";
    }`;
    return this.call('time_text', text, operand);
  }

  compareTags(a: Expression, b: Expression, tag: Type): Expression {
    const text = `(a: ${typeName(tag)}, b: ${typeName(tag)}): int64 {
      if (a.time != b.time) { return a.time < b.time ? -1 : 1; }
      if (a.microstep != b.microstep) { return a.microstep < b.microstep ? -1 : 1; }
      return 0;
    }`;
    return this.call('compare_tags', text, a, b);
  }

  compareStrings(a: Expression, b: Expression): Expression {
    const text = '(a: string, b: string): int64 { return a == b ? 0 : (a < b ? -1 : 1); }';
    return this.call('compare_strings', text, a, b);
  }

  resize(items: Expression, count: Expression, element: Type): Expression {
    const name = typeName(declarable(element));
    const text = `(items: array{${name}}, count: int64): array{${name}} {
      var resized: array{${name}} = items;
      var zero: ${name};
      while (length(resized) > count) { removeAt(resized, length(resized) - 1); }
      while (length(resized) < count) { add(resized, zero); }
      return resized;
    }`;
    return this.call(`resize_${name}`, text, items, count);
  }

  sum(items: Expression, element: Type): Expression {
    const name = typeName(declarable(element));
    const text = `(items: array{${name}}): ${name} {
      var total: ${name};
      foreach (var item in values(items)) { total += item; }
      return total;
    }`;
    return this.call(`sum_${name}`, text, items);
  }

  /** The position of a channel among all those of a bank, where no other check would catch it. */
  within(index: Expression, width: number): Expression {
    const text = `(index: int64, width: int64): int64 {
      assert(index >= 0 && index < width, "There is no channel \${index}.");
      return index;
    }`;
    return this.call('checked_channel', text, index, ir.integer(width));
  }

  private call(wanted: string, rest: string, ...values: Expression[]): Expression {
    const name = remembered(this.identifiers, wanted, () => this.names.fresh(`lf_${wanted}`));
    this.texts.set(name, `function ${name}${rest}`);
    return ir.call(name, ...values);
  }
}
