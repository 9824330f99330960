// The routines of a class, with what M does around each reaction written out.
import type {
  ClassDeclaration,
  Field,
  FunctionDeclaration,
  Handler,
  Statement,
  Type,
} from '../../ir/nodes.js';
import { signatureOf, types } from '../../ir/types.js';
import { visit } from '../../ir/walk.js';
import { displayName } from '../../text/names.js';
import { assign, evaluate, field, isLiteral, prelude, text } from '../nodes.js';
import type { ClassPlan, EventPlan, HandlerPlan, Routine } from '../program.js';
import type { Declarations } from './declarations.js';

export class Events {
  private readonly known = new Map<string, EventPlan>();

  get all(): EventPlan[] {
    return [...this.known.values()];
  }

  of(name: string, payload: readonly Type[]): EventPlan {
    const signature = signatureOf(payload);
    const key = `${name}(${signature})`;
    if (!this.known.has(key)) {
      this.known.set(key, { id: this.known.size, name, signature, payload: [...payload] });
    }
    return this.known.get(key)!;
  }
}

export interface Planning {
  declarations: Declarations;
  events: Events;
  hooks: Routine[];
  /** The classes that have a parent or a child. */
  related: ReadonlySet<string>;
}

export const previousName = (name: string): string => `previous_${name}#`;

export function planFunction(
  declaration: FunctionDeclaration,
  owner: string | undefined,
  hooks: Routine[],
): Routine {
  const { name, parameters, result, body, resultInput, doc, at } = declaration;
  const common = { name, owner, parameters, result, doc, at };
  if (body) return { ...common, role: 'function', body };
  const title = displayName(declaration);
  const routine: Routine = { ...common, role: 'hook', title, body: [] };
  if (resultInput) {
    routine.body.push({ kind: 'return', value: field({ name: resultInput, type: result }) });
  } else if (result.kind !== 'void') {
    routine.body.push(evaluate(prelude('warnUnimplemented', types.void, text(title)), at));
  }
  hooks.push(routine);
  return routine;
}

function procedure(owner: string, name: string, body: Statement[]): Routine | undefined {
  if (body.length === 0) return undefined;
  return { name, owner, role: 'function', parameters: [], result: types.void, body };
}

function usesIn(owner: ClassDeclaration): { previous: Set<string>; cancelled: Set<string> } {
  const [previous, cancelled] = [new Set<string>(), new Set<string>()];
  visit(owner, {
    expression(node) {
      if (node.kind === 'prev') previous.add(node.name);
    },
    statement(node) {
      if (node.kind === 'cancel') for (const event of node.events ?? ['*']) cancelled.add(event);
    },
  });
  return { previous, cancelled };
}

function planHandler(
  declaration: Handler,
  owner: string,
  cancelled: ReadonlySet<string>,
  events: Events,
): HandlerPlan {
  const { name, parameters, body, every, miss, doc, at } = declaration;
  const queueing: Statement[] = every
    ? [{ kind: 'raise', event: name, arguments: [every], at: every.at ?? at }]
    : [];
  const common = { owner, parameters, result: types.void, body, doc, at };
  const payload = parameters.map(({ type }) => type);
  return {
    title: displayName(declaration),
    parameters,
    declaration,
    event: events.of(name, payload),
    routine: { ...common, name: miss ? `${name}_missed#` : name, role: 'handler' },
    next: procedure(owner, `schedule_${name}#`, queueing),
    isPublic: !miss && (declaration.access ?? 'open') === 'open',
    bookkeeping: declaration.access === 'internal',
    cancellable: cancelled.has('*') || cancelled.has(name),
  };
}

/** A literal can stand in the declaration if no initial value before it could tell the difference. */
function withLiteralValues(fields: Field[], isRelated: boolean): Field[] {
  let unnoticed = !isRelated;
  return fields.map((each) => {
    const { value } = each;
    unnoticed &&= !value || isLiteral(value) || (value.kind === 'name' && value.scope !== 'field');
    return { ...each, value: unnoticed && value && isLiteral(value) ? value : undefined };
  });
}

export function planClass(declaration: ClassDeclaration, planning: Planning): ClassPlan {
  const { name: owner, fields } = declaration;
  const { previous, cancelled } = usesIn(declaration);
  const handlers = declaration.handlers.map((each) =>
    planHandler(each, owner, cancelled, planning.events),
  );
  let initialize = declaration.handlers.findIndex(
    ({ name, parameters, miss }) => name === 'initialize' && parameters.length === 0 && !miss,
  );
  if (initialize < 0 && declaration.kind !== 'object') {
    initialize = handlers.length;
    handlers.push({ title: 'initialize', parameters: [], bookkeeping: true, cancellable: false });
  }
  for (const input of fields.filter(({ role }) => role === 'input')) {
    const title = `set ${displayName(input)}`;
    handlers.push({ title, parameters: [input], input, bookkeeping: false, cancellable: false });
  }

  const remembered = fields.filter(({ name }) => previous.has(name));
  const copies = remembered.map(({ name, type }) => ({ name: previousName(name), type }));
  const noting = remembered.map((each, index) => assign(field(copies[index]), field(each)));
  const notePrevious = procedure(owner, 'notePrevious#', noting);
  const tests = declaration.handlers.flatMap(({ name, on, at }): Statement[] => {
    const then: Statement[] = [{ kind: 'raise', event: name, arguments: [] }];
    return on ? [{ kind: 'if', condition: on, then, at: on.at ?? at }] : [];
  });
  const scanConditions = procedure(owner, 'scanConditions#', tests);
  const methods = [
    ...handlers.map(({ routine }) => routine),
    ...declaration.functions.map((each) => planFunction(each, owner, planning.hooks)),
    ...handlers.map(({ next }) => next),
    notePrevious,
    scanConditions,
  ];
  return {
    declaration,
    ancestors: planning.declarations.ancestorsOf(owner),
    fields: [...withLiteralValues(fields, planning.related.has(owner)), ...copies],
    traced: fields.filter(({ role }) => role !== undefined && role !== 'constant'),
    methods: methods.filter((each) => each !== undefined),
    handlers,
    initialize,
    notePrevious,
    scanConditions,
  };
}
