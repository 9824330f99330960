import { checkRequirement, ir, type Expression, type Model, type Requirement } from '@mhub/core';
import { readableTime } from '@mhub/engine';
import { parseExpression, printExpression } from '@mhub/syntax';
import { UsageError } from '../errors.js';
import type { Hub } from '../hub/hub.js';

/** Requirements as text, beside those of the model. */
export interface RequirementTexts {
  always?: readonly string[];
  reachable?: readonly string[];
  eventually?: readonly string[];
  /** Each is `cause => response`. */
  whenever?: readonly string[];
  /** The deadline of those two, in nanoseconds. */
  within?: bigint;
}

const OPTIONS = ['always', 'reachable', 'eventually', 'whenever'] as const;

/** The checked model with all its requirements, each of which has a name. */
export async function withRequirements(
  hub: Hub,
  model: Model,
  texts: RequirementTexts,
): Promise<Model> {
  const { within } = texts;
  if (within !== undefined && !texts.eventually?.length && !texts.whenever?.length) {
    throw new UsageError(
      '--within is the deadline of --eventually or --whenever. Give one of those too.',
    );
  }
  const requirements = (model.requirements ?? []).map((each) => ({
    ...each,
    name: each.name ?? nameOf(each),
  }));
  for (const option of OPTIONS) {
    for (const text of texts[option] ?? []) {
      const deadline = option === 'eventually' || option === 'whenever' ? within : undefined;
      const name = deadline === undefined ? text : `${text} within ${readableTime(deadline)}`;
      const checked = await hub.step(() => {
        const read = readRequirement(hub, option, text);
        const limit = deadline === undefined ? {} : { within: ir.timespan(deadline) };
        return read && checkRequirement(model, { ...read, ...limit }, hub.reporter);
      });
      requirements.push({ ...checked, name });
    }
  }
  return requirements.length > 0 ? { ...model, requirements } : model;
}

function readRequirement(
  hub: Hub,
  option: (typeof OPTIONS)[number],
  text: string,
): Requirement | undefined {
  const file = `--${option}`;
  hub.log.remember({ path: file, text });
  const part = (start: number, end?: number): Expression | undefined =>
    parseExpression(text.slice(start, end), { file, line: 1, column: start + 1 }, hub.reporter);
  if (option !== 'whenever') {
    const condition = part(0);
    return condition && { kind: option, condition };
  }
  const arrow = text
    .replace(/"(?:[^"\\]|\\.)*"/g, (quoted) => ' '.repeat(quoted.length))
    .indexOf('=>');
  if (arrow < 0)
    throw new UsageError(
      "--whenever takes a cause and a response, as in 'in(Open) => in(Closed)'.",
    );
  const [condition, response] = [part(0, arrow), part(arrow + 2)];
  return condition && response && { kind: 'leadsTo', condition, response };
}

function nameOf({ condition, response, within }: Requirement): string {
  const text = (part: Expression): string => printExpression(part, { oneLine: true });
  return `${text(condition)}${response ? ` => ${text(response)}` : ''}${within ? ` within ${text(within)}` : ''}`;
}
