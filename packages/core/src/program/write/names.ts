import type { Model } from '../../ir/nodes.js';
import { NameScope } from '../../text/names.js';
import { isSynthetic } from '../nodes.js';
import type { EventPlan, Program, Routine } from '../program.js';

type Words = { has(word: string): boolean };

/** What a target language allows as names. */
export interface Spelling {
  spell(name: string): string;
  /** Not for types, functions, constants and variables. */
  reserved: Words;
  /** Not for members of classes, records and enumerations, and not for events and hooks. */
  reservedMembers: Words;
  /** True if a member is named without `this`, and so would hide a global name. */
  membersHideGlobals: boolean;
  /** True if the factories of a record stand beside it, and not in it. */
  recordFactoriesAreGlobal: boolean;
}

export const shown = (name: string): string => name.split('#')[0];

/** Names by key. Those of the model are handed out first, so that they keep their spelling. */
class Table {
  private readonly names = new Map<string, string>();

  constructor(readonly scope: NameScope) {}

  declare(entries: (readonly [kind: string, name: string, wish?: string])[]): this {
    const own = entries.filter(([, name]) => !isSynthetic(name));
    for (const [kind, name, wish] of [...own, ...entries]) {
      const key = `${kind} ${name}`;
      if (!this.names.has(key)) this.names.set(key, this.scope.fresh(wish ?? shown(name)));
    }
    return this;
  }

  get(kind: string, name: string): string {
    return this.names.get(`${kind} ${name}`)!;
  }
}

/** The classes that are related by inheritance, which must agree on the names of their members. */
function familiesOf({ classes }: Model): Map<string, string> {
  const relatives = new Map(classes.map((each) => [each.name, [...(each.extends ?? [])]]));
  for (const { name, extends: parents = [] } of classes) {
    for (const parent of parents) relatives.get(parent)!.push(name);
  }
  const families = new Map<string, string>();
  for (const { name: founder } of classes) {
    const waiting = [founder];
    for (const name of waiting) {
      if (families.has(name)) continue;
      families.set(name, founder);
      for (const relative of relatives.get(name)!) waiting.push(relative);
    }
  }
  return families;
}

const kindOf = ({ role }: Routine): string => (role === 'handler' ? 'handler' : 'function');

/** The identifier in the target of each thing that a program declares. */
export class ProgramNames {
  private readonly globals: Table;
  private readonly members = new Map<string, Table>();
  private readonly families: Map<string, string>;
  private readonly events: string[];
  private readonly hooks = new Map<Routine, string>();
  private readonly keys: Table;

  constructor(
    program: Program,
    readonly spelling: Spelling,
  ) {
    const { model } = program;
    const scope = (reserved: Words): NameScope =>
      new NameScope(reserved, (name) => spelling.spell(name));
    const declared = model.types.filter((each) => each.kind !== 'alias');
    const factoriesOf = (name: string): Routine[] => program.factories.get(name) ?? [];
    const freeFactories = spelling.recordFactoriesAreGlobal
      ? declared.flatMap(({ name }) => factoriesOf(name))
      : [];
    this.globals = new Table(scope(spelling.reserved)).declare([
      ...[...declared, ...model.classes].map(({ name }) => ['type', name] as const),
      ...model.constants.map(({ name }) => ['constant', name] as const),
      ...[...program.functions, program.setConstants, program.main].map(
        ({ name }) => ['function', name] as const,
      ),
      ...freeFactories.map(({ name, owner }) => [owner!, name, `create${owner}`] as const),
      ...program.mainVariables.map(({ name }) => ['local variable', name] as const),
    ]);

    const hiding = {
      has: (word: string): boolean =>
        spelling.reservedMembers.has(word) || (spelling.membersHideGlobals && this.isGlobal(word)),
    };
    this.families = familiesOf(model);
    const declareMembers = (
      owner: string,
      fields: { name: string }[],
      methods: Routine[],
    ): void => {
      const family = this.families.get(owner) ?? owner;
      if (!this.members.has(family)) this.members.set(family, new Table(scope(hiding)));
      this.members
        .get(family)!
        .declare([
          ...fields.map(({ name }) => ['field', name] as const),
          ...[...methods, ...factoriesOf(owner)].map((each) => [kindOf(each), each.name] as const),
        ]);
    };
    for (const { declaration, fields, methods } of program.classes) {
      declareMembers(declaration.name, fields, methods);
    }
    for (const type of declared) {
      if (type.kind === 'record') declareMembers(type.name, type.fields, []);
      else {
        const entries = type.members.map(({ name }) => ['field', name] as const);
        this.members.set(type.name, new Table(scope(spelling.reservedMembers)).declare(entries));
      }
    }

    // Where events, keys and hooks are declared, the only global names in use are those of types.
    const typeNames = new Set([...declared, ...model.classes].map(({ name }) => this.type(name)));
    const apart = (): NameScope =>
      scope(spelling.reservedMembers).reserve(spelling.membersHideGlobals ? typeNames : []);
    const [eventScope, hookScope] = [apart(), apart()];
    this.events = program.events.map(({ name }) => eventScope.fresh(name));
    const keys = (model.messageKeys ?? []).map(({ name }) => ['key', name] as const);
    this.keys = new Table(apart()).declare(keys);
    const uses = new Map<string, number>();
    for (const routine of program.hooks) uses.set(routine.name, (uses.get(routine.name) ?? 0) + 1);
    for (const routine of program.hooks) {
      const isShared = uses.get(routine.name)! > 1 && routine.owner !== undefined;
      this.hooks.set(
        routine,
        hookScope.fresh(isShared ? `${routine.owner}_${routine.name}` : routine.name),
      );
    }
  }

  isGlobal(identifier: string): boolean {
    return this.globals.scope.has(identifier);
  }

  /** Of an enumeration, a record or a class. */
  type(name: string): string {
    return this.globals.get('type', name);
  }

  constant(name: string): string {
    return this.globals.get('constant', name);
  }

  mainVariable(name: string): string {
    return this.globals.get('local variable', name);
  }

  /** Of a class or a record, or the member of an enumeration. */
  field(owner: string, name: string): string {
    return this.membersOf(owner).get('field', name);
  }

  function(name: string, owner?: string): string {
    return (owner === undefined ? this.globals : this.membersOf(owner)).get('function', name);
  }

  routine(routine: Routine): string {
    const { name, owner, role, result } = routine;
    if (owner === undefined) return this.function(name);
    if (role === 'factory' && result.kind === 'record' && this.spelling.recordFactoriesAreGlobal) {
      return this.globals.get(owner, name);
    }
    return this.membersOf(owner).get(kindOf(routine), name);
  }

  event({ id }: EventPlan): string {
    return this.events[id];
  }

  messageKey(name: string): string {
    return this.keys.get('key', name);
  }

  /** Its name in the interface that the user implements. */
  hook(routine: Routine): string {
    return this.hooks.get(routine)!;
  }

  private membersOf(owner: string): Table {
    return this.members.get(this.families.get(owner) ?? owner)!;
  }
}
