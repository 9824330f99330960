// Arithmetic and casts that stop the run where a result would not be exact.
#pragma once

#include "error.hpp"

namespace m {

constexpr double infinity = __builtin_inf();
constexpr double notANumber = __builtin_nan("");

[[noreturn]] void failOverflow(View a, const char* operation, View b, Line line);
[[noreturn]] void failRange(View value, const Type& type, Line line);
[[noreturn]] void failDivisor(Line line);
[[noreturn]] void failShift(Int count, Line line);

template <class T>
constexpr bool isSigned = static_cast<T>(-1) < static_cast<T>(1);

/// The integer that holds a value: for a timespan, its nanoseconds.
template <class T>
struct Count : Identity<T> {};
template <>
struct Count<Timespan> : Identity<Int> {};
template <class T>
using CountOf = typename Count<T>::Result;

template <class T>
T add(T a, Same<T> b, Line line = M_LINE) {
  CountOf<T> sum;
  if (__builtin_add_overflow(CountOf<T>(a), CountOf<T>(b), &sum)) failOverflow(viewOf(T(a)), "+", viewOf(T(b)), line);
  return T(sum);
}

template <class T>
T subtract(T a, Same<T> b, Line line = M_LINE) {
  CountOf<T> difference;
  if (__builtin_sub_overflow(CountOf<T>(a), CountOf<T>(b), &difference)) {
    failOverflow(viewOf(T(a)), "-", viewOf(T(b)), line);
  }
  return T(difference);
}

template <class T>
T multiply(T a, CountOf<T> b, Line line = M_LINE) {
  CountOf<T> product;
  if (__builtin_mul_overflow(CountOf<T>(a), b, &product)) failOverflow(viewOf(T(a)), "*", viewOf(CountOf<T>(b)), line);
  return T(product);
}

template <class T>
T negate(T value, Line line = M_LINE) { return subtract(T{}, value, line); }

template <class T>
T absolute(T value, Line line = M_LINE) { return value > T{} ? value : negate(value, line); }

/// Towards zero.
template <class T>
T divide(T a, CountOf<T> b, Line line = M_LINE) {
  if (b == 0) failDivisor(line);
  if (isSigned<CountOf<T>> && b == CountOf<T>(-1)) return negate(a, line);
  return T(CountOf<T>(a) / b);
}

template <class T>
T remainder(T a, Same<T> b, Line line = M_LINE) {
  if (b == T{}) failDivisor(line);
  if (isSigned<CountOf<T>> && b == T(-1)) return T{};
  return T(CountOf<T>(a) % CountOf<T>(b));
}

template <class T>
T shiftLeft(T value, Int count, Line line = M_LINE) {
  if (count < 0) failShift(count, line);
  T result = 0;
  if (value != 0 && (count > 63 || __builtin_mul_overflow(value, UInt{1} << count, &result))) {
    failOverflow(viewOf(value), "<<", viewOf(count), line);
  }
  return result;
}

template <class T>
T shiftRight(T value, Int count, Line line = M_LINE) {
  constexpr Int bits = 8 * sizeof(T);
  if (count < 0) failShift(count, line);
  return static_cast<T>(count < bits ? value >> count : (value >> (bits - 1)) >> 1);
}

/// Negative, zero or positive. It serves where an operator would draw a compiler's warning.
template <class T>
int compare(T a, Same<T> b) { return (a > b) - (a < b); }

template <class T>
T minimum(T a, Same<T> b) { return b < a ? b : a; }

template <class T>
T maximum(T a, Same<T> b) { return b > a ? b : a; }

template <class To, class From>
To narrow(From value, Line line = M_LINE) {
  To result;
  if (__builtin_add_overflow(value, 0, &result)) failRange(viewOf(From(value)), *typeOf<To>, line);
  return result;
}

template <class To>
To truncate(double value, Line line = M_LINE) {
  if (value >= -0x1p63 && value < 0x1p63) return narrow<To>(static_cast<Int>(value), line);
  if (value > 0 && value < 0x1p64) return narrow<To>(static_cast<UInt>(value), line);
  failRange(viewOf(double{value}), *typeOf<To>, line);
}

Char characterOf(View code, Line line);
Int memberOf(const Type& enumeration, View code, Line line);

template <class From>
Char toCharacter(From code, Line line = M_LINE) { return characterOf(viewOf(code), line); }

template <class Enumeration, class From>
Enumeration toMember(From code, Line line = M_LINE) {
  return static_cast<Enumeration>(memberOf(*typeOf<Enumeration>, viewOf(code), line));
}

template <class Enumeration>
Int codeOf(Enumeration member) { return typeOf<Enumeration>->members[static_cast<int>(member)].code; }

constexpr Int nanoseconds(Timespan span) { return static_cast<Int>(span); }

/// To the nearest nanosecond, with halves away from zero.
inline Timespan nearestSpan(double nanoseconds, Line line = M_LINE) {
  // In this range, rounding the sum cannot carry it to the next whole number.
  if (nanoseconds >= 0.5 && nanoseconds < 0x1p52) return Timespan{static_cast<Int>(nanoseconds + 0.5)};
  const Int whole = truncate<Int>(nanoseconds, line);
  const double rest = nanoseconds - static_cast<double>(whole);
  return Timespan{whole + (rest >= 0.5) - (rest <= -0.5)};
}

inline Timespan scale(Timespan span, double factor, Line line = M_LINE) {
  return nearestSpan(static_cast<double>(span) * factor, line);
}

inline Timespan scaleDown(Timespan span, double divisor, Line line = M_LINE) {
  if (divisor == 0) failDivisor(line);
  return nearestSpan(static_cast<double>(span) / divisor, line);
}

inline double ratio(Timespan a, Timespan b, Line line = M_LINE) {
  if (b == Timespan{}) failDivisor(line);
  return static_cast<double>(a) / static_cast<double>(b);
}

namespace literals {

constexpr Timespan operator""_ns(unsigned long long count) { return Timespan{static_cast<Int>(count)}; }
constexpr Timespan operator""_us(unsigned long long count) { return operator""_ns(count * 1'000); }
constexpr Timespan operator""_ms(unsigned long long count) { return operator""_us(count * 1'000); }
constexpr Timespan operator""_s(unsigned long long count) { return operator""_ms(count * 1'000); }

}  // namespace literals

// <cmath> would bring in macros that take names from the model.
namespace maths {

inline double abs(double value) { return __builtin_fabs(value); }
inline float abs(float value) { return __builtin_fabsf(value); }
inline double floor(double value) { return __builtin_floor(value); }
inline double ceil(double value) { return __builtin_ceil(value); }
inline double round(double value) { return __builtin_round(value); }
inline double sqrt(double value) { return __builtin_sqrt(value); }
inline double exp(double value) { return __builtin_exp(value); }
inline double log(double value) { return __builtin_log(value); }
inline double sin(double angle) { return __builtin_sin(angle); }
inline double cos(double angle) { return __builtin_cos(angle); }
inline double tan(double angle) { return __builtin_tan(angle); }
inline double atan2(double y, double x) { return __builtin_atan2(y, x); }
double pow(double base, double exponent);

}  // namespace maths

}  // namespace m
