#include "error.hpp"

#include <string>

#include "writing.hpp"

namespace m {

namespace {

Error errorOf(const char* code, std::initializer_list<String> message, Line line) {
  std::string whole;
  for (const String& part : message) whole.append(part.data(), part.byteCount());
  return {code, whole, line};
}

Error limitError(const char* what, const char* name, Int limit, Line line) {
  return errorOf("core-limit",
                 {what, " passes the limit of ", text(limit), ". Raise it with --limit ", name, "=N."}, line);
}

}  // namespace

void fail(const char* code, std::initializer_list<String> message, Line line) { throw errorOf(code, message, line); }

void failLimit(const char* what, const char* name, Int limit, Line line) { throw limitError(what, name, limit, line); }

void failPasses(Line line) {
  failLimit("This loop may never end: the number of its passes", "loop", budget.limits.loop, line);
}

void failPosition(Int position, Int size, Line line) {
  fail("run-index", {"There is no position ", text(position), ": the length is ", text(size), "."}, line);
}

void failAssertion(const String& reason, Line line) {
  const bool isSentence = reason.endsWith(".") || reason.endsWith("!") || reason.endsWith("?");
  fail("run-assertion",
       {"The assertion failed", reason.isEmpty() ? "" : ": ", reason, isSentence ? "" : "."}, line);
}

void failCases(View subject, Line line) {
  fail("run-no-case", {"No case matches ", excerpt(subject), "."}, line);
}

void checkLength(Int length, Line line) {
  const Int limit = budget.limits.elements;
  if (length > limit) failLimit("The length of a collection or a string", "elements", limit, line);
}

Error CountedCall::error(Line line) const {
  const Limits& limits = budget.limits;
  if (budget.depth > limits.calls) return limitError("The depth of calls", "calls", limits.calls, line);
  return limitError("The number of calls and passes through loops", "loop", limits.loop, line);
}

}  // namespace m
