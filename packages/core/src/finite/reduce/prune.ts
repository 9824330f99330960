// Takes out all that nothing depends on: printing, hooks, counters that are only shown.
import { when } from '../form/build.js';
import type { Expression, Opaque, Procedure, Statement, Variable } from '../form/nodes.js';
import { blocksOf, eachPart, expressionsOf, mapBlocks, reachedFrom } from '../form/walk.js';

const LARGEST_STEP = 100;

export type Part = Variable | Procedure | Statement | Opaque;

/** What each part of the code needs in order to do its work. */
export class Needs {
  private readonly needs = new Map<Part, Part[]>();
  /** Statements that raise a fault. */
  readonly faults: Statement[] = [];
  readonly opaques: Opaque[] = [];
  private readonly procedures: Procedure[];

  constructor(
    roots: readonly Procedure[],
    private readonly fault: Variable,
    problems: ReadonlyMap<Variable, Opaque>,
  ) {
    this.procedures = reachedFrom(roots);
    for (const procedure of this.procedures) this.note(procedure.body, procedure);
    for (const [variable, problem] of problems) {
      this.add(variable, problem);
      this.opaques.push(problem);
    }
  }

  /** The parts and all that they need. */
  closure(parts: Iterable<Part>, known = new Set<Part>()): Set<Part> {
    const found = new Set(parts);
    for (const part of found)
      for (const need of this.needs.get(part) ?? []) if (!known.has(need)) found.add(need);
    return new Set([...known, ...found]);
  }

  /** The parts and all that need them, without going through those that are kept anyway. */
  dependents(parts: Iterable<Part>, kept: ReadonlySet<Part>): Set<Part> {
    const users = new Map<Part, Part[]>();
    for (const [user, needs] of this.needs) {
      for (const need of needs) (users.get(need) ?? users.set(need, []).get(need)!).push(user);
    }
    const found = new Set([...parts].filter((part) => !kept.has(part)));
    for (const part of found) for (const user of users.get(part) ?? []) found.add(user);
    return found;
  }

  /** Whether a new value of the variable is computed from its old one. */
  feedsItself(variable: Variable): boolean {
    return (this.needs.get(variable) ?? []).some((assignment) =>
      this.needs.get(assignment)?.includes(variable),
    );
  }

  /** Whether it feeds itself, and only in steps too small to overflow during any search. */
  onlyCounts(variable: Variable): boolean {
    const isSmall = (node: Expression): boolean =>
      node.kind === 'constant' && Math.abs(node.value) <= LARGEST_STEP;
    const isStep = (node: Expression): boolean =>
      node.kind === 'operation' &&
      '+-'.includes(node.operator) &&
      node.left.kind === 'read' &&
      isSmall(node.right);
    const values = (this.needs.get(variable) ?? []).flatMap((part) =>
      'target' in part ? part.value : [],
    );
    return values.some(isStep) && values.every((value) => isStep(value) || isSmall(value));
  }

  keepOnly(live: ReadonlySet<Part>): void {
    const sift = (statements: readonly Statement[]): Statement[] =>
      statements
        .filter((node) => live.has(node))
        .flatMap((original): Statement | Statement[] => {
          const node = mapBlocks(original, sift);
          if (node.kind === 'call')
            return {
              ...node,
              arguments: node.arguments.filter((_, at) => live.has(node.procedure.parameters[at])),
            };
          if (node.kind === 'if')
            return when(node.condition, node.then, node.else).map((each) => ({
              ...each,
              at: each.at ?? node.at,
            }));
          if (node.kind !== 'switch' || node.otherwise.length > 0) return node;
          return { ...node, cases: node.cases.filter(({ body }) => body.length > 0) };
        });
    for (const procedure of this.procedures) procedure.body = sift(procedure.body);
    for (const procedure of this.procedures)
      procedure.parameters = procedure.parameters.filter((each) => live.has(each));
  }

  private add(part: Part, need: Part): void {
    (this.needs.get(part) ?? this.needs.set(part, []).get(part)!).push(need);
  }

  private note(statements: readonly Statement[], holder: Statement | Procedure): void {
    for (const node of statements) {
      this.add(node, holder);
      expressionsOf(node).forEach((expression, at) => {
        const user = node.kind === 'call' ? node.procedure.parameters[at] : node;
        eachPart(expression, (part) => {
          if (part.kind === 'read') this.add(user, part.variable);
          if (part.kind !== 'opaque') return;
          this.add(user, part);
          this.opaques.push(part);
        });
      });
      if (node.kind === 'call') this.add(node.procedure, node);
      if (node.kind === 'assign') {
        const cause = node.target.variable === this.fault ? node.serves : node.target.variable;
        if (cause) this.add(cause, node);
        else this.faults.push(node);
      }
      for (const block of blocksOf(node)) this.note(block, node);
    }
  }
}
