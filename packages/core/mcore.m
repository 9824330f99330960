// The prelude: in scope in every model. A model may redefine any name in it.
// #T, #K and #V stand for any type, #N for a number or a timespan, #I for an integer type and
// #C for a collection.

def int int64;
def uint uint64;
def real double;

const PI: double = 3.141592653589793;
/// What 1 stands for in `now()` and in casts between numbers and timespans. Also `SIM_TIMEUNIT`.
const SIM_TIME_UNIT: timespan = 1ms;

// Time and control

/// The present time in SIM_TIME_UNIT.
external function now(): double;
/// The present time, exactly.
external function clock(): timespan;
external function nanoseconds(span: timespan): int64;
/// The value that a state variable had when this reaction began.
external function prev(variable: #T): #T;
/// Ends the run after this reaction.
external function terminate();
/// A run-time error unless the condition holds. The text may be left out, and is evaluated only on failure.
external function assert(condition: bool, text: string);
/// Makes the trace say that this reaction's event enabled nothing.
external function markDiscarded();
/// Makes the trace say that this reaction's event was put off.
external function markDeferred();

// Printing and strings. Positions and lengths count code points.

external function print(value: #T);
/// The value may be left out.
external function println(value: #T);
external function toString(value: #T): string;
/// Also `string.format`. The pattern is a literal with printf's %d %i %u %x %X %c %s %f %e %g and %%, flags, width
/// and precision; any number of values follow it.
external function format(pattern: string, value: #T): string;
/// As printf's %.*f: the exact value, rounded half to even.
external function fixed(value: double, digits: int64): string;
/// As printf's %.*e.
external function scientific(value: double, digits: int64): string;
/// As printf's %.*g.
external function significant(value: double, digits: int64): string;
/// In lower case; a negative value has a minus sign.
external function hex(value: #I): string;
/// With the fill '0', a leading minus sign stays in front.
external function padLeft(text: string, width: int64, fill: char): string;
external function padRight(text: string, width: int64, fill: char): string;
/// From `start` up to, and without, `end`.
external function substring(text: string, start: int64, end: int64): string;
external function startsWith(text: string, part: string): bool;
external function endsWith(text: string, part: string): bool;
/// Changes ASCII letters only.
external function toUpper(text: string): string;
/// Changes ASCII letters only.
external function toLower(text: string): string;
/// Removes spaces, tabs and line ends.
external function trim(text: string): string;
/// An empty separator gives the single characters.
external function split(text: string, separator: string): array{string};
external function join(parts: #C, separator: string): string;
/// Decimal digits after an optional sign; anything else is a run-time error.
external function parseInt(text: string): int64;
external function parseReal(text: string): double;

// Collections. `length`, `isEmpty`, `contains` and `indexOf` take strings too.

/// Also `size`.
external function length(collection: #C): int64;
external function isEmpty(collection: #C): bool;
/// For a map, whether it has the key.
external function contains(collection: #C, element: #T): bool;
/// -1 if it is not there.
external function indexOf(collection: #C, element: #T): int64;
external function first(collection: #C): #T;
external function last(collection: #C): #T;
external function keys(collection: #C): array{#K};
external function values(collection: #C): array{#V};
/// Also `entries`.
external function pairs(collection: #C): array{tuple{#K, #V}};
/// A reversed copy of an array or a list.
external function reverse(collection: #C): #C;
/// A sorted copy of an array or a list of numbers, timespans, characters or strings.
external function sort(collection: #C): #C;
/// An array of `count` copies.
external function repeat(element: #T, count: int64): array{#T};

// These change their first argument, which is a variable or a part of one.

/// Also `push_back`. A set that has the element stays as it is.
external function add(collection: #C, element: #T);
external function insert(collection: #C, position: int64, element: #T);
external function removeAt(collection: #C, position: int64): #T;
/// Removes the first equal element, or a map's key. False if there was none.
external function remove(collection: #C, element: #T): bool;
external function clear(collection: #C);

// Maths

external function abs(value: #N): #N;
external function min(a: #N, b: #N): #N;
external function max(a: #N, b: #N): #N;
/// Integer division, towards zero.
external function div(dividend: #I, divisor: #I): #I;
external function floor(value: double): double;
external function ceil(value: double): double;
/// Halves go away from zero.
external function round(value: double): double;
external function sqrt(value: double): double;
external function pow(base: double, exponent: double): double;
external function exp(value: double): double;
external function log(value: double): double;
external function sin(angle: double): double;
external function cos(angle: double): double;
external function tan(angle: double): double;
external function atan2(y: double, x: double): double;

// Random draws, from the calling actor's own stream

/// From 0 up to, and without, 1.
external function random(): double;
external function uniform(low: double, high: double): double;
/// Both ends included.
external function randomInt(low: int64, high: int64): int64;
external function bernoulli(probability: double): bool;
external function exponential(mean: double): double;
external function normal(mean: double, deviation: double): double;
external function poisson(mean: double): int64;
