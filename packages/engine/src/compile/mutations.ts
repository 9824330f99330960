// Collections, tuples and records are values, yet copying one matters only if something changes
// it in place. This finds out, by type, what does.
import {
  signatureOf,
  typeOf,
  visit,
  visitStatements,
  type Expression,
  type Model,
  type Statement,
  type Type,
} from '@mhub/core';
import { isAggregate, type TypeTable } from '../values/type-table.js';

export const MUTATORS = new Set(['add', 'insert', 'removeAt', 'remove', 'clear']);

const keyOf = (type: Type): string => signatureOf([type]);

/** The aggregate that holds an element or a field directly. */
function holderOf(part: Expression): Expression | undefined {
  if (part.kind !== 'index' && part.kind !== 'member') return undefined;
  return isAggregate(typeOf(part.target)) ? part.target : undefined;
}

export function rootOf(part: Expression): Expression {
  const holder = holderOf(part);
  return holder ? rootOf(holder) : part;
}

/** The aggregates that an expression changes in place, from the inside out. */
function changedBy(expression: Expression): Expression[] {
  let changed: Expression | undefined;
  if (expression.kind === 'assign' || expression.kind === 'increment') {
    changed = holderOf(expression.target);
  } else if (expression.kind === 'call' && expression.scope === 'prelude') {
    if (MUTATORS.has(expression.name)) changed = expression.arguments[0].value;
  }
  const path: Expression[] = [];
  for (; changed; changed = holderOf(changed)) path.push(changed);
  return path;
}

/** Functions go by name alone, and a construction by its class's name. */
function calleeOf(expression: Expression): string | undefined {
  if (expression.kind === 'construct') return expression.name;
  return expression.kind === 'call' && expression.scope !== 'prelude' ? expression.name : undefined;
}

function addTo(sets: Map<string, Set<string>>, key: string, member: string): void {
  sets.set(key, (sets.get(key) ?? new Set<string>()).add(member));
}

export class Mutations {
  private readonly changedTypes = new Set<string>();
  /** By type: the functions that change such a value in a field, or call one that does. */
  private readonly changers = new Map<string, Set<string>>();
  private readonly depths = new Map<string, number>();

  constructor(
    model: Model,
    private readonly types: TypeTable,
  ) {
    const callers = new Map<string, Set<string>>();
    const scan = (code: object, name: string): void =>
      visit(code, {
        expression: (expression) => {
          const callee = calleeOf(expression);
          if (callee !== undefined) addTo(callers, callee, name);
          this.note(changedBy(expression), name);
        },
      });
    scan({ main: model.main, constants: model.constants }, '');
    for (const declaration of [...model.functions, ...model.types]) {
      scan(declaration, declaration.name);
    }
    for (const { name, fields, handlers, functions } of model.classes) {
      scan({ fields, handlers }, name);
      for (const method of functions) scan(method, method.name);
    }
    for (const names of this.changers.values()) {
      for (const name of names) for (const caller of callers.get(name) ?? []) names.add(caller);
    }
  }

  private note(path: Expression[], functionName: string): void {
    const root = path.at(-1);
    for (const changed of path) {
      const key = keyOf(typeOf(changed));
      this.changedTypes.add(key);
      if (root?.kind !== 'name' || root.scope !== 'local') addTo(this.changers, key, functionName);
    }
  }

  /** How many levels of a value have to be copied. None, if nothing changes its type in place. */
  depth(type: Type): number {
    if (!isAggregate(type)) return 0;
    const key = keyOf(type);
    if (!this.changedTypes.has(key)) return 0;
    if (!this.depths.has(key)) {
      // A record that holds itself meets this while its depth is being found.
      this.depths.set(key, Infinity);
      const parts = this.types.partsOf(type);
      this.depths.set(key, 1 + parts.reduce((most, part) => Math.max(most, this.depth(part)), 0));
    }
    return this.depths.get(key)!;
  }

  changesInFields(type: Type): boolean {
    return this.changers.has(keyOf(type));
  }

  callMayChange(functionName: string, type: Type): boolean {
    return this.changers.get(keyOf(type))?.has(functionName) ?? false;
  }

  mayChange(code: { body: Statement[] } | { elements: Expression[] }, type: Type): boolean {
    if (this.depth(type) === 0) return false;
    const key = keyOf(type);
    let found = false;
    visit(code, {
      expression: (expression) => {
        const callee = calleeOf(expression);
        found ||= callee !== undefined && this.callMayChange(callee, type);
        found ||= changedBy(expression).some((changed) => keyOf(typeOf(changed)) === key);
        return !found;
      },
    });
    return found;
  }
}

/** The names of the variables that a body changes in place. */
export function changedVariables(body: readonly Statement[]): Set<string> {
  const names = new Set<string>();
  visitStatements(body, {
    expression(expression) {
      const root = changedBy(expression).at(-1);
      if (root?.kind === 'name') names.add(root.name);
    },
  });
  return names;
}
