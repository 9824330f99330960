// Moves parts of an expression into statements before it, where only that keeps M's order.
import type {
  Assign,
  Binary,
  Call,
  CasesExpression,
  Conditional,
  Expression,
  Increment,
  Position,
  Statement,
  Type,
} from '../../ir/nodes.js';
import { typeOf, types } from '../../ir/types.js';
import {
  argumentsOf,
  assign,
  evaluate,
  holderOf,
  isAggregate,
  isLiteral,
  isMutator,
  isSynthetic,
  local,
  not,
  prelude,
  truth,
  whole,
} from '../nodes.js';
import type { Routine } from '../program.js';
import { orderMatters, READS_FIELD, WRITES, WRITES_FIELD, type Effects } from './effects.js';
import { assertion } from './simplify.js';

/** Stands where an expression has become statements and has no value. */
const NOTHING = truth(true);

/** The place with each index, and each reference that it starts from, replaced. */
function mapPlace(place: Expression, replace: (operand: Expression) => Expression): Expression {
  if (place.kind === 'name') return place;
  if (place.kind === 'member') {
    return {
      ...place,
      target: holderOf(place) ? mapPlace(place.target, replace) : replace(place.target),
    };
  }
  if (place.kind !== 'index') return replace(place);
  return { ...place, target: mapPlace(place.target, replace), index: replace(place.index) };
}

const hasIndex = (place: Expression | undefined): boolean =>
  place !== undefined && (place.kind === 'index' || hasIndex(holderOf(place)));

interface Constraints {
  /** True if the target evaluates these operands from left to right. */
  inOrder?: boolean;
  /** The effects of what has to follow all operands, and which the target might do before them. */
  after?: number;
  isHeld?: (operand: Expression, index: number) => boolean;
}

export abstract class ExpressionOrder {
  protected at: Position | undefined;
  private temporaries = 0;

  constructor(
    private readonly effects: Effects,
    protected readonly routine: Routine,
    private readonly inOrder: boolean,
  ) {}

  protected abstract statement(node: Statement, out: Statement[]): void;

  protected effectsOf(code: Expression | Statement[]): number {
    return this.effects.of(code, this.routine);
  }

  protected declare(
    title: string,
    type: Type,
    value: Expression | undefined,
    out: Statement[],
  ): Expression {
    const name = `${title}#${this.temporaries++}`;
    out.push({ kind: 'variable', name, type, value, at: value?.at ?? this.at });
    return local(name, type);
  }

  protected hold(value: Expression, out: Statement[]): Expression {
    if (
      isLiteral(value) ||
      (value.kind === 'name' && isSynthetic(value.name) && value.scope === 'local')
    ) {
      return value;
    }
    return this.declare('value', typeOf(value), value, out);
  }

  /** A value that can be read again and again while code with these effects runs. */
  protected stable(node: Expression, meanwhile: number, out: Statement[]): Expression {
    const value = this.value(node, out);
    return value.kind === 'name' && !(meanwhile & WRITES) ? value : this.hold(value, out);
  }

  protected operands(
    nodes: Expression[],
    out: Statement[],
    constraints: Constraints = {},
  ): Expression[] {
    const { inOrder = this.inOrder, after = 0, isHeld } = constraints;
    const parts = nodes.map((node) => {
      const before: Statement[] = [];
      return { before, value: this.value(node, before), held: false };
    });
    let [later, movedAhead] = [0, 0];
    for (let index = parts.length - 1; index >= 0; index--) {
      const part = parts[index];
      const [own, before] = [this.effectsOf(part.value), this.effectsOf(part.before)];
      // Even in order, a target may pass a collection by reference, where a later call changes it.
      const isExposed =
        isAggregate(typeOf(part.value)) && own & READS_FIELD && later & WRITES_FIELD;
      part.held =
        Boolean(isExposed || isHeld?.(part.value, index)) ||
        orderMatters(own, inOrder ? movedAhead : later) ||
        orderMatters(own, after);
      later |= own | before;
      movedAhead |= before | (part.held ? own : 0);
    }
    return parts.map(({ before, value, held }) => {
      for (const statement of before) out.push(statement);
      return held ? this.hold(value, out) : value;
    });
  }

