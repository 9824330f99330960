import { ir, types, type Expression, type Position, type Statement } from '@mhub/core';
import type * as js from 'acorn';
import { condition, expression } from './expressions.js';
import { assignment, binary, stored } from './operators.js';
import { inWords, type Scope, type Variable } from './scope.js';
import { INT, UNKNOWN, type Shape, type Value } from './shapes.js';

/** The body of a script or of a function. Its local variables are all declared at its top. */
export class Body {
  private readonly locals: Variable[] = [];
  private readonly origin: Position;

  constructor(
    private readonly top: Scope,
    /** For a function: the place that its result goes to. In a script, `var` declares data. */
    private readonly result?: Value,
  ) {
    this.origin = top.at;
  }

  translate(nodes: js.AnyNode[]): Statement[] {
    const { inference, types: table } = this.top.translation;
    const body = nodes.flatMap((node) => this.statement(this.top, node));
    const declarations = this.locals.map(({ name, slot }) =>
      ir.variable(name, table.typeOf(inference.shapeOf(slot))),
    );
    return [...declarations, ...body];
  }

  private statement(outer: Scope, node: js.AnyNode): Statement[] {
    const { line, column } = node.loc!.start;
    const at =
      line === 1
        ? this.origin
        : { ...this.origin, line: this.origin.line + line - 1, column: column + 1 };
    const before = outer.at;
    outer.at = at;
    const statements = outer.nested(() => this.translateStatement(outer, node));
    outer.at = before;
    return statements.map((statement) => ir.at(at, statement));
  }

  private translateStatement(scope: Scope, node: js.AnyNode): Statement[] {
    switch (node.type) {
      case 'EmptyStatement':
        return [];
      case 'FunctionDeclaration':
        if (this.result || scope !== this.top) throw scope.unsupported('A nested function');
        return [];
      case 'ExpressionStatement':
        return node.directive ? [] : this.effects(scope, node.expression);
      case 'VariableDeclaration':
        return node.declarations.flatMap((each) => this.declaration(scope, node.kind, each));
      case 'BlockStatement': {
        const inner = scope.inner();
        return node.body.flatMap((each) => this.statement(inner, each));
      }
      case 'IfStatement': {
        const test = condition(scope, node.test);
        const then = this.statement(scope, node.consequent);
        return [ir.ifThen(test, then, node.alternate ? this.statement(scope, node.alternate) : [])];
      }
      case 'WhileStatement':
      case 'DoWhileStatement': {
        const kind = node.type === 'WhileStatement' ? 'while' : 'doWhile';
        return [
          { kind, condition: condition(scope, node.test), body: this.statement(scope, node.body) },
        ];
      }
      case 'ForStatement':
        return this.countingLoop(scope.inner(), node);
      case 'ForOfStatement':
        return this.forOf(scope.inner(), node);
      case 'SwitchStatement':
        return this.switchOn(scope.inner(), node);
      case 'BreakStatement':
      case 'ContinueStatement':
        return [{ kind: node.type === 'BreakStatement' ? 'break' : 'continue' }];
      case 'ReturnStatement':
        return [
          ir.returns(
            node.argument
              ? stored(scope, this.result!, expression(scope, node.argument))
              : undefined,
          ),
        ];
      default:
        throw scope.unsupported(inWords(node.type));
    }
  }

  private effects(scope: Scope, node: js.Expression): Statement[] {
    if (node.type === 'SequenceExpression')
      return node.expressions.flatMap((each) => this.effects(scope, each));
    return [ir.evaluate(expression(scope, node).code)];
  }

  private declare(scope: Scope, kind: string, id: js.Pattern): Value {
    if (id.type !== 'Identifier') throw scope.unsupported('Destructuring');
    const home = kind === 'var' ? this.top : scope;
    if (home === this.top && !this.result) scope.translation.data.imply(id.name);
    else if (!home.variables.has(id.name)) home.variables.set(id.name, this.local(id.name, id));
    return scope.read(id.name);
  }

  private local(hint: string, slot: js.Node): Variable {
    const variable = { name: this.top.translation.names.fresh(hint), slot };
    this.locals.push(variable);
    return variable;
  }

  private declaration(
    scope: Scope,
    kind: string,
    { id, init }: js.VariableDeclarator,
  ): Statement[] {
    const variable = this.declare(scope, kind, id);
    if (init) return [ir.evaluate(assignment(scope, variable, expression(scope, init)).code)];
    return kind === 'var'
      ? []
      : [ir.assign(variable.code, scope.translation.types.zero(variable.shape))];
  }

