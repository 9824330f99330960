import { placesIn, withVariables, type Context, type Variable } from './context.js';
import { expression } from './expressions.js';
import { COLLECTIONS, HUGE, VALUE_TYPES } from './vocabulary.js';

/** Lines of statements. `last` can use the variables that they declare. */
export function block(outer: Context, depth: number, last?: (context: Context) => string): string {
  const { dice } = outer;
  let context = outer;
  const declared = new Set<string>();
  const lines = dice.times(1, 2 + depth, () => {
    if (!dice.oneIn(4)) return statement(context, depth);
    const type = dice.oneIn(8) ? 'Counter' : dice.pick(VALUE_TYPES);
    const hidden = context.variables.find(
      ({ text }) => /^[vp]\d+$/.test(text) && !declared.has(text),
    );
    const text = hidden && dice.oneIn(4) ? hidden.text : dice.name('v');
    const isConstant = dice.oneIn(6);
    const hasValue = isConstant || type === 'Counter' || !dice.oneIn(5);
    const value = hasValue ? ` = ${expression(context, type)}` : '';
    const isInferred = hasValue && type !== 'Counter' && dice.oneIn(3);
    declared.add(text);
    context = withVariables(context, [{ text, type, isConstant }]);
    return `${isConstant ? 'const' : 'var'} ${text}${isInferred ? '' : `: ${type}`}${value};`;
  });
  if (last) lines.push(last(context));
  return `{\n${lines.join('\n').replace(/^/gm, '  ')}\n}`;
}

function statement(context: Context, depth: number): string {
  const { dice } = context;
  const of = (type: string): string => expression(context, type);
  const changeable = placesIn(context).filter((place) => !place.isConstant);
  const makers = [
    () => `println(${of(dice.pick(VALUE_TYPES))});`,
    () =>
      dice.either(
        () => `probe(${of(dice.pick(VALUE_TYPES))});`,
        () => `println(${dice.pick(HUGE)} ^ ${of('int')});`,
        () => `assert(${of('bool')}${dice.takesRisk() ? '' : ' || true'}, ${of('string')});`,
      ),
  ];
  const changing = (): string => change(context, dice.pick(changeable));
  if (changeable.length > 0) makers.push(changing, changing, changing);
  if (context.events) makers.push(() => send(context));
  if (context.inLoop)
    makers.push(() => `if (${of('bool')}) { ${dice.pick(['break', 'continue'])}; }`);
  if (depth > 0)
    makers.push(
      () => branch(context, depth - 1),
      () => loop(context, depth - 1),
    );
  return dice.either(...makers);
}

function change(context: Context, { text, type }: Variable): string {
  const { dice } = context;
  const of = (wanted: string): string => expression(context, wanted);
  const collection = COLLECTIONS.get(type);
  if (type === 'int' && dice.oneIn(2)) {
    return dice.oneIn(4)
      ? `${text} %= 7;`
      : `${text} ${dice.pick(['+=', '-=', '^=', '&='])} ${of('int')} % 50;`;
  }
  if ((type === 'double' || type === 'float') && dice.oneIn(3)) return `${text} += 0.1;`;
  if (!collection || collection.size || dice.oneIn(4)) return `${text} = ${of(type)};`;
  const { kind, key, element } = collection;
  const when = (test: string, action: string): string =>
    dice.takesRisk() ? action : `if (${text}.length() ${test}) { ${action} }`;
  const removal = (): string => `println(${text}.remove(${of(key ?? element)}));`;
  if (dice.oneIn(12)) return `${text}.clear();`;
  if (key) return dice.oneIn(4) ? removal() : `${text}[${of(key)}] = ${of(element)};`;
  const makers = [
    () =>
      `if (${text}.length() < 8) { ${text}.${dice.pick(['add', 'push_back'])}(${of(element)}); }`,
    () => when('> 1', `println(${text}.removeAt(1));`),
    removal,
  ];
  if (kind !== 'set') {
    makers.push(
      () => when('< 8', `insert(${text}, 0, ${of(element)});`),
      () => when('> 0', `${text}[noted(0)] = ${expression(context, element, 0)};`),
    );
  }
  return dice.either(...makers);
}

function branch(context: Context, depth: number): string {
  const { dice } = context;
  const body = (): string => block(context, depth);
  return dice.either(
    () => `if (${expression(context, 'bool')}) ${body()}`,
    () => `if (${expression(context, 'bool')}) ${body()} else ${body()}`,
    () =>
      `cases (${expression(context, 'int')} % 3) {\ncase 0: ${body()}\ncase 1: ${body()}\notherwise: ${body()}\n}`,
    () => `cases (${expression(context, 'string')}) {\ncase "": ${body()}\ncase "a": ${body()}\n}`,
  );
}

function loop(outer: Context, depth: number): string {
  const { dice } = outer;
  const body = (...variables: Variable[]): string =>
    block({ ...withVariables(outer, variables), inLoop: true }, depth);
  const [first, second] = [dice.name('i'), dice.name('i')];
  const counter = { text: first, type: 'int', isConstant: true };
  const [type, { key = 'int', element }] = dice.pick([...COLLECTIONS]);
  const over = (what: string): string => `in ${what}(${expression(outer, type, 1)}))`;
  return dice.either(
    () => `var ${first} = 0;\nwhile (${first}++ < 3) ${body(counter)}`,
    () => `var ${first} = 0;\ndo ${body(counter)} while (++${first} < 2);`,
    () => `foreach (var ${first} ${over('values')} ${body({ text: first, type: element })}`,
    () => `foreach (var ${first} ${over('keys')} ${body({ text: first, type: key })}`,
    () =>
      `foreach (var ${first}, ${second} ${over('pairs')} ${body({ text: first, type: key }, { text: second, type: element })}`,
  );
}

/** Each message and each new actor costs fuel, of which an actor has little. So every run ends. */
export function send(context: Context): string {
  const { dice, events } = context;
  const { name, parameters } = dice.pick(events!);
  if (dice.oneIn(10)) return dice.oneIn(5) ? 'cancel *;' : `cancel ${name};`;
  const receiver = dice.pick([
    'self',
    'peer',
    'peer',
    'peer',
    'message.sender',
    'Helper(peer: self)',
  ]);
  const keys = [
    `after: ${dice.takesRisk() ? expression(context, 'timespan') : dice.pick(['0s', '1ms', '1ms', '2ms'])}`,
    `hops: ${expression(context, 'int', 1)}`,
    dice.pick(['sender: peer', 'deadline: 1ms', 'deadline: 1s']),
  ].filter(() => dice.oneIn(2));
  const payload = parameters.map((type) => expression(context, type, 1)).join(', ');
  const clause = keys.length > 0 ? ` with(${keys.join(', ')})` : '';
  const isPicked = dice.oneIn(8);
  const tell = `${receiver}!${isPicked ? 'picked' : name}(${payload})${clause};`;
  const guard =
    receiver === 'message.sender' && !dice.takesRisk() ? ' && message.sender != null' : '';
  return `if (fuel > 0${guard}) { fuel--; ${isPicked ? `const picked = "${name}"; ` : ''}${tell} }`;
}
