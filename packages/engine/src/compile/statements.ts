import {
  sameType,
  signatureOf,
  typeOf,
  type CancelStatement,
  type CasesStatement,
  type Expression,
  type ForeachStatement,
  type ReturnStatement,
  type Statement,
  type TellStatement,
} from '@mhub/core';
import { cast } from './casts.js';
import { switchOn, value } from './expressions.js';
import type { Frame } from './frame.js';
import { declareVariable, owned } from './ownership.js';
import { entryTypes, indexable } from './prelude-collections.js';
import type { Code } from './unit.js';

export function block(frame: Frame, body: readonly Statement[]): Code {
  return frame.scoped(() => `{\n${body.map((each) => statement(frame, each)).join('\n')}\n}`);
}

export function statement(frame: Frame, node: Statement): Code {
  frame.beginStatement(node.at);
  switch (node.kind) {
    case 'variable':
      return `let ${declareVariable(frame, node, () => frame.fresh())};`;
    case 'expression':
      return `${value(frame, node.expression)};`;
    case 'block':
      return block(frame, node.body);
    case 'if': {
      const branch = `if (${value(frame, node.condition)}) ${block(frame, node.then)}`;
      return node.else ? `${branch} else ${block(frame, node.else)}` : branch;
    }
    case 'cases':
      return cases(frame, node);
    case 'while':
    case 'doWhile': {
      const [label, test] = [frame.fresh(), `while (${value(frame, node.condition)})`];
      const body = loopBody(frame, label, node);
      return node.kind === 'while' ? `${label}: ${test} ${body}` : `${label}: do ${body} ${test};`;
    }
    case 'foreach':
      return frame.scoped(() => foreach(frame, node));
    case 'break':
      return `break ${frame.loops.at(-1)};`;
    case 'continue':
      return `continue ${frame.loops.at(-1)};`;
    case 'return':
      return leave(frame, node);
    case 'tell':
      return tell(frame, node);
    case 'cancel':
      return cancel(frame, node);
    case 'mark':
      if (!frame.unit.marks || !frame.owner) return '';
      return `host.mark(${frame.unit.refer(frame.owner.compiled)}, ${Number(node.mark)});`;
    case 'comment':
      return '';
    case 'raise':
      throw new Error('The model has a chart that has not been lowered.');
  }
}

function loopBody(frame: Frame, label: Code, loop: Statement & { body: Statement[] }): Code {
  const guard = `if (--fuel < 0) endlessLoop(${frame.site(loop)});`;
  frame.loops.push(label);
  const body = block(frame, loop.body);
  frame.loops.pop();
  return `{ ${guard} ${body} }`;
}

function foreach(frame: Frame, node: ForeachStatement): Code {
  const { unit } = frame;
  const type = typeOf(node.collection);
  const endangered = unit.mutations.mayChange({ body: node.body }, type);
  const code = (endangered ? owned : value)(frame, node.collection);
  const [label, all, index] = [frame.fresh(), frame.fresh(), frame.fresh()];
  const isMap = type.kind === 'map';
  const head = isMap
    ? `const ${all} of ${code}`
    : `let ${all} = ${indexable({ code, type })}, ${index} = 0; ${index} < ${all}.length; ${index}++`;
  const [keyType, valueType] = entryTypes(type);
  const key = { code: isMap ? `${all}[0]` : index, type: keyType };
  const element = { code: `${all}[${isMap ? 1 : index}]`, type: valueType };
  const taken = { keys: [key], values: [element], pairs: [key, element] }[node.over];

  const variables = node.variables.map((variable, place) => {
    const borrowed =
      sameType(taken[place].type, variable.type) && !frame.changesInPlace(variable.name);
    const initial = borrowed
      ? taken[place].code
      : cast(unit, taken[place], variable.type, frame.site(node));
    return `${frame.declare(variable.name, { code: frame.fresh(), borrowed })} = ${initial}`;
  });
  return `${label}: for (${head}) { let ${variables.join(', ')}; ${loopBody(frame, label, node)} }`;
}

function cases(frame: Frame, node: CasesStatement): Code {
  const subject = { code: frame.fresh(), type: typeOf(node.subject) };
  const evaluated = `const ${subject.code} = ${owned(frame, node.subject)};`;
  const alternatives = node.cases.map(({ matches, body }) => ({
    matches,
    body: () => `${block(frame, body)} break;`,
  }));
  const otherwise = (): Code => block(frame, node.otherwise ?? []);
  return `{ ${evaluated} ${switchOn(frame, subject, alternatives, otherwise)} }`;
}

function leave(frame: Frame, { value: result }: ReturnStatement): Code {
  if (frame.leave) return `${result ? `${value(frame, result)};` : ''}${frame.leave}`;
  if (!result) return 'return;';
  const givenUp =
    result.kind === 'name' && result.scope === 'local' && !frame.local(result.name).borrowed;
  return `return ${(givenUp ? value : owned)(frame, result)};`;
}

function tell(frame: Frame, node: TellStatement): Code {
  const { unit } = frame;
  const site = frame.site(node);
  const optional = (part: Expression | undefined): Code =>
    part ? value(frame, part) : 'undefined';
  const receiver = value(frame, node.receiver);
  const signature = signatureOf(node.arguments.map(typeOf));
  const selector = node.dynamic
    ? `${unit.refer(unit.selectors)}.find(${value(frame, node.dynamic)}, ${JSON.stringify(signature)})`
    : unit.refer(unit.selectors.get(node.event, signature));
  const values = node.arguments.map((argument) => owned(frame, argument));
  const payload = values.length > 1 ? `[${values.join(', ')}]` : (values[0] ?? 'undefined');
  const after = node.after ? value(frame, node.after) : '0';

  if (!node.dynamic && !node.deadline && !node.sender && !node.extras?.length) {
    const held = frame.temporary();
    const handler = `route(${held}, ${selector}, ${site})`;
    const delay = node.after ? `delay(${after}, ${site})` : after;
    return `host.send(${held} = ${receiver}, ${payload}, ${delay}, ${handler}, undefined, ${site});`;
  }
  const extras = node.extras?.map(
    (extra) => `${unit.identifier('key', extra.name!)}: ${owned(frame, extra.value)}`,
  );
  const clause = [
    after,
    optional(node.deadline),
    optional(node.sender),
    extras?.length ? `{${extras.join(', ')}}` : 'undefined',
  ];
  return `tellWith(host, ${receiver}, ${selector}, ${payload}, ${clause.join(', ')}, ${site});`;
}

function cancel(frame: Frame, { events }: CancelStatement): Code {
  if (!events) return 'host.cancel(self.actor); series = null;';
  const handlers = events.flatMap((event) => frame.owner!.handlers.get(event) ?? []);
  const cancels = handlers.map((handler) => {
    const reference = frame.unit.refer(handler);
    const endSeries = handler.declaration?.every
      ? ` if (series === ${reference}) series = null;`
      : '';
    return `host.cancel(self.actor, ${reference});${endSeries}`;
  });
  return cancels.join('\n');
}
