// Run-time errors, and the limits that stop a model which would run away.
#pragma once

#include "string.hpp"

namespace m {

/// Thrown to stop the run.
struct Error {
  const char* code;
  String message;
  /// In the model's C++ file. Zero if only the running handler is known.
  Line line;
};

[[noreturn]] void fail(const char* code, std::initializer_list<String> message, Line line);

struct Limits {
  Int loop = 100'000'000;
  Int calls = 1'000;
  Int rounds = 1'000'000;
  Int queue = 5'000'000;
  Int actors = 2'000'000;
  Int elements = 50'000'000;
};

/// The limits of the running simulation, and what the present reaction has used of them.
struct Budget {
  Limits limits;
  Int passes = 0;
  Int depth = 0;
};

inline thread_local Budget budget;

[[noreturn]] void failLimit(const char* what, const char* name, Int limit, Line line);
[[noreturn]] void failPasses(Line line);
[[noreturn]] void failPosition(Int position, Int size, Line line);
[[noreturn]] void failAssertion(const String& reason, Line line = M_LINE);
[[noreturn]] void failCases(View subject, Line line);

template <class Result, class Subject>
Result noCase(const Subject& subject, Line line = M_LINE) { failCases(viewOf(subject), line); }

void checkLength(Int length, Line line);

inline void checkPosition(Int position, Int size, Line line) {
  if (static_cast<UInt>(position) >= static_cast<UInt>(size)) failPosition(position, size, line);
}

/// Counts a pass through a loop, so that an endless one is stopped.
inline void countPass(Line line = M_LINE) {
  if (++budget.passes > budget.limits.loop) failPasses(line);
}

/// Counts a call that can lead to recursion, for as long as it lasts.
class CountedCall {
 public:
  CountedCall() {
    budget.depth++;
    budget.passes++;
  }
  CountedCall(const CountedCall&) = delete;
  CountedCall& operator=(const CountedCall&) = delete;
  ~CountedCall() { budget.depth--; }

  // The caller throws, so that its compiler sees that the recursion ends.
  bool passesLimit() const { return budget.depth > budget.limits.calls || budget.passes > budget.limits.loop; }
  Error error(Line line = M_LINE) const;
};

}  // namespace m