  /** Evaluates for the effect alone. */
  protected perform(node: Expression, out: Statement[]): void {
    const test = assertion(node);
    if (test) this.statement(test, out);
    else if (node.kind === 'assign' || node.kind === 'increment') this.change(node, false, out);
    else {
      const rest = isMutator(node) ? this.mutation(node as Call, out) : this.value(node, out);
      if (rest.kind !== 'name' && !isLiteral(rest)) out.push(evaluate(rest, this.at));
    }
  }

  protected value(node: Expression, out: Statement[]): Expression {
    const inOrder = { inOrder: true };
    switch (node.kind) {
      case 'template':
        return { ...node, parts: this.operands(node.parts, out, inOrder) };
      case 'array':
      case 'list':
      case 'set':
      case 'tuple':
        return { ...node, elements: this.operands(node.elements, out, inOrder) };
      case 'map': {
        const parts = node.entries.flatMap(({ key, value }) => [key, value]);
        const all = this.operands(parts, out, inOrder);
        const entries = node.entries.map((_, at) => ({ key: all[2 * at], value: all[2 * at + 1] }));
        return { ...node, entries };
      }
      case 'member':
        return { ...node, target: this.value(node.target, out) };
      case 'index': {
        const [target, index] = this.operands([node.target, node.index], out);
        return { ...node, target, index };
      }
      case 'call':
        return this.call(node, out);
      case 'construct': {
        const values = this.operands(argumentsOf(node), out);
        const all = node.arguments.map(({ name }, index) => ({ name, value: values[index] }));
        return { ...node, arguments: all };
      }
      case 'unary':
      case 'cast':
        return { ...node, operand: this.value(node.operand, out) };
      case 'binary':
        return this.binary(node, out);
      case 'conditional':
        return this.conditional(node, out);
      case 'cases':
        return this.intoVariable(typeOf(node), out, (give) => this.cases(node, give, out));
      case 'assign':
      case 'increment':
        return this.change(node, true, out);
      default:
        return node;
    }
  }

  private call(node: Call, out: Statement[]): Expression {
    if (isMutator(node) || assertion(node)) {
      if (typeOf(node).kind !== 'void') return this.hold(this.mutation(node, out), out);
      this.perform(node, out);
      return NOTHING;
    }
    const given = argumentsOf(node);
    if (!node.receiver) {
      return { ...node, arguments: this.operands(given, out).map((value) => ({ value })) };
    }
    const checked = { ...prelude('present', typeOf(node.receiver), node.receiver), at: node.at };
    const [first, ...values] = this.operands([checked, ...given], out);
    const receiver = first.kind === 'call' ? first.arguments[0].value : first;
    return { ...node, receiver, arguments: values.map((value) => ({ value })) };
  }

  private binary(node: Binary, out: Statement[]): Expression {
    if (node.operator !== '&&' && node.operator !== '||') {
      const [left, right] = this.operands([node.left, node.right], out);
      return { ...node, left, right };
    }
    const then: Statement[] = [];
    const [left, right] = [this.value(node.left, out), this.value(node.right, then)];
    if (then.length === 0) return { ...node, left, right };
    const result = this.declare('holds', types.bool, left, out);
    then.push(assign(result, right, right.at ?? this.at));
    out.push({ kind: 'if', condition: node.operator === '&&' ? result : not(result), then });
    return result;
  }

