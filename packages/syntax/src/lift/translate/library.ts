// The functions of the languages' libraries that M has too, and the operators that it lacks.
import { ir, types, type Expression, type Type } from '@mhub/core';
import { convert, isWhole, prelude, promoted, type Value } from '../convert.js';
import { isReal, known } from '../inference.js';
import { isRepeatable, lastSegment, pathOf } from '../read/written.js';
import { giveUp } from '../unliftable.js';
import { condition, converted, joined, translate } from './expressions.js';
import { ready, type Pending, type Scope } from './scope.js';

type Translator = (scope: Scope, written: Expression[]) => Pending | undefined;

const { bool, int, double, string } = types;

/** A function of the prelude with fixed types. */
function fixed(name: string, parameters: Type[], result: Type): Translator {
  return (scope, written) => {
    if (written.length !== parameters.length) return undefined;
    const values = written.map((value, index) => converted(scope, value, parameters[index]));
    const emit = (): Value => ({
      expression: prelude(name, ...values.map((value) => value())),
      type: result,
    });
    return { term: result, emit };
  };
}

/** `abs`, `min` and `max`, whose result has the type of their arguments. */
function numeric(name: string, count: number): Translator {
  return (scope, written) => {
    if (written.length !== count) return undefined;
    const operands = written.map((value) => translate(scope, value));
    const term = scope.inference.arithmetic('-', operands[0].term, operands[count - 1].term);
    const emit = (): Value => {
      const values = operands.map((operand) => operand.emit());
      const special = values.find(({ type }) => type.kind === 'timespan' || type.kind === 'any');
      const type = special?.type ?? promoted(values[0], values[count - 1]);
      return { expression: prelude(name, ...values.map((value) => convert(value, type))), type };
    };
    return { term, emit };
  };
}

/** Only for text that may be M: elsewhere these names are the user's own. */
function ofM(translator: Translator): Translator {
  return (scope, written) =>
    ['m', 'common'].includes(scope.dialect) ? translator(scope, written) : undefined;
}

function realFunction(name: string): Translator {
  return (scope, written) => {
    // `log("started")` is no logarithm.
    const isText = written.some(
      ({ kind }) => kind === 'string' || kind === 'template' || kind === 'char',
    );
    return isText ? undefined : fixed(name, [double], double)(scope, written);
  };
}

/** C rounds halves away from zero as M does, Java and JavaScript upwards, Python to the even neighbour. */
const round: Translator = (scope, written) => {
  if (written.length !== 1) return undefined;
  if (scope.dialect === 'python') giveUp('Python rounds halves to even');
  if (scope.dialect !== 'java' && scope.dialect !== 'javascript')
    return realFunction('round')(scope, written);
  return translate(scope, ir.cast(ir.call('floor', ir.binary(written[0], '+', ir.real(0.5))), int));
};

const length: Translator = (scope, written) => {
  if (written.length !== 1) return undefined;
  const value = translate(scope, written[0]);
  const type = known(value.term);
  if (!type) scope.inference.flow(value.term, string);
  return {
    term: int,
    emit: () => ({ expression: prelude('length', value.emit().expression), type: int }),
  };
};

const compareStrings: Translator = (scope, written) => {
  if (written.length !== 2) return undefined;
  const operands = written.map((value) => converted(scope, value, string));
  const emit = (): Value => {
    const [a, b] = operands.map((operand) => operand());
    const repeatable = [a, b].every(
      (one) => isRepeatable(one) || (one.kind === 'call' && one.scope === 'prelude'),
    );
    if (!repeatable) giveUp('strcmp compares results of calls');
    const sign = ir.conditional(ir.binary(a, '<', b), ir.integer(-1), ir.integer(1));
    return { expression: ir.conditional(ir.binary(a, '==', b), ir.integer(0), sign), type: int };
  };
  return { term: int, emit };
};

const toText: Translator = (scope, written) =>
  written.length === 1 ? joined([translate(scope, written[0])]) : undefined;

const assertion: Translator = (scope, written) => {
  if (written.length !== 1 && written.length !== 2) return undefined;
  const test = condition(scope, written[0]);
  const texts = written.slice(1).map((text) => joined([translate(scope, text)]));
  const emit = (): Value => ({
    expression: prelude('assert', test(), ...texts.map((text) => text.emit().expression)),
    type: types.void,
  });
  return { term: types.void, emit };
};

const inState: Translator = (scope, [state, ...rest]) => {
  const name =
    state?.kind === 'string' || state?.kind === 'char' ? state.value : state && pathOf(state);
  return name === undefined || rest.length > 0 ? undefined : stateTest(scope, name);
};

export function stateTest(scope: Scope, path: string): Pending {
  const { states } = scope.declared;
  const identified = scope.dialect === 'm' ? states.identified(path) : undefined;
  const named = states.all(path).length > 0 ? states.all(path) : states.all(lastSegment(path));
  const found = identified ? [identified] : named;
  if (found.length !== 1)
    giveUp(`${found.length > 1 ? 'several states are' : 'no state is'} called ${path}`);
  return ready({ kind: 'inState', state: found[0].name }, bool);
}

