// Integers stay below a few thousand, so that only a risk that is taken on purpose overflows.
import { placesIn, type Context, type Variable } from './context.js';
import {
  COLLECTIONS,
  HUGE,
  LITERALS,
  SCALARS,
  SMALL_INTEGERS,
  STRUCTURES,
  VALUE_TYPES,
} from './vocabulary.js';

type Maker = () => string;
type Of = (type: string) => string;

const ORDERS = ['<', '<=', '>', '>='];

export function expression(context: Context, type: string, depth = 2): string {
  const { dice } = context;
  const of: Of = (part) => expression(context, part, depth - 1);
  const places = placesIn(context);
  const own = places.filter((place) => place.type === type);
  if (depth <= 0 || dice.oneIn(6)) {
    return own.length > 0 && !dice.oneIn(4) ? dice.pick(own).text : literal(context, type, of);
  }
  const makers = [...operations(context, type, of), ...queries(context, type, places, of)];
  makers.push(() => literal(context, type, of));
  if (dice.oneIn(3)) makers.push(() => `(${of('bool')} ? ${of(type)} : ${of(type)})`);
  if (dice.oneIn(4)) {
    const rest = dice.takesRisk() ? '' : ` otherwise: ${of(type)};`;
    makers.push(() => `(cases (${of('Colour')}) { case Colour.Red: ${of(type)};${rest} })`);
  }
  for (const { name, parameters, result } of context.functions) {
    if (result === type) makers.push(() => `${name}(${parameters.map(of).join(', ')})`);
  }
  const changeable = own.filter((place) => !place.isConstant);
  if (changeable.length > 0) {
    makers.push(() => `(${dice.pick(changeable).text} = ${of(type)})`);
    if (type === 'int')
      makers.push(
        () => `(${dice.pick(changeable).text}++)`,
        () => `(--${dice.pick(changeable).text})`,
      );
  }
  return dice.either(...makers);
}

function literal({ dice }: Context, type: string, of: Of): string {
  const collection = COLLECTIONS.get(type);
  if (collection) {
    const { kind, key, element, size } = collection;
    const items = dice.times(size ?? 0, size ?? 3, () =>
      key ? `${of(key)}: ${of(element)}` : of(element),
    );
    const written = key ? `{${items.join(', ')}}` : `${kind}(${items.join(', ')})`;
    return items.length === 0 || size ? `(${written} as ${type})` : written;
  }
  if (type === 'Pair') return `tuple(${of('int')}, ${of('string')})`;
  if (STRUCTURES.has(type)) {
    const given = STRUCTURES.get(type)!.filter(() => !dice.oneIn(4));
    if (dice.oneIn(2)) given.reverse();
    return `${type}(${given.map(([field, part]) => `${field.slice(1)}: ${of(part)}`).join(', ')})`;
  }
  if (type === 'Counter') return `${dice.pick(['Counter', 'Doubler'])}(count: ${dice.below(9)})`;
  return SMALL_INTEGERS.includes(type)
    ? `(${dice.below(100)} as ${type})`
    : dice.pick(LITERALS.get(type)!);
}

