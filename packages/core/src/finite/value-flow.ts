// Which constants a value from outside can meet.
import type { Binary, Call, Expression, Model, Parameter, Statement } from '../ir/nodes.js';
import { visit, visitStatements, type Visitor } from '../ir/walk.js';
import { whole, type ConstantValues, type Scalar } from './constant-values.js';
import { isDraw } from '../ir/draws.js';
import { Group } from './value-group.js';

const COMPARISONS = new Set(['==', '!=', '<', '<=', '>', '>=']);
const SHOWING = new Set(['print', 'println', 'assert']);
const COPYING = new Set(['add', 'first', 'last', 'clear']);
const COUNTING = new Set(['length', 'isEmpty']);

/** Fields, functions and events go by name alone, which can only add boundaries. */
export class ValueFlow {
  private readonly groups = new Map<string, Group>();
  private readonly hooks = new Set<string>();
  private scope = '';
  private readonly visitor: Visitor = {
    expression: (node) => (this.flow(node), false),
    statement: (node) => this.statement(node),
  };

  constructor(
    model: Model,
    private readonly constants: ConstantValues,
  ) {
    const functions = [model, ...model.classes].flatMap((holder) => holder.functions);
    for (const { name, body } of functions) if (!body) this.hooks.add(name);
    for (const { name, parameters, body, resultInput } of functions) {
      this.routine(`function ${name}`, parameters, body ?? []);
      if (resultInput) this.group(`function ${name}`).join(this.field(resultInput));
    }
    for (const holder of [...model.classes, ...model.types]) {
      if (!('fields' in holder)) continue;
      for (const { name, value } of holder.fields) if (value) this.store(this.field(name), value);
    }
    for (const { name, parameters, body, on, every } of model.classes.flatMap((c) => c.handlers)) {
      this.routine(`event ${name}`, parameters, body);
      if (on) this.flow(on);
      if (every) this.flow(every).compute();
    }
    this.routine('main', [], model.main ?? []);
    visit({ requirements: model.requirements }, this.visitor);
  }

  field(name: string): Group {
    return this.group(`field ${name}`);
  }

  argument(event: string, position: number): Group {
    return this.group(`event ${event} ${position}`);
  }

  /** The results of a function of the prelude, such as `clock` or `uniform`. */
  result(name: string): Group {
    return this.group(`prelude ${name}`);
  }

  private group(key: string): Group {
    if (!this.groups.has(key)) this.groups.set(key, new Group());
    return this.groups.get(key)!;
  }

  private local(name: string): Group {
    return this.group(`${this.scope} local ${name}`);
  }

  private routine(scope: string, parameters: Parameter[], body: Statement[]): void {
    this.scope = scope;
    parameters.forEach(({ name }, at) => this.local(name).join(this.group(`${scope} ${at}`)));
    visitStatements(body, this.visitor);
  }

  private store(target: Group, value: Expression): Group {
    const constant = this.constants.of(value);
    if (constant === undefined) return target.join(this.flow(value));
    target.take(constant);
    return target;
  }

  private gather(values: Expression[]): Group {
    return values.reduce((group, value) => this.store(group, value), new Group());
  }

  private statement(node: Statement): boolean {
    switch (node.kind) {
      case 'variable':
        if (node.value) this.store(this.local(node.name), node.value);
        return false;
      case 'return':
        if (node.value) this.store(this.group(this.scope), node.value);
        return false;
      case 'tell':
        node.arguments.forEach((value, at) => this.store(this.argument(node.event, at), value));
        for (const { name, value } of node.extras ?? [])
          this.store(this.group(`key ${name}`), value);
        for (const part of [node.after, node.deadline, node.dynamic])
          if (part) this.flow(part).compute();
        this.flow(node.receiver);
        return false;
      case 'cases':
        for (const match of node.cases.flatMap((each) => each.matches))
          this.compare(node.subject, match);
        return true;
      case 'foreach':
        for (const { name } of node.variables) this.store(this.local(name), node.collection);
        return true;
      default:
        return true;
    }
  }

  private flow(node: Expression): Group {
    const group = this.groupOf(node);
    // All values of these are tried anyway, and joining them would tie unrelated groups together.
    return node.type?.kind === 'bool' || node.type?.kind === 'enum' ? new Group() : group;
  }

