// Finds the handlers that a tell can reach, and gives its arguments their types.
import type { Expression, TellStatement } from '../../ir/nodes.js';
import { signatureOf, typeOf } from '../../ir/types.js';
import { codes } from '../codes.js';
import type { Environment } from '../environment.js';
import { familyOf, type ClassSymbol, type HandlerSymbol } from '../symbols.js';
import { adapt, isLiteralArithmetic } from '../types/adapt.js';
import { bind, settle } from '../types/coerce.js';
import { describe, isOpen, isUnknown } from '../types/predicates.js';

/** Above this many classes, look-ups are shared between tells. */
const FEW_CLASSES = 32;

interface Circumstances {
  /** The class whose code holds the tell. */
  sender: ClassSymbol | undefined;
  /** The receiver's declared class. */
  root: ClassSymbol | undefined;
  /** A string variable of the event's name. */
  variable: Expression | undefined;
  /** Whether an earlier check found that the variable names the handler. */
  isDynamic: boolean;
  /** Whether the sender has just cancelled this event of its own. */
  replacesSeries: boolean;
}

/** Runs when the flow of references is complete. */
export function resolveTell(env: Environment, tell: TellStatement, known: Circumstances): void {
  const { event, at } = tell;
  const flowing = known.root ? familyOf(known.root) : env.flow.classesOf(tell.receiver);
  // What nothing flows into may still be filled from outside, by a stimulus or an includer.
  const classes = flowing === 'any' || flowing.length === 0 ? undefined : flowing;
  const areFew = classes !== undefined && classes.length <= FEW_CLASSES;
  const handlers = areFew
    ? classes.flatMap((symbol) => symbol.handlers.get(event) ?? [])
    : env.handlers.named(event, known.root);
  if (known.variable && (known.isDynamic || handlers.length === 0)) {
    tell.dynamic = known.variable;
    return deliverByName(env, tell, areFew ? classes : undefined);
  }
  if (known.variable) {
    const message = `'${event}' is the receiver's handler here, not the string variable of that name. Rename the variable.`;
    env.report(codes.handlerHidesVariable, message, at);
  }
  if (handlers.length > 0) {
    if (!areFew) env.handlers.toldAnywhere.add(event);
    return deliverTo(env, tell, handlers, known.replacesSeries, classes === undefined);
  }
  tell.arguments = tell.arguments.map((value) => settle(env, value));
  // An included class that this model does not use may talk to classes of other models.
  const isUnused = known.sender && !familyOf(known.sender).some((each) => env.created.has(each));
  const mayComeFromIncluder = !classes && (env.isLibrary || isUnused);
  if (mayComeFromIncluder || (event === 'initialize' && tell.arguments.length === 0)) return;
  const hint = env.suggest(event, () =>
    classes ? classes.flatMap((symbol) => [...symbol.handlers.keys()]) : env.handlers.names(),
  );
  const message = classes
    ? `The receiver is a ${classes
        .map(({ name }) => name)
        .slice(0, 5)
        .join(' or a ')}, which has no handler '${event}'.`
    : `No class has a handler '${event}'.`;
  env.report(codes.unknownHandler, message + hint, at);
}

export function deliverTo(
  env: Environment,
  tell: TellStatement,
  handlers: readonly HandlerSymbol[],
  replacesSeries: boolean,
  isGuess = false,
): void {
  const { event, at } = tell;
  for (const handler of handlers) env.handlers.told.add(handler);
  const isPeriodic = ({ declaration }: HandlerSymbol): boolean =>
    'every' in declaration && !!declaration.every;
  if (!replacesSeries && handlers.every(isPeriodic)) {
    const message = `'${event}' is periodic, so this tell starts a second series beside the first. Cancel '${event}' before it, or tell another handler.`;
    env.report(codes.secondSeries, message, at);
  }
  const { parameters } = handlers.length === 1 ? handlers[0] : choose(env, tell, handlers, isGuess);
  if (parameters.length !== tell.arguments.length) {
    const wanted = parameters.map((slot) => `${slot.name}: ${describe(slot.type)}`).join(', ');
    const message = `'${event}' takes (${wanted}), but is given ${tell.arguments.length} arguments.`;
    return env.report(codes.arguments, message, at);
  }
  tell.arguments = tell.arguments.map((value, index) => bind(env, parameters[index], value));
}

function signatureOfHandler({ parameters }: HandlerSymbol): string {
  return signatureOf(parameters.map((slot) => slot.type));
}

/** One handler for each signature that the arguments fit. */
function fitting(
  env: Environment,
  given: Expression[],
  handlers: readonly HandlerSymbol[],
): Map<string, HandlerSymbol> {
  const fits = ({ parameters }: HandlerSymbol): boolean =>
    parameters.length === given.length &&
    parameters.every(({ type }, index) => isOpen(type) || adapt(env, given[index], type));
  return new Map(handlers.filter(fits).map((handler) => [signatureOfHandler(handler), handler]));
}

function choose(
  env: Environment,
  { event, arguments: given, at }: TellStatement,
  handlers: readonly HandlerSymbol[],
  isGuess: boolean,
): HandlerSymbol {
  const options = fitting(env, given, handlers);
  const [first, second] = options.values();
  if (!first)
    return handlers.find(({ parameters }) => parameters.length === given.length) ?? handlers[0];
  if (!second || given.map(typeOf).some(isUnknown)) return first;
  // A literal has no type of its own to choose by, unless the receivers are only a guess anyway.
  const exact = options.get(signatureOf(given.map(typeOf)));
  if (exact && (isGuess || !given.some(isLiteralArithmetic))) return exact;
  const [a, b] = [first, second].map(
    (handler) => `${handler.owner.name}'s ${event}(${signatureOfHandler(handler)})`,
  );
  const message = `This tell fits both ${a} and ${b}. Give the handlers the same parameters, or cast the arguments.`;
  env.report(codes.ambiguous, message, at);
  return first;
}

/** The handler is picked at run time, so the arguments change only if just one signature fits. */
function deliverByName(
  env: Environment,
  tell: TellStatement,
  classes: readonly ClassSymbol[] | undefined,
): void {
  const handlers = classes
    ? classes.flatMap((symbol) => env.handlers.pickableIn(symbol))
    : env.handlers.pickable();
  const [only, other] = fitting(env, tell.arguments, handlers).values();
  tell.arguments = tell.arguments.map((value, index) => {
    const wanted = only && !other ? only.parameters[index].type : undefined;
    const adapted = wanted && !isOpen(wanted) && adapt(env, value, wanted);
    return adapted || settle(env, value);
  });
}
