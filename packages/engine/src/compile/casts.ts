import { integerRange, sameType, typeName, types, type IntegerType, type Type } from '@mhub/core';
import type { Site } from '../values/fault.js';
import { isAggregate } from '../values/type-table.js';
import { asReal, enumCode, isReal, rounded, type Operand } from './operators.js';
import { integerCode, type Code, type Unit } from './unit.js';

/** An aggregate that this gives shares nothing that can change with the operand. */
export function cast(unit: Unit, operand: Operand, to: Type, site: Site): Code {
  const { code, type: from } = operand;
  if (sameType(from, to)) return unit.copy(code, to);
  if (isAggregate(to)) return castAggregate(unit, operand, to, site);
  const whole = (): Code => cast(unit, operand, types.int, site);
  switch (to.kind) {
    case 'integer':
      return toInteger(unit, operand, to, site);
    case 'float':
    case 'double':
      return rounded(toReal(unit, operand, site), to);
    case 'timespan':
      if (isReal(from)) return `nearestSpan(${code} * ${Number(unit.timeUnit)}, ${site})`;
      return `multiply(${whole()}, ${integerCode(unit.timeUnit)}, TIMESPAN, ${site})`;
    case 'bool':
      return `(${code} !== 0)`;
    case 'string':
      return unit.text(code, from);
    case 'char':
      return `${from.kind === 'string' ? 'onlyCharacter' : 'characterOf'}(${code}, ${site})`;
    case 'enum':
      return `memberOf(${unit.refer(unit.types.enumeration(to.name))}, ${whole()}, ${site})`;
    case 'actor':
    case 'connection':
      return code;
    case 'object': {
      const known = 'class' in from ? from.class : undefined;
      if (!to.class || (known && unit.types.isKindOf(known, to.class))) return code;
      return `downcast(${code}, ${JSON.stringify(to.class)}, ${unit.refer(unit.types)}, ${site})`;
    }
    default:
      throw new Error(`There is no cast from ${typeName(from)} to ${typeName(to)}.`);
  }
}

function toInteger(unit: Unit, { code, type }: Operand, to: IntegerType, site: Site): Code {
  const checked = `${unit.range(to)}, ${site}`;
  switch (type.kind) {
    case 'integer': {
      const [inner, outer] = [integerRange(type), integerRange(to)];
      return inner.min >= outer.min && inner.max <= outer.max
        ? code
        : `narrow(${code}, ${checked})`;
    }
    case 'timespan':
      return `divide(${code}, ${integerCode(unit.timeUnit)}, ${checked})`;
    case 'enum':
      return `narrow(${enumCode(unit, code, type.name)}, ${checked})`;
    case 'char':
      return `narrow(${code}.codePointAt(0), ${checked})`;
    case 'string':
      return `parseInteger(${code}, ${checked})`;
    case 'bool':
      return `(${code} ? 1 : 0)`;
    default:
      return `truncate(${code}, ${checked})`;
  }
}

function toReal(unit: Unit, operand: Operand, site: Site): Code {
  const { code, type } = operand;
  if (type.kind === 'timespan') return `Number(${code}) / ${Number(unit.timeUnit)}`;
  if (type.kind === 'string') return `parseReal(${code}, ${site})`;
  if (type.kind === 'integer' || isReal(type)) return asReal(operand);
  return `Number(${toInteger(unit, operand, types.int, site)})`;
}

function castAggregate(unit: Unit, { code, type: from }: Operand, to: Type, site: Site): Code {
  const [given, wanted] = [unit.types.partsOf(from), unit.types.partsOf(to)];
  const part = (value: Code, index: number): Code => {
    const type = given[Math.min(index, given.length - 1)];
    return cast(unit, { code: value, type }, wanted[Math.min(index, wanted.length - 1)], site);
  };
  const places = (parts: Type[]): Code => `[${parts.map((_, at) => part(`a[${at}]`, at)).join()}]`;
  if (to.kind === 'map') {
    return `newTable(${isAggregate(to.key)}, Array.from(${code}, (a) => ${places(wanted)}))`;
  }
  const source = from.kind === 'set' ? `[...${code}.keys()]` : code;
  const hasPlaces = from.kind === 'tuple' || from.kind === 'record';
  if (to.kind === 'tuple' || to.kind === 'record') {
    const all = hasPlaces ? source : `sized(${source}, ${wanted.length}, ${site})`;
    return `((a) => ${places(wanted)})(${all})`;
  }
  const elements = hasPlaces
    ? `((a) => ${places(given)})(${source})`
    : `${source}.map((a) => ${part('a', 0)})`;
  if (to.kind === 'set') return `newSet(${isAggregate(to.element)}, ${elements})`;
  const size = 'size' in to ? to.size : undefined;
  return size === undefined ? elements : `sized(${elements}, ${Number(size)}, ${site})`;
}
