// Casts of collections, tuples and records as functions, which convert part by part.
import type { Cast, Expression, Position, Statement, Type } from '../../ir/nodes.js';
import { isActorType, sameType, typeName, typeOf, types } from '../../ir/types.js';
import { assign, call, evaluate, isAggregate, local, prelude, whole } from '../nodes.js';
import type { Routine } from '../program.js';
import type { Declarations } from './declarations.js';

const isArray = ({ kind }: Type): boolean => kind === 'array' || kind === 'list';

export function converted(operand: Expression, to: Type, at?: Position): Expression {
  return sameType(typeOf(operand), to) ? operand : { kind: 'cast', operand, to, type: to, at };
}

export class Conversions {
  private readonly known = new Map<string, Routine>();

  constructor(
    private readonly declarations: Declarations,
    private readonly onNew: (conversion: Routine) => void,
  ) {}

  get all(): Routine[] {
    return [...this.known.values()];
  }

  simplify(node: Cast): Expression {
    const [from, to] = [typeOf(node.operand), typeOf(node)];
    if (node.operand.kind === 'null' || isActorType(to)) return { ...node.operand, type: to };
    if (this.isAlike(from, to)) return node.operand;
    if (!isAggregate(to)) return node;
    const key = `${typeName(from)} to ${typeName(to)}`;
    if (!this.known.has(key)) {
      const title = to.kind === 'record' ? to.name : to.kind[0].toUpperCase() + to.kind.slice(1);
      const routine: Routine = {
        name: `to${title}#${this.known.size}`,
        role: 'function',
        parameters: [{ name: 'given', type: from }],
        result: to,
        body: this.body(local('given', from), to, node.at),
      };
      this.known.set(key, routine);
      this.onNew(routine);
    }
    return call('model', this.known.get(key)!.name, to, [node.operand]);
  }

  /** Whether a program holds both in the same way: all actors alike, and arrays as lists. */
  private isAlike(a: Type, b: Type): boolean {
    if (sameType(a, b) || (isActorType(a) && isActorType(b))) return true;
    if (!isAggregate(a) || a.kind === 'record') return false;
    if (a.kind !== b.kind && !(isArray(a) && isArray(b))) return false;
    const others = this.declarations.partsOf(b);
    return this.declarations.partsOf(a).every((part, index) => this.isAlike(part, others[index]));
  }

  private placesOf(holder: Expression): Expression[] {
    const { declarations } = this;
    const from = typeOf(holder);
    return declarations.partsOf(from).map((type, index): Expression => {
      if (from.kind !== 'record')
        return { kind: 'index', target: holder, index: whole(index), type };
      const { name } = declarations.record(from.name).fields[index];
      return { kind: 'member', target: holder, name, type };
    });
  }

  private body(given: Expression, to: Type, at: Position | undefined): Statement[] {
    const { declarations } = this;
    const wanted = declarations.partsOf(to);
    const convertAll = (parts: Expression[]): Expression[] =>
      parts.map((part, index) => converted(part, wanted[index], at));
    if (to.kind === 'tuple') {
      const elements = convertAll(this.placesOf(given));
      return [{ kind: 'return', value: { kind: 'tuple', elements, type: to }, at }];
    }
    if (to.kind === 'record') {
      const { name, fields } = declarations.record(to.name);
      const values = convertAll(this.placesOf(given));
      const all = values.map((value, index) => ({ name: fields[index].name, value }));
      return [{ kind: 'return', value: { kind: 'construct', name, arguments: all, type: to }, at }];
    }

    const names = to.kind === 'map' ? ['key', 'value'] : ['element'];
    const variables = declarations
      .partsOf(typeOf(given))
      .map((type, index) => ({ name: names[index], type }));
    const [first, second] = convertAll(variables.map(({ name, type }) => local(name, type)));
    const growing = to.kind === 'array' ? types.array(to.element) : to;
    const result = local('result', growing);
    const storing = second
      ? assign({ kind: 'index', target: result, index: first, type: wanted[1] }, second, at)
      : evaluate(prelude('add', types.void, result, first), at);
    const over = second ? 'pairs' : 'values';
    return [
      { kind: 'variable', name: 'result', type: growing },
      { kind: 'foreach', over, variables, collection: given, body: [storing], at },
      { kind: 'return', value: result },
    ];
  }
}
