import { codes } from '../check/codes.js';
import { withoutCasts } from '../check/main.js';
import type { Reporter } from '../diagnostics/reporter.js';
import * as ir from '../ir/build.js';
import type {
  Argument,
  ClassDeclaration,
  Construct,
  Expression,
  Model,
  Statement,
  VariableStatement,
} from '../ir/nodes.js';
import { isActorType, typeOf } from '../ir/types.js';
import { visit, visitExpression } from '../ir/walk.js';
import { NameScope } from '../text/names.js';

const LITERALS = new Set('integer real bool string char timespan null enumValue'.split(' '));

/**
 * Where an actor of main names one that is declared further down, the field is left out of its
 * construction and assigned once the other exists.
 */
export function postponeForwardReferences(model: Model, reporter: Reporter): Model {
  const main = model.main ?? [];
  const positions = new Map<string, number>();
  main.forEach((statement, index) => {
    if (statement.kind === 'variable') positions.set(statement.name, index);
  });
  /** The last of main's statements that the value waits for, or -1. */
  const lastNeeded = (value: Expression): number => {
    let last = -1;
    visitExpression(value, {
      expression: (node) => {
        if (node.kind === 'name' && node.scope === 'local')
          last = Math.max(last, positions.get(node.name)!);
      },
    });
    return last;
  };
  const isForward = (statement: Statement, index: number): statement is VariableStatement =>
    statement.kind === 'variable' && !!statement.value && lastNeeded(statement.value) >= index;
  if (!main.some(isForward)) return model;

  const postponer = new Postponer(model, reporter, lastNeeded);
  const statements = main.flatMap((statement, index) => {
    const replacement = isForward(statement, index)
      ? postponer.split(statement, index)
      : [statement];
    return replacement.concat(postponer.assignmentsAfter.get(index) ?? []);
  });
  return { ...model, classes: postponer.classesWithAssignableFields(), main: statements };
}

class Postponer {
  readonly assignmentsAfter = new Map<number, Statement[]>();
  private readonly classes: Map<string, ClassDeclaration>;
  private readonly parents: Set<string>;
  private readonly readers = new Map<string, Map<string, string[]>>();
  private readonly names = new NameScope();
  /** The variables of main that change after their declaration. */
  private readonly changed = new Set<string>();
  /** The fields that main now assigns, by class. */
  private readonly assigned = new Map<string, Set<string>>();

  constructor(
    private readonly model: Model,
    private readonly reporter: Reporter,
    private readonly lastNeeded: (value: Expression) => number,
  ) {
    this.classes = new Map(model.classes.map((declaration) => [declaration.name, declaration]));
    this.parents = new Set(model.classes.flatMap((declaration) => declaration.extends ?? []));
    this.names.reserve([...model.constants, ...model.types].map(({ name }) => name));
    visit(
      { main: model.main },
      {
        statement: (node) => {
          if (node.kind === 'variable') this.names.reserve([node.name]);
        },
        expression: (node) => {
          if (node.kind === 'assign' && node.target.kind === 'name')
            this.changed.add(node.target.name);
        },
      },
    );
  }

  /** The statements that replace the declaration. */
  split(variable: VariableStatement, index: number): Statement[] {
    const made = withoutCasts(variable.value!) as Construct;
    const waits = ({ value }: Argument): boolean => this.lastNeeded(value) >= index;
    const before: Statement[] = [];
    const after: Statement[] = [];
    const hold = (value: Expression, list: Statement[]): Expression => {
      const name = this.names.fresh(`${variable.name}_part`);
      list.push({
        kind: 'variable',
        name,
        type: typeOf(value),
        value,
        constant: true,
        at: value.at,
      });
      return { kind: 'name', name, scope: 'local', type: value.type, at: value.at };
    };
    // What a postponed value computes is computed now, in order with the other arguments.
    const isComputed = made.arguments.some((each) => waits(each) && !this.isSteady(each.value));
    const given = made.arguments.map((argument) => ({
      ...argument,
      value: isComputed
        ? this.steadied(argument.value, index, (part) => hold(part, before))
        : argument.value,
    }));

    const own: Expression = {
      kind: 'name',
      name: variable.name,
      scope: 'local',
      type: variable.type,
    };
    const holder = this.changed.has(variable.name) ? hold(own, after) : own;
    const givenNames = new Set(made.arguments.map((argument) => argument.name));
    made.arguments.forEach((argument, position) => {
      if (!waits(argument)) return;
      this.noteAssigned(made, argument, givenNames);
      const target = ir.at(
        argument.value.at,
        ir.member(ir.cast(holder, typeOf(made)), argument.name!),
      );
      const due = this.lastNeeded(argument.value);
      if (!this.assignmentsAfter.has(due)) this.assignmentsAfter.set(due, []);
      this.assignmentsAfter.get(due)!.push(ir.assign(target, given[position].value));
    });
    const value = {
      ...made,
      arguments: given.filter((_, position) => !waits(made.arguments[position])),
    };
    return [...before, { ...variable, value }, ...after];
  }

