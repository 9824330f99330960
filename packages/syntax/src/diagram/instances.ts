// `main` as the objects and links of a diagram.
import {
  ir,
  types,
  visit,
  visitExpression,
  type Argument,
  type ClassDeclaration,
  type Expression,
  type Model,
  type Named,
  type Position,
  type Statement,
} from '@mhub/core';

/** An actor that `main` creates. */
export interface Instance extends Named {
  /** The identifier of its class. */
  class: string;
  /** In the order of evaluation. No value names an instance. */
  slots: { field: string; value: Expression }[];
  links: Link[];
  at?: Position;
}

/** A field that refers to other instances, by their identifiers. */
export interface Link {
  field: string;
  targets: string[];
  /** True if the field is a collection. Its order is that of `targets`. */
  many: boolean;
}

/** The instances of a checked model in their order, or undefined if its `main` does more than make and link them. */
export function instancesOf(model: Model): Instance[] | undefined {
  if (!model.main) return undefined;
  const classes = new Map(model.classes.map((declared) => [declared.name, declared]));
  const readByInitialisers = namesInInitialisers(model.classes);
  const instances = new Map<string, { instance: Instance; given: Set<string> }>();
  for (const statement of model.main) {
    if (statement.kind === 'comment') continue;
    const instance = asInstance(statement, classes);
    if (instance) {
      const given = new Set([...instance.slots, ...instance.links].map(({ field }) => field));
      instances.set(instance.name, { instance, given });
      continue;
    }
    const wiring = asWiring(statement);
    const holder = wiring && instances.get(wiring.holder);
    if (!wiring || !holder) return undefined;
    // A link is set before the other fields' initial values are worked out; an assignment, after.
    const { field } = wiring.link;
    if (holder.given.has(field) || readByInitialisers.has(field)) return undefined;
    holder.given.add(field);
    holder.instance.links.push(wiring.link);
  }
  return [...instances.values()].map(({ instance }) => instance);
}

/** The inverse of `instancesOf`: the statements of `main`. */
export function mainOf(instances: readonly Instance[]): Statement[] {
  return instances.map(({ name, sourceName, class: className, slots, links, at }) => {
    const given: Argument[] = [
      ...slots.map(({ field, value }) => ({ name: field, value })),
      ...links.map(({ field, targets, many }) => ({
        name: field,
        value: many ? ir.array(targets.map(ir.name)) : ir.name(targets[0]),
      })),
    ];
    const value = ir.at<Expression>(at, { kind: 'construct', name: className, arguments: given });
    return ir.at<Statement>(at, {
      kind: 'variable',
      name,
      type: types.named(className),
      value,
      ...(sourceName !== undefined && { sourceName }),
    });
  });
}

/** Names that initial values read, directly or through the functions of their class. */
function namesInInitialisers(classes: readonly ClassDeclaration[]): Set<string> {
  const names = new Set<string>();
  let callsMethod = false;
  const expression = (node: Expression): void => {
    if (node.kind === 'name') names.add(node.name);
    if (node.kind === 'call' && node.scope === 'class') callsMethod = true;
  };
  for (const { fields } of classes) visit({ fields }, { expression });
  if (callsMethod) for (const { functions } of classes) visit({ functions }, { expression });
  return names;
}

function asInstance(
  statement: Statement,
  classes: ReadonlyMap<string, ClassDeclaration>,
): Instance | undefined {
  if (statement.kind !== 'variable' || !statement.value) return undefined;
  const { name, sourceName, type, at } = statement;
  const value = uncoerced(statement.value);
  if (statement.annotations?.length || statement.properties?.length) return undefined;
  if (value.kind !== 'construct' || !('class' in type) || type.class !== value.name)
    return undefined;
  if (classes.get(value.name)?.kind === 'object') return undefined;
  const instance: Instance = { name, class: value.name, slots: [], links: [] };
  for (const { name: field, value: given } of value.arguments) {
    if (field === undefined) return undefined;
    const link = asLink(field, given);
    if (link) instance.links.push(link);
    else if (namesVariable(given)) return undefined;
    else instance.slots.push({ field, value: given });
  }
  return { ...instance, ...(sourceName !== undefined && { sourceName }), ...(at && { at }) };
}

function asWiring(statement: Statement): { holder: string; link: Link } | undefined {
  if (statement.kind !== 'expression') return undefined;
  const assignment = statement.expression;
  if (assignment.kind !== 'assign' || assignment.operator) return undefined;
  if (assignment.target.kind !== 'member') return undefined;
  const holder = variableName(assignment.target.target);
  const link = asLink(assignment.target.name, assignment.value);
  return holder !== undefined && link ? { holder, link } : undefined;
}

function asLink(field: string, given: Expression): Link | undefined {
  const value = uncoerced(given);
  const many = value.kind === 'array' || value.kind === 'list' || value.kind === 'set';
  const targets = (many ? value.elements : [value]).map(variableName);
  if (targets.length === 0 || !targets.every((target) => target !== undefined)) return undefined;
  if (value.kind === 'set' && new Set(targets).size < targets.length) return undefined;
  return { field, targets, many };
}

function variableName(expression: Expression): string | undefined {
  const value = uncoerced(expression);
  return value.kind === 'name' && value.scope === 'local' ? value.name : undefined;
}

function namesVariable(value: Expression): boolean {
  let found = false;
  visitExpression(value, {
    expression(node) {
      found ||= variableName(node) !== undefined;
    },
  });
  return found;
}

function uncoerced(expression: Expression): Expression {
  return expression.kind === 'cast' && expression.implicit
    ? uncoerced(expression.operand)
    : expression;
}