  private groupOf(node: Expression): Group {
    switch (node.kind) {
      case 'name':
        if (node.scope === 'constant') return new Group();
        return node.scope === 'field' ? this.field(node.name) : this.local(node.name);
      case 'prev':
        return this.field(node.name);
      case 'message':
        return this.group(`key ${node.key}`);
      case 'member': {
        const holder = this.flow(node.target);
        const field = this.field(node.name);
        return node.target.type?.kind === 'record' ? field.join(holder) : field;
      }
      case 'index':
        if (this.constants.of(node.index) === undefined) this.flow(node.index).compute();
        return this.flow(node.target);
      case 'assign':
        if (node.operator) this.flow(node.target).compute();
        return this.store(this.flow(node.target), node.value);
      case 'increment':
        return this.flow(node.target).compute();
      case 'cast':
        return node.implicit ? this.flow(node.operand) : this.flow(node.operand).compute();
      case 'unary':
        return this.flow(node.operand).compute();
      case 'binary':
        return this.binary(node);
      case 'conditional':
        this.flow(node.condition);
        return this.gather([node.then, node.else]);
      case 'cases':
        for (const match of node.cases.flatMap((each) => each.matches))
          this.compare(node.subject, match);
        return this.gather([
          ...node.cases.map((each) => each.value),
          ...(node.otherwise ? [node.otherwise] : []),
        ]);
      case 'array':
      case 'list':
      case 'set':
      case 'tuple':
        return this.gather(node.elements);
      case 'map':
        return this.gather(node.entries.flatMap(({ key, value }) => [key, value]));
      case 'construct':
        for (const { name, value } of node.arguments) this.store(this.field(name!), value);
        return new Group();
      case 'call':
        return this.call(node);
      default:
        visit(node, this.visitor);
        return new Group();
    }
  }

  private binary(node: Binary): Group {
    const { left, operator, right } = node;
    if (COMPARISONS.has(operator)) return this.compare(left, right);
    const group = this.flow(left).join(this.flow(right)).compute();
    const modulus = operator === '%' ? this.constants.of(right) : undefined;
    if (modulus !== undefined) group.compareWith(modulus);
    return group;
  }

  private compare(left: Expression, right: Expression): Group {
    const [a, b] = [this.constants.of(left), this.constants.of(right)];
    const constant = b ?? a;
    if (constant === undefined) return this.flow(left).join(this.flow(right)).compute(true);
    const variable = b === undefined ? right : left;
    const group = this.flow(variable);
    group.compareWith(constant);
    const solution = this.solve(variable, constant);
    if (solution !== undefined) group.compareWith(solution);
    return group;
  }

  /** The value of x for which an expression such as `2 * x + 1` gives the result. */
  private solve(node: Expression, result: Scalar): Scalar | undefined {
    if (node.kind === 'cast' && node.implicit) return this.solve(node.operand, result);
    if (node.kind !== 'binary' || typeof result === 'string') return result;
    const [a, b] = [this.constants.of(node.left), this.constants.of(node.right)];
    if ((a ?? b) === undefined) return undefined;
    const [r, k, isLeft] = [Number(result), Number(b ?? a), b !== undefined];
    const solutions: Partial<Record<Binary['operator'], number>> = {
      '+': r - k,
      '-': isLeft ? r + k : k - r,
      '*': r / k,
      '/': isLeft ? r * k : k / r,
    };
    const real = solutions[node.operator] ?? NaN;
    const solution = typeof result === 'bigint' ? whole(real, Math.round) : real;
    if (solution === undefined || Number.isNaN(solution)) return undefined;
    return this.solve(isLeft ? node.left : node.right, solution);
  }

  private call({ name, scope, receiver, arguments: given }: Call): Group {
    const values = given.map(({ value }) => value);
    if (receiver) this.flow(receiver);
    if (scope !== 'prelude') {
      values.forEach((value, at) => {
        if (this.hooks.has(name)) this.flow(value);
        else this.store(this.group(`function ${name} ${at}`), value);
      });
      return this.group(`function ${name}`);
    }
    if (SHOWING.has(name) || COUNTING.has(name)) {
      for (const value of values) this.flow(value);
      return new Group();
    }
    const group = this.gather(values);
    if (COPYING.has(name)) return group;
    group.compute(true);
    return isDraw(name) || values.length === 0 ? this.result(name) : group;
  }
}
