// Reading and assigning variables and their parts.
import {
  typeOf,
  type Assign,
  type Expression,
  type Increment,
  type Index,
  type Member,
  type Name,
} from '@mhub/core';
import type { Site } from '../values/fault.js';
import { operands, value } from './expressions.js';
import type { Frame } from './frame.js';
import { binary } from './operators.js';
import { beforeChange, owned, ownedBy } from './ownership.js';
import type { Code } from './unit.js';

/** Something to assign to, whose indexes have been evaluated. */
interface Place {
  read: Code;
  write(stored: Code): Code;
}

const isPlain = (code: Code): boolean => /^[\w.]+$/.test(code);

export function variable(frame: Frame, { name, scope }: Name): Code {
  if (scope === 'constant') return frame.unit.identifier('constant', name);
  return scope === 'field' ? frame.field(name) : frame.local(name).code;
}

export function member(frame: Frame, node: Member, target: Code): Code {
  const { unit } = frame;
  const type = typeOf(node.target);
  if (type.kind === 'record') {
    const { fields } = unit.types.record(type.name);
    return `${target}[${fields.findIndex((field) => field.name === node.name)}]`;
  }
  const holder = `present(${target}, ${frame.site(node)})`;
  return `${holder}${type.kind === 'object' ? '' : '.instance'}.${unit.slot(node.name)}`;
}

/** Indexing stays in the generated code, where each place learns the kind of its own arrays. */
export function elementAt(frame: Frame, sequence: Code, index: Code, site: Site): Code {
  if (isPlain(sequence)) return `${sequence}[position(${sequence}, ${index}, ${site})]`;
  const held = frame.temporary();
  return `(${held} = ${sequence})[position(${held}, ${index}, ${site})]`;
}

export function element(frame: Frame, node: Index, target: Code, index: Code): Code {
  const type = typeOf(node.target);
  if (type.kind === 'tuple') return `${target}[${index}]`;
  const site = frame.site(node);
  if (type.kind === 'string') return `characterAt(${target}, ${index}, ${site})`;
  if (type.kind === 'set') return `elementOfSet(${target}, ${index}, ${site})`;
  if (type.kind !== 'map') return elementAt(frame, target, index, site);
  return `lookUp(${target}, ${index}, ${frame.unit.describer(type.key)}, ${site})`;
}

/** Adds a step that evaluates the code now, and gives where the result is kept. */
export function hold(frame: Frame, code: Code, steps: Code[]): Code {
  if (/^\d+$/.test(code)) return code;
  const held = frame.temporary();
  steps.push(`${held} = ${code}`);
  return held;
}

/** The path is walked only when it is used, since the right side may have replaced parts of it. */
export function place(frame: Frame, target: Expression, steps: Code[]): Place {
  const direct = (read: Code): Place => ({ read, write: (stored) => `${read} = ${stored}` });
  if (target.kind === 'name') return direct(variable(frame, target));
  if (target.kind === 'member') {
    const holder =
      typeOf(target.target).kind === 'record'
        ? place(frame, target.target, steps).read
        : hold(frame, value(frame, target.target), steps);
    return direct(member(frame, target, holder));
  }
  if (target.kind !== 'index') return direct(hold(frame, owned(frame, target), steps));

  const holder = place(frame, target.target, steps);
  const index = hold(frame, owned(frame, target.index), steps);
  const read = element(frame, target, holder.read, index);
  const site = frame.site(target);
  switch (typeOf(target.target).kind) {
    case 'map':
      return {
        read,
        write: (stored) => `store(${holder.read}, ${index}, ${stored}, ${frame.unit.room(site)})`,
      };
    case 'string':
      return {
        read,
        write: (stored) =>
          `${holder.write(`withCharacter(${holder.read}, ${index}, ${stored}, ${site})`)}, ${stored}`,
      };
    default:
      return direct(read);
  }
}

export function assignment(frame: Frame, node: Assign): Code {
  const steps: Code[] = [];
  const target = place(frame, node.target, steps);
  const type = typeOf(node.target);
  const stored = node.operator
    ? binary(
        frame.unit,
        { code: target.read, type },
        node.operator,
        operands(frame, [node.value])[0],
        type,
        () => frame.site(node),
      )
    : ownedBy(frame, node.target, node.value);
  const written = target.write(hold(frame, stored, steps));
  return `(${[...steps, ...beforeChange(frame, node.target), written].join(', ')})`;
}

export function increment(frame: Frame, node: Increment): Code {
  const steps: Code[] = [];
  const target = place(frame, node.target, steps);
  const type = typeOf(node.target);
  const before = { code: hold(frame, target.read, steps), type };
  const operator = node.operator === '++' ? '+' : '-';
  const next = binary(frame.unit, before, operator, { code: '1', type }, type, () =>
    frame.site(node),
  );
  const after = hold(frame, next, steps);
  steps.push(...beforeChange(frame, node.target));
  return `(${[...steps, target.write(after), node.prefix ? after : before.code].join(', ')})`;
}
