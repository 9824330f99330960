#include "numbers.hpp"

#include <cmath>

namespace m {
namespace {

/// False for an unsigned one beyond the range of `Int`.
bool fitsInt(View integer) { return integer.type->kind == Kind::Signed || wholeOf(integer) >= 0; }

}  // namespace

void failOverflow(View a, const char* operation, View b, Line line) {
  fail("run-overflow",
       {textOf(a), " ", operation, " ", textOf(b), " is outside the range of ", a.type->name, "."}, line);
}

void failRange(View value, const Type& type, Line line) {
  fail("run-overflow", {textOf(value), " is outside the range of ", type.name, "."}, line);
}

void failDivisor(Line line) { fail("run-divide-by-zero", {"The divisor is zero."}, line); }

void failShift(Int count, Line line) {
  fail("run-bad-value", {"The shift count ", text(count), " is negative."}, line);
}

Char characterOf(View code, Line line) {
  const Int whole = wholeOf(code);
  if (whole >= 0 && whole <= 0x10ffff && (whole < 0xd800 || whole > 0xdfff)) return static_cast<Char>(whole);
  fail("run-bad-value", {"No character has the code ", textOf(code), "."}, line);
}

Int memberOf(const Type& enumeration, View code, Line line) {
  if (!fitsInt(code)) failRange(code, *typeOf<Int>, line);
  const Int wanted = wholeOf(code);
  for (std::size_t position = 0; position < enumeration.count; position++) {
    if (enumeration.members[position].code == wanted) return static_cast<Int>(position);
  }
  fail("run-bad-value", {"No member of ", enumeration.name, " has the code ", textOf(code), "."}, line);
}

double maths::pow(double base, double exponent) {
  // C gives 1 here, and the simulator's JavaScript does not.
  if (std::fabs(base) == 1 && !std::isfinite(exponent)) return notANumber;
  return std::pow(base, exponent);
}

}  // namespace m