  private conditional(node: Conditional, out: Statement[]): Expression {
    const condition = this.value(node.condition, out);
    const [first, second]: Statement[][] = [[], []];
    const [then, otherwise] = [this.value(node.then, first), this.value(node.else, second)];
    if (first.length + second.length === 0) return { ...node, condition, then, else: otherwise };
    return this.intoVariable(typeOf(node), out, (give) => {
      this.statement(give(then), first);
      this.statement(give(otherwise), second);
      out.push({ kind: 'if', condition, then: first, else: second, at: this.at });
    });
  }

  private intoVariable(
    type: Type,
    out: Statement[],
    compute: (give: (value: Expression) => Statement) => void,
  ): Expression {
    const result = type.kind === 'void' ? undefined : this.declare('result', type, undefined, out);
    compute((value) => (result ? assign(result, value, value.at) : evaluate(value)));
    return result ?? NOTHING;
  }

  protected cases(
    node: CasesExpression,
    give: (value: Expression) => Statement,
    out: Statement[],
  ): void {
    const tests = node.cases.flatMap(({ matches }) => matches.map((match) => evaluate(match)));
    const subject = this.stable(node.subject, this.effectsOf(tests), out);
    const cases = node.cases.map(({ matches, value }) => ({ matches, body: [give(value)] }));
    const last = node.otherwise ?? { ...prelude('noCase', typeOf(node), subject), at: node.at };
    this.statement({ kind: 'cases', subject, cases, otherwise: [give(last)], at: node.at }, out);
  }

  /** The indexes of a place, then other values, and only then is the place looked up. */
  private placeThen(
    place: Expression,
    lookedUp: Expression | undefined,
    values: Expression[],
    holdsValues: boolean,
    out: Statement[],
  ): Expression[] {
    const indexes: Expression[] = [];
    mapPlace(place, (operand) => indexes[indexes.push(operand) - 1]);
    const bare = (operand: Expression): Expression => local('#', typeOf(operand));
    const after = lookedUp ? this.effectsOf(mapPlace(lookedUp, bare)) : 0;
    // A collection that is stored in a part of itself must be copied before the path is opened.
    const isHeld = (operand: Expression, index: number): boolean =>
      (holdsValues && index >= indexes.length) ||
      (hasIndex(lookedUp) && isAggregate(typeOf(operand)));
    const all = this.operands([...indexes, ...values], out, { after, isHeld });
    let next = 0;
    return [mapPlace(place, () => all[next++]), ...all.slice(indexes.length)];
  }

  private mutation(node: Call, out: Statement[]): Call {
    const [place, ...rest] = argumentsOf(node);
    const all = this.placeThen(place, place, rest, false, out);
    return { ...node, arguments: all.map((value) => ({ value })) };
  }

  private change(node: Assign | Increment, isUsed: boolean, out: Statement[]): Expression {
    const type = typeOf(node.target);
    const isCharacter = holderOf(node.target)?.type?.kind === 'string';
    let { target } = node;
    let value = node.kind === 'assign' ? node.value : whole(1, type);
    let old: Expression | undefined;
    if (node.operator || isCharacter) {
      const meanwhile = this.effectsOf(target) | this.effectsOf(value);
      target = mapPlace(target, (operand) => this.stable(operand, meanwhile, out));
    }
    if (node.operator) {
      if (node.kind === 'increment' && !node.prefix && isUsed) old = this.hold(target, out);
      const operator = node.kind === 'assign' ? node.operator : (node.operator[0] as '+' | '-');
      value = { kind: 'binary', operator, left: old ?? target, right: value, type, at: node.at };
    }
    const at = node.at ?? this.at;
    if (isCharacter && target.kind === 'index') {
      const character = this.hold(this.value(value, out), out);
      const text = prelude('withCharacter', types.string, target.target, target.index, character);
      this.statement(assign(target.target, text, at), out);
      return character;
    }
    const lookedUp = target.kind === 'name' ? undefined : (holderOf(target) ?? target);
    const [place, stored] = this.placeThen(target, lookedUp, [value], isUsed && !old, out);
    out.push(assign(place, stored, at));
    return old ?? stored;
  }
}
