// Text with places where lines may break, and the choice among them.

export type Doc = string | readonly Doc[] | Break | Indent | Group;

/** A space or nothing while its group fits on the line; else, and always if `forced`, a line end. */
interface Break {
  flat: string;
  forced?: boolean;
}

interface Indent {
  indented: Doc;
  /** False to indent only if the enclosing group is broken. */
  always: boolean;
}

interface Group {
  grouped: Doc;
}

export const INDENTATION = '    ';
const WIDTH = 100;

export const LINE: Doc = { flat: ' ' };
export const SOFT_LINE: Doc = { flat: '' };
export const NEW_LINE: Doc = { flat: ' ', forced: true };
export const BLANK_LINE: Doc = [{ flat: '', forced: true }, NEW_LINE];

export const group = (...grouped: Doc[]): Doc => ({ grouped });
export const indentIfBroken = (...indented: Doc[]): Doc => ({ indented, always: false });
export const indent = (...indented: Doc[]): Doc => ({ indented, always: true });

export function join(separator: Doc, items: readonly Doc[]): Doc[] {
  return items.map((item, index) => (index === 0 ? item : [separator, item]));
}

/** A list on one line, or else with each item on its own. */
export function bracketed(open: string, items: readonly Doc[], close: string): Doc {
  if (items.length === 0) return open + close;
  return group(open, indentIfBroken(SOFT_LINE, join([',', LINE], items)), SOFT_LINE, close);
}

/** A list on one line, or else with as many items on each as fit. */
export function filled(
  open: string,
  items: readonly Doc[],
  close: string,
  padding = SOFT_LINE,
): Doc {
  if (items.length === 0) return open + close;
  const flowing = items.map((item, index) => (index === 0 ? item : [',', group(LINE, item)]));
  return group(open, indentIfBroken(padding, flowing), padding, close);
}

/** Braces around lines. */
export function braces(lines: readonly Doc[], separator: Doc = NEW_LINE): Doc {
  return lines.length === 0 ? '{}' : ['{', indent(NEW_LINE, join(separator, lines)), NEW_LINE, '}'];
}

interface Pending {
  doc: Doc;
  level: number;
  broken: boolean;
  /** For a list: how many of its parts are done. */
  done: number;
}

const isList = (doc: Doc): doc is readonly Doc[] => Array.isArray(doc);

export function layOut(root: Doc, oneLine = false): string {
  const output: string[] = [];
  const stack: Pending[] = [{ doc: root, level: 0, broken: !oneLine, done: 0 }];
  let column = 0;
  let margin = '';
  while (stack.length > 0) {
    const top = stack[stack.length - 1];
    const { level, broken } = top;
    const doc = isList(top.doc) ? top.doc[top.done++] : stack.pop()!.doc;
    if (doc === undefined) stack.pop();
    else if (isList(doc)) stack.push({ doc, level, broken, done: 0 });
    else if (typeof doc !== 'string' && 'grouped' in doc) {
      const breaks = !oneLine && !fits(doc.grouped, stack, WIDTH - column);
      stack.push({ doc: doc.grouped, level, broken: breaks, done: 0 });
    } else if (typeof doc !== 'string' && 'indented' in doc) {
      stack.push({
        doc: doc.indented,
        level: level + Number(doc.always || broken),
        broken,
        done: 0,
      });
    } else if (typeof doc !== 'string' && !oneLine && (broken || doc.forced)) {
      output.push('\n');
      margin = INDENTATION.repeat(level);
      column = margin.length;
    } else {
      const text = typeof doc === 'string' ? doc : doc.flat;
      if (text === '') continue;
      output.push(margin + text);
      margin = '';
      column += text.length;
    }
  }
  return output.join('');
}

/** Whether a group, and what follows it up to the next place to break, fits in the room left. */
function fits(content: Doc, following: readonly Pending[], room: number): boolean {
  let left = room;
  /** False once the answer is known. */
  const measure = (doc: Doc, mayBreak: boolean, from = 0): boolean => {
    if (typeof doc === 'string') return (left -= doc.length) >= 0;
    if (isList(doc)) {
      for (let index = from; index < doc.length; index++) {
        if (!measure(doc[index], mayBreak)) return false;
      }
      return true;
    }
    if ('grouped' in doc) return measure(doc.grouped, mayBreak);
    if ('indented' in doc) return measure(doc.indented, mayBreak);
    return !mayBreak && !doc.forced && measure(doc.flat, false);
  };
  let open = measure(content, false);
  for (let index = following.length - 1; open && index >= 0; index--) {
    const { doc, broken, done } = following[index];
    open = measure(doc, broken, done);
  }
  return left >= 0;
}