const power: Translator = (scope, written) => {
  const [base, exponent] = written.map((value) => translate(scope, value));
  const isCount = written[1].kind === 'integer' && !written[1].value.startsWith('-');
  const term = scope.inference.arithmetic('*', base.term, exponent.term);
  term.real ||= !isCount;
  const emit = (): Value => {
    const value = base.emit();
    const expression = prelude('pow', convert(value, double), convert(exponent.emit(), double));
    return isCount && isWhole(value.type)
      ? { expression: ir.cast(expression, int), type: int }
      : { expression, type: double };
  };
  return { term, emit };
};

const floorDivision: Translator = (scope, written) => {
  const operands = written.map((value) => translate(scope, value));
  const emit = (): Value => {
    const [a, b] = operands.map((operand) => operand.emit());
    const expression = prelude('floor', ir.binary(convert(a, double), '/', convert(b, double)));
    return isReal(promoted(a, b))
      ? { expression, type: double }
      : { expression: ir.cast(expression, int), type: int };
  };
  return { term: scope.inference.arithmetic('/', operands[0].term, operands[1].term), emit };
};

const isIn: Translator = (scope, written) => {
  const [element, collection] = written.map((value) => translate(scope, value));
  const type = known(collection.term) ?? giveUp('it searches something of unknown type');
  const sought = type.kind === 'map' ? type.key : 'element' in type ? type.element : type;
  scope.inference.flow(element.term, sought);
  const emit = (): Value => ({
    expression: prelude('contains', collection.emit().expression, convert(element.emit(), sought)),
    type: bool,
  });
  return { term: bool, emit };
};

/** Frameworks pass the payload of an event by address. */
const dereference: Translator = (scope, [pointer]) => {
  const name = pathOf(pointer) ?? '';
  return name === 'rtdata' || scope.parameter(name)
    ? translate(scope, pointer)
    : giveUp('it follows a pointer');
};

/** The name of a capsule in UML-RT. */
const ownName: Translator = (scope, written) =>
  written.length === 0 && scope.dialect === 'c'
    ? ready(prelude('toString', ir.self()), string)
    : undefined;

const ENTRIES: [string, Translator][] = [
  ['abs fabs fabsf labs', numeric('abs', 1)],
  ['min fmin MIN', numeric('min', 2)],
  ['max fmax MAX', numeric('max', 2)],
  ...['sqrt', 'floor', 'ceil', 'exp', 'log', 'sin', 'cos', 'tan'].map(
    (name): [string, Translator] => [`${name} ${name}f`, realFunction(name)],
  ),
  ['round roundf', round],
  ['pow powf', fixed('pow', [double, double], double)],
  ['atan2', fixed('atan2', [double, double], double)],
  ['Math.random random.random', fixed('random', [], double)],
  ['random.randint', fixed('randomInt', [int, int], int)],
  ['random.uniform', fixed('uniform', [double, double], double)],
  ['len strlen', length],
  ['strcmp', compareStrings],
  ['str string String to_string String.valueOf Integer.toString toString', toText],
  ['stoi parseInt Integer.parseInt', fixed('parseInt', [string], int)],
  ['stod parseFloat Double.parseDouble', fixed('parseReal', [string], double)],
  ['assert', assertion],
  [
    'in In inState isInState oclIsInState oclInState IS_IN ALH.inState getMachine().isInState',
    inState,
  ],
  ['getName', ownName],
  ['now', ofM(fixed('now', [], double))],
  ['terminate', ofM(fixed('terminate', [], types.void))],
  ['randomInt', ofM(fixed('randomInt', [int, int], int))],
  ['uniform', ofM(fixed('uniform', [double, double], double))],
  ['bernoulli', ofM(fixed('bernoulli', [double], bool))],
  ['exponential', ofM(fixed('exponential', [double], double))],
  ['div', ofM(fixed('div', [int, int], int))],
  ['**', power],
  ['//', floorDivision],
  ['*', dereference],
  ['&', () => giveUp('it takes an address')],
];

const LIBRARY = new Map([
  ...ENTRIES.flatMap(([names, translator]) =>
    names.split(' ').map((name) => [name, translator] as const),
  ),
  ['is in', isIn],
]);

const EFFECTS = new Set(['assert', 'terminate']);

/** A function that only computes is the user's own where its result is dropped, as in the action `floor(3)`. */
export function libraryCall(
  scope: Scope,
  callee: string,
  written: Expression[],
  valueUsed: boolean,
): Pending | undefined {
  if (!valueUsed && !EFFECTS.has(callee)) return undefined;
  const translator = LIBRARY.get(callee) ?? LIBRARY.get(callee.replace(/^[Mm]ath\./, ''));
  return translator?.(scope, written);
}
