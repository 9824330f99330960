// Construction as routines: one for each list of fields that some construction gives.
import type { Construct, Field, Statement } from '../../ir/nodes.js';
import { typeOf, types } from '../../ir/types.js';
import { assign, call, evaluate, field, isLiteral, local } from '../nodes.js';
import type { ClassPlan, Routine } from '../program.js';
import type { Declarations } from './declarations.js';

const keyOf = (node: Construct): string =>
  `${node.name}:${node.arguments.map(({ name }) => name).join()}`;

const invocation = (method: Routine | undefined): Statement[] =>
  method ? [evaluate(call('class', method.name, types.void, []), method.at)] : [];

export class Factories {
  readonly byOwner = new Map<string, Routine[]>();
  private readonly byKey = new Map<string, Routine>();
  private readonly classes: Map<string, ClassPlan>;

  constructor(
    private readonly declarations: Declarations,
    classes: ClassPlan[],
    private readonly onNew: (factory: Routine) => void,
  ) {
    this.classes = new Map(classes.map((each) => [each.declaration.name, each]));
  }

  of(node: Construct): Routine | undefined {
    return this.byKey.get(keyOf(node));
  }

  /** Sees to it that the construction has a factory, or gives all the fields of its record. */
  provideFor(node: Construct): Construct {
    const plan = this.classes.get(node.name);
    const { fields, at } = plan?.declaration ?? this.declarations.record(node.name);
    if (this.of(node)) return node;
    const given = new Set(node.arguments.map(({ name }) => name));
    const missing = fields.filter(({ name }) => !given.has(name));
    if (!plan && missing.every((each) => this.hasPlainStart(each))) {
      const rest = missing.map(({ name, type, value }) => ({
        name,
        value: value ?? this.declarations.zero(type),
      }));
      return { ...node, arguments: [...node.arguments, ...rest] };
    }

    const declared = new Map(fields.map((each) => [each.name, each]));
    const parameters = node.arguments.map(({ name }) => declared.get(name!)!);
    const siblings = this.byOwner.get(node.name) ?? [];
    const factory: Routine = {
      name: `create#${siblings.length}`,
      owner: node.name,
      role: 'factory',
      parameters,
      result: typeOf(node),
      body: [
        ...parameters.map((each) => assign(field(each), local(each.name, each.type))),
        ...this.completion(missing, plan),
      ],
      at,
    };
    siblings.push(factory);
    this.byOwner.set(node.name, siblings);
    this.byKey.set(keyOf(node), factory);
    this.onNew(factory);
    return node;
  }

  private hasPlainStart({ type, value }: Field): boolean {
    return !this.declarations.hasElaborateZero(type) && (!value || isLiteral(value));
  }

  private completion(missing: Field[], plan: ClassPlan | undefined): Statement[] {
    const { declarations } = this;
    const inPlace = new Set(plan?.fields.filter(({ value }) => value).map(({ name }) => name));
    const zeros = missing
      .filter(({ type }) => declarations.hasElaborateZero(type))
      .map((each) => assign(field(each), declarations.zero(each.type), each.at));
    const initials = missing
      .filter(({ name, value }) => value && !inPlace.has(name))
      .map((each) => assign(field(each), each.value!, each.at));
    return [
      ...zeros,
      ...invocation(initials.length > 0 ? plan?.notePrevious : undefined),
      ...initials,
      ...invocation(plan?.notePrevious),
      ...(plan?.handlers.flatMap(({ next }) => invocation(next)) ?? []),
    ];
  }
}
