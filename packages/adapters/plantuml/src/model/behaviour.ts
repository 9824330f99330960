import { types, visit, type Expression, type Field, type Parameter } from '@mhub/core';
import { parseTimeUnit } from '@mhub/syntax';
import { lineageOf, type Draft, type Drafts } from './drafts.js';
import type { Wiring } from './wiring.js';

/** Lifts the texts of all classes, parents first, and adds what they use without declaring it. */
export function liftTexts(drafts: Drafts, wiring: Wiring): void {
  const { model, context } = drafts;
  const timeUnit = parseTimeUnit(String(context.options['time-unit'] ?? 'ms'));
  const depths = new Map(drafts.classes.map((draft) => [draft, lineageOf(draft).length]));
  for (const draft of drafts.classes.toSorted((a, b) => depths.get(a)! - depths.get(b)!)) {
    if (draft.texts.isEmpty) continue;
    const { declaration: owner, names } = draft;
    for (const { declaration } of lineageOf(draft)) {
      names.reserve([...declaration.fields, ...declaration.functions].map(({ name }) => name));
    }
    const added = draft.texts.lift({
      owner,
      model,
      states: draft.machines.flatMap(({ states }) => states),
      events: draft.events.all,
      names,
      route: (send) => wiring.route(draft, send),
      timeUnit,
      limits: context.limits,
      reporter: context.reporter,
    });
    owner.fields = owner.fields.concat(added.fields);
    owner.functions = owner.functions.concat(added.functions);
    for (const type of added.types) {
      model.types.push(type);
      drafts.addType(type);
    }
    if (draft.isStateSmith) openToTheProgram(draft);
  }
  for (const draft of drafts.classes) if (!draft.texts.areM) settleTypes(draft);
}

/** What no use says anything about is a whole number. */
function settleTypes({ declaration, events }: Draft): void {
  const parameters = [...declaration.functions, ...events.all].flatMap((one) => one.parameters);
  const unset: (Field | Parameter)[] = declaration.fields.filter((field) => !field.value);
  for (const declared of [...unset, ...parameters]) {
    if (declared.type.kind === 'any') declared.type = types.int;
  }
}

/**
 * The program around a StateSmith machine sets its variables. One that the diagram tests, and at
 * most resets to zero as it does a timer, is therefore an input.
 */
function openToTheProgram({ declaration }: Draft): void {
  const tested = new Set<string>();
  const computed = new Set<string>();
  const guards = declaration.chart?.machine.transitions.map(({ guard }) => ({ guard })) ?? [];
  visit(
    { guards },
    {
      expression(node) {
        if (node.kind === 'name') tested.add(node.name);
      },
    },
  );
  visit(declaration, {
    expression(node) {
      const changes = node.kind === 'increment' || (node.kind === 'assign' && !isReset(node));
      if (changes && node.target.kind === 'name') computed.add(node.target.name);
    },
  });
  for (const field of declaration.fields) {
    const isOutside = tested.has(field.name) && !computed.has(field.name);
    if (isOutside && field.role === 'state') field.role = 'input';
  }
}

function isReset({ operator, value }: Extract<Expression, { kind: 'assign' }>): boolean {
  return !operator && value.kind === 'integer' && value.value === '0';
}
