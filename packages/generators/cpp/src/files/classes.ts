// The declarations of classes. Inheritance is that of C++, so that a reference to a parent works.
import {
  block,
  displayName,
  indent,
  paragraphs,
  typeName,
  type Field,
  type Lines,
  type Type,
} from '@mhub/core';
import { textOf, type ClassPlan, type Routine } from '@mhub/core/program';
import { literal, quoted } from '../code/literals.js';
import { signature } from '../code/routines.js';
import type { Unit } from '../unit.js';
import { doc, namespace } from './frame.js';

function mayHoldObjects(unit: Unit, type: Type): boolean {
  if (type.kind === 'object' || type.kind === 'record') return true;
  return unit.declarations.partsOf(type).some((part) => mayHoldObjects(unit, part));
}

export function factoriesOf(unit: Unit, owner: string): Lines {
  return unit.program.factories.get(owner)?.map((factory) => `static ${signature(unit, factory)};`);
}

export class Classes {
  private readonly plans: Map<string, ClassPlan>;
  /** By class: the names of its fields, and of its methods followed by `()`. */
  private readonly members: Map<string, Set<string>>;
  private readonly parents: Set<string>;
  private readonly hasMultipleInheritance: boolean;
  /** Fields that a class gets from two unrelated parents. Each is held by a base that those share. */
  private readonly sharedFields = new Map<string, { holder: string; line: string }>();

  constructor(private readonly unit: Unit) {
    const { classes } = unit.program;
    this.plans = new Map(classes.map((each) => [each.declaration.name, each]));
    this.members = new Map(
      classes.map(({ declaration, fields }) => [
        declaration.name,
        new Set([
          ...fields.map(({ name }) => name),
          ...declaration.functions.map(({ name }) => `${name}()`),
        ]),
      ]),
    );
    this.parents = new Set(classes.flatMap(({ declaration }) => declaration.extends ?? []));
    const mixed = classes.filter(({ declaration }) => (declaration.extends?.length ?? 0) > 1);
    this.hasMultipleInheritance = mixed.length > 0;
    for (const plan of mixed) this.findSharedFields(plan);
  }

  private inherits(plan: ClassPlan, member: string): boolean {
    return (
      plan.declaration.extends?.some((parent) => this.members.get(parent)!.has(member)) ?? false
    );
  }

  private keyOf({ declaration }: ClassPlan, { name, type }: Field): string {
    return `${this.unit.names.field(declaration.name, name)} ${typeName(type)}`;
  }

  private findSharedFields(plan: ClassPlan): void {
    for (const field of plan.fields) {
      const origins = [...plan.ancestors].filter(
        (name) =>
          this.members.get(name)!.has(field.name) &&
          !this.inherits(this.plans.get(name)!, field.name),
      );
      const key = this.keyOf(plan, field);
      if (origins.length < 2 || this.sharedFields.has(key)) continue;
      this.sharedFields.set(key, {
        holder: `SharedField${this.sharedFields.size + 1}`,
        line: this.field(plan, field),
      });
    }
  }

  all(): Lines[] {
    const holders = [...this.sharedFields.values()].map(({ holder, line }) =>
      block(`struct ${holder}`, line, '};'),
    );
    const parentsFirst = [...this.plans.values()].sort(
      (a, b) => a.ancestors.size - b.ancestors.size,
    );
    return [namespace('shared', holders), ...parentsFirst.map((plan) => this.declaration(plan))];
  }

  private field({ declaration }: ClassPlan, { name, type, value }: Field): string {
    const { unit } = this;
    const initial = value ? ` = ${textOf(literal(unit, value)!)}` : '{}';
    return `${unit.type(type)} ${unit.names.field(declaration.name, name)}${initial};`;
  }

  private method(plan: ClassPlan, routine: Routine): Lines {
    const { kind, name } = plan.declaration;
    const overrides = kind === 'object' && this.inherits(plan, `${routine.name}()`);
    const isVirtual = kind === 'object' && !overrides && this.parents.has(name);
    const text = `${isVirtual ? 'virtual ' : ''}${signature(this.unit, routine)}${overrides ? ' override' : ''};`;
    return [doc(routine.doc), text];
  }

  private forRuntime({ declaration, fields }: ClassPlan): Lines {
    const { unit } = this;
    if (declaration.kind !== 'object') {
      return [
        'static const m::Class description;',
        'void react(int handlerIndex, const m::Value& arguments) override;',
        'const void* tracedVariable(int variableIndex) const override;',
      ];
    }
    const dropped = fields
      .filter(({ type }) => mayHoldObjects(unit, type))
      .map(
        ({ name, type }) => `${unit.names.field(declaration.name, name)} = ${unit.type(type)}();`,
      );
    return [
      `const char* className() const override { return ${quoted(displayName(declaration))}; }`,
      dropped.length > 0 && block('void dropReferences() override', dropped),
    ];
  }

  private declaration(plan: ClassPlan): Lines {
    const { unit } = this;
    const { declaration, methods } = plan;
    const introduced = plan.fields.filter(({ name }) => !this.inherits(plan, name));
    const holderOf = (field: Field): string | undefined =>
      field.value ? undefined : this.sharedFields.get(this.keyOf(plan, field))?.holder;
    const parents = declaration.extends?.map((parent) => unit.names.type(parent)) ?? [];
    const root = declaration.kind === 'object' ? 'm::Object' : 'm::Actor';
    const holders = introduced
      .flatMap((field) => holderOf(field) ?? [])
      .map((holder) => `shared::${holder}`);
    const access = this.hasMultipleInheritance ? 'public virtual' : 'public';
    const bases = [...(parents.length > 0 ? parents : [root]), ...holders].map(
      (base) => `${access} ${base}`,
    );
    const body = paragraphs(
      factoriesOf(unit, declaration.name),
      introduced
        .filter((field) => !holderOf(field))
        .map((field) => [doc(field.doc), this.field(plan, field)]),
      methods.filter(({ role }) => role === 'handler').map((each) => this.method(plan, each)),
      methods.filter(({ role }) => role !== 'handler').map((each) => this.method(plan, each)),
      this.forRuntime(plan),
    );
    const head = `class ${unit.names.type(declaration.name)} : ${bases.join(', ')} {`;
    return [doc(declaration.doc), head, ' public:', indent(body), '};'];
  }
}
