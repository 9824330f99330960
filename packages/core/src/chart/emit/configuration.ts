import * as ir from '../../ir/build.js';
import type { EnumMember, Expression, Name, Statement, Type } from '../../ir/nodes.js';
import { NameScope } from '../../text/names.js';
import type { Area, Node, Tree } from '../shape/tree.js';
import { allOf, anyOf, equals, select, type Condition } from './control.js';
import type { Members } from './members.js';

interface Variable {
  field: Name;
  enumeration: string;
  inactive: string;
}

/** The active states: an enumeration and a variable for each region. */
export class Configuration {
  private readonly variables = new Map<Area, Variable>();
  private readonly titles = new Map<Area, string>();
  private readonly memberNames = new Map<Node, string>();

  constructor(tree: Tree, className: string, members: Members) {
    const isShown = (area: Area): boolean => area.states.some(({ state }) => !state!.synthetic);
    const tops = tree.root.areas.filter(isShown);
    const main = tops.length === 1 ? tops[0] : undefined;
    for (const owner of tree.nodes) {
      const prefix = owner === tree.root ? className : owner.name;
      owner.areas.forEach((area, index) => {
        const suffix = (tree.scxml ? area.states[0]?.name : area.name) || index + 1;
        this.titles.set(
          area,
          owner.areas.length === 1 || area === main ? prefix : `${prefix}_${suffix}`,
        );
      });
    }
    for (const area of tree.areas.filter(({ states }) => states.length > 0)) {
      const names = new NameScope();
      const states = area.states.map((state) => this.declareState(state, names));
      const inactive = names.fresh('none');
      const title = this.title(area);
      const enumeration = members.enumeration(`${title[0].toUpperCase()}${title.slice(1)}State`, [
        { name: inactive, hidden: true },
        ...states,
      ]);
      const hint = area === main ? 'current' : `in_${title}`;
      const type: Type = { kind: 'enum', name: enumeration };
      const field = members.field(hint, type, { role: 'region', ...(area.at && { at: area.at }) });
      this.variables.set(area, { field, enumeration, inactive });
    }
  }

  private declareState(node: Node, names: NameScope): EnumMember {
    const name = names.fresh(node.name);
    this.memberNames.set(node, name);
    return ir.at<EnumMember>(node.at, {
      name,
      ...(name !== node.label && { sourceName: node.label }),
      ...(node.state!.synthetic && { hidden: true }),
    });
  }

  /** What to call things that belong to a region. */
  title(area: Area): string {
    return this.titles.get(area)!;
  }

  variable(area: Area): Expression {
    return this.variables.get(area)!.field;
  }

  variableName(area: Area): string {
    return this.variables.get(area)!.field.name;
  }

  memberName(state: Node): string {
    return this.memberNames.get(state)!;
  }

  type(area: Area): Type {
    return { kind: 'enum', name: this.variables.get(area)!.enumeration };
  }

  value(state: Node): Expression {
    return ir.enumValue(this.variables.get(state.area!)!.enumeration, this.memberNames.get(state)!);
  }

  inactive(area: Area): Expression {
    const { enumeration, inactive } = this.variables.get(area)!;
    return ir.enumValue(enumeration, inactive);
  }

  isActive(state: Node): Expression {
    return equals(this.variable(state.area!), this.value(state));
  }

  isEmpty(area: Area): Condition {
    return this.variables.has(area) ? equals(this.variable(area), this.inactive(area)) : undefined;
  }

  /** Whether each region of a state has reached a final state. */
  isFinished(state: Node): Condition {
    const finals = (area: Area): Node[] => area.states.filter(({ kind }) => kind === 'final');
    const areas = state.areas.filter((area) => this.variables.has(area));
    return allOf(areas.map((area) => anyOf(finals(area).map((final) => this.isActive(final)))));
  }

  activate(state: Node): Statement {
    return ir.assign(this.variable(state.area!), this.value(state));
  }

  clear(area: Area): Statement {
    return ir.assign(this.variable(area), this.inactive(area));
  }

  /** Runs the code of whichever of these states of one region is active. */
  inActive(states: Node[], code: (state: Node) => Statement[]): Statement[] {
    if (states.length === 0) return [];
    const options = states.map((state): [Expression, Statement[]] => [
      this.value(state),
      code(state),
    ]);
    return select(this.variable(states[0].area!), options);
  }
}

/** States by region, inner regions first and otherwise in document order. */
export function innermostFirst(states: Iterable<Node>): Node[][] {
  const groups = new Map<Area, Node[]>();
  for (const state of [...states].sort((a, b) => a.start - b.start)) {
    if (!groups.has(state.area!)) groups.set(state.area!, []);
    groups.get(state.area!)!.push(state);
  }
  return [...groups].sort(([a], [b]) => a.end - b.end || b.start - a.start).map(([, each]) => each);
}