  private countingLoop(scope: Scope, { init, test, update, body }: js.ForStatement): Statement[] {
    const start =
      init?.type === 'VariableDeclaration'
        ? this.statement(scope, init)
        : init
          ? this.effects(scope, init)
          : [];
    const goesOn = test ? condition(scope, test) : ir.bool(true);
    const step = update ? this.effects(scope, update) : [];
    const pass = beforeEach('continue', this.statement(scope, body), step);
    return [...start, ir.whileLoop(goesOn, [...pass, ...step])];
  }

  private forOf(scope: Scope, { left, right, body }: js.ForOfStatement): Statement[] {
    const collection = expression(scope, right);
    const item =
      left.type === 'VariableDeclaration'
        ? this.declare(scope, left.kind, left.declarations[0].id)
        : expression(scope, left);
    return [loopOver(scope, collection, item, () => this.statement(scope, body))];
  }

  /** Only cases that end in a jump, or share their statements, have a counterpart. */
  private switchOn(scope: Scope, node: js.SwitchStatement): Statement[] {
    const subject = scope.valueOf(this.local('subject', node), 'This switch');
    const start = ir.evaluate(
      assignment(scope, subject, expression(scope, node.discriminant)).code,
    );
    const branches: { tests: Expression[]; body: Statement[] }[] = [];
    let otherwise: Statement[] = [];
    let labels: js.SwitchCase[] = [];
    for (const each of node.cases) {
      labels.push(each);
      const isLast = each === node.cases.at(-1);
      if (each.consequent.length === 0 && !isLast) continue;
      const body = each.consequent.flatMap((statement) => this.statement(scope, statement));
      const ending = body.at(-1)?.kind;
      if (ending === 'break') body.pop();
      const fallsThrough =
        !isLast && ending !== 'break' && ending !== 'return' && ending !== 'continue';
      if (fallsThrough || hasJump('break', body))
        throw scope.unsupported('A case that does not end in its only break');
      const tests = labels.flatMap(({ test }) =>
        test ? binary(scope, subject, '===', expression(scope, test)).code : [],
      );
      if (tests.length < labels.length) otherwise = body;
      else branches.push({ tests, body });
      labels = [];
    }
    return [
      start,
      ...branches.reduceRight(
        (rest, { tests, body }) => [ir.ifThen(ir.or(...tests), body, rest)],
        otherwise,
      ),
    ];
  }
}

/** A loop that assigns each element of an array to a variable. */
export function loopOver(
  scope: Scope,
  collection: Value,
  item: Value,
  body: () => Statement[],
  index?: Value,
): Statement {
  const { names } = scope.translation;
  const { shape } = collection;
  scope.suggest(collection, { kind: 'array', element: UNKNOWN });
  if (shape.kind !== 'array' && shape.kind !== 'unknown')
    throw scope.unsupported('A loop over something that is no array');
  const element = names.fresh('element');
  const admit = (inner: Shape): void => collection.admit?.({ kind: 'array', element: inner });
  const value = {
    shape: shape.kind === 'array' ? shape.element : UNKNOWN,
    code: ir.name(element),
    admit,
  };
  const steps = [ir.evaluate(assignment(scope, item, value).code)];
  const variables = [{ name: element, type: types.any }];
  if (index) {
    const position = names.fresh('position');
    variables.unshift({ name: position, type: types.any });
    steps.push(ir.evaluate(assignment(scope, index, { shape: INT, code: ir.name(position) }).code));
  }
  return {
    kind: 'foreach',
    over: index ? 'pairs' : 'values',
    variables,
    collection: collection.code,
    body: [...steps, ...body()],
  };
}

/** Puts statements before the jumps that belong to the loop around these statements. */
function beforeEach(
  jump: 'break' | 'continue',
  statements: Statement[],
  extra: Statement[],
): Statement[] {
  return statements.flatMap((statement): Statement[] => {
    if (statement.kind === jump) return [...extra, statement];
    if (statement.kind !== 'if') return [statement];
    const then = beforeEach(jump, statement.then, extra);
    return [
      ir.at(
        statement.at,
        ir.ifThen(statement.condition, then, beforeEach(jump, statement.else ?? [], extra)),
      ),
    ];
  });
}

function hasJump(jump: 'break' | 'continue', statements: Statement[]): boolean {
  return statements.some(
    (each) =>
      each.kind === jump ||
      (each.kind === 'if' && hasJump(jump, [...each.then, ...(each.else ?? [])])),
  );
}
