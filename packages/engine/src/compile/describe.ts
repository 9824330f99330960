// What a host knows about a class, apart from its code.
import { displayName, visit, type ClassDeclaration, type Field, type Handler } from '@mhub/core';
import type { Owner } from './frame.js';
import type { CompiledClass, CompiledHandler } from './program.js';
import type { Unit } from './unit.js';

export const isInitialize = ({ name, parameters, miss }: Handler): boolean =>
  name === 'initialize' && parameters.length === 0 && !miss;

export const isTraced = ({ role }: Field): boolean => role === 'state' || role === 'input';

function notLinked(): never {
  throw new Error('The class has no code yet.');
}

export function describeClass(unit: Unit, declaration: ClassDeclaration, index: number): Owner {
  const { fields, functions } = declaration;
  const compiled = {
    declaration,
    index,
    name: displayName(declaration),
    handlers: [] as CompiledHandler[],
    variables: fields.filter(isTraced).map((field) => ({
      declaration: field,
      name: displayName(field),
      slot: unit.slot(field.name),
      depth: unit.mutations.depth(field.type),
    })),
    regions: fields.flatMap(({ name, role, type }) =>
      role === 'region' && type.kind === 'enum'
        ? [{ slot: unit.slot(name), states: unit.types.enumeration(type.name) }]
        : [],
    ),
    save: notLinked,
    restore: notLinked,
  } satisfies Omit<CompiledClass, 'initialize'> as unknown as CompiledClass;

  const handlers = new Map<string, CompiledHandler[]>();
  for (const each of declaration.handlers) {
    const handler = addHandler(compiled, displayName(each), each, undefined);
    handlers.set(each.name, [...(handlers.get(each.name) ?? []), handler]);
    unit.selectors.register(handler);
  }
  compiled.initialize =
    compiled.handlers[declaration.handlers.findIndex(isInitialize)] ??
    addHandler(compiled, 'initialize', undefined, undefined);
  for (const field of fields) {
    if (field.role === 'input') addHandler(compiled, `set ${displayName(field)}`, undefined, field);
  }
  markCancellable(declaration, handlers);
  return { compiled, handlers, methods: new Map(functions.map((each) => [each.name, each])) };
}

function addHandler(
  owner: CompiledClass,
  name: string,
  declaration: Handler | undefined,
  input: Field | undefined,
): CompiledHandler {
  const handler: CompiledHandler = {
    owner,
    index: owner.handlers.length,
    declaration,
    input,
    name,
    parameters: input ? [input.type] : (declaration?.parameters.map(({ type }) => type) ?? []),
    bookkeeping: declaration ? declaration.access === 'internal' : !input,
    cancellable: false,
    react: notLinked,
  };
  owner.handlers.push(handler);
  return handler;
}

function markCancellable(owner: ClassDeclaration, handlers: Owner['handlers']): void {
  const cancelled = new Set<string>();
  let all = false;
  visit(owner, {
    expression: () => false,
    statement(statement) {
      if (statement.kind !== 'cancel') return;
      all ||= !statement.events;
      for (const event of statement.events ?? []) cancelled.add(event);
    },
  });
  for (const [event, named] of handlers) {
    for (const handler of named) handler.cancellable = all || cancelled.has(event);
  }
}