function operations(context: Context, type: string, of: Of): Maker[] {
  const { dice } = context;
  const infix = (operand: string, operators: string[]): string =>
    `(${of(operand)} ${dice.pick(operators)} ${of(operand)})`;
  const divisor = (): string => (dice.takesRisk() ? of('int') : `(abs(${of('int')}) + 1)`);
  const small = (bound: number): string => `(abs(${of('int')}) % ${bound})`;
  switch (type) {
    case 'int':
      return [
        () => `(${infix('int', ['+', '-', '*', '&', '|', '^'])} % 997)`,
        () => `(${of('int')} % ${divisor()})`,
        () => `div(${of('int')}, ${divisor()})`,
        () => `((${of('int')} ${dice.pick(['<<', '>>'])} ${small(40)}) % 997)`,
        () => `((${dice.pick(HUGE)} ${dice.takesRisk() ? '+' : '^'} ${of('int')}) % 997)`,
        () => `(${dice.pick(['-', '~'])}${of('int')})`,
        () => `${dice.pick(['min', 'max'])}(${of('int')}, ${of('int')})`,
        () =>
          `((${of(dice.pick([...SMALL_INTEGERS, 'double', 'char', 'Colour', 'timespan']))} as int) % 997)`,
        () =>
          dice.either(
            () => `noted(${of('int')})`,
            () => `sense(${of('int')})`,
            () => `factorial(${small(6)})`,
          ),
        () =>
          dice.either(
            () => 'randomInt(-3, 9)',
            () => 'poisson(2.5)',
          ),
        () =>
          dice.either(
            () => `length(${of('string')})`,
            () => `indexOf(${of('string')}, ${of('string')})`,
          ),
        () => `parseInt(${dice.takesRisk() ? of('string') : `toString(${of('int')})`})`,
      ];
    case 'double':
      return [
        () => `tame(${infix('double', ['+', '-', '*'])})`,
        () => `(${of(dice.pick(['int', 'double', 'int32']))} / ${divisor()})`,
        () => `(${of('double')} + ${of(dice.pick(['int', 'float', 'int8']))})`,
        () => `${dice.pick(['floor', 'ceil', 'round', 'abs'])}(${of('double')})`,
        () => `sqrt(abs(${of('double')}))`,
        () => dice.pick(['random()', 'uniform(-1, 4)', 'exponential(2)', 'normal(1, 3)', 'now()']),
        () => `(${of('timespan')} / 3ms)`,
      ];
    case 'float':
      return [
        () => `(tame(${infix('float', ['+', '-', '*'])}) as float)`,
        () => `(${of('double')} as float)`,
      ];
    case 'bool':
      return [
        () => infix('bool', ['&&', '||']),
        () => `(!${of('bool')})`,
        () => infix(dice.pick(['int', 'double', 'string', 'char', 'timespan', 'uint8']), ORDERS),
        () => infix(dice.pick(VALUE_TYPES), ['==', '!=']),
        () =>
          `${dice.pick(['startsWith', 'endsWith', 'contains'])}(${of('string')}, ${of('string')})`,
        () => 'bernoulli(0.4)',
      ];
    case 'string':
      return [
        () => `clip(${of('string')} + ${of(dice.pick(['string', 'char']))})`,
        () => `clip(toString(${of(dice.pick(VALUE_TYPES))}))`,
        () => `clip("[\${${of(dice.pick(SCALARS))}}]")`,
        () => `${dice.pick(['toUpper', 'toLower', 'trim'])}(${of('string')})`,
        () => `format("${dice.pick(['%d', '%5d', '%-4d|', '%+05d', '%x'])}", ${of('int')})`,
        () => `format("${dice.pick(['%.2f', '%8.3f', '%e', '%g'])}", ${of('double')})`,
        () => `clip(join(${of('array{string}')}, "-"))`,
        () => `padLeft(${of('string')}, 4, ${of('char')})`,
      ];
    case 'char':
      return [
        () => `((${small(26)} + 97) as char)`,
        () => `("a😀" + ${of('string')})[${small(dice.takesRisk() ? 99 : 2)}]`,
      ];
    case 'timespan':
      return [
        () => `(${infix('timespan', ['+', '-'])} % 2s)`,
        () => `((${of('timespan')} * ${dice.pick(['3', '0.5', small(9)])}) % 2s)`,
        () => `(${of('timespan')} / ${divisor()})`,
        () => `(${of('int')} as timespan)`,
        () => '(clock() % 2s)',
      ];
    case 'Colour':
      return [() => `(${dice.takesRisk() ? small(9) : `(${small(2)} + 5)`} as Colour)`];
    case 'Pair':
      return [() => `(${of('Point')} as Pair)`];
    case 'Point':
      return [() => `(${of('Pair')} as Point)`];
    case 'array{int}':
      return [
        () => `${dice.pick(['sort', 'reverse'])}(${of(type)})`,
        () => `values(${of(dice.pick(['set{int}', 'map{string, int}']))})`,
        () => `repeat(${of('int')}, ${small(4)})`,
      ];
    case 'array{string}':
      return [
        () => `split(${of('string')}, ${of('string')})`,
        () => `keys(${of('map{string, int}')})`,
        () => `sort(${of(type)})`,
      ];
    case 'set{int}':
      return [() => `(${of('list{int}')} as set{int})`];
    default:
      if (!SMALL_INTEGERS.includes(type)) return [];
      return [
        () => `(${dice.takesRisk() ? of('int') : small(100)} as ${type})`,
        () => `(${of(type)} % 10 * ${dice.takesRisk() ? 100 : 9} + ${of(type)} % 7)`,
        () => `(${infix(type, ['&', '|', '^'])} % 100)`,
        () => `((~${of(type)}) % 100)`,
      ];
  }
}

/** Ways to get a value out of the collections and objects in scope. */
function queries({ dice }: Context, type: string, places: Variable[], of: Of): Maker[] {
  const makers = places.flatMap(({ text, type: held }): Maker[] => {
    if (held === 'Counter')
      return type === 'int' ? [() => `${text}.bump(${of('int')})`, () => `${text}.count`] : [];
    const { key, element } = COLLECTIONS.get(held) ?? {};
    const guarded = (test: string, read: string): string =>
      dice.takesRisk() ? read : `(${test} ? ${read} : ${of(type)})`;
    if (element === type && key) {
      const constantKey = key === 'Pair' ? 'tuple(0, "")' : dice.pick(LITERALS.get(key)!);
      return [() => guarded(`${text}.contains(${constantKey})`, `${text}[${constantKey}]`)];
    }
    if (element === type) {
      const read = dice.pick([`${text}[1]`, `${text}.first()`, `last(${text})`]);
      return [() => guarded(`${text}.length() > 1`, read)];
    }
    if (element && type === 'bool') return [() => `${text}.contains(${of(key ?? element)})`];
    if (element && type === 'int') {
      return [() => (key ? `size(${text})` : `${text}.indexOf(${of(element)})`)];
    }
    return [];
  });
  return makers.length > 3 ? dice.times(3, 3, () => dice.pick(makers)) : makers;
}