  classesWithAssignableFields(): ClassDeclaration[] {
    // An override has to stay of one kind with what it overrides, so relatives change too.
    const inherited = new Set(
      [...this.assigned].flatMap(([name, fields]) => (this.hasRelatives(name) ? [...fields] : [])),
    );
    return this.model.classes.map((declaration) => ({
      ...declaration,
      fields: declaration.fields.map((field) => {
        const isAssigned =
          this.assigned.get(declaration.name)?.has(field.name) ||
          (inherited.has(field.name) && this.hasRelatives(declaration.name));
        const { role, ...variable } = field;
        return isAssigned && role === 'constant' ? variable : field;
      }),
    }));
  }

  private hasRelatives(className: string): boolean {
    return this.parents.has(className) || !!this.classes.get(className)!.extends?.length;
  }

  /** Whether it has the same value, and no effect, later in main. */
  private isSteady(value: Expression): boolean {
    const parts = partsOf(value);
    if (parts) return parts.every((part) => this.isSteady(part));
    if (value.kind !== 'name') return LITERALS.has(value.kind);
    return (
      value.scope === 'constant' || (isActorType(typeOf(value)) && !this.changed.has(value.name))
    );
  }

  /** The value with its unsteady parts held in variables. Forward references stay in place. */
  private steadied(
    value: Expression,
    index: number,
    hold: (part: Expression) => Expression,
  ): Expression {
    if (this.lastNeeded(value) < index) return this.isSteady(value) ? value : hold(value);
    const change = (part: Expression): Expression => this.steadied(part, index, hold);
    if (value.kind === 'cast') return { ...value, operand: change(value.operand) };
    if ('elements' in value) return { ...value, elements: value.elements.map(change) };
    if (value.kind === 'map') {
      const entries = value.entries.map((entry) => ({
        key: change(entry.key),
        value: change(entry.value),
      }));
      return { ...value, entries };
    }
    if (value.kind !== 'construct') return value;
    return {
      ...value,
      arguments: value.arguments.map((each) => ({ ...each, value: change(each.value) })),
    };
  }

  /** A field that comes late must not decide the initial value of another. */
  private noteAssigned(
    made: Construct,
    { name, value }: Argument,
    given: Set<string | undefined>,
  ): void {
    if (!this.assigned.has(made.name)) this.assigned.set(made.name, new Set());
    this.assigned.get(made.name)!.add(name!);
    if (!this.readers.has(made.name)) {
      this.readers.set(made.name, initialisersReading(this.classes.get(made.name)!));
    }
    const reader = this.readers
      .get(made.name)!
      .get(name!)
      ?.find((field) => !given.has(field));
    if (reader === undefined) return;
    const message = `'${reader}' is initialised from '${name}', which names an actor that does not exist yet. Declare that actor first, or set '${reader}' in initialize.`;
    this.reporter.report(codes.usedTooEarly, message, value.at);
  }
}

/** For each field, the fields whose initialisers read it, also through the class's functions. */
function initialisersReading({ fields, functions }: ClassDeclaration): Map<string, string[]> {
  const methods = new Map(functions.map((method) => [method.name, method]));
  const readers = new Map<string, string[]>();
  for (const field of fields) {
    const code = new Set<object>([field]);
    for (const piece of code) {
      visit(piece, {
        expression: (node) => {
          if (node.kind === 'call' && node.scope === 'class') code.add(methods.get(node.name)!);
          if (node.kind !== 'name' || node.scope !== 'field') return;
          if (!readers.has(node.name)) readers.set(node.name, []);
          readers.get(node.name)!.push(field.name);
        },
      });
    }
  }
  return readers;
}

function partsOf(value: Expression): Expression[] | undefined {
  if (value.kind === 'cast') return [value.operand];
  if (value.kind === 'map') return value.entries.flatMap((entry) => [entry.key, entry.value]);
  if ('elements' in value) return value.elements;
  const isRecord = value.kind === 'construct' && typeOf(value).kind === 'record';
  return isRecord ? value.arguments.map((argument) => argument.value) : undefined;
}
