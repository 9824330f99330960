#include "parsing.hpp"

#include <algorithm>
#include <charconv>
#include <cstdlib>

#include "error.hpp"
#include "writing.hpp"

namespace m {
namespace {

std::string_view withoutSign(std::string_view text) {
  return text.substr(!text.empty() && (text[0] == '+' || text[0] == '-'));
}

}  // namespace

bool isIntegerText(std::string_view text) {
  const std::string_view digits = withoutSign(text);
  return !digits.empty() && digits.find_first_not_of("0123456789") == std::string_view::npos;
}

bool isRealText(std::string_view text) {
  if (text == "NaN" || withoutSign(text) == "Infinity") return true;
  const std::size_t exponent = text.find_first_of("eE");
  if (exponent != std::string_view::npos && !isIntegerText(text.substr(exponent + 1))) return false;
  const std::string_view digits = withoutSign(text.substr(0, exponent));
  const auto points = static_cast<std::size_t>(std::count(digits.begin(), digits.end(), '.'));
  return points <= 1 && digits.size() > points &&
         digits.find_first_not_of("0123456789.") == std::string_view::npos;
}

Int parseInt(const String& text, Line line) {
  if (!isIntegerText(text.to<std::string_view>())) {
    fail("run-bad-value", {excerpt(viewOf(text)), " is not an integer."}, line);
  }
  Int value = 0;
  const char* first = text.data() + text.startsWith("+");
  if (std::from_chars(first, text.data() + text.byteCount(), value).ec == std::errc()) return value;
  fail("run-overflow", {text, " is outside the range of int64."}, line);
}

double parseReal(const String& text, Line line) {
  if (!isRealText(text.to<std::string_view>())) {
    fail("run-bad-value", {excerpt(viewOf(text)), " is not a number."}, line);
  }
  return std::strtod(text.data(), nullptr);
}

}  // namespace m
